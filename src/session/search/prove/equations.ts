// The moves that use equations: chains of them, and rewriting the goal.
import type { Global } from "../../../core/syntax/model.ts";
import type { Proof } from "../facts/proof.ts";
import type { Means } from "./applier.ts";
import type { Cases } from "./cases.ts";
import { Chain, RewriteChain } from "./chain.ts";
import type { Rewriter, Rewriting } from "./rewriting.ts";
import { type Move, type Prover, Target, via, withoutSplits } from "./target.ts";

/** How many terms a chain may rewrite: two for its cost, and then this factor more for each unit. */
const CHAIN_GROWTH = 2;
const LONGEST_CHAIN_SEARCH = 4000;

/** How many ways of rewriting a goal are followed up, those that make it smallest. */
const MOST_REWRITINGS = 6;

export class Equations {
  constructor(
    private readonly means: Means,
    private readonly prover: Prover,
    private readonly rewriter: Rewriter,
    private readonly cases: Cases,
  ) {}

  chains(target: Target): Move[] {
    const form = this.prover.formOf(target);
    const former = this.rewriter.equalityOf(form);
    if (!former) return [];
    const move = (extend: (limit: number) => Proof | null): Move => ({
      cost: 2,
      effort: { budget: 0, steps: 0 },
      run(budget, found) {
        const proof = extend(Math.min(2 * CHAIN_GROWTH ** budget, LONGEST_CHAIN_SEARCH));
        return !!proof && found(proof);
      },
    });
    const chain = new Chain(this.rewriter, this.means.library, target, former, form);
    const rewrites = new RewriteChain(this.means, this.rewriter, target, former, form);
    const byRewriting = (limit: number) => {
      const found =
        this.canRewrite(target, former) && !this.hasTools(former) ? rewrites.extend(limit) : null;
      const refl =
        found && this.prover.prove(this.prover.target(target, found.rest, found.rest.value), 1);
      return (
        refl &&
        found.equations.reduceRight(
          (body: Proof, equation) => ({ kind: "rewrite", equation, body }),
          refl,
        )
      );
    };
    return [move((limit) => chain.extend(limit)), move(byRewriting)];
  }

  /** With these a chain does all that rewriting could. */
  private hasTools(former: Global): boolean {
    return (["cong", "sym", "trans"] as const).every((kind) =>
      this.means.library.tool(kind, former),
    );
  }

  private canRewrite({ freedom }: Target, former: Global): boolean {
    const { machine, library } = this.means;
    return (
      freedom.takesWith &&
      former === machine.builtins.get("EQUALITY") &&
      !library.banned.has("rewrite")
    );
  }

  /** For a goal that is no equation: `rewrite e` where a clause allows it, and `subst P e ?` elsewhere. */
  substitutions(target: Target): Move[] {
    const form = this.prover.formOf(target);
    if (this.rewriter.equalityOf(form)) return [];
    const gain = ({ result, equation }: Rewriting) =>
      form.size - result.size + (equation.isLocal ? 3 : 0);
    return this.rewriter
      .rewritings(target, form)
      .filter((each) => gain(each) >= 0)
      .sort((one, other) => gain(other) - gain(one))
      .flatMap(
        (each) =>
          this.means.clock.step(
            () => this.rewriting(target, each) ?? this.substituting(target, each),
          ) ?? [],
      )
      .slice(0, MOST_REWRITINGS);
  }

  private rewriting(target: Target, { equation }: Rewriting): Move | null {
    const { former, from, to, isReversed } = equation;
    if (!this.canRewrite(target, former)) return null;
    const proof = this.turned(former, equation.proof, isReversed);
    if (!proof) return null;
    const { situation, usage } = target;
    const { value } = this.means.forms.replaced(
      situation.context,
      this.prover.formOf(target),
      from,
      to,
    );
    const after = this.cases.abstracting(situation, from, to);
    const inner = new Target(after, usage, value, withoutSplits(target.freedom));
    return via(this.prover, [inner], 2, ([body]) => ({ kind: "rewrite", equation: proof, body }));
  }

  private substituting(target: Target, { equation, path, result }: Rewriting): Move | null {
    const subst = this.means.library.tool("subst", equation.former);
    const proof = subst && this.turned(equation.former, equation.proof, !equation.isReversed);
    if (!proof) return null;
    const around = this.rewriter.around(target.situation.context, this.prover.formOf(target), path);
    const inner = this.prover.target(target, result, result.value);
    return via(this.prover, [inner], 3, ([body]) => subst.applied(around, proof, body));
  }

  private turned(former: Global, proof: Proof, isTurned: boolean): Proof | undefined {
    return isTurned ? this.means.library.tool("sym", former)?.applied(proof) : proof;
  }
}
