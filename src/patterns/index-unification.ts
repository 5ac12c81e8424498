// Unifies the indices of a constructor with those of the type being split, as in Cockx and
// Devriese, "Proof-relevant unification". It solves pattern variables and never a meta.
import { freeVariables, somePart } from "../core/analysis/free-variables.ts";
import { codomain, delay, project } from "../core/eval/evaluate.ts";
import type { Machine } from "../core/eval/machine.ts";
import { Normalizer } from "../core/eval/read-back.ts";
import { asEtaRecordType, constructorType, instantiate } from "../core/eval/typing.ts";
import { bug } from "../core/syntax/bug.ts";
import type { BuiltinName } from "../core/syntax/builtins.ts";
import { constructorOf } from "../core/syntax/definitions.ts";
import {
  type Call,
  type Con,
  Context,
  type Global,
  type Head,
  type Value,
  Variable,
} from "../core/syntax/model.ts";
import { asVariable, con, envOf, sameLiteral } from "../core/syntax/values.ts";
import { IRRELEVANT } from "../syntax/modality.ts";
import { contracted } from "../unify/metas/assign.ts";
import { ANY_SORT } from "../unify/metas/comparer.ts";
import { respectsBinders } from "../unify/metas/usable.ts";
import { buildsProof, isProposition } from "../unify/sorts/sorts.ts";
import type { PatternProblem } from "./pattern-problem.ts";

/**
 * Equations form a telescope: `variable` stands for both sides at once, and the types of later
 * ones may mention it. An equation is done when its variable is solved.
 */
interface Equation {
  readonly left: Value;
  readonly right: Value;
  readonly variable: Variable;
}

export type Unification =
  | { readonly outcome: "unified" }
  | { readonly outcome: "conflict" | "cycle" | "stuck"; readonly equation: Equation };

/** The equations that replace one, or why there are none. */
type Step = readonly Equation[] | "conflict" | "cycle" | "stuck";

interface Pairing {
  readonly equations: Equation[];
  /** What stands for each argument in the equations' types, and the type after them all. */
  readonly args: Value[];
  readonly result: Head;
}

/** Equates two lists of arguments of a function of the type `type`. Irrelevant ones are equal. */
function pairUp(
  machine: Machine,
  type: Value,
  lefts: readonly Value[],
  rights: readonly Value[],
): Pairing {
  const equations: Equation[] = [];
  let result = machine.whnf(type);
  const args = lefts.map((left, i) => {
    if (result.tag !== "pi")
      return bug("a constructor or type has no more arguments than its type");
    const irrelevant = result.binder.info.relevance === IRRELEVANT;
    const variable = irrelevant ? null : new Variable(result.binder, result.domain);
    if (variable) equations.push({ left, right: rights[i], variable });
    const arg = variable?.value ?? left;
    result = machine.whnf(codomain(result, arg));
    return arg;
  });
  return { equations, args, result };
}

/** The equations between the indices of two instances of one data type. */
export function indexEquations(machine: Machine, left: Call, right: Call): Equation[] {
  const { definition, type } = left.global;
  if (definition.kind !== "data" || definition.indexCount === 0) return [];
  const count = definition.parameterCount;
  const indexed = instantiate(machine, type, left.args.slice(0, count));
  return pairUp(machine, indexed, left.args.slice(count), right.args.slice(count)).equations;
}

export class IndexUnifier {
  private readonly machine: Machine;

  constructor(
    private readonly problem: PatternProblem,
    private readonly flexible = (variable: Variable) => problem.age(variable) >= 0,
    private readonly expands = true,
  ) {
    this.machine = problem.machine;
  }

  unify(equations: readonly Equation[]): Unification {
    const { machine } = this;
    let pending = equations;
    for (let at = 0; pending.length > 0;) {
      if (at === pending.length) return { outcome: "stuck", equation: pending[0] };
      const equation = pending[at];
      const step = this.step(equation, pending.slice(0, at));
      if (step === "stuck") at++;
      else if (typeof step === "string") return { outcome: step, equation };
      else {
        const { variable, left } = equation;
        if (!variable.solution && !step.includes(equation)) machine.assignVariable(variable, left);
        pending = pending.toSpliced(at, 1, ...step).filter((each) => !each.variable.solution);
        at = 0;
      }
    }
    return { outcome: "unified" };
  }

  /**
   * Tries solution, deletion, eta, injectivity, conflict and cycle on one equation. Only eta and
   * the rules for constructors apply while its type depends on an `earlier` equation.
   */
  private step(equation: Equation, earlier: readonly Equation[]): Step {
    const { machine } = this;
    const { conversion } = this.problem;
    const homogeneous = !this.needsAny(equation.variable.type, earlier);
    const type = machine.whnf(equation.variable.type);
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
    const record = asEtaRecordType(machine, type);
    if (record) {
      const { fields, recursive } = record.definition;
      if (recursive && left.tag !== "con" && right.tag !== "con") return "stuck";
      const fieldsOf = (value: Value) => fields.map((field) => project(value, field));
      return this.decompose(equation, record.type, record.con, fieldsOf(left), fieldsOf(right))
        .equations;
    }
    if (left.tag === "con" && right.tag === "con") {
      return this.constructors(equation, left, right, earlier);
    }
    if (this.expandProjected(left) || this.expandProjected(right)) return [equation];
    if (!homogeneous) return "stuck";
    if (this.occursUnder(left, right) || this.occursUnder(right, left)) return "cycle";
    return left.tag === "call" && right.tag === "call" ? this.calls(left, right) : "stuck";
  }

