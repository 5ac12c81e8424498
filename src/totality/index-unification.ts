// Unifies the indices of a constructor with those of the type being split, as in Cockx and
// Devriese, "Proof-relevant unification". It solves pattern variables and never a meta.
import { constructorOf } from "../core/definitions.ts";
import { codomain, delay, project } from "../core/evaluate.ts";
import { freeVariables, somePart } from "../core/free-variables.ts";
import type { Machine } from "../core/machine.ts";
import {
  type Call,
  type Con,
  Context,
  type Head,
  type Value,
  type Variable,
} from "../core/model.ts";
import { Normalizer } from "../core/read-back.ts";
import { UNKNOWN } from "../core/terms.ts";
import { asEtaRecordType, constructorType, instantiate } from "../core/typing.ts";
import { asVariable, envOf, sameLiteral } from "../core/values.ts";
import { IRRELEVANT } from "../syntax/arg-info.ts";
import { contracted } from "../unify/assign.ts";
import { isProposition, SORTS } from "../unify/sorts.ts";
import type { PatternProblem } from "./pattern-problem.ts";

/** The two types are equal once the equations before this one are solved. */
export interface Equation {
  readonly left: Value;
  readonly right: Value;
  readonly leftType: Value;
  readonly rightType: Value;
}

export type Unification =
  | { readonly outcome: "unified" }
  | { readonly outcome: "conflict" | "cycle" | "stuck"; readonly equation: Equation };

/** The equations that replace one, or why there are none. */
type Step = readonly Equation[] | "conflict" | "cycle" | "stuck";

/** Equates two lists of arguments of functions of the given types. Irrelevant ones are equal. */
function pairUp(
  machine: Machine,
  [leftFunction, rightFunction]: readonly [Value, Value],
  lefts: readonly Value[],
  rights: readonly Value[],
  skip: (position: number) => boolean = () => false,
): Equation[] {
  const equations: Equation[] = [];
  let [leftPi, rightPi] = [machine.whnf(leftFunction), machine.whnf(rightFunction)];
  lefts.forEach((left, i) => {
    const right = rights[i];
    if (leftPi.tag !== "pi" || rightPi.tag !== "pi") {
      equations.push({ left, right, leftType: UNKNOWN, rightType: UNKNOWN });
      return;
    }
    if (leftPi.binder.info.relevance !== IRRELEVANT && !skip(i)) {
      equations.push({ left, right, leftType: leftPi.domain, rightType: rightPi.domain });
    }
    leftPi = machine.whnf(codomain(leftPi, left));
    rightPi = machine.whnf(codomain(rightPi, right));
  });
  return equations;
}

/** The equations between the indices of two instances of one data type. */
export function indexEquations(machine: Machine, left: Call, right: Call): Equation[] {
  const { definition, type } = left.global;
  if (definition.kind !== "data" || definition.indexCount === 0) return [];
  const count = definition.parameterCount;
  const indexed = instantiate(machine, type, left.args.slice(0, count));
  return pairUp(machine, [indexed, indexed], left.args.slice(count), right.args.slice(count));
}

export class IndexUnifier {
  private readonly machine: Machine;

  constructor(
    private readonly problem: PatternProblem,
    private readonly flexible = (variable: Variable) => problem.age(variable) >= 0,
  ) {
    this.machine = problem.machine;
  }

  unify(equations: readonly Equation[]): Unification {
    const pending = [...equations];
    for (let at = 0; pending.length > 0;) {
      if (at === pending.length) return { outcome: "stuck", equation: pending[0] };
      const step = this.step(pending[at], at === 0);
      if (step === "stuck") at++;
      else if (typeof step === "string") return { outcome: step, equation: pending[at] };
      else {
        pending.splice(at, 1, ...step);
        at = 0;
      }
    }
    return { outcome: "unified" };
  }

