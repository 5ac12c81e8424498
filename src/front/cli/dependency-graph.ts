// `lacuna --dependency-graph=FILE FILE-OR-FOLDER...`, on the checker's thread.
import { asGraphviz, asMakeRules, restricted } from "../../project/build/dependency-graph.ts";
import { importGraphs, type ModuleNode } from "../../project/build/import-graph.ts";
import type { Setup } from "../../project/libraries/module-file.ts";
import { Sources } from "../../project/libraries/sources.ts";
import { bestMatches } from "../../project/libraries/versions.ts";
import { parentOf, resolvePath } from "../../project/paths.ts";
import { projectError } from "../../project/reports.ts";
import type { Report } from "../../syntax/diagnostic.ts";

const FOR_MAKE = /(\.(mk|mak|d)|\/(GNU)?[Mm]akefile)$/;

/** Writes nothing if an import is missing or cyclic. Gives the errors. */
export function writeGraphs(setup: Setup, paths: readonly string[]): Report[] {
  const { host, run } = setup;
  function isIncluded({ file }: ModuleNode): boolean {
    const library = !file.isBuiltin && setup.libraries.projectAround(parentOf(file.path));
    return !!library && run.graphLibraries.some((name) => bestMatches(name, [library]).length > 0);
  }
  const { graphs, faults } = importGraphs(new Sources(setup), paths);
  if (faults.length > 0) return faults;
  const all = graphs.flatMap((graph) => [...graph.nodes.values()]);
  const nodes = run.graphLibraries.length > 0 ? restricted(all, isIncluded) : all;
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
