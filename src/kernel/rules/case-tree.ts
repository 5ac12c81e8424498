// Checks that a case tree covers its function's type, and finds the context of each leaf.
import { con, eliminate, open, push } from "../compute/evaluate.ts";
import { inductiveOf, type Machine } from "../compute/machine.ts";
import { printer } from "../compute/show.ts";
import {
  asInductive,
  asPi,
  fieldBinder,
  isComplete,
  isPropFamily,
  isProposition,
  notYet,
  typeOfConstant,
  valuesOf,
} from "../compute/types.ts";
import { leavesOf } from "../language/dependencies.ts";
import { type Fault, isRefusal, refuse } from "../language/fault.ts";
import type {
  Call,
  Constant,
  Elimination,
  Env,
  FunctionDeclaration,
  Inductive,
  Leaf,
  Tree,
  Value,
  Variable,
} from "../language/model.ts";
import type { Constructors } from "./inductive.ts";
import { type Access, isProp, RELEVANT, type Typing, variableAt } from "./typing.ts";
import { exposeVariable, freshFields, type Outcome, Unifier } from "./unification.ts";

/** A place in a case tree: `context ⊢ f spine : target`, under the solutions of the moment. */
export interface Place {
  readonly context: Env;
  readonly spine: readonly Elimination[];
  readonly target: Value;
  readonly access: Access;
}

type TreeOf<Tag extends Tree["tag"]> = Extract<Tree, { readonly tag: Tag }>;

const bindAll = (place: Place, variables: readonly Variable[]): Place => ({
  ...place,
  context: valuesOf(variables).reduce(push, place.context),
});

export class TreeWalk {
  /** A branch that is refused does not keep the others from being walked. */
  readonly faults: Fault[] = [];
  private readonly machine: Machine;
  private readonly unifier: Unifier;

  constructor(
    private readonly typing: Typing,
    private readonly constructors: Constructors,
    private readonly constant: Constant,
    private readonly atLeaf: (leaf: Leaf, place: Place) => void,
  ) {
    this.machine = typing.machine;
    this.unifier = new Unifier(typing, constructors);
  }

  /** Calls `atLeaf` on each leaf that can be reached. */
  run({ tree, irrelevant }: FunctionDeclaration): readonly Fault[] {
    const access = this.typing.under(irrelevant, RELEVANT);
    const target = typeOfConstant(this.constant);
    this.branch(() => this.walk(tree, { context: null, spine: [], target, access }));
    return this.faults;
  }

  private branch(work: () => void): void {
    try {
      this.machine.branch(work);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      this.faults.push(error);
    }
  }

  private walk(tree: Tree, place: Place): void {
    this.machine.tick();
    switch (tree.tag) {
      case "intro":
        return this.walk(tree.next, this.introduce(tree.count, place));
      case "split":
        return this.split(tree, place);
      case "literals":
        return this.splitLiterals(tree, place);
      case "fields":
        return this.splitResult(tree, place);
      case "absurd":
        if (!this.isAbsurd(place.context))
          refuse("a case is missing: no argument has an empty type");
        return;
      case "body":
        return this.atLeaf(tree, place);
    }
  }

  private introduce(count: number, place: Place): Place {
    let { context, target } = place;
    const spine = [...place.spine];
    for (let i = 0; i < count; i++) {
      const pi = asPi(this.machine, target);
      const { value } = this.machine.fresh(pi.domain, pi.term.irrelevant);
      context = push(context, value);
      spine.push(value);
      target = open(pi, value);
    }
    return { context, spine, target, access: place.access };
  }

  private splitResult({ record, branches }: TreeOf<"fields">, place: Place): void {
    const { machine, typing } = this;
    const { type, inductive } = this.inductiveType(place.target, record);
    if (inductive.record?.fields.length !== branches.length) refuse("a field is not defined");
    const self = eliminate(this.constant.call, place.spine);
    branches.forEach((next, index) =>
      this.branch(() => {
        const field = record.field(index);
        const { domain, term } = fieldBinder(machine, self, type, field);
        const access = typing.under(term.irrelevant, place.access);
        this.walk(next, { ...place, spine: [...place.spine, field], target: domain, access });
      }),
    );
  }

  private inductiveType(given: Value, owner: Constant): { type: Call; inductive: Inductive } {
    const type = this.machine.whnf(given);
    if (!isComplete(owner)) notYet(owner);
    const inductive = asInductive(type);
    if (type.tag === "call" && type.constant === owner && inductive) return { type, inductive };
    return refuse(`a split for ${owner.name} is made at the type ${printer(this.machine)(type)}`);
  }

  /** A result may not depend on what equality cannot see. A tree with no result only refutes. */
  private requireVisible(variable: Variable, tree: Tree, { target, access }: Place): void {
    const { machine, typing } = this;
    const hidden = variable.irrelevant && variable.age >= access;
    const proof = isProp(typing.sortOf(variable.type)) && !isProposition(machine, target);
    if (!(hidden || proof) || leavesOf(tree).length === 0) return;
    refuse(`the result depends on ${hidden ? "an irrelevant argument" : "a proof in Prop"}`);
  }

