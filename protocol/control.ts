// The messages that are about requests and not about files: ids, cancelling, progress and errors.
import * as z from "zod";
import { ErrorCode } from "./methods.ts";

const TOO_LARGE = "A number beyond 2^53 - 1 would come back rounded. Send such an id as a string.";

export const RequestId = z.union([
  z.string(),
  z.number().min(-Number.MAX_SAFE_INTEGER, TOO_LARGE).max(Number.MAX_SAFE_INTEGER, TOO_LARGE),
  z.null(),
]);

export const CANCEL = {
  summary:
    "Stops a running or a waiting request at once, which then fails with the error Cancelled. " +
    "It is usually sent as a notification. An id that is unknown or already answered is ignored.",
  params: z.object({ id: RequestId.describe("The id of the request.") }),
  result: z.object({}),
};

export const PROGRESS = {
  summary: "Sent by the server, for a request with `progress`, as it starts to check a module.",
  params: z.object({ module: z.string() }),
};

/** With those of JSON-RPC 2.0 itself. */
export const ERRORS = {
  Refused: {
    code: ErrorCode.Refused,
    message: "The request was refused, and changed nothing. `data.diagnostics` lists Diagnostics.",
  },
  TimedOut: { code: ErrorCode.TimedOut, message: "`timeout` has passed." },
  Cancelled: { code: ErrorCode.Cancelled, message: "`cancel` has stopped the request." },
  InvalidParams: { code: -32602, message: "The parameters do not fit their schemas." },
  InternalError: { code: -32603, message: "A bug in Lacuna, or the stack or the memory ran out." },
  MethodNotFound: { code: -32601, message: "There is no such method." },
  InvalidRequest: { code: -32600, message: "The line is no request, or is too long." },
  ParseError: { code: -32700, message: "The line is not JSON." },
} as const;
