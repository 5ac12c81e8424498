// The types of values that are known to be well typed.
import { Fault, refuse } from "../language/fault.ts";
import type {
  Call,
  Constant,
  Elimination,
  Env,
  Field,
  Head,
  Inductive,
  Neutral,
  Pi,
  Value,
  Variable,
} from "../language/model.ts";
import { argumentsOf, delay, eliminate, evaluate, open, push } from "./evaluate.ts";
import { inductiveOf, type Machine, OUT_OF_FUEL } from "./machine.ts";

/** A type that is not yet known to terminate may take arguments for ever. */
const MOST_ARGUMENTS = 100_000;

export function notYet({ name }: Constant): never {
  throw new Fault("refused", `${name} is needed before it can be checked`, true);
}

export function typeOfConstant(constant: Constant): Value {
  const { declaration, status } = constant;
  if (status === "new" || status === "failed" || declaration.kind === "omitted") notYet(constant);
  return (constant.typeValue ??= delay(null, declaration.type));
}

export function asPi(machine: Machine, type: Value): Pi {
  const head = machine.whnf(type);
  return head.tag === "pi" ? head : refuse("something that is no function has an argument");
}

/** Opens the leading arguments of a function type, at most `limit` of them, as new variables. */
export function openPis(
  machine: Machine,
  type: Value,
  limit = Infinity,
): { readonly variables: Variable[]; readonly result: Value } {
  const variables: Variable[] = [];
  let result = type;
  while (variables.length < limit) {
    const pi = machine.whnf(result);
    if (pi.tag !== "pi") return { variables, result: pi };
    const variable = machine.fresh(pi.domain, pi.term.irrelevant);
    if (variables.push(variable) > MOST_ARGUMENTS) throw OUT_OF_FUEL;
    result = open(pi, variable.value);
  }
  return { variables, result };
}

export const valuesOf = (variables: readonly Variable[]): Value[] =>
  variables.map(({ value }) => value);

export function instantiate(machine: Machine, type: Value, args: readonly Value[]): Value {
  return args.reduce((rest, argument) => open(asPi(machine, rest), argument), type);
}

/** Whether all the constructors of a data or record type have been checked. */
export const isComplete = ({ status }: Constant): boolean =>
  status === "defined" || status === "verified";

/** A type in weak head normal form as a data or record type whose constructors are all checked. */
export function asInductive(type: Head): Inductive | null {
  if (type.tag !== "call" || !isComplete(type.constant)) return null;
  const { declaration } = type.constant;
  return declaration.kind === "inductive" ? declaration : null;
}

/** The fields and result of a constructor of the type `owner`. */
export function constructorType(owner: Call, index: number): Head {
  const { parameters, constructors } = inductiveOf(owner.constant);
  let env: Env = null;
  for (const parameter of argumentsOf(owner.spine.slice(0, parameters))) env = push(env, parameter);
  return evaluate(env, constructors[index].type);
}

/** The binder of `field` in its constructor's type, for a record that has the type `type`. */
export function fieldBinder(machine: Machine, record: Value, type: Value, field: Field): Pi {
  const owner = machine.whnf(type);
  if (owner.tag !== "call" || owner.constant !== field.record) {
    refuse(`a field of ${field.record.name} is taken from a value of another type`);
  }
  if (!isComplete(field.record)) notYet(field.record);
  if (!(field.index < (inductiveOf(field.record).record?.fields.length ?? 0))) {
    refuse(`${field.record.name} has no such field`);
  }
  let pi = asPi(machine, constructorType(owner, 0));
  for (let i = 0; i < field.index; i++) {
    pi = asPi(machine, open(pi, eliminate(record, [field.record.field(i)])));
  }
  return pi;
}

/** Follows the type of a neutral value along its spine, only as far as it is asked. */
export class SpineTypes {
  private position = 0;
  private type: Value | null = null;

  constructor(
    private readonly machine: Machine,
    private readonly value: Neutral,
  ) {}

  /** The type after `count` eliminations. The counts that are asked for must not fall. */
  after(count: number): Value {
    const { machine, value } = this;
    let type =
      this.type ?? (value.tag === "rigid" ? value.variable.type : typeOfConstant(value.constant));
    for (; this.position < count; this.position++) {
      const next = value.spine[this.position];
      if (next.tag !== "field") type = open(asPi(machine, type), next);
      else type = fieldBinder(machine, prefixOf(value, this.position), type, next).domain;
    }
    return (this.type = type);
  }
}

function prefixOf(value: Neutral, length: number): Head {
  const spine: readonly Elimination[] = value.spine.slice(0, length);
  if (value.tag === "rigid") return eliminate(value.variable.value, spine);
  let { base } = value;
  while (base !== null && base.spine.length > length) base = base.base;
  return eliminate(base ?? value.constant.call, spine, base?.spine.length ?? 0);
}

export function typeOfNeutral(machine: Machine, value: Neutral): Value {
  return new SpineTypes(machine, value).after(value.spine.length);
}

const isPropSort = (type: Head): boolean =>
  type.tag === "sort" && (type.universe === "Prop" || type.universe === "Propω");

/** Whether a type is in `Prop`, so that all its values are equal. */
export function isProposition(machine: Machine, type: Value): boolean {
  const result = machine.whnf(openPis(machine, type).result);
  if (result.tag !== "call" && result.tag !== "rigid") return false;
  return isPropSort(machine.whnf(typeOfNeutral(machine, result)));
}

/** Whether the constructors of a data or record type build proofs. */
export function isPropFamily(machine: Machine, owner: Constant): boolean {
  return isPropSort(machine.whnf(openPis(machine, typeOfConstant(owner)).result));
}

/** Whether a type in weak head normal form has just a zero and a successor, and so has numerals. */
export function hasNumerals(machine: Machine, type: Head): type is Call {
  const inductive = asInductive(type);
  if (type.tag !== "call" || type.spine.length > 0 || inductive?.constructors.length !== 2) {
    return false;
  }
  const arities = inductive.constructors.map(({ arity }) => arity);
  if (!arities.includes(0) || !arities.includes(1)) return false;
  const { domain, term } = asPi(machine, constructorType(type, arities.indexOf(1)));
  const predecessor = machine.whnf(domain);
  return (
    !term.irrelevant &&
    predecessor.tag === "call" &&
    predecessor.constant === type.constant &&
    !isPropFamily(machine, type.constant)
  );
}
