import { showChar, showFloat, showString } from "../../core/primitives/show.ts";
import type { Literal } from "../../core/syntax/model.ts";
import type { SourceLiteral } from "../../syntax/literal.ts";

export function literalText(
  literal: SourceLiteral | (Literal & { kind: "word" | "char" | "string" | "float" }),
): string {
  switch (literal.kind) {
    case "char":
      return showChar(literal.value);
    case "string":
      return showString(literal.value);
    case "float":
      return showFloat(literal.value);
    default:
      return String(literal.value);
  }
}

/** `U+00E9 U+0301`, for text that looks like other text or like nothing. */
export const codePoints = (text: string): string =>
  [...text]
    .map((letter) => `U+${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`)
    .join(" ");
