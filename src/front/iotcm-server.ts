// `lacuna --interaction` and `--interaction-json` on the main thread: the queue and the prompt.
import { unlink } from "node:fs/promises";
import { type IotcmRequest, parseIotcm } from "../../protocol/iotcm.ts";
import { traceLine } from "../project/trace.ts";
import { toLisp } from "./iotcm/lisp.ts";
import {
  type Answer,
  type ClientState,
  errorTail,
  loadOpening,
  type Response,
  statusOf,
  toJson,
} from "./iotcm/responses.ts";
import type { CheckerThread } from "./node/checker-thread.ts";
import { linesOf, TOO_LONG } from "./node/lines.ts";
import { describeBug, ExitStatus } from "./node/messages.ts";

interface Manner {
  readonly json: boolean;
  /** A command that fails or cannot be read ends the process. */
  readonly exitOnError: boolean;
}

const isFailure = (response: Response): boolean =>
  response.kind === "DisplayInfo" && response.info.kind === "Error";

export async function serveIotcm(
  checker: CheckerThread,
  { json, exitOnError }: Manner,
): Promise<void> {
  const prompt = json ? "JSON> " : "Agda2> ";
  const lines = (responses: readonly Response[]) =>
    responses.map((response) => `${json ? toJson(response) : toLisp(response)}\n`).join("");
  let state: ClientState = { loaded: null, checked: false, asAgda: true };
  /** An abort stops the request in hand, and drops those that were sent before it. */
  let abort = new AbortController();
  let queue = Promise.resolve();
  let exited = false;

  async function answer(request: IotcmRequest, signal: AbortSignal): Promise<readonly Response[]> {
    try {
      // Clients wait for the end of a load, and some give up on one that stays silent.
      const isLoad = request.name === "Cmd_load";
      const tell = (responses: readonly Response[]) =>
        isLoad && process.stdout.write(lines(responses));
      tell(loadOpening(state));
      const reply = await checker.call({ request, state }, signal, undefined, (event) =>
        tell([{ kind: "RunningInfo", debugLevel: 1, message: traceLine(event) }]),
      );
      const answered = reply as Answer;
      state = answered.state;
      return answered.responses;
    } catch (error) {
      state = { ...state, loaded: null, checked: false };
      return signal.aborted
        ? [{ kind: "DoneAborting" }, statusOf(state)]
        : errorTail(state, describeBug(error));
    }
  }

  function exit(lastWords: string, status: number): void {
    exited = true;
    process.stdout.write(lastWords, () => process.exit(status));
  }

  async function handle(
    line: string,
    request: IotcmRequest | null,
    signal: AbortSignal,
  ): Promise<void> {
    if (signal.aborted || exited) return;
    if (!request) {
      const complaint = `cannot read: ${line}\n`;
      if (exitOnError) exit(complaint, ExitStatus.BadRequest);
      else process.stdout.write(complaint + prompt);
      return;
    }
    if (request.name === "Cmd_exit") return exit(lines([{ kind: "DoneExiting" }]), 0);
    const responses = await answer(request, signal);
    const { path, word } = request.args;
    // Emacs sends a copy of its buffer in a temporary file.
    if (request.name === "Cmd_tokenHighlighting" && word === "Remove" && path)
      await unlink(path).catch(() => {});
    if (exitOnError && responses.some(isFailure)) return exit(lines(responses), ExitStatus.Errors);
    // Clients that do not wait for the prompt need all the responses at once.
    process.stdout.write(lines(responses) + prompt);
  }

  process.stdout.write(prompt);
  for await (const read of linesOf(process.stdin)) {
    const line = read ?? TOO_LONG;
    if (/^\s*(--|$)/.test(line)) continue;
    const request = parseIotcm(line);
    if (request?.name === "Cmd_abort") {
      // Lets a request that has just been queued begin, so that it is the one to acknowledge this.
      await new Promise(setImmediate);
      abort.abort();
      abort = new AbortController();
    } else {
      const { signal } = abort;
      queue = queue.then(() => handle(line, request, signal));
    }
  }
  await queue;
  await checker.stop();
}
