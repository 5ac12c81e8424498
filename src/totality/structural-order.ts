// Compares the argument of a recursive call with a pattern of the clause that makes it.
import { identical } from "../core/analysis/identical.ts";
import type { Machine } from "../core/eval/machine.ts";
import { constructorOf, projectionOf } from "../core/syntax/definitions.ts";
import { isPathConstructor } from "../core/syntax/higher.ts";
import type { Variable } from "../core/syntax/model.ts";
import { PATH_ARGUMENT } from "../syntax/arg-info.ts";
import type { Shape } from "./shapes.ts";
import { type Decrease, UNRELATED } from "./size-change.ts";

const plus = (decrease: Decrease, more: number): Decrease =>
  decrease === UNRELATED || more === UNRELATED ? UNRELATED : Math.max(decrease + more, UNRELATED);

interface Leaf {
  readonly shape: Shape;
  readonly depth: number;
}

/** The parts that no constructor builds, and the total weight of those above them. */
function leavesOf(
  shape: Shape,
  depth = 0,
  leaves: Leaf[] = [],
): { leaves: Leaf[]; weight: number } {
  if (shape.kind !== "built" || shape.parts.length === 0) {
    leaves.push({ shape, depth });
    return { leaves, weight: 0 };
  }
  let { weight } = shape;
  for (const part of shape.parts) weight += leavesOf(part, depth + shape.weight, leaves).weight;
  return { leaves, weight };
}

const heightOf = (shape: Shape) => Math.max(...leavesOf(shape).leaves.map((leaf) => leaf.depth));

type Part = Shape & { readonly kind: "part" };

const isPartOf = (part: Part, whole: Part) =>
  part.variable === whole.variable && whole.fields.every((field, i) => part.fields[i] === field);

const overlap = (left: Shape, right: Shape) =>
  left.kind !== "part" ||
  right.kind !== "part" ||
  left.fields.every((field, i) => i >= right.fields.length || right.fields[i] === field);

export interface SizeBounds {
  /** The bound of a variable of type `Size< i`, if that may count as a decrease. */
  of(variable: Variable): Shape | null;
  isSize(variable: Variable): boolean;
  /** The longest chain of bounds in the clause's context. */
  readonly depth: number;
}

export class StructuralOrder {
  constructor(
    private readonly machine: Machine,
    private readonly sizes: SizeBounds,
  ) {}

  /**
   * The decrease in height and in number of constructors. Agda's order compares some arguments
   * by the one and some by the other; a cycle of calls that mixes the two need not end.
   */
  measured(arg: Shape, pattern: Shape, masked: boolean): readonly [Decrease, Decrease] {
    const decrease = this.compare(arg, pattern, masked);
    if (decrease === UNRELATED || arg.kind !== "built") return [decrease, decrease];
    const [mine, theirs] = [leavesOf(arg), leavesOf(pattern)];
    if (mine.leaves.some(({ shape }) => shape.kind === "meta")) return [decrease, decrease];
    let height = decrease;
    let count = Math.min(decrease, theirs.weight - mine.weight);
    const users = theirs.leaves.map((): Shape[] => []);
    for (const { shape, depth } of mine.leaves) {
      if (shape.kind === "built") {
        height = Math.min(height, heightOf(pattern) - depth);
        continue;
      }
      const sources = theirs.leaves.flatMap((leaf, i) =>
        this.compare(shape, leaf.shape, false) >= 0 ? [i] : [],
      );
      const deepest = Math.max(UNRELATED, ...sources.map((i) => theirs.leaves[i].depth));
      height = Math.min(height, plus(deepest, -depth));
      const free = sources.find((i) => !users[i].some((user) => overlap(user, shape)));
      if (free === undefined) count = UNRELATED;
      else users[free].push(shape);
    }
    return [height, count];
  }

