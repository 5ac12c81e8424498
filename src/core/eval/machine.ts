// Reduction: looks through solved metas and unfolds definitions, caching each step in the value.
// A cached step is stamped with an epoch, and whatever could make one wrong (an undo, a change in
// what may unfold) starts a new epoch.
import type { QName } from "../../scope/names/names.ts";
import { type ArgInfo, infoWithin } from "../../syntax/arg-info.ts";
import type { LanguageOptions } from "../../syntax/language-options.ts";
import { ERASURE, IRRELEVANT } from "../../syntax/modality.ts";
import type { BuiltinName } from "../syntax/builtins.ts";
import {
  type Blocker,
  type Branch,
  type Call,
  type CaseTree,
  type Clause,
  type Con,
  type Entry,
  type Flex,
  type FunctionDefinition,
  type Global,
  type Head,
  type Leaf,
  type Literal,
  Meta,
  type Motive,
  NO_ARGS,
  type Rigid,
  type Slot,
  type Spine,
  type Value,
  type ValueEnv,
  type Variable,
} from "../syntax/model.ts";
import { LEVEL_ZERO, levelOf, natLiteral } from "../syntax/terms.ts";
import {
  call as callOf,
  con,
  detached,
  LONG_WALK,
  sameArguments,
  sameLiteral,
} from "../syntax/values.ts";
import type { ArgumentUses } from "../syntax/variance.ts";
import { applyEarly } from "./early-match.ts";
import { applySpine, evaluate, joined, project } from "./evaluate.ts";
import { forgetArguments, replaceArgument, type Run } from "./long-run.ts";
import { buildPlain, plainBody } from "./plain-body.ts";
import type { Signature } from "./signature.ts";
import { Trail } from "./trail.ts";

export interface Primitive {
  readonly arity: number;
  /** Returns null when stuck, after `machine.stuckOn` if an argument is the reason. */
  run(machine: Machine, args: readonly Value[]): Value | null;
}

/** The reductions of Cubical Agda that are not those of a primitive. See `core/cubical/`. */
export interface CubicalRules {
  /** What a path in the spine gives at an end of the interval, if one is applied to an end. */
  atEndpoint(value: Rigid | Flex | Call): Value | null;
  /** What a point in the spine waits for, before it is known not to be an end. */
  pointBlocker(spine: Spine): Blocker | null;
  /** The step of a call whose split meets `value`, which is no constructor. May use `stuckOn`. */
  onComposition(call: Call, motive: Motive, value: Head): Value | null;
  /** The leaf of a system whose face holds of `args`. May use `stuckOn`. */
  leafOnFace(leaves: readonly Leaf[], args: readonly Value[]): Leaf | null;
}

/** Which abstract and opaque definitions unfold. */
export interface Visibility {
  /** Inside an abstract definition: its module. */
  readonly abstractIn: QName | null;
  readonly unfolds: ReadonlySet<QName> | null;
  /** Overrides the other two for the definitions it has an opinion on. */
  readonly override: ((global: Global) => boolean | undefined) | null;
}

/** Decides whether a long computation may go on. */
export interface Watchdog {
  /** How many steps may pass before it is asked again. Cached steps count: they can form a cycle. */
  readonly patience: number;
  /** If not, the call is stuck and waits for its own definition. */
  allows(call: Call): boolean;
}

const NO_WATCHDOG: Watchdog = { patience: 0x1000_0000, allows: () => true };

export const PUBLIC: Visibility = { abstractIn: null, unfolds: null, override: null };

/** How many unfoldings pass between two looks at the fuel and at the length of the run. */
const PAUSE_INTERVAL = 0x4000;

/** Is told of the work done since its last call, in steps, and may end it with an exception. */
export type Meter = (steps: number) => void;

/** How many steps pass between two calls of a meter. */
export const METER_INTERVAL = 0x400;

