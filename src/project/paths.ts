// Arithmetic on paths. Inside Lacuna a path is absolute and has forward slashes, on any system.
import { extensionOf, SOURCE_EXTENSIONS } from "../syntax/literate.ts";

/** A drive, `C:`, or a network share, `//server/share`. */
const VOLUME = /^(?:[A-Za-z]:|\/\/[^/]+\/[^/]+)/;

/** With forward slashes and a capital drive letter, and without the prefix of a long path. */
export function fromWindows(path: string): string {
  return path
    .replaceAll("\\", "/")
    .replace(/^\/\/\?\/UNC\//i, "//")
    .replace(/^(?:\/\/\?\/|\/)?([a-z]):/i, (_, drive: string) => `${drive.toUpperCase()}:`);
}

/**
 * `path` as seen from the absolute folder `base`, without `.` or `..`. If `base` is on a drive or a
 * share, `path` is read as Windows reads it. Elsewhere `\` and `C:` are parts of a name.
 */
export function resolvePath(base: string, path: string): string {
  const home = VOLUME.exec(base)?.[0] ?? "";
  const given = home ? fromWindows(path) : path;
  const named = (home && VOLUME.exec(given)?.[0]) ?? "";
  const volume = named || home;
  const rest = given.slice(named.length);
  const isAbsolute = rest.startsWith("/") || volume !== home || named.startsWith("/");
  const parts: string[] = [];
  for (const part of (isAbsolute ? rest : `${base.slice(home.length)}/${rest}`).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `${volume}/${parts.join("/")}`;
}

/** The folder that holds `path`. A root is its own parent. */
export const parentOf = (path: string): string => resolvePath(path, "..");

export const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** The rest of `path` if it lies below `folder`. */
export function pathWithin(folder: string, path: string): string | undefined {
  const prefix = folder.endsWith("/") ? folder : `${folder}/`;
  return path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
}

export const EXTENSIONS: readonly string[] = [...SOURCE_EXTENSIONS.keys()];

/** The path without its Agda extension; undefined if it has none. */
export function stemOf(path: string): string | undefined {
  const extension = extensionOf(path);
  return extension && path.slice(0, -extension.length);
}

/** Whether two names are the same text, though one may be decomposed, as macOS stores names. */
export const sameName = (one: string, other: string): boolean =>
  one === other || one.normalize() === other.normalize();

/** The folder from which `module` leads to the file `path`, if the two agree at all. */
export function rootOf(path: string, module: string): string | undefined {
  let folder = stemOf(path) ?? path;
  for (const part of module.split(".").reverse()) {
    if (!sameName(baseName(folder), part)) return undefined;
    folder = parentOf(folder);
  }
  return folder;
}
