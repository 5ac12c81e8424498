// `System.Directory`, whose functions are those of Haskell's `directory`.
import * as fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, delimiter, dirname, isAbsolute, join, resolve } from "node:path";
import { type Curried, type Data, fail, itemsOf, listOf, maybeOf } from "../runtime.ts";
import {
  type Action,
  bind,
  type Bindings,
  bracket,
  command,
  effect,
  pure,
  query,
} from "./actions.ts";
import { makeRelative, splitSearchPath } from "./paths.ts";

/** Undefined if the path leads nowhere, for whatever reason. */
const statOf = (path: string) => (fs.existsSync(path) ? fs.statSync(path) : undefined);
const isFile = (path: string) => statOf(path)?.isDirectory() === false;
const isFolder = (path: string) => statOf(path)?.isDirectory() === true;
const requireFolder = (path: string) =>
  fs.lstatSync(path).isDirectory() ? path : fail(`${path} is not a directory.`);

/** As much of the path as exists has its links resolved. */
function canonical(path: string): string {
  if (fs.existsSync(path)) return fs.realpathSync(path);
  return dirname(path) === path ? path : join(canonical(dirname(path)), basename(path));
}

const filesIn = (folders: readonly string[], name: string) =>
  (isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name))).filter(isFile);

const executablesIn = (folders: readonly string[], name: string) =>
  filesIn(folders, name).filter((path) => fs.statSync(path).mode & 0o111);

const onSearchPath = (name: string) =>
  executablesIn((process.env.PATH ?? "").split(delimiter), name);

/** The first `most` of the files that the action `test` accepts. */
function filesPassing(
  test: Curried,
  folders: Data,
  name: string,
  most: number,
  finish: (found: string[]) => Data,
): Action {
  const from = ([path, ...rest]: readonly string[], found: string[]): Action =>
    path === undefined || found.length === most
      ? pure(finish(found))
      : bind(test(path) as Action, (passes) => from(rest, passes ? [...found, path] : found));
  return bind(
    effect(() => filesIn(itemsOf(folders), name)),
    (paths) => from(paths as string[], []),
  );
}

/** In the order of the constructors of `XdgDirectory` and of `XdgDirectoryList`. */
const XDG_HOMES = [
  ["DATA", ".local/share"],
  ["CONFIG", ".config"],
  ["CACHE", ".cache"],
  ["STATE", ".local/state"],
];
const XDG_LISTS = [
  ["DATA", "/usr/local/share/:/usr/share/"],
  ["CONFIG", "/etc/xdg"],
];

export const DIRECTORY: Bindings = {
  createDirectory: command((path: string) => fs.mkdirSync(path)),
  createDirectoryIfMissing: command(
    (recursive: boolean, path: string) => isFolder(path) || fs.mkdirSync(path, { recursive }),
  ),
  removeDirectory: command((path: string) => fs.rmdirSync(path)),
  removeDirectoryRecursive: command((path: string) =>
    fs.rmSync(requireFolder(path), { recursive: true }),
  ),
  removePathForcibly: command((path: string) => fs.rmSync(path, { recursive: true, force: true })),
  renameDirectory: command((from: string, to: string) => fs.renameSync(requireFolder(from), to)),
  listDirectory: query((path: string) => listOf(fs.readdirSync(path))),
  getDirectoryContents: query((path: string) => listOf([".", "..", ...fs.readdirSync(path)])),

  getCurrentDirectory: effect(() => process.cwd()),
  setCurrentDirectory: command((path: string) => process.chdir(path)),
  withCurrentDirectory: (path: string, action: Action) =>
    bracket(() => {
      const before = process.cwd();
      process.chdir(path);
      return () => process.chdir(before);
    }, action),

  getHomeDirectory: effect(homedir),
  getUserDocumentsDirectory: effect(homedir),
  getTemporaryDirectory: effect(tmpdir),
  getAppUserDataDirectory: query((name: string) => join(homedir(), `.${name}`)),
  getXdgDirectory: query(({ tag = 0 }: Data, path: string) => {
    const [kind, usual] = XDG_HOMES[tag];
    const chosen = process.env[`XDG_${kind}_HOME`] ?? "";
    return join(isAbsolute(chosen) ? chosen : join(homedir(), usual), path);
  }),
  getXdgDirectoryList: query(({ tag = 0 }: Data) => {
    const [kind, usual] = XDG_LISTS[tag];
    return listOf(splitSearchPath(process.env[`XDG_${kind}_DIRS`] || usual));
  }),

  removeFile: command(fs.unlinkSync),
  renameFile: command((from: string, to: string) =>
    isFolder(from) ? fail(`${from} is a directory.`) : fs.renameSync(from, to),
  ),
  renamePath: command(fs.renameSync),
  copyFile: command((from: string, to: string) => fs.copyFileSync(from, to)),
  copyFileWithMetadata: command((from: string, to: string) =>
    fs.cpSync(from, to, { preserveTimestamps: true, dereference: true }),
  ),
  getFileSize: query((path: string) => BigInt(fs.statSync(path).size)),
  canonicalizePath: query((path: string) => canonical(path === "" ? "." : path)),
  makeAbsolute: query((path: string) => resolve(path)),
  makeRelativeToCurrentDirectory: query((path: string) => makeRelative(process.cwd(), path)),

  doesPathExist: query(fs.existsSync),
  doesFileExist: query(isFile),
  doesDirectoryExist: query(isFolder),
  findExecutable: query((name: string) => maybeOf(onSearchPath(name)[0])),
  findExecutables: query((name: string) => listOf(onSearchPath(name))),
  findExecutablesInDirectories: query((folders: Data, name: string) =>
    listOf(executablesIn(itemsOf(folders), name)),
  ),
  findFile: query((folders: Data, name: string) => maybeOf(filesIn(itemsOf(folders), name)[0])),
  findFiles: query((folders: Data, name: string) => listOf(filesIn(itemsOf(folders), name))),
  findFileWith: (test: Curried, folders: Data, name: string) =>
    filesPassing(test, folders, name, 1, ([first]) => maybeOf(first)),
  findFilesWith: (test: Curried, folders: Data, name: string) =>
    filesPassing(test, folders, name, Infinity, listOf),
  exeExtension: process.platform === "win32" ? ".exe" : "",

  createFileLink: command((target: string, path: string) => fs.symlinkSync(target, path, "file")),
  createDirectoryLink: command((target: string, path: string) =>
    fs.symlinkSync(target, path, "dir"),
  ),
  removeDirectoryLink: command(fs.unlinkSync),
  pathIsSymbolicLink: query((path: string) => fs.lstatSync(path).isSymbolicLink()),
  getSymbolicLinkTarget: query((path: string) => fs.readlinkSync(path)),
};
