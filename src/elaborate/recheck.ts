// Type-checks a value again. `with` needs it, since abstracting a term can leave a type ill-formed.
import { constructorOf } from "../core/definitions.ts";
import { apply, codomain, lambdaBody } from "../core/evaluate.ts";
import { type Head, type Value, Variable } from "../core/model.ts";
import { UNKNOWN } from "../core/terms.ts";
import { builtinOfLiteral, constructorType, type Neutral, SpineTyper } from "../core/typing.ts";
import type { Span } from "../syntax/span.ts";
import { requireSort, SORTS } from "../unify/sorts.ts";
import type { Site } from "../unify/store.ts";
import type { Checker } from "./checker.ts";
import type { Environment } from "./environment.ts";

/** Requires `value` to have `type`; `SORTS` asks only that it be a type. */
export function recheck(
  checker: Checker,
  env: Environment,
  value: Value,
  type: Value,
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

  /** Whether the value has the type. `SORTS` asks only for a type, and `UNKNOWN` for any at all. */
  has(given: Value, type: Value): boolean {
    const { machine, conversion } = this.checker;
    const value = machine.force(given);
    switch (value.tag) {
      case "rigid":
      case "call":
      case "flex":
        return this.neutral(value, type);
      case "lam": {
        const pi = machine.whnf(type);
        if (pi.tag !== "pi") return this.undecided(value, type, pi);
        const variable = new Variable(pi.binder, pi.domain);
        return this.has(lambdaBody(value, variable.value), codomain(pi, variable.value));
      }
      case "con": {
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
          this.has(value.domain, SORTS) && this.has(codomain(value, variable.value), SORTS);
        return parts && (type === SORTS || requireSort(conversion, value, type));
      }
      case "sort":
        return (
          this.has(value.level, UNKNOWN) && (type === SORTS || requireSort(conversion, value, type))
        );
      case "level":
        return value.atoms.every((atom) => this.has(atom, UNKNOWN));
      case "nat":
      case "literal": {
        const own = machine.builtins.get(builtinOfLiteral(value));
        return !own || conversion.types(own.call, type);
      }
      default:
        return true;
    }
  }

  /** `value` does not fit `obstacle`, unless that is blocked: then it is checked again later. */
  private undecided(value: Value, type: Value, obstacle: Head): boolean {
    const { machine, store } = this.checker;
    const blocker = machine.blockerOf(obstacle);
    if (!blocker) return store.unequal("UnequalTerms", value, obstacle);
    return store.postpone({ kind: "check", type }, [blocker], () => this.has(value, type));
  }

  private neutral(value: Neutral, type: Value): boolean {
    const { machine, conversion } = this.checker;
    const typer = new SpineTyper(machine, value);
    for (const [i, arg] of value.args.entries()) {
      const before = machine.whnf(typer.typeAfter(i));
      if (arg.tag === "field") {
        if (typer.typeAfter(i + 1) === UNKNOWN) return this.undecided(value, type, before);
      } else if (before.tag !== "pi") return this.undecided(value, type, before);
      else if (!this.has(arg, before.domain)) return false;
    }
    const actual = typer.typeAfter(value.args.length);
    if (type === UNKNOWN || actual === UNKNOWN) return true;
    if (type !== SORTS) return conversion.types(actual, type, "at-most");
    const sort = machine.whnf(actual);
    return sort.tag === "sort" || this.undecided(value, type, sort);
  }
}
