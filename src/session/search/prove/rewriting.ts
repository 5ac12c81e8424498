// The ways in which one equation rewrites a term: in either direction, and at any place that the
// types of the rest do not depend on.
import { freeVariables, mentions, somePart } from "../../../core/analysis/free-variables.ts";
import { identical } from "../../../core/analysis/identical.ts";
import { isNeutral, openPis, SpineTyper, typeOfNeutral } from "../../../core/eval/typing.ts";
import { etaRecordOf } from "../../../core/syntax/definitions.ts";
import { type Context, Global, type Value, Variable } from "../../../core/syntax/model.ts";
import { binder, UNTYPED } from "../../../core/syntax/terms.ts";
import { VISIBLE } from "../../../syntax/arg-info.ts";
import { RELEVANT } from "../../../syntax/modality.ts";
import { misfit } from "../facts/fit.ts";
import { abstracted, canRebuild, type Form, rebuilt } from "../facts/forms.ts";
import type { LemmaIndex, Use } from "../facts/lemmas.ts";
import type { Proof } from "../facts/proof.ts";
import type { Situation } from "../facts/situation.ts";
import { isEquality } from "../facts/tools.ts";
import type { Mark, Means, Obligation, Position } from "./applier.ts";

/** An instance of an equation. `proof` is of `from ≡ to`, or of `to ≡ from` if it is reversed. */
export interface Equation {
  readonly former: Global;
  readonly from: Form;
  readonly to: Form;
  readonly proof: Proof;
  readonly isReversed: boolean;
  readonly isLocal: boolean;
}

/** What a term becomes when the part that `path` leads to is rewritten. */
export interface Rewriting {
  readonly equation: Equation;
  readonly path: readonly number[];
  readonly result: Form;
}

interface Rule {
  readonly use: Use;
  readonly former: Global;
  readonly side: Form;
  readonly isReversed: boolean;
}

/** Meets the premises of a conditional equation, and calls `done` while their solutions stand. */
export type PremiseSolver = (
  premises: readonly Obligation[],
  isLocal: boolean,
  since: Mark,
  done: () => boolean,
) => boolean;

/** Those in hidden arguments are left out, since they follow from the types of the others. */
function unknownsOf({ kind, head, args, infos }: Form): Form["head"][] {
  const inner = args.flatMap((arg, i) => (infos[i].hiding === "visible" ? unknownsOf(arg) : []));
  return kind === "unknown" ? [head, ...inner] : inner;
}

export class Rewriter {
  private readonly rules = new WeakMap<LemmaIndex, Map<Form["head"], Rule[]>>();
  private readonly known = new WeakMap<Situation, Map<Form, readonly Rewriting[]>>();
  private readonly independent = new Map<Form["head"], readonly boolean[]>();
  private readonly equalities = new Map<Global, boolean>();

  constructor(
    private readonly means: Means,
    private readonly solvePremises: PremiseSolver,
  ) {}

  /** The equality that a type is an instance of, if any. */
  equalityOf({ head, kind }: Form): Global | null {
    if (kind !== "rigid" || !(head instanceof Global)) return null;
    if (!this.equalities.has(head)) this.equalities.set(head, isEquality(this.means.machine, head));
    return this.equalities.get(head) ? head : null;
  }

  rewritings(at: Position, form: Form): readonly Rewriting[] {
    const { situation } = at;
    const known = this.known.get(situation) ?? new Map<Form, readonly Rewriting[]>();
    this.known.set(situation, known);
    const before = known.get(form);
    if (before) return before;
    const all: Rewriting[] = this.equations(at, form).map((equation) => ({
      equation,
      path: [],
      result: equation.to,
    }));
    const { clock, forms } = this.means;
    clock.step(() => {
      for (const [i, arg] of form.args.entries()) {
        for (const { equation, path, result: part } of this.canReplace(form, i)
          ? this.rewritings(at, arg)
          : []) {
          const result = forms.withArguments(situation.context, form, form.args.with(i, part));
          if (result !== form) all.push({ equation, path: [i, ...path], result });
        }
      }
    });
    clock.remember(all.length);
    known.set(form, all);
    return all;
  }

  /** Whether an argument is a visible one that neither the type of a later one nor the result's needs. */
  canReplace(form: Form, position: number): boolean {
    const { head, infos } = form;
    const { hiding, relevance } = infos[position];
    if (!canRebuild(form) || hiding !== "visible" || relevance !== RELEVANT) return false;
    let flags = this.independent.get(head);
    if (!flags && (head instanceof Global || head instanceof Variable)) {
      const { machine } = this.means.applier;
      const { variables, result } = openPis(machine, head.type);
      const types = [result, ...variables.map(({ type }) => type)];
      const free = new Set(types.flatMap((type) => [...freeVariables(machine, type)]));
      const definition = head instanceof Global ? head.definition : null;
      const unwritten = definition && "owner" in definition ? definition.parameterCount : 0;
      flags = variables.slice(unwritten).map((variable) => !free.has(variable));
      this.independent.set(head, flags);
    }
    return (flags?.[position] ?? true) || this.isIndependentHere(form, position);
  }

