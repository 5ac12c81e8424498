// Instance search, as the manual's "Instance resolution" specifies it.
import { somePart } from "../../core/analysis/free-variables.ts";
import { codomain, delay } from "../../core/eval/evaluate.ts";
import { DeepReader } from "../../core/eval/read-back.ts";
import { isNeutral, openPis, SpineTyper } from "../../core/eval/typing.ts";
import { normalLevel } from "../../core/syntax/level.ts";
import {
  type Binder,
  type Blocker,
  Meta,
  type Term,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { lamOver, UNTYPED } from "../../core/syntax/terms.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
import { unblocked } from "../../unify/metas/expand.ts";
import { PATIENT, type SolvingMode } from "../../unify/metas/solver.ts";
import { isProposition } from "../../unify/sorts/sorts.ts";
import { newArgumentMeta } from "../application/arguments.ts";
import type { Checker } from "../state/checker.ts";
import {
  bindOpened,
  type Environment,
  inMode,
  inType,
  underModality,
  withUsage,
} from "../state/environment.ts";
import { abandon, Abandon } from "../state/recovery.ts";
import { type Candidate, CandidateFinder, classOf } from "./candidates.ts";

/** The goal of a search, under the hidden arguments of the meta's type. */
interface Search {
  readonly meta: Meta;
  readonly env: Environment;
  readonly binders: readonly Binder[];
  readonly type: Value;
  readonly depth: number;
}

/** A candidate whose type fits. `term` is its solution, if that has no metas of its own. */
interface Fit {
  readonly candidate: Candidate;
  readonly term: Term | null;
}

export class InstanceSearch {
  private readonly finder: CandidateFinder;

  constructor(private readonly checker: Checker) {
    this.finder = new CandidateFinder(checker);
  }

  /** Starts the search for `meta`, which `depth` instances around it need. */
  schedule(env: Environment, meta: Meta, depth: number): void {
    const { checker } = this;
    const { store } = checker;
    const site = checker.site(env, meta.span, UNTYPED, meta.type);
    checker.output.places.set(site, env);
    store.run(site, null, () => {
      const work = (mode: SolvingMode) => this.search(inMode(env, mode), meta, depth) ?? true;
      store.schedule({ kind: "instance", type: meta.type }, "instance", work);
      return true;
    });
  }

  /** The instances whose types fit that of `meta`, or null if its class is not known yet. */
  fitting(outer: Environment, meta: Meta, depth = 0): { search: Search; fits: Fit[] } | null {
    const { checker } = this;
    const { machine } = checker;
    let env = outer;
    let type = meta.type;
    const binders: Binder[] = [];
    let shape = unblocked(checker.store, type);
    for (; shape.tag === "pi" && shape.binder.info.hiding !== "visible";) {
      const variable = new Variable(shape.binder, shape.domain);
      binders.push(shape.binder);
      env = bindOpened(env, null, variable);
      type = codomain(shape, variable.value);
      shape = unblocked(checker.store, type);
    }
    const wanted = classOf(machine, shape);
    if (wanted === "open") return null;
    if (wanted === null) return abandon(env, meta.span, { code: "InvalidInstanceHeadType", type });
    const search = { meta, env, binders, type, depth };
    const fits = this.finder
      .find(env, wanted, shape)
      .flatMap((each) => this.tryOut(search, each) ?? []);
    const direct = fits.filter(({ candidate }) => !candidate.fallback);
    return { search, fits: direct.length > 0 ? direct : fits };
  }

  /** The fitting instances, each before those that it specialises. Null as for `fitting`. */
  ranked(env: Environment, meta: Meta): Value[] | null {
    const found = this.fitting(env, meta);
    if (!found) return null;
    const { search, fits } = found;
    const sorted: Candidate[] = [];
    for (const { candidate } of fits) {
      if (candidate.name) this.checker.output.unwritten.add(candidate.name);
      const at = sorted.findIndex(
        (other) =>
          this.specializes(search, candidate, other) && !this.specializes(search, other, candidate),
      );
      sorted.splice(at < 0 ? sorted.length : at, 0, candidate);
    }
    return sorted.map((each) =>
      delay(env.context.env, lamOver(search.binders, each.start().term())),
    );
  }

  private search(outer: Environment, meta: Meta, depth: number): void {
    const env = withUsage(outer, meta.usage);
    const { checker } = this;
    const { span, type } = meta;
    if (depth > checker.options.instanceSearchDepth) {
      abandon(env, span, { code: "InstanceSearchDepthExhausted", type });
    }
    const blockers = blockersIn(checker.machine, type, checker.machine.whnf(type));
    const unknownLocal = env.mode.isLastResort ? null : this.contextBlocker(env);
    let found = unknownLocal && blockers.length > 0 ? null : this.fitting(env, meta, depth);
    // The unknown type may itself be waiting for this instance, and could only add a rival to it.
    if (unknownLocal && !(found?.fits.length === 1 && this.isKnownLocal(found.fits[0])))
      found = null;
    if (found?.fits.length === 0) abandon(env, span, { code: "InstanceNoCandidate", type });
    const chosen = found && this.choose(found.search, found.fits, blockers.length === 0);
    if (!found || !chosen) {
      if (meta.solution !== null && found) return;
      const waiting = unknownLocal
        ? [unknownLocal]
        : [...blockers, ...this.contextBlockers(env), ...(meta.solution ? [] : [meta])];
      const again = (env: Environment) => this.search(env, meta, depth);
      return checker.later(env, span, { kind: "instance", type }, waiting, again);
    }
    if (chosen.name) checker.output.unwritten.add(chosen.name);
    if (meta.solution !== null) return;
    const term = lamOver(found.search.binders, this.use(found.search, chosen));
    if (meta.solution === null) checker.fill(meta, term);
    else checker.requireEqual(env, span, meta.flex, delay(env.context.env, term), type);
  }

  /** A variable of an unknown type fits any goal, but taking it would be a guess at that type. */
  private isKnownLocal({ candidate, term }: Fit): boolean {
    const { machine } = this.checker;
    return term?.tag === "var" && !machine.blockerOf(machine.whnf(candidate.start().typed().type));
  }

  /** A variable of an unknown type may turn out to be a candidate, or to have fields that are. */
  private contextBlocker({ context }: Environment): Blocker | null {
    const { machine } = this.checker;
    for (const { type } of context.variables()) {
      const blocker = machine.blockerOf(machine.whnf(type));
      if (blocker instanceof Meta) return blocker;
    }
    return null;
  }

  private contextBlockers({ context }: Environment) {
    const instances = context.variables().filter(({ binder }) => binder.info.hiding === "instance");
    return blockersIn(this.checker.machine, ...instances.map(({ type }) => type));
  }

  /**
   * Applies a candidate to new metas and requires its type to be the goal. Unless its own instances
   * are `sought`, they are plain metas, which unification is free to prune.
   */
  private use({ env, meta, type, depth }: Search, candidate: Candidate, sought = true): Term {
    const { checker } = this;
    const application = candidate.start();
    checker.store.instancesHeld++;
    try {
      for (let pi = checker.machine.whnf(application.type); pi.tag === "pi";) {
        const arg = sought
          ? newArgumentMeta(checker, env, pi, meta.span, depth + 1)
          : checker.newMeta(underModality(env, pi.binder.info), "plain", pi.domain, meta.span);
        application.push(arg.term, pi.binder.info, codomain(pi, arg.flex));
        pi = checker.machine.whnf(application.type);
      }
      return checker.coerce(env, meta.span, application.typed(), type);
    } finally {
      checker.store.instancesHeld--;
    }
  }

  /** Runs `work` as a trial, and undoes it. Null if it fails. */
  private speculate<T>(search: Search, work: (trial: Search) => T): T | null {
    const env = inMode(search.env, { ...search.env.mode, isTrial: true });
    try {
      return this.checker.machine.trail.speculate(() => work({ ...search, env }));
    } catch (error) {
      if (!(error instanceof Abandon)) throw error;
      if (error.diagnostic?.problem.code === "InstanceSearchDepthExhausted") throw error;
      return null;
    }
  }

  /** `thoroughly` also searches for the instances that the candidate needs. */
  private tryOut(search: Search, candidate: Candidate, thoroughly = false): Fit | null {
    const { machine, store, options } = this.checker;
    const { context } = search.env;
    return this.speculate(search, (trial) => {
      const [metas, constraints] = [store.metas.length, store.constraints.length];
      const recurses = options.backtrackingInstanceSearch || thoroughly;
      const value = delay(context.env, this.use(trial, candidate, recurses));
      if (recurses) {
        for (let i = constraints; i < store.constraints.length; i++) {
          const constraint = store.constraints[i];
          const fresh = constraint.effort === "instance" && constraint.blockers.length === 0;
          if (fresh && !constraint.done) store.retry(constraint, trial.env.mode);
        }
      }
      const own = new Set(store.metas.slice(metas));
      const isClosed = (form: Value) =>
        !somePart(machine, form, (part) => part.tag === "flex" && own.has(part.meta));
      const closed = isClosed(value) ? value : [machine.whnf(value)].find(isClosed);
      return { candidate, term: closed ? new DeepReader(machine, context).read(closed) : null };
    });
  }

  private choose(search: Search, fits: readonly Fit[], settled: boolean): Candidate | null {
    if (fits.length === 1) return fits[0].candidate;
    const { checker } = this;
    const { meta, env, type } = search;
    const anyWillDo =
      meta.usage.relevance === IRRELEVANT || isProposition(checker.conversion, type);
    if (anyWillDo && (settled || env.mode.isLastResort)) {
      return (fits.find(({ term }) => term !== null) ?? fits[0]).candidate;
    }
    const valueOf = (term: Term) => delay(env.context.env, term);
    const same = ({ term: left }: Fit, { term: right }: Fit) =>
      !!left && !!right && checker.conversion.convertible(valueOf(left), valueOf(right), type);
    // Candidates that are equal at a type with metas may still solve those metas differently.
    const merges =
      settled || env.mode.isLastResort || fits.every(({ term }) => term?.tag !== "con");
    const completed = (fit: Fit) =>
      fit.term || !env.mode.isLastResort || env.mode.isTrial
        ? fit
        : (this.tryOut(search, fit.candidate, true) ?? fit);
    const known = fits.map(completed);
    let left = known
      .filter((fit, i) => !merges || !known.slice(0, i).some((earlier) => same(earlier, fit)))
      .map(({ candidate }) => candidate);
    if (left.length > 1 && left.every(({ overlap }) => overlap === "FIELD")) return left[0];
    // Terms that wait for the goal may rule candidates out, which comes before overlap.
    if (left.length > 1 && env.mode.isLastResort && !env.mode.isTrial) {
      const suitable = left.filter((each) => this.suitsWhatWaits(search, each));
      if (suitable.length > 0) left = suitable;
    }
    const isRipe = () => this.isInformative(type) && (settled || !this.isAwaited(type));
    if (left.length > 1 && (env.mode.isLastResort || isRipe())) {
      const all = left;
      left = all.filter((each) => !all.some((other) => this.overrides(search, other, each)));
      const coherent = left.filter(({ overlap }) => overlap !== "INCOHERENT");
      left = coherent.length > 0 ? coherent : left.slice(0, 1);
    }
    return left.length === 1 ? left[0] : null;
  }

  /** Whether some term cannot be checked before the metas of `goal` are solved. */
  private isAwaited(goal: Value): boolean {
    const { machine, store } = this.checker;
    const open = blockersIn(machine, goal);
    return store
      .openConstraints()
      .some(
        ({ effort, blockers }) =>
          effort === "elaborate" && blockers.some((each) => open.includes(each)),
      );
  }

  /** Whether the terms that wait for the candidate's type can be checked with it, instances aside. */
  private suitsWhatWaits(search: Search, candidate: Candidate): boolean {
    const { store } = this.checker;
    const held = store.instancesHeld++;
    try {
      const suits = this.speculate(search, (trial) => {
        this.use(trial, candidate, false);
        store.drain(PATIENT);
        return true;
      });
      return suits !== null;
    } finally {
      store.instancesHeld = held;
    }
  }

  /** Overlap is not resolved for a goal that is all metas, which every instance would fit. */
  private isInformative(goal: Value): boolean {
    const { machine } = this.checker;
    const type = machine.whnf(goal);
    const visible = isNeutral(type)
      ? type.args.filter((_, i) => type.infos[i].hiding === "visible")
      : [];
    return visible.length === 0 || visible.some((arg) => !machine.blockerOf(machine.whnf(arg)));
  }

  private overrides(search: Search, winner: Candidate, loser: Candidate): boolean {
    const overlapping =
      winner.overlap && winner.overlap !== "OVERLAPPABLE" && winner.overlap !== "FIELD";
    const overlappable =
      loser.overlap && loser.overlap !== "OVERLAPPING" && loser.overlap !== "FIELD";
    if (winner === loser || !(overlapping || overlappable)) return false;
    return this.specializes(search, winner, loser) && !this.specializes(search, loser, winner);
  }

  /**
   * Whether the class of `special` is an instance of that of `general`. A level that is the maximum
   * of something known and something free is passed over: it only says where the other arguments lie.
   */
  private specializes(search: Search, special: Candidate, general: Candidate): boolean {
    const { checker } = this;
    const { machine } = checker;
    const { variables, result } = openPis(machine, special.start().type);
    const inside = variables.reduce(
      (outer, variable) => bindOpened(outer, null, variable),
      search.env,
    );
    const { span } = search.meta;
    const isLoose = (value: Value) => {
      const { atoms } = normalLevel(value, (part) => machine.whnf(part));
      return atoms.length > 1 && atoms.some(({ tag }) => tag === "flex");
    };
    const fits = this.speculate({ ...search, env: inside }, ({ env }) => {
      let pattern = machine.whnf(general.start().type);
      while (pattern.tag === "pi") {
        const place = underModality(inType(env), pattern.binder.info);
        pattern = machine.whnf(
          codomain(pattern, checker.newMeta(place, "plain", pattern.domain, span).flex),
        );
      }
      const target = machine.whnf(result);
      if (pattern.tag !== "call" || target.tag !== "call" || pattern.global !== target.global)
        return checker.requireSubtype(env, span, pattern, target).pending === 0;
      const typer = new SpineTyper(machine, target);
      const guards = pattern.args.map((arg, i) =>
        isLoose(arg)
          ? null
          : checker.requireEqual(env, span, arg, target.args[i], typer.domainAt(i)),
      );
      return guards.every((guard) => !guard?.pending);
    });
    return fits === true;
  }
}
