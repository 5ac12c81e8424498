// The state of checking one module, and the services that every typing rule needs.
import { delay } from "../core/evaluate.ts";
import type { UnitFacts } from "../core/facts.ts";
import type { Machine } from "../core/machine.ts";
import type { Blocker, Entry, Global, Meta, MetaKind, Term, Value } from "../core/model.ts";
import { someSubterm, UNKNOWN } from "../core/terms.ts";
import { atCompileTime } from "../core/usage.ts";
import type {
  Argument,
  Clause,
  Declaration,
  Expr,
  Hole,
  Modifiers,
  ScopeView,
  TypeSignature,
} from "../scope/abstract.ts";
import { QName } from "../scope/names.ts";
import type { Diagnostic, Severity } from "../syntax/diagnostic.ts";
import type { LanguageOptions } from "../syntax/language-options.ts";
import type { Span } from "../syntax/span.ts";
import { Conversion } from "../unify/conversion.ts";
import { Rewriter } from "../unify/rewriting.ts";
import { asSizeType } from "../unify/size-views.ts";
import { coerceSize } from "../unify/sizes.ts";
import { type Guard, type Site, Store, type Subject } from "../unify/store.ts";
import { bug } from "../core/bug.ts";
import type { Environment } from "./environment.ts";
import type { Fault, Purpose, TypeProblem } from "./problems.ts";
import { answer, type ScopeQuestion } from "./scope-question.ts";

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

export interface Goal {
  readonly hole: Hole;
  readonly meta: Meta;
  readonly env: Environment;
}

export interface OpenConstraint {
  readonly subject: Subject;
  readonly span: Span;
  readonly env: Environment;
}

/** Thrown to give up a clause or declaration. Without a diagnostic, the cause is reported already. */
export class Abandon {
  constructor(readonly diagnostic: Diagnostic<TypeProblem> | null) {}
}

/** Thrown when patterns cannot be checked until a meta is solved. */
export class Blocked {
  constructor(
    readonly blockers: readonly Blocker[],
    readonly type: Value,
  ) {}
}

/** The expression whose holes are to outlive an error in it; see `salvage.ts`. */
export interface Salvage {
  readonly root: unknown;
  /** The first error. */
  failure: Abandon | null;
  retried: Set<Expr> | null;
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
    clauses: readonly Clause[],
    span: Span,
  ): void;
  checkDeclarations(checker: Checker, env: Environment, declarations: readonly Declaration[]): void;
  searchInstance(checker: Checker, env: Environment, meta: Meta, depth: number): void;
  /** Runs the metaprogram `tactic` to solve `meta`. */
  runTactic(checker: Checker, env: Environment, tactic: Value, meta: Meta): void;
}

/** A definition of the mutual block in hand. */
export interface Member {
  readonly global: Global;
  readonly modifiers: Modifiers;
  readonly env: Environment;
  /** Its type in `env`; for a data or record type, `env` binds the parameters too. */
  readonly type: Value;
  readonly span: Span;
}

type Facts = { -readonly [Key in keyof UnitFacts]: UnitFacts[Key][number][] };

