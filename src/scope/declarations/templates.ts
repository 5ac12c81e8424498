// Declarations whose right-hand sides are kept as templates: pattern synonyms and display forms.
import { dotted, itemsOf } from "../../syntax/concrete.ts";
import type { Setting } from "../blocks/items.ts";
import { bindLhs, bindPattern, somePattern } from "../expressions/patterns.ts";
import type { LocalName, Synonym, Template, TemplateArgument } from "../names/names.ts";
import { isPatternHead, meaningOf, reportUnresolved } from "../names/resolve.ts";
import type { Scope } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import { PatternReader } from "../operators/read-pattern.ts";
import type { Body } from "./body.ts";
import type * as C from "../../syntax/concrete.ts";
import type * as A from "../names/abstract.ts";

type IndexOf = (variable: LocalName) => number;

function argumentTemplates<Node>(
  args: readonly A.Argument<Node>[],
  convert: (node: Node) => Template | null,
): TemplateArgument[] | null {
  const converted = args.flatMap(({ hiding, label, body: node }) => {
    const body = convert(node);
    return body ? [{ hiding, label, body }] : [];
  });
  return converted.length === args.length ? converted : null;
}

/** Null if the pattern has a part that a template cannot hold. */
function patternTemplate(pattern: A.WrittenPattern, indexOf: IndexOf): Template | null {
  const convert = (inner: A.WrittenPattern) => patternTemplate(inner, indexOf);
  switch (pattern.kind) {
    case "variable": {
      const index = indexOf(pattern.name);
      return index < 0 ? null : { kind: "variable", index, args: [] };
    }
    case "wildcard":
    case "absurd":
      return { kind: pattern.kind };
    case "literal":
      return { kind: "literal", literal: pattern.literal };
    case "quote":
      return { kind: "quote", name: pattern.name };
    case "constructor": {
      const args = argumentTemplates(pattern.args, convert);
      return args && { kind: "apply", names: pattern.names, args };
    }
    case "record": {
      const fields = pattern.fields.flatMap(({ field, body: inner }) => {
        const body = convert(inner);
        return body ? [{ field, body }] : [];
      });
      return fields.length === pattern.fields.length ? { kind: "record", fields } : null;
    }
    default:
      return null;
  }
}

function expressionTemplate(expr: A.Expr, indexOf: IndexOf): Template | null {
  const head = expr.kind === "apply" ? expr.head : expr;
  const args = argumentTemplates(expr.kind === "apply" ? expr.args : [], (inner) =>
    expressionTemplate(inner, indexOf),
  );
  if (!args) return null;
  switch (head.kind) {
    case "local":
      return indexOf(head.name) < 0 ? null : { kind: "variable", index: indexOf(head.name), args };
    case "global":
      return head.suffix ? null : { kind: "apply", names: [head.name], args };
    case "constructor":
    case "projection":
      return { kind: "apply", names: head.names, args };
    case "literal":
      return { kind: "literal", literal: head.literal };
    case "underscore":
      return { kind: "wildcard" };
    default:
      return null;
  }
}

/** The variables of a pattern, each with the hiding of the argument that it is. */
function variablesOf(
  pattern: A.WrittenPattern,
): Map<string, A.Argument<A.WrittenPattern>["hiding"]> {
  const found = new Map<string, A.Argument<A.WrittenPattern>["hiding"]>();
  somePattern(pattern, (inner) => {
    if (inner.kind === "variable" && !found.has(inner.name.text))
      found.set(inner.name.text, "visible");
    for (const { hiding, body } of inner.kind === "constructor" ? inner.args : []) {
      if (body.kind === "variable") found.set(body.name.text, hiding);
    }
    return false;
  });
  return found;
}

