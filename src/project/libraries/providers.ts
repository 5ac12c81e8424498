// Which library would supply a module that was not found.
import type { ProjectProblem } from "../../print/wording/project-problems.ts";
import { IncludePath } from "./include-path.ts";
import { ProjectError } from "./libraries.ts";
import type { Library } from "./library-files.ts";
import type { Setup } from "./module-file.ts";

/** The first parts of the names of the standard library's modules. */
const STANDARD =
  /^(Algebra|Axiom|Codata|Data|Debug|Effect|Foreign|Function|IO|Induction|Level|Reflection|Relation|Size|System|Tactic|Text)(\.|$)/;

/** A module that every version of the standard library has. */
const LANDMARK = "Data.Nat.Base";

const holds = (includes: IncludePath, module: string) => typeof includes.find(module) === "string";

function registered({ libraries }: Setup): readonly Library[] {
  try {
    return libraries.installed();
  } catch (error) {
    // A fault of the registry is reported to those who use it.
    if (error instanceof ProjectError) return [];
    throw error;
  }
}

/** Adds to a `FileNotFound` what to give to `--add-library`, where that is known. */
export function withProvider(
  setup: Setup,
  includes: IncludePath,
  problem: ProjectProblem,
): ProjectProblem {
  if (problem.code !== "FileNotFound" || !setup.run.useLibraries) return problem;
  const { module } = problem;
  const owner = registered(setup).findLast(
    (library) =>
      library.name !== "" && holds(new IncludePath(setup.host, library.includes), module),
  );
  if (owner) return { ...problem, provider: owner.name };
  if (!STANDARD.test(module) || holds(includes, LANDMARK)) return problem;
  return { ...problem, provider: setup.libraries.sourceOf("standard-library") };
}
