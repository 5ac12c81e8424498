// The checker's thread: does the job that the main thread started it for.
import { availableParallelism, totalmem } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import type { IotcmRequest } from "../../protocol/iotcm.ts";
import { bug } from "../core/syntax/bug.ts";
import { type Threads, workOn } from "../project/build/parallel.ts";
import { setupFor } from "../project/libraries/module-file.ts";
import { compatFor } from "../project/options/compat.ts";
import { parseFlags } from "../project/options/flags.ts";
import {
  hasFlag,
  type RunOptions,
  runOptionsOf,
  valuesOf,
} from "../project/options/run-options.ts";
import { tracer } from "../project/trace.ts";
import { Session } from "../session/session.ts";
import { writeSite } from "./browser/publish/write-site.ts";
import { type BatchRequest, runBatch } from "./cli/batch.ts";
import { runPostulates } from "./cli/postulates.ts";
import { answerIotcm } from "./iotcm/commands.ts";
import type { ClientState } from "./iotcm/responses.ts";
import { lspAnswerer } from "./lsp/answers.ts";
import type { LspRequest } from "./lsp/messages.ts";
import type { BatchMessage, Job, Progress, Reply } from "./node/messages.ts";
import { nodeHost } from "./node/node-host.ts";
import { answerer } from "./rpc/methods.ts";

/** The hash of this bundle, filled in by the build. */
declare const LACUNA_BUILD: string;

const job = workerData as Job;
// Set this late, as cached code holds only under unchanged flags.
if (job.kind !== "prebuild") {
  // V8 would learn from one long-lived structure to make all values in the old generation, where
  // dead ones keep the young alive.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // Node 20 optimises so early that its compiler threads slow a run of a second or two.
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=500000");
}
const port = parentPort ?? bug("the checker runs on a thread of its own");
const host = nodeHost(join(__dirname, "builtin"), LACUNA_BUILD);
const flags = parseFlags(job.args, "command-line");
const parsed = runOptionsOf(flags);
const run = "code" in parsed ? bug("the main thread has checked the command line") : parsed;

const send = (message: BatchMessage) => port.postMessage(message);

/** Each thread decodes the interfaces for itself, so memory bounds their number too. */
const BYTES_PER_THREAD = 2 ** 30;

function threadsFor({ jobs, memoryLimit }: RunOptions): Threads {
  const memory = Math.min(
    totalmem(),
    process.constrainedMemory() || Infinity,
    memoryLimit ?? Infinity,
  );
  const limit = jobs ?? Math.min(availableParallelism(), Math.ceil(memory / BYTES_PER_THREAD));
  return { limit, start: (plan, run) => send({ plan, run }) };
}

const tracerFor = ({ traceImports }: RunOptions) =>
  tracer(traceImports ?? 0, (trace) => send({ trace }));

function batch(request: BatchRequest): void {
  const setup = { ...setupFor(host, run, job.kind === "prebuild"), trace: tracerFor(run) };
  const work = hasFlag(flags, "postulates") ? runPostulates : runBatch;
  const site = valuesOf(flags, "playground").at(-1);
  const instead: BatchRequest["instead"] = site
    ? (...all) => writeSite(setup, site, ...all)
    : undefined;
  send({ status: work(setup, { ...request, instead }, (output) => output && send({ output })) });
}

const tellProgress = (module: string) => port.postMessage({ module } satisfies Progress);

function serve<Request>(session: Session, answer: (request: Request) => unknown): void {
  port.on("message", (request: Request) => {
    const reply: Reply = { answer: answer(request), journal: session.takeJournal() };
    port.postMessage(reply);
  });
}

switch (job.kind) {
  case "batch":
    batch({
      operands: flags.operands,
      wholeLibrary: hasFlag(flags, "build-library"),
      json: hasFlag(flags, "json"),
      terminal: job.terminal,
      threads: threadsFor(run),
      progress: (progress) => send({ progress }),
      start: (executable) => send({ executable }),
    });
    break;
  case "share":
    workOn({ ...setupFor(host, job.run), trace: tracerFor(job.run) }, job.plan, job.thread, {
      starting: tellProgress,
    });
    break;
  case "rpc": {
    const session = new Session(host, job.args, job.journal, tellProgress, undefined, {
      threadsFor,
    });
    serve(session, answerer(session, run.version));
    break;
  }
  case "iotcm": {
    // Agda's editors expect to hear of each module that is checked.
    const args = ["--trace-imports=1", ...job.args];
    const session = new Session(host, args, job.journal, undefined, undefined, {
      threadsFor,
      tracerFor,
    });
    const server = { session, host, compat: compatFor(run.version) };
    serve(session, ({ request, state }: { request: IotcmRequest; state: ClientState }) =>
      answerIotcm(server, request, state),
    );
    break;
  }
  case "lsp": {
    // Each request brings the editor's texts, so there is no journal to keep.
    const answer = lspAnswerer(host, job.args, tellProgress, { threadsFor });
    port.on("message", (request: LspRequest) =>
      port.postMessage({ answer: answer(request), journal: [] } satisfies Reply),
    );
    break;
  }
  case "prebuild": {
    const terminal = { isTerminal: false, colour: false, columns: 0 };
    batch({ operands: [host.builtinFolder], json: false, terminal });
    break;
  }
}
