// Proves an equation by rewriting both its sides until they meet, the smallest terms first.
import type { Global } from "../../../core/syntax/model.ts";
import type { Form } from "../facts/forms.ts";
import type { Library } from "../facts/library.ts";
import type { Proof } from "../facts/proof.ts";
import type { Means, Position } from "./applier.ts";
import type { Rewriter, Rewriting } from "./rewriting.ts";

/** What a step counts for, against one part of a term. */
const STEP_WEIGHT = 2;

interface Link {
  readonly form: Form;
  readonly weight: number;
  readonly steps: number;
  readonly before: { readonly link: Link; readonly rewriting: Rewriting } | null;
}

/** The terms that one side has been rewritten to. */
class Frontier {
  readonly reached = new Map<Form, Link>();
  /** Those that are still to be rewritten, by weight. */
  private readonly waiting: Link[][] = [];

  constructor(
    start: Form,
    private readonly measure = ({ size }: Form) => size,
  ) {
    this.add(start, null);
  }

  add(form: Form, before: Link["before"]): Link {
    const steps = before ? before.link.steps + 1 : 0;
    const link = { form, steps, before, weight: this.measure(form) + STEP_WEIGHT * steps };
    this.reached.set(form, link);
    (this.waiting[link.weight] ??= []).push(link);
    return link;
  }

  take(): Link | undefined {
    return this.waiting.find((links: Link[] | undefined) => links?.length)?.shift();
  }
}

/** The size of the parts in which two terms differ. */
function distance(left: Form, right: Form): number {
  if (left === right) return 0;
  const whole = left.size + right.size;
  if (left.head !== right.head || left.args.length !== right.args.length) return whole;
  return left.args.reduce((sum, arg, i) => sum + distance(arg, right.args[i]), 0);
}

/** One step of a chain. It rewrites `form`, and is read backwards if it is `flipped`. */
interface Step {
  readonly form: Form;
  readonly rewriting: Rewriting;
  readonly flipped: boolean;
}

function stepsTo({ before }: Link, flipped: boolean): Step[] {
  if (!before) return [];
  const { link, rewriting } = before;
  return [...stepsTo(link, flipped), { form: link.form, rewriting, flipped }];
}

/** It can be taken up again, to go on for longer. */
export class Chain {
  private readonly sides: readonly [Frontier, Frontier];
  private expansions = 0;

  constructor(
    private readonly rewriter: Rewriter,
    private readonly library: Library,
    private readonly at: Position,
    private readonly former: Global,
    equation: Form,
  ) {
    const [left, right] = equation.args.slice(-2);
    this.sides = [new Frontier(left), new Frontier(right)];
  }

  /** The shortest chain among those found once `limit` terms in all have been rewritten. */
  extend(limit: number): Proof | null {
    while (this.expansions < limit) {
      const side = this.expansions++ % 2;
      const [own, other] = [this.sides[side], this.sides[1 - side]];
      const link = own.take();
      if (!link) continue;
      const chains: Step[][] = [];
      for (const rewriting of this.rewriter.rewritings(this.at, link.form)) {
        if (rewriting.equation.former !== this.former || own.reached.has(rewriting.result))
          continue;
        const next = own.add(rewriting.result, { link, rewriting });
        const met = other.reached.get(rewriting.result);
        const [left, right] = side === 0 ? [next, met] : [met, next];
        if (left && right)
          chains.push([...stepsTo(left, false), ...stepsTo(right, true).reverse()]);
      }
      for (const steps of chains.sort((one, other) => one.length - other.length)) {
        const proof = this.joined(steps);
        if (proof) return proof;
      }
    }
    return null;
  }

  /** Null if a tool is missing. */
  private joined([{ form, rewriting, flipped }, ...rest]: readonly Step[]): Proof | null {
    const { library, former } = this;
    const { equation, path } = rewriting;
    let proof: Proof | undefined = equation.proof;
    if (equation.isReversed !== flipped) proof = library.tool("sym", former)?.applied(proof);
    if (proof && path.length > 0) {
      const around = this.rewriter.around(this.at.situation.context, form, path);
      proof = library.tool("cong", former)?.applied(around, proof);
    }
    if (!proof || rest.length === 0) return proof ?? null;
    const after = this.joined(rest);
    return after && (library.tool("trans", former)?.applied(proof, after) ?? null);
  }
}

/**
 * The same for a scope without `cong`, `sym` or `trans`: the whole equation is rewritten, each time at
 * all occurrences, as `rewrite` does. The equations go left to right unless there is a `sym`.
 */
export class RewriteChain {
  private readonly frontier: Frontier;
  private expansions = 0;

  constructor(
    private readonly means: Means,
    private readonly rewriter: Rewriter,
    private readonly at: Position,
    private readonly former: Global,
    equation: Form,
  ) {
    this.frontier = new Frontier(equation, ({ args }) =>
      distance(args[args.length - 2], args[args.length - 1]),
    );
  }

  /** The equations to rewrite by, and the trivial equation that is left. */
  extend(limit: number): { equations: Proof[]; rest: Form } | null {
    const { frontier, former, at } = this;
    const { forms, library } = this.means;
    const sym = library.tool("sym", former);
    for (let link; this.expansions < limit && (link = frontier.take()); this.expansions++) {
      for (const rewriting of this.rewriter.rewritings(at, link.form)) {
        const { from, to, isReversed } = rewriting.equation;
        if (rewriting.equation.former !== former || (isReversed && !sym)) continue;
        const rest = forms.replaced(at.situation.context, link.form, from, to);
        if (frontier.reached.has(rest)) continue;
        const next = frontier.add(rest, { link, rewriting });
        if (rest.args.at(-1) !== rest.args.at(-2)) continue;
        const equations = stepsTo(next, false).map(({ rewriting: { equation } }) =>
          sym && equation.isReversed ? sym.applied(equation.proof) : equation.proof,
        );
        return { equations, rest };
      }
    }
    return null;
  }
}
