// Type-checks a value again. `with` needs it, since abstracting a term can leave a type ill-formed.
import { apply, codomain, lambdaBody } from "../../core/eval/evaluate.ts";
import {
  builtinOfLiteral,
  constructorType,
  type Neutral,
  SpineTyper,
} from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import { type Head, type Value, Variable } from "../../core/syntax/model.ts";
import { UNTYPED } from "../../core/syntax/terms.ts";
import { SET_ZERO } from "../../core/syntax/values.ts";
import type { Span } from "../../syntax/span.ts";
import { ANY_SORT, type Classifier } from "../../unify/metas/comparer.ts";
import type { Site } from "../../unify/metas/store.ts";
import { requireSort } from "../../unify/sorts/sorts.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";

/** Requires `value` to have `type`; `ANY_SORT` asks only that it be a type. */
export function recheck(
  checker: Checker,
  env: Environment,
  value: Value,
  type: Classifier,
  span: Span,
): void {
  const site: Site = {
    span,
    fail: (mismatch) =>
      checker.site(env, span, mismatch.left, mismatch.right, "with").fail(mismatch),
  };
  checker.require(env, site, () => new Rechecker(checker).has(value, type));
}

class Rechecker {
  constructor(private readonly checker: Checker) {}

  /** Whether the value has the type. `ANY_SORT` asks only for a type, and `UNTYPED` for any at all. */
  has(given: Value, type: Classifier): boolean {
    const { machine, conversion } = this.checker;
    const value = machine.force(given);
    switch (value.tag) {
      case "rigid":
      case "call":
      case "flex":
        return this.neutral(value, type);
      case "lam": {
        if (type.tag === "any-sort") return this.notAType(value);
        const pi = machine.whnf(type);
        if (pi.tag !== "pi") return this.undecided(value, type, pi);
        const variable = new Variable(pi.binder, pi.domain);
        return this.has(lambdaBody(value, variable.value), codomain(pi, variable.value));
      }
      case "con": {
        if (type.tag === "any-sort") return this.notAType(value);
        const shape = machine.whnf(type);
        if (shape.tag === "pi") {
          const variable = new Variable(shape.binder, shape.domain);
          const applied = apply(value, variable.value, shape.binder.info);
          return this.has(applied, codomain(shape, variable.value));
        }
        if (shape.tag !== "call" || shape.global !== constructorOf(value.global).owner) {
          return this.undecided(value, type, shape);
        }
        let rest = constructorType(machine, value.global, shape);
        for (const arg of value.args) {
          const pi = machine.whnf(rest);
          if (pi.tag !== "pi") return this.undecided(value, type, pi);
          if (!this.has(arg, pi.domain)) return false;
          rest = codomain(pi, arg);
        }
        return conversion.types(rest, shape, "at-most");
      }
      case "pi": {
        const variable = new Variable(value.binder, value.domain);
        const parts =
          this.has(value.domain, ANY_SORT) && this.has(codomain(value, variable.value), ANY_SORT);
        return parts && (type.tag === "any-sort" || requireSort(conversion, value, type));
      }
      case "sort":
        return (
          this.has(value.level, UNTYPED) &&
          (type.tag === "any-sort" || requireSort(conversion, value, type))
        );
      case "level":
        return value.atoms.every((atom) => this.has(atom, UNTYPED));
      case "nat":
      case "literal": {
        const own = machine.builtins.get(builtinOfLiteral(value));
        if (type.tag === "any-sort") return this.notAType(value);
        return !own || conversion.types(own.call, type);
      }
      case "field":
      case "unknown":
      case "untyped":
        return true;
    }
  }

  /** `value` does not fit `obstacle`, unless that is blocked: then it is checked again later. */
  private undecided(value: Value, type: Classifier, obstacle: Head): boolean {
    const { machine, store } = this.checker;
    const blocker = machine.blockerOf(obstacle);
    if (!blocker) return store.unequal("UnequalTerms", value, obstacle);
    const subject = { kind: "check", type: type.tag === "any-sort" ? value : type } as const;
    return store.postpone(subject, [blocker], () => this.has(value, type));
  }

  private notAType(value: Value): false {
    return this.checker.store.unequal("UnequalTerms", value, SET_ZERO);
  }

  private neutral(value: Neutral, type: Classifier): boolean {
    const { machine, conversion } = this.checker;
    const typer = new SpineTyper(machine, value);
    for (const [i, arg] of value.args.entries()) {
      const before = machine.whnf(typer.typeAfter(i));
      if (arg.tag === "field") {
        if (typer.typeAfter(i + 1) === UNTYPED) return this.undecided(value, type, before);
      } else if (before.tag !== "pi") return this.undecided(value, type, before);
      else if (!this.has(arg, before.domain)) return false;
    }
    const actual = typer.typeAfter(value.args.length);
    if (type === UNTYPED || actual === UNTYPED) return true;
    if (type.tag !== "any-sort") return conversion.types(actual, type, "at-most");
    const sort = machine.whnf(actual);
    return sort.tag === "sort" || this.undecided(value, type, sort);
  }
}
