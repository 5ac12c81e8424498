// The types of values, read off from the types of their heads.
import { argInfo, VISIBLE } from "../../syntax/arg-info.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import type { BuiltinName } from "../syntax/builtins.ts";
import { constructorOf, projectionOf } from "../syntax/definitions.ts";
import { PATH_BINDER } from "../syntax/higher.ts";
import {
  type Call,
  type Context,
  type Flex,
  type Global,
  type Head,
  type Literal,
  type NatLiteral,
  NO_ARGS,
  type RecordDefinition,
  type Rigid,
  type Value,
  Variable,
} from "../syntax/model.ts";
import { varIndex } from "../syntax/numbers.ts";
import { appTerm, LAST_VARIABLE, piTerm, UNTYPED, varTerm } from "../syntax/terms.ts";
import { envOf, flex } from "../syntax/values.ts";
import { applySpine, codomain, delay, evaluate, project } from "./evaluate.ts";
import type { Machine } from "./machine.ts";
import { quote } from "./read-back.ts";

export type Neutral = Rigid | Flex | Call;

/** `PathP line from to`. */
export interface PathType {
  readonly line: Value;
  readonly ends: readonly [from: Value, to: Value];
}

export function asPathType(machine: Machine, type: Head): PathType | null {
  if (!machine.options.cubical || type.tag !== "call" || type.args.length !== 4) return null;
  const { global, args } = type;
  return global === machine.builtins.get("PATHP")
    ? { line: args[1], ends: [args[2], args[3]] }
    : null;
}

/** `(i : I) → line i`, under `I` and `line`. */
const PATH_AS_FUNCTION = piTerm(
  PATH_BINDER,
  varTerm(varIndex(1)),
  appTerm(varTerm(varIndex(1)), [LAST_VARIABLE], [VISIBLE]),
);

/**
 * A type in weak head normal form, with a path type shown as that of the functions from the interval.
 * That forgets the ends: whoever makes a value of it, and does not just apply one, must check them.
 */
export function pathAsFunction(machine: Machine, type: Head): Head {
  const path = asPathType(machine, type);
  const interval = path && machine.builtins.get("INTERVAL");
  return interval ? evaluate(envOf([interval.call, path.line]), PATH_AS_FUNCTION) : type;
}

/** The weak head normal form of the type of something that is applied. */
export function appliedType(machine: Machine, type: Value): Head {
  return pathAsFunction(machine, machine.whnf(type));
}

/** The type that is left after passing `args`, none of them a projection; unknown if none is. */
export function instantiate(machine: Machine, type: Value, args: readonly Value[]): Value {
  let rest = type;
  for (const arg of args) {
    const pi = appliedType(machine, rest);
    if (pi.tag !== "pi") return UNTYPED;
    rest = codomain(pi, arg);
  }
  return rest;
}

/** The type of the arguments and result of `con`, as a constructor of the type `owner`. */
export function constructorType(machine: Machine, con: Global, owner: Call): Value {
  return instantiate(machine, con.type, owner.args.slice(0, constructorOf(con).parameterCount));
}

/** The type of `record .field`, where `record` has the type `type`. */
export function fieldType(machine: Machine, field: Global, record: Value, type: Value): Value {
  const owner = machine.whnf(type);
  if (owner.tag !== "call" || owner.global !== projectionOf(field).owner) return UNTYPED;
  return instantiate(machine, field.type, [...owner.args, record]);
}

/** A neutral value without its arguments. */
export function headOf(value: Neutral): Neutral {
  if (value.tag === "rigid") return value.variable.value;
  if (value.tag === "call") return value.global.call;
  return value.args.length === 0 ? value : flex(value.meta, value.env, NO_ARGS, NO_ARGS);
}

/** A neutral value with only its first `count` arguments. */
export function prefixOf(value: Neutral, count: number): Head {
  if (count === value.args.length) return value;
  return applySpine(headOf(value), value.args.slice(0, count), value.infos.slice(0, count));
}

function typeOfHead(value: Neutral): Value {
  if (value.tag === "rigid") return value.variable.type;
  if (value.tag === "call") return value.global.type;
  const { context, type } = value.meta;
  return value.env === context.env ? type : delay(value.env, quote(context, type));
}

/** Walks along the arguments of a neutral value, computing types only as far as it is asked. */
export class SpineTyper {
  private type: Value | null = null;
  private position = 0;

