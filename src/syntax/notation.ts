// How operators and `syntax` declarations are written and how tightly they bind.
import type { Hiding } from "./arg-info.ts";

export type Associativity = "left" | "right" | "none";

export interface Fixity {
  readonly level: number;
  readonly associativity: Associativity;
}

export const DEFAULT_FIXITY: Fixity = { level: 20, associativity: "none" };

export type NotationPart =
  | { readonly kind: "word"; readonly text: string }
  | { readonly kind: "hole"; readonly parameter: number }
  /** The variable at `position` in the lambda that is passed for `parameter`. */
  | { readonly kind: "binder"; readonly parameter: number; readonly position: number };

export interface NotationParameter {
  readonly hiding: Hiding;
  readonly label: string | null;
  /** How many variables its lambda binds. Those without a `binder` part are `_`. */
  readonly binders: number;
}

export interface Notation {
  readonly parts: readonly NotationPart[];
  /** The texts of the parts that are words. */
  readonly words: readonly string[];
  readonly parameters: readonly NotationParameter[];
}

const OPERAND: NotationParameter = { hiding: "visible", label: null, binders: 0 };

export function isOperatorName(text: string): boolean {
  return text.length > 1 && text.includes("_");
}

/** The stretches of a name between its underscores. */
export function wordsOfName(text: string): string[] {
  return text.includes("_") ? text.split("_").filter((word) => word !== "") : [text];
}

/** The notation that the underscores of an operator's name spell. */
export function notationOfName(text: string): Notation {
  const parts: NotationPart[] = [];
  const parameters: NotationParameter[] = [];
  text.split("_").forEach((word, index) => {
    if (index > 0) parts.push({ kind: "hole", parameter: parameters.push(OPERAND) - 1 });
    if (word !== "") parts.push({ kind: "word", text: word });
  });
  return { parts, words: wordsOfName(text), parameters };
}

/** Whether the notation begins with an operand. */
export function opensLeft(notation: Notation): boolean {
  return notation.parts[0].kind === "hole";
}

/** Whether the notation ends with an operand. */
export function opensRight(notation: Notation): boolean {
  return notation.parts[notation.parts.length - 1].kind === "hole";
}

/** The place of an expression in the text around it, which decides whether it needs brackets. */
export type Precedence =
  /** `head` is the function of an application. At `domain`, an arrow or a lambda needs brackets. */
  | { readonly kind: "top" | "domain" | "head" | "argument" }
  /** An outer operand. The inner ones of a mixfix operator are at `domain`. */
  | { readonly kind: "left" | "right"; readonly fixity: Fixity };

export const TOP: Precedence = { kind: "top" };
export const DOMAIN: Precedence = { kind: "domain" };
export const HEAD: Precedence = { kind: "head" };
export const ARGUMENT: Precedence = { kind: "argument" };

/** The precedence of the part at `index` of a notation. */
export function operandPrecedence(notation: Notation, fixity: Fixity, index: number): Precedence {
  if (index === 0) return { kind: "left", fixity };
  return index === notation.parts.length - 1 ? { kind: "right", fixity } : DOMAIN;
}
