// MCP on standard input and output. The SDK's own transport leaves a bad line unanswered.
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import {
  CallToolResultSchema,
  ClientRequestSchema,
  ErrorCode,
  isJSONRPCRequest,
  type JSONRPCMessage,
  JSONRPCMessageSchema,
  RequestIdSchema,
} from "@modelcontextprotocol/sdk/types.js";
import { linesOf, TOO_LONG } from "../node/lines.ts";
import * as z from "zod";

const Identified = z.object({ id: RequestIdSchema });

const write = (message: object) => void process.stdout.write(`${JSON.stringify(message)}\n`);

function refuse(message: unknown, code: ErrorCode, why: string): void {
  const id = Identified.safeParse(message).data?.id ?? null;
  write({ jsonrpc: "2.0", id, error: { code, message: why } });
}

/** How the SDK begins the text of a result that it has made out of an unknown tool or bad arguments. */
const NEVER_RUN = new RegExp(`^MCP error ${ErrorCode.InvalidParams}: (?!Output validation)`);

/** Why the SDK ran no tool, if `message` is its result for such a call. */
function whyNeverRun(message: JSONRPCMessage): string | undefined {
  if (!("result" in message) || message.result.isError !== true) return undefined;
  const first = CallToolResultSchema.safeParse(message.result).data?.content[0];
  return first?.type === "text" && NEVER_RUN.test(first.text)
    ? first.text.replace(NEVER_RUN, "")
    : undefined;
}

export class LineTransport implements Transport {
  onmessage: Transport["onmessage"];

  async start(): Promise<void> {}

  async close(): Promise<void> {}

  async send(message: JSONRPCMessage): Promise<void> {
    const why = whyNeverRun(message);
    if (why === undefined) write(message);
    else refuse(message, ErrorCode.InvalidParams, why);
  }

  /** Hands over each message, until the input ends. */
  async read(): Promise<void> {
    for await (const line of linesOf(process.stdin)) {
      if (line === null) refuse(null, ErrorCode.InvalidRequest, TOO_LONG);
      else if (line.trim() !== "") this.receive(line);
    }
  }

  private receive(line: string): void {
    let value: unknown;
    try {
      value = JSON.parse(line);
    } catch {
      return refuse(null, ErrorCode.ParseError, "Parse error");
    }
    const message = JSONRPCMessageSchema.safeParse(value).data;
    if (!message) return refuse(value, ErrorCode.InvalidRequest, "Invalid Request");
    // The SDK would call bad parameters an internal error.
    const schema = isJSONRPCRequest(message)
      ? ClientRequestSchema.options.find(({ shape }) => shape.method.value === message.method)
      : undefined;
    const error = schema?.safeParse(message).error;
    if (error)
      refuse(message, ErrorCode.InvalidParams, `Invalid params:\n${z.prettifyError(error)}`);
    else this.onmessage?.(message);
  }
}
