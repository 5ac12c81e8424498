#!/usr/bin/env node
// The `lacuna` executable: reads the command line and hands over to the mode that it asks for.
import type { Worker } from "node:worker_threads";
import { isOutOfMemory, wordProjectProblem } from "../print/wording/project-problems.ts";
import { type Flags, parseFlags } from "../project/options/flags.ts";
import { hasFlag, memoryLimitOf, runOptionsOf, valuesOf } from "../project/options/run-options.ts";
import { withoutRuntimeFlags } from "../project/options/runtime-flags.ts";
import { traceLine } from "../project/trace.ts";
import { informationFor, unanswerable } from "./cli/information.ts";
import { ProgressBar } from "./cli/progress-bar.ts";
import { PendingRun, unfitForCompiling } from "./cli/run-program.ts";
import { localeHasUnicode, transliterate } from "./cli/transliterate.ts";
import type { ExportJob, ExportResult } from "./export-checker.ts";
import { CheckerThread, share, startChecker, startThread } from "./node/checker-thread.ts";
import {
  type BatchMessage,
  describeBug,
  ExitStatus,
  type Terminal,
  type Traced,
} from "./node/messages.ts";

function finish(text: string, status: number): void {
  process.stdout.write(text);
  process.exitCode = status;
}

function refuse(why: string): void {
  finish(`Error: ${why}\nRun \`lacuna --help\` for the options.\n`, ExitStatus.BadCommandLine);
}

function terminalOf(flags: Flags): Terminal {
  const isTerminal = process.stdout.isTTY === true;
  const when = valuesOf(flags, "color").at(-1) ?? "auto";
  const colour = when === "auto" ? isTerminal && !process.env.NO_COLOR : when !== "never";
  return { isTerminal, colour, columns: process.stdout.columns || 80 };
}

/** How output is spelt. */
function spellingOf(flags: Flags): (text: string) => string {
  const isNeeded = hasFlag(flags, "transliterate") && !localeHasUnicode(process.env);
  return (text) => (isNeeded ? transliterate(text, hasFlag(flags, "json")) : text);
}

function crash(error: unknown, flags: Flags): void {
  const limit = isOutOfMemory(error) && valuesOf(flags, "memory-limit").at(-1);
  const why = limit
    ? `Error: The checker needs more memory than its limit of ${limit}. Raise it with --memory-limit or +RTS -M.`
    : describeBug(error);
  finish(`${why}\n`, ExitStatus.Bug);
}

function runBatch(args: readonly string[], flags: Flags): void {
  // Success must be reported: a thread that just ends has not checked anything.
  process.exitCode = ExitStatus.Bug;
  const sharers: Worker[] = [];
  const bar = new ProgressBar(spellingOf(flags));
  const tell = ({ trace }: Traced) =>
    bar.write(hasFlag(flags, "json") ? `${JSON.stringify(trace)}\n` : traceLine(trace));
  const program = hasFlag(flags, "run") ? new PendingRun(flags.programArgs) : null;
  startChecker({ kind: "batch", args, terminal: terminalOf(flags) })
    .on("message", (message: BatchMessage) => {
      if ("output" in message) (program ?? bar).write(message.output);
      else if ("executable" in message) program?.take(message.executable);
      else if ("progress" in message) bar.show(message.progress);
      else if ("trace" in message) tell(message);
      else if ("plan" in message) {
        bar.plan = message.plan;
        sharers.push(...share(args, message, (news) => "trace" in news && tell(news)));
      } else process.exitCode = message.status;
    })
    .on("error", (error) => {
      bar.end();
      crash(error, flags);
    })
    .on("exit", () => {
      bar.end();
      sharers.forEach((each) => void each.terminate());
      program?.finish();
    });
}

function verifyExport(job: ExportJob, flags: Flags): void {
  process.exitCode = ExitStatus.Bug;
  startThread("export-checker.js", job, memoryLimitOf(flags))
    .on("message", ({ output, verified }: ExportResult) =>
      finish(spellingOf(flags)(output), verified ? ExitStatus.Checked : ExitStatus.Errors),
    )
    .on("error", (error) => crash(error, flags));
}

