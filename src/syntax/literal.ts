/** A literal as written. Only an `integer` token with a minus sign is negative. */
export type SourceLiteral =
  | { readonly kind: "integer"; readonly value: bigint }
  | { readonly kind: "float"; readonly value: number }
  | { readonly kind: "char"; readonly value: string }
  | { readonly kind: "string"; readonly value: string };
