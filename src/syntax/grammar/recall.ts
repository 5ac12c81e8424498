// A signature or clause that the last load parsed without a fault is not parsed again until
// somebody looks inside it, and seldom lexed. All that grouping asks of it is remembered.
import P from "parsimmon";
import type { Version } from "../generations.ts";
import { layOut } from "../lexer/layout.ts";
import { tokensBehind } from "../lexer/lexer.ts";
import type { Token } from "../lexer/token.ts";
import type { Source } from "../source.ts";
import type { Span } from "../span.ts";
import { NO_ATTRIBUTES } from "./binders.ts";
import type { Known, KnownStatements } from "./known-statements.ts";
import { nameOf, type Parser, spanOf, type TokenStream } from "./token-stream.ts";
import type * as C from "../concrete.ts";

type Signature = C.DeclarationOf<"signature">;
type ConcreteClause = C.DeclarationOf<"clause">;

abstract class Recalled<Parsed> {
  readonly attributes = NO_ATTRIBUTES;
  private result: Parsed | null = null;

  constructor(
    readonly version: Version,
    readonly span: Span,
    private readonly parse: () => C.Declaration,
  ) {}

  protected get parsed(): Parsed {
    return (this.result ??= this.parse() as Parsed);
  }
}

class RecalledSignature extends Recalled<Signature> implements Signature {
  readonly kind = "signature";
  readonly overlap = false;

  constructor(
    readonly name: C.Name,
    version: Version,
    span: Span,
    parse: () => C.Declaration,
  ) {
    super(version, span, parse);
  }

  get type() {
    return this.parsed.type;
  }
}

class RecalledClause extends Recalled<ConcreteClause> implements ConcreteClause {
  readonly kind = "clause";

  constructor(
    readonly lhsNames: readonly string[],
    version: Version,
    span: Span,
    parse: () => C.Declaration,
  ) {
    super(version, span, parse);
  }

  get lhs() {
    return this.parsed.lhs;
  }

  get steps() {
    return this.parsed.steps;
  }

  get rhs() {
    return this.parsed.rhs;
  }

  get where() {
    return this.parsed.where;
  }
}

function recalled(
  { version, isClause, names }: Known,
  span: Span,
  parse: () => C.Declaration,
): C.Declaration {
  if (isClause) return new RecalledClause(names, version, span, parse);
  const name = nameOf(names[0], { from: span.from, to: span.from + names[0].length });
  return new RecalledSignature(name, version, span, parse);
}

/** What a load reads from the tokens or hears from the lexer: holes, imports, attributes, faults. */
const NOTABLE_KINDS: ReadonlySet<Token["kind"]> = new Set(["hole", "import", "@"]);
const NOTABLE_TEXT = /\t|\{-/;

/**
 * Whether a statement begins a line, in the column of a block that is outside any expression. Its text
 * then fixes its layout.
 */
const startsLevel = (tokens: readonly Token[], index: number): boolean =>
  tokens[index].startsLine && tokens[index - 1].column === tokens[index].column;

/** Like `statement`, which parses a signature or a clause. Those inside another are not recalled. */
export function recalling(
  s: TokenStream,
  source: Source,
  statements: KnownStatements,
  statement: Parser<C.Declaration[]>,
): Parser<C.Declaration[]> {
  let isInside = false;
  const parseAt = (input: string, index: number) => {
    isInside = true;
    try {
      return statement._(input, index);
    } finally {
      isInside = false;
    }
  };
  const sole = (input: string, index: number) =>
    (parseAt(input, index).value as C.Declaration[])[0];

  const place = (known: Known, index: number, end: number, { from, to }: Span): void => {
    const { tokens } = s;
    let after = end;
    while (tokens[after].text === "" && tokens[after].kind !== "eof") after++;
    const isSkippable =
      startsLevel(tokens, index) &&
      tokens[after].startsLine &&
      tokens[after].column <= tokens[index].column &&
      !NOTABLE_TEXT.test(source.code.slice(from, to)) &&
      !tokens.slice(index, end).some(({ kind }) => NOTABLE_KINDS.has(kind));
    if (isSkippable) statements.place(known, tokens[index], to, tokens[after]);
  };

  return P((input, index) => {
    if (isInside) return statement._(input, index);
    const first = s.tokens[index];
    const skipped =
      first.kind === "known" && startsLevel(s.tokens, index) && statements.skippedAt(first.from);
    if (skipped) {
      const parse = () => s.over(layOut(tokensBehind(source, first), true), (own) => sole(own, 1));
      return P.makeSuccess(index + 1, [recalled(skipped, spanOf(first), parse)]);
    }

    const end = s.endOfStatement(index);
    const span = s.span(index, end);
    const key = `${input.slice(index, end)} ${source.code.slice(span.from, span.to)}`;
    const found = statements.get(key);
    if (found) {
      place(found, index, end, span);
      return P.makeSuccess(end, [recalled(found, span, () => sole(input, index))]);
    }
    const faults = s.diagnostics.length;
    const reply = parseAt(input, index);
    if (!reply.status || reply.index !== end || s.diagnostics.length > faults) return reply;
    // The lexer has reported its own faults, and will do so again.
    if (s.tokens.slice(index, end).some(({ kind }) => kind === "error")) return reply;
    const [parsed] = reply.value;
    const isClause = parsed.kind === "clause";
    const isPlain = isClause
      ? parsed.attributes === NO_ATTRIBUTES
      : first.kind === "name" && s.tokens[index + 1].kind === ":";
    if (!isPlain || parsed.span.to !== span.to) return reply;
    const known = statements.add(key, isClause, isClause ? parsed.lhsNames : [first.text]);
    place(known, index, end, span);
    return P.makeSuccess(end, [{ ...parsed, version: known.version }]);
  });
}
