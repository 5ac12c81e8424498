// Unification of indices, by the rules of Cockx and Devriese, "Proof-relevant unification".
import { argumentsOf, con, eliminate, open } from "../compute/evaluate.ts";
import { inductiveOf, type Machine, unfoldNumeral } from "../compute/machine.ts";
import { Search } from "../compute/occurrence.ts";
import {
  asInductive,
  asPi,
  constructorType,
  instantiate,
  isPropFamily,
  isProposition,
  openPis,
  typeOfConstant,
  valuesOf,
} from "../compute/types.ts";
import type { Call, Con, Head, Value, Variable } from "../language/model.ts";
import { type Constructors, contracted } from "./inductive.ts";
import type { Typing } from "./typing.ts";

export type Outcome = "unified" | "impossible" | "stuck";

/** `point` stands for either side in the types of later equations. Solving it closes the equation. */
interface Equation {
  readonly point: Variable;
  readonly left: Value;
  readonly right: Value;
}

/** What an equation comes to: others in its place, no way at all, or no rule that applies. */
type Progress = readonly Equation[] | "impossible" | "stuck";

/** A value as a variable. A field of one becomes a variable when its record is expanded by eta. */
export function exposeVariable(machine: Machine, value: Value): Variable | null {
  for (let head = machine.whnf(value); head.tag === "rigid"; head = machine.whnf(head)) {
    const { variable, spine } = head;
    if (spine.length === 0) return variable;
    const type = machine.whnf(variable.type);
    const projects = spine.every(({ tag }) => tag === "field");
    if (!projects || type.tag !== "call" || !asInductive(type)?.record?.eta) return null;
    const fields = freshFields(machine, type, 0, variable).variables;
    machine.solve(variable, con(type.constant, 0, valuesOf(fields)), true);
  }
  return null;
}

/** New variables for the fields of a constructor. They may be used where their `whole` may. */
export function freshFields(machine: Machine, type: Call, index: number, whole?: Variable) {
  const variables: Variable[] = [];
  let result: Value = constructorType(type, index);
  for (let left = inductiveOf(type.constant).constructors[index].arity; left > 0; left--) {
    const pi = asPi(machine, result);
    const variable = machine.fresh(pi.domain, whole?.irrelevant || pi.term.irrelevant, whole?.age);
    variables.push(variable);
    result = open(pi, variable.value);
  }
  return { variables, result };
}

export class Unifier {
  private readonly machine: Machine;

  /** With `only`, just those variables may be solved. Otherwise any may. */
  constructor(
    private readonly typing: Typing,
    private readonly constructors: Constructors,
    private readonly only: readonly Variable[] | null = null,
  ) {
    this.machine = typing.machine;
  }

  /** Solves variables so that two instances of one family, at the same parameters, are equal. */
  unifyIndices(left: Call, other: Value): Outcome {
    const { machine } = this;
    const { parameters } = inductiveOf(left.constant);
    if (left.spine.length === parameters) return "unified";
    const right = machine.whnf(other);
    if (right.tag !== "call" || right.constant !== left.constant) return "stuck";
    const [lefts, rights] = [argumentsOf(left.spine), argumentsOf(right.spine)];
    const family = instantiate(machine, typeOfConstant(left.constant), lefts.slice(0, parameters));
    const { equations } = this.equate(family, lefts.slice(parameters), rights.slice(parameters));
    return this.solveAll(equations);
  }

  /** The equations between two lists of arguments for `type`. Irrelevant ones need none. */
  private equate(type: Value, lefts: readonly Value[], rights: readonly Value[]) {
    const { machine } = this;
    const { variables: points, result } = openPis(machine, type, lefts.length);
    const equations: Equation[] = [];
    points.forEach((point, i) => {
      if (point.irrelevant) machine.solve(point, lefts[i]);
      else equations.push({ point, left: lefts[i], right: rights[i] });
    });
    return { equations, points, result };
  }

  private solveAll(equations: readonly Equation[]): Outcome {
    const waiting: Equation[] = [];
    let ahead = [...equations];
    for (let equation; (equation = ahead.shift());) {
      this.machine.tick();
      if (equation.point.solution !== null) continue;
      const progress = this.advance(equation, waiting);
      if (progress === "impossible") return progress;
      if (progress === "stuck") waiting.push(equation);
      else ahead = [...waiting.splice(0), ...progress, ...ahead];
    }
    return waiting.length === 0 ? "unified" : "stuck";
  }

