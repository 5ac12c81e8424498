// What `--verify` and `--export` do once the named files have been checked.
import { counted, wordSummary } from "../../interface/export/wording.ts";
import { exportLines } from "../../interface/export/writer.ts";
import { concatenate } from "../../interface/interface-file.ts";
import type { Tally } from "../../project/build/batch.ts";
import { Selection } from "../../project/build/verifier.ts";
import type { Setup } from "../../project/libraries/module-file.ts";
import { resolvePath } from "../../project/paths.ts";
import { writeFiles } from "../../project/write-files.ts";
import type { Report } from "../../syntax/diagnostic.ts";

function writeExport({ host }: Setup, selection: Selection, name: string): Report[] {
  const path = resolvePath(host.workingFolder, name);
  const encoder = new TextEncoder();
  const bytes = concatenate(
    Array.from(exportLines(selection.roots), (line) => encoder.encode(line)),
  );
  return writeFiles(host, [[path, bytes]]);
}

/** Gives the errors, and the text that ends the run. An export is of all the files or of none. */
export function runKernel(
  setup: Setup,
  tally: Tally,
  json: boolean,
): { reports: Report[]; summary: string } {
  const { verify, exportFile } = setup.run;
  const selection = new Selection(setup);
  if (verify === "all" || exportFile !== undefined) {
    for (const [world, modules] of tally.modules) selection.addModules(world, modules);
  }
  const complete = tally.faulty + tally.heldUp === 0;
  const reports =
    exportFile !== undefined && complete ? writeExport(setup, selection, exportFile) : [];
  if (verify !== "all") {
    if (tally.unverified === 0 || json) return { reports, summary: "" };
    const count = counted(tally.unverified, "definition");
    return { reports, summary: `The kernel cannot check ${count}; --verify says why.\n` };
  }
  if (tally.checked === 0) return { reports, summary: "" };
  const { summary, reports: findings } = selection.verify();
  return {
    reports: [...reports, ...findings],
    summary: json ? `${JSON.stringify(summary)}\n` : wordSummary(summary),
  };
}
