// Which variables a value depends on.
import type { Elimination, Head, Value, Variable } from "../language/model.ts";
import { LEVEL_TYPE } from "../language/terms.ts";
import { call, con, open } from "./evaluate.ts";
import type { Machine } from "./machine.ts";

/** A variable for going under a binder in an analysis that never asks for its type. */
export const untyped = (machine: Machine): Variable => machine.fresh(LEVEL_TYPE);

/** What stands directly in a value. Binders are opened with new variables. */
export function partsOf(machine: Machine, value: Head): readonly Elimination[] {
  switch (value.tag) {
    case "rigid":
    case "call":
      return value.spine;
    case "con":
      return value.args;
    case "lam":
      return [open(value, untyped(machine).value)];
    case "pi":
      return [value.domain, open(value, untyped(machine).value)];
    case "sort":
      return [value.size];
    case "level":
      return value.atoms;
    case "numeral":
    case "literal":
    case "level-type":
      return [];
  }
}

/** A search for one variable, which looks at each part of a value once. */
export class Search {
  private readonly folded = new Map<Head | Variable, boolean>();
  private readonly reduced = new Map<Head, boolean>();
  /** Variables from this age on are the search's own. */
  private readonly start: number;

  /** With `throughTypes`, a value also depends on what the types of its variables depend on. */
  constructor(
    private readonly machine: Machine,
    private readonly sought: Variable,
    private readonly throughTypes: boolean,
  ) {
    this.start = machine.now;
  }

  private isOrNeeds(variable: Variable): boolean {
    if (variable === this.sought) return true;
    if (!this.throughTypes || variable.age >= this.start) return false;
    let found = this.folded.get(variable);
    if (found === undefined) {
      this.folded.set(variable, false);
      this.folded.set(variable, (found = this.survivesIn(variable.type)));
    }
    return found;
  }

  /** Whether the variable occurs in the value as it stands. */
  occursIn(part: Elimination): boolean {
    if (part.tag === "field") return false;
    const value = this.machine.force(part);
    if (value.tag === "rigid" && this.isOrNeeds(value.variable)) return true;
    if ((value.tag === "rigid" || value.tag === "call") && value.spine.length === 0) return false;
    let found = this.folded.get(value);
    if (found === undefined) {
      this.machine.tick();
      found = partsOf(this.machine, value).some((each) => this.occursIn(each));
      this.folded.set(value, found);
    }
    return found;
  }

  /** Whether it occurs in the normal form. */
  survivesIn(part: Elimination): boolean {
    if (part.tag === "field" || !this.occursIn(part)) return false;
    const value = this.machine.whnf(part);
    if (value.tag === "rigid" && this.isOrNeeds(value.variable)) return true;
    let found = this.reduced.get(value);
    if (found === undefined) {
      found = partsOf(this.machine, value).some((each) => this.survivesIn(each));
      this.reduced.set(value, found);
    }
    return found;
  }

  /** An equal value in which the variable does not occur, if reducing outside binders gives one. */
  removeFrom(value: Value): Value | null {
    if (!this.occursIn(value)) return value;
    const head = this.machine.whnf(value);
    if (!this.occursIn(head)) return head;
    if (head.tag !== "con" && head.tag !== "call" && head.tag !== "rigid") return null;
    if (head.tag === "rigid" && this.isOrNeeds(head.variable)) return null;
    const spine: Elimination[] = [];
    for (const part of partsOf(this.machine, head)) {
      const cleared = part.tag === "field" ? part : this.removeFrom(part);
      if (cleared === null) return null;
      spine.push(cleared);
    }
    if (head.tag === "call") return call(head.constant, spine, null);
    if (head.tag === "rigid") return { tag: "rigid", variable: head.variable, spine };
    return con(
      head.owner,
      head.index,
      spine.filter((part) => part.tag !== "field"),
    );
  }
}
