// `lacuna --add-library=SOURCE`: finds or fetches a library, registers it, and has a project use it.
import { indented } from "../../print/wording/phrases.ts";
import type { Host } from "../../project/host.ts";
import type { Libraries } from "../../project/libraries/libraries.ts";
import {
  isLibraryFileName,
  type Library,
  namesIn,
  pathsIn,
  withoutComments,
} from "../../project/libraries/library-files.ts";
import { bestMatches, sameBase } from "../../project/libraries/versions.ts";
import { baseName, pathWithin, resolvePath } from "../../project/paths.ts";
import { type Changes, stop, withLine } from "./changes.ts";
import { cloneOf } from "./git.ts";

/** `scheme://…`, or `host:path` as ssh takes it. One letter before a colon is a drive. */
const REMOTE = /^[^/\\:]{2,}:/;

/** How far below a folder its library file is sought, if it has none of its own. */
const SEARCH_DEPTH = 3;

/** The library files that are nearest below `top`. */
function libraryFilesBelow(host: Host, libraries: Libraries, top: string): string[] {
  let folders = [top];
  for (let depth = 0; depth <= SEARCH_DEPTH; depth++) {
    const files = folders.flatMap((folder) => libraries.filesIn(folder));
    if (files.length > 0) return files;
    folders = folders
      .flatMap((folder) => host.list(folder).map((name) => resolvePath(folder, name)))
      .filter((path) => !baseName(path).startsWith(".") && host.kindOf(path) === "folder");
  }
  return [];
}

function libraryIn(host: Host, libraries: Libraries, folder: string, source: string): Library {
  const files = libraryFilesBelow(host, libraries, folder);
  if (files.length === 0)
    stop(`${source} has no .agda-lib file. Without one, use its sources with -i.`);
  if (files.length > 1) {
    const choices = indented(files.map((file) => pathWithin(folder, file) ?? file));
    stop(
      `${source} has several library files. Give the path of one, in a copy on this machine:${choices}`,
    );
  }
  return libraries.read(host.realPath(files[0]));
}

const isBareRepository = (host: Host, folder: string): boolean =>
  host.kindOf(`${folder}/HEAD`) === "file" && host.kindOf(`${folder}/objects`) === "folder";

/** A path is used where it is. With `#REF`, or as a URL, it is cloned. */
function obtain(changes: Changes, libraries: Libraries, source: string): Library {
  const { host } = changes;
  // A shell leaves the `~` of `--add-library=~/lib` as it is.
  const local = (path: string) =>
    host.realPath(
      resolvePath(
        host.workingFolder,
        path.replace(/^~(?=[/\\]|$)/, () => host.environment("HOME") ?? "~"),
      ),
    );
  const path = local(source);
  const kind = host.kindOf(path);
  if (kind === "file" && isLibraryFileName(baseName(path))) return libraries.read(path);
  if (kind === "file")
    stop(`${source} is not an .agda-lib file. If it is an archive, unpack it first.`);
  if (kind === "folder" && !isBareRepository(host, path))
    return libraryIn(host, libraries, path, source);
  if (bestMatches(source, libraries.installed()).length > 0) return libraries.find(source);
  const [, place, ref] = /^(.*?)(?:#([^#]*))?$/s.exec(source) ?? [];
  const isLocal = host.kindOf(local(place)) === "folder";
  if (!isLocal && !REMOTE.test(place)) {
    stop(`${source} is not a path that exists, a git URL, or the name of a registered library.`);
  }
  const clone = cloneOf(changes, isLocal ? local(place) : place, ref || undefined);
  return libraryIn(host, libraries, clone, source);
}

function register(changes: Changes, libraries: Libraries, library: Library): void {
  const { name, path } = library;
  const registry = libraries.registryPath();
  const [known] = bestMatches(name, libraries.installed()).filter((each) => each.name === name);
  if (known?.path === path) return;
  if (known) {
    stop(
      `Another library is registered as ${name}: ${known.path}\n` +
        `To use that one, run \`lacuna --add-library=${name}\`. To replace it, first remove its line from ${registry}`,
    );
  }
  if (pathsIn(path, () => undefined).join("\n") !== path) {
    stop(
      `${path} cannot be listed in ${registry}, where \`$\` and \`-- \` have a meaning. Move it.`,
    );
  }
  changes.edit(registry, (text) => withLine(text, path));
  changes.notes.push(`Registered ${name} in ${registry}`);
}

/** Changes what stands before the comment, on each line for which `isChosen` holds. Lines count from 1. */
function editLines(
  text: string,
  isChosen: (line: number) => boolean,
  change: (code: string) => string,
): string {
  return text
    .split(/(?<=\n|\r(?!\n))/)
    .map((line, index) => {
      const code = withoutComments(line).trimEnd();
      return isChosen(index + 1) ? change(code) + line.slice(code.length) : line;
    })
    .join("");
}

const renaming = (old: string, name: string) => (code: string) =>
  code.replace(/[^\s,:]+/g, (word) => (word === old ? name : word));

/** `old` is another version of the library, if the project names one. */
function withDependency(
  text: string,
  { fields }: Library,
  name: string,
  old: string | undefined,
): string {
  const at = fields.findIndex(({ label }) => label === "depend");
  if (at < 0) return withLine(text, `depend: ${name}`);
  const [first, next] = [at, at + 1].map((i) => fields[i]?.range.start.line ?? Infinity);
  return old === undefined
    ? editLines(
        text,
        (line) => line === first,
        (code) => `${code} ${name}`,
      )
    : editLines(text, (line) => first <= line && line < next, renaming(old, name));
}

/** Outside a project, the library becomes one of the defaults, which all such files use. */
function use(
  changes: Changes,
  libraries: Libraries,
  project: Library | null,
  { name, path }: Library,
): void {
  const file = project?.path ?? libraries.configuration("defaults");
  changes.edit(file, (text) => {
    const old = (project?.dependencies ?? namesIn(text)).find((each) => sameBase(each, name));
    if (old !== undefined && bestMatches(old, libraries.installed())[0]?.path === path) {
      changes.notes.push(`${file} has ${old} already`);
      return text;
    }
    const note =
      old === undefined
        ? `Added ${name} to ${file}`
        : `Put ${name} in the place of ${old} in ${file}`;
    changes.notes.push(project ? note : `${note}, as there is no project here`);
    if (project) return withDependency(text, project, name, old);
    return old === undefined
      ? withLine(text, name)
      : editLines(text, () => true, renaming(old, name));
  });
}

/** `libraries` reads the library files afresh. `folder` is where the project is sought. */
export function addLibrary(
  changes: Changes,
  libraries: () => Libraries,
  folder: string,
  source: string,
): void {
  const before = libraries();
  const project = before.projectAround(folder);
  const library = obtain(changes, before, source);
  if (library.name === "") stop(`${library.path} has no \`name:\`, so nothing can depend on it.`);
  register(changes, before, library);
  const after = libraries();
  if (project?.name !== library.name) use(changes, after, project, library);
  for (const name of library.dependencies) {
    if (bestMatches(name, after.installed()).length > 0) continue;
    changes.notes.push(
      `It needs ${name}, which is not registered. Run\n  lacuna --add-library=${after.sourceOf(name)}`,
    );
  }
}
