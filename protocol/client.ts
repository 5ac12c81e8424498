// A typed client that runs a server as a child process. This is `lacuna/client`.
import { spawn, type ChildProcessByStdio, type SpawnOptions } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { JSONRPCClient, JSONRPCErrorException } from "json-rpc-2.0";
import type { Diagnostic, Failure, RequestOptions, Server, Starter } from "./client-types.ts";
import { ErrorCode, METHODS, type Method, type Params, type Result } from "./methods.ts";

/** The connection, with the methods by their names on the wire. */
export class Client {
  private readonly server: ChildProcessByStdio<Writable, Readable, null>;
  private readonly rpc: JSONRPCClient;
  private readonly exited: Promise<number | null>;
  /** By id and in the order sent, so the first is the one that the server is working on. */
  private readonly unanswered = new Map<number, RequestOptions>();
  private lastId = 0;
  /** Output that is not JSON, which is how a bad command line is explained. */
  private noise = "";

  /** The command starts Lacuna; `--rpc` is added to it. */
  constructor([program, ...args]: readonly string[], options: Pick<SpawnOptions, "cwd" | "env">) {
    const server = spawn(program, [...args, "--rpc"], {
      ...options,
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.server = server;
    this.rpc = new JSONRPCClient(
      (request) =>
        new Promise((sent, failed) =>
          server.stdin.write(`${JSON.stringify(request)}\n`, (error) =>
            error ? failed(error) : sent(),
          ),
        ),
    );
    // A failed write or start rejects the requests that it concerns.
    server.stdin.on("error", () => {});
    server.on("error", (error) => this.rpc.rejectAllPendingRequests(error.message));
    createInterface({ input: server.stdout }).on("line", (line) => this.receive(line));
    this.exited = new Promise((done) =>
      server.on("close", (status) => {
        this.rpc.rejectAllPendingRequests(`The server has exited.${this.noise}`);
        done(status);
      }),
    );
  }

  /** The server's process id. */
  get pid(): number | undefined {
    return this.server.pid;
  }

  private receive(line: string): void {
    if (!line.startsWith("{")) {
      this.noise += `\n${line}`;
      return;
    }
    const message = JSON.parse(line);
    if (message.method === "progress") {
      const [running] = this.unanswered.values();
      running?.onProgress?.(message.params.module);
    } else {
      this.unanswered.delete(message.id);
      this.rpc.receive(message);
    }
  }

  /** A refusal rejects with a `JSONRPCErrorException` whose `data` has the diagnostics. */
  async request<M extends Method>(
    method: M,
    params: Params<M>,
    options: RequestOptions = {},
  ): Promise<Result<M>> {
    const { signal, onProgress } = options;
    signal?.throwIfAborted();
    const id = ++this.lastId;
    // The server's reply still decides, since the request may finish before it hears of this.
    const cancel = () => this.rpc.notify("cancel", { id });
    signal?.addEventListener("abort", cancel);
    this.unanswered.set(id, options);
    try {
      const sent = onProgress ? { ...params, progress: true } : params;
      const { result, error } = await this.rpc.requestAdvanced({
        jsonrpc: "2.0",
        id,
        method,
        params: sent,
      });
      if (error?.code === ErrorCode.Cancelled) signal?.throwIfAborted();
      if (error) throw new JSONRPCErrorException(error.message, error.code, error.data);
      return METHODS[method].result.parse(result) as Result<M>;
    } finally {
      this.unanswered.delete(id);
      signal?.removeEventListener("abort", cancel);
    }
  }

  /** Lets the server answer what is queued, and gives its exit status. */
  close(): Promise<number | null> {
    this.server.stdin.end();
    return this.exited;
  }
}

export class LacunaError extends Error implements Failure {
  override readonly name = "LacunaError";

  constructor(
    message: string,
    readonly code: number,
    readonly diagnostics: readonly Diagnostic[],
  ) {
    super(message);
  }
}

const camelCase = (method: string) =>
  method.replace(/-(.)/g, (_, next: string) => next.toUpperCase());

export type Lacuna = Server;

export const Lacuna: Starter = {
  start({ command, args = [], cwd, env } = {}) {
    // In the package, this file's bundle lies beside the executable.
    command ??= [process.execPath, fileURLToPath(new URL("cli.js", import.meta.url))];
    const client = new Client([...command, ...args], { cwd, env });
    const call =
      (method: Method) =>
      (params: Params<Method> = {}, options?: RequestOptions) =>
        client.request(method, params, options).catch((error: unknown) => {
          if (!(error instanceof JSONRPCErrorException)) throw error;
          throw new LacunaError(error.message, error.code, error.data?.diagnostics ?? []);
        });
    const calls = (Object.keys(METHODS) as Method[]).map((method) => [
      camelCase(method),
      call(method),
    ]);
    return { ...Object.fromEntries(calls), exit: () => client.close() } as Server;
  },
};