async function main(): Promise<void> {
  const { LACUNA_COMPAT: compat, GHCRTS: runtime } = process.env;
  // Servers add to these words, which a section left open would swallow.
  const args = withoutRuntimeFlags([
    ...(compat ? [`--compat=${compat}`] : []),
    ...(runtime ? ["+RTS", ...runtime.split(/\s+/), "-RTS"] : []),
    ...process.argv.slice(2),
  ]);
  const flags = parseFlags(args, "command-line");
  const run = runOptionsOf(flags);
  if ("code" in run) return refuse(`[${run.code}] ${wordProjectProblem(run)}`);
  const unanswered = unanswerable(flags);
  if (unanswered) return refuse(`[Unsupported] ${unanswered}`);
  const hasFiles = flags.operands.length > 0 || hasFlag(flags, "build-library");
  const information = informationFor(flags, run.version, __dirname);
  if (information !== null) finish(information, ExitStatus.Checked);
  const [init, sources] = [valuesOf(flags, "init").at(-1), valuesOf(flags, "add-library")];
  const isStarting = init !== undefined || sources.length > 0;
  if (isStarting) {
    const { output, failed } = (await import("./starter.ts")).start(run, { init, sources });
    finish(output, failed ? ExitStatus.Errors : ExitStatus.Checked);
    if (failed) return;
  }
  if ((information !== null || isStarting) && !hasFiles) return;
  const unfit = unfitForCompiling(flags);
  if (unfit) return refuse(unfit);
  const servers = (["rpc", "interaction", "interaction-json", "mcp", "lsp"] as const).filter(
    (mode) => hasFlag(flags, mode),
  );
  if (servers.length > 1) return refuse(`--${servers[0]} and --${servers[1]} exclude each other.`);
  if (servers.length > 0) {
    const [mode] = servers;
    if (hasFiles) return refuse(`--${mode} takes no files; send a request to load one.`);
    if (hasFlag(flags, "transliterate"))
      return refuse(`--${mode} always speaks UTF-8, so it excludes --transliterate.`);
    if (mode === "mcp") {
      const command = [process.execPath, __filename, ...args.filter((arg) => arg !== "--mcp")];
      const problem = await (await import("./mcp-server.ts")).serveMcp(command);
      // Its client reads standard output as protocol, and logs standard error.
      if (problem)
        process.stderr.write(`Error: ${problem}\n`, () => process.exit(ExitStatus.BadCommandLine));
      return;
    }
    // The thread starts first, so that it loads the checker while this one loads the server.
    const checker = new CheckerThread(mode === "rpc" || mode === "lsp" ? mode : "iotcm", args);
    if (mode === "lsp") return (await import("./lsp-server.ts")).serveLsp(checker);
    if (mode === "rpc") return (await import("./rpc-server.ts")).serveRpc(checker);
    return (await import("./iotcm-server.ts")).serveIotcm(checker, {
      json: mode === "interaction-json",
      exitOnError: hasFlag(flags, "interaction-exit-on-error"),
    });
  }
  const exports = valuesOf(flags, "verify-export");
  if (exports.length > 0) {
    if (exports.length + flags.operands.length > 1)
      return refuse("--verify-export takes one file.");
    return verifyExport({ path: exports[0], json: hasFlag(flags, "json") }, flags);
  }
  const needsKernel = run.verify === "all" || run.exportFile !== undefined;
  const rival = (["postulates", "only-scope-checking", "dependency-graph"] as const).find((mode) =>
    hasFlag(flags, mode),
  );
  if (rival === "postulates" && hasFlag(flags, "build-library"))
    return refuse("--postulates takes files, so it excludes --build-library.");
  if (needsKernel && rival) return refuse(`--${rival} excludes --verify and --export.`);
  if (hasFlag(flags, "playground")) {
    if (valuesOf(flags, "playground").includes("")) return refuse("--playground needs a folder.");
    const other =
      rival ??
      (["verify", "export", "html", "latex"] as const).find((mode) => hasFlag(flags, mode));
    if (other) return refuse(`--playground and --${other} exclude each other.`);
  } else if (!hasFiles) return refuse("Name a file or a folder to check.");
  runBatch(args, flags);
}

// When the reader goes away, as `head` does, stop with the status that SIGPIPE gives.
process.stdout.on("error", () => process.exit(141));
main().catch((error) => finish(`${describeBug(error)}\n`, ExitStatus.Bug));
