// The moves that split a variable, or a term that a `with` names.
import { freeVariables } from "../../../core/analysis/free-variables.ts";
import type { Machine } from "../../../core/eval/machine.ts";
import { constructorType, isNeutral, openPis, typeOfNeutral } from "../../../core/eval/typing.ts";
import { Global, type Pattern, type Value, Variable } from "../../../core/syntax/model.ts";
import { binder } from "../../../core/syntax/terms.ts";
import { PatternProblem } from "../../../patterns/pattern-problem.ts";
import { modalFault } from "../../../patterns/split-rules.ts";
import {
  asInductive,
  type Inductive,
  isEmpty,
  isIndexed,
  splitVariable,
} from "../../../patterns/split.ts";
import { VISIBLE } from "../../../syntax/arg-info.ts";
import { canRebuild, type Form } from "../facts/forms.ts";
import type { Lemma } from "../facts/lemmas.ts";
import type { Branch, Proof } from "../facts/proof.ts";
import { formerOf, type Situation } from "../facts/situation.ts";
import type { Means } from "./applier.ts";
import { type Freedom, type Move, type Prover, Target, via } from "./target.ts";

interface Case extends Omit<Branch, "body"> {
  /** What matching has solved, to be set again whenever the case is entered. */
  readonly solutions: readonly (readonly [Variable, Value])[];
  readonly target: Target;
}

/** The terms that keep a function in `form` from computing. Each is under no binder. */
function blockers(machine: Machine, form: Form, found: Set<Form>): Set<Form> {
  const match = (pattern: Pattern, arg: Form | undefined): void => {
    if (pattern.tag !== "con" || !arg) return;
    if (arg.kind === "con") {
      if (arg.head === pattern.global) pattern.args.forEach((each, i) => match(each, arg.args[i]));
      return;
    }
    let whole = arg;
    while (whole.kind === "projection" && whole.args.length === 1) [whole] = whole.args;
    found.add(whole);
  };
  if (form.kind === "stuck" && form.head instanceof Global) {
    for (const { patterns } of machine.clausesOf(form.head))
      patterns.forEach((pattern, i) => match(pattern, form.args[i]));
  }
  for (const arg of form.args) blockers(machine, arg, found);
  return found;
}

/** By its declaration, so that `A ⊎ (B ⊎ C)` is not. */
export function isRecursive(
  machine: Machine,
  { type: { global }, constructors }: Inductive,
): boolean {
  const isOwn = ({ type }: Variable) => formerOf(machine, type) === global;
  return constructors.some(({ type }) => openPis(machine, type).variables.some(isOwn));
}

const freedomInWith = (variable: Variable): Freedom => ({
  variables: new Map([[variable, 0]]),
  takesArguments: false,
  takesWith: true,
  isInWith: true,
});

export class Cases {
  constructor(
    private readonly means: Means,
    private readonly prover: Prover,
  ) {}

  /** An absurd pattern, if the type of some variable is empty. */
  absurd({ freedom, situation }: Target): Move[] {
    const problem = () => new PatternProblem(this.means.applier.conversion, situation.context);
    const empty = [...freedom.variables.keys()].filter(
      (each) => !each.solution && isEmpty(problem(), each),
    );
    const variable = empty.find(({ binder }) => binder.info.hiding === "visible") ?? empty.at(0);
    return variable ? [{ cost: 1, run: (_, found) => found({ kind: "absurd", variable }) }] : [];
  }

  /** A variable comes the cheaper the more it stands in the way. */
  splits(target: Target): Move[] {
    const { machine, forms } = this.means;
    const { situation, freedom } = target;
    if (freedom.variables.size === 0) return [];
    const types = situation.hypotheses.map((lemma) => lemma.typed().type);
    const stuckIn = (all: readonly Form[]) =>
      new Set(
        all.flatMap((form) => [...blockers(machine, form, new Set())].map(({ head }) => head)),
      );
    const inGoal = stuckIn([this.prover.formOf(target)]);
    const inHypotheses = stuckIn(
      types.flatMap((type) => this.means.clock.step(() => forms.of(situation.context, type)) ?? []),
    );
    const mentioned = new Set(
      [target.type, ...types].flatMap((type) => [...freeVariables(machine, type)]),
    );

    const inType = freeVariables(machine, target.type);

    const ranked = [...freedom.variables].flatMap(([variable, depth]) => {
      const inductive = variable.solution ? null : asInductive(machine, variable.type);
      const cases =
        inductive && this.means.clock.step(() => this.casesOf(target, variable, inductive, depth));
      if (!cases) return [];
      const recurs = isRecursive(this.means.machine, inductive);
      const isEvidence = !mentioned.has(variable) && (!recurs || isIndexed(inductive));
      const blocks = inGoal.has(variable);
      // Of those that cost the same, one that blocks the goal goes first.
      const rank = blocks ? 0 : isEvidence ? 1 : inHypotheses.has(variable) ? 2 : 3;
      let cost = rank < 3 || inType.has(variable) ? 2 : 3;
      if (freedom.isInWith && depth === 0) cost = 0;
      else if (cases.length === 1 || (blocks && !recurs)) cost = 1;
      else if (recurs) cost += depth;
      const run: Move["run"] = (budget, found) => this.run(variable, cases, budget, found);
      return { rank, cost, run };
    });
    return ranked.sort((one, other) => one.rank - other.rank);
  }

