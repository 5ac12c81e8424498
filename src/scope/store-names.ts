// Names as JSON data. Decoding gives the one object that the name has in this process.
import type { SourceLiteral } from "../syntax/literal.ts";
import type { Hiding } from "../syntax/arg-info.ts";
import { QName, type NameKind, type Template, type TemplateArgument } from "./names.ts";
import type { UnitScope } from "./unit.ts";

/** The scope of a loaded unit. It must answer for the unit being encoded or decoded too. */
export type Units = (unit: string) => UnitScope;

export type NameRef =
  | readonly [tag: "declared", unit: string, key: string]
  | readonly [tag: "copy", application: NameRef, original: NameRef]
  /** Made by the elaborator. No table describes it, so the reference does. */
  | readonly [
      tag: "auxiliary",
      unit: string,
      key: string,
      text: string,
      kind: NameKind,
      parent: NameRef | null,
    ];

export function encodeName(name: QName, units: Units): NameRef {
  const { unit, key, text, kind, parent, copy } = name;
  if (copy) return ["copy", encodeName(copy.application, units), encodeName(copy.original, units)];
  const owner = units(unit);
  if (owner.declared(key)) return ["declared", unit, key];
  owner.auxiliary.set(key, name);
  return ["auxiliary", unit, key, text, kind, parent && encodeName(parent, units)];
}

export function decodeName(ref: NameRef, units: Units): QName {
  if (ref[0] === "copy") return decodeName(ref[1], units).copyOf(decodeName(ref[2], units));
  const [, unit, key] = ref;
  const owner = units(unit);
  let name = ref[0] === "declared" ? owner.declared(key) : owner.auxiliary.get(key);
  if (name) return name;
  if (ref[0] === "declared") throw new Error(`the interface of ${unit} lacks the name ${key}`);
  name = new QName(unit, key, ref[3], ref[4], ref[5] && decodeName(ref[5], units), null, null);
  owner.auxiliary.set(key, name);
  return name;
}

export type EncodedArguments = readonly (readonly [Hiding, string | null, EncodedTemplate])[];

export type EncodedTemplate =
  | readonly ["variable", number, EncodedArguments]
  | readonly ["apply", readonly NameRef[], EncodedArguments]
  | readonly ["wildcard" | "absurd"]
  | readonly ["literal", SourceLiteral["kind"], string]
  | readonly ["quote", NameRef]
  | readonly ["record", readonly (readonly [string, EncodedTemplate])[]];

export function encodeArguments(args: readonly TemplateArgument[], units: Units): EncodedArguments {
  return args.map(({ hiding, label, body }) => [hiding, label, encodeTemplate(body, units)]);
}

export function decodeArguments(args: EncodedArguments, units: Units): TemplateArgument[] {
  return args.map(([hiding, label, body]) => ({
    hiding,
    label,
    body: decodeTemplate(body, units),
  }));
}

export function encodeTemplate(template: Template, units: Units): EncodedTemplate {
  switch (template.kind) {
    case "variable":
      return ["variable", template.index, encodeArguments(template.args, units)];
    case "apply":
      return [
        "apply",
        template.names.map((name) => encodeName(name, units)),
        encodeArguments(template.args, units),
      ];
    case "literal": {
      const { kind, value } = template.literal;
      return ["literal", kind, Object.is(value, -0) ? "-0" : String(value)];
    }
    case "quote":
      return ["quote", encodeName(template.name, units)];
    case "record":
      return [
        "record",
        template.fields.map(({ field, body }) => [field, encodeTemplate(body, units)]),
      ];
    default:
      return [template.kind];
  }
}

function decodeLiteral(kind: SourceLiteral["kind"], text: string): SourceLiteral {
  if (kind === "integer") return { kind, value: BigInt(text) };
  return kind === "float" ? { kind, value: Number(text) } : { kind, value: text };
}

export function decodeTemplate(data: EncodedTemplate, units: Units): Template {
  switch (data[0]) {
    case "variable":
      return { kind: "variable", index: data[1], args: decodeArguments(data[2], units) };
    case "apply":
      return {
        kind: "apply",
        names: data[1].map((ref) => decodeName(ref, units)),
        args: decodeArguments(data[2], units),
      };
    case "literal":
      return { kind: "literal", literal: decodeLiteral(data[1], data[2]) };
    case "quote":
      return { kind: "quote", name: decodeName(data[1], units) };
    case "record":
      return {
        kind: "record",
        fields: data[1].map(([field, body]) => ({ field, body: decodeTemplate(body, units) })),
      };
    default:
      return { kind: data[0] };
  }
}
