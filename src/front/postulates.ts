// `lacuna --postulates FILE...`, on the checker's thread.
import { namedPath } from "../project/include-path.ts";
import { orReport } from "../project/loader.ts";
import { ModuleFile, type Setup } from "../project/module-file.ts";
import { postulatesOf, wordReliance, type Reliance } from "../project/postulates.ts";
import { bySeverity, isError, type Report } from "../project/reports.ts";
import { Workspace } from "../project/workspace.ts";
import { diagnosticOf, reportText } from "./batch-output.ts";
import type { BatchRequest } from "./batch.ts";
import { ExitStatus } from "./messages.ts";

interface Listing {
  readonly errors: readonly Report[];
  readonly reliances: readonly Reliance[];
  /** Whether a batch check would accept the file: it has no open hole or meta that counts. */
  readonly finished: boolean;
}

function listingOf(setup: Setup, path: string): Listing {
  const analysis = new Workspace().analyse(setup, new ModuleFile(setup, path));
  const { causes, reports, elaboration, options } = analysis;
  const open = elaboration && elaboration.checked.goals.length + elaboration.checked.metas.length;
  return {
    errors: bySeverity([...causes, ...reports.filter(isError)]),
    reliances: postulatesOf(analysis) ?? [],
    finished: !open || options.language.allowUnsolvedMetas,
  };
}

/** Returns the exit status. */
export function runPostulates(
  setup: Setup,
  { operands, json, terminal }: BatchRequest,
  write: (text: string) => void,
): number {
  const { host, compat } = setup;
  const line = (data: object) => `${JSON.stringify(data)}\n`;
  let status: number = ExitStatus.Checked;
  for (const file of operands.map((operand) => namedPath(host, operand))) {
    const { errors, reliances, finished } = orReport(
      file,
      () => listingOf(setup, file),
      (report) => ({ errors: [report], reliances: [], finished: false }),
    );
    for (const error of errors)
      write(json ? line(diagnosticOf(error)) : reportText(error, host, compat, terminal));
    write(reliances.map((each) => (json ? line({ file, ...each }) : wordReliance(each))).join(""));
    if (errors.length > 0 || !finished) status = ExitStatus.Errors;
  }
  return status;
}
