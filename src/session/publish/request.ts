// The back ends, as an editor or a script asks for them.
import type { Backend } from "../../project/options/run-options.ts";
import { parentOf } from "../../project/paths.ts";
import type { Session } from "../session.ts";
import { openModule, Publisher } from "./publisher.ts";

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
