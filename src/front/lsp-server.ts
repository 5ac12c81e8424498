// `lacuna --lsp` on the main thread: the connection, the open texts, and when to check them.
import {
  type CancellationToken,
  type CodeAction,
  type CompletionItem,
  type Connection,
  createConnection,
  type Diagnostic,
  DiagnosticSeverity,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type SemanticTokens,
  type WorkDoneProgressServerReporter,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import * as z from "zod";
import manifest from "../../package.json" with { type: "json" };
import { capabilitiesFor, clientOf } from "./lsp/capabilities.ts";
import { COMMAND, type OpenFile } from "./lsp/messages.ts";
import { changed } from "./lsp/positions.ts";
import { Intent, type Parameters, Range, REQUESTS } from "./lsp/requests.ts";
import { type Outcome, Priority, Scheduler, type Task } from "./lsp/scheduler.ts";
import { TokenDeltas } from "./lsp/token-deltas.ts";
import type { CheckerThread } from "./node/checker-thread.ts";
import { describeBug } from "./node/messages.ts";

/** How long the typing must pause before hints are sought and other open files are checked. */
const SETTLE_MILLISECONDS = 200;

const Named = z.object({ uri: z.string(), version: z.number() });
const Opened = z.object({ textDocument: Named.extend({ text: z.string() }) });
const Changed = z.object({
  textDocument: Named,
  contentChanges: z.array(z.object({ range: Range.optional(), text: z.string() })),
});
const Command = z.object({ command: z.literal(COMMAND), arguments: z.tuple([Intent]) });
const FULL_TOKENS = "textDocument/semanticTokens/full";
const Colouring = REQUESTS[FULL_TOKENS].extend({ previousResultId: z.string().optional() });
const Item = z.object({ data: z.object({ list: z.number(), item: z.number() }) });

function parsed<T>(schema: z.ZodType<T>, params: unknown): T {
  const { data, error } = schema.safeParse(params);
  if (!error) return data;
  throw new ResponseError(ErrorCodes.InvalidParams, `Invalid params:\n${z.prettifyError(error)}`);
}

class Server {
  private client = clientOf({});
  /** The one that was changed last comes last. */
  private readonly files = new Map<string, OpenFile>();
  /** What was last sent for each file. */
  private readonly published = new Map<string, string>();
  private readonly tokens = new TokenDeltas();
  /** The texts whose check has ended the thread. They are left alone until a file is saved. */
  private crashed = new WeakSet<OpenFile>();
  private diskChanges = 0;
  private timer: NodeJS.Timeout | undefined;
  private readonly scheduler: Scheduler;

  constructor(
    private readonly connection: Connection,
    checker: CheckerThread,
  ) {
    this.scheduler = new Scheduler(checker, () => {
      const { client, files, diskChanges } = this;
      return { client, files: [...files.values()], diskChanges };
    });
  }

  /** Progress is shown from the first module other than the file itself that has to be read. */
  private async run(task: Task, token?: CancellationToken): Promise<Outcome> {
    let bar: Promise<WorkDoneProgressServerReporter | null> | undefined;
    const progress = (module: string) => {
      if (bar) return void bar.then((shown) => shown?.report(module));
      bar = this.connection.window.createWorkDoneProgress().then(
        (shown) => (shown.begin("Checking", undefined, module), shown),
        () => null,
      );
    };
    const mine = { ...task, progress };
    const outcome = this.scheduler.run(mine);
    token?.onCancellationRequested(() => this.scheduler.drop((each) => each === mine));
    try {
      return await outcome;
    } finally {
      void bar?.then((shown) => shown?.done());
    }
  }

  private async ask<Method extends keyof Parameters>(
    method: Method,
    params: Parameters[Method],
    token: CancellationToken,
  ): Promise<unknown> {
    const uri = "textDocument" in params ? params.textDocument.uri : undefined;
    const priority = method.endsWith("/full") ? Priority.background : Priority.request;
    const outcome = await this.run({ method, params, uri, priority }, token).catch((error) => {
      throw new ResponseError(ErrorCodes.InternalError, describeBug(error));
    });
    if (outcome && "result" in outcome) return outcome.result;
    if (outcome) throw new ResponseError(LSPErrorCodes.RequestFailed, outcome.refused);
    if (token.isCancellationRequested)
      throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
    // A client asks again for a list that is incomplete, but not after an error.
    if (method === "textDocument/completion") return { isIncomplete: true, items: [] };
    throw new ResponseError(LSPErrorCodes.ContentModified, "The file has changed meanwhile.");
  }

  private async check(file: OpenFile, thorough: boolean): Promise<void> {
    const { uri, version } = file;
    const params = { textDocument: { uri }, thorough };
    const priority = thorough ? Priority.background : Priority.edit;
    const failure = (message: string): Diagnostic[] => {
      const start = { line: 0, character: 0 };
      return [
        {
          range: { start, end: start },
          severity: DiagnosticSeverity.Error,
          source: "lacuna",
          message,
        },
      ];
    };
    const outcome = await this.run({ method: "diagnostics", params, uri, priority }).catch(
      (error) => {
        this.crashed.add(file);
        return { refused: describeBug(error) };
      },
    );
    if (!outcome || this.files.get(uri) !== file) return;
    const diagnostics =
      "result" in outcome ? (outcome.result as Diagnostic[]) : failure(outcome.refused);
    const digest = JSON.stringify([version, diagnostics]);
    if (this.published.get(uri) === digest) return;
    this.published.set(uri, digest);
    await this.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  /** Any open file may import what has changed. One that does not is not checked again. */
  private settleSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.scheduler.drop(({ method }) => method === "diagnostics");
      for (const file of [...this.files.values()].reverse())
        if (!this.crashed.has(file)) void this.check(file, true);
    }, SETTLE_MILLISECONDS);
  }

  private enter(file: OpenFile): void {
    // Only a file has a place in a project.
    if (!file.uri.startsWith("file:")) return;
    const isEdit = this.files.delete(file.uri);
    this.files.set(file.uri, file);
    this.scheduler.drop(({ uri }) => uri === file.uri);
    if (isEdit) this.scheduler.interrupt();
    clearTimeout(this.timer);
    void this.check(file, false).then(() => this.files.get(file.uri) === file && this.settleSoon());
  }

  private followFiles(): void {
    const { connection, files } = this;
    connection.onDidOpenTextDocument((params) => this.enter(parsed(Opened, params).textDocument));
    connection.onDidChangeTextDocument((params) => {
      const { textDocument, contentChanges } = parsed(Changed, params);
      let text = files.get(textDocument.uri)?.text;
      if (text === undefined) return;
      for (const change of contentChanges) text = changed(text, change, this.client.encoding);
      this.enter({ ...textDocument, text });
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      files.delete(uri);
      this.published.delete(uri);
      this.tokens.forget(uri);
      this.scheduler.drop((task) => task.uri === uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
      this.settleSoon();
    });
    const onDisk = () => {
      this.diskChanges++;
      this.crashed = new WeakSet();
      this.settleSoon();
    };
    connection.onDidSaveTextDocument(onDisk);
    connection.onDidChangeWatchedFiles(onDisk);
  }

  private answerRequests(): void {
    const { connection } = this;
    for (const method of Object.keys(REQUESTS) as (keyof typeof REQUESTS)[]) {
      if (method === FULL_TOKENS) continue;
      connection.onRequest(method, (params: unknown, token: CancellationToken) =>
        this.ask(method, parsed<Parameters[typeof method]>(REQUESTS[method], params), token),
      );
    }
    for (const method of [FULL_TOKENS, `${FULL_TOKENS}/delta`]) {
      connection.onRequest(
        method,
        async (params: unknown, token: CancellationToken): Promise<unknown> => {
          const { textDocument, previousResultId } = parsed(Colouring, params);
          const all = (await this.ask(FULL_TOKENS, { textDocument }, token)) as SemanticTokens;
          return this.tokens.answer(textDocument.uri, all, previousResultId);
        },
      );
    }
    connection.onCompletionResolve(async (item: CompletionItem, token) => {
      const { data } = Item.safeParse(item);
      const detail = data && ((await this.ask("type", data.data, token)) as string | null);
      return detail ? { ...item, detail } : item;
    });
    connection.onCodeActionResolve(async (action: CodeAction, token) => {
      if (action?.edit) return action;
      return {
        ...action,
        edit: (await this.ask("edit", parsed(Intent, action?.data), token)) as WorkspaceEdit,
      };
    });
    connection.onExecuteCommand(async (params, token) => {
      const [intent] = parsed(Command, params).arguments;
      const edit = (await this.ask("edit", intent, token)) as WorkspaceEdit;
      // Some clients read no request while they wait for an answer, so this one is not waited for.
      connection.workspace.applyEdit({ edit }).catch(() => {});
      return null;
    });
  }

  listen(): void {
    const { connection } = this;
    let canWatch = false;
    connection.onInitialize((params) => {
      this.client = clientOf(params);
      canWatch =
        params.capabilities?.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
      const serverInfo = { name: "lacuna", version: manifest.version };
      return { capabilities: capabilitiesFor(this.client), serverInfo };
    });
    connection.onInitialized(() => {
      const watchers = ["agda", "lagda", "lagda.*", "agda-lib"].map((ending) => ({
        globPattern: `**/*.${ending}`,
      }));
      // Without them, a change on disk is seen at the next edit or save.
      if (canWatch)
        connection.client
          .register(DidChangeWatchedFilesNotification.type, { watchers })
          .catch(() => {});
    });
    this.followFiles();
    this.answerRequests();
    connection.listen();
  }
}

/** The connection ends the process, on `exit` or at the end of its input. */
export function serveLsp(checker: CheckerThread): void {
  new Server(createConnection(process.stdin, process.stdout), checker).listen();
}
