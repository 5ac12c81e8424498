// `lacuna --postulates FILE...`, on the checker's thread.
import { orReport } from "../../project/build/loader.ts";
import { postulatesOf, type Reliance, wordReliance } from "../../project/build/postulates.ts";
import { Workspace } from "../../project/build/workspace.ts";
import { namedPath } from "../../project/libraries/include-path.ts";
import { ModuleFile, type Setup } from "../../project/libraries/module-file.ts";
import { bySeverity, isError } from "../../project/reports.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import { ExitStatus } from "../node/messages.ts";
import { diagnosticOf, reportText } from "./batch-output.ts";
import type { BatchRequest } from "./batch.ts";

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