/** Null after an error. */
function synonymOf(
  cx: Scoper,
  scope: Scope,
  declaration: C.DeclarationOf<"synonym">,
): Synonym | null {
  const { parameters, span } = declaration;
  const { pattern } = bindPattern(cx, declaration.pattern, scope);
  const has = (kind: A.WrittenPattern["kind"]) =>
    somePattern(pattern, (inner) => inner.kind === kind);
  if (has("invalid")) return null;
  if (has("as")) cx.error("AsPatternInPatternSynonym", span);
  if (has("dot")) cx.error("DotPatternInPatternSynonym", span);
  const texts = parameters.map(({ name }) => name.text);
  const used = variablesOf(pattern);
  for (const [index, { name, info }] of parameters.entries()) {
    const meaning = meaningOf(scope, name, isPatternHead);
    if (meaning.kind === "global") {
      const constructor = meaning.names[0].kind === "constructor";
      const code = constructor
        ? "PatternSynonymArgumentShadows.Constructor"
        : "PatternSynonymArgumentShadows.PatternSynonym";
      cx.error(code, name.span, name.text);
    } else if (texts.indexOf(name.text) < index) {
      cx.error("RepeatedVariablesInPattern", name.span, name.text);
    } else if (!used.has(name.text)) {
      cx.error("UnusedVariableInPatternSynonym", name.span, name.text);
    } else if (info.hiding === "instance" && used.get(name.text) !== "instance") {
      cx.error("IllegalInstanceVariableInPatternSynonym", name.span, name.text);
    }
  }
  const unbound = [...used.keys()].filter((text) => !texts.includes(text));
  if (unbound.length > 0) {
    cx.reportMissing(
      { code: "UnboundVariablesInPatternSynonym", subject: unbound.join(", ") },
      span,
      scope,
      unbound,
    );
  }
  const body = patternTemplate(pattern, ({ text }) => texts.indexOf(text));
  return (
    body && {
      parameters: parameters.map(({ name, info }) => ({ text: name.text, hiding: info.hiding })),
      body,
    }
  );
}

export function declareSynonym(
  body: Body,
  declaration: C.DeclarationOf<"synonym">,
  setting: Setting,
): void {
  const name = body.create(declaration.name, "pattern-synonym");
  const synonym = synonymOf(body.cx, body.frame.scope, declaration);
  if (synonym) name.traits.synonym = synonym;
  body.declare(name, setting);
}

/** A display form that cannot be used is a warning, and is ignored. */
export function scopeDisplay(
  cx: Scoper,
  outer: Scope,
  { lhs, rhs, span }: C.DeclarationOf<"display">,
): A.Pragma | null {
  const [head] = itemsOf(lhs);
  if (head.kind !== "name" || meaningOf(outer, head.name).kind === "local") {
    cx.warn("InvalidDisplayForm", span);
    return null;
  }
  const meaning = meaningOf(outer, head.name);
  if (meaning.kind !== "global") {
    reportUnresolved(cx, outer, head.name, meaning);
    return null;
  }
  cx.mention(head.name, meaning.names, outer);
  const [sides, faulty] = cx.quietly(() => {
    const reader = new PatternReader(
      cx,
      outer,
      dotted(head.name),
      ({ kind }) => kind !== "variable",
    );
    const shapes = reader.only(reader.leftHandSides(lhs), lhs) ?? [];
    const { items, scope } = bindLhs(cx, shapes, outer);
    return { items, expr: cx.rules.expr(cx, rhs, scope) };
  });
  const { items, expr } = sides;
  const variables: LocalName[] = [];
  const written = items.flatMap((item) => (item.kind === "argument" ? [item.argument] : []));
  const patterns = argumentTemplates(written, (pattern) =>
    patternTemplate(pattern, (name) => variables.push(name) - 1),
  );
  const body = expressionTemplate(expr, (name) => variables.indexOf(name));
  const [name] = meaning.names;
  if (
    faulty ||
    !patterns ||
    !body ||
    written.length < items.length ||
    name.kind === "pattern-synonym"
  ) {
    cx.warn("InvalidDisplayForm", span, name.text);
    return null;
  }
  cx.displayForms.push({ name, patterns, body });
  return { kind: "display", name, patterns: written, expr };
}
