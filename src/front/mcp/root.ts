// The folder that the paths of MCP tools must stay in.
import { lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { extensionOf } from "../../syntax/literate.ts";

export const isSource = (path: string): boolean => extensionOf(path) !== undefined;

/** Where `path` leads, though its last parts may not exist. Null for a link that leads nowhere. */
function destination(path: string): string | null {
  try {
    return realpathSync.native(path);
  } catch {
    if (lstatSync(path, { throwIfNoEntry: false })) return null;
    const folder = destination(dirname(path));
    return folder && join(folder, basename(path));
  }
}

export class Root {
  private constructor(readonly folder: string) {}

  static at(path: string): Root | null {
    const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
    return isFolder ? new Root(realpathSync.native(path)) : null;
  }

  private holds(path: string): boolean {
    const real = destination(path);
    if (real === null) return false;
    const way = relative(this.folder, real);
    return way.split(sep)[0] !== ".." && !isAbsolute(way);
  }

  /** The absolute form of a path from the root. Throws if it leads outside. */
  resolve(path: string): string {
    const absolute = resolve(this.folder, path);
    if (this.holds(absolute)) return absolute;
    throw new Error(`The path ${path} does not stay inside the root, ${this.folder}.`);
  }

  /** The short form of a path, for showing it. */
  show(path: string): string {
    return path.startsWith(this.folder + sep) ? path.slice(this.folder.length + 1) : path;
  }

  /** The Agda files below a folder, in order, without hidden folders and links to folders. */
  sourcesIn(folder: string): string[] {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries
      .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
      .sort((one, other) => (one.name < other.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return this.sourcesIn(path);
        return isSource(path) && this.holds(path) && statSync(path).isFile() ? [path] : [];
      });
  }
}
