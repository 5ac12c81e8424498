// Printed text that knows when it needs brackets.
import type { Hiding } from "../../syntax/arg-info.ts";
import {
  ARGUMENT,
  DEFAULT_FIXITY,
  type Fixity,
  HEAD,
  isOperatorName,
  type Notation,
  notationOfName,
  opensLeft,
  opensRight,
  operandPrecedence,
  type Precedence,
} from "../../syntax/notation.ts";
import { BREAK, broken, filled, type Piece, type Text } from "./layout.ts";

export type Phrase = Text & {
  readonly isSection?: boolean;
  /** Of one that ends in a lambda: how it binds where nothing follows for that to take in. */
  readonly whenLast?: Phrase;
} &
  /** An `open` phrase, such as a lambda or an arrow, runs on as far to the right as it can. */
  (
    | { readonly form: "atom" | "application" | "open" }
    /** The underscore of a section. */
    | { readonly form: "placeholder" }
    | { readonly form: "operator"; readonly fixity: Fixity }
  );

export interface PhraseArgument {
  readonly hiding: Hiding;
  readonly label: string | null;
  readonly phrase: Phrase;
}

/** A name as it can be written somewhere. */
export interface Written {
  readonly qualifier: readonly string[];
  readonly text: string;
  readonly fixity: Fixity;
}

export function atom(text: string): Phrase {
  return { form: "atom", text };
}

export function open(text: string | Text): Phrase {
  return { ...(typeof text === "string" ? { text } : text), form: "open" };
}

export const UNDERSCORE = atom("_");
export const PLACEHOLDER: Phrase = { form: "placeholder", text: "_" };

export function visible(phrase: Phrase): PhraseArgument {
  return { hiding: "visible", label: null, phrase };
}

export function needsBrackets(phrase: Phrase, at: Precedence): boolean {
  if (at.kind === "top") return false;
  switch (phrase.form) {
    case "atom":
    case "placeholder":
      return false;
    case "application":
      return at.kind === "argument";
    case "open":
      return true;
    case "operator": {
      if (at.kind !== "left" && at.kind !== "right") return at.kind !== "domain";
      // An operator without a declared fixity is bracketed, as is every operator under one.
      if (phrase.fixity === DEFAULT_FIXITY || at.fixity === DEFAULT_FIXITY) return true;
      const { level, associativity } = phrase.fixity;
      if (level !== at.fixity.level) return level < at.fixity.level;
      return associativity !== at.kind || at.fixity.associativity !== at.kind;
    }
  }
}

export function placed(phrase: Phrase, at: Precedence): Text {
  return needsBrackets(phrase, at) ? enclosed("visible", phrase) : phrase;
}

export function textAt(phrase: Phrase, at: Precedence): string {
  return placed(phrase, at).text;
}

/** To follow a dot or an `@`, which take one token or a bracket, and so no closed operator. */
export function asToken(phrase: Phrase): string {
  const isToken = phrase.form === "atom" && (phrase.text === "()" || !/\s/.test(phrase.text));
  return isToken ? phrase.text : `(${phrase.text})`;
}

/** Brackets of the given kind. A space keeps `{` from joining a `-`, `!` or `{` after it. */
export function enclosed(hiding: Hiding, inner: Text, unicode = true): Text {
  if (hiding === "visible") return filled("(", inner, ")");
  if (hiding === "instance") return filled(unicode ? "⦃ " : "{{ ", inner, unicode ? " ⦄" : " }}");
  return /^[-!{]|-$/.test(inner.text) ? filled("{ ", inner, " }") : filled("{", inner, "}");
}

export function enclose(hiding: Hiding, text: string, unicode = true): string {
  return enclosed(hiding, { text }, unicode).text;
}

function argumentText({ hiding, label, phrase }: PhraseArgument): Text {
  if (hiding === "visible" && label === null) return placed(phrase, ARGUMENT);
  return enclosed(hiding, label === null ? phrase : filled(`${label} = `, phrase));
}

export function applied(head: Phrase, args: readonly PhraseArgument[]): Phrase {
  if (args.length === 0) return head;
  return {
    ...filled(...broken([placed(head, HEAD), ...args.map(argumentText)])),
    form: "application",
  };
}

export function writtenText({ qualifier, text }: Pick<Written, "qualifier" | "text">): string {
  return [...qualifier, text].join(".");
}

/** `operands` has one phrase for each part of the notation that is not a word. */
export function inNotation(
  { qualifier, fixity }: Written,
  notation: Notation,
  operands: readonly Phrase[],
): Phrase {
  const [left, right] = [opensLeft(notation), opensRight(notation)];
  // A prefix or postfix operator that is declared to associate the other way cannot.
  const chains = left === right || fixity.associativity !== (left ? "right" : "left");
  const chaining: Fixity = chains ? fixity : { level: fixity.level, associativity: "none" };
  let prefix = qualifier.map((segment) => `${segment}.`).join("");
  const pieces: Piece[] = [];
  let [next, glued] = [0, true];
  notation.parts.forEach((part, index) => {
    const operand = part.kind === "word" ? null : operands[next++];
    const isPlaceholder = operand?.form === "placeholder";
    // A line may start with a word that follows an operand, or with the last of several operands.
    const isLast = index === notation.parts.length - 1;
    const mayBreak = operand
      ? isLast && index > 2
      : !isLast && notation.parts[index - 1]?.kind === "hole";
    if (!glued && !isPlaceholder) pieces.push(mayBreak ? BREAK : " ");
    glued = isPlaceholder;
    if (part.kind === "word" || (isPlaceholder && index === 0)) {
      pieces.push(prefix + (part.kind === "word" ? part.text : "_"));
      prefix = "";
    } else if (operand) {
      const at = operandPrecedence(notation, chaining, index);
      const continues =
        operand.form === "operator" && "fixity" in at && operand.fixity.level === fixity.level;
      pieces.push(
        continues && !needsBrackets(operand, at) ? { inline: operand } : placed(operand, at),
      );
    }
  });
  const text = filled(...pieces);
  if (operands.some(({ form }) => form === "placeholder")) {
    const alone: Fixity =
      fixity === DEFAULT_FIXITY ? fixity : { level: fixity.level, associativity: "none" };
    return { ...text, form: "operator", fixity: alone, isSection: true };
  }
  return left || right
    ? { ...text, form: "operator", fixity: chaining }
    : { ...text, form: "atom" };
}

/** A name applied to arguments, as an operator if it is one and has its operands. */
export function namedApplication(name: Written, args: readonly PhraseArgument[]): Phrase {
  if (isOperatorName(name.text)) {
    const notation = notationOfName(name.text);
    const count = notation.parameters.length;
    const operands = args.slice(0, count).filter(({ hiding }) => hiding === "visible");
    if (operands.length === count) {
      return applied(
        inNotation(
          name,
          notation,
          operands.map(({ phrase }) => phrase),
        ),
        args.slice(count),
      );
    }
  }
  return applied(atom(writtenText(name)), args);
}
