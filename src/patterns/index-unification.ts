// Unifies the indices of a constructor with those of the type being split, as in Cockx and
// Devriese, "Proof-relevant unification". It solves pattern variables and never a meta.
import { freeVariables, somePart } from "../core/analysis/free-variables.ts";
import { applySpine, codomain, project } from "../core/eval/evaluate.ts";
import type { Machine } from "../core/eval/machine.ts";
import { asEtaRecordType, constructorType, instantiate } from "../core/eval/typing.ts";
import { bug } from "../core/syntax/bug.ts";
import { constructorOf } from "../core/syntax/definitions.ts";
import { isInjectiveConstructor } from "../core/syntax/higher.ts";
import {
  type Call,
  type Con,
  type Global,
  type Head,
  type Value,
  Variable,
} from "../core/syntax/model.ts";
import { binder, UNTYPED, withInfo } from "../core/syntax/terms.ts";
import { asVariable, con, sameLiteral } from "../core/syntax/values.ts";
import { infoWithin, VISIBLE } from "../syntax/arg-info.ts";
import { IRRELEVANT, type Modality, UNRESTRICTED } from "../syntax/modality.ts";
import { asSizeType, shifted, type Size, sizesOf, sizeValue } from "../unify/sizes/views.ts";
import { buildsProof, isProposition, isStrictSet } from "../unify/sorts/sorts.ts";
import type { PatternProblem } from "./pattern-problem.ts";
import { neutralInside, normalized, solveEither } from "./solution.ts";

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

/**
 * Equates two lists of arguments of a function of the type `type`. Irrelevant ones are equal.
 * An equation is crisp if its argument is, or what it comes from.
 */
function pairUp(
  machine: Machine,
  { cohesion }: Modality,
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
    const info = infoWithin({ ...UNRESTRICTED, cohesion }, result.binder.info);
    const variable = irrelevant ? null : new Variable(withInfo(result.binder, info), result.domain);
    if (variable) equations.push({ left, right: rights[i], variable });
    const arg = variable?.value ?? left;
    result = machine.whnf(codomain(result, arg));
    return arg;
  });
  return { equations, args, result };
}

/** The equations between the indices of two instances of one data type. */
function indexEquations(machine: Machine, source: Modality, left: Call, right: Call): Equation[] {
  const { definition, type } = left.global;
  if (definition.kind !== "data" || definition.indexCount === 0) return [];
  const count = definition.parameterCount;
  const indexed = instantiate(machine, type, left.args.slice(0, count));
  return pairUp(machine, source, indexed, left.args.slice(count), right.args.slice(count))
    .equations;
}

/** The size of which `value` is the successor, by definition, if it is one. `∞` is its own. */
function predecessor(machine: Machine, value: Value): Size[] | null {
  const sizes = sizesOf(machine, value);
  const isSuccessor = sizes.every(({ atom, offset }) => atom === null || offset > 0);
  return isSuccessor ? sizes.map((size) => shifted(size, -1)) : null;
}

function isInjective({ options }: Machine, global: Global): boolean {
  const { definition, attributes } = global.entry;
  const isFormer = ["data", "record", "postulate"].includes(definition.kind);
  return !!attributes.injective || (isFormer && options.injectiveTypeConstructors);
}

/** `flexible` says which variables may be solved, and `expands` whether they may be eta-expanded. */
export class IndexUnifier {
  private readonly machine: Machine;
  /** Whether the equations in hand have unique proofs. Those of a strict family do, even without K. */
  private hasK = false;

  constructor(
    private readonly problem: PatternProblem,
    private readonly flexible = (variable: Variable) => problem.age(variable) >= 0,
    private readonly expands = true,
  ) {
    this.machine = problem.machine;
  }

  /**
   * Unifies `type` with the `target` of one of its constructors. If a definition that does not unfold
   * here hides the target, its indices are unknown, and nothing may be concluded.
   */
  unifyInstances(type: Call, target: Head, source = UNRESTRICTED): Unification {
    this.hasK =
      !this.machine.options.withoutK || isStrictSet(this.problem.conversion, type) === true;
    if (target.tag === "call" && target.global === type.global)
      return this.unify(indexEquations(this.machine, source, type, target));
    const variable = new Variable(binder("_", VISIBLE), UNTYPED);
    return { outcome: "stuck", equation: { left: type, right: target, variable } };
  }

