// Foreign code sees values as Agda's own back end represents them. Each crossing goes through a
// codec that is read off the value's type; `runtime/codecs.ts` has what the codecs do.
import { codomain } from "../../core/eval/evaluate.ts";
import { applyToVariables, openPis } from "../../core/eval/typing.ts";
import { constructorOf, projectionOf } from "../../core/syntax/definitions.ts";
import { type Call, type Global, type Value, Variable } from "../../core/syntax/model.ts";
import { array, type Code, helper, lambda, literal, Local, reference } from "../code/code.ts";
import type { Data } from "./data.ts";
import { constructorsOf, isAbsent } from "./erasure.ts";

/** Null where both sides have the same representation. */
export type Codec = Code | null;

/** The codecs of the type variables that have one. The values of any other pass untouched. */
type Parameters = ReadonlyMap<Variable, Code>;

const NO_PARAMETERS: Parameters = new Map();
const ABSENT = helper("absent", null);

const orSame = (codec: Codec): Code => codec ?? helper("same", null);

function functionCodec(argument: Codec, result: Codec): Codec {
  return (argument ?? result) && helper("fn", [orSame(argument), orSame(result)]);
}

export const fromForeign = (codec: Codec, value: Code): Code =>
  codec ? helper("fromForeign", [codec, value]) : value;
export const toForeign = (codec: Codec, value: Code): Code =>
  codec ? helper("toForeign", [codec, value]) : value;

export class Boundary {
  constructor(private readonly data: Data) {}

  /** As in Agda, a constructor takes the arguments that it stores, and a projection only the record. */
  codecOfDefinition(global: Global): Codec {
    const { erasure, program } = this.data;
    const { kind } = global.definition;
    if (kind === "projection")
      return this.codecOf(
        openPis(program.machine, global.type, projectionOf(global).parameterCount).result,
      );
    if (kind !== "constructor") return this.codecOf(global.type);
    const { variables, result } = erasure.open(global.type);
    return variables
      .slice(constructorOf(global).parameterCount)
      .filter((_, i) => erasure.storedBy(global)[i])
      .reduceRight(
        (rest, { type }) => functionCodec(this.codecOf(type), rest),
        this.codecOf(result),
      );
  }

  private codecOf(value: Value, parameters = NO_PARAMETERS): Codec {
    const { erasure, program } = this.data;
    const type = program.machine.whnf(value);
    if (type.tag === "pi") {
      if (erasure.isTypeLevel(type)) return ABSENT;
      const argument = isAbsent(type.binder.info) ? ABSENT : this.codecOf(type.domain, parameters);
      const result = codomain(type, new Variable(type.binder, type.domain).value);
      return functionCodec(argument, this.codecOf(result, parameters));
    }
    if (erasure.isErased(type)) return ABSENT;
    if (type.tag === "rigid") return parameters.get(type.variable) ?? null;
    return type.tag === "call" ? this.codecOfCall(type, parameters) : null;
  }

  private codecOfCall(type: Call, parameters: Parameters): Codec {
    const { program, erasure } = this.data;
    const { global } = type;
    const held = () =>
      this.typeParameters(global).map(({ position, variable }) => {
        // A family has one codec, which knows nothing of its arguments.
        const { variables } = erasure.open(variable.type);
        return this.codecOf(applyToVariables(type.args[position], variables), parameters);
      });
    if (global.definition.kind === "postulate") {
      const result = held().at(-1);
      if (!result || result === ABSENT) return null;
      return helper(program.is(global, "IO") ? "action" : "promised", [result]);
    }
    if (!constructorsOf(global)) return null;
    if (program.is(global, "LIST")) return helper("list", held().map(orSame));
    if (program.is(global, "INFINITY")) return helper("delayed", held().map(orSame));
    if (!["object", "codata", "evidence"].includes(this.data.representationOf(global))) return null;
    return helper("instance", [reference(global), ...held().map(orSame)]);
  }

  /** The parameters of a type former that are types or families of types. `variables` stand for all of them. */
  private typeParameters(type: Global, variables = this.data.erasure.open(type.type).variables) {
    const { definition } = type;
    return variables
      .slice(
        0,
        definition.kind === "data" || definition.kind === "record"
          ? definition.parameterCount
          : undefined,
      )
      .map((variable, position) => ({ variable, position }))
      .filter(({ variable }) => this.data.erasure.open(variable.type).result.tag === "sort");
  }

  /** The constructors of a type, as `runtime/codecs.ts` takes them, given a codec for each type parameter. */
  private describe(type: Global, codecs: readonly Code[]): Code {
    const { data } = this;
    const describeOne = (con: Global) => {
      const { variables } = data.erasure.open(con.type);
      const given = this.typeParameters(type, variables).slice(0, codecs.length);
      const parameters = new Map(given.map(({ variable }, i) => [variable, codecs[i]]));
      const fields = variables.slice(constructorOf(con).parameterCount).flatMap((argument, i) => {
        if (!data.erasure.storedBy(con)[i]) return [];
        const codec = orSame(this.codecOf(argument.type, parameters));
        return array([literal(`_${i}`), data.isLazy(con, i) ? helper("lazily", [codec]) : codec]);
      });
      const { label, tag } = data.variantOf(con);
      return array([literal(label), literal(tag), array(fields)]);
    };
    return array((constructorsOf(type) ?? []).map(describeOne));
  }

  /** What a data or record type is at run time: the family of its codecs. */
  family(type: Global): Code {
    const params = this.typeParameters(type).map(({ variable }) => new Local(variable.binder.name));
    const description = this.describe(
      type,
      params.map(({ code }) => code),
    );
    const isRecord = literal(type.definition.kind === "record");
    return helper("family", [isRecord, lambda([new Local("_"), ...params], description)]);
  }

  /** What a foreign type is at run time: the function that shows its values as objects. */
  view(type: Global, visit: Code | null): Code {
    return helper("view", [visit ?? helper("visit", null), this.describe(type, [])]);
  }
}
