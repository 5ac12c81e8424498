// `System.FilePath.Posix`, whose functions are those of Haskell's `filepath`. Paths and extensions are strings.
import { type Data, itemsOf, listOf, maybeOf, pairOf } from "../runtime.ts";
import { type Bindings, effect } from "./actions.ts";

type Split = readonly [string, string];

const splitAt = (path: string, at: number): Split => [path.slice(0, at), path.slice(at)];
const nameStart = (path: string) => path.lastIndexOf("/") + 1;
const fromDot = (path: string, dot: number): Split =>
  splitAt(path, dot < nameStart(path) ? path.length : dot);

const splitExtension = (path: string) => fromDot(path, path.lastIndexOf("."));
const splitExtensions = (path: string) => fromDot(path, path.indexOf(".", nameStart(path)));
const splitDrive = (path: string) => splitAt(path, path.search(/[^/]|$/));
const takeFileName = (path: string) => path.slice(nameStart(path));
const dropFileName = (path: string) => path.slice(0, nameStart(path)) || "./";
const dotted = (extension: string) =>
  extension === "" || extension.startsWith(".") ? extension : `.${extension}`;
const isAbsolute = (path: string) => path.startsWith("/");
const splitPath = (path: string): string[] => path.match(/^\/+|[^/]+\/*/g) ?? [];
const withSlash = (path: string) => (path.endsWith("/") ? path : `${path}/`);
const withoutSlash = (path: string) => (/^\/*$/.test(path) ? path : path.replace(/\/+$/, ""));
const joined = (folder: string, path: string) =>
  folder === "" || path === "" ? folder + path : withSlash(folder) + path;
const combine = (folder: string, path: string) => (isAbsolute(path) ? path : joined(folder, path));
const replaceFileName = (path: string, name: string) =>
  combine(path.slice(0, nameStart(path)), name);
const segmentsOf = (path: string) =>
  path.split("/").filter((segment) => segment !== "" && segment !== ".");

export const splitSearchPath = (paths: string): string[] =>
  paths.split(":").map((path) => path || ".");

function normalise(path: string): string {
  const inner = segmentsOf(path).join("/");
  const plain = isAbsolute(path) ? `/${inner}` : inner || ".";
  return /\/\.?$/.test(path) ? withSlash(plain) : plain;
}

/** Never with `..`, which a symbolic link could make wrong. */
export function makeRelative(root: string, path: string): string {
  const [outer, inner] = [root, path].map(segmentsOf);
  const isInside =
    isAbsolute(root) === isAbsolute(path) && outer.every((segment, i) => segment === inner[i]);
  return isInside ? inner.slice(outer.length).join("/") || "." : path;
}

const itself = (text: string) => text;

export const NATURES: Bindings = { relative: null, absolute: null, unknown: null };

export const FILE_PATHS: Bindings = {
  mkFilePath: itself,
  getFilePath: itself,
  mkExtension: itself,
  getExtension: itself,
  pathSeparator: "/",
  pathSeparators: listOf(["/"]),
  isPathSeparator: (char: string) => char === "/",
  searchPathSeparator: ":",
  isSearchPathSeparator: (char: string) => char === ":",
  extSeparator: ".",
  isExtSeparator: (char: string) => char === ".",
  splitSearchPath: (paths: string) => listOf(splitSearchPath(paths)),
  getSearchPath: effect(() => listOf(splitSearchPath(process.env.PATH ?? ""))),

  splitExtension: (path: string) => pairOf(splitExtension(path)),
  takeExtension: (path: string) => splitExtension(path)[1],
  dropExtension: (path: string) => splitExtension(path)[0],
  replaceExtension: (path: string, extension: string) =>
    splitExtension(path)[0] + dotted(extension),
  addExtension: (path: string, extension: string) => path + dotted(extension),
  hasExtension: (path: string) => takeFileName(path).includes("."),
  splitExtensions: (path: string) => pairOf(splitExtensions(path)),
  takeExtensions: (path: string) => splitExtensions(path)[1],
  dropExtensions: (path: string) => splitExtensions(path)[0],
  replaceExtensions: (path: string, extension: string) =>
    splitExtensions(path)[0] + dotted(extension),
  isExtensionOf: (extension: string, path: string) =>
    splitExtensions(path)[1].endsWith(dotted(extension) || "."),
  stripExtension: (extension: string, path: string) =>
    maybeOf(
      path.endsWith(dotted(extension))
        ? path.slice(0, path.length - dotted(extension).length)
        : null,
    ),

  splitFileName: (path: string) => pairOf([dropFileName(path), takeFileName(path)]),
  takeFileName,
  dropFileName,
  replaceFileName,
  takeBaseName: (path: string) => splitExtension(takeFileName(path))[0],
  replaceBaseName: (path: string, name: string) =>
    joined(path.slice(0, nameStart(path)), name + splitExtension(path)[1]),
  takeDirectory: (path: string) => withoutSlash(dropFileName(path)),
  replaceDirectory: (path: string, folder: string) => joined(folder, takeFileName(path)),
  combine,
  splitPath: (path: string) => listOf(splitPath(path)),
  joinPath: (parts: Data) => itemsOf<string>(parts).reduce(combine, ""),
  splitDirectories: (path: string) => listOf(splitPath(path).map(withoutSlash)),

  splitDrive: (path: string) => pairOf(splitDrive(path)),
  joinDrive: joined,
  takeDrive: (path: string) => splitDrive(path)[0],
  dropDrive: (path: string) => splitDrive(path)[1],
  hasDrive: isAbsolute,
  isDrive: (path: string) => /^\/+$/.test(path),
  hasTrailingPathSeparator: (path: string) => path.endsWith("/"),
  addTrailingPathSeparator: withSlash,
  dropTrailingPathSeparator: withoutSlash,

  normalise,
  equalFilePath: (one: string, other: string) =>
    withoutSlash(normalise(one)) === withoutSlash(normalise(other)),
  makeRelative,
  checkFilePath: (path: string): Data => ({ tag: Number(isAbsolute(path)), _0: path }),
  isRelative: (path: string) => !isAbsolute(path),
  isAbsolute,
  isValid: (path: string) => path !== "" && !path.includes("\0"),
  makeValid: (path: string) => path.replaceAll("\0", "_") || "_",
};
