// `lacuna FILE-OR-FOLDER...`, on the checker's thread.
import type { Executable } from "../../compile/output.ts";
import { checkFiles, type Tally } from "../../project/build/batch.ts";
import { orReport } from "../../project/build/loader.ts";
import type { Threads } from "../../project/build/parallel.ts";
import type { RunProgress } from "../../project/build/plan.ts";
import { type ProfileRow, wordProfile } from "../../project/build/profile.ts";
import { namedPath, sourcesBelow } from "../../project/libraries/include-path.ts";
import type { Setup } from "../../project/libraries/module-file.ts";
import { isError } from "../../project/reports.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import { ExitStatus, type Terminal } from "../node/messages.ts";
import { compileFiles } from "./batch-compile.ts";
import { diagnosticOf, reportText } from "./batch-output.ts";
import { publishFiles, scopeCheckFiles } from "./batch-publish.ts";
import { writeGraphs } from "./dependency-graph.ts";
import { runKernel } from "./verify.ts";

export interface BatchRequest {
  readonly operands: readonly string[];
  /** Also check the folders of the working folder's project. */
  readonly wholeLibrary?: boolean;
  readonly json: boolean;
  readonly terminal: Terminal;
  readonly threads?: Threads;
  readonly progress?: (now: RunProgress) => void;
  /** Takes the program that `--run` asks for. */
  readonly start?: (executable: Executable) => void;
  /** What to do with the files, of which there may then be none, in place of checking them. */
  readonly instead?: (paths: readonly string[], request: BatchRequest) => readonly Report[];
}

const BLOCKERS_SHOWN = 5;

/** The files to mend first. With one faulty file there is no choice to make. */
function blockersOf({ blockers, faulty }: Tally): string {
  if (blockers.size === 0 || Math.max(blockers.size, faulty) < 2) return "";
  const rows = [...blockers].sort(([, one], [, other]) => other - one).slice(0, BLOCKERS_SHOWN);
  const lines = rows.map(([path, count]) => `${String(count).padStart(7)}  ${path}\n`);
  return `These files hold up the most modules:\n${lines.join("")}\n`;
}

function summaryOf({ checked, faulty, heldUp }: Tally): string {
  const parts = [`${checked} of ${checked + faulty + heldUp} modules checked`];
  if (faulty > 0) parts.push(`${faulty} with errors`);
  if (heldUp > 0) parts.push(`${heldUp} held up by an import`);
  return `${parts.join("; ")}.\n`;
}

/** What `--build-library` checks, or why there is nothing. */
function libraryFolders({ host, libraries }: Setup): readonly string[] | string {
  const here = host.workingFolder;
  function folders(): readonly string[] | string {
    const project = libraries.projectAround(here);
    if (!project) return `--build-library reads no .agda-lib file in or above ${here}.`;
    const present = project.includes.filter((folder) => host.kindOf(folder) === "folder");
    return present.length > 0 ? present : `${project.path} includes no folder that exists.`;
  }
  return orReport(here, folders, ({ code, message }) => `[${code}] ${message}`);
}

/** Returns the exit status. */
export function runBatch(
  setup: Setup,
  request: BatchRequest,
  write: (text: string) => void,
): number {
  const { host, compat } = setup;
  const { json, terminal } = request;
  const library = request.wholeLibrary ? libraryFolders(setup) : [];
  if (typeof library === "string") {
    write(`Error: ${library}\n`);
    return ExitStatus.Errors;
  }
  const operands = [...library, ...request.operands];
  const named = operands.map((operand) => namedPath(host, operand));
  const isFolder = (path: string) => host.kindOf(path) === "folder";
  const paths = [
    ...new Set(
      named.flatMap((path) => (isFolder(path) ? sourcesBelow(host, host.realPath(path)) : path)),
    ),
  ];
  if (paths.length === 0 && named.length > 0) {
    write(`Error: There is no Agda file below ${operands.join(" or ")}.\n`);
    return ExitStatus.BadCommandLine;
  }

  if (setup.run.compile.toRun && (named.length > 1 || named.some(isFolder))) {
    write("Error: --run takes one file. Put the arguments of the program after `--`.\n");
    return ExitStatus.BadCommandLine;
  }

  const progress = terminal.isTerminal && !json ? request.progress : undefined;
  let crashed = false;
  let failed = false;
  function report(report: Report): void {
    crashed ||= report.code === "InternalError";
    failed ||= isError(report);
    if (json) write(`${JSON.stringify(diagnosticOf(report))}\n`);
    else write(reportText(report, host, compat, terminal));
  }
  function profile(file: string, rows: readonly ProfileRow[]): void {
    const line = (row: ProfileRow) => `${JSON.stringify({ file, ...row })}\n`;
    write(json ? rows.map(line).join("") : wordProfile(file, rows));
  }

  if (setup.run.graphFiles.length > 0) {
    writeGraphs(setup, paths).forEach(report);
    return failed ? ExitStatus.Errors : ExitStatus.Checked;
  }
  const { scopeOnly, backends } = setup.run.publish;
  if (request.instead) request.instead(paths, request).forEach(report);
  else if (scopeOnly) scopeCheckFiles(setup, paths).forEach(report);
  else {
    const listener = { progress, report, ...(setup.run.profile && { profile }) };
    const tally = checkFiles(setup, paths, listener, request.threads);
    const kernel = runKernel(setup, tally, json);
    kernel.reports.forEach(report);

    const summary = named.some(isFolder) && !json ? blockersOf(tally) + summaryOf(tally) : "";
    write(summary + kernel.summary);
    failed ||= tally.checked < paths.length;
    if (!failed) compileFiles(setup, tally, request.start).forEach(report);
  }
  if (!failed && backends.length > 0) publishFiles(setup, paths).forEach(report);
  if (crashed) return ExitStatus.Bug;
  return failed ? ExitStatus.Errors : ExitStatus.Checked;
}
