// Chooses values for size metas: the least that their lower bounds allow, else the greatest below
// their upper bounds, else `∞`. It only guesses. Each constraint wakes and checks the guess.
import { applySpine, delay, evaluate } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import type { Flex, Meta, Term } from "../../core/syntax/model.ts";
import { atCompileTime } from "../../core/syntax/usage.ts";
import { valuesOf } from "../../core/syntax/values.ts";
import { assign } from "../metas/assign.ts";
import type { Comparer } from "../metas/comparer.ts";
import { openMeta, solveOpened } from "../metas/expand.ts";
import type { Constraint, Store } from "../metas/store.ts";
import { knownAtMost, sameAtom } from "./sizes.ts";
import { asSizeType, boundOf, INFINITE, shifted, type Size, sizesOf, sizeValue } from "./views.ts";

interface Inequality {
  readonly small: Size;
  readonly large: Size;
  readonly constraint: Constraint;
}

class SizeSolver {
  private readonly machine: Machine;

  constructor(
    private readonly comparer: Comparer<Store>,
    private readonly mayChoose: (meta: Meta) => boolean,
  ) {
    this.machine = comparer.machine;
  }

  private unknown({ atom }: Size): Flex | null {
    if (atom?.tag !== "flex" || atom.meta.kind !== "plain") return null;
    return this.comparer.store.assignable(atom.meta) && this.mayChoose(atom.meta) ? atom : null;
  }

  private isKnown({ atom }: Size): boolean {
    return atom === null || this.machine.blockerOf(atom) === null;
  }

  private inequalities(): Inequality[] {
    return this.comparer.store.openConstraints().flatMap((constraint) => {
      const { subject } = constraint;
      if (subject.kind !== "size") return [];
      const [large, ...others] = sizesOf(this.machine, subject.right);
      if (others.length > 0) return [];
      return sizesOf(this.machine, subject.left).map((small) => ({ small, large, constraint }));
    });
  }

  /** The solution that makes `flex` equal to `size`, if the meta can mention that size. */
  private solutionFor(flex: Flex, size: Size): Term | null {
    const { comparer, machine } = this;
    const value = sizeValue(machine, [size]);
    if (value.tag === "unknown") return null;
    return machine.trail.speculate(() => {
      // No size is needed at run time, so an erased one may be guessed anywhere.
      const { context, type, usage, span } = flex.meta;
      const twin = comparer.store.newMeta("plain", context, type, atCompileTime(usage), span);
      const applied = applySpine(evaluate(flex.env, twin.term), flex.args, flex.infos);
      const solved = applied.tag === "flex" && assign(comparer, applied, value) === "solved";
      return solved ? twin.solution : null;
    });
  }

  private sizeUnder(flex: Flex, solution: Term): Size {
    const value = applySpine(delay(flex.env, solution), flex.args, flex.infos);
    return sizesOf(this.machine, value)[0];
  }

  /** The size and ever larger ones, by the bounds in the types of variables, up to `∞`. */
  private upwardsFrom(size: Size): Size[] {
    if (size.atom === null) return [size];
    const bounds = boundOf(this.machine, size.atom);
    const next = bounds?.length === 1 && this.isKnown(bounds[0]) ? bounds[0] : INFINITE;
    return [atLeastZero(size), ...this.upwardsFrom(shifted(next, size.offset - 1))];
  }

  /**
   * Fails if two lower bounds of a meta have no size but `∞` above them both, and no bound asks for
   * `∞`. That guess would silently give up what the sizes were written to track.
   */
  private requireJoins(inequalities: readonly Inequality[], guessed: (size: Size) => Size | null) {
    const { comparer, machine } = this;
    const lowerBounds = new Map<Meta, Inequality[]>();
    for (const each of inequalities) {
      const [meta, small] = [this.unknown(each.large)?.meta, guessed(each.small)];
      if (meta && small)
        lowerBounds.set(meta, [...(lowerBounds.get(meta) ?? []), { ...each, small }]);
    }
    for (const [first, ...others] of lowerBounds.values()) {
      if ([first, ...others].some(({ small }) => small.atom === null)) continue;
      const above = this.upwardsFrom(first.small);
      const isShared = ({ atom }: Size) =>
        atom !== null && above.some((each) => sameAtom(comparer, each.atom, atom));
      const apart = others.find(({ small }) => !this.upwardsFrom(small).some(isShared));
      if (!apart) continue;
      const [left, right] = [apart, first].map(({ small }) => sizeValue(machine, [small]));
      comparer.store.abandon(0);
      apart.constraint.site.fail({
        code: "CannotSolveSizeConstraints",
        left,
        right,
        ordered: true,
      });
    }
  }

