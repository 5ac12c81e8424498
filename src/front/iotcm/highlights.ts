// Syntax colouring, in the atoms that Agda's clients know.
import type { Host } from "../../project/host.ts";
import { LocalName, type NameKind } from "../../scope/names/names.ts";
import type { Document } from "../../session/document/document.ts";
import { occurrencesIn, siteFinder } from "../../session/queries/occurrences.ts";
import { plainClassOf } from "../../session/queries/token-class.ts";
import type { ParsedModule } from "../../syntax/grammar/parse.ts";
import type { Token } from "../../syntax/lexer/token.ts";
import { isOperatorName } from "../../syntax/notation.ts";
import type { Source } from "../../syntax/source.ts";
import type { Span } from "../../syntax/span.ts";
import type { Highlight } from "./responses.ts";
import { Offsets } from "./text.ts";

function atomOf(token: Token): string | null {
  const { kind } = token;
  if (kind === "name" || kind === "error") return null;
  if (kind === "hole" || kind === "pragma") return kind;
  return plainClassOf(token);
}

export function tokenHighlights({
  source,
  tokens,
  comments,
}: Pick<ParsedModule, "source" | "tokens" | "comments">): Highlight[] {
  const offsets = new Offsets(source);
  const marked = [
    ...tokens.map((token): [Span, string | null] => [token, atomOf(token)]),
    ...comments.map((span): [Span, string] => [span, "comment"]),
    ...source.prose.map((span): [Span, string] => [span, "background"]),
  ].sort(([one], [other]) => one.from - other.from);
  return marked.flatMap(([span, atom]): Highlight[] => {
    const range = offsets.range(span);
    return atom
      ? [{ range, atoms: [atom], tokenBased: "TokenBased", note: "", definitionSite: null }]
      : [];
  });
}

/** The other kinds of name are their own atoms. */
const NAME_ATOMS: Partial<Record<NameKind, string>> = {
  data: "datatype",
  constructor: "inductiveconstructor",
  "pattern-synonym": "inductiveconstructor",
  variable: "generalizable",
};

/** Of the names for which `include` holds. */
export function nameHighlights(
  host: Host,
  document: Document,
  include: (span: Span) => boolean = () => true,
): Highlight[] {
  const siteOf = siteFinder(host, document);
  const offsets = new Map<Source, Offsets>();
  const positionIn = (source: Source, offset: number): number => {
    const known = offsets.get(source) ?? new Offsets(source);
    offsets.set(source, known);
    return known.point(offset).pos;
  };
  return [...occurrencesIn(document)]
    .filter(([span]) => include(span))
    .sort(([one], [other]) => one.from - other.from)
    .map(([{ from, to }, name]) => {
      const atom = name instanceof LocalName ? "bound" : (NAME_ATOMS[name.kind] ?? name.kind);
      const site = siteOf(name);
      return {
        range: [positionIn(document.source, from), positionIn(document.source, to)],
        atoms: isOperatorName(name.text) ? [atom, "operator"] : [atom],
        tokenBased: "NotOnlyTokenBased",
        note: "",
        definitionSite: site && {
          filepath: site.file,
          position: positionIn(site.source, site.span.from),
        },
      };
    });
}
