// Type-checks a value that no one has elaborated at that type: a type after `with` has abstracted a
// term from it, or the solution of a meta whose arguments were no renaming. An ill-typed solution
// proves anything.
import { isUnstatedLevel, operationsOf } from "../core/cubical/operations.ts";
import { apply, codomain, delay } from "../core/eval/evaluate.ts";
import { telescopeOf } from "../core/eval/read-back.ts";
import {
  appliedType,
  applyToVariables,
  asPathType,
  builtinOfLiteral,
  constructorType,
  isNeutral,
  type Neutral,
  openPis,
  SpineTyper,
  typeOfNeutral,
} from "../core/eval/typing.ts";
import type { BuiltinName } from "../core/syntax/builtins.ts";
import { constructorOf } from "../core/syntax/definitions.ts";
import { levelMax } from "../core/syntax/level.ts";
import {
  type Con,
  type Context,
  type Flex,
  type Head,
  type Lam,
  type Pi,
  type Value,
  Variable,
} from "../core/syntax/model.ts";
import { UNKNOWN, UNTYPED } from "../core/syntax/terms.ts";
import { SET_ZERO } from "../core/syntax/values.ts";
import { conditionOf, meetsCondition } from "./cubical/conditions.ts";
import { extentOf, whereOne } from "./cubical/faces.ts";
import { hasEnds } from "./metas/boundary.ts";
import { ANY_SORT, type Classifier, type Comparer, type RecheckExtent } from "./metas/comparer.ts";
import { requireSort } from "./sorts/sorts.ts";

export class Rechecker {
  constructor(
    private readonly comparer: Comparer,
    private readonly extent: RecheckExtent,
  ) {}

  /** `value : type`, as far as it can be told now; the rest is postponed. */
  has(given: Value, type: Classifier): boolean {
    const { comparer } = this;
    const { machine } = comparer;
    const value = machine.force(given);
    if (this.extent === "ends" && type.tag !== "any-sort") {
      const own = isNeutral(value) ? typeOfNeutral(machine, value) : UNTYPED;
      // The levels of sorts are seen to wherever a type is assigned.
      if (value.tag === "pi" || value.tag === "sort" || machine.whnf(own).tag === "sort")
        return this.fits(value, type, ANY_SORT);
      if (own !== UNTYPED) return this.fits(value, own, type);
    }
    switch (value.tag) {
      case "rigid":
      case "call":
        return this.neutral(value, type);
      case "flex":
        return this.fitsContext(value) && this.neutral(value, type);
      case "lam":
      case "con":
        return type.tag === "any-sort" ? this.notAType(value) : this.built(value, type);
      case "pi": {
        const variable = new Variable(value.binder, value.domain);
        const parts =
          this.has(value.domain, ANY_SORT) && this.has(codomain(value, variable.value), ANY_SORT);
        return parts && (type.tag === "any-sort" || requireSort(comparer, value, type));
      }
      case "sort":
        return (
          this.has(value.level, this.builtin("LEVEL")) &&
          (type.tag === "any-sort" || requireSort(comparer, value, type))
        );
      case "level": {
        const level = this.builtin("LEVEL");
        return value.atoms.every((atom) => this.has(atom, level)) && this.fits(value, level, type);
      }
      case "nat":
      case "literal":
        return this.fits(value, this.builtin(builtinOfLiteral(value)), type);
      case "field":
      case "unknown":
      case "untyped":
        return this.notAType(value);
    }
  }

  private builtin(name: BuiltinName): Value {
    return this.comparer.machine.builtins.get(name)?.call ?? UNTYPED;
  }

  /** `value`, which has the type `actual`, may stand where `type` is expected. */
  private fits(value: Value, actual: Value, type: Classifier): boolean {
    const { comparer } = this;
    const { machine } = comparer;
    if (actual === type) return true;
    if (type.tag !== "any-sort") return comparer.types(actual, type, "at-most");
    const sort = machine.whnf(actual);
    const isSort = sort.tag === "sort" || (sort.tag === "flex" && sort.meta.kind === "sort");
    return isSort || this.undecided(value, type, sort);
  }

