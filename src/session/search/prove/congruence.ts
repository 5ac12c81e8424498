// The moves that take equations apart: a goal by congruence, and a hypothesis by the injectivity of
// constructors.
import { constructorType, instantiate, openPis, SpineTyper } from "../../../core/eval/typing.ts";
import { type Global, type Value, Variable } from "../../../core/syntax/model.ts";
import { binder, UNKNOWN } from "../../../core/syntax/terms.ts";
import { PatternProblem } from "../../../patterns/pattern-problem.ts";
import { asInductive, type Inductive, trySplits } from "../../../patterns/split.ts";
import { VISIBLE } from "../../../syntax/arg-info.ts";
import { ANY_SORT } from "../../../unify/metas/comparer.ts";
import { type Form, snapshot } from "../facts/forms.ts";
import type { Lemma, TypedValue } from "../facts/lemmas.ts";
import { type Proof, variableProof } from "../facts/proof.ts";
import type { Tool } from "../facts/tools.ts";
import type { Means } from "./applier.ts";
import type { Rewriter } from "./rewriting.ts";
import { type Move, type Prover, Target, via, withoutSplits } from "./target.ts";

/** The positions at which two forms differ, if they have the same head. */
function differences(left: Form, right: Form): number[] {
  if (left.head !== right.head || left.args.length !== right.args.length) return [];
  return left.args.flatMap((arg, i) => (arg.id !== right.args[i].id ? i : []));
}

export class Congruence {
  constructor(
    private readonly means: Means,
    private readonly prover: Prover,
    private readonly rewriter: Rewriter,
  ) {}

  /** `cong f ?`, for each `f` that the two sides have in common, the largest first. */
  congruences(target: Target): Move[] {
    const { prover, rewriter } = this;
    const { forms, library } = this.means;
    const { context } = target.situation;
    const form = prover.formOf(target);
    const former = rewriter.equalityOf(form);
    if (!former) return [];
    const moves: Move[] = [];
    const [whole] = form.args.slice(-2);
    for (let [left, right] = form.args.slice(-2), path: number[] = []; ;) {
      const positions = differences(left, right);
      const isFree = positions.length > 0 && positions.every((at) => rewriter.canReplace(left, at));
      const cong = isFree && library.tool("cong", former);
      if (!cong) return moves;
      const parts = positions.flatMap((at) => {
        const type = this.equationOf(target, cong, left.args[at], right.args[at]);
        const inner = type && forms.of(context, type);
        return inner && !inner.isOpen ? prover.target(target, inner, type) : [];
      });
      const paths = positions.map((at) => [...path, at]);
      const others = positions.map((at) => right.args[at]);
      if (parts.length === positions.length)
        moves.unshift(
          via(prover, parts, 0, (proofs) =>
            this.joined(target, former, whole, paths, others, proofs),
          ),
        );
      if (positions.length > 1) return moves;
      [left, right, path] = [left.args[positions[0]], others[0], paths[0]];
    }
  }

  /** `proofs` equate the parts of `whole` at `paths` with `others`. Null if a tool is missing. */
  private joined(
    target: Target,
    former: Global,
    whole: Form,
    paths: readonly (readonly number[])[],
    others: readonly Form[],
    proofs: readonly Proof[],
  ): Proof | null {
    const { library, forms } = this.means;
    const { context } = target.situation;
    const cong2 = paths.length === 2 && library.tool("cong₂", former);
    if (cong2) return cong2.applied(this.rewriter.around(context, whole, ...paths), ...proofs);
    const first = library
      .tool("cong", former)
      ?.applied(this.rewriter.around(context, whole, paths[0]), proofs[0]);
    if (!first || paths.length === 1) return first ?? null;
    // It is not evaluated, so that the other paths still lead to their parts.
    const put = (form: Form, [at, ...path]: readonly (number | undefined)[]): Form =>
      at === undefined
        ? others[0]
        : forms.unevaluated(form, form.args.with(at, put(form.args[at], path)));
    const rest = this.joined(
      target,
      former,
      put(whole, paths[0]),
      paths.slice(1),
      others.slice(1),
      proofs.slice(1),
    );
    return rest && (library.tool("trans", former)?.applied(first, rest) ?? null);
  }

