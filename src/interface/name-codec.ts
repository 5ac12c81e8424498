// Names as JSON data. Decoding gives the one object that the name has in this process.
import {
  type NameKind,
  QName,
  type Template,
  type TemplateArgument,
} from "../scope/names/names.ts";
import type { TopScope } from "../scope/names/top-scope.ts";
import type { Hiding } from "../syntax/arg-info.ts";
import type { SourceLiteral } from "../syntax/literal.ts";

/** The scope of a loaded top-level module. It must answer for the top-level module being encoded or decoded too. */
export type TopScopes = (topModule: string) => TopScope;

export type NameRef =
  | readonly [tag: "declared", topModule: string, key: string]
  | readonly [tag: "copy", application: NameRef, original: NameRef]
  /** Made by the elaborator. No table describes it, so the reference does. */
  | readonly [
      tag: "auxiliary",
      topModule: string,
      key: string,
      text: string,
      kind: NameKind,
      parent: NameRef | null,
    ];

export function encodeName(name: QName, topScopes: TopScopes): NameRef {
  const { topModule, key, text, kind, parent, copy } = name;
  if (copy)
    return ["copy", encodeName(copy.application, topScopes), encodeName(copy.original, topScopes)];
  const owner = topScopes(topModule);
  if (owner.declared(key)) return ["declared", topModule, key];
  owner.auxiliary.set(key, name);
  return ["auxiliary", topModule, key, text, kind, parent && encodeName(parent, topScopes)];
}

export function decodeName(ref: NameRef, topScopes: TopScopes): QName {
  if (ref[0] === "copy") return decodeName(ref[1], topScopes).copyOf(decodeName(ref[2], topScopes));
  const [, topModule, key] = ref;
  const owner = topScopes(topModule);
  let name = ref[0] === "declared" ? owner.declared(key) : owner.auxiliary.get(key);
  if (name) return name;
  if (ref[0] === "declared") throw new Error(`the interface of ${topModule} lacks the name ${key}`);
  name = new QName(
    topModule,
    key,
    ref[3],
    ref[4],
    ref[5] && decodeName(ref[5], topScopes),
    null,
    null,
  );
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

export function encodeArguments(
  args: readonly TemplateArgument[],
  topScopes: TopScopes,
): EncodedArguments {
  return args.map(({ hiding, label, body }) => [hiding, label, encodeTemplate(body, topScopes)]);
}

export function decodeArguments(args: EncodedArguments, topScopes: TopScopes): TemplateArgument[] {
  return args.map(([hiding, label, body]) => ({
    hiding,
    label,
    body: decodeTemplate(body, topScopes),
  }));
}

export function encodeTemplate(template: Template, topScopes: TopScopes): EncodedTemplate {
  switch (template.kind) {
    case "variable":
      return ["variable", template.index, encodeArguments(template.args, topScopes)];
    case "apply":
      return [
        "apply",
        template.names.map((name) => encodeName(name, topScopes)),
        encodeArguments(template.args, topScopes),
      ];
    case "literal": {
      const { kind, value } = template.literal;
      return ["literal", kind, Object.is(value, -0) ? "-0" : String(value)];
    }
    case "quote":
      return ["quote", encodeName(template.name, topScopes)];
    case "record":
      return [
        "record",
        template.fields.map(({ field, body }) => [field, encodeTemplate(body, topScopes)]),
      ];
    case "wildcard":
    case "absurd":
      return [template.kind];
  }
}

function decodeLiteral(kind: SourceLiteral["kind"], text: string): SourceLiteral {
  if (kind === "integer") return { kind, value: BigInt(text) };
  return kind === "float" ? { kind, value: Number(text) } : { kind, value: text };
}

export function decodeTemplate(data: EncodedTemplate, topScopes: TopScopes): Template {
  switch (data[0]) {
    case "variable":
      return { kind: "variable", index: data[1], args: decodeArguments(data[2], topScopes) };
    case "apply":
      return {
        kind: "apply",
        names: data[1].map((ref) => decodeName(ref, topScopes)),
        args: decodeArguments(data[2], topScopes),
      };
    case "literal":
      return { kind: "literal", literal: decodeLiteral(data[1], data[2]) };
    case "quote":
      return { kind: "quote", name: decodeName(data[1], topScopes) };
    case "record":
      return {
        kind: "record",
        fields: data[1].map(([field, body]) => ({ field, body: decodeTemplate(body, topScopes) })),
      };
    case "wildcard":
    case "absurd":
      return { kind: data[0] };
  }
}
