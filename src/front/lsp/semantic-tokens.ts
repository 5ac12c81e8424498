// The colours of a file, in the protocol's packed form.
import type { SemanticTokens } from "vscode-languageserver";
import { LocalName, type NameKind } from "../../scope/names/names.ts";
import type { Document } from "../../session/document/document.ts";
import { nameColours } from "../../session/queries/colours.ts";
import { occurrences } from "../../session/queries/occurrences.ts";
import { plainClassOf } from "../../session/queries/token-class.ts";
import type { Token } from "../../syntax/lexer/token.ts";
import { encloses, meets, type Span } from "../../syntax/span.ts";
import type { Checked } from "./editor.ts";
import { TOKEN_TYPES } from "./messages.ts";

type Mark = Span & { readonly type: (typeof TOKEN_TYPES)[number] };

const NAME_TYPES: Record<NameKind | "bound", Mark["type"]> = {
  bound: "variable",
  function: "function",
  postulate: "function",
  primitive: "function",
  macro: "macro",
  data: "type",
  record: "type",
  constructor: "enumMember",
  "pattern-synonym": "enumMember",
  field: "property",
  variable: "typeParameter",
  module: "namespace",
};

function typeOf(token: Token): Mark["type"] | null {
  if (["name", "error", "hole"].includes(token.kind)) return null;
  if (["pragma", "{-#", "#-}"].includes(token.kind)) return "macro";
  const plain = plainClassOf(token);
  return plain === "symbol" ? "operator" : plain;
}

const namesWithin = (document: Document, within: Span, checkpoint: () => void): Mark[] =>
  occurrences(document, { within, checkpoint }).map(({ span: { from, to }, meanings: [name] }) => ({
    from,
    to,
    type: NAME_TYPES[name instanceof LocalName ? "bound" : name.kind],
  }));

/** Those of the functions that a reload has replayed are recalled. */
function allNames(document: Document, checkpoint: () => void): Mark[] {
  const { names, uses } = nameColours(document, checkpoint);
  const marks: Mark[] = [];
  for (let i = 0; i < uses.length; i += 3)
    marks.push({ from: uses[i], to: uses[i + 1], type: NAME_TYPES[names[uses[i + 2]].kind] });
  const inDrafts = document.holes
    .filter((hole) => /[^\s{!}?]/.test(document.source.slice(hole)))
    .flatMap((hole) =>
      namesWithin(document, hole, checkpoint).filter((mark) => encloses(hole, mark)),
    );
  return [...marks, ...inDrafts];
}

export function semanticTokens(
  { document, positions }: Checked,
  checkpoint: () => void,
  within?: Span,
): SemanticTokens {
  const { tokens, comments, source } = document.analysis.parsed;
  const marks = [
    ...comments.map(({ from, to }): Mark => ({ from, to, type: "comment" })),
    ...tokens.flatMap((token): Mark[] => {
      const type = typeOf(token);
      return type ? [{ from: token.from, to: token.to, type }] : [];
    }),
    ...(within ? namesWithin(document, within, checkpoint) : allNames(document, checkpoint)),
  ]
    .filter((mark) => !within || meets(mark, within))
    .sort((one, other) => one.from - other.from);

  const data: number[] = [];
  let last = { line: 0, character: 0 };
  marks.forEach(({ from, to, type }, at) => {
    checkpoint();
    // No token may hold another, as a pragma holds names, or run over a line's end.
    const code = source.code.slice(from, Math.min(to, marks[at + 1]?.from ?? to));
    for (const { 0: piece, index } of code.matchAll(/\S(?:[^\r\n]*\S)?/g)) {
      const { start, end } = positions.range({
        from: from + index,
        to: from + index + piece.length,
      });
      const column = start.line === last.line ? start.character - last.character : start.character;
      data.push(
        start.line - last.line,
        column,
        end.character - start.character,
        TOKEN_TYPES.indexOf(type),
        0,
      );
      last = start;
    }
  });
  return { data };
}