  /** Replaces an equation between two applications of a constructor by those of its arguments. */
  private decompose(
    equation: Equation,
    type: Call,
    constructor: Global,
    lefts: readonly Value[],
    rights: readonly Value[],
  ): Pairing {
    const { machine } = this;
    const pairing = pairUp(machine, constructorType(machine, constructor, type), lefts, rights);
    machine.assignVariable(equation.variable, con(constructor, pairing.args));
    return pairing;
  }

  /** Whether a type depends on the equations, so that the two sides may have different types. */
  private needsAny(type: Value, equations: readonly Equation[]): boolean {
    const needs = (value: Value) => {
      const free = freeVariables(this.machine, value);
      return equations.some(({ variable }) => free.has(variable));
    };
    return equations.length > 0 && needs(type) && needs(this.normalized(type));
  }

  private constructors(
    equation: Equation,
    left: Con,
    right: Con,
    earlier: readonly Equation[],
  ): Step {
    const { machine, problem } = this;
    const { owner, parameterCount } = constructorOf(left.global);
    // Constructors only tell values apart within one family: `true` and `false` may well be
    // equal over an equation between `Bool` and itself.
    const type = machine.whnf(equation.variable.type);
    if (type.tag !== "call" || type.global !== owner || buildsProof(machine, left.global))
      return "stuck";
    if (left.global !== right.global) return "conflict";
    const decompose = () => this.decompose(equation, type, left.global, left.args, right.args);
    if (type.args.length === parameterCount) return decompose().equations;

    // The constructor's indices must unify with those of the equation's type, by solving the
    // variables of equations. That disposes of equations which would otherwise need K.
    const higher = (): Step => {
      const { equations, result } = decompose();
      if (result.tag !== "call") return "stuck";
      const open = [...earlier, ...equations].map(({ variable }) => variable);
      const inner = new IndexUnifier(problem, (variable) => open.includes(variable), false);
      return inner.unify(indexEquations(machine, type, result)).outcome === "unified"
        ? equations
        : "stuck";
    };
    if (!machine.options.withoutK) return decompose().equations;
    return machine.trail.attempt(higher, (step) => step !== "stuck");
  }

  private calls(left: Call, right: Call): Step {
    const { machine } = this;
    const [successor, other] = left.args.length > 0 ? [left, right] : [right, left];
    const is = (call: Call, builtin: BuiltinName) => call.global === machine.builtins.get(builtin);
    if (is(successor, "SIZESUC") && is(other, "SIZEINF")) {
      const { type } = successor.global;
      return pairUp(machine, type, successor.args, [other]).equations;
    }
    if (left.global !== right.global || left.args.length !== right.args.length) return "stuck";
    const { definition, attributes } = left.global.entry;
    const former = ["data", "record", "postulate"].includes(definition.kind);
    const injective =
      attributes.injective ||
      (former && machine.options.injectiveTypeConstructors) ||
      left.global === machine.builtins.get("SIZESUC");
    if (!injective) return "stuck";
    const { type } = left.global;
    return pairUp(machine, type, left.args, right.args).equations;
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
      if (!this.hasWholeType(variable, equation.variable.type)) continue;
      // The variable may occur only in a part that computes away.
      const occurs = this.dependsOn(folded, variable);
      const value = occurs ? this.normalized(folded) : folded;
      if (occurs && this.dependsOn(value, variable)) continue;
      // A function cannot be built from one that needs more of its arguments.
      if (
        this.machine.whnf(value).tag === "lam" &&
        !respectsBinders(this.problem.conversion.store, value)
      )
        continue;
      if (!variable.binder.info.erased) this.markRecoverable(value);
      this.machine.assignVariable(variable, value);
      return true;
    }
    return false;
  }

  /** With sizes, a variable may be of a subtype, which the other side need not be in. */
  private hasWholeType(variable: Variable, type: Value): boolean {
    if (!this.machine.options.sizedTypes) return true;
    return this.problem.conversion.decide(variable.type, type, ANY_SORT) !== false;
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
    if (!this.expands || value.tag !== "rigid" || !this.flexible(value.variable)) return false;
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
    if (outer.args.length < infos.length || buildsProof(machine, outer.global)) return false;
    if (owner.definition.kind === "record" && owner.definition.coinductive) return false;
    return outer.args.some((arg, i) => {
      if (infos[i].relevance === IRRELEVANT) return false;
      const part = machine.whnf(arg);
      return asVariable(part) === variable || this.occursUnder(inner, part);
    });
  }
}
