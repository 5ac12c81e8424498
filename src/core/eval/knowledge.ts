// What reduction may rely on at one moment: the definitions that it sees, and the solutions of metas
// and pattern variables. A cached step is stamped with an epoch, and whatever could make one wrong
// (an undo, a change in what may unfold) starts a new epoch.
import type { QName } from "../../scope/names/names.ts";
import { type ArgInfo, infoWithin } from "../../syntax/arg-info.ts";
import type { LanguageOptions } from "../../syntax/language-options.ts";
import { ERASURE } from "../../syntax/modality.ts";
import type { BuiltinName } from "../syntax/builtins.ts";
import {
  type Clause,
  type Entry,
  type Flex,
  type Global,
  type Head,
  NO_ARGS,
  type Value,
  type Variable,
} from "../syntax/model.ts";
import { sameArguments } from "../syntax/values.ts";
import type { ArgumentUses } from "../syntax/variance.ts";
import { applySpine, demand, evaluate } from "./evaluate.ts";
import type { Signature } from "./signature.ts";
import { Trail } from "./trail.ts";

/** Which abstract and opaque definitions unfold. */
export interface Visibility {
  /** Inside an abstract definition: its module. */
  readonly abstractIn: QName | null;
  readonly unfolds: ReadonlySet<QName> | null;
  /** Overrides the other two for the definitions it has an opinion on. */
  readonly override: ((global: Global) => boolean | undefined) | null;
}

export const PUBLIC: Visibility = { abstractIn: null, unfolds: null, override: null };

export class Knowledge {
  readonly trail = new Trail(() => {
    this.invalidate();
    this.ownUses.delete(this.unfolded);
  });
  readonly builtins = new Map<BuiltinName, Global>();
  /**
   * The definitions whose bodies were asked for; the owner of a unit of work resets it. A reload
   * relies on it: whoever reads the clauses of an earlier unit uses `sees` or `clausesOf`.
   */
  unfolded = new Set<Global>();
  /** Where set, collects the definitions that are made or changed. */
  defined: Set<Global> | null = null;
  /** Counts the looks at what no definition records: a metaprogram, a fixity, a place in a file. */
  introspections = 0;
  /** How often the solution of a meta was evaluated for other values than its own variables. */
  instantiations = 0;
  /** The functions whose clauses stand further down. Until then their calls are stuck, and nothing waits for them. */
  readonly unbegun = new Set<Global>();
  /** The functions of the block in hand that had an unsolved meta in a clause when that was checked. */
  readonly withOpenMetas = new Set<QName>();
  /** The module being checked, once it has defined something. */
  topModule: string | null = null;
  private readonly importedUses = new Map<Entry, ArgumentUses>();
  private readonly ownUses = new WeakMap<Set<Global>, Map<Entry, ArgumentUses>>();
  /** Under `--erased-cubical`, the imports that have `--cubical`. */
  readonly erasedModules = new Set<string>();
  protected zero: Global | null = null;
  protected suc: Global | null = null;
  private visibility = PUBLIC;
  /** Changes whenever something computed earlier may have become wrong. */
  epoch: number;
  /** The stamp of stuck calls, which also go stale when a variable or function is filled in. */
  protected stuckEpoch: number;

  constructor(
    readonly signature: Signature,
    readonly options: LanguageOptions,
  ) {
    this.epoch = signature.freshEpoch();
    this.stuckEpoch = signature.freshEpoch();
  }

  /** Whether one of `erasedModules` declares the name, or has made a copy on the way to it. */
  isFromErasedModule(name: QName): boolean {
    if (this.erasedModules.has(name.topModule)) return true;
    return !!name.copy && this.isFromErasedModule(name.copy.original);
  }

  /** How this module may use a definition. A match on a constructor goes by its declaration alone. */
  modalityOf({ name, entry: { info } }: Global): ArgInfo {
    const isErased = this.erasedModules.size > 0 && this.isFromErasedModule(name);
    return isErased ? infoWithin(ERASURE, info) : info;
  }

  /** Forgets every cached step. */
  invalidate(): void {
    this.epoch = this.signature.freshEpoch();
    this.retryStuck();
  }

  retryStuck(): void {
    this.stuckEpoch = this.signature.freshEpoch();
  }

  bindBuiltin(builtin: BuiltinName, global: Global): void {
    this.builtins.set(builtin, global);
    if (builtin === "ZERO") this.zero = global;
    if (builtin === "SUC") this.suc = global;
  }

  define(global: Global, entry: Entry): void {
    const old = this.signature.replace(global, entry);
    this.trail.record(() => this.signature.replace(global, old));
    global.visibleEpoch = -1;
    this.topModule = global.name.topModule;
    this.defined?.add(global);
    this.retryStuck();
  }

