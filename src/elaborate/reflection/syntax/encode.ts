// Builds values of the builtin reflection types.
import { bug } from "../../../core/syntax/bug.ts";
import type { BuiltinName } from "../../../core/syntax/builtins.ts";
import {
  type Literal,
  type Meta,
  type NatLiteral,
  NO_ARGS,
  type Value,
} from "../../../core/syntax/model.ts";
import { natLiteral } from "../../../core/syntax/terms.ts";
import { con } from "../../../core/syntax/values.ts";
import type { QName } from "../../../scope/names/names.ts";
import type { ArgInfo, Hiding } from "../../../syntax/arg-info.ts";
import { IRRELEVANT } from "../../../syntax/modality.ts";
import { builtin, type MacroSite } from "./macro-site.ts";

const HIDINGS = { visible: "VISIBLE", hidden: "HIDDEN", instance: "INSTANCE" } as const;

const LITERALS = {
  char: "AGDALITCHAR",
  string: "AGDALITSTRING",
  float: "AGDALITFLOAT",
  word: "AGDALITWORD64",
  name: "AGDALITQNAME",
  meta: "AGDALITMETA",
} as const;

export function nameValue(value: QName): Literal {
  return { tag: "literal", kind: "name", value };
}

export function metaValue(value: Meta): Literal {
  return { tag: "literal", kind: "meta", value };
}

export function stringValue(value: string): Literal {
  return { tag: "literal", kind: "string", value };
}

export function numberValue(value: number): NatLiteral {
  return natLiteral(BigInt(value));
}

export class Encoder {
  private readonly infos = new Map<ArgInfo, Value>();

  constructor(private readonly place: MacroSite) {}

  /** The constructor that is bound to this builtin, applied. */
  build(name: BuiltinName, ...args: Value[]): Value {
    return con(builtin(this.place, name), args.length > 0 ? args : NO_ARGS);
  }

  private record(name: BuiltinName, args: readonly Value[]): Value {
    const { definition } = builtin(this.place, name);
    if (definition.kind !== "record" || !definition.con) bug(`the builtin ${name} is a record`);
    return con(definition.con, args);
  }

  unit(): Value {
    return this.record("UNIT", NO_ARGS);
  }

  pair(first: Value, second: Value): Value {
    return this.record("SIGMA", [first, second]);
  }

  bool(value: boolean): Value {
    return this.build(value ? "TRUE" : "FALSE");
  }

  list(items: readonly Value[]): Value {
    return items.reduceRight((rest, item) => this.build("CONS", item, rest), this.build("NIL"));
  }

  hiding(hiding: Hiding): Value {
    return this.build(HIDINGS[hiding]);
  }

  quantity(erased: boolean): Value {
    return this.build(erased ? "QUANTITY-0" : "QUANTITY-ω");
  }

  /** Reflection has no word for shape irrelevance, and calls it relevant. */
  arg(info: ArgInfo, body: Value): Value {
    let encoded = this.infos.get(info);
    if (!encoded) {
      const relevance = this.build(info.relevance === IRRELEVANT ? "IRRELEVANT" : "RELEVANT");
      const modality = this.build("MODALITY-CONSTRUCTOR", relevance, this.quantity(info.erased));
      encoded = this.build("ARGARGINFO", this.hiding(info.hiding), modality);
      this.infos.set(info, encoded);
    }
    return this.build("ARGARG", encoded, body);
  }

  abs(name: string, body: Value): Value {
    return this.build("ABSABS", stringValue(name), body);
  }

  /** One variable of a telescope. */
  entry(name: string, info: ArgInfo, type: Value): Value {
    return this.pair(stringValue(name), this.arg(info, type));
  }

  literal(literal: Literal | NatLiteral): Value {
    return this.build(literal.tag === "nat" ? "AGDALITNAT" : LITERALS[literal.kind], literal);
  }

  unknown(): Value {
    return this.build("AGDATERMUNSUPPORTED");
  }
}
