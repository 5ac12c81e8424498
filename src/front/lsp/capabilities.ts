// What the client and the server tell each other that they can do.
import {
  CodeActionKind,
  type InitializeParams,
  MarkupKind,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { type Client, COMMAND, TOKEN_TYPES } from "./messages.ts";
import { ENCODINGS } from "./positions.ts";

export function clientOf({
  capabilities,
  workspaceFolders,
  rootUri,
}: Partial<InitializeParams>): Client {
  const { general, textDocument, workspace } = capabilities ?? {};
  const known = general?.positionEncodings?.flatMap((name) =>
    ENCODINGS.filter((each) => each === name),
  );
  const resolves = textDocument?.codeAction?.resolveSupport?.properties.includes("edit");
  return {
    encoding: known?.[0] ?? "utf-16",
    markdown: textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false,
    versionedEdits: workspace?.workspaceEdit?.documentChanges ?? false,
    nestedSymbols: textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ?? false,
    actions: resolves ? "resolve" : workspace?.applyEdit ? "command" : "edit",
    folders: workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []),
  };
}

export const capabilitiesFor = ({ encoding }: Client): ServerCapabilities => ({
  positionEncoding: encoding,
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  semanticTokensProvider: {
    legend: { tokenTypes: TOKEN_TYPES, tokenModifiers: [] },
    full: { delta: true },
    range: true,
  },
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters: ["\\", "."], resolveProvider: true },
  codeActionProvider: {
    codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.SourceOrganizeImports],
    resolveProvider: true,
  },
  executeCommandProvider: { commands: [COMMAND] },
});
