// The colours of a file, in the protocol's packed form.
import type { SemanticTokens } from "vscode-languageserver";
import { LocalName, type NameKind } from "../../scope/names/names.ts";
import { occurrences } from "../../session/queries/occurrences.ts";
import { plainClassOf } from "../../session/queries/token-class.ts";
import type { Token } from "../../syntax/lexer/token.ts";
import { meets, type Span } from "../../syntax/span.ts";
import type { Checked } from "./editor.ts";
import { TOKEN_TYPES } from "./messages.ts";

type Mark = Span & { readonly type: (typeof TOKEN_TYPES)[number] };

const NAME_TYPES: Record<NameKind, Mark["type"]> = {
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
    ...occurrences(document, { within, checkpoint }).map(
      ({ span: { from, to }, meanings: [name] }): Mark => ({
        from,
        to,
        type: name instanceof LocalName ? "variable" : NAME_TYPES[name.kind],
      }),
    ),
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
