// The reply to `highlight`. It is grouped by kind and by name, which keeps a long file's small.
import type { Result } from "../../../protocol/methods.ts";
import type { Host } from "../../project/host.ts";
import type { Document } from "../../session/document/document.ts";
import { nameColours } from "../../session/queries/colours.ts";
import { siteIn } from "../../session/queries/occurrences.ts";
import { plainClassOf } from "../../session/queries/token-class.ts";
import type { Token } from "../../syntax/lexer/token.ts";
import type { Span } from "../../syntax/span.ts";

type Highlighting = Result<"highlight">;

function kindOf(token: Token): keyof Highlighting["tokens"] | null {
  const { kind } = token;
  if (kind === "name" || kind === "error" || kind === "hole") return null;
  if (kind === "pragma" || kind === "{-#" || kind === "#-}") return "pragma";
  return plainClassOf(token);
}

/** For each offset into `text`, the number of code points before it. */
function codePointOffsets(text: string): Uint32Array {
  const offsets = new Uint32Array(text.length + 1);
  for (let at = 0; at < text.length; at++)
    offsets[at + 1] = offsets[at] + ((text.charCodeAt(at) & 0xfc00) === 0xdc00 ? 0 : 1);
  return offsets;
}

export function highlight(host: Host, document: Document): Highlighting {
  const { source, analysis } = document;
  const offsets = codePointOffsets(source.text);
  const ends = ({ from, to }: Span) => [offsets[from], offsets[to]];

  const tokens: Highlighting["tokens"] = {
    keyword: [],
    symbol: [],
    number: [],
    string: [],
    pragma: [],
    comment: analysis.parsed.comments.flatMap(ends),
    prose: source.prose.flatMap(ends),
  };
  for (const token of analysis.parsed.tokens) {
    const kind = kindOf(token);
    if (kind && token.from < token.to) tokens[kind].push(...ends(token));
  }

  const { names, uses } = nameColours(document);
  const grouped = new Map<number, Highlighting["names"][number]>();
  for (let i = 0; i < uses.length; i += 3) {
    const [from, to, place] = [uses[i], uses[i + 1], uses[i + 2]];
    const known = grouped.get(place);
    if (known) {
      known.uses.push(offsets[from], offsets[to]);
      continue;
    }
    const { qualified, kind, module, site: span } = names[place];
    const site = siteIn(host, document, module, span);
    grouped.set(place, {
      name: qualified,
      kind,
      position: source.position(from),
      uses: ends({ from, to }),
      ...(site?.source === source
        ? { declared: offsets[site.span.from] }
        : site && { imported: { file: site.file, range: site.source.range(site.span) } }),
    });
  }
  return { tokens, names: [...grouped.values()] };
}
