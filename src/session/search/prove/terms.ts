// Builds terms by applying lemmas, depth first within a budget. Obligations that share unknowns are
// met together, with backtracking, and any other one is handed to the prover as a target.
import { delay } from "../../../core/eval/evaluate.ts";
import {
  applyToVariables,
  asPathType,
  constructorType,
  openArguments,
  openPis,
} from "../../../core/eval/typing.ts";
import { constructorOf, etaRecordOf } from "../../../core/syntax/definitions.ts";
import { isPathConstructor, pathConstructorInfos } from "../../../core/syntax/higher.ts";
import { type Head, Meta, NO_ARGS, type Variable } from "../../../core/syntax/model.ts";
import { call, con } from "../../../core/syntax/values.ts";
import { asInductive } from "../../../patterns/split.ts";
import { modalityFault } from "../../../syntax/modality.ts";
import { isSingleton, singletonTerm } from "../../../unify/metas/expand.ts";
import { misfit } from "../facts/fit.ts";
import type { Form } from "../facts/forms.ts";
import { LemmaIndex, type Use } from "../facts/lemmas.ts";
import { variableProof } from "../facts/proof.ts";
import { Situation, variableLemma } from "../facts/situation.ts";
import { isEquality } from "../facts/tools.ts";
import type { Mark, Means, Obligation, Position } from "./applier.ts";
import type { Prover } from "./target.ts";

export interface Candidate {
  readonly use: Use;
  /** Before unification, which may add to it. */
  readonly cost: number;
}

/** Goes on with new obligations. `cost` is the whole cost of the step that made them. */
type Next = (more: readonly Obligation[], cost: number) => boolean;

/** How much of a type is known, in parts. */
function knownParts(form: Form): number {
  if (form.kind === "unknown") return 0;
  return form.args.reduce(
    (sum, arg, i) => sum + (form.infos[i].hiding === "visible" ? knownParts(arg) : 0),
    1,
  );
}

/** Whether a conclusion says nothing but its head, so that it fits every goal of its kind. */
function isVague(form: Form): boolean {
  const shown = form.args.filter((_, i) => form.infos[i].hiding === "visible");
  return (
    shown.every(({ kind }) => kind === "unknown") &&
    new Set(shown.map(({ head }) => head)).size === shown.length
  );
}

/** The constructor of a record such as `Dec` or `∃` only wraps a claim about a value, and is free. */
function isWrapper({ lemma: { source }, isMentioned }: Use): boolean {
  const record = source.kind === "constructor" ? etaRecordOf(source.con) : null;
  return record !== null && !record.recursive && isMentioned.length === 2 && isMentioned[0];
}

export class Terms {
  constructor(
    private readonly means: Means,
    private readonly prover: Prover,
    /** If not, every goal is searched for all its proofs, which is slower. */
    private readonly commits: boolean,
  ) {}

  /** The lemmas that may prove a type, the cheapest first. `isWitness` says that its value matters. */
  candidates(at: Position, type: Head, form: Form, isWitness: boolean): Candidate[] {
    const indices = [at.situation.index, this.means.library.index];
    const uses = new Set([
      ...(type.tag === "flex" ? indices[0].all : indices[0].concluding(type)),
      ...this.constructors(at, type),
      ...indices[1].concluding(type),
      ...(form.isOpen ? this.symmetry(type) : []),
      ...indices.flatMap(({ general }) => general),
    ]);
    const surcharge = isWitness ? 2 : !form.isOpen ? 0 : isVague(form) ? 2 : 1;
    return [...uses]
      .flatMap((use) => {
        if (!this.means.library.allows(use.lemma, at.usage) || (isWitness && use.lemma.derivation))
          return [];
        const cost = this.means.clock.step(() => this.costOf(use, form, surcharge)) ?? Infinity;
        return cost < Infinity ? { use, cost } : [];
      })
      .sort((one, other) => one.cost - other.cost || one.use.path.length - other.use.path.length);
  }

