import type { Literal } from "../core/model.ts";
import { showChar, showFloat, showString } from "../core/primitives/show.ts";
import type { SourceLiteral } from "../syntax/literal.ts";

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
