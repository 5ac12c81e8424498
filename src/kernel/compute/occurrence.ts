// Which variables a value depends on.
import type { Elimination, Env, Head, Value, Variable } from "../language/model.ts";
import { LEVEL_TYPE } from "../language/terms.ts";
import { call, con, delay, eliminate, evaluate, level, open, sort } from "./evaluate.ts";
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

  /**
   * An equal value in which the variable does not occur, unless it does in the normal form. Where
   * it only vanishes by reduction, a new variable takes its place.
   */
  removeFrom(value: Value): Value | null {
    if (!this.occursIn(value)) return value;
    if (this.survivesIn(value)) return null;
    const { machine, sought } = this;
    return replaced(machine, value, sought, machine.fresh(sought.type, sought.irrelevant));
  }
}

function replaced(machine: Machine, whole: Value, old: Variable, substitute: Variable): Value {
  const [values, envs] = [new Map<Value, Value>(), new Map<Env, Env>()];
  function inEnv(env: Env): Env {
    if (env === null) return null;
    if (!envs.has(env)) envs.set(env, { ...env, value: inValue(env.value), next: inEnv(env.next) });
    return envs.get(env) ?? null;
  }
  function inValue(value: Value): Value {
    const result =
      values.get(value) ?? rebuilt(value.tag === "rigid" ? machine.force(value) : value);
    values.set(value, result);
    return result;
  }
  const inSpine = (spine: readonly Elimination[]) =>
    spine.map((part) => (part.tag === "field" ? part : inValue(part)));
  function rebuilt(value: Value): Value {
    machine.tick();
    switch (value.tag) {
      case "rigid":
        return eliminate(
          (value.variable === old ? substitute : value.variable).value,
          inSpine(value.spine),
        );
      case "call":
        return call(value.constant, inSpine(value.spine), null);
      case "con":
        return con(value.owner, value.index, value.args.map(inValue));
      case "thunk":
        return delay(inEnv(value.env), value.term);
      case "lam":
      case "pi":
        return evaluate(inEnv(value.env), value.term);
      case "sort":
        return sort(value.universe, inValue(value.size));
      case "level":
        return level(value.constant, value.atoms.map(inValue), value.offsets);
      case "numeral":
      case "literal":
      case "level-type":
        return value;
    }
  }
  return inValue(whole);
}