  /** `surcharge` is for a lemma of the library, where the goal tells little about which is wanted. */
  private costOf(use: Use, goal: Form, surcharge: number): number {
    const { conclusion, lemma } = use;
    // Eta can make the sides of an equation equal though they look different.
    const isRefl =
      lemma.source.kind === "constructor" &&
      !use.hasPremises &&
      isEquality(this.means.machine, constructorOf(lemma.source.con).owner);
    const distance = isRefl ? 0 : misfit(conclusion, goal);
    if (distance === Infinity) return distance;
    const isAny = conclusion.kind === "unknown";
    if (lemma.standing === "local") return 1 + Math.min(distance, 1) + Number(isAny);
    const own = 1 + Number(use.hasPremises);
    if (lemma.standing === "hint") return own + Math.min(distance, 2) + Number(isAny);
    return (
      own + distance + surcharge + (isAny ? 3 : Number(use.hasPremises && isVague(conclusion)))
    );
  }

  /** An equation with unknowns in it is beyond a chain, but may be some lemma turned round. */
  private symmetry(type: Head): Use[] {
    const { machine, library } = this.means;
    const sym =
      type.tag === "call" && isEquality(machine, type.global) && library.tool("sym", type.global);
    return sym ? [library.index.useOf(sym.lemma)] : [];
  }

  private constructors({ situation, usage }: Position, type: Head): Use[] {
    const { machine } = this.means;
    const inductive = asInductive(machine, type);
    if (!inductive) return [];
    const index = new LemmaIndex(machine, this.means.forms, situation.context);
    return inductive.constructors
      .filter(({ entry }) => !modalityFault(entry.info, usage))
      .flatMap((global) => {
        const isPath = isPathConstructor(global);
        const parameters = inductive.type.args.slice(0, constructorOf(global).parameterCount);
        const infos = pathConstructorInfos(global, inductive.type).slice(0, parameters.length);
        const typed = {
          value: isPath ? call(global, parameters, infos) : con(global, NO_ARGS),
          type: constructorType(machine, global, inductive.type),
        };
        const source = { kind: "constructor", con: global } as const;
        const lemma = { source, standing: "local", typed: () => typed } as const;
        if (!isPath) return index.useOf(lemma);
        index.add(lemma);
        return index.all.slice(-1);
      });
  }

  /** Applies a candidate and calls `next`, and then undoes it all. Null if it does not fit. */
  apply(goal: Obligation, { use, cost }: Candidate, since: Mark, next: Next): boolean | null {
    const { applier, machine } = this.means;
    const { conversion, store } = applier;
    return this.means.clock.step(() =>
      machine.trail.speculate(() => {
        const { value, type } = goal;
        const before = store.constraints.length;
        const instance = applier.instantiate(use, goal, value !== null);
        const compare = () =>
          !!instance &&
          conversion.types(instance.type, type, "at-most") &&
          (value === null || conversion.terms(value, instance.value, type));
        if (!instance || !applier.unify(compare, since)) return null;
        applier.meet(goal, instance.read);
        const isPostponed = store.openConstraints(before).length > 0;
        const unknown = instance.obligations.filter(
          (each) => each.value && applier.isUnsolved(each),
        );
        const guessing = use.lemma.standing === "local" || value ? 0 : Math.min(unknown.length, 2);
        return next(
          instance.obligations,
          cost + guessing + Number(isPostponed && !value) - Number(isWrapper(use)),
        );
      }),
    );
  }