  private unify(equations: readonly Equation[]): Unification {
    const { machine } = this;
    let pending = equations;
    for (let at = 0; pending.length > 0;) {
      if (at === pending.length) return { outcome: "stuck", equation: pending[0] };
      const equation = pending[at];
      const step = this.step(equation, pending.toSpliced(at, 1));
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
   * Tries solution, deletion, eta, injectivity, conflict and cycle on one equation. Only eta and the
   * rules for constructors apply while its type depends on one of the `others`: over a path from
   * `Nat` to itself, 0 may equal 1. A later equation counts too, as it may stand for an earlier one.
   */
  private step(equation: Equation, others: readonly Equation[]): Step {
    const { machine } = this;
    const { conversion } = this.problem;
    const homogeneous = !this.needsAny(equation.variable.type, others);
    const type = machine.whnf(equation.variable.type);
    let left = machine.whnf(equation.left);
    let right = machine.whnf(equation.right);
    if (left.tag === "con") right = machine.constructorForm(right);
    else if (right.tag === "con") left = machine.constructorForm(left);

    if (homogeneous) {
      if (isProposition(conversion, type)) return [];
      const sides = [equation.left, equation.right] as const;
      // A crisp variable may stand in a crisp position, to which only a crisp equation can transport.
      const isCrisp = ({ binder }: Variable) => binder.info.cohesion === "crisp";
      const solvable = (each: Variable) =>
        this.flexible(each) && (!isCrisp(each) || isCrisp(equation.variable));
      if (solveEither(this.problem, solvable, sides, equation.variable.type)) return [];
      if (left.tag === "nat" && right.tag === "nat")
        return left.value === right.value ? [] : "conflict";
      if (left.tag === "literal" && right.tag === "literal") {
        return sameLiteral(left, right) ? [] : "conflict";
      }
      // Deleting `t = t` is K.
      if (this.hasK && conversion.convertible(equation.left, equation.right, type)) return [];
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
      return this.constructors(equation, left, right, others);
    }
    if (this.expandProjected(left, type) || this.expandProjected(right, type)) return [equation];
    if (!homogeneous) return "stuck";
    if (this.occursUnder(left, right) || this.occursUnder(right, left)) return "cycle";
    const smaller = asSizeType(machine, type) ? this.sizes(equation) : "stuck";
    if (smaller !== "stuck") return smaller;
    return left.tag === "call" && right.tag === "call"
      ? this.calls(equation, left, right)
      : "stuck";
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
    const pairing = pairUp(
      machine,
      equation.variable.binder.info,
      constructorType(machine, constructor, type),
      lefts,
      rights,
    );
    machine.assignVariable(equation.variable, con(constructor, pairing.args));
    return pairing;
  }

  /** Whether a type depends on the equations, so that the two sides may have different types. */
  private needsAny(type: Value, equations: readonly Equation[]): boolean {
    const needs = (value: Value) => {
      const free = freeVariables(this.machine, value);
      return equations.some(({ variable }) => free.has(variable));
    };
    return equations.length > 0 && needs(type) && needs(normalized(this.machine, type));
  }

  private constructors(
    equation: Equation,
    left: Con,
    right: Con,
    others: readonly Equation[],
  ): Step {
    const { machine, problem } = this;
    const { owner, parameterCount } = constructorOf(left.global);
    // Constructors only tell values apart within one family: `true` and `false` may well be
    // equal over an equation between `Bool` and itself.
    const type = machine.whnf(equation.variable.type);
    if (type.tag !== "call" || type.global !== owner || buildsProof(machine, left.global))
      return "stuck";
    if (!isInjectiveConstructor(machine.options, left.global)) return "stuck";
    if (left.global !== right.global) return "conflict";
    const decompose = () => this.decompose(equation, type, left.global, left.args, right.args);
    if (type.args.length === parameterCount) return decompose().equations;

    // The constructor's indices must unify with those of the equation's type, by solving the
    // variables of equations. That disposes of equations which would otherwise need K.
    const higher = (): Step => {
      const { equations, result } = decompose();
      const open = [...others, ...equations].map(({ variable }) => variable);
      const inner = new IndexUnifier(problem, (variable) => open.includes(variable), false);
      return inner.unifyInstances(type, result).outcome === "unified" ? equations : "stuck";
    };
    if (this.hasK) return decompose().equations;
    return machine.trail.attempt(higher, (step) => step !== "stuck");
  }

  /** Applications of a definition that is known to be injective are equal if their arguments are. */
  private calls(equation: Equation, left: Call, right: Call): Step {
    const { machine } = this;
    if (left.global !== right.global || left.args.length !== right.args.length) return "stuck";
    if (!isInjective(machine, left.global)) return "stuck";
    const { equations, args } = pairUp(
      machine,
      equation.variable.binder.info,
      left.global.type,
      left.args,
      right.args,
    );
    machine.assignVariable(equation.variable, applySpine(left.global.call, args, left.infos));
    return equations;
  }

  /** The successor of sizes is injective. They have no conflict and no cycle, since `↑ ∞` is `∞`. */
  private sizes({ left, right, variable }: Equation): Step {
    const { machine } = this;
    const [lefts, rights] = [predecessor(machine, left), predecessor(machine, right)];
    const size = machine.builtins.get("SIZE");
    if (!lefts || !rights || !size) return "stuck";
    if ([...lefts, ...rights].every(({ atom }) => atom === null)) return "stuck";
    const smaller = new Variable(variable.binder, size.call);
    machine.assignVariable(variable, sizeValue(machine, [{ atom: smaller.value, offset: 1 }]));
    return [
      { left: sizeValue(machine, lefts), right: sizeValue(machine, rights), variable: smaller },
    ];
  }

  /** Turns the variable of `x .field`, perhaps applied or under lambdas, into a record of new ones. */
  private expandProjected(side: Head, sideType: Head): boolean {
    const { machine, problem } = this;
    const value = this.expands ? neutralInside(machine, side, sideType) : null;
    if (!value || !this.flexible(value.variable) || value.args[0]?.tag !== "field") return false;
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
    if (!isInjectiveConstructor(machine.options, outer.global)) return false;
    if (outer.args.length < infos.length || buildsProof(machine, outer.global)) return false;
    if (owner.definition.kind === "record" && owner.definition.coinductive) return false;
    return outer.args.some((arg, i) => {
      if (infos[i].relevance === IRRELEVANT) return false;
      const part = machine.whnf(arg);
      return asVariable(part) === variable || this.occursUnder(inner, part);
    });
  }
}