  private advance(equation: Equation, waiting: readonly Equation[]): Progress {
    const { machine } = this;
    const { point } = equation;
    const type = machine.whnf(point.type);
    const sameType = waiting.every(
      (earlier) => !new Search(machine, earlier.point, false).survivesIn(type),
    );
    if (sameType && this.closes(equation, type)) {
      machine.solve(point, equation.left);
      return [];
    }

    const inductive = asInductive(type);
    let [left, right] = [machine.whnf(equation.left), machine.whnf(equation.right)];
    if (type.tag === "call" && inductive) {
      if (left.tag === "numeral" && right.tag === "numeral") {
        if (left.value !== right.value) return "impossible";
      }
      if (left.tag === "numeral") left = unfoldNumeral(left, type.constant);
      if (right.tag === "numeral") right = unfoldNumeral(right, type.constant);
      const { record } = inductive;
      if (record?.eta && (!record.recursive || left.tag === "con" || right.tag === "con")) {
        left = machine.constructorOf(left, type.constant) ?? left;
        right = machine.constructorOf(right, type.constant) ?? right;
      }
      if (left.tag === "con" && right.tag === "con") {
        if (isPropFamily(machine, type.constant)) return "stuck";
        if (left.index !== right.index) return "impossible";
        return this.injectivity(point, type, left, right, waiting);
      }
    }
    if (this.expands(left) || this.expands(right)) return [equation];
    if (!sameType) return "stuck";
    if (left.tag === "literal" && right.tag === "literal") return "impossible";
    return this.isInside(left, right) || this.isInside(right, left) ? "impossible" : "stuck";
  }

  /** Solution and deletion, for sides of one type. Without K, only what is decidable is deleted. */
  private closes({ left, right }: Equation, type: Head): boolean {
    const { machine, typing } = this;
    if (machine.theory.prop && isProposition(machine, type)) return true;
    const [one, other] = [this.asVariable(left, type), this.asVariable(right, type)];
    const newerFirst = one && other && one.age <= other.age;
    const solveLeft = () => this.assign(one, other?.value ?? right);
    const solveRight = () => this.assign(other, one?.value ?? left);
    if (one !== other && (newerFirst ? solveRight() || solveLeft() : solveLeft() || solveRight()))
      return true;
    const [first, second] = [machine.whnf(left), machine.whnf(right)];
    const isLiteral = ({ tag }: Head) => tag === "literal" || tag === "numeral";
    if (isLiteral(first) && isLiteral(second)) return typing.conversion.alike(first, second);
    if (!machine.theory.withK || !typing.conversion.equal(left, right, type)) return false;
    return (machine.usedK = true);
  }

  /** The variable that a value is, up to eta. The head of a function's result is the one to try. */
  private asVariable(value: Value, type: Head): Variable | null {
    const { machine, typing } = this;
    if (type.tag !== "pi") return contracted(machine, value);
    let head = machine.whnf(eliminate(value, valuesOf(openPis(machine, type).variables)));
    while (head.tag === "con" && head.args.length > 0) head = machine.whnf(head.args[0]);
    if (head.tag !== "rigid") return null;
    const { conversion } = typing;
    const { variable } = head;
    const isIt =
      conversion.equalTypes(variable.type, type) && conversion.equal(value, variable.value, type);
    return isIt ? variable : null;
  }

  private assign(variable: Variable | null, value: Value): boolean {
    if (variable === null || (this.only && !this.only.includes(variable))) return false;
    const solution = new Search(this.machine, variable, true).removeFrom(value);
    if (solution !== null) this.machine.solve(variable, solution);
    return solution !== null;
  }

  private expands(value: Head): boolean {
    if (this.only || value.tag !== "rigid" || value.spine.length === 0) return false;
    const { mark } = this.machine;
    exposeVariable(this.machine, value);
    return this.machine.mark > mark;
  }

  /**
   * Two applications of one constructor are equal if their fields are. The equations between their
   * indices then hold twice over. With K that costs nothing. Without it they must be unified in
   * turn, which may only solve the points of equations.
   */
  private injectivity(
    point: Variable,
    type: Call,
    left: Con,
    right: Con,
    waiting: readonly Equation[],
  ): Progress {
    const { machine } = this;
    const { mark } = machine;
    const signature = constructorType(type, left.index);
    const { equations, points, result } = this.equate(signature, left.args, right.args);
    if (type.spine.length > inductiveOf(type.constant).parameters) {
      if (machine.theory.withK) machine.usedK = true;
      else {
        const open = [...waiting, ...equations].map((each) => each.point);
        const higher = new Unifier(this.typing, this.constructors, open);
        if (higher.unifyIndices(type, result) !== "unified") {
          machine.undo(mark);
          return "stuck";
        }
      }
    }
    machine.solve(point, con(left.owner, left.index, valuesOf(points)));
    return equations;
  }

  /** Whether `inner` is a variable that is a proper part of the inductive value `outer`. */
  private isInside(inner: Head, outer: Head): boolean {
    const { machine } = this;
    if (inner.tag !== "rigid" || inner.spine.length > 0 || outer.tag !== "con") return false;
    if (inductiveOf(outer.owner).record?.coinductive || isPropFamily(machine, outer.owner))
      return false;
    if (!new Search(machine, inner.variable, false).occursIn(outer)) return false;
    const roles = this.constructors.rolesOf(outer);
    return outer.args.some((field, i) => {
      if (roles[i].large || roles[i].irrelevant) return false;
      const part = machine.whnf(field);
      return contracted(machine, part) === inner.variable || this.isInside(inner, part);
    });
  }
}
