import type { Diagnostic, ProblemOf } from "./diagnostic.ts";
import type { Span } from "./span.ts";

export type ParseReason =
  | "unexpected"
  | "unexpected-end"
  | "misaligned"
  | "stray-where"
  | "tight-colon"
  | "late-directive"
  | "arrow-for-equals"
  | "tab"
  | "unprintable"
  | "unterminated"
  | "bad-literal"
  | "bad-name-part"
  | "double-underscore"
  | "qualified-name"
  | "not-a-binder"
  | "not-a-signature-name"
  | "conflicting-attributes"
  | "overlap-without-instance"
  | "incomplete-binding"
  | "useless-import-arguments"
  | "bad-synonym-parameter"
  | "bad-pragma"
  | "syntax-for-operator"
  | "syntax-holes"
  | "syntax-adjacent-holes"
  | "syntax-without-word";

export type SyntaxProblem = ProblemOf<{
  /** `found` is the guilty text; `expected` lists token kinds, where the grammar knows them. */
  ParseError: { reason: ParseReason; found: string; expected: readonly string[] };
  OverlappingTokensWarning: object;
  AttributeKindNotEnabled: { attribute: string; option: string };
  UnknownAttribute: { attribute: string };
  MultipleAttributes: { attribute: string };
  DeclarationsAfterTopLevelModule: object;
}>;

export type SyntaxDiagnostic = Diagnostic<SyntaxProblem>;

export function parseError(
  reason: ParseReason,
  span: Span,
  found = "",
  expected: readonly string[] = [],
): SyntaxDiagnostic {
  return {
    severity: "error",
    span: { from: span.from, to: span.to },
    problem: { code: "ParseError", reason, found, expected },
  };
}

/** Abandons the statement being parsed. */
export class ParseFailure {
  readonly diagnostic: SyntaxDiagnostic;

  constructor(reason: ParseReason, span: Span, found = "") {
    this.diagnostic = parseError(reason, span, found);
  }
}