  /** Goes on with `a ≡ b` in the place of each hypothesis `c a ≡ c b`, for a constructor `c`. */
  injections(target: Target): Move[] {
    const { library, clock } = this.means;
    const { situation, usage, type, freedom } = target;
    if (library.banned.has("injection")) return [];
    const after = situation.hypotheses.map(
      (lemma) => clock.step(() => this.injected(target, lemma)) ?? [],
    );
    if (after.every((parts) => parts.length === 0)) return [];
    const hypotheses = after.flatMap((parts, i) =>
      parts.length > 0 ? parts : situation.hypotheses[i],
    );
    // A later split would take away a variable that the derivations mention.
    const inner = new Target(
      situation.extended([], { hypotheses }),
      usage,
      type,
      withoutSplits(freedom),
    );
    return [via(this.prover, [inner], 1, ([proof]) => proof)];
  }

  private injected(target: Target, lemma: Lemma): Lemma[] {
    const { prover, rewriter } = this;
    const { machine, forms, library } = this.means;
    const { context } = target.situation;
    const { source } = lemma;
    const equation = machine.whnf(lemma.typed().type);
    if (source.kind !== "variable" || source.variable.solution || equation.tag !== "call")
      return [];
    const form = forms.of(context, equation);
    const former = rewriter.equalityOf(form);
    const [left, right] = form.args.slice(-2);
    if (!former || form.isOpen || left.kind !== "con" || left.head !== right.head) return [];
    const cong = library.tool("cong", former);
    const inductive = asInductive(
      machine,
      new SpineTyper(machine, equation).domainAt(equation.args.length - 2),
    );
    const con = inductive?.constructors.find((each) => each === left.head);
    if (!cong || !inductive || !con) return [];
    const signature = constructorType(machine, con, inductive.type);

    return differences(left, right).flatMap((at): Lemma[] => {
      const earlier = left.args.slice(0, at).map(({ value }) => value);
      const rest = machine.whnf(instantiate(machine, signature, earlier));
      if (rest.tag !== "pi" || !rewriter.canReplace(left, at)) return [];
      const type = this.equationOf(target, cong, left.args[at], right.args[at], rest.domain);
      if (!type) return [];
      const derivation =
        prover.proveDirectly(prover.target(target, forms.of(context, type), type)) ??
        cong.applied(
          this.selector(target, inductive, con, at, {
            value: left.args[at].value,
            type: rest.domain,
          }),
          lemma.derivation ?? variableProof(source.variable),
        );
      return [{ ...lemma, derivation, typed: () => ({ value: UNKNOWN, type }) }];
    });
  }

  /** A pattern lambda that gives one argument of `con`, and for other constructors `any` of its type. */
  private selector(
    { situation }: Target,
    inductive: Inductive,
    con: Global,
    position: number,
    any: TypedValue,
  ): Proof {
    const {
      machine,
      applier: { conversion },
    } = this.means;
    const variable = new Variable(binder("_", VISIBLE), inductive.type);
    const { variables: args } = openPis(machine, constructorType(machine, con, inductive.type));
    const outcomes = trySplits(
      new PatternProblem(conversion, situation.context),
      variable,
      inductive,
    );
    const isTotal = outcomes.filter((each) => each === "unified" || each === "stuck").length === 1;
    const otherwise: Proof = conversion.convertible(any.type, inductive.type, ANY_SORT)
      ? variableProof(variable)
      : { kind: "value", value: any.value };
    const branches = [{ con, args, body: variableProof(args[position]) }];
    const body: Proof = {
      kind: "split",
      variable,
      branches,
      otherwise: isTotal ? undefined : otherwise,
    };
    return { kind: "lambda", parameters: [variable], body };
  }

  /** The type `left ≡ right`, which the premise of `cong` becomes. `sides` is their type, if known. */
  private equationOf(
    target: Target,
    cong: Tool,
    left: Form,
    right: Form,
    sides?: Value,
  ): Value | null {
    const { rewriter } = this;
    const { applier, machine, library } = this.means;
    return machine.trail.speculate(() => {
      const since = applier.mark;
      const use = library.index.useOf(cong.lemma);
      const type = applier.instantiate(use, target, false)?.obligations.at(-1)?.type;
      const fits =
        type &&
        rewriter.matchSide(type, 0, left, since, sides) &&
        rewriter.matchSide(type, 1, right, since);
      return fits ? snapshot(machine, target.situation.context, type) : null;
    });
  }
}
