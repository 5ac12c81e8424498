// `lacuna --run`, on the main thread, once the program is compiled.
import { join } from "node:path";
import { inspect } from "node:util";
import { getHeapStatistics } from "node:v8";
import { SHARE_ENV, Worker } from "node:worker_threads";
import type { Executable } from "../../compile/output.ts";
import { compileOptionsOf } from "../../project/options/compile-options.ts";
import type { Flags } from "../../project/options/flags.ts";

export interface ProgramJob extends Executable {
  readonly args: readonly string[];
}

/** The program waits until `outcome` is 1, for done, or -1. */
export interface FolderChange {
  readonly folder: string;
  readonly outcome: Int32Array;
}

/** Room for some ten million nested calls. Only the pages that are used take memory. */
const STACK_MEGABYTES = 1024;

function changeFolder({ folder, outcome }: FolderChange): void {
  try {
    process.chdir(folder);
    Atomics.store(outcome, 0, 1);
  } catch {
    Atomics.store(outcome, 0, -1);
  }
  Atomics.notify(outcome, 0);
}

/** The process ends with the program's status, which is 1 after an exception. */
function runProgram(job: ProgramJob): void {
  new Worker(join(__dirname, "program-runner.js"), {
    workerData: job,
    env: SHARE_ENV,
    resourceLimits: {
      stackSizeMb: STACK_MEGABYTES,
      // Each collection of the young generation walks the whole stack, so they should be few.
      maxYoungGenerationSizeMb: 192,
      maxOldGenerationSizeMb: getHeapStatistics().heap_size_limit / 2 ** 20,
    },
  })
    .on("message", changeFolder)
    .on("error", (error) => process.stderr.write(`${inspect(error)}\n`))
    .on("exit", (status) => (process.exitCode = status));
}

/** Holds back what the checker says. Standard output is the program's, unless it cannot run. */
export class PendingRun {
  private output = "";
  private executable: Executable | null = null;

  constructor(private readonly args: readonly string[]) {}

  write(text: string): void {
    this.output += text;
  }

  take(executable: Executable): void {
    this.executable = executable;
  }

  /** Once the checker's thread has ended. */
  finish(): void {
    const executable = process.exitCode === 0 ? this.executable : null;
    if (this.output !== "") (executable ? process.stderr : process.stdout).write(this.output);
    if (executable) runProgram({ ...executable, args: this.args });
  }
}

const SERVERS = ["rpc", "interaction", "interaction-json", "mcp", "lsp"] as const;
const NOT_COMPILING = [
  "postulates",
  "only-scope-checking",
  "dependency-graph",
  "playground",
  "verify-export",
] as const;

/** Why the other options rule out `--js` or `--run`, if they do. */
export function unfitForCompiling(flags: Flags): string | undefined {
  const { toRun, toWrite, style } = compileOptionsOf(flags);
  if (toRun && style === "amd") return "Node cannot load AMD modules, so --run excludes --js-amd.";
  const rivals: readonly string[] = toRun
    ? [...SERVERS, ...NOT_COMPILING, "build-library"]
    : toWrite
      ? NOT_COMPILING
      : [];
  const rival = flags.run.find(([name]) => rivals.includes(name));
  return rival && `--${toRun ? "run" : "js"} and --${rival[0]} exclude each other.`;
}
