// A client of `lacuna --lsp` that keeps its own texts, as an editor does.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { createProtocolConnection } from "vscode-languageserver/node";

export const CAPABLE = {
  window: { workDoneProgress: true },
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { resolveSupport: { properties: ["edit"] } },
  },
};

/** In UTF-16. The place of `|` in `marked`, whose other characters occur in `text`; else their start. */
export function positionOf(text, marked) {
  const at = text.indexOf(marked.replace("|", ""));
  if (at < 0) throw new Error(`no ${marked} in the text`);
  const lines = text.slice(0, at + Math.max(0, marked.indexOf("|"))).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

/** In UTF-16. */
export function withEdits(text, edits) {
  const lines = text.split(/(?<=\n)/);
  const offset = ({ line, character }) => lines.slice(0, line).join("").length + character;
  return edits
    .toSorted((one, other) => offset(other.range.start) - offset(one.range.start))
    .reduce(
      (all, { range, newText }) =>
        all.slice(0, offset(range.start)) + newText + all.slice(offset(range.end)),
      text,
    );
}

/** The edits of a `WorkspaceEdit`, by URI. */
export const editsIn = ({ changes, documentChanges }) =>
  changes ??
  Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits]));

export async function startLsp([program, ...args], options, initialize) {
  const child = spawn(program, [...args, "--lsp"], {
    ...options,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const events = new EventEmitter();
  const [files, published, progress] = [new Map(), new Map(), []];
  connection.onNotification("textDocument/publishDiagnostics", (params) => {
    published.set(params.uri, params);
    events.emit("published");
  });
  connection.onRequest("window/workDoneProgress/create", () => null);
  connection.onUnhandledProgress(({ value }) => progress.push(value));
  connection.onRequest("workspace/applyEdit", ({ edit }) => {
    events.emit("edit", edit);
    return { applied: true };
  });
  connection.listen();
  const request = (...message) => connection.sendRequest(...message);
  const notify = (method, params) => connection.sendNotification(method, params);
  const { capabilities } = await request("initialize", { processId: null, ...initialize });
  await notify("initialized", {});

  /** Waits for diagnostics of the present text that satisfy `holds`. */
  async function diagnostics(uri, holds = () => true) {
    for (;;) {
      const last = published.get(uri);
      if (last && last.version === files.get(uri)?.version && holds(last.diagnostics))
        return last.diagnostics;
      await once(events, "published");
    }
  }

  /** Opens a file, or changes it. By default the change is the whole text. */
  function write(uri, text, contentChanges = [{ text }]) {
    const version = (files.get(uri)?.version ?? 0) + 1;
    files.set(uri, { version, text });
    return version === 1
      ? notify("textDocument/didOpen", { textDocument: { uri, languageId: "agda", version, text } })
      : notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  }

  return {
    capabilities,
    events,
    progress,
    request,
    notify,
    diagnostics,
    write,
    text: (uri) => files.get(uri).text,
    close(uri) {
      files.delete(uri);
      return notify("textDocument/didClose", { textDocument: { uri } });
    },
    /** A request about the place `marked`, as `positionOf` reads it. */
    at(method, uri, marked, params = {}) {
      const position = positionOf(files.get(uri).text, marked);
      const range = { start: position, end: position };
      return request(`textDocument/${method}`, {
        textDocument: { uri },
        position,
        range,
        ...params,
      });
    },
    /** Gives the exit status. */
    async exit() {
      const closed = once(child, "close");
      await request("shutdown");
      await notify("exit");
      const [status] = await closed;
      connection.dispose();
      return status;
    },
  };
}
