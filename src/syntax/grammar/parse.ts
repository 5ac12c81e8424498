import { type Binding, type Declaration, dotted, type Expr, type Name } from "../concrete.ts";
import { withColonsApart } from "../lexer/colons.ts";
import { layOut } from "../lexer/layout.ts";
import { lex, type Lexed } from "../lexer/lexer.ts";
import type { Token } from "../lexer/token.ts";
import type { ParseReason, SyntaxDiagnostic } from "../problems.ts";
import { Source } from "../source.ts";
import { type Span, spanning } from "../span.ts";
import { isErasureWord } from "./binders.ts";
import { grammar } from "./declaration.ts";
import type { KnownStatements } from "./known-statements.ts";
import { recalling } from "./recall.ts";
import { spanOf, TokenStream } from "./token-stream.ts";

export interface OptionsPragma {
  readonly flags: readonly string[];
  readonly span: Span;
}

export interface ImportSite {
  /** The top-level module, with dots. */
  readonly name: string;
  readonly span: Span;
}

export interface ParsedModule {
  readonly source: Source;
  /** The name in the header, with dots. Null for `module _` and for a file without a header. */
  readonly name: string | null;
  /** Null for a file without a header. */
  readonly nameSpan: Span | null;
  readonly erased: boolean;
  /** The declarations before the header. */
  readonly preamble: readonly Declaration[];
  readonly parameters: readonly Binding[];
  readonly body: readonly Declaration[];
  readonly options: readonly OptionsPragma[];
  /** Every `import` of the file, at any depth, in order. */
  readonly imports: readonly ImportSite[];
  /** Where `@0` and its kin are written; they need `--erasure`. */
  readonly erasureAttributes: readonly Span[];
  readonly holes: readonly Span[];
  /** The tokens that were parsed. In a reload, a `known` one stands for each skipped statement. */
  readonly skimmed: readonly Token[];
  /** As the lexer makes them, without those of layout. A reload lexes for these two on first use. */
  readonly tokens: readonly Token[];
  readonly comments: readonly Span[];
  readonly diagnostics: readonly SyntaxDiagnostic[];
}

export interface ParsedExpression {
  readonly source: Source;
  /** Of kind `invalid` after an error. Its spans are offsets into the text given. */
  readonly expr: Expr;
  readonly diagnostics: readonly SyntaxDiagnostic[];
}

function mayPrecedeHeader(declaration: Declaration): boolean {
  switch (declaration.kind) {
    case "open":
    case "import":
    case "application":
    case "unparsed":
      return true;
    case "pragma":
      return declaration.keyword === "OPTIONS" || declaration.keyword === "BUILTIN";
    case "block":
      return declaration.keyword === "private" && declaration.body.every(mayPrecedeHeader);
    default:
      return false;
  }
}

function isOptions(declaration: Declaration): boolean {
  return declaration.kind === "pragma" && declaration.keyword === "OPTIONS";
}

/** The modules that a file imports, read from its tokens without parsing it. */
export function importsOf(tokens: readonly Token[]): ImportSite[] {
  const imports: ImportSite[] = [];
  for (let index = 1; index < tokens.length; index++) {
    const token = tokens[index];
    if (tokens[index - 1].kind === "import" && token.kind === "name") {
      imports.push({ name: token.text, span: spanOf(token) });
    }
  }
  return imports;
}

/** The `@` of an as-pattern follows a name; that of an attribute never does. */
function erasureAttributesOf(tokens: readonly Token[]): Span[] {
  const spans: Span[] = [];
  for (let index = 0; index < tokens.length - 1; index++) {
    if (tokens[index].kind !== "@" || !isErasureWord(tokens[index + 1].text)) continue;
    const before = tokens[index - 1];
    if (before?.kind === "name" && before.to === tokens[index].from) continue;
    spans.push({ from: tokens[index].from, to: tokens[index + 1].to });
  }
  return spans;
}

function inOrder(...lists: (readonly SyntaxDiagnostic[])[]): SyntaxDiagnostic[] {
  return lists.flat().sort((one, other) => one.span.from - other.span.from);
}

