// `lacuna --rpc` on the main thread: framing, validation, order, time limits and cancelling.
import {
  createJSONRPCErrorResponse,
  JSONRPCErrorCode,
  JSONRPCErrorException,
  type JSONRPCID,
  type JSONRPCRequest,
  type JSONRPCResponse,
  JSONRPCServer,
} from "json-rpc-2.0";
import { CANCEL, RequestId } from "../../protocol/control.ts";
import { ErrorCode, type Method, METHODS } from "../../protocol/methods.ts";
import { openRpc } from "../../protocol/openrpc.ts";
import type { CheckerThread } from "./node/checker-thread.ts";
import { linesOf, TOO_LONG } from "./node/lines.ts";
import { describeBug, type RpcAnswer, type RpcRequest } from "./node/messages.ts";
import * as z from "zod";
import manifest from "../../package.json" with { type: "json" };

const send = (message: unknown) => process.stdout.write(`${JSON.stringify(message)}\n`);

async function call(
  checker: CheckerThread,
  request: RpcRequest,
  { timeout, progress }: { timeout?: number; progress?: boolean },
  cancelled: AbortSignal,
): Promise<unknown> {
  const late = timeout === undefined ? [] : [AbortSignal.timeout(Math.ceil(timeout))];
  // A write that has begun is never cut short.
  const isUnstoppable = request.method === "save" && !cancelled.aborted;
  const signal = isUnstoppable ? undefined : AbortSignal.any([cancelled, ...late]);
  const tell = (module: string) =>
    progress && send({ jsonrpc: "2.0", method: "progress", params: { module } });
  const answer = (await checker.call(request, signal, tell).catch((error) => {
    if (!signal?.aborted)
      throw new JSONRPCErrorException(describeBug(error), JSONRPCErrorCode.InternalError);
    throw late[0]?.aborted
      ? new JSONRPCErrorException(`No answer within ${timeout} ms.`, ErrorCode.TimedOut)
      : new JSONRPCErrorException("The request was cancelled.", ErrorCode.Cancelled);
  })) as RpcAnswer;
  if ("result" in answer) return answer.result;
  const diagnostics = answer.refused;
  throw new JSONRPCErrorException(diagnostics[0].message, ErrorCode.Refused, { diagnostics });
}

const Envelope = z.object({
  jsonrpc: z.literal("2.0"),
  method: z.string(),
  id: RequestId.optional(),
  params: z.unknown().optional(),
});

const Cancel = Envelope.extend({ method: z.literal("cancel"), params: CANCEL.params });

const invalid = (id: JSONRPCID, why: string, detail?: string) =>
  createJSONRPCErrorResponse(id, JSONRPCErrorCode.InvalidRequest, why, detail);

/** A request that has been read. Calling it does the work; null is the answer to a notification. */
type Task = () => PromiseLike<JSONRPCResponse | null> | JSONRPCResponse;

class Dispatcher {
  private readonly server = new JSONRPCServer<AbortSignal>({ errorListener: () => {} });
  private readonly unanswered = new Map<JSONRPCID | undefined, AbortController>();

  constructor(checker: CheckerThread) {
    for (const method of Object.keys(METHODS) as Method[]) {
      this.server.addMethod(method, (given: unknown, cancelled) => {
        const { data: params, error } = METHODS[method].params.safeParse(given ?? {});
        if (!error) return call(checker, { method, params }, params, cancelled);
        const why = `Invalid params:\n${z.prettifyError(error)}`;
        throw new JSONRPCErrorException(why, JSONRPCErrorCode.InvalidParams);
      });
    }
    this.server.addMethod("rpc.discover", () => openRpc(manifest.version));
    // It has had its effect by the time that its turn comes.
    this.server.addMethod("cancel", (params) => {
      if (CANCEL.params.safeParse(params).success) return {};
      throw new JSONRPCErrorException(
        "`cancel` takes the `id` of a request.",
        JSONRPCErrorCode.InvalidParams,
      );
    });
  }

  /** A `cancel` acts at once, on a request that is running or waiting. */
  private accept(message: unknown): Task {
    const { data: request, error } = Envelope.safeParse(message);
    if (!request) {
      const id = Envelope.pick({ id: true }).safeParse(message).data?.id ?? null;
      return () => invalid(id, "Invalid Request", z.prettifyError(error));
    }
    const cancel = request.method === "cancel" && Cancel.safeParse(request).data;
    if (cancel) this.unanswered.get(cancel.params.id)?.abort();
    const controller = new AbortController();
    this.unanswered.set(request.id, controller);
    return async () => {
      const response = await this.server.receive(request as JSONRPCRequest, controller.signal);
      if (this.unanswered.get(request.id) === controller) this.unanswered.delete(request.id);
      return response;
    };
  }

  /** The requests of a batch run one after another. */
  acceptLine(line: string | null): () => unknown {
    if (line === null) return () => invalid(null, TOO_LONG);
    let message: unknown;
    try {
      message = JSON.parse(line);
    } catch {
      return () => createJSONRPCErrorResponse(null, JSONRPCErrorCode.ParseError, "Parse error");
    }
    if (!Array.isArray(message) || message.length === 0) return this.accept(message);
    const tasks = message.map((each) => this.accept(each));
    return async () => {
      const responses = [];
      for (const task of tasks) responses.push(await task());
      return responses.some(Boolean) ? responses.filter(Boolean) : null;
    };
  }
}

export async function serveRpc(checker: CheckerThread): Promise<void> {
  const dispatcher = new Dispatcher(checker);
  let queue: Promise<unknown> = Promise.resolve();
  for await (const line of linesOf(process.stdin)) {
    if (line?.trim() === "") continue;
    queue = queue.then(dispatcher.acceptLine(line)).then((response) => response && send(response));
  }
  await queue;
  await checker.stop();
}
