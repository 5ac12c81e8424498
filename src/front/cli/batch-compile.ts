// The part of a batch run that `--js` and `--run` ask for.
import { Compilation, type Executable } from "../../compile/output.ts";
import type { Tally } from "../../project/build/batch.ts";
import type { Setup } from "../../project/libraries/module-file.ts";
import type { Report } from "../../syntax/diagnostic.ts";

/** For files that have just been checked. Returns what kept them from being compiled, if anything. */
export function compileFiles(
  setup: Setup,
  { modules }: Tally,
  start?: (executable: Executable) => void,
): readonly Report[] {
  const { toWrite, toRun } = setup.run.compile;
  if (!toWrite && !toRun) return [];
  const compilation = new Compilation(setup, setup.host.workingFolder);
  for (const [world, roots] of modules) compilation.add(world, roots);
  compilation.finish();
  if (toRun && compilation.reports.length === 0) start?.(compilation.executable);
  return compilation.reports;
}
