// The checker's thread: does the job that the main thread started it for.
import { availableParallelism, totalmem } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import type { IotcmRequest } from "../../protocol/iotcm.ts";
import { bug } from "../core/syntax/bug.ts";
import type { Threads } from "../project/build/batch.ts";
import { workOn } from "../project/build/parallel.ts";
import { type Setup, setupFor } from "../project/libraries/module-file.ts";
import { compatFor } from "../project/options/compat.ts";
import { parseFlags } from "../project/options/flags.ts";
import { hasFlag, runOptionsOf, valuesOf } from "../project/options/run-options.ts";
import { traceLine, tracer } from "../project/trace.ts";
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

function threads(): Threads {
  const memory = Math.min(
    totalmem(),
    process.constrainedMemory() || Infinity,
    run.memoryLimit ?? Infinity,
  );
  const limit = run.jobs ?? Math.min(availableParallelism(), Math.ceil(memory / BYTES_PER_THREAD));
  return { limit, start: (plan) => send({ plan }) };
}

/** For a thread of a batch run. */
function batchSetup(): Setup {
  const json = hasFlag(flags, "json");
  const trace = tracer(run.traceImports ?? 0, (event) =>
    send({ output: json ? `${JSON.stringify(event)}\n` : traceLine(event) }),
  );
  return { ...setupFor(host, run, job.kind === "prebuild"), trace };
}

function batch(request: BatchRequest): void {
  const setup = batchSetup();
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
      threads: threads(),
      progress: (progress) => send({ progress }),
    });
    break;
  case "share":
    workOn(batchSetup(), job.plan, job.thread);
    break;
  case "rpc": {
    const session = new Session(host, job.args, job.journal, tellProgress);
    serve(session, answerer(session, run.version));
    break;
  }
  case "iotcm": {
    const session = new Session(host, job.args, job.journal, tellProgress);
    const server = { session, host, compat: compatFor(run.version) };
    serve(session, ({ request, state }: { request: IotcmRequest; state: ClientState }) =>
      answerIotcm(server, request, state),
    );
    break;
  }
  case "lsp": {
    // Each request brings the editor's texts, so there is no journal to keep.
    const answer = lspAnswerer(host, job.args, tellProgress);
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
