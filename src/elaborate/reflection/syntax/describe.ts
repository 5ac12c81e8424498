// What `getType` and `getDefinition` tell of a name, as seen from the current module.
import type { Machine } from "../../../core/eval/machine.ts";
import { telescopeOf } from "../../../core/eval/read-back.ts";
import { extendAll, instantiate, openPis } from "../../../core/eval/typing.ts";
import { bug } from "../../../core/syntax/bug.ts";
import { constructorOf } from "../../../core/syntax/definitions.ts";
import {
  type Binding,
  type Clause,
  Context,
  type Global,
  type Pattern,
  type ProjectionDefinition,
  type Term,
  type Value,
} from "../../../core/syntax/model.ts";
import { varLevel } from "../../../core/syntax/numbers.ts";
import { varAt, varPattern } from "../../../core/syntax/terms.ts";
import type { QName } from "../../../scope/names/names.ts";
import { VISIBLE } from "../../../syntax/arg-info.ts";
import { type Encoder, nameValue, numberValue } from "./encode.ts";
import { type MacroSite, unwrittenArguments } from "./macro-site.ts";
import type { Reflector } from "./reflect.ts";

/** The type of `global` after the module parameters that it shares with `place`, in that context. */
export function typeOfName(place: MacroSite, global: Global): Value {
  return instantiate(place.checker.machine, global.type, unwrittenArguments(place, global));
}

/** `member` of the declaration that `name` stands for, through the same module applications. */
function seenLike(name: QName, member: QName): QName {
  const copyable = member.kind !== "function";
  return name.copy && copyable
    ? name.copy.application.copyOf(seenLike(name.copy.original, member))
    : member;
}

export function describeDefinition(
  place: MacroSite,
  encoder: Encoder,
  reflector: Reflector,
  global: Global,
): Value {
  const { machine, options } = place.checker;
  const { name } = global;
  const declared = place.checker.global(name.canonical);
  const { definition } = declared;
  const member = (each: Global) => nameValue(seenLike(name, each.name));
  const given = unwrittenArguments(place, global);
  const functionOf = (clauses: readonly Clause[], args = given) =>
    encoder.build("AGDADEFINITIONFUNDEF", reflector.clauses(clauses, args, global));
  const axiom = () => encoder.build("AGDADEFINITIONPOSTULATE");
  if (!machine.sees(declared)) return axiom();

  if (definition.kind === "data") {
    const arity = openPis(machine, typeOfName(place, global)).variables.length;
    const constructors = encoder.list((definition.constructors ?? []).map(member));
    const parameters = numberValue(arity - definition.indexCount);
    return encoder.build("AGDADEFINITIONDATADEF", parameters, constructors);
  }
  if (definition.kind === "record") {
    if (!definition.con) return axiom();
    const fields = definition.fields.map((field) => encoder.arg(field.entry.info, member(field)));
    return encoder.build("AGDADEFINITIONRECORDDEF", member(definition.con), encoder.list(fields));
  }
  if (definition.kind === "constructor") {
    if (!machine.sees(definition.owner)) return axiom();
    const quantity = encoder.quantity(global.entry.info.erased);
    const rest = options.reflectedConstructorQuantity ? [quantity] : [];
    return encoder.build("AGDADEFINITIONDATACONSTRUCTOR", member(definition.owner), ...rest);
  }
  const own = global.definition;
  switch (own.kind) {
    case "alias":
      return functionOf([clauseOver(telescopeOfType(machine, global, own.arity), own.body)]);
    case "function":
      return functionOf(own.clauses);
    case "projection":
      if (!machine.sees(own.owner)) return axiom();
      return functionOf([projectionClause(machine, own)], given.slice(0, own.parameterCount));
    case "primitive":
    case "level":
    case "sort":
      return encoder.build("AGDADEFINITIONPRIMITIVE");
    default:
      return axiom();
  }
}

function telescopeOfType(machine: Machine, { type }: Global, count?: number): Binding[] {
  const { variables } = openPis(machine, type, count);
  return telescopeOf(extendAll(Context.EMPTY, variables));
}

/** The clause that binds the whole telescope with variables. */
function clauseOver(telescope: readonly Binding[], body: Term): Clause {
  const patterns = telescope.map((_, level) => varPattern(varLevel(level)));
  const infos = telescope.map(({ binder }) => binder.info);
  return { telescope, patterns, infos, body, span: null };
}

/** `field (con x₁ … xₙ) = xᵢ` */
function projectionClause(machine: Machine, projection: ProjectionDefinition): Clause {
  const { owner, parameterCount, index } = projection;
  const con = owner.definition.kind === "record" && owner.definition.con;
  if (!con) return bug("a projection belongs to a record with a constructor");
  const { length } = constructorOf(con).infos;
  const telescope = telescopeOfType(machine, con, parameterCount + length);
  const { patterns, infos, ...rest } = clauseOver(telescope, varAt(length, varLevel(index)));
  const matched: Pattern = { tag: "con", global: con, args: patterns.slice(parameterCount) };
  return {
    ...rest,
    patterns: [...patterns.slice(0, parameterCount), matched],
    infos: [...infos.slice(0, parameterCount), VISIBLE],
  };
}