  /** `with t`, for each `t` that a function in the goal is stuck on. */
  scrutinies(target: Target): Move[] {
    const { machine } = this.means;
    const { situation, usage } = target;
    const form = this.prover.formOf(target);
    return [...blockers(machine, form, new Set())].flatMap((part) => {
      const value = machine.force(part.value);
      if (!isNeutral(value) || value.args.length === 0 || form.isOpen) return [];
      const variable = new Variable(binder("w", VISIBLE), typeOfNeutral(machine, value));
      const inductive = asInductive(machine, variable.type);
      if (!inductive || isRecursive(this.means.machine, inductive)) return [];
      const inner = situation.extended([variable]);
      const by = this.means.forms.of(inner.context, variable.value);
      const goal = this.means.forms.replaced(inner.context, form, part, by);
      if (goal === form) return [];
      const freedom = freedomInWith(variable);
      const body = new Target(this.abstracting(inner, part, by), usage, goal.value, freedom);
      return this.withMove({ kind: "value", value: part.value }, variable, body, 1);
    });
  }

  /** `with proof`, which has the type `type`. */
  eliminating(target: Target, proof: Proof, type: Value, cost: number): Move {
    const variable = new Variable(binder("w", VISIBLE), type);
    const freedom = freedomInWith(variable);
    const body = new Target(
      target.situation.extended([variable]),
      target.usage,
      target.type,
      freedom,
    );
    return this.withMove(proof, variable, body, cost);
  }

  /** The situation after `with` or `rewrite` has put `by` for `part` in the types of the variables. */
  abstracting(situation: Situation, part: Form, by: Form): Situation {
    const { forms } = this.means;
    const { context } = situation;
    const hypotheses = situation.hypotheses.map((lemma): Lemma => {
      const { value, type } = lemma.typed();
      const form =
        lemma.source.kind === "variable" && this.means.clock.step(() => forms.of(context, type));
      const after =
        form && !form.isOpen && canRebuild(form) && forms.replaced(context, form, part, by);
      return after && after !== form
        ? { ...lemma, typed: () => ({ value, type: after.value }) }
        : lemma;
    });
    return situation.extended([], { hypotheses });
  }

  private withMove(scrutinee: Proof, variable: Variable, target: Target, cost: number): Move {
    return via(this.prover, [target], cost, ([body]) => ({
      kind: "with",
      scrutinee,
      variable,
      body,
    }));
  }

  /** The fields of a record with eta can be had by projection, unless they are to be split in turn. */
  private isWorthMatching(inductive: Inductive): boolean {
    const { definition } = inductive.type.global;
    if (definition.kind !== "record") return true;
    if (!definition.matchable || definition.coinductive) return false;
    const { machine } = this.means;
    const own = constructorType(machine, inductive.constructors[0], inductive.type);
    return openPis(machine, own).variables.some(({ type }) => asInductive(machine, type));
  }

  /** Null if the variable cannot be split, or has no case. */
  private casesOf(
    target: Target,
    variable: Variable,
    inductive: Inductive,
    depth: number,
  ): Case[] | null {
    const { situation, usage, type, freedom } = target;
    const { context } = situation;
    const newProblem = () => new PatternProblem(this.means.applier.conversion, context);
    if (!this.isWorthMatching(inductive) || modalFault(newProblem(), usage, variable, inductive))
      return null;
    const unsolved = context.variables().filter(({ solution }) => !solution);
    const recurs = isRecursive(this.means.machine, inductive);
    const cases: Case[] = [];
    for (const con of inductive.constructors) {
      const outcome = this.means.machine.trail.speculate(() => {
        const problem = newProblem();
        // Of two variables that are equated, the one that would have to be brought into scope goes.
        const rank = (each: Variable) =>
          problem.willingness.set(each, Number(each.binder.info.hiding !== "visible"));
        let args: readonly Variable[] = [];
        unsolved.forEach(rank);
        const { outcome } = splitVariable(problem, variable, inductive.type, con, (own) =>
          (args = own).forEach(rank),
        );
        if (outcome !== "unified") return outcome;
        const solutions = [...unsolved, ...args].flatMap((each) =>
          each.solution ? [[each, each.solution] as const] : [],
        );
        const recursion = situation.recursion?.matched(variable, args, recurs) ?? null;
        const inner = recurs || freedom.isInWith ? depth + 1 : depth;
        const variables = new Map([
          ...freedom.variables,
          ...args.map((arg) => [arg, inner] as const),
        ]);
        const after = situation.extended(args, { recursion });
        this.means.clock.remember(after.hypotheses.length);
        cases.push({
          con,
          args,
          solutions,
          target: new Target(after, usage, type, { ...freedom, variables }),
        });
        return outcome;
      });
      if (outcome === "stuck") return null;
    }
    return cases.length > 0 ? cases : null;
  }

  private run(
    variable: Variable,
    cases: readonly Case[],
    budget: number,
    found: (proof: Proof) => boolean,
  ): boolean {
    const { machine } = this.means;
    const branches: Branch[] = [];
    for (const { con, args, solutions, target } of cases) {
      const body =
        target.proof ??
        machine.trail.speculate(() => {
          for (const [each, value] of solutions) machine.assignVariable(each, value);
          return this.prover.prove(target, budget);
        });
      if (!body) return false;
      const constants = new Map(
        solutions.flatMap(([each, value]) =>
          each !== variable && value.tag === "con" && value.args.length === 0
            ? [[each, value.global] as const]
            : [],
        ),
      );
      branches.push({ con, args, constants, body });
    }
    return found({ kind: "split", variable, branches });
  }
}
