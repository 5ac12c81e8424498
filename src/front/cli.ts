#!/usr/bin/env node
// The `lacuna` executable: reads the command line and hands over to the mode that it asks for.
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { wordProjectProblem } from "../print/wording/project-problems.ts";
import { type Plan, release } from "../project/build/plan.ts";
import { type Flags, parseFlags } from "../project/options/flags.ts";
import { hasFlag, runOptionsOf, valuesOf } from "../project/options/run-options.ts";
import { helpText, versionText, warningHelpText } from "./cli/help.ts";
import { ProgressBar } from "./cli/progress-bar.ts";
import type { ExportJob, ExportResult } from "./export-checker.ts";
import { CheckerThread, startChecker, startThread } from "./node/checker-thread.ts";
import { type BatchMessage, describeBug, ExitStatus, type Terminal } from "./node/messages.ts";

function finish(text: string, status: number): void {
  process.stdout.write(text);
  process.exitCode = status;
}

function refuse(why: string): void {
  finish(`Error: ${why}\nRun \`lacuna --help\` for the options.\n`, ExitStatus.BadCommandLine);
}

function terminalOf(flags: Flags): Terminal {
  const isTerminal = process.stdout.isTTY === true;
  const when = [...valuesOf(flags, "colour"), ...valuesOf(flags, "color")].at(-1) ?? "auto";
  const colour = when === "auto" ? isTerminal && !process.env.NO_COLOR : when !== "never";
  return { isTerminal, colour, columns: process.stdout.columns || 80 };
}

/** What a crashed thread leaves undone, the first thread does and reports. */
function share(args: readonly string[], plan: Plan): Worker[] {
  return Array.from({ length: plan.threads - 1 }, (_, i) => i + 2).map((thread) =>
    startChecker({ kind: "share", args, plan, thread })
      .on("error", () => {})
      .on("exit", () => release(plan, thread)),
  );
}

function runBatch(args: readonly string[], flags: Flags): void {
  // Success must be reported: a thread that just ends has not checked anything.
  process.exitCode = ExitStatus.Bug;
  const sharers: Worker[] = [];
  const bar = new ProgressBar();
  startChecker({ kind: "batch", args, terminal: terminalOf(flags) })
    .on("message", (message: BatchMessage) => {
      if ("output" in message) bar.write(message.output);
      else if ("progress" in message) bar.show(message.progress);
      else if ("plan" in message) sharers.push(...share(args, (bar.plan = message.plan)));
      else process.exitCode = message.status;
    })
    .on("error", (error) => {
      bar.end();
      finish(`${describeBug(error)}\n`, ExitStatus.Bug);
    })
    .on("exit", () => {
      bar.end();
      sharers.forEach((each) => void each.terminate());
    });
}

function verifyExport(job: ExportJob): void {
  process.exitCode = ExitStatus.Bug;
  startThread("export-checker.js", job)
    .on("message", ({ output, verified }: ExportResult) =>
      finish(output, verified ? ExitStatus.Checked : ExitStatus.Errors),
    )
    .on("error", (error) => finish(`${describeBug(error)}\n`, ExitStatus.Bug));
}

async function main(): Promise<void> {
  const compat = process.env.LACUNA_COMPAT;
  const args = [...(compat ? [`--compat=${compat}`] : []), ...process.argv.slice(2)];
  const flags = parseFlags(args, "command-line");
  const run = runOptionsOf(flags);
  if ("code" in run) return refuse(`[${run.code}] ${wordProjectProblem(run)}`);
  if (valuesOf(flags, "help").includes("warning")) return finish(warningHelpText(), 0);
  if (hasFlag(flags, "help")) return finish(helpText(), 0);
  if (hasFlag(flags, "version")) return finish(versionText(run.version), 0);
  if (hasFlag(flags, "numeric-version")) return finish(`${run.version}\n`, 0);
  if (hasFlag(flags, "emacs-mode")) {
    return valuesOf(flags, "emacs-mode").every((action) => action === "locate")
      ? finish(`${join(__dirname, "../emacs/lacuna-setup.el")}\n`, 0)
      : refuse("[Unsupported] --emacs-mode takes only `locate`.");
  }
  const servers = (["rpc", "interaction", "interaction-json", "mcp"] as const).filter((mode) =>
    hasFlag(flags, mode),
  );
  if (servers.length > 1) return refuse(`--${servers[0]} and --${servers[1]} exclude each other.`);
  if (servers.length > 0) {
    const [mode] = servers;
    if (flags.operands.length > 0)
      return refuse(`--${mode} takes no files; send a request to load one.`);
    if (mode === "mcp") {
      const command = [process.execPath, __filename, ...args.filter((arg) => arg !== "--mcp")];
      const problem = await (await import("./mcp-server.ts")).serveMcp(command);
      // Its client reads standard output as protocol, and logs standard error.
      if (problem)
        process.stderr.write(`Error: ${problem}\n`, () => process.exit(ExitStatus.BadCommandLine));
      return;
    }
    // The thread starts first, so that it loads the checker while this one loads the server.
    const checker = new CheckerThread(mode === "rpc" ? "rpc" : "iotcm", args);
    if (mode === "rpc") return (await import("./rpc-server.ts")).serveRpc(checker);
    return (await import("./iotcm-server.ts")).serveIotcm(checker, mode === "interaction-json");
  }
  const exports = valuesOf(flags, "verify-export");
  if (exports.length > 0) {
    if (exports.length + flags.operands.length > 1)
      return refuse("--verify-export takes one file.");
    return verifyExport({ path: exports[0], json: hasFlag(flags, "json") });
  }
  const needsKernel = run.verify === "all" || run.exportFile !== undefined;
  const rival = (["postulates", "only-scope-checking", "dependency-graph"] as const).find((mode) =>
    hasFlag(flags, mode),
  );
  if (needsKernel && rival) return refuse(`--${rival} excludes --verify and --export.`);
  if (hasFlag(flags, "playground")) {
    if (valuesOf(flags, "playground").includes("")) return refuse("--playground needs a folder.");
    const other =
      rival ??
      (["verify", "export", "html", "latex"] as const).find((mode) => hasFlag(flags, mode));
    if (other) return refuse(`--playground and --${other} exclude each other.`);
  } else if (flags.operands.length === 0) return refuse("Name a file or a folder to check.");
  runBatch(args, flags);
}

// When the reader goes away, as `head` does, stop with the status that SIGPIPE gives.
process.stdout.on("error", () => process.exit(141));
main().catch((error) => finish(`${describeBug(error)}\n`, ExitStatus.Bug));