  /** A dependency that is declared may vanish in an instance, as that of `Σ` does in `A × B`. */
  private isIndependentHere(form: Form, position: number): boolean {
    const { machine } = this.means;
    const { kind, head, args } = form;
    const typeOf = ({ value }: Form) => {
      const forced = machine.force(value);
      return isNeutral(forced) ? typeOfNeutral(machine, forced) : null;
    };
    if (kind === "con") {
      // A constructor does not keep its parameters, so the types of its other arguments have to tell.
      const isData = (arg: Form): boolean =>
        arg.kind === "con"
          ? arg.args.length > 0 && arg.args.every(isData)
          : !somePart(machine, typeOf(arg) ?? args[position].value, (part) =>
              identical(machine, part, args[position].value),
            );
      return (
        head instanceof Global &&
        etaRecordOf(head) !== null &&
        args.slice(position + 1).every(isData)
      );
    }
    const variable = new Variable(binder("z", VISIBLE), typeOf(args[position]) ?? UNTYPED);
    const start = machine.force(
      rebuilt(form, [...args.slice(0, position).map(({ value }) => value), variable.value]),
    );
    return isNeutral(start) && !mentions(machine, typeOfNeutral(machine, start), variable);
  }

  /** `λ z → form`, with a variable for each part that one of `paths` leads to. */
  around(context: Context, form: Form, ...paths: (readonly number[])[]): Proof {
    const variables = paths.map(() => new Variable(binder("z", VISIBLE), UNTYPED));
    const filled = (whole: Form, here: readonly number[]): Value => {
      const inside = (path: readonly number[]) => here.every((at, i) => path[i] === at);
      const first = paths.findIndex(inside);
      if (first < 0) return whole.value;
      if (paths[first].length === here.length) return variables[first].value;
      return rebuilt(
        whole,
        whole.args.map((arg, i) => filled(arg, [...here, i])),
      );
    };
    return {
      kind: "value",
      value: abstracted(this.means.machine, context, variables, filled(form, [])),
    };
  }

  private rulesOf(index: LemmaIndex): Map<Form["head"], Rule[]> {
    const known = this.rules.get(index);
    if (known) return known;
    const rules = new Map<Form["head"], Rule[]>();
    // Of two equations with the same sides, the one that needs less is taken.
    const needs = (use: Use) => use.path.length + Number(use.hasPremises);
    for (const use of index.all.toSorted((one, other) => needs(one) - needs(other))) {
      const { result } = use;
      if (result.tag !== "call" || result.global.definition.kind !== "data") continue;
      const conclusion = this.means.clock.step(() => use.conclusion);
      const former = conclusion && this.equalityOf(conclusion);
      if (!former) continue;
      for (const isReversed of [false, true]) {
        const [side, other] = isReversed
          ? conclusion.args.slice(-2).reverse()
          : conclusion.args.slice(-2);
        const bound = unknownsOf(side);
        const isDetermined =
          use.hasPremises || unknownsOf(other).every((each) => bound.includes(each));
        if (side.kind === "unknown" || !isDetermined) continue;
        if (!rules.has(side.head)) rules.set(side.head, []);
        rules.get(side.head)?.push({ use, former, side, isReversed });
      }
    }
    this.rules.set(index, rules);
    return rules;
  }

  /** The equations that have `form` as a side, one for each other side. */
  private equations(at: Position, form: Form): Equation[] {
    const found = new Map<Form, Equation>();
    for (const index of [at.situation.index, this.means.library.index]) {
      for (const rule of this.rulesOf(index).get(form.head) ?? []) {
        if (!this.means.library.allows(rule.use.lemma, at.usage) || misfit(rule.side, form) > 0)
          continue;
        const equation = this.means.clock.step(() =>
          this.means.machine.trail.speculate(() => this.instance(at, rule, form)),
        );
        if (!equation || equation.to === form) continue;
        const rival = found.get(equation.to);
        if (!rival || (rival.isReversed && !rival.isLocal && !equation.isReversed))
          found.set(equation.to, equation);
      }
    }
    return [...found.values()];
  }

  private instance(at: Position, { use, former, isReversed }: Rule, from: Form): Equation | null {
    const { applier } = this.means;
    const since = applier.mark;
    const instance = applier.instantiate(use, at, false);
    if (!instance) return null;
    const other = this.matchSide(instance.type, isReversed ? 1 : 0, from, since);
    if (!other) return null;
    const isLocal = use.lemma.standing === "local";
    let equation: Equation | null = null;
    this.solvePremises(instance.obligations, isLocal, since, () => {
      const to = this.means.forms.of(at.situation.context, other);
      if (!to.isOpen) equation = { former, from, to, proof: instance.read(), isReversed, isLocal };
      return true;
    });
    return equation;
  }

  /** Unifies the left (0) or right (1) side of an equation with `form`, and gives the other side. */
  matchSide(equation: Value, side: 0 | 1, form: Form, since: Mark, given?: Value): Value | null {
    const { machine, conversion } = this.means.applier;
    const type = machine.whnf(equation);
    if (type.tag !== "call") return null;
    const sides = type.args.slice(-2);
    const domain = new SpineTyper(machine, type).domainAt(type.args.length - 2);
    const value = machine.force(form.value);
    const own = given ?? (isNeutral(value) ? typeOfNeutral(machine, value) : null);
    const compare = () =>
      (!own || conversion.types(domain, own)) && conversion.terms(sides[side], value, domain);
    return this.means.applier.unify(compare, since) ? sides[1 - side] : null;
  }
}