  /** Raises each meta until its lower bounds hold. A cycle that keeps raising it ends in `∞`. */
  solveFromBelow(): boolean {
    const { comparer } = this;
    const inequalities = this.inequalities();

    const guesses = new Map<Meta, Term>();
    const guessed = (size: Size): Size | null => {
      const flex = this.unknown(size);
      if (!flex) return this.isKnown(size) ? size : null;
      const guess = guesses.get(flex.meta);
      return guess ? shifted(this.sizeUnder(flex, guess), size.offset) : null;
    };
    const patience = 2 * inequalities.length + 2;
    for (let round = 0, raised = true; raised && round < 2 * patience; round++) {
      raised = false;
      for (const { small, large } of inequalities) {
        const flex = this.unknown(large);
        const lower = flex && guessed(small);
        if (!flex || !lower) continue;
        const wanted = shifted(lower, -large.offset);
        const current = guessed({ atom: flex, offset: 0 });
        if (current && knownAtMost(comparer, wanted, current)) continue;
        const bounds = current ? [wanted, current] : [wanted];
        const candidates =
          round < patience ? bounds.flatMap((each) => this.upwardsFrom(each)) : [INFINITE];
        const fitting = candidates.filter((each) =>
          bounds.every((bound) => knownAtMost(comparer, bound, each)),
        );
        const solution = this.best(flex, fitting, (one, other) =>
          knownAtMost(comparer, one, other),
        );
        if (!solution) continue;
        guesses.set(flex.meta, solution);
        raised = true;
      }
    }
    this.requireJoins(inequalities, guessed);
    for (const [meta, solution] of guesses) comparer.store.solve(meta, solution);
    return guesses.size > 0;
  }

  /** The solution for the best of the candidates that the meta can mention. */
  private best(
    flex: Flex,
    candidates: readonly Size[],
    asGoodAs: (one: Size, other: Size) => boolean,
  ): Term | null {
    let best: { size: Size; solution: Term } | null = null;
    for (const size of candidates) {
      if (best && (asGoodAs(best.size, size) || !asGoodAs(size, best.size))) continue;
      const solution = this.solutionFor(flex, size);
      if (solution) best = { size, solution };
    }
    return best?.solution ?? null;
  }

  /** Solves one meta by its upper bounds, after the metas above it. */
  solveFromAbove(): boolean {
    const { comparer, machine } = this;
    const inequalities = this.inequalities();
    const limited = inequalities.filter(
      ({ small, large }) => this.unknown(small) && this.isKnown(large),
    );
    const metaOf = (size: Size) => this.unknown(size)?.meta;
    const waits = (meta: Meta | undefined, seen: Set<Meta | undefined>): boolean =>
      inequalities.some(({ small, large }) => {
        const above = metaOf(large);
        if (metaOf(small) !== meta || !above || seen.has(above)) return false;
        return (
          limited.some((each) => metaOf(each.small) === above) || waits(above, seen.add(above))
        );
      });
    const ready = limited.filter(({ small }) => !waits(metaOf(small), new Set([metaOf(small)])));
    for (const { small } of [...ready, ...limited]) {
      const flex = this.unknown(small);
      if (!flex) continue;
      const limits = limited
        .filter((each) => sameAtom(comparer, each.small.atom, flex))
        .map((each) => shifted(each.large, -each.small.offset));
      const inScope = [...valuesOf(flex.env), ...flex.args].reverse().flatMap((value) => {
        const atom = machine.force(value);
        return atom.tag === "rigid" && boundOf(machine, atom) ? [{ atom, offset: 0 }] : [];
      });
      const fitting = [...limits.filter(({ offset }) => offset >= 0), ...inScope].filter((each) =>
        limits.every((limit) => knownAtMost(comparer, each, limit)),
      );
      const solution = this.best(flex, fitting, (one, other) => knownAtMost(comparer, other, one));
      if (!solution) continue;
      comparer.store.solve(flex.meta, solution);
      return true;
    }
    return false;
  }

  /** A size that a hole's size bounds, or is bounded by, stays open with the hole. */
  solveWithInfinity(): boolean {
    const { machine, store } = this.comparer;
    const infinity = machine.builtins.get("SIZEINF");
    const held = this.heldByGoals();
    let solved = false;
    for (const meta of [...store.metas]) {
      if (meta.solution !== null || !this.unknown({ atom: meta.flex, offset: 0 })) continue;
      const opened = openMeta(machine, meta);
      if (!infinity || held.has(meta) || !asSizeType(machine, opened.type)) continue;
      solveOpened(store, opened, infinity.term);
      solved = true;
    }
    return solved;
  }

  private heldByGoals(): Set<Meta> {
    const pairs = this.inequalities().map(({ small, large }) =>
      [small.atom, large.atom].flatMap((atom) => (atom?.tag === "flex" ? [atom.meta] : [])),
    );
    const held = new Set(pairs.flat().filter((meta) => meta.kind === "goal"));
    for (const meta of held) {
      for (const pair of pairs) if (pair.includes(meta)) pair.forEach((other) => held.add(other));
    }
    return held;
  }
}

function atLeastZero(size: Size): Size {
  return size.offset >= 0 ? size : { atom: size.atom, offset: 0 };
}

/**
 * Solves some of the size metas that constraints bound, or else, with `byDefault`, the others by
 * `∞`. False if there was nothing to solve.
 */
export function guessSizes(
  comparer: Comparer<Store>,
  byDefault: boolean,
  mayChoose: (meta: Meta) => boolean,
): boolean {
  const solver = new SizeSolver(comparer, mayChoose);
  return (
    solver.solveFromBelow() || solver.solveFromAbove() || (byDefault && solver.solveWithInfinity())
  );
}
