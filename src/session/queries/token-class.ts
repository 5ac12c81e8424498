import type { Token } from "../../syntax/lexer/token.ts";

/** How both protocols colour a token that is no name, hole or pragma. */
export function plainClassOf({ kind, literal }: Token): "number" | "string" | "keyword" | "symbol" {
  if (literal) return literal.kind === "integer" || literal.kind === "float" ? "number" : "string";
  return /^[a-z]/.test(kind) ? "keyword" : "symbol";
}
