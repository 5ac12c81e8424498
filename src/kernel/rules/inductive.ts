// Data and record types: their signatures, their constructors, and the size of what those store.
import { argumentsOf, evaluate, open, push } from "../compute/evaluate.ts";
import { inductiveOf, type Machine } from "../compute/machine.ts";
import { Search, untyped } from "../compute/occurrence.ts";
import { printer } from "../compute/show.ts";
import { asPi, isPropFamily, openPis, typeOfConstant, valuesOf } from "../compute/types.ts";
import { refuse } from "../language/fault.ts";
import type {
  Call,
  Con,
  Constant,
  Elimination,
  Env,
  Sort,
  Value,
  Variable,
} from "../language/model.ts";
import { isProp, RELEVANT, type Typing } from "./typing.ts";

interface Family {
  readonly parameters: readonly Variable[];
  readonly context: Env;
  readonly indices: readonly Variable[];
  readonly sort: Sort;
}

export function openFamily(machine: Machine, constant: Constant): Family {
  const { parameters: count } = inductiveOf(constant);
  const { variables, result } = openPis(machine, typeOfConstant(constant));
  const sort = machine.whnf(result);
  if (sort.tag !== "sort" || variables.length < count) {
    refuse("the type of a data or record type must take its parameters and end in a universe");
  }
  const parameters = variables.slice(0, count);
  const context = valuesOf(parameters).reduce(push, null);
  return { parameters, context, indices: variables.slice(count), sort };
}

/** The fields of a constructor as new variables, and the spine of the type that it then builds. */
export function openConstructor(machine: Machine, owner: Constant, context: Env, index: number) {
  const { type, arity, name } = inductiveOf(owner).constructors[index];
  const { variables: fields, result } = openPis(machine, evaluate(context, type));
  const target = machine.whnf(result);
  if (fields.length !== arity || target.tag !== "call" || target.constant !== owner) {
    refuse(`${name} does not build ${owner.name} from ${arity} fields`);
  }
  return { fields, target };
}

/** A value as a variable, if it is one or is the eta-expansion of one as a function. */
export function contracted(machine: Machine, value: Value): Variable | null {
  const bound: Variable[] = [];
  let body = machine.whnf(value);
  while (body.tag === "lam") {
    const variable = untyped(machine);
    bound.push(variable);
    body = machine.whnf(open(body, variable.value));
  }
  if (body.tag !== "rigid" || body.spine.length !== bound.length) return null;
  const isBound = (part: Elimination, i: number) =>
    part.tag !== "field" && contracted(machine, part) === bound[i];
  return !bound.includes(body.variable) && body.spine.every(isBound) ? body.variable : null;
}

/** What the kernel has found out about the fields of each constructor. */
export class Constructors {
  private readonly known = new WeakMap<Constant, (readonly FieldRole[])[]>();

  constructor(private readonly typing: Typing) {}

  /** One for each field of the constructor. */
  rolesOf({ owner, index }: Con): readonly FieldRole[] {
    const all = this.known.get(owner) ?? [];
    this.known.set(owner, all);
    return (all[index] ??= this.findRoles(owner, index));
  }

  private findRoles(owner: Constant, index: number): FieldRole[] {
    const { typing } = this;
    const { context, sort } = openFamily(typing.machine, owner);
    const { fields, target } = openConstructor(typing.machine, owner, context, index);
    const forced = forcedBy(typing.machine, target);
    return fields.map((field) => ({
      irrelevant: field.irrelevant,
      forced: forced.has(field),
      large: owner.theory.largeIndices && !typing.fits(typing.sortOf(field.type), sort),
    }));
  }
}

export interface FieldRole {
  readonly irrelevant: boolean;
  /** The indices of the constructor's type determine it. */
  readonly forced: boolean;
  /** It does not fit in the universe of its type, which only a forced field may. */
  readonly large: boolean;
}

/** Adds the variables that a value determines: those below constructors that equality sees. */
function collectForced(machine: Machine, value: Value, found: Set<Variable>): void {
  const head = machine.whnf(value);
  const variable = contracted(machine, head);
  if (variable) found.add(variable);
  if (head.tag !== "con" || isPropFamily(machine, head.owner)) return;
  const { context } = openFamily(machine, head.owner);
  const { fields } = openConstructor(machine, head.owner, context, head.index);
  head.args.forEach((part, i) => fields[i].irrelevant || collectForced(machine, part, found));
}

/** The variables that the indices of a data type determine. */
function forcedBy(machine: Machine, { constant, spine }: Call): Set<Variable> {
  const forced = new Set<Variable>();
  let rest = typeOfConstant(constant);
  argumentsOf(spine).forEach((given, i) => {
    const pi = asPi(machine, rest);
    const isIndex = i >= inductiveOf(constant).parameters;
    if (isIndex && !pi.term.irrelevant) collectForced(machine, given, forced);
    rest = open(pi, given);
  });
  return forced;
}

function requireFits(typing: Typing, type: Value, sort: Sort, what: string): void {
  const inner = typing.sortOf(type);
  if (typing.fits(inner, sort)) return;
  const show = printer(typing.machine);
  refuse(`${what} has the type ${show(type)} in ${show(inner)}, too large for ${show(sort)}`);
}

/** The demands on a data or record type, other than those on its constructors. */
export function checkFamily(typing: Typing, constant: Constant): void {
  const { machine } = typing;
  const { record, constructors } = inductiveOf(constant);
  const { indices, sort } = openFamily(machine, constant);
  if (indices.some((index) => new Search(machine, index, false).survivesIn(sort))) {
    refuse("the universe of a data type depends on an index");
  }
  if (!constant.theory.withK && !constant.theory.largeIndices) {
    for (const { type } of indices) requireFits(typing, type, sort, "without K, an index");
  }
  if (record === null) return;
  if (indices.length > 0 || constructors.length !== 1) {
    refuse("a record type has one constructor and no indices");
  }
  if (record.fields.length !== constructors[0].arity) refuse("a record has a name for each field");
  if (record.eta && record.coinductive) refuse("a coinductive record cannot have eta");
}

export function checkConstructor(typing: Typing, constant: Constant, index: number): void {
  const { machine, conversion } = typing;
  const { constructors, record } = inductiveOf(constant);
  const { name, type } = constructors[index];
  const { parameters, context, sort } = openFamily(machine, constant);
  typing.checkType(context, type, RELEVANT);
  const { fields, target } = openConstructor(machine, constant, context, index);

  let rest = typeOfConstant(constant);
  parameters.forEach(({ value, irrelevant }, i) => {
    const [pi, given] = [asPi(machine, rest), target.spine[i]];
    if (given.tag === "field" || !(irrelevant || conversion.equal(given, value, pi.domain))) {
      refuse(`${name} changes a parameter of its type`);
    }
    rest = open(pi, value);
  });

  const forced = constant.theory.largeIndices ? forcedBy(machine, target) : null;
  for (const [i, field] of fields.entries()) {
    if (record && record.fields[i].irrelevant !== field.irrelevant) {
      refuse(`${record.fields[i].name} has another relevance in ${name}`);
    }
    if (!forced?.has(field)) requireFits(typing, field.type, sort, `a field of ${name}`);
    if (record && isProp(sort) && !field.irrelevant && !isProp(typing.sortOf(field.type))) {
      refuse("a field of a record in Prop is neither a proof nor irrelevant");
    }
  }
}
