// `lacuna --dependency-graph=FILE FILE-OR-FOLDER...`, on the checker's thread.
import { asGraphviz, asMakeRules } from "../../project/build/dependency-graph.ts";
import { importGraphs } from "../../project/build/import-graph.ts";
import type { Setup } from "../../project/libraries/module-file.ts";
import { Sources } from "../../project/libraries/sources.ts";
import { resolvePath } from "../../project/paths.ts";
import { projectError } from "../../project/reports.ts";
import type { Report } from "../../syntax/diagnostic.ts";

const FOR_MAKE = /(\.(mk|mak|d)|\/(GNU)?[Mm]akefile)$/;

/** Writes nothing if an import is missing or cyclic. Gives the errors. */
export function writeGraphs(setup: Setup, paths: readonly string[]): Report[] {
  const { host, run } = setup;
  const { graphs, faults } = importGraphs(new Sources(setup), paths);
  if (faults.length > 0) return faults;
  const nodes = graphs.flatMap((graph) => [...graph.nodes.values()]);
  return run.graphFiles.flatMap((given) => {
    const path = resolvePath(host.workingFolder, given);
    try {
      const text = FOR_MAKE.test(path) ? asMakeRules(nodes, host.workingFolder) : asGraphviz(nodes);
      host.write(path, new TextEncoder().encode(text));
      return [];
    } catch (error) {
      const why = error instanceof Error ? error.message : String(error);
      return [projectError({ code: "CannotWriteFile", path, why }, path)];
    }
  });
}