  /** For this module's definitions it lasts as long as `unfolded`, which records its sources. */
  argumentUses({ name, entry }: Global): ArgumentUses {
    const imported = this.topModule !== null && name.topModule !== this.topModule;
    let table = imported ? this.importedUses : this.ownUses.get(this.unfolded);
    if (!table) this.ownUses.set(this.unfolded, (table = new Map()));
    let uses = table.get(entry);
    if (!uses) table.set(entry, (uses = { positivity: [], equality: [], polarities: [] }));
    return uses;
  }

  /** Solves a pattern variable. Only inside a speculation, which will undo it. */
  assignVariable(variable: Variable, value: Value): void {
    variable.solution = value;
    this.trail.record(() => (variable.solution = null));
    this.retryStuck();
  }

  get currentVisibility(): Visibility {
    return this.visibility;
  }

  withVisibility<T>(visibility: Visibility, work: () => T): T {
    const outer = this.visibility;
    if (outer === visibility) return work();
    this.visibility = visibility;
    this.invalidate();
    try {
      return work();
    } finally {
      this.visibility = outer;
      this.invalidate();
    }
  }

  /** Whether the definition, as against the type, of `global` can be seen from here. */
  sees(global: Global): boolean {
    if (global.visibleEpoch !== this.epoch) {
      const { abstractIn, unfolds } = global.entry.attributes;
      const here = this.visibility;
      global.visible =
        here.override?.(global) ??
        ((!abstractIn || !!here.abstractIn?.isWithin(abstractIn)) &&
          (!unfolds || isUnfolded(global, unfolds, here.unfolds)));
      global.visibleEpoch = this.epoch;
      this.unfolded.add(global);
    }
    return global.visible;
  }

  /** The clauses of a function, whether or not it may unfold here. */
  clausesOf(global: Global): readonly Clause[] {
    const { definition } = global;
    if (definition.kind !== "function") return NO_ARGS;
    this.sees(global);
    return definition.clauses;
  }

  /** Runs thunks and looks through solved metas and solved pattern variables. */
  force(start: Value): Head {
    let value = start;
    for (;;) {
      switch (value.tag) {
        case "thunk":
          value = value.value ??= evaluate(value.env, value.term);
          break;
        case "flex":
          if (value.meta.solution === null) return value;
          value = this.instantiate(value);
          break;
        case "rigid":
          if (value.variable.solution === null) return value;
          value = applySpine(value.variable.solution, value.args, value.infos);
          break;
        case "call":
        case "con":
        case "lam":
        case "pi":
        case "sort":
        case "level":
        case "nat":
        case "literal":
        case "field":
        case "unknown":
        case "untyped":
          return value;
      }
    }
  }

  /**
   * The last of the solved metas that stand for one another, or the value itself if it is none. A new
   * solution that named the first would make their chain longer, and each look walks all of it.
   */
  lastInChain(start: Value): Value {
    let last = start;
    for (let value = demand(start); value.tag === "flex" && value.meta.solution !== null;) {
      last = value;
      const { solution } = value.meta;
      if ((solution.tag === "shift" ? solution.body : solution).tag !== "meta") break;
      value = demand(this.instantiate(value));
    }
    return last;
  }

  private instantiate(flex: Flex): Value {
    const { meta } = flex;
    const { value, solution, context } = meta;
    if (value === null || solution === null) return flex;
    if (flex === meta.flex) return value;
    if (flex.next !== null && flex.epoch === this.epoch) return flex.next;
    // Each mention of a meta under a binder is a value of its own. If they did not share their
    // instance, solutions that mention each other twice would unfold to an exponential size.
    const last = meta.lastInstance;
    if (last?.next && last.epoch === this.epoch && sameArguments(last, flex)) flex.next = last.next;
    else {
      const head = flex.env === context.env ? value : evaluate(flex.env, solution);
      flex.next = applySpine(head, flex.args, flex.infos);
      meta.lastInstance = flex;
      this.instantiations++;
    }
    flex.epoch = this.epoch;
    return flex.next;
  }
}

/** No `unfolding` clause can name an auxiliary function, so it goes with the block that it is in. */
function isUnfolded(
  { name, definition }: Global,
  block: readonly QName[],
  unfolded: ReadonlySet<QName> | null,
): boolean {
  if (unfolded === null) return false;
  const isAuxiliary = definition.kind === "function" && definition.origin.kind !== "declared";
  return isAuxiliary ? block.every((each) => unfolded.has(each)) : unfolded.has(name);
}