  /**
   * Meets the obligations, and solves all metas and constraints made since the mark. Calls `done` for
   * each way, until that says true. It may leave changes behind, so it runs in a speculation.
   */
  solve(all: readonly Obligation[], budget: number, since: Mark, done: () => boolean): boolean {
    const { applier, machine, forms } = this.means;
    const pending: { goal: Obligation; form: Form }[] = [];
    for (const goal of all) {
      if (goal.value || goal.step) continue;
      const { context, isProvisional } = goal.situation;
      const form = forms.of(context, goal.type);
      const { preferred } = goal;
      if (form.isOpen || isProvisional || !this.commits) pending.push({ goal, form });
      else if (preferred && this.fits(preferred, goal, form))
        applier.meet(goal, () => variableProof(preferred));
      else {
        const target = this.prover.target(goal, form, goal.type);
        const proof = this.prover.prove(target, Math.max(budget, Number(this.isTrivial(goal))));
        if (!proof) return false;
        applier.meet(goal, () => proof);
      }
    }
    // The goal that says most goes first, and may find the unknowns of the others.
    const [best] = pending.sort((one, other) => knownParts(other.form) - knownParts(one.form));
    const goal = best?.goal ?? all.find((each) => applier.isUnsolved(each)) ?? this.leftOver(since);
    if (!goal) return applier.store.openConstraints(since.constraints).length === 0 && done();
    const rest = all.filter((each) => each !== goal && applier.isUnsolved(each));
    const next: Next = (more, cost) =>
      cost <= budget && this.solve([...more, ...rest], budget - cost, since, done);

    const type = machine.whnf(goal.type);
    if (this.isTrivial(goal)) return this.trivially(goal, since) && next([], 0);
    if (type.tag === "pi") return next([this.introduce(goal)], 0);
    if (budget <= 0) return false;
    const form = best?.form ?? forms.of(goal.situation.context, type);
    for (const candidate of this.candidates(goal, type, form, goal.value !== null)) {
      if (candidate.cost > budget) break;
      if (this.apply(goal, candidate, since, next)) return true;
    }
    return asPathType(machine, type) !== null && this.alongPath(goal, next);
  }

  /** Introduces the variable of a path. Its body needs a value, of which unification checks the ends. */
  alongPath(goal: Obligation, next: Next): boolean {
    const { applier, machine } = this.means;
    return machine.trail.speculate(() => {
      const value = goal.value ?? applier.unknown(goal, goal.type);
      return next([this.introduce(goal, value, openArguments(machine, goal.type, 1))], 1);
    });
  }

  private fits(variable: Variable, { situation, usage }: Position, form: Form): boolean {
    const { forms, library } = this.means;
    const isUsable =
      !variable.solution &&
      variable.binder.info.hiding === "visible" &&
      library.allows(variableLemma(variable), usage);
    return isUsable && forms.of(situation.context, variable.type) === form;
  }

  isTrivial({ type }: Pick<Obligation, "type">): boolean {
    return isSingleton(this.means.machine, type, true);
  }

  private trivially(goal: Obligation, since: Mark): boolean {
    const { applier, machine } = this.means;
    const only = delay(null, singletonTerm(machine, goal.type));
    applier.meet(goal, () => ({ kind: "value", value: only }));
    const { value } = goal;
    return !value || applier.unify(() => applier.conversion.terms(value, only, goal.type), since);
  }

  private introduce(
    goal: Obligation,
    whole = goal.value,
    { variables: parameters, result: type } = openPis(this.means.machine, goal.type),
  ): Obligation {
    const situation = goal.situation.extended(parameters, { isProvisional: true });
    const value = whole && applyToVariables(whole, parameters);
    const body = { situation, usage: goal.usage, type, value, step: null };
    this.means.applier.meet(goal, () => ({
      kind: "lambda",
      parameters,
      body: this.means.applier.read(body),
    }));
    return body;
  }

  /** A meta that unification has made, or one that a constraint waits for. */
  private leftOver(since: Mark): Obligation | null {
    const { store } = this.means.applier;
    const awaited = store.openConstraints(since.constraints).flatMap(({ blockers }) => blockers);
    const meta = [...store.metas.slice(since.metas), ...awaited].find(
      (each): each is Meta => each instanceof Meta && !each.solution && !each.frozen,
    );
    return meta ? this.obligationOf(meta) : null;
  }

  obligationOf({ context, usage, type, flex }: Meta): Obligation {
    const hypotheses = context.variables().map((variable) => variableLemma(variable));
    const situation = new Situation(
      this.means.machine,
      this.means.forms,
      context,
      hypotheses,
      null,
      true,
    );
    return { situation, usage, type, value: flex, step: null };
  }
}
