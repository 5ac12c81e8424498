// The state of checking one module, and the services that every typing rule needs.
import { someReferredSubterm } from "../../core/analysis/referents.ts";
import type { Face } from "../../core/cubical/interval.ts";
import { delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { bug } from "../../core/syntax/bug.ts";
import type { BuiltinName } from "../../core/syntax/builtins.ts";
import type {
  Blocker,
  Entry,
  Global,
  Meta,
  MetaKind,
  Term,
  Value,
} from "../../core/syntax/model.ts";
import { UNTYPED } from "../../core/syntax/terms.ts";
import { atCompileTime } from "../../core/syntax/usage.ts";
import type { Argument, Declaration, Expr, WrittenClause } from "../../scope/names/abstract.ts";
import { generatedKey, QName } from "../../scope/names/names.ts";
import type { LanguageOptions } from "../../syntax/language-options.ts";
import type { Span } from "../../syntax/span.ts";
import { Conversion } from "../../unify/conversion.ts";
import type { Subject } from "../../unify/metas/solver.ts";
import { type Guard, type Site, Store } from "../../unify/metas/store.ts";
import { fitsConfinement } from "../../unify/metas/usable.ts";
import { Rewriter } from "../../unify/rewriting/rewriting.ts";
import { coerceSize } from "../../unify/sizes/sizes.ts";
import { asSizeType } from "../../unify/sizes/views.ts";
import { Dependencies } from "./dependencies.ts";
import { type Environment, inMode } from "./environment.ts";
import { MutualBlock } from "./mutual-block.ts";
import { ModuleOutput } from "./output.ts";
import type { Purpose } from "./problems.ts";
import { abandon, Blocked, Recovery } from "./recovery.ts";

export interface Typed {
  readonly term: Term;
  readonly type: Value;
}

/** An expression that has been elaborated already, where the rules expect one to check. */
export interface Elaborated extends Typed {
  readonly kind: "elaborated";
  readonly span: Span;
}

export type Operand = Argument<Expr | Elaborated>;

/** What an application is to end in. */
export interface Target {
  /** The type to check against. Null to infer one. */
  readonly expected: Value | null;
  /** Whether trailing hidden arguments are filled in. */
  readonly saturated: boolean;
  readonly span: Span;
}

/** The rules that call each other. `module.ts` ties the knot. */
export interface Rules {
  check(checker: Checker, env: Environment, expr: Expr | Elaborated, type: Value): Term;
  /** Leaves trailing hidden arguments unfilled. */
  infer(checker: Checker, env: Environment, expr: Expr | Elaborated): Typed;
  checkType(checker: Checker, env: Environment, expr: Expr): Term;
  /** Defines `global`, whose type applied to the context is `type`. */
  checkFunction(
    checker: Checker,
    env: Environment,
    global: Global,
    type: Value,
    clauses: readonly WrittenClause[],
    span: Span,
  ): void;
  checkDeclarations(checker: Checker, env: Environment, declarations: readonly Declaration[]): void;
  searchInstance(checker: Checker, env: Environment, meta: Meta, depth: number): void;
  /** Applies a macro, `quoteTerm` or `unquote`. */
  applyReflective(
    checker: Checker,
    env: Environment,
    head: Expr,
    operands: readonly Operand[],
    target: Target,
  ): Typed;
  /** Runs the metaprogram `tactic` to solve `meta`. */
  runTactic(checker: Checker, env: Environment, tactic: Value, meta: Meta): void;
}

export class Checker {
  readonly options: LanguageOptions;
  readonly store: Store;
  readonly conversion: Conversion;
  readonly rewriter: Rewriter;
  readonly block: MutualBlock;
  readonly output: ModuleOutput;
  readonly recovery: Recovery;
  readonly dependencies: Dependencies;
  /** The metas that metaprograms have been shown and may still mention. */
  readonly quotedMetas = new Set<Meta>();
  private readonly auxiliaries = new Map<QName, number>();

  constructor(
    readonly machine: Machine,
    readonly rules: Rules,
    /** Prints a value, for metaprograms that format messages. */
    readonly print: (env: Environment, value: Value) => string,
  ) {
    this.options = machine.options;
    const span = { from: 0, to: 0 };
    this.store = new Store(machine, { span, fail: () => bug("a comparison has a site") });
    this.conversion = new Conversion(this.store);
    this.rewriter = new Rewriter(this.conversion, (...sides) => this.conversion.decide(...sides));
    this.block = new MutualBlock(machine.trail);
    this.output = new ModuleOutput(machine.trail);
    this.recovery = new Recovery(this.store, this.output);
    this.dependencies = new Dependencies(machine);
  }

  global(name: QName): Global {
    return this.machine.signature.global(name);
  }

  builtin(env: Environment, span: Span, name: BuiltinName): Global {
    const global = this.machine.builtins.get(name);
    if (global) this.output.unwritten.add(global.name);
    return global ?? abandon(env, span, { code: "NoBindingForBuiltin", text: name });
  }

  // ---- Definitions

  /** Adds a name of this module to the signature. */
  declare(name: QName, entry: Entry): Global {
    const global = this.global(name);
    this.machine.define(global, entry);
    this.output.append(this.output.globals, global);
    return global;
  }

  update(global: Global, changes: Partial<Entry>): void {
    this.machine.define(global, { ...global.entry, ...changes });
    this.store.wake(global);
  }

  /** A name for a function made on behalf of the declaration in hand. */
  auxiliaryName({ owner, module }: Environment, text: string, span: Span): QName {
    const count = (this.auxiliaries.get(owner.name) ?? 0) + 1;
    this.auxiliaries.set(owner.name, count);
    const key = generatedKey(owner.name, text, count);
    return new QName(owner.name.topModule, key, `${text}-${count}`, "function", module, null, span);
  }

  // ---- Metas and constraints

  newMeta(env: Environment, kind: MetaKind, type: Value, span: Span, hint = ""): Meta {
    const meta = this.store.newMeta(kind, env.context, type, env.usage, span, hint);
    if (kind !== "plain") this.output.places.set(meta, env);
    return meta;
  }

  newSortMeta(env: Environment, span: Span): Meta {
    return this.store.newMeta("sort", env.context, UNTYPED, atCompileTime(env.usage), span);
  }

  /** A type that is not known yet and that nothing needs at run time. */
  newTypeMeta(env: Environment, span: Span, hint = ""): Meta {
    const sort = this.newSortMeta(env, span).flex;
    return this.store.newMeta("plain", env.context, sort, atCompileTime(env.usage), span, hint);
  }

  site(env: Environment, span: Span, actual: Value, expected: Value, purpose?: Purpose): Site {
    return {
      span,
      fail: (mismatch) =>
        abandon(env, span, { code: mismatch.code, mismatch, actual, expected, purpose }),
    };
  }

  /** A site that shows only the parts that differ, for a comparison of more than two things. */
  innerSite(env: Environment, span: Span, purpose: Purpose): Site {
    return {
      span,
      fail: (mismatch) =>
        this.site(env, span, mismatch.left, mismatch.right, purpose).fail(mismatch),
    };
  }

  /** A site that names `face`, and shows what the two sides are there. They are restricted to it. */
  faceSite(
    env: Environment,
    span: Span,
    face: Face,
    sides: readonly [actual: Value, expected: Value],
    purpose: Purpose,
  ): Site {
    return {
      span,
      fail: (mismatch) => {
        const [actual, expected] = sides.map((side) => this.machine.whnf(side));
        const where = new Map([...face, ...(mismatch.face ?? [])]);
        return this.site(env, span, actual, expected, purpose).fail({ ...mismatch, face: where });
      },
    };
  }

  /** Runs a comparison and whatever it wakes. The guard counts what had to be postponed. */
  require(env: Environment, site: Site, compare: () => boolean): Guard {
    const { store } = this;
    const guard = { pending: 0, onSolved: null };
    const before = store.constraints.length;
    store.run(site, guard, compare);
    if (store.constraints.length > before) this.output.places.set(site, env);
    store.drain(env.mode);
    return guard;
  }

  /** Requires a value of the type `actual` to be usable at the type `expected`. */
  requireSubtype(env: Environment, span: Span, actual: Value, expected: Value): Guard {
    return this.require(env, this.site(env, span, actual, expected), () =>
      this.conversion.types(actual, expected, "at-most"),
    );
  }

  requireEqual(
    env: Environment,
    span: Span,
    left: Value,
    right: Value,
    type: Value,
    purpose?: Purpose,
  ): Guard {
    return this.require(env, this.site(env, span, left, right, purpose), () =>
      this.conversion.terms(left, right, type),
    );
  }

  /** `term`, or a meta that stands for it until the guard's constraints are solved. */
  guarded(env: Environment, span: Span, guard: Guard, term: Term, type: Value): Term {
    if (guard.pending === 0) return term;
    const meta = this.newMeta(env, "guard", type, span);
    const visibility = this.machine.currentVisibility;
    guard.onSolved = () =>
      this.machine.withVisibility(visibility, () => this.release(env, meta, term));
    this.block.withheld.set(meta, term);
    return meta.term;
  }

  /**
   * Puts `term` in the place of its stand-in. Unification may have solved that meanwhile, as it
   * must where the term waits for a meta that only its own value determines; the two must then agree.
   */
  private release(env: Environment, meta: Meta, term: Term): void {
    if (meta.solution === null) return this.fill(meta, term);
    const value = delay(env.context.env, term);
    const site = this.site(env, meta.span, value, meta.flex);
    this.output.places.set(site, env);
    this.store.run(site, null, () => this.conversion.terms(value, meta.flex, meta.type));
  }

  /** Solves a meta with an elaborated term. One that it may not stand for leaves it unsolved. */
  fill(meta: Meta, term: Term): void {
    if (someReferredSubterm([term], this.machine.topModule ?? "", (part) => part === meta.term))
      return;
    if (!meta.isConfined || fitsConfinement(this.store, meta, term)) this.store.solve(meta, term);
  }

  coerce(env: Environment, span: Span, { term, type }: Typed, expected: Value): Term {
    if (type === expected) return term;
    if (asSizeType(this.machine, expected) && asSizeType(this.machine, type)) {
      const size = delay(env.context.env, term);
      const site = this.site(env, span, type, expected);
      this.require(env, site, () => coerceSize(this.conversion, size, expected));
      return term;
    }
    const actual = this.options.lossyUnification ? computedType(this.machine, type) : type;
    return this.guarded(
      env,
      span,
      this.requireSubtype(env, span, actual, expected),
      term,
      expected,
    );
  }

  /** Runs `work` once one of `blockers` has changed, in `env` with the mode of that moment. */
  later(
    env: Environment,
    span: Span,
    subject: Subject,
    blockers: readonly Blocker[],
    work: (env: Environment) => void,
  ): void {
    const site = this.site(env, span, UNTYPED, UNTYPED);
    this.output.places.set(site, env);
    const effort = subject.kind === "instance" ? "instance" : "elaborate";
    this.store.run(site, null, () =>
      this.store.defer(subject, effort, blockers, (mode) => work(inMode(env, mode)) ?? true),
    );
  }

  /** A stand-in for the term of the type `type` that `work` gives once it is unblocked. */
  postpone(
    env: Environment,
    span: Span,
    type: Value,
    blockers: readonly Blocker[],
    work: (env: Environment) => Term,
  ): Term {
    const meta = this.newMeta(env, "guard", type, span);
    this.later(env, span, { kind: "check", type }, blockers, (now) =>
      this.release(now, meta, work(now)),
    );
    return meta.term;
  }

  /** Runs `work`; if its patterns are blocked, undoes it and postpones it. */
  postponing(env: Environment, span: Span, type: Value, work: (env: Environment) => Term): Term {
    try {
      return this.machine.trail.attempt(
        () => work(env),
        () => true,
      );
    } catch (error) {
      if (!(error instanceof Blocked)) throw error;
      return this.postpone(env, span, type, error.blockers, (now) =>
        this.postponing(now, span, type, work),
      );
    }
  }

  // ---- Shorthands for the rules

  check(env: Environment, expr: Expr | Elaborated, type: Value): Term {
    return this.rules.check(this, env, expr, type);
  }

  infer(env: Environment, expr: Expr | Elaborated): Typed {
    return this.rules.infer(this, env, expr);
  }

  checkType(env: Environment, expr: Expr): Term {
    return this.rules.checkType(this, env, expr);
  }
}

/**
 * A type that computes until a match is stuck, in that form. Lossy unification must guess from it:
 * `suc m ≤ suc n` is `m ≤ n`, which is what `?m ≤ ?n` should become.
 */
function computedType(machine: Machine, type: Value): Value {
  const head = machine.whnf(type);
  const isMatch = head.tag === "call" && machine.clausesOf(head.global).length > 1;
  return isMatch && machine.sees(head.global) ? head : type;
}
