// The back ends, as an editor or a script asks for them.
import { Compilation } from "../../compile/output.ts";
import { Loader } from "../../project/build/loader.ts";
import { World } from "../../project/build/world.ts";
import type { Backend } from "../../project/options/run-options.ts";
import { parentOf } from "../../project/paths.ts";
import { isError } from "../../project/reports.ts";
import { Refusal } from "../document/refusal.ts";
import type { Session } from "../session.ts";
import { includesOf, openModule, Publisher } from "./publisher.ts";

interface Manuscript {
  readonly file: string;
  /** By default, what is on disk. */
  readonly text?: string;
  readonly flags: readonly string[];
}

/**
 * Returns the files written, the module's own first. A server's working folder means nothing to
 * its user, so relative folders start at the root of the project, or of the module's name.
 */
export function publish(session: Session, backend: Backend, manuscript: Manuscript): string[] {
  const { file: path, text, flags } = manuscript;
  const setup = session.setupWith(path, flags);
  const file = openModule(setup, path, text);
  const project = setup.libraries.projectAround(parentOf(path));
  const base = project ? parentOf(project.path) : file.root;
  const publisher = new Publisher(setup, base);
  const own = publisher.add(backend, file);
  return publisher.write().sort((one, other) => Number(other === own) - Number(one === own));
}

/**
 * Compiles to JavaScript, and runs nothing. Gives the module's own file, and those that were out of
 * date and are now written. A relative `--compile-dir` starts where `publish`'s folders do.
 */
export function compile(
  session: Session,
  { file: path, text, flags }: Manuscript,
): { file: string; written: string[] } {
  const setup = session.setupWith(path, ["--js", ...flags]);
  const file = openModule(setup, path, text);
  const world = new World();
  const { loaded, causes, reports } = new Loader(setup, includesOf(setup, file), world).load(file);
  if (!loaded) throw new Refusal([...causes, ...reports.filter(isError)]);
  const compilation = new Compilation(setup, null, (other) =>
    other === path ? file : openModule(setup, other),
  );
  compilation.add(world, [loaded]);
  const written = compilation.finish();
  if (compilation.reports.length > 0) throw new Refusal(compilation.reports);
  return { file: compilation.entries[0], written };
}