export class Checker {
  readonly options: LanguageOptions;
  readonly store: Store;
  readonly conversion: Conversion;
  readonly rewriter: Rewriter;
  readonly diagnostics: Diagnostic<TypeProblem>[] = [];
  readonly goals: Goal[] = [];
  /** What only types tell: the choice among overloaded `names`, the field of an assignment's span. */
  readonly resolved = new Map<object, QName>();
  /** Everything that the module defines, in order. A reload leaves out replayed plain functions. */
  readonly globals: Global[] = [];
  readonly facts: Facts = { builtins: [], rewriteRules: [], foreign: [] };
  /** The instances that metaprograms have declared under fresh names, which are in no scope. */
  readonly unquotedInstances: QName[] = [];
  /** The metas that metaprograms have been shown and may still mention. */
  readonly quotedMetas = new Set<Meta>();
  /** The definitions of the mutual block in hand. */
  readonly block = new Map<Global, Member>();
  /** The declarations of the records among them. */
  readonly records = new Map<Global, Declaration & { readonly kind: "record" }>();
  /** Definitions with an error. They stay incomplete, so what needs their bodies is blocked. */
  readonly failed = new Set<Global>();
  /** The place of each meta and site, for printing what is left unsolved. */
  readonly places = new WeakMap<Meta | Site, Environment>();
  /** Every meta that the blocks so far have left unsolved, and those of them worth reporting. */
  readonly open: Meta[] = [];
  readonly unsolved: Meta[] = [];
  readonly constraints: OpenConstraint[] = [];
  /** Whether the block in hand has several declarations of the module. */
  inMutual = false;
  /** The term behind each guard, whose calls count for termination all the same. */
  readonly withheld = new WeakMap<Meta, Term>();
  /** Set at the end of a block, when waiting for more information is no use. */
  lastResort = false;
  /** How many times work has been given up. */
  abandoned = 0;
  /** Where set, collects what is asked of each scope. */
  asked: Map<ScopeView, Set<ScopeQuestion>> | null = null;
  salvage: Salvage | null = null;
  /** The signatures that failed, in case their definitions have holes. */
  readonly brokenSignatures = new WeakMap<QName, TypeSignature>();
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
  }

  global(name: QName): Global {
    return this.machine.signature.global(name);
  }

  /** Records which of `names` was meant, for highlighting. */
  choose(names: readonly QName[], chosen: Global): Global {
    if (names.length > 1) this.resolved.set(names, chosen.name);
    return chosen;
  }

  builtin(env: Environment, span: Span, name: string): Global {
    const global = this.machine.builtins.get(name);
    return global ?? this.fail(env, span, { code: "NoBindingForBuiltin", text: name });
  }

  /** The only way in which typing rules may read a scope. */
  ask({ scope }: Environment, question: ScopeQuestion): readonly QName[] {
    this.asked?.set(scope, (this.asked.get(scope) ?? new Set<ScopeQuestion>()).add(question));
    return answer(this.machine, scope, question);
  }

  // ---- Faults

  fail(env: Environment, span: Span, fault: Fault): never {
    throw new Abandon({ severity: "error", span, problem: { ...fault, env } });
  }

  /** Reports a fault and goes on. */
  report(severity: Severity, env: Environment, span: Span, fault: Fault): void {
    this.append(this.diagnostics, { severity, span, problem: { ...fault, env } });
  }

  /** Adds to a list in a way that a speculation undoes. */
  append<T>(list: T[], item: T): void {
    list.push(item);
    if (this.machine.trail.recording) this.machine.trail.record(() => list.pop());
  }

  /** Runs `work`. If it fails, reports why and returns false; in a speculation, passes that on. */
  recover(work: () => void): boolean {
    if (this.machine.trail.recording) return work() ?? true;
    const { store } = this;
    const [constraints, held] = [store.constraints.length, store.instancesHeld];
    try {
      work();
      return true;
    } catch (error) {
      if (!(error instanceof Abandon)) throw error;
      if (error.diagnostic) this.diagnostics.push(error.diagnostic);
      this.abandoned++;
      store.abandon(constraints);
      store.instancesHeld = held;
      return false;
    }
  }

  // ---- Definitions

  /** Adds a name of this module to the signature. */
  declare(name: QName, entry: Entry): Global {
    const global = this.global(name);
    this.machine.define(global, entry);
    this.append(this.globals, global);
    return global;
  }

  update(global: Global, changes: Partial<Entry>): void {
    this.machine.define(global, { ...global.entry, ...changes });
    this.store.wake(global);
  }

  join(member: Member): void {
    this.block.set(member.global, member);
    this.machine.trail.record(() => this.block.delete(member.global));
  }

  /** A name for a function made on behalf of the declaration in hand. */
  auxiliaryName({ owner, module }: Environment, text: string, span: Span): QName {
    const count = (this.auxiliaries.get(owner.name) ?? 0) + 1;
    this.auxiliaries.set(owner.name, count);
    // No name has an `@`, so no definition of the user can take this place in an interface file.
    const key = `${owner.name.key}@${text}@${count}`;
    return new QName(owner.name.unit, key, `${text}-${count}`, "function", module, null, span);
  }

  // ---- Metas and constraints

  newMeta(env: Environment, kind: MetaKind, type: Value, span: Span, hint = ""): Meta {
    const meta = this.store.newMeta(kind, env.context, type, env.usage, span, hint);
    if (kind !== "plain") this.places.set(meta, env);
    return meta;
  }

  newSortMeta(env: Environment, span: Span): Meta {
    return this.store.newMeta("sort", env.context, UNKNOWN, atCompileTime(env.usage), span);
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
        this.fail(env, span, { code: mismatch.code, mismatch, actual, expected, purpose }),
    };
  }

  /** Runs a comparison and whatever it wakes. The guard counts what had to be postponed. */
  require(env: Environment, site: Site, compare: () => boolean): Guard {
    const { store } = this;
    const guard = { pending: 0, onSolved: null };
    const before = store.constraints.length;
    store.run(site, guard, compare);
    if (store.constraints.length > before) this.places.set(site, env);
    store.drain();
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

  /** `term`, or a stand-in that does not reduce until the guard's constraints are solved. */
  guarded(env: Environment, span: Span, guard: Guard, term: Term, type: Value): Term {
    if (guard.pending === 0) return term;
    const meta = this.newMeta(env, "guard", type, span);
    guard.onSolved = () => this.fill(meta, term);
    this.withheld.set(meta, term);
    return meta.term;
  }

  /** Solves a meta with an elaborated term, unless that would make it contain itself. */
  fill(meta: Meta, term: Term): void {
    if (!someSubterm(term, (part) => part === meta.term)) this.store.solve(meta, term);
  }

  coerce(env: Environment, span: Span, { term, type }: Typed, expected: Value): Term {
    if (type === expected) return term;
    if (asSizeType(this.machine, expected) && asSizeType(this.machine, type)) {
      const size = delay(env.context.env, term);
      const site = this.site(env, span, type, expected);
      this.require(env, site, () => coerceSize(this.conversion, size, expected));
      return term;
    }
    return this.guarded(env, span, this.requireSubtype(env, span, type, expected), term, expected);
  }

  /** Runs `work` once one of `blockers` has changed. */
  later(
    env: Environment,
    span: Span,
    subject: Subject,
    blockers: readonly Blocker[],
    work: () => void,
  ): void {
    const site = this.site(env, span, UNKNOWN, UNKNOWN);
    this.places.set(site, env);
    const effort = subject.kind === "instance" ? "instance" : "elaborate";
    this.store.run(site, null, () =>
      this.store.defer(subject, effort, blockers, () => work() ?? true),
    );
  }

  /** A stand-in for the term of the type `type` that `work` gives once it is unblocked. */
  postpone(
    env: Environment,
    span: Span,
    type: Value,
    blockers: readonly Blocker[],
    work: () => Term,
  ): Term {
    const meta = this.newMeta(env, "guard", type, span);
    this.later(env, span, { kind: "check", type }, blockers, () => this.fill(meta, work()));
    return meta.term;
  }

  /** Runs `work`; if its patterns are blocked, undoes it and postpones it. */
  postponing(env: Environment, span: Span, type: Value, work: () => Term): Term {
    try {
      return this.machine.trail.attempt(work, () => true);
    } catch (error) {
      if (!(error instanceof Blocked)) throw error;
      return this.postpone(env, span, type, error.blockers, () =>
        this.postponing(env, span, type, work),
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