  private step(equation: Equation, first: boolean): Step {
    const { machine } = this;
    const { conversion } = this.problem;
    const homogeneous =
      first || conversion.convertible(equation.leftType, equation.rightType, UNKNOWN);
    const type = machine.whnf(equation.leftType);
    let left = contracted(machine, equation.left);
    let right = contracted(machine, equation.right);
    if (left.tag === "con") right = machine.constructorForm(right);
    else if (right.tag === "con") left = machine.constructorForm(left);

    if (homogeneous) {
      if (isProposition(conversion, type) || this.solve(equation, left, right)) return [];
      if (left.tag === "nat" && right.tag === "nat")
        return left.value === right.value ? [] : "conflict";
      if (left.tag === "literal" && right.tag === "literal") {
        return sameLiteral(left, right) ? [] : "conflict";
      }
      const deletable = !machine.options.withoutK;
      if (deletable && conversion.convertible(equation.left, equation.right, type)) return [];
    }
    const rightType = machine.whnf(equation.rightType);
    const record = asEtaRecordType(machine, type);
    if (record && rightType.tag === "call" && rightType.global === record.type.global) {
      const { fields, recursive } = record.definition;
      if (recursive && left.tag !== "con" && right.tag !== "con") return "stuck";
      const fieldsOf = (value: Value) => fields.map((field) => project(value, field));
      const types = this.constructorTypes(record.con, record.type, rightType);
      return pairUp(machine, types, fieldsOf(left), fieldsOf(right));
    }
    if (left.tag === "con" && right.tag === "con") {
      return this.constructors(left, right, type, rightType, homogeneous);
    }
    if (this.expandProjected(left) || this.expandProjected(right)) return [equation];
    if (!homogeneous) return "stuck";
    if (this.occursUnder(left, right) || this.occursUnder(right, left)) return "cycle";
    return left.tag === "call" && right.tag === "call" ? this.calls(left, right) : "stuck";
  }

  private constructorTypes(constructor: Con["global"], left: Call, right: Call): [Value, Value] {
    const { machine } = this;
    return [
      constructorType(machine, constructor, left),
      constructorType(machine, constructor, right),
    ];
  }

  private constructors(
    left: Con,
    right: Con,
    leftType: Head,
    rightType: Head,
    homogeneous: boolean,
  ): Step {
    const { machine, problem } = this;
    const { owner, parameterCount } = constructorOf(left.global);
    if (leftType.tag !== "call" || rightType.tag !== "call") return "stuck";
    if (leftType.global !== owner || rightType.global !== owner) return "stuck";
    const sameParameter = (arg: Value, i: number) =>
      i >= parameterCount || problem.conversion.convertible(arg, rightType.args[i], UNKNOWN);
    if (!homogeneous && !leftType.args.every(sameParameter)) return "stuck";
    if (left.global !== right.global) return "conflict";
    const types = this.constructorTypes(left.global, leftType, rightType);
    if (!machine.options.withoutK || leftType.args.length === parameterCount) {
      return pairUp(machine, types, left.args, right.args);
    }
    // Without K, injectivity needs the constructor's indices to unify with those of its type.
    // The arguments which that determines need no equation of their own.
    const determined = machine.trail.speculate(() => {
      const { args, result } = problem.openConstructor(left.global, types[0]);
      const target = machine.whnf(result);
      if (target.tag !== "call") return null;
      const inner = new IndexUnifier(problem, (variable) => args.includes(variable));
      const { outcome } = inner.unify(indexEquations(machine, leftType, target));
      return outcome === "unified"
        ? args.map((arg) => arg.solution !== null && !problem.shapes.has(arg))
        : null;
    });
    if (determined === null) return "stuck";
    return pairUp(machine, types, left.args, right.args, (i) => homogeneous && determined[i]);
  }

  private calls(left: Call, right: Call): Step {
    const { machine } = this;
    const [successor, other] = left.args.length > 0 ? [left, right] : [right, left];
    const is = (call: Call, builtin: string) => call.global === machine.builtins.get(builtin);
    if (is(successor, "SIZESUC") && is(other, "SIZEINF")) {
      return pairUp(machine, [successor.global.type, successor.global.type], successor.args, [
        other,
      ]);
    }
    if (left.global !== right.global || left.args.length !== right.args.length) return "stuck";
    const { definition, attributes } = left.global.entry;
    const former = ["data", "record", "postulate"].includes(definition.kind);
    const injective =
      attributes.injective ||
      (former && machine.options.injectiveTypeConstructors) ||
      left.global === machine.builtins.get("SIZESUC");
    if (!injective) return "stuck";
    return pairUp(machine, [left.global.type, left.global.type], left.args, right.args);
  }

  private flexibleVariable(value: Head): Variable | null {
    const variable = asVariable(value);
    return variable && this.flexible(variable) ? variable : null;
  }

