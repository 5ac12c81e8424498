// The requests of the language server, on the checker's thread: from the protocol to the session.
import type { Hover } from "vscode-languageserver";
import { Interruption } from "../../project/build/check-module.ts";
import type { Host } from "../../project/host.ts";
import { describeAt, type Description } from "../../session/assist/hover.ts";
import { Refusal } from "../../session/document/refusal.ts";
import { references } from "../../session/project/references.ts";
import { rename } from "../../session/project/rename.ts";
import { useAt } from "../../session/project/uses.ts";
import { boundaryLine } from "../../session/queries/boundary.ts";
import { occurrenceAt, siteFinder } from "../../session/queries/occurrences.ts";
import type { Aids } from "../../session/session.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import { codeActions, editFor } from "./code-actions.ts";
import { Diagnostics } from "./diagnostics.ts";
import { BadRequest, Editor } from "./editor.ts";
import type { LspAnswer, LspRequest } from "./messages.ts";
import type { Parameters } from "./requests.ts";
import { semanticTokens } from "./semantic-tokens.ts";
import { Completions, documentSymbols, workspaceSymbols } from "./symbols.ts";

type Handlers = { [Method in keyof Parameters]: (params: Parameters[Method]) => unknown };

function hoverText(
  { name, spelling, kind, type, declaration, comment, boundary = [], context }: Description,
  markdown: boolean,
): Hover["contents"] {
  const entries = context?.map(
    ({ name, type, value, inScope }) =>
      `${name} : ${type}${value ? ` = ${value}` : ""}${inScope ? "" : "  -- not in scope"}`,
  );
  const code = [
    type ? `${spelling} : ${type}` : (declaration ?? spelling),
    ...boundary.map(boundaryLine),
    ...(entries?.length ? ["-".repeat(20), ...entries] : []),
  ].join("\n");
  const origin = kind === "bound" || kind === "goal" ? undefined : `${kind} ${name}`;
  const parts = markdown
    ? [`\`\`\`agda\n${code}\n\`\`\``, comment, origin && `${kind} \`\` ${name} \`\``]
    : [code, comment, origin];
  return { kind: markdown ? "markdown" : "plaintext", value: parts.filter(Boolean).join("\n\n") };
}

function handlersFor(editor: Editor): Handlers {
  const { session } = editor;
  const diagnostics = new Diagnostics(editor);
  const completions = new Completions(editor);

  /** A cursor just after a name or a hole is on it. */
  function at({ textDocument, position }: Parameters["textDocument/hover"]) {
    const checked = editor.checked(textDocument.uri);
    const offset = checked.positions.offset(position);
    const { tokens } = checked.document;
    const isWord = (from: number) => {
      const token = tokens.before({ from: from + 1, to: from + 1 });
      return token && from < token.to && ["name", "hole", "pragma"].includes(token.kind);
    };
    return { ...checked, offset: !isWord(offset) && isWord(offset - 1) ? offset - 1 : offset };
  }

  return {
    diagnostics: ({ textDocument, thorough }) => diagnostics.of(textDocument.uri, thorough),
    edit: (intent) => editFor(editor, intent),
    type: (params) => completions.typeOf(params),
    "textDocument/completion": (params) => completions.at(params),
    "textDocument/codeAction": (params) => codeActions(editor, diagnostics, params),
    "textDocument/documentSymbol": ({ textDocument }) => documentSymbols(editor, textDocument.uri),
    "workspace/symbol": ({ query }) => workspaceSymbols(editor, query),
    "textDocument/hover"(params) {
      const { document, positions, offset } = at(params);
      const found = describeAt(session, document, offset);
      return (
        found && {
          contents: hoverText(found, editor.client.markdown),
          range: positions.range(found.span),
        }
      );
    },
    "textDocument/definition"(params) {
      const { document, offset } = at(params);
      const meanings = occurrenceAt(document, offset)?.meanings ?? [];
      return meanings
        .map(siteFinder(session.host, document))
        .flatMap((site) => (site ? editor.location(site) : []));
    },
    "textDocument/references"(params) {
      const { document, offset } = at(params);
      return references(editor.survey(document), offset)
        .filter(({ isDeclaration }) => !isDeclaration || params.context?.includeDeclaration)
        .map((site) => editor.location(site));
    },
    "textDocument/prepareRename"(params) {
      const { document, positions, offset } = at(params);
      const use = useAt(document, offset);
      return use ? { range: positions.range(use.span), placeholder: use.spelling } : null;
    },
    "textDocument/rename"(params) {
      const { document, offset } = at(params);
      return editor.workspaceEdit(rename(editor.survey(document), offset, params.newName));
    },
    "textDocument/semanticTokens/full": ({ textDocument }) =>
      semanticTokens(editor.checked(textDocument.uri), session.checkpoint),
    "textDocument/semanticTokens/range"({ textDocument, range }) {
      const checked = editor.checked(textDocument.uri);
      return semanticTokens(checked, session.checkpoint, checked.positions.span(range));
    },
  };
}

const wordRefusal = ({ file, range: { start }, message }: Report): string =>
  `${file}:${start.line}.${start.column}: ${message}`;

/** Any other exception is a bug. It ends the thread, and the main thread starts another. */
export function lspAnswerer(
  host: Host,
  args: readonly string[],
  progress: (module: string) => void,
  aids?: Aids,
): (request: LspRequest) => LspAnswer {
  const editor = new Editor(host, args, progress, aids);
  const handlers = handlersFor(editor);
  return (request) => {
    try {
      editor.follow(request);
      // The main thread has checked the parameters against this method's schema.
      return { result: (handlers[request.method] as (params: unknown) => unknown)(request.params) };
    } catch (error) {
      if (error instanceof Interruption) return { interrupted: true };
      if (error instanceof BadRequest) return { refused: error.message };
      if (error instanceof Refusal) return { refused: wordRefusal(error.reports[0]) };
      throw error;
    }
  };
}
