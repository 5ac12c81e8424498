import { IRRELEVANT } from "../../syntax/modality.ts";
import { codomain, lambdaBody } from "../eval/evaluate.ts";
import type { Machine } from "../eval/machine.ts";
import { LEVEL_LIMIT, normalLevel } from "../syntax/level.ts";
import {
  type Head,
  type Level,
  type Spine,
  type Value,
  type ValueEnv,
  Variable,
} from "../syntax/model.ts";
import { UNTYPED } from "../syntax/terms.ts";
import { sameLiteral } from "../syntax/values.ts";

/** The nodes that one test may visit. Values that share nothing can still be exponentially large. */
const FUEL = 20_000;

/** The nodes after which a test remembers what it has found identical, and so visits it once. */
const SHORT = 100;

/** Syntactic equality, up to solved metas and module aliases. It solves and unfolds nothing. */
export function identical(machine: Machine, left: Value, right: Value): boolean {
  return left === right || new Walk(machine).same(left, right);
}

class Walk {
  private fuel = FUEL;
  private found: Map<Head, Head> | null = null;

  constructor(private readonly machine: Machine) {}

  same(leftValue: Value, rightValue: Value): boolean {
    if (leftValue === rightValue) return true;
    if (--this.fuel < 0) return false;
    const { machine } = this;
    const left = machine.force(leftValue);
    const right = machine.force(rightValue);
    if (left === right) return left.tag !== "unknown";
    if (this.found?.get(left) === right) return true;
    const before = this.fuel;
    if (!this.heads(left, right)) return false;
    if (FUEL - this.fuel > SHORT && before - this.fuel > 1)
      (this.found ??= new Map()).set(left, right);
    return true;
  }

  private heads(leftHead: Head, rightHead: Head): boolean {
    const { machine } = this;
    let left = leftHead;
    let right = rightHead;
    if (left.tag !== "call" || right.tag !== "call" || left.global !== right.global) {
      left = machine.forceInline(left);
      right = machine.forceInline(right);
    }
    if (left.tag === "level" || right.tag === "level") {
      const fold = (value: Value) => machine.forceInline(value);
      return this.sameLevel(normalLevel(left, fold), normalLevel(right, fold));
    }
    if (left.tag === "con") right = machine.constructorForm(right);
    else if (right.tag === "con") left = machine.constructorForm(left);
    switch (left.tag) {
      case "rigid":
        return right.tag === "rigid" && left.variable === right.variable && this.spine(left, right);
      case "call":
        return right.tag === "call" && left.global === right.global && this.spine(left, right);
      case "flex":
        return (
          right.tag === "flex" &&
          left.meta === right.meta &&
          this.env(left.env, right.env) &&
          this.spine(left, right)
        );
      case "con": {
        if (right.tag !== "con" || left.global !== right.global) return false;
        const others = right.args;
        return (
          left.args.length === others.length &&
          left.args.every((arg, i) => this.same(arg, others[i]))
        );
      }
      case "lam": {
        if (right.tag !== "lam") return false;
        if (left.body === right.body && left.env === right.env) return true;
        const { value } = new Variable(left.binder, UNTYPED);
        return this.same(lambdaBody(left, value), lambdaBody(right, value));
      }
      case "pi": {
        if (right.tag !== "pi" || left.binder.info !== right.binder.info) return false;
        if (!this.same(left.domain, right.domain)) return false;
        const { value } = new Variable(left.binder, left.domain);
        return this.same(codomain(left, value), codomain(right, value));
      }
      case "sort":
        return (
          right.tag === "sort" && left.kind === right.kind && this.same(left.level, right.level)
        );
      case "nat":
        return right.tag === "nat" && left.value === right.value;
      case "literal":
        return right.tag === "literal" && sameLiteral(left, right);
      case "level":
      case "field":
      case "unknown":
      case "untyped":
        return left === right && left.tag === "field";
    }
  }

  /** From the last argument, since the early ones are mostly types that the late ones imply. */
  private spine(left: Spine, right: Spine): boolean {
    if (left.args.length !== right.args.length) return false;
    for (let i = left.args.length - 1; i >= 0; i--) {
      const ignored =
        left.infos[i].relevance === IRRELEVANT && this.settled(left.args[i], right.args[i]);
      if (!ignored && !this.same(left.args[i], right.args[i])) return false;
    }
    return true;
  }

  /** An irrelevant meta is still solved by comparison, so it must not be skipped. */
  private settled(left: Value, right: Value): boolean {
    return [left, right].every((side) => !["flex", "lam"].includes(this.machine.force(side).tag));
  }

  private env(leftEnv: ValueEnv, rightEnv: ValueEnv): boolean {
    let [left, right] = [leftEnv, rightEnv];
    for (; left !== right; left = left.next, right = right.next) {
      if (!left || !right || !this.same(left.value, right.value)) return false;
    }
    return true;
  }

  private sameLevel(left: Level, right: Level): boolean {
    const within = (some: Level, all: Level) =>
      some.atoms.every((atom, i) =>
        all.atoms.some((other, j) => some.offsets[i] === all.offsets[j] && this.same(atom, other)),
      );
    if (left.constant !== right.constant || left.constant >= LEVEL_LIMIT) return false;
    return within(left, right) && within(right, left);
  }
}