  private solve(equation: Equation, left: Head, right: Head): boolean {
    const options: [Variable, Value][] = [];
    const [leftVariable, rightVariable] = [
      this.flexibleVariable(left),
      this.flexibleVariable(right),
    ];
    if (leftVariable && leftVariable === rightVariable) return false;
    if (leftVariable) options.push([leftVariable, rightVariable ? right : equation.right]);
    if (rightVariable) options.push([rightVariable, leftVariable ? left : equation.left]);
    if (leftVariable && rightVariable && this.solvesFirst(rightVariable, leftVariable)) {
      options.reverse();
    }
    for (const [variable, folded] of options) {
      if (!this.hasWholeType(variable, equation.leftType)) continue;
      const value = this.dependsOn(folded, variable) ? this.normalized(folded) : folded;
      if (value !== folded && this.dependsOn(value, variable)) continue;
      if (!variable.binder.info.erased) this.markRecoverable(value);
      this.machine.assignVariable(variable, value);
      return true;
    }
    return false;
  }

  /** With sizes, a variable may be of a subtype, which the other side need not be in. */
  private hasWholeType(variable: Variable, type: Value): boolean {
    if (!this.machine.options.sizedTypes || type === UNKNOWN) return true;
    return this.problem.conversion.decide(variable.type, type, SORTS) !== false;
  }

  /** The more usable variable stays, and so does a module's parameter. */
  private solvesFirst(one: Variable, other: Variable): boolean {
    const { problem } = this;
    const key = (variable: Variable) => [
      variable.binder.info.relevance,
      Number(problem.age(variable) >= problem.outer.depth),
      problem.willingness.get(variable) ?? 0,
      problem.age(variable),
    ];
    const [mine, theirs] = [key(one), key(other)];
    const at = mine.findIndex((part, i) => part !== theirs[i]);
    return mine[at] > theirs[at];
  }

  private markRecoverable(value: Value): void {
    if (!this.machine.options.erasure) return;
    const head = this.machine.whnf(value);
    const variable = asVariable(head);
    const { recoverable } = this.problem;
    if (variable && !recoverable.has(variable)) {
      recoverable.add(variable);
      this.machine.trail.record(() => recoverable.delete(variable));
    } else if (head.tag === "con") {
      const { infos } = constructorOf(head.global);
      head.args.forEach((arg, i) => infos[i].erased || this.markRecoverable(arg));
    }
  }

  /** Whether `value`, or the type of a variable that it needs, mentions `variable`. */
  private dependsOn(value: Value, variable: Variable): boolean {
    const needed = freeVariables(this.machine, value);
    for (const each of needed) {
      if (each === variable) return true;
      for (const next of freeVariables(this.machine, each.type)) needed.add(next);
    }
    return false;
  }

  private normalized(value: Value): Value {
    const free = [...freeVariables(this.machine, value)];
    const reader = new Normalizer(this.machine, Context.EMPTY);
    for (const variable of free) reader.bind(variable);
    return delay(envOf(free.map((variable) => variable.value)), reader.read(value));
  }

  /** Turns the variable of `x .field` into a record of new variables. */
  private expandProjected(value: Head): boolean {
    const { machine, problem } = this;
    if (value.tag !== "rigid" || !this.flexible(value.variable)) return false;
    if (value.args.length === 0 || value.args.some((arg) => arg.tag !== "field")) return false;
    const { variable } = value;
    const record = asEtaRecordType(machine, machine.whnf(variable.type));
    if (!record) return false;
    const type = constructorType(machine, record.con, record.type);
    const { args } = problem.openConstructor(record.con, type, variable.binder.info);
    problem.match(variable, { con: record.con, args });
    return true;
  }

  /** Whether `inner` is a variable that stands in `outer` below inductive constructors only. */
  private occursUnder(inner: Head, outer: Head): boolean {
    const variable = asVariable(inner);
    if (!variable || outer.tag !== "con") return false;
    const { machine } = this;
    if (!somePart(machine, outer, (part) => asVariable(part) === variable)) return false;
    const { owner, infos } = constructorOf(outer.global);
    if (owner.definition.kind === "record" && owner.definition.coinductive) return false;
    return outer.args.some((arg, i) => {
      if (infos[i].relevance === IRRELEVANT) return false;
      const part = machine.whnf(arg);
      return asVariable(part) === variable || this.occursUnder(inner, part);
    });
  }
}
