// Pattern synonyms: expanding them in patterns and expressions.
import { argInfo } from "../../syntax/arg-info.ts";
import type { Span } from "../../syntax/span.ts";
import type { Argument, Expr, WrittenBinder, WrittenPattern } from "../names/abstract.ts";
import {
  LocalName,
  type QName,
  type Synonym,
  type Template,
  type TemplateArgument,
} from "../names/names.ts";
import type { Scoper } from "../names/scoper.ts";

export function applyTo(head: Expr, args: readonly Argument<Expr>[], span: Span): Expr {
  if (args.length === 0) return head;
  if (head.kind === "apply")
    return { kind: "apply", head: head.head, args: [...head.args, ...args], span };
  return { kind: "apply", head, args, span };
}

/** One template with the constructors of both, if they differ in nothing else. */
function mergeTemplates(one: Template, other: Template): Template | null {
  if (one.kind === "apply" && other.kind === "apply" && one.args.length === other.args.length) {
    const args: TemplateArgument[] = [];
    for (const [index, argument] of one.args.entries()) {
      const { hiding, label, body } = other.args[index];
      const merged =
        hiding === argument.hiding &&
        label === argument.label &&
        mergeTemplates(argument.body, body);
      if (!merged) return null;
      args.push({ hiding, label, body: merged });
    }
    return { kind: "apply", names: [...new Set([...one.names, ...other.names])], args };
  }
  if (one.kind === "variable" && other.kind === "variable")
    return one.index === other.index ? one : null;
  if (one.kind === "literal" && other.kind === "literal") {
    return one.literal.kind === other.literal.kind && one.literal.value === other.literal.value
      ? one
      : null;
  }
  return one.kind === other.kind && (one.kind === "wildcard" || one.kind === "absurd") ? one : null;
}

/** The definition that overloaded synonyms share. Null if they share none, or one has failed. */
function definitionOf(cx: Scoper, names: readonly QName[], span: Span): Synonym | null {
  let merged = names[0].traits.synonym;
  for (const { traits, text } of names.slice(1)) {
    if (!merged || !traits.synonym) return null;
    const { parameters } = merged;
    const hidings = (synonym: Synonym) => synonym.parameters.map(({ hiding }) => hiding).join();
    const body =
      hidings(merged) === hidings(traits.synonym) &&
      mergeTemplates(merged.body, traits.synonym.body);
    if (!body) {
      cx.error("CannotResolveAmbiguousPatternSynonym", span, text);
      return null;
    }
    merged = { parameters, body };
  }
  return merged ?? null;
}

/**
 * Pairs the parameters with arguments; a hidden one that is left out gets `omitted`. The result
 * stops short if the arguments do, and is null if one of them fits no parameter.
 */
function matchArguments<Body>(
  { parameters }: Synonym,
  args: readonly Argument<Body>[],
  omitted: Body,
): { values: Body[]; rest: readonly Argument<Body>[] } | null {
  const values: Body[] = [];
  let next = 0;
  for (const { hiding, text } of parameters) {
    const argument = args.at(next);
    if (argument?.hiding === hiding && (argument.label ?? text) === text)
      values.push(args[next++].body);
    else if (hiding !== "visible") values.push(omitted);
    else if (argument) return null;
    else break;
  }
  return { values, rest: args.slice(next) };
}

function instantiateArguments<Body>(
  args: readonly TemplateArgument[],
  span: Span,
  instantiate: (template: Template) => Body,
): Argument<Body>[] {
  return args.map(({ hiding, label, body }) => ({ hiding, label, body: instantiate(body), span }));
}

/** The pattern that a synonym stands for at `args`. It has several `names` if it is overloaded. */
export function expandInPattern(
  cx: Scoper,
  names: readonly QName[],
  args: readonly Argument<WrittenPattern>[],
  span: Span,
): WrittenPattern {
  const synonym = definitionOf(cx, names, span);
  if (!synonym) return { kind: "invalid", span };
  const matched = matchArguments<WrittenPattern>(synonym, args, { kind: "wildcard", span });
  if (matched && matched.values.length < synonym.parameters.length) {
    return cx.invalid("TooFewArgumentsToPatternSynonym", span, names[0].text);
  }
  if (!matched || matched.rest.length > 0)
    return cx.invalid("BadArgumentsToPatternSynonym", span, names[0].text);
  const instantiate = (template: Template): WrittenPattern => {
    switch (template.kind) {
      case "variable":
        return matched.values[template.index];
      case "apply": {
        const args = instantiateArguments(template.args, span, instantiate);
        return { kind: "constructor", names: template.names, args, span };
      }
      case "record": {
        const fields = template.fields.map(({ field, body }) => ({
          field,
          body: instantiate(body),
          span,
        }));
        return { kind: "record", fields, span };
      }
      default:
        return { ...template, span };
    }
  };
  return instantiate(synonym.body);
}

/** A synonym that lacks arguments becomes a lambda. */
export function expandInExpression(
  cx: Scoper,
  names: readonly QName[],
  args: readonly Argument<Expr>[],
  span: Span,
): Expr {
  const synonym = definitionOf(cx, names, span);
  if (!synonym) return { kind: "invalid", span };
  const matched = matchArguments<Expr>(synonym, args, { kind: "underscore", omitted: true, span });
  if (!matched) return cx.invalid("BadArgumentsToPatternSynonym", span, names[0].text);
  const { values, rest } = matched;
  const binders = synonym.parameters.slice(values.length).map(({ text, hiding }): WrittenBinder => {
    const name = new LocalName(text, span);
    values.push({ kind: "local", name, span });
    return { name, label: null, info: argInfo(hiding), pattern: null, tactic: null, span };
  });
  const instantiate = (template: Template): Expr => {
    switch (template.kind) {
      case "variable":
        return values[template.index];
      case "apply": {
        const head: Expr = { kind: "constructor", names: template.names, span };
        return applyTo(head, instantiateArguments(template.args, span, instantiate), span);
      }
      case "record": {
        const fields = template.fields.map(({ field, body }) => ({
          field,
          body: instantiate(body),
          span,
        }));
        return { kind: "record", fields, modules: [], span };
      }
      case "wildcard":
      case "absurd":
        return { kind: "underscore", omitted: true, span };
      default:
        return { ...template, span };
    }
  };
  const body = instantiate(synonym.body);
  if (binders.length === 0) return applyTo(body, rest, span);
  return { kind: "lambda", telescope: [{ kind: "binders", binders, type: null }], body, span };
}
