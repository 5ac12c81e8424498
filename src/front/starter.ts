// `lacuna --init` and `--add-library`: the only commands that use the network or change the user's settings.
import { join } from "node:path";
import { wordProjectProblem } from "../print/wording/project-problems.ts";
import { Libraries, ProjectError } from "../project/libraries/libraries.ts";
import type { RunOptions } from "../project/options/run-options.ts";
import { resolvePath } from "../project/paths.ts";
import { nodeHost } from "./node/node-host.ts";
import { addLibrary } from "./start/add-library.ts";
import { Changes, StartError } from "./start/changes.ts";
import { initProject } from "./start/init.ts";

export interface StartRequest {
  /** The folder of a new project. */
  readonly init: string | undefined;
  /** The libraries to add: to that project, or else to the working folder's. */
  readonly sources: readonly string[];
}

/** Does all that is asked, or nothing. */
export function start(
  run: RunOptions,
  { init, sources }: StartRequest,
): { output: string; failed: boolean } {
  // No interface file is read, so the build needs no name.
  const host = nodeHost(join(__dirname, "builtin"), "");
  const changes = new Changes(host);
  const folder = host.realPath(resolvePath(host.workingFolder, init ?? "."));
  const libraries = () => new Libraries(host, { ...run, useLibraries: true });
  try {
    if (init !== undefined) initProject(changes, libraries(), folder);
    for (const source of sources) addLibrary(changes, libraries, folder, source);
    return { output: changes.notes.map((note) => `${note}\n`).join(""), failed: false };
  } catch (error) {
    changes.undo();
    if (!(error instanceof StartError || error instanceof ProjectError)) throw error;
    const why = error instanceof ProjectError ? wordProjectProblem(error.problem) : error.message;
    return { output: `Error: ${why}\nNothing was changed.\n`, failed: true };
  }
}