  private split(tree: TreeOf<"split">, place: Place): void {
    const { machine } = this;
    const { owner, branches, otherwise } = tree;
    const scrutinee = variableAt(place.context, tree.level);
    const { type, inductive } = this.inductiveType(scrutinee.type, owner);
    const { constructors, record } = inductive;
    if (branches.length !== constructors.length) refuse("a split lacks a constructor");
    if (record?.coinductive) refuse("a coinductive record is matched on");
    if (!record?.eta) this.requireVisible(scrutinee, tree, place);

    const variable = exposeVariable(machine, scrutinee.value);
    if (variable === null) return this.follow(tree, scrutinee, type, place);
    if (otherwise !== null) this.branch(() => this.walk(otherwise, place));
    branches.forEach((next, index) => {
      if (next === null && otherwise !== null) return;
      this.branch(() => {
        const { outcome, fields, result } = this.match(variable, type, index, scrutinee);
        if (outcome === "impossible") return;
        const inner = bindAll(place, fields);
        const { name } = constructors[index];
        if (outcome === "stuck") {
          const show = printer(machine);
          refuse(
            `the indices cannot be unified for ${name}, of the type\n  ${show(result)}\nin a split at\n  ${show(type)}`,
          );
        }
        if (next !== null) this.walk(next, inner);
        else if (!this.isAbsurd(inner.context)) refuse(`the case for ${name} is missing`);
      });
    });
  }

  /** Makes `variable` an application of a constructor to new variables, if the indices allow it. */
  private match(variable: Variable, type: Call, index: number, scrutinee: Variable) {
    const { machine } = this;
    const { variables: fields, result } = freshFields(machine, type, index, scrutinee);
    let outcome: Outcome = this.unifier.unifyIndices(type, result);
    if (outcome === "unified" && variable.solution !== null) outcome = "stuck";
    if (outcome === "unified") {
      machine.solve(variable, con(type.constant, index, valuesOf(fields)), true);
    }
    return { outcome, fields, result };
  }

  /**
   * A split on what earlier splits have already determined. That holds up to equality, which says
   * nothing of the constructor of a proof or of an irrelevant field.
   */
  private follow(tree: TreeOf<"split">, scrutinee: Variable, type: Call, place: Place): void {
    const { machine } = this;
    const known = machine.constructorOf(scrutinee.value, tree.owner);
    const isProof = !inductiveOf(tree.owner).record && isPropFamily(machine, tree.owner);
    if (known === null || isProof) refuse("a split is made on something that is no variable");
    const next = tree.branches[known.index];
    if (next === null) return this.walk(tree.otherwise ?? { tag: "absurd" }, place);
    const { variables } = freshFields(machine, type, known.index, scrutinee);
    const roles = this.constructors.rolesOf(known);
    variables.forEach((field, i) => roles[i].irrelevant || machine.solve(field, known.args[i]));
    this.walk(next, bindAll(place, variables));
  }

  private splitLiterals(tree: TreeOf<"literals">, place: Place): void {
    const { machine, typing } = this;
    const scrutinee = variableAt(place.context, tree.level);
    this.requireVisible(scrutinee, tree, place);
    const variable = exposeVariable(machine, scrutinee.value);
    const known = machine.whnf(scrutinee.value);
    const isKnown = known.tag === "literal";
    if (variable === null && !isKnown) refuse("a split is made on something that is no variable");
    for (const { literal, next } of tree.cases) {
      typing.checkLiteral(literal, scrutinee.type);
      if (isKnown && typing.conversion.alike(literal, known)) return this.walk(next, place);
      if (variable === null) continue;
      this.branch(() => {
        machine.solve(variable, literal, true);
        this.walk(next, place);
      });
    }
    this.walk(tree.otherwise, place);
  }

  private isAbsurd(context: Env): boolean {
    for (let rest = context; rest !== null; rest = rest.next) {
      if (this.isEmpty(variableAt(rest, rest.level).type, [])) return true;
    }
    return false;
  }

  /** No constructor can build the type, or it is an inductive record with an empty field. */
  private isEmpty(given: Value, around: readonly Constant[]): boolean {
    const { machine } = this;
    const type = machine.whnf(given);
    const inductive = asInductive(type);
    if (type.tag !== "call" || !inductive) return false;
    const { constructors, record } = inductive;
    if (record === null) {
      const isImpossible = (index: number) =>
        this.unifier.unifyIndices(type, freshFields(machine, type, index).result) === "impossible";
      return constructors.every((_, index) => machine.branch(() => isImpossible(index)));
    }
    if (record.coinductive || (record.recursive && around.includes(type.constant))) return false;
    machine.tick();
    const { variables } = freshFields(machine, type, 0);
    return variables.some((field) => this.isEmpty(field.type, [...around, type.constant]));
  }
}