function headerName(name: Name | undefined): string | null {
  return name && name.text !== "_" ? dotted(name) : null;
}

const hasSkipped = ({ tokens }: Lexed): boolean => tokens.some(({ kind }) => kind === "known");

const errorsIn = ({ diagnostics }: ParsedModule): ParseReason[] =>
  diagnostics.flatMap(({ problem }) => (problem.code === "ParseError" ? problem.reason : []));

/** Parses a file. Syntax errors are among the diagnostics of the result, and are not thrown. */
export function parseModule(source: Source, known?: KnownStatements): ParsedModule {
  if (!known) return parseLexed(source, lex(source));
  known.advance(source.code);
  const lexed = lex(source, known.skip);
  let parsed = parseLexed(source, lexed, known);
  // A skipped statement that no longer stands as one is an error, and recovery reads every token.
  if (hasSkipped(lexed) && errorsIn(parsed).length > 0) {
    known.forgetPlaces();
    parsed = parseLexed(source, lex(source), known);
  }
  // Recovery from this one has changed columns.
  if (errorsIn(parsed).includes("stray-where")) known.forgetPlaces();
  return parsed;
}

/** The file as if its names such as `x:` were `x :`, with an error for each. Null if it has none. */
export function parseWithColonsApart(source: Source): ParsedModule | null {
  const lexed = lex(source);
  const diagnostics = [...lexed.diagnostics];
  const tokens = withColonsApart(lexed.tokens, diagnostics);
  return tokens.length > lexed.tokens.length
    ? parseLexed(source, { ...lexed, tokens, diagnostics })
    : null;
}

function parseLexed(source: Source, lexed: Lexed, known?: KnownStatements): ParsedModule {
  const { tokens } = lexed;
  let whole = known && hasSkipped(lexed) ? null : lexed;
  const diagnostics = [...lexed.diagnostics];
  const stream = new TokenStream(layOut(tokens, true, diagnostics));
  const rules = grammar(
    stream,
    known && ((statement) => recalling(stream, source, known, statement)),
  );
  const all = stream.run(rules.declarations);

  const firstOther = all.findIndex((declaration) => !mayPrecedeHeader(declaration));
  const candidate = all[firstOther];
  const header = candidate?.kind === "module" ? candidate : null;
  const firstCode = all.findIndex((declaration) => !isOptions(declaration));
  const optionCount = firstCode < 0 ? all.length : firstCode;
  const preamble = all.slice(0, header ? firstOther : optionCount);
  const rest = all.slice(preamble.length + (header ? 1 : 0));
  // The body of the top-level module is either all indented or not at all.
  if (header && header.body.length > 0 && rest.length > 0) {
    const span = spanning(rest[0].span, rest[rest.length - 1].span);
    const problem = { code: "DeclarationsAfterTopLevelModule" } as const;
    stream.diagnostics.push({ severity: "error", span, problem });
  }
  return {
    source,
    name: headerName(header?.name),
    nameSpan: header?.name.span ?? null,
    erased: header?.erased ?? false,
    preamble: preamble.slice(optionCount),
    parameters: header?.parameters ?? [],
    body: [...(header?.body ?? []), ...rest],
    options: all
      .slice(0, optionCount)
      .flatMap((pragma) =>
        pragma.kind === "pragma"
          ? [{ flags: pragma.words.map((word) => word.text), span: pragma.span }]
          : [],
      ),
    imports: importsOf(tokens),
    erasureAttributes: erasureAttributesOf(tokens),
    holes: tokens.filter(({ kind }) => kind === "hole"),
    skimmed: tokens,
    get tokens() {
      return (whole ??= lex(source)).tokens;
    },
    get comments() {
      return (whole ??= lex(source)).comments;
    },
    diagnostics: inOrder(diagnostics, stream.diagnostics),
  };
}

export function parseExpression(text: string): ParsedExpression {
  const source = new Source(text);
  const { tokens, diagnostics } = lex(source);
  const stream = new TokenStream(layOut(tokens, false));
  const expr = stream.run(grammar(stream).expression);
  return { source, expr, diagnostics: inOrder(diagnostics, stream.diagnostics) };
}
