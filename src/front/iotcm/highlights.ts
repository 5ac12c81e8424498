// Syntax colouring, in the atoms that Agda's clients know.
import type { Host } from "../../project/host.ts";
import type { NameKind } from "../../scope/names/names.ts";
import type { Document } from "../../session/document/document.ts";
import { nameColours } from "../../session/queries/colours.ts";
import { type Site, siteIn } from "../../session/queries/occurrences.ts";
import { plainClassOf } from "../../session/queries/token-class.ts";
import type { ParsedModule } from "../../syntax/grammar/parse.ts";
import type { Token } from "../../syntax/lexer/token.ts";
import { isOperatorName } from "../../syntax/notation.ts";
import type { Span } from "../../syntax/span.ts";
import type { Colours, Style } from "./responses.ts";
import { positionsIn } from "./text.ts";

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
}: Pick<ParsedModule, "source" | "tokens" | "comments">): Colours {
  const marked: { readonly span: Span; readonly atom: string }[] = [];
  for (const span of tokens) {
    const atom = atomOf(span);
    if (atom) marked.push({ span, atom });
  }
  for (const span of comments) marked.push({ span, atom: "comment" });
  for (const span of source.prose) marked.push({ span, atom: "background" });
  marked.sort((one, other) => one.span.from - other.span.from);

  const positionOf = positionsIn(source);
  const atoms: string[] = [];
  const ranges = new Uint32Array(3 * marked.length);
  marked.forEach(({ span, atom }, i) => {
    if (!atoms.includes(atom)) atoms.push(atom);
    ranges[3 * i] = positionOf(span.from);
    ranges[3 * i + 1] = positionOf(span.to);
    ranges[3 * i + 2] = atoms.indexOf(atom);
  });
  const styles = atoms.map((atom): Style => ({
    atoms: [atom],
    tokenBased: "TokenBased",
    note: "",
    definitionSite: null,
  }));
  return { styles, ranges };
}

/** The other kinds of name are their own atoms. */
const NAME_ATOMS: Partial<Record<NameKind, string>> = {
  data: "datatype",
  constructor: "inductiveconstructor",
  "pattern-synonym": "inductiveconstructor",
  variable: "generalizable",
};

export function nameHighlights(host: Host, document: Document): Colours {
  const { names, uses } = nameColours(document);
  const positionOf = positionsIn(document.source);
  const positions = new Map([[document.source, positionOf]]);
  const placed = ({ file, source, span }: Site) => {
    const positionThere = positions.get(source) ?? positionsIn(source);
    positions.set(source, positionThere);
    return { filepath: file, position: positionThere(span.from) };
  };
  const styles = names.map(({ text, kind, module, site: span }): Style => {
    const atom = kind === "bound" ? kind : (NAME_ATOMS[kind] ?? kind);
    const site = siteIn(host, document, module, span);
    return {
      atoms: isOperatorName(text) ? [atom, "operator"] : [atom],
      tokenBased: "NotOnlyTokenBased",
      note: "",
      definitionSite: site && placed(site),
    };
  });
  const ranges = new Uint32Array(uses.length);
  for (let i = 0; i < uses.length; i++) ranges[i] = i % 3 === 2 ? uses[i] : positionOf(uses[i]);
  return { styles, ranges };
}