  private built(value: Lam | Con, type: Value): boolean {
    const { comparer } = this;
    const { machine } = comparer;
    const path = asPathType(machine, machine.whnf(type));
    if (path && !hasEnds(comparer, value, path)) return false;
    const shape = appliedType(machine, type);
    const extent = shape.tag === "pi" && extentOf(machine, shape);
    if (extent) {
      const { holds } = operationsOf(machine);
      const [side, result] = [apply(value, holds, shape.binder.info), codomain(shape, holds)];
      return whereOne(comparer, extent, { kind: "check", type }, (face) =>
        this.has(face.of(side), face.of(result)),
      );
    }
    if (shape.tag === "pi") {
      const variable = new Variable(shape.binder, shape.domain);
      const applied = apply(value, variable.value, shape.binder.info);
      return this.has(applied, codomain(shape, variable.value));
    }
    if (value.tag === "lam" || shape.tag !== "call") return this.undecided(value, type, shape);
    const { owner, infos } = constructorOf(value.global);
    if (shape.global !== owner || value.args.length !== infos.length) {
      return this.undecided(value, type, shape);
    }
    let rest = constructorType(machine, value.global, shape);
    for (const arg of value.args) {
      const pi = machine.whnf(rest);
      if (pi.tag !== "pi") return this.undecided(value, type, pi);
      if (!this.has(arg, pi.domain)) return false;
      rest = codomain(pi, arg);
    }
    return comparer.types(rest, shape, "at-most");
  }

  /** What an unsolved meta is given for its context has the types that its solution will assume. */
  private fitsContext({ meta, env }: Flex): boolean {
    let context: Context | null = meta.context;
    for (let rest = env; rest && context && rest !== context.env; rest = rest.next) {
      const [{ type }] = telescopeOf(context, context.depth - 1);
      if (!this.has(rest.value, delay(rest.next, type))) return false;
      context = context.parent;
    }
    return true;
  }

  private neutral(value: Neutral, type: Classifier): boolean {
    const { machine } = this.comparer;
    // The meta of a sort has no type of its own.
    if (value.tag === "flex" && value.meta.kind === "sort") return true;
    const typer = new SpineTyper(machine, value);
    for (const [i, arg] of value.args.entries()) {
      if (i === 0 && isUnstatedLevel(value)) continue;
      const before = appliedType(machine, typer.typeAfter(i));
      if (arg.tag === "field") {
        if (typer.typeAfter(i + 1) === UNTYPED) return this.undecided(value, type, before);
      } else if (before.tag !== "pi") return this.undecided(value, type, before);
      else if (!this.hasArgument(value, arg, before)) return false;
    }
    const condition = value.tag === "call" && conditionOf(value.global);
    if (condition && value.args.length < condition.arity) return this.notAType(value);
    if (condition && !meetsCondition(this.comparer, condition, value.args)) return false;
    return this.keepsLevel(value) && this.fits(value, typer.typeAfter(value.args.length), type);
  }

  /** `glue` may not lower a level; see `glue-levels.ts`. */
  private keepsLevel(value: Neutral): boolean {
    const { machine } = this.comparer;
    if (value.tag !== "call") return true;
    const { global, args } = value;
    const positions =
      global === machine.builtins.get("prim^glue") ? [0, 1] : global.entry.attributes.orderedLevels;
    if (!positions) return true;
    if (positions.some((at) => at >= args.length)) return this.notAType(value);
    const [bottom, top] = positions.map((at) => args[at]);
    return this.comparer.terms(levelMax(bottom, top), top, this.builtin("LEVEL"));
  }

  /** A type that a rule of composition has made up is in some sort, whose level is not stated. */
  private hasArgument(head: Neutral, arg: Value, { domain }: Pi): boolean {
    const { machine } = this.comparer;
    if (!isUnstatedLevel(head)) return this.has(arg, domain);
    const { variables, result } = openPis(machine, domain);
    const sort = machine.whnf(result);
    if (sort.tag !== "sort" || machine.force(sort.level) !== UNKNOWN) return this.has(arg, domain);
    return this.has(applyToVariables(arg, variables), ANY_SORT);
  }

  /** `value` does not fit `obstacle`, unless that is blocked: then it is checked again later. */
  private undecided(value: Value, type: Classifier, obstacle: Head): boolean {
    const { machine, store } = this.comparer;
    const blocker = machine.blockerOf(obstacle);
    if (!blocker) return store.unequal("UnequalTerms", value, obstacle);
    const subject = { kind: "check", type: type.tag === "any-sort" ? value : type } as const;
    return store.postpone(subject, [blocker], () => this.has(value, type));
  }

  private notAType(value: Value): false {
    return this.comparer.store.unequal("UnequalTerms", value, SET_ZERO);
  }
}
