// A typed client that runs a server as a child process.
import { spawn, type ChildProcessByStdio, type SpawnOptions } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { JSONRPCClient } from "json-rpc-2.0";
import { METHODS, type Method, type Params, type Result } from "./methods.ts";

export class Client {
  private readonly server: ChildProcessByStdio<Writable, Readable, null>;
  private readonly rpc: JSONRPCClient;
  private readonly exited: Promise<number | null>;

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
    createInterface({ input: server.stdout }).on("line", (line) =>
      this.rpc.receive(JSON.parse(line)),
    );
    this.exited = new Promise((done) =>
      server.on("close", (status) => {
        this.rpc.rejectAllPendingRequests("The server has exited.");
        done(status);
      }),
    );
  }

  /** A refusal rejects with a `JSONRPCErrorException` whose `data` has the diagnostics. */
  async request<M extends Method>(method: M, params: Params<M>): Promise<Result<M>> {
    return METHODS[method].result.parse(await this.rpc.request(method, params)) as Result<M>;
  }

  /** Lets the server answer what is queued, and gives its exit status. */
  close(): Promise<number | null> {
    this.server.stdin.end();
    return this.exited;
  }
}
