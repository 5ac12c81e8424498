// What can be told quickly about a file that need not be loaded.
import { importGraphs } from "../project/build/import-graph.ts";
import { Loader, orReport } from "../project/build/loader.ts";
import { World } from "../project/build/world.ts";
import { Sources } from "../project/libraries/sources.ts";
import { Document } from "./document/document.ts";
import type { Session } from "./session.ts";

/**
 * The file on disk with its names resolved, under the flags of the file `loaded`. Null if that
 * would need an import to be checked, or if the file has no place in a project. Changes no state.
 */
export function glanceAt(session: Session, path: string, loaded: string | null): Document | null {
  const current = loaded === null ? null : session.revision(loaded);
  const flags = current?.flags ?? [];
  const sources = new Sources(session.setupWith(path, flags));
  function glance(): Document | null {
    const file = sources.peek(path);
    const { text } = file.source;
    if (current?.file === path && current.text === text) return session.document(path);
    const [graph] = importGraphs(sources, [path]).graphs;
    if (!graph?.nodes.get(path)?.imports.every(({ key }) => key !== null)) return null;
    const analysis = new Loader(sources.setup, graph.includes, new World()).inspect(file, true);
    return new Document({ number: 0, file: path, text, flags, holeIds: [], nextId: 0 }, analysis);
  }
  return orReport(path, glance, () => null);
}
