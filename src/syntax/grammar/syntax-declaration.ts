// Reads the notation out of `syntax f params = words`.
import { dotted, type Expr, itemsOf, type Name } from "../concrete.ts";
import {
  isOperatorName,
  type Notation,
  type NotationParameter,
  type NotationPart,
} from "../notation.ts";
import { ParseFailure } from "../problems.ts";
import type { Span } from "../span.ts";

function variableOf(expr: Expr): string {
  if (expr.kind !== "name") throw new ParseFailure("not-a-binder", expr.span);
  return dotted(expr.name);
}

/** The notation that a `syntax` declaration gives to `name`. */
export function readNotation(
  name: Name,
  written: readonly Expr[],
  words: readonly Name[],
  span: Span,
): Notation {
  if (isOperatorName(name.text))
    throw new ParseFailure("syntax-for-operator", name.span, name.text);
  const unused = new Map<string, NotationPart>();
  const declare = (variable: string, part: NotationPart): void => {
    if (unused.has(variable)) throw new ParseFailure("syntax-holes", span, variable);
    unused.set(variable, part);
  };
  const parameters = written.map((item, parameter): NotationParameter => {
    const braces = item.kind === "braces" ? item : null;
    let body = item.kind === "braces" || item.kind === "parens" ? (item.inner ?? item) : item;
    let binders = 0;
    for (; body.kind === "lambda"; body = body.body) {
      for (const binding of body.telescope) {
        if (binding.kind !== "binders") throw new ParseFailure("not-a-binder", binding.span);
        for (const { name: bound } of binding.binders) {
          if (bound.text !== "_")
            declare(bound.text, { kind: "binder", parameter, position: binders });
          binders++;
        }
      }
    }
    declare(variableOf(itemsOf(body).length === 1 ? body : item), { kind: "hole", parameter });
    return { hiding: braces?.hiding ?? "visible", label: braces?.label ?? null, binders };
  });
  const variables = new Set(unused.keys());
  let afterHole = false;
  const parts = words.map(({ text }): NotationPart => {
    const part = unused.get(text) ?? { kind: "word", text };
    if (variables.has(text) && !unused.delete(text))
      throw new ParseFailure("syntax-holes", span, text);
    if (afterHole && part.kind === "hole")
      throw new ParseFailure("syntax-adjacent-holes", span, text);
    if (part.kind !== "binder") afterHole = part.kind === "hole";
    return part;
  });
  for (const variable of unused.keys()) throw new ParseFailure("syntax-holes", span, variable);
  const texts = parts.flatMap((part) => (part.kind === "word" ? [part.text] : []));
  if (texts.length === 0) throw new ParseFailure("syntax-without-word", span);
  return { parts, words: texts, parameters };
}
