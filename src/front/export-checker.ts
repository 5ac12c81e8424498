// The thread of `lacuna --verify-export=FILE`. Its bundle holds the kernel, and no elaborator.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { InvalidExport, verifyExport } from "../interface/export/reader.ts";
import { codeOfFinding, wordFinding, wordSummary } from "../interface/export/wording.ts";

export interface ExportJob {
  readonly path: string;
  readonly json: boolean;
}

export interface ExportResult {
  readonly output: string;
  readonly verified: boolean;
}

/** The whole file may be too long for one string. */
function* linesOf(bytes: Buffer): Generator<string> {
  for (let start = 0; start < bytes.length;) {
    const found = bytes.indexOf("\n", start);
    const end = found < 0 ? bytes.length : found;
    yield bytes.toString("utf8", start, end);
    start = end + 1;
  }
}

function check({ path, json }: ExportJob): ExportResult {
  const file = resolve(path);
  function error(line: number, code: string, message: string): string {
    if (!json) return `${file}:${line}.1: error: [${code}]\n${message}\n\n`;
    const range = { start: { line, column: 1 }, end: { line, column: 1 } };
    return `${JSON.stringify({ severity: "error", code, message, file, range })}\n`;
  }
  let bytes;
  try {
    bytes = readFileSync(file);
  } catch {
    return { output: error(1, "CannotReadFile", `${file} cannot be read.`), verified: false };
  }
  try {
    const { summary, findings, dependants, lineOf } = verifyExport(linesOf(bytes));
    const errors = findings.map((each) =>
      error(lineOf(each.constant), codeOfFinding(each), wordFinding(each, dependants.get(each))),
    );
    const end = json ? `${JSON.stringify(summary)}\n` : wordSummary(summary);
    return { output: errors.join("") + end, verified: findings.length === 0 };
  } catch (fault) {
    if (!(fault instanceof InvalidExport)) throw fault;
    return { output: error(fault.line, "InvalidExport", fault.message), verified: false };
  }
}

parentPort?.postMessage(check(workerData as ExportJob));
