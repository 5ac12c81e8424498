// A signature or clause that the last load parsed without a fault is not parsed again until
// somebody looks inside it. All that grouping asks of it is remembered.
import P from "parsimmon";
import { Generations, unsliced, type Version } from "../generations.ts";
import type { Span } from "../span.ts";
import { NO_ATTRIBUTES } from "./binders.ts";
import { nameOf, type Parser, spanOf, type TokenStream } from "./token-stream.ts";
import type * as C from "../concrete.ts";

type Signature = C.DeclarationOf<"signature">;
type ConcreteClause = C.DeclarationOf<"clause">;

interface Known {
  readonly version: Version;
  /** Null for a signature. */
  readonly lhsNames: readonly string[] | null;
}

/** What outlives a load, by the tokens of each statement. */
export class KnownStatements extends Generations<Known> {
  private last = 0;

  add(key: string, lhsNames: Known["lhsNames"]): Version {
    this.set(key, { version: ++this.last, lhsNames: unsliced(lhsNames) });
    return this.last;
  }
}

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

/** Like `statement`, which parses a signature or a clause. Those inside another are not recalled. */
export function recalling(
  s: TokenStream,
  code: string,
  known: KnownStatements,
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
  return P((input, index) => {
    if (isInside) return statement._(input, index);
    const [first, end] = [s.tokens[index], s.endOfStatement(index)];
    const span = s.span(index, end);
    // The input has the kinds of the tokens, those of layout among them.
    const key = `${input.slice(index, end)} ${code.slice(span.from, span.to)}`;
    const found = known.get(key);
    if (found) {
      const { version, lhsNames } = found;
      const parse = () => (parseAt(input, index).value as C.Declaration[])[0];
      return P.makeSuccess(end, [
        lhsNames
          ? new RecalledClause(lhsNames, version, span, parse)
          : new RecalledSignature(nameOf(first.text, spanOf(first)), version, span, parse),
      ]);
    }
    const faults = s.diagnostics.length;
    const reply = parseAt(input, index);
    if (!reply.status || reply.index !== end || s.diagnostics.length > faults) return reply;
    // The lexer has reported its own faults, and will do so again.
    if (s.tokens.slice(index, end).some(({ kind }) => kind === "error")) return reply;
    const [parsed] = reply.value;
    const isPlain =
      parsed.kind === "clause"
        ? parsed.attributes === NO_ATTRIBUTES
        : first.kind === "name" && s.tokens[index + 1].kind === ":";
    if (!isPlain || parsed.span.to !== span.to) return reply;
    const version = known.add(key, parsed.kind === "clause" ? parsed.lhsNames : null);
    return P.makeSuccess(end, [{ ...parsed, version }]);
  });
}