/** To a meter a larger number is endless work, since no arithmetic on it can be interrupted. */
const LARGEST_METERED = 1n << 0x10000n;

const OUT_OF_FUEL = new Error("an attempt has run out of fuel");

export class Machine {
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
  unfoldings = 0;
  /** How often the solution of a meta was evaluated for other values than its own variables. */
  instantiations = 0;
  /** The clauses by which a call was unfolded before their function was complete. */
  readonly appliedEarly = new WeakSet<Clause>();
  /** The functions whose clauses stand further down. Until then their calls are stuck, and nothing waits for them. */
  readonly unbegun = new Set<Global>();
  /** The functions of the block in hand that had an unsolved meta in a clause when that was checked. */
  readonly withOpenMetas = new Set<QName>();
  /** The module being checked, once it has defined something. */
  topModule: string | null = null;
  private readonly importedUses = new Map<Entry, ArgumentUses>();
  private readonly ownUses = new WeakMap<Set<Global>, Map<Entry, ArgumentUses>>();
  /** Rewrites a stuck call or a constructor. Like a primitive, it may use `stuckOn`. */
  rewrite: ((value: Call | Con) => Value | null) | null = null;
  /** Null unless the module has the interval, so that no other pays for it. */
  cubical: CubicalRules | null = null;
  /** Under `--erased-cubical`, the imports that have `--cubical`. */
  readonly erasedModules = new Set<string>();
  /** The definitions and constructors that head some rewrite rule. */
  readonly rewriteHeads = new Set<Global>();
  /** Whether two values of a type are equal without solving anything; may use `stuckOn`. */
  convertible: (left: Value, right: Value, type: Value) => boolean = (left, right) =>
    left === right;

  /** Called now and then in a long computation. It may throw to end that. */
  checkpoint: (() => void) | undefined;

  private zero: Global | null = null;
  private suc: Global | null = null;
  private visibility = PUBLIC;
  /** Changes whenever something computed earlier may have become wrong. */
  epoch: number;
  /** The stamp of stuck calls, which also go stale when a variable or function is filled in. */
  private stuckEpoch: number;
  private blocker: Blocker | null = null;
  private run: Run = { root: null, start: 0, stamp: null };
  /** The values of `unfoldings` at which to pause, and to give up an attempt. */
  private nextPause = PAUSE_INTERVAL;
  private watchdog = NO_WATCHDOG;
  private patience = 0;
  private limit: number | null = null;
  /** Set during `metered`. */
  meter: Meter | null = null;

