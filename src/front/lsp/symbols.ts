// The declarations of a file and of a workspace, and completions, in the protocol's terms.
import type {
  CompletionItemKind,
  CompletionList,
  DocumentSymbol,
  SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import { sourcesBelow } from "../../project/libraries/include-path.ts";
import { type Candidate, complete, completeSymbol } from "../../session/assist/completion.ts";
import {
  flattened,
  type FoundHeading,
  type Heading,
  headingsMatching,
  outlineOf,
} from "../../session/assist/outline.ts";
import { formatOf } from "../../syntax/literate.ts";
import { Source } from "../../syntax/source.ts";
import type { Editor } from "./editor.ts";
import type { Parameters } from "./requests.ts";

/** The protocol's numbers for a symbol and for a completion. */
const KINDS: Record<Candidate["kind"], readonly [SymbolKind, CompletionItemKind]> = {
  function: [12, 3],
  postulate: [14, 21],
  primitive: [14, 21],
  macro: [12, 3],
  data: [10, 13],
  record: [23, 22],
  constructor: [9, 4],
  "pattern-synonym": [9, 4],
  field: [8, 5],
  variable: [26, 25],
  module: [2, 9],
  bound: [13, 6],
  symbol: [15, 1],
};

/** A client asks again as the query grows. */
const MOST_ITEMS = 300;

/** How many completions come with their types. The client can resolve the others. */
const TYPED_AT_ONCE = 25;

function informationOf(
  editor: Editor,
  { heading, container, file, source }: FoundHeading,
): SymbolInformation {
  const location = editor.location({ file, source, span: heading.site });
  return { name: heading.name, kind: KINDS[heading.kind][0], location, containerName: container };
}

export function documentSymbols(
  editor: Editor,
  uri: string,
): DocumentSymbol[] | SymbolInformation[] {
  const { document, positions } = editor.checked(uri);
  const { parsed } = document.analysis;
  if (!editor.client.nestedSymbols)
    return flattened(parsed, document.revision.file).map((found) => informationOf(editor, found));
  const symbolOf = ({ name, kind, span, site, children }: Heading): DocumentSymbol => ({
    name,
    kind: KINDS[kind][0],
    range: positions.range(span),
    selectionRange: positions.range(site),
    children: children.map(symbolOf),
  });
  return outlineOf(parsed).map(symbolOf);
}

/** In the client's folders, and in the files that it has open. */
export function workspaceSymbols(editor: Editor, query: string): SymbolInformation[] {
  const { session, client, openPaths } = editor;
  const folders = client.folders.flatMap((uri) => editor.pathOf(uri) ?? []);
  const paths = new Set([
    ...openPaths,
    ...folders.flatMap((folder) => sourcesBelow(session.host, folder)),
  ]);
  return headingsMatching(session, [...paths], query)
    .slice(0, MOST_ITEMS)
    .map((found) => informationOf(editor, found));
}

export class Completions {
  private latest: { list: number; candidates: readonly Candidate[] } = { list: 0, candidates: [] };

  constructor(private readonly editor: Editor) {}

  at({ textDocument: { uri }, position }: Parameters["textDocument/completion"]): CompletionList {
    const { editor } = this;
    const [path, { text }] = editor.open(uri);
    const source = new Source(text, formatOf(path));
    const positions = editor.positionsIn(path, source);
    const offset = positions.offset(position);
    const { span, candidates } =
      completeSymbol(source.text, offset, MOST_ITEMS) ??
      complete(editor.session, editor.checked(uri).document, offset, MOST_ITEMS);
    const { list } = (this.latest = { list: this.latest.list + 1, candidates });
    const range = positions.range(span);
    const items = candidates.map(({ text, kind, keys, type, isCostly }, item) => ({
      label: keys ? `${keys} ${text}` : text,
      kind: KINDS[kind][1],
      filterText: keys ?? text,
      sortText: String(item).padStart(5, "0"),
      textEdit: { range, newText: text },
      ...(type &&
        (item < TYPED_AT_ONCE && !isCostly ? { detail: type() } : { data: { list, item } })),
    }));
    // Editors have their own idea of where a word ends, so they must ask again for each character.
    return { isIncomplete: true, items };
  }

  typeOf({ list, item }: Parameters["type"]): string | null {
    return (list === this.latest.list && this.latest.candidates[item]?.type?.()) || null;
  }
}
