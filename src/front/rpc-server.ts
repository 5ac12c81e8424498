// `lacuna --rpc` on the main thread: framing, validation, order and time limits.
import { createInterface } from "node:readline";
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
import type { CheckerThread } from "./checker-thread.ts";
import { describeBug, type RpcAnswer, type RpcRequest } from "./messages.ts";

async function call(
  checker: CheckerThread,
  request: RpcRequest,
  timeout?: number,
): Promise<unknown> {
  const signal = timeout === undefined ? undefined : AbortSignal.timeout(Math.ceil(timeout));
  const answer = (await checker.call(request, signal).catch((error) => {
    throw signal?.aborted
      ? new JSONRPCErrorException(`No answer within ${timeout} ms.`, ErrorCode.TimedOut)
      : new JSONRPCErrorException(describeBug(error), JSONRPCErrorCode.InternalError);
  })) as RpcAnswer;
  if ("result" in answer) return answer.result;
  const diagnostics = answer.refused;
  throw new JSONRPCErrorException(diagnostics[0].message, ErrorCode.Refused, { diagnostics });
}

const Envelope = z.object({
  jsonrpc: z.literal("2.0"),
  method: z.string(),
  id: z.union([z.string(), z.number(), z.null()]).optional(),
  params: z.unknown().optional(),
});

function serverOf(checker: CheckerThread): JSONRPCServer {
  const server = new JSONRPCServer({ errorListener: () => {} });
  for (const method of Object.keys(METHODS) as Method[]) {
    server.addMethod(method, (given: unknown) => {
      const { data: params, error } = METHODS[method].params.safeParse(given ?? {});
      if (error) {
        const why = `Invalid params:\n${z.prettifyError(error)}`;
        throw new JSONRPCErrorException(why, JSONRPCErrorCode.InvalidParams);
      }
      // A write that has begun is never cut short.
      return call(checker, { method, params }, method === "save" ? undefined : params.timeout);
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

export async function serveRpc(checker: CheckerThread): Promise<void> {
  const server = serverOf(checker);
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    const response = line.trim() === "" ? null : await answerLine(server, line);
    if (response) process.stdout.write(`${JSON.stringify(response)}\n`);
  }
  await checker.stop();
}