  constructor(
    readonly signature: Signature,
    readonly options: LanguageOptions,
    private readonly primitives: (name: string) => Primitive | undefined,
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

  /** Like `force`, and also unfolds module aliases, projection functions and level operators. */
  forceInline(start: Value): Head {
    let value = this.force(start);
    while (value.tag === "call" && value.global.compiled === null) {
      const kind = value.global.definition.kind;
      if (kind !== "alias" && kind !== "projection" && kind !== "level") break;
      const next = this.step(value);
      if (next === null) break;
      value = this.force(next);
    }
    return value;
  }

  /** The weak head normal form. A call that comes back is stuck, and knows its `blocker`. */
  whnf(start: Value): Head {
    const first = this.forceInline(start);
    if (first.tag !== "call") return this.rewritten(first);
    if (first.epoch === this.stuckEpoch && first.blocker === null) return first;
    const outer = this.beginRun(first);
    const result = this.reduce(first);
    this.run = outer;
    return result;
  }

  /** Returns the run to go back to. */
  private beginRun(root: Call): Run {
    const outer = this.run;
    this.run = { root, start: this.unfoldings, stamp: null };
    return outer;
  }

  /** `whnf` as a part of the run in hand. */
  private reduce(first: Call): Head {
    const holder = first.epoch === this.run.stamp ? first.holder : null;
    for (let current = first, steps = 1; ; steps++) {
      const next = this.advance(current);
      if (next === null) return current;
      let forced = this.force(next);
      if (forced.tag !== "call") {
        first.next = forced;
        if (holder !== null && forced.tag === "con") replaceArgument(holder, first, forced);
        return this.rewritten(forced);
      }
      if (steps % LONG_WALK === 0 && forced.next === null)
        forced = callOf(forced.global, forced.args.map(detached), forced.infos);
      // Skipping the steps between lets them be collected.
      first.next = current = forced;
    }
  }

  private rewritten(value: Head): Head {
    if (this.cubical !== null && (value.tag === "rigid" || value.tag === "flex")) {
      const endpoint = this.cubical.atEndpoint(value);
      return endpoint === null ? value : this.whnf(endpoint);
    }
    const next = this.rewrite !== null && value.tag === "con" ? this.rewrite(value) : null;
    return next === null ? value : this.whnf(next);
  }

  /** What a weak head normal form waits for, if it may yet change. */
  blockerOf(value: Head): Blocker | null {
    if (this.cubical !== null && value.tag === "rigid") return this.cubical.pointBlocker(value);
    return value.tag === "flex" ? value.meta : value.tag === "call" ? value.blocker : null;
  }

  /** Records that the step in hand is stuck on this weak head normal form. */
  stuckOn(value: Head): null {
    this.blocker = this.blockerOf(value);
    return null;
  }

  /**
   * Shows a number as `zero` or as `suc` of a number, and a path constructor as a `Con`, which is
   * only to be matched on. Other values are unchanged.
   */
  constructorForm(value: Head): Head {
    if (this.cubical !== null && value.tag === "call") return pathConstructorForm(value);
    if (value.tag !== "nat" || !this.zero || !this.suc) return value;
    if (value.value === 0n) return con(this.zero, NO_ARGS);
    return con(this.suc, [natLiteral(value.value - 1n)]);
  }

  /** The number that a value computes to; null, after `stuckOn`, if it is not closed. */
  natOf(start: Value): bigint | null {
    let sucs = 0;
    for (let value = this.whnf(start); ; sucs++) {
      if (value.tag === "nat") return sucs === 0 ? value.value : value.value + BigInt(sucs);
      if (value.tag !== "con") return this.stuckOn(value);
      if (value.global === this.zero) return BigInt(sucs);
      if (value.global !== this.suc || value.args.length !== 1) return this.stuckOn(value);
      value = this.whnf(value.args[0]);
    }
  }

  /** Unfolds a call at least once, or returns null if it is stuck. */
  step(call: Call): Value | null {
    if (call.next !== null && call.epoch === this.epoch) return call.next;
    const outer = this.beginRun(call);
    const next = this.advance(call);
    this.run = outer;
    return next;
  }

  /** Returns the watchdog that it replaces. */
  watch(watchdog: Watchdog): Watchdog {
    const outer = this.watchdog;
    this.watchdog = watchdog;
    this.patience = watchdog.patience;
    return outer;
  }

  /** Runs speculative work under a meter, which evaluation and conversion report to. */
  metered<T>(meter: Meter, work: () => T): T {
    const { run, meter: outer } = this;
    const allows = () => (meter(METER_INTERVAL), true);
    const watchdog = this.watch({ patience: METER_INTERVAL, allows });
    this.meter = meter;
    try {
      return work();
    } finally {
      this.watch(watchdog);
      this.meter = outer;
      this.run = run;
    }
  }

  /** An attempt has fuel of its own, and may be left by an exception at any step. */
  private halts(call: Call): boolean {
    const allowed = this.limit !== null || this.watchdog.allows(call);
    this.patience = this.limit !== null ? 0 : this.watchdog.patience;
    if (allowed) return false;
    call.next = null;
    call.epoch = this.stuckEpoch;
    call.blocker = call.global;
    return true;
  }

  private advance(call: Call): Value | null {
    if (--this.patience < 0 && this.halts(call)) return null;
    if (call.next !== null) {
      if (call.epoch === this.epoch) return call.next;
    } else if (call.epoch === this.stuckEpoch) {
      if (!(call.blocker instanceof Meta) || call.blocker.solution === null) return null;
    }
    if (++this.unfoldings >= this.nextPause) this.pause();
    const next =
      (this.cubical === null ? this.unfold(call) : this.unfoldPaths(call, this.cubical)) ??
      this.rewriteStuck(call);
    call.next = next;
    call.epoch = next === null ? this.stuckEpoch : this.epoch;
    call.blocker = next === null ? this.blocker : null;
    return next;
  }

  /**
   * False too if it would take more than `fuel` steps. It is then left by an exception, so it must
   * not begin anything that has to be finished. An attempt inside another spends the fuel of both.
   */
  withinFuel(fuel: number, attempt: () => boolean): boolean {
    const { run, limit: outer } = this;
    this.limit = Math.min(this.unfoldings + fuel, outer ?? Infinity);
    this.nextPause = Math.min(this.nextPause, this.limit);
    try {
      return attempt();
    } catch (error) {
      if (error !== OUT_OF_FUEL) throw error;
      return false;
    } finally {
      this.limit = outer;
      this.run = run;
    }
  }

  /** Counts a step of an attempt that is no unfolding. */
  spendFuel(): void {
    if (this.limit !== null && --this.limit <= this.unfoldings) throw OUT_OF_FUEL;
  }

  /** Ends the attempt in hand, if there is one. */
  giveUpAttempt(): void {
    if (this.limit !== null) throw OUT_OF_FUEL;
  }

  private pause(): void {
    const { unfoldings, limit, run } = this;
    if (limit !== null && unfoldings >= limit) throw OUT_OF_FUEL;
    this.nextPause = limit ?? unfoldings + PAUSE_INTERVAL;
    this.checkpoint?.();

    if (run.stamp !== null || unfoldings - run.start < PAUSE_INTERVAL) return;
    run.stamp = this.signature.freshEpoch();
    if (run.root) forgetArguments(run.root, 2);
  }

  private rewriteStuck(call: Call): Value | null {
    if (this.rewrite === null) return null;
    const blocker = this.blocker;
    this.blocker = null;
    const next = this.rewrite(call);
    this.blocker = blocker ?? this.blocker;
    return next;
  }

  /** What the step in hand was last found to wait for. */
  get currentBlocker(): Blocker | null {
    return this.blocker;
  }

  /** Records what the step in hand waits for. */
  stuck(blocker: Blocker | null): null {
    this.blocker = blocker;
    return null;
  }

  /** The end of a path is in its type, which is far cheaper than what the path computes to. */
  private unfoldPaths(call: Call, cubical: CubicalRules): Value | null {
    const next = cubical.atEndpoint(call) ?? this.unfold(call);
    return next ?? this.stuck(this.blocker ?? cubical.pointBlocker(call));
  }

  private unfold(call: Call): Value | null {
    const { global, args, infos } = call;
    if (global.compiled !== null)
      return this.sees(global)
        ? this.runClauses(call, global.compiled as Runnable)
        : this.stuck(null);
    const definition = global.definition;
    switch (definition.kind) {
      case "function":
        if (!definition.reduces || isIrrelevant(global) || !this.sees(global))
          return this.stuck(null);
        return this.runClauses(call, (global.compiled = runnable(definition)));
      case "alias": {
        // Were it stuck, the arguments of the module application would be hidden behind its name.
        if (args.length < definition.arity)
          return applySpine(evaluate(null, definition.value), args, infos);
        const shared = this.shareBase(call, definition.arity);
        if (shared) return shared;
        let env: ValueEnv = null;
        for (let i = 0; i < definition.arity; i++) env = { value: args[i], next: env };
        return applySpine(evaluate(env, definition.body), args, infos, definition.arity);
      }
      case "projection": {
        const at = definition.parameterCount;
        if (args.length <= at || isIrrelevant(global)) return this.stuck(null);
        return applySpine(project(args[at], global), args, infos, at + 1);
      }
      case "level":
        if (definition.operation === "zero") return LEVEL_ZERO;
        if (definition.operation === "suc" && args.length === 1) return levelOf(1, args, [1]);
        return args.length === 2 ? levelOf(0, args, [0, 0]) : this.stuck(null);
      case "primitive":
        return this.runPrimitive(definition.primitive, call);
      case "sort":
      case "data":
      case "record":
      case "constructor":
      case "section":
      case "postulate":
      case "variable":
      case "invalid":
        return this.stuck(null);
    }
  }

  private runClauses(call: Call, { arity, primitive, tree, clauses }: Runnable): Value | null {
    if (call.args.length < arity || (tree === null && this.unbegun.has(call.global)))
      return this.stuck(null);
    const computed = primitive !== null ? this.runPrimitive(primitive, call) : null;
    return (
      computed ??
      this.shareBase(call, arity) ??
      (tree !== null ? this.match(call, tree, null) : applyEarly(this, call, clauses))
    );
  }

  /**
   * One step of a call of a complete function, if its tree selects a clause that `accepts` passes.
   * Nothing is cached, and the function need not be visible.
   */
  stepByClause(call: Call, accepts: (clause: Clause) => boolean): Value | null {
    const { definition } = call.global;
    if (definition.kind !== "function" || definition.tree === null) return null;
    const outer = this.beginRun(call);
    const next = this.match(call, definition.tree, accepts);
    this.run = outer;
    return next;
  }

  /** Unfolds a call through the shorter one that it extends, so that both share the work. */
  private shareBase({ base, args, infos }: Call, arity: number): Value | null {
    if (base === null || base.args.length < arity) return null;
    let next = this.advance(base);
    // Taken one by one, each step of the shorter call would be made again for each that extends it.
    if (next !== null && this.run.stamp !== null) next = this.reduce(base);
    return next && applySpine(next, args, infos, base.args.length);
  }

  private runPrimitive(name: string, call: Call): Value | null {
    const { args, infos } = call;
    const primitive = this.primitives(name);
    this.blocker = null;
    if (primitive === undefined || args.length < primitive.arity) return null;
    const shared = this.shareBase(call, primitive.arity);
    if (shared) return shared;
    const result = primitive.run(this, args);
    if (this.meter !== null && result?.tag === "nat" && result.value > LARGEST_METERED)
      this.meter(Infinity);
    return result && applySpine(result, args, infos, primitive.arity);
  }

  private inspect(scrutinee: Value): Head {
    const forced = this.forceInline(scrutinee);
    return this.constructorForm(
      forced.tag === "call" ? this.reduce(forced) : this.rewritten(forced),
    );
  }

  /**
   * Runs a case tree. While a comparison that will fail is postponed, a call may be ill typed; what
   * fits no branch is then stuck.
   */
  private match(
    call: Call,
    root: CaseTree,
    accepts: ((clause: Clause) => boolean) | null,
  ): Value | null {
    const { args } = call;
    let unpacked: readonly Value[] = NO_ARGS;
    for (let tree: CaseTree | null = root; tree !== null;) {
      switch (tree.kind) {
        case "leaf": {
          const { patterns, body } = tree.clause;
          if (args.length < patterns.length || body === null) return this.stuck(null);
          if (accepts !== null && !accepts(tree.clause)) return this.stuck(null);
          if (tree.plain === undefined) tree.plain = plainBody(tree);
          const result = tree.plain
            ? buildPlain(tree.plain, args, unpacked, this.run.stamp)
            : evaluate(environmentOf(tree.slots, args, unpacked), body);
          if (args.length === patterns.length) return result;
          return applySpine(result, args, call.infos, patterns.length);
        }
        case "split": {
          if (tree.slot >= args.length) return this.stuck(null);
          const scrutinee: Value = tree.slot >= 0 ? args[tree.slot] : unpacked[~tree.slot];
          const value: Head =
            scrutinee.tag === "con" && this.rewrite === null ? scrutinee : this.inspect(scrutinee);
          if (value.tag !== "con") {
            if (tree.motive && this.cubical)
              return this.cubical.onComposition(call, tree.motive, value);
            return this.stuckOn(value);
          }
          const branch: Branch | null = branchFor(tree.branches, value.global);
          if (branch === null) tree = tree.otherwise;
          else if (branch.arity !== value.args.length) tree = null;
          else {
            if (branch.arity > 0) unpacked = joined(unpacked, value.args, 0);
            tree = branch.tree;
          }
          break;
        }
        case "eta": {
          if (tree.slot >= args.length) return this.stuck(null);
          const record: Value = tree.slot >= 0 ? args[tree.slot] : unpacked[~tree.slot];
          unpacked = joined(unpacked, projections(record, tree.fields), 0);
          tree = tree.next;
          break;
        }
        case "copatterns": {
          const projection: Value | undefined = args[tree.position];
          if (projection?.tag !== "field") return this.stuck(null);
          tree = branchFor(tree.branches, projection.global)?.tree ?? null;
          break;
        }
        case "literals": {
          if (tree.slot >= args.length) return this.stuck(null);
          const value: Head = this.inspect(tree.slot >= 0 ? args[tree.slot] : unpacked[~tree.slot]);
          if (value.tag !== "literal") return this.stuckOn(value);
          tree = literalBranch(tree, value);
          break;
        }
        case "system":
          tree = this.cubical && this.cubical.leafOnFace(tree.leaves, args);
          if (tree === null) return null;
          break;
        case "absurd":
        case "missing":
          return this.stuck(null);
      }
    }
    return this.stuck(null);
  }
}

function pathConstructorForm(value: Call): Head {
  const { global, args, blocker } = value;
  const { definition } = global;
  if (definition.kind !== "constructor" || blocker !== null) return value;
  const { parameterCount, infos } = definition;
  return args.length === parameterCount + infos.length
    ? con(global, args.slice(parameterCount))
    : value;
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

/** All that unfolding needs of a function, in one shape. */
interface Runnable extends Pick<FunctionDefinition, "clauses" | "tree" | "primitive"> {
  /** With fewer arguments than this, no clause applies. */
  readonly arity: number;
}

function runnable({ clauses, tree, primitive }: FunctionDefinition): Runnable {
  const arity = clauses.reduce((least, { patterns }) => Math.min(least, patterns.length), Infinity);
  return { clauses, tree, primitive, arity: clauses.length > 0 ? arity : 0 };
}

function branchFor<T extends { readonly head: Global }>(
  branches: readonly T[],
  head: Global,
): T | null {
  for (let i = 0; i < branches.length; i++) if (branches[i].head === head) return branches[i];
  return null;
}

function literalBranch(node: CaseTree & { kind: "literals" }, value: Literal): CaseTree {
  return node.branches.find(({ literal }) => sameLiteral(literal, value))?.tree ?? node.otherwise;
}

function environmentOf(
  slots: readonly Slot[],
  spine: readonly Value[],
  unpacked: readonly Value[],
): ValueEnv {
  let env: ValueEnv = null;
  for (let i = 0; i < slots.length; i++)
    env = { value: slots[i] >= 0 ? spine[slots[i]] : unpacked[~slots[i]], next: env };
  return env;
}

function projections(record: Value, fields: readonly Global[]): Value[] {
  return fields.map((field) => project(record, field));
}

/** Such a definition may tell irrelevant values apart, so unfolding it would prove them different. */
function isIrrelevant(global: Global): boolean {
  return global.entry.info.relevance === IRRELEVANT;
}
