// Reduction: unfolds definitions, and caches each step in the value for as long as the epoch lasts.
import type { LanguageOptions } from "../../syntax/language-options.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import {
  type Blocker,
  type Call,
  type CaseTree,
  type Clause,
  type Con,
  type FunctionDefinition,
  type Global,
  type Head,
  Meta,
  NO_ARGS,
  type Value,
  type ValueEnv,
} from "../syntax/model.ts";
import { LEVEL_ZERO, levelOf, natLiteral } from "../syntax/terms.ts";
import { call as callOf, con, detached, LONG_WALK } from "../syntax/values.ts";
import { type Code, compile } from "./compile.ts";
import { applyEarly } from "./early-match.ts";
import { applySpine, evaluate, project } from "./evaluate.ts";
import { Limits } from "./limits.ts";
import { replaceArgument } from "./long-run.ts";
import { type CubicalRules, match } from "./match.ts";
import type { Signature } from "./signature.ts";

export interface Primitive {
  readonly arity: number;
  /** Returns null when stuck, after `machine.stuckOn` if an argument is the reason. */
  run(machine: Machine, args: readonly Value[]): Value | null;
}

/** New code runs slowly until the engine has optimised it, which a shorter computation does not repay. */
const HOT = 4000;

/** To a meter a larger number is endless work, since no arithmetic on it can be interrupted. */
const LARGEST_METERED = 1n << 0x10000n;

export class Machine extends Limits {
  /** The clauses by which a call was unfolded before their function was complete. */
  readonly appliedEarly = new WeakSet<Clause>();
  /** Rewrites a stuck call or a constructor. Like a primitive, it may use `stuckOn`. */
  rewrite: ((value: Call | Con) => Value | null) | null = null;
  /** Null unless the module has the interval, so that no other pays for it. */
  cubical: CubicalRules | null = null;
  /** The definitions and constructors that head some rewrite rule. */
  readonly rewriteHeads = new Set<Global>();
  /** Whether two values of a type are equal without solving anything; may use `stuckOn`. */
  convertible: (left: Value, right: Value, type: Value) => boolean = (left, right) =>
    left === right;
  /** The tree of a function is compiled once it has run this often in one epoch. */
  hotAfter = HOT;
  private blocker: Blocker | null = null;

  constructor(
    signature: Signature,
    options: LanguageOptions,
    private readonly primitives: (name: string) => Primitive | undefined,
  ) {
    super(signature, options);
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

  private advance(call: Call): Value | null {
    if (!this.admits(call)) return null;
    if (call.next !== null) {
      if (call.epoch === this.epoch) return call.next;
    } else if (call.epoch === this.stuckEpoch) {
      if (!(call.blocker instanceof Meta) || call.blocker.solution === null) return null;
    }
    this.countUnfolding();
    const next =
      (this.cubical === null ? this.unfold(call) : this.unfoldPaths(call, this.cubical)) ??
      this.rewriteStuck(call);
    call.next = next;
    call.epoch = next === null ? this.stuckEpoch : this.epoch;
    call.blocker = next === null ? this.blocker : null;
    return next;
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
        return this.runClauses(call, (global.compiled = runnableOf(definition)));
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

  private runClauses(call: Call, runnable: Runnable): Value | null {
    const { arity, primitive, tree, clauses } = runnable;
    if (call.args.length < arity || (tree === null && this.unbegun.has(call.global)))
      return this.stuck(null);
    const computed = primitive !== null ? this.runPrimitive(primitive, call) : null;
    return (
      computed ??
      this.shareBase(call, arity) ??
      (tree !== null ? this.runTree(call, tree, runnable) : applyEarly(this, call, clauses))
    );
  }

  /**
   * Heat starts anew in each epoch, so the checking of a declaration does not depend on what the
   * thread has checked before. Compiled code knows neither paths nor rewrite rules.
   */
  private runTree(call: Call, tree: CaseTree, runnable: Runnable): Value | null {
    if (runnable.epoch !== this.epoch) {
      runnable.epoch = this.epoch;
      runnable.heat = 0;
    }
    const isHot = ++runnable.heat > this.hotAfter && this.cubical === null && this.rewrite === null;
    if (isHot && runnable.code === undefined) runnable.code = compile(call.global, runnable);
    if (!isHot || !runnable.code) return match(this, call, tree, null);
    const next = runnable.code(this, call);
    if (next === null || call.args.length === runnable.arity) return next;
    return applySpine(next, call.args, call.infos, runnable.arity);
  }

  /**
   * One step of a call of a complete function, if its tree selects a clause that `accepts` passes.
   * Nothing is cached, and the function need not be visible.
   */
  stepByClause(call: Call, accepts: (clause: Clause) => boolean): Value | null {
    const { definition } = call.global;
    if (definition.kind !== "function" || definition.tree === null) return null;
    const outer = this.beginRun(call);
    const next = match(this, call, definition.tree, accepts);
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

  /** A value as a case tree splits it, found as a part of the run in hand. */
  inspect(scrutinee: Value): Head {
    const forced = this.forceInline(scrutinee);
    return this.constructorForm(
      forced.tag === "call" ? this.reduce(forced) : this.rewritten(forced),
    );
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

/** All that unfolding needs of a function, in one shape. */
interface Runnable extends Pick<FunctionDefinition, "clauses" | "tree" | "primitive"> {
  /** With fewer arguments than this, no clause applies. */
  readonly arity: number;
  /** How often its tree has run in `epoch`. */
  heat: number;
  epoch: number;
  /** Null if it cannot be compiled, and undefined until it is first hot. */
  code: Code | null | undefined;
}

function runnableOf({ clauses, tree, primitive }: FunctionDefinition): Runnable {
  const least = clauses.reduce((count, { patterns }) => Math.min(count, patterns.length), Infinity);
  const arity = clauses.length > 0 ? least : 0;
  return { clauses, tree, primitive, arity, heat: 0, epoch: -1, code: undefined };
}

/** Such a definition may tell irrelevant values apart, so unfolding it would prove them different. */
function isIrrelevant(global: Global): boolean {
  return global.entry.info.relevance === IRRELEVANT;
}
