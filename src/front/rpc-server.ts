// `lacuna --rpc` on the main thread: framing, validation, order and time limits.
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Worker } from "node:worker_threads";
import {
  createJSONRPCErrorResponse,
  JSONRPCErrorCode,
  JSONRPCErrorException,
  JSONRPCServer,
  type JSONRPCRequest,
  type JSONRPCResponse,
} from "json-rpc-2.0";
import * as z from "zod";
import { ErrorCode, METHODS, type Method } from "../../protocol/methods.ts";
import { compactJournal, type JournalEntry } from "../session/revision.ts";
import { startChecker } from "./checker-thread.ts";
import { describeBug, type Reply, type Request } from "./messages.ts";

/**
 * The checker's thread. Work that overruns or crashes is abandoned with its thread, and the next
 * thread starts from the journal, which holds every text that was acknowledged.
 */
class Checker {
  private journal: readonly JournalEntry[] = [];
  private thread: Worker | null = null;

  constructor(
    private readonly args: readonly string[],
    first: Worker,
  ) {
    this.adopt(first);
  }

  private adopt(thread: Worker): Worker {
    this.thread = thread;
    return thread.on("error", () => {
      if (this.thread === thread) this.thread = null;
    });
  }

  async call(request: Request, timeout: number | undefined): Promise<unknown> {
    const { args, journal } = this;
    const thread = this.thread ?? this.adopt(startChecker({ kind: "rpc", args, journal }));
    const signal = timeout === undefined ? undefined : AbortSignal.timeout(Math.ceil(timeout));
    thread.postMessage(request);
    let reply: Reply;
    try {
      [reply] = await once(thread, "message", { signal });
    } catch (error) {
      await this.stop();
      throw signal?.aborted
        ? new JSONRPCErrorException(`No answer within ${timeout} ms.`, ErrorCode.TimedOut)
        : new JSONRPCErrorException(describeBug(error), JSONRPCErrorCode.InternalError);
    }
    if ("refused" in reply) {
      const diagnostics = reply.refused;
      throw new JSONRPCErrorException(diagnostics[0].message, ErrorCode.Refused, { diagnostics });
    }
    if (reply.journal.length > 0) this.journal = compactJournal([...journal, ...reply.journal]);
    return reply.result;
  }

  async stop(): Promise<void> {
    const { thread } = this;
    this.thread = null;
    await thread?.terminate();
  }
}

const Envelope = z.object({
  jsonrpc: z.literal("2.0"),
  method: z.string(),
  id: z.union([z.string(), z.number(), z.null()]).optional(),
  params: z.unknown().optional(),
});

function serverOf(checker: Checker): JSONRPCServer {
  const server = new JSONRPCServer({ errorListener: () => {} });
  for (const method of Object.keys(METHODS) as Method[]) {
    server.addMethod(method, (given: unknown) => {
      const { data: params, error } = METHODS[method].params.safeParse(given ?? {});
      if (error) {
        const why = `Invalid params:\n${z.prettifyError(error)}`;
        throw new JSONRPCErrorException(why, JSONRPCErrorCode.InvalidParams);
      }
      // A write that has begun is never cut short.
      return checker.call({ method, params }, method === "save" ? undefined : params.timeout);
    });
  }
  return server;
}

function answer(server: JSONRPCServer, message: unknown): PromiseLike<JSONRPCResponse | null> {
  const request = Envelope.safeParse(message);
  if (request.success) return server.receive(request.data as JSONRPCRequest);
  const id = Envelope.pick({ id: true }).safeParse(message).data?.id ?? null;
  return Promise.resolve(
    createJSONRPCErrorResponse(id, JSONRPCErrorCode.InvalidRequest, "Invalid Request"),
  );
}

/** Null if the line holds only notifications. The requests of a batch run one after another. */
async function answerLine(server: JSONRPCServer, line: string): Promise<unknown> {
  let message: unknown;
  try {
    message = JSON.parse(line);
  } catch {
    return createJSONRPCErrorResponse(null, JSONRPCErrorCode.ParseError, "Parse error");
  }
  if (!Array.isArray(message) || message.length === 0) return answer(server, message);
  const responses = [];
  for (const each of message) responses.push(await answer(server, each));
  return responses.some(Boolean) ? responses.filter(Boolean) : null;
}

export async function serveRpc(args: readonly string[], first: Worker): Promise<void> {
  const checker = new Checker(args, first);
  const server = serverOf(checker);
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    const response = line.trim() === "" ? null : await answerLine(server, line);
    if (response) process.stdout.write(`${JSON.stringify(response)}\n`);
  }
  await checker.stop();
}