  constructor(
    private readonly machine: Machine,
    private readonly value: Neutral,
  ) {}

  /** The type of the head applied to its first `count` arguments. Counts must not decrease. */
  typeAfter(count: number): Value {
    const { machine, value } = this;
    let type = this.type ?? typeOfHead(value);
    for (; this.position < count; this.position++) {
      const arg = value.args[this.position];
      if (arg.tag === "field") {
        const before = this.position;
        const record = applySpine(
          headOf(value),
          value.args.slice(0, before),
          value.infos.slice(0, before),
        );
        type = fieldType(machine, arg.global, record, type);
      } else {
        const pi = appliedType(machine, type);
        type = pi.tag === "pi" ? codomain(pi, arg) : UNTYPED;
      }
    }
    return (this.type = type);
  }

  /** The type of the argument at `position`. */
  domainAt(position: number): Value {
    const pi = appliedType(this.machine, this.typeAfter(position));
    return pi.tag === "pi" ? pi.domain : UNTYPED;
  }
}

/** `Γ ⊢ value ⇒ type`, trusting that the arguments fit. */
export function typeOfNeutral(machine: Machine, value: Neutral): Value {
  return new SpineTyper(machine, value).typeAfter(value.args.length);
}

export function isNeutral(value: Head): value is Neutral {
  return value.tag === "rigid" || value.tag === "flex" || value.tag === "call";
}

const LITERAL_BUILTINS = {
  char: "CHAR",
  string: "STRING",
  float: "FLOAT",
  word: "WORD64",
  name: "QNAME",
  meta: "AGDAMETA",
} as const;

/** The name of the builtin type that a literal has. */
export function builtinOfLiteral(literal: Literal | NatLiteral): BuiltinName {
  return literal.tag === "nat" ? "NATURAL" : LITERAL_BUILTINS[literal.kind];
}

export interface RecordType {
  readonly type: Call;
  readonly definition: RecordDefinition;
  readonly con: Global;
}

/** A type in weak head normal form as a record type whose fields can be seen from here. */
export function asRecordType(machine: Machine, type: Head): RecordType | null {
  if (type.tag !== "call") return null;
  const definition = type.global.definition;
  if (definition.kind !== "record" || !definition.con || !machine.sees(type.global)) return null;
  return { type, definition, con: definition.con };
}

export function asEtaRecordType(machine: Machine, type: Head): RecordType | null {
  const record = asRecordType(machine, type);
  return record?.definition.eta ? record : null;
}

/** Opens up to `limit` leading arguments of a function type as new variables of no context. */
export function openPis(machine: Machine, type: Value, limit = Infinity): Opened {
  return open(machine, type, limit, false);
}

/** As `openPis`, and goes into path types too. See `pathAsFunction`. */
export function openArguments(machine: Machine, type: Value, limit = Infinity): Opened {
  return open(machine, type, limit, true);
}

export interface Opened {
  readonly variables: Variable[];
  readonly result: Value;
}

function open(machine: Machine, type: Value, limit: number, paths: boolean): Opened {
  const variables: Variable[] = [];
  let result = type;
  while (variables.length < limit) {
    const pi = paths ? appliedType(machine, result) : machine.whnf(result);
    if (pi.tag !== "pi") break;
    const variable = new Variable(pi.binder, pi.domain);
    variables.push(variable);
    result = codomain(pi, variable.value);
  }
  return { variables, result };
}

/** Applies a value to variables, each passed as it was bound. */
export function applyToVariables(value: Value, variables: readonly Variable[]): Head {
  return applySpine(
    value,
    variables.map((variable) => variable.value),
    variables.map((variable) => variable.binder.info),
  );
}

/** The `infos` entry that stands beside a projection. */
export const FIELD_INFO = VISIBLE;

/**
 * A field of `value`, whose type is `record`, for uses that give it a name. Records that differ
 * only in an irrelevant field are equal, so such a field is a call that never reduces.
 */
export function namedField(value: Value, record: Call, field: Global): Value {
  if (field.entry.info.relevance !== IRRELEVANT) return project(value, field);
  const infos = record.infos.map((info) => argInfo("hidden", info));
  return applySpine(field.call, [...record.args, value], [...infos, VISIBLE]);
}

/** Adds variables of no context, as `openPis` makes them, to a context. */
export function extendAll(context: Context, variables: readonly Variable[]): Context {
  return variables.reduce((outer, variable) => outer.extend(variable), context);
}