  /** A `masked` pattern may have a type with unknown equations, so only its sizes count. */
  private compare(arg: Shape, pattern: Shape, masked: boolean): Decrease {
    if (arg.kind === "field" || pattern.kind === "field") return compareFields(arg, pattern);
    switch (arg.kind) {
      case "part":
        return this.comparePart(arg, pattern, masked);
      case "meta":
        // It may yet be solved by the smallest thing in reach.
        return Math.max(masked ? 0 : nesting(pattern), this.sizes.depth);
      case "successor":
        if (pattern.kind === "successor") return this.compare(arg.size, pattern.size, false);
        return plus(this.compare(arg.size, pattern, masked), -1);
      case "other":
        return masked ? UNRELATED : this.depthIn(arg, pattern);
      case "built": {
        if (masked) return UNRELATED;
        const depth = this.depthIn(arg, pattern);
        if (depth > 0) return depth;
        // At an end, a path constructor is whatever its boundary says, however large that is.
        if (isPathConstructor(arg.con) && !this.atSamePoint(arg, pattern)) return depth;
        if (pattern.kind === "built" && pattern.con === arg.con) {
          return arg.parts.reduce(
            (sum, part, i) => plus(sum, this.compare(part, pattern.parts[i], false)),
            0,
          );
        }
        if (arg.parts.length === 0) return 0;
        const least = Math.min(...arg.parts.map((part) => this.compare(part, pattern, false)));
        return plus(least, -arg.weight);
      }
    }
  }

  /** Whether both are one path constructor, at one point: the call then has no end that the pattern lacks. */
  private atSamePoint(arg: Shape & { readonly kind: "built" }, pattern: Shape): boolean {
    if (pattern.kind !== "built" || pattern.con !== arg.con) return false;
    const { infos } = constructorOf(arg.con);
    const isSame = (point: Shape, i: number) =>
      point.kind === "part" && this.same(point, pattern.parts[i]);
    return (
      arg.parts.length === infos.length &&
      arg.parts.every((part, i) => infos[i] !== PATH_ARGUMENT || isSame(part, i))
    );
  }

  private comparePart(arg: Part, pattern: Shape, masked: boolean): Decrease {
    switch (pattern.kind) {
      case "part": {
        const { variable } = arg;
        if (isPartOf(arg, pattern)) {
          return !masked || this.sizes.isSize(variable) ? 0 : UNRELATED;
        }
        const bound = this.sizes.of(variable);
        return bound ? plus(this.compare(bound, pattern, masked), 1) : UNRELATED;
      }
      case "successor":
        return plus(this.comparePart(arg, pattern.size, false), 1);
      case "built": {
        if (masked) return UNRELATED;
        const inner = pattern.parts.map((part) => this.comparePart(arg, part, false));
        return plus(Math.max(UNRELATED, ...inner), pattern.weight);
      }
      case "field":
      case "meta":
      case "other":
        return !masked && this.same(arg, pattern) ? 0 : UNRELATED;
    }
  }

  /** How deep the argument stands in the pattern, as it is. */
  private depthIn(arg: Shape, pattern: Shape): Decrease {
    if (this.same(arg, pattern)) return 0;
    if (pattern.kind !== "built") return UNRELATED;
    const inner = pattern.parts.map((part) => this.depthIn(arg, part));
    return plus(Math.max(UNRELATED, ...inner), pattern.weight);
  }

  private same(arg: Shape, pattern: Shape): boolean {
    switch (arg.kind) {
      case "built":
        return (
          pattern.kind === "built" &&
          pattern.con === arg.con &&
          arg.parts.every((part, i) => this.same(part, pattern.parts[i]))
        );
      case "part":
        if (pattern.kind === "part") return isPartOf(arg, pattern);
        return pattern.kind === "other" && identical(this.machine, arg.value, pattern.value);
      case "successor":
        return pattern.kind === "successor" && this.same(arg.size, pattern.size);
      case "other":
        return pattern.kind === "other" && identical(this.machine, arg.value, pattern.value);
      case "field":
      case "meta":
        return false;
    }
  }
}

/** The constructors on the longest path of a pattern. */
function nesting(shape: Shape): number {
  if (shape.kind === "successor") return 1 + nesting(shape.size);
  return shape.kind === "built" ? 1 + Math.max(0, ...shape.parts.map(nesting)) : 0;
}

/** A field may depend on the earlier fields of its record, so those count as smaller. */
function compareFields(arg: Shape, pattern: Shape): Decrease {
  if (arg.kind !== "field" || pattern.kind !== "field") return UNRELATED;
  const [mine, theirs] = [projectionOf(arg.global), projectionOf(pattern.global)];
  if (mine.owner !== theirs.owner || mine.index > theirs.index) return UNRELATED;
  return mine.index < theirs.index ? 1 : 0;
}
