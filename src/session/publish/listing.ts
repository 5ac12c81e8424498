// A checked file as a listing: every token with its aspect, its link and its type.
import type { Aspect, Block, Listing, Piece, Target } from "../../publish/listing.ts";
import { LocalName, type NameKind, type QName } from "../../scope/names/names.ts";
import type { Token } from "../../syntax/lexer/token.ts";
import { fencesOf } from "../../syntax/literate.ts";
import { isOperatorName } from "../../syntax/notation.ts";
import type { Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { Place } from "../goal/place.ts";
import { hoverOver } from "../queries/lookup.ts";
import { type Meaning, occurrencesIn } from "../queries/occurrences.ts";

const NAME_ASPECTS: Readonly<Record<NameKind, Aspect>> = {
  function: "Function",
  postulate: "Postulate",
  primitive: "Primitive",
  macro: "Macro",
  data: "Datatype",
  record: "Record",
  constructor: "InductiveConstructor",
  field: "Field",
  variable: "Generalizable",
  "pattern-synonym": "InductiveConstructor",
  module: "Module",
};

/** The type is repeated at every use, and a tooltip has no room for more. */
const LONGEST_SIGNATURE = 400;

/** Spelt like names, and reserved only in some places. */
const CONTEXTUAL_WORDS = ["as", "to", "←", "<-"];

type Marking = Omit<Piece, "from" | "text">;
type Mark = readonly [Span, Marking];

/** By the token alone. A name that means nothing is a label, a word such as `to`, or a variable. */
function tokenAspect(token: Token, before: Token | undefined, after: Token | undefined): Aspect {
  const { kind, literal, text } = token;
  if (kind === "hole") return "Hole";
  if (literal) return literal.kind === "integer" || literal.kind === "float" ? "Number" : "String";
  if (kind !== "name") return /^[a-z]/.test(kind) ? "Keyword" : "Symbol";
  if ((before?.kind === "{" || before?.kind === "⦃") && after?.kind === "=") return "Argument";
  return before?.kind === "@" || CONTEXTUAL_WORDS.includes(text) ? "Symbol" : "Bound";
}

/** The brackets, the keyword and the other words of a pragma. */
function pragmaMarks(text: string, start: number): Mark[] {
  return [...text.matchAll(/^\{-#|#-\}$|(?:(?!#-\}$)\S)+/g)].map(({ 0: word, index }, position) => {
    const isBracket = word === "{-#" || word === "#-}";
    const aspect = isBracket ? "Symbol" : position === 1 ? "Keyword" : "Pragma";
    return [{ from: start + index, to: start + index + word.length }, { aspect }];
  });
}

/** Null for what no other module could name: the members of `where` blocks and of `module _`. */
function labelOf({ text, parent }: QName): string | null {
  if (!parent || text === "_") return null;
  if (!parent.parent) return text;
  const prefix = labelOf(parent);
  return prefix && `${prefix}.${text}`;
}

class Marker {
  private readonly place: Place | null;
  private readonly markings = new Map<Meaning, Marking>();
  private readonly labels = new Set<string>();

  constructor(
    private readonly document: Document,
    private readonly module: string,
    private readonly withTypes: boolean,
  ) {
    this.place = document.analysis.elaboration && new Place(document, null);
  }

  /** In order. */
  marks(): Mark[] {
    const { source, tokens, comments } = this.document.analysis.parsed;
    const names = new Map([...occurrencesIn(this.document)].map(([at, name]) => [at.from, name]));
    const lexical = tokens.flatMap((token, at): Mark[] =>
      token.kind === "pragma" || token.kind === "{-#"
        ? pragmaMarks(source.slice(token), token.from)
        : [[token, { aspect: tokenAspect(token, tokens[at - 1], tokens[at + 1]) }]],
    );
    const named = lexical.map(([span, marking]): Mark => {
      const name = names.get(span.from);
      return [span, name ? this.occurrence(name, span) : marking];
    });
    return [...named, ...comments.map((span): Mark => [span, { aspect: "Comment" }])].sort(
      ([one], [other]) => one.from - other.from,
    );
  }

  private occurrence(name: Meaning, { from }: Span): Marking {
    const marking = this.markings.get(name) ?? this.marking(name);
    this.markings.set(name, marking);
    if (name instanceof LocalName || name.topModule !== this.module || name.site?.from !== from)
      return marking;
    const label = labelOf(name);
    if (!label || this.labels.has(label)) return marking;
    this.labels.add(label);
    return { ...marking, label };
  }

  private marking(name: Meaning): Marking {
    const isOperator = isOperatorName(name.text);
    if (name instanceof LocalName)
      return {
        aspect: "Bound",
        isOperator,
        target: { module: this.module, offset: name.site.from },
      };
    const { topModule, site, parent } = name.canonical;
    const target: Target = { module: topModule, offset: parent && site ? site.from : null };
    return { aspect: this.aspect(name), isOperator, target, signature: this.signature(name) };
  }

  private aspect({ canonical }: QName): Aspect {
    if (canonical.traits.takesSuffix) return "Primitive";
    if (canonical.kind === "constructor" && this.place) {
      const { definition } = this.place.checker.global(canonical);
      const owner = definition.kind === "constructor" ? definition.owner.definition : null;
      if (owner?.kind === "record" && owner.coinductive) return "CoinductiveConstructor";
    }
    return NAME_ASPECTS[canonical.kind];
  }

  private signature(name: QName): string | undefined {
    const type = this.withTypes && this.place && hoverOver(this.place, name).type;
    if (!type) return undefined;
    const characters = [...`${name.text} : ${type.replace(/\s*\n\s*/g, " ")}`];
    const cut = characters.length > LONGEST_SIGNATURE ? " …" : "";
    return characters.slice(0, LONGEST_SIGNATURE).join("") + cut;
  }
}

/** The marks that meet `code`, cut to it, with the space between them. A comment may span blocks. */
function piecesOf(text: string, code: Span, marks: readonly Mark[]): Piece[] {
  const pieces: Piece[] = [];
  let from = code.from;
  const add = (to: number, marking: Marking): void => {
    if (to <= from) return;
    pieces.push({ from, text: text.slice(from, to), ...marking });
    from = to;
  };
  for (const [span, marking] of marks) {
    if (span.from >= code.to) break;
    add(span.from, { aspect: null });
    add(Math.min(span.to, code.to), marking);
  }
  add(code.to, { aspect: null });
  return pieces;
}

export function listingOf(document: Document, module: string, withTypes: boolean): Listing {
  const { text, format, prose } = document.source;
  const marks = new Marker(document, module, withTypes).marks();
  const stretch = ({ from, to }: Span) => ({ from, text: text.slice(from, to) });
  const blocks: Block[] = [];
  let from = 0;
  for (const { open, close } of fencesOf(text, format, prose)) {
    const pieces = piecesOf(text, { from: open.to, to: close.from }, marks);
    blocks.push({ kind: "prose", ...stretch({ from, to: open.from }) });
    blocks.push({ kind: "code", open: stretch(open), pieces, close: stretch(close) });
    from = close.to;
  }
  blocks.push({ kind: "prose", ...stretch({ from, to: text.length }) });
  return { module, format, blocks };
}
