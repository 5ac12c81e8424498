// The moves that use equations: chains of them, congruence, and rewriting the goal.
import type { Global, Value } from "../../../core/syntax/model.ts";
import type { Clock } from "../facts/clock.ts";
import { type Form, type Forms, snapshot } from "../facts/forms.ts";
import type { Library } from "../facts/library.ts";
import type { Proof } from "../facts/proof.ts";
import type { Tool } from "../facts/tools.ts";
import type { Applier } from "./applier.ts";
import type { Cases } from "./cases.ts";
import { Chain } from "./chain.ts";
import type { Rewriter, Rewriting } from "./rewriting.ts";
import { type Move, NO_FREEDOM, type Prover, Target } from "./target.ts";

/** How many terms a chain may rewrite: two for its cost, and then this factor more for each unit. */
const CHAIN_GROWTH = 3;
const LONGEST_CHAIN_SEARCH = 4000;

/** How many ways of rewriting a goal are followed up, those that make it smallest. */
const MOST_REWRITINGS = 6;

export class Equations {
  constructor(
    private readonly prover: Prover,
    private readonly applier: Applier,
    private readonly rewriter: Rewriter,
    private readonly cases: Cases,
    private readonly forms: Forms,
    private readonly library: Library,
    private readonly clock: Clock,
  ) {}

  chains(target: Target): Move[] {
    const form = this.prover.formOf(target);
    const former = this.rewriter.equalityOf(form);
    if (!former) return [];
    const chain = new Chain(this.rewriter, this.library, target, former, form);
    const run: Move["run"] = (budget, found) => {
      const proof = chain.extend(Math.min(2 * CHAIN_GROWTH ** budget, LONGEST_CHAIN_SEARCH));
      return !!proof && found(proof);
    };
    return [{ cost: 2, run }];
  }

  /** `cong f ?`, for each `f` that the two sides have in common, the largest first. */
  congruences(target: Target): Move[] {
    const { prover, rewriter } = this;
    const form = prover.formOf(target);
    const former = rewriter.equalityOf(form);
    if (!former) return [];
    const moves: Move[] = [];
    const [whole] = form.args.slice(-2);
    for (let [left, right] = form.args.slice(-2), path: number[] = []; left.head === right.head;) {
      const { args, infos } = right;
      const differing = left.args.flatMap((arg, i) =>
        arg.id !== args.at(i)?.id && infos[i] ? i : [],
      );
      const [at] = differing;
      const cong =
        differing.length === 1 &&
        rewriter.canReplace(left, at) &&
        this.library.tool("cong", former);
      if (!cong) break;
      [left, right, path] = [left.args[at], args[at], [...path, at]];
      const type = this.equationOf(target, cong, left, right);
      const inner = type && this.forms.of(target.situation.context, type);
      if (!inner || inner.isOpen) continue;
      const around = rewriter.around(target.situation.context, whole, path);
      moves.unshift(
        this.via(prover.target(target, inner, type), 1, (proof) => cong.applied(around, proof)),
      );
    }
    return moves;
  }

  /** The type `left ≡ right`, which the premise of `cong` becomes. */
  private equationOf(target: Target, cong: Tool, left: Form, right: Form): Value | null {
    const { applier, rewriter } = this;
    const { machine } = applier;
    return machine.trail.speculate(() => {
      const since = applier.mark;
      const use = this.library.index.useOf(cong.lemma);
      const type = applier.instantiate(use, target, false)?.obligations.at(-1)?.type;
      const fits =
        type &&
        rewriter.matchSide(type, 0, left, since) &&
        rewriter.matchSide(type, 1, right, since);
      return fits ? snapshot(machine, target.situation.context, type) : null;
    });
  }

  /** `rewrite e` where a clause allows it, and `subst P e ?` elsewhere. */
  substitutions(target: Target): Move[] {
    const form = this.prover.formOf(target);
    const former = this.rewriter.equalityOf(form);
    // With these a chain does all that rewriting could.
    const tools = ["cong", "sym", "trans"] as const;
    if (former && tools.every((kind) => this.library.tool(kind, former))) return [];
    const gain = ({ result, equation }: Rewriting) =>
      form.size - result.size + (equation.isLocal ? 3 : 0);
    return this.rewriter
      .rewritings(target, form)
      .filter((each) => gain(each) >= 0)
      .sort((one, other) => gain(other) - gain(one))
      .flatMap(
        (each) =>
          this.clock.step(() => this.rewriting(target, each) ?? this.substituting(target, each)) ??
          [],
      )
      .slice(0, MOST_REWRITINGS);
  }

  private rewriting(target: Target, { equation }: Rewriting): Move | null {
    const { former, from, to, isReversed } = equation;
    const isBuiltin = former === this.applier.machine.builtins.get("EQUALITY");
    if (!target.freedom.takesWith || !isBuiltin || this.library.banned.has("rewrite")) return null;
    const proof = this.turned(former, equation.proof, isReversed);
    if (!proof) return null;
    const { situation, usage } = target;
    const { value } = this.forms.replaced(situation.context, this.prover.formOf(target), from, to);
    const after = this.cases.abstracting(situation, from, to);
    const inner = new Target(after, usage, value, { ...NO_FREEDOM, takesWith: true });
    return this.via(inner, 2, (body) => ({ kind: "rewrite", equation: proof, body }));
  }

  private substituting(target: Target, { equation, path, result }: Rewriting): Move | null {
    const subst = this.library.tool("subst", equation.former);
    const proof = subst && this.turned(equation.former, equation.proof, !equation.isReversed);
    if (!proof) return null;
    const around = this.rewriter.around(target.situation.context, this.prover.formOf(target), path);
    const inner = this.prover.target(target, result, result.value);
    return this.via(inner, 3, (body) => subst.applied(around, proof, body));
  }

  private turned(former: Global, proof: Proof, isTurned: boolean): Proof | undefined {
    return isTurned ? this.library.tool("sym", former)?.applied(proof) : proof;
  }

  private via(inner: Target, cost: number, wrap: (proof: Proof) => Proof): Move {
    const run: Move["run"] = (budget, found) => {
      const proof = this.prover.prove(inner, budget);
      return !!proof && found(wrap(proof));
    };
    return { cost, run };
  }
}
