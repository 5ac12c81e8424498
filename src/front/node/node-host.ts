// The project's view of the machine, on Node's file system.
import { createHash, randomBytes } from "node:crypto";
import type { Host } from "../../project/host.ts";
import { baseName, parentOf, resolvePath } from "../../project/paths.ts";
import { syntaxErrorIn } from "./check-syntax.ts";
import { homeFolder, ownFolders, portable } from "./user-folders.ts";
import * as fs from "node:fs";
import nodePath from "node:path";

const MOST_LINKS = 40;

function orElse<T>(attempt: () => T, fallback: T): T {
  try {
    return attempt();
  } catch {
    return fallback;
  }
}

const stat = (path: string) =>
  orElse(() => fs.statSync(path, { throwIfNoEntry: false }), undefined);

function realPath(path: string): string {
  const real = orElse(() => portable(nodePath, fs.realpathSync.native(path)), undefined);
  const parent = parentOf(path);
  return real ?? (parent === path ? path : resolvePath(realPath(parent), baseName(path)));
}

/** Where `path` leads, even through links to a file that does not exist yet. */
function destination(path: string, hops = 0): string {
  if (hops > MOST_LINKS) throw new Error("too many symbolic links");
  const real = realPath(path);
  const link = orElse(() => fs.readlinkSync(real), undefined);
  return link === undefined ? real : destination(resolvePath(parentOf(real), link), hops + 1);
}

/** As `Host.write`. */
export function writeWhole(path: string, bytes: Uint8Array): void {
  const present = stat(path);
  // A rename would put a regular file in the place of a pipe or a device.
  if (present && !present.isFile()) return fs.writeFileSync(path, bytes);
  const target = destination(path);
  const draft = `${target}.${randomBytes(6).toString("hex")}.tmp`;
  const mode = present?.mode;
  // Renaming would replace even a file that is marked read-only.
  if (mode !== undefined) fs.accessSync(target, fs.constants.W_OK);
  fs.mkdirSync(parentOf(target), { recursive: true });
  try {
    fs.writeFileSync(draft, bytes, { flag: "wx" });
    if (mode !== undefined) fs.chmodSync(draft, mode);
    fs.renameSync(draft, target);
  } catch (error) {
    orElse(() => fs.rmSync(draft, { force: true }), undefined);
    throw error;
  }
}

const stampFrom = ({ ino, size, mtimeMs, ctimeMs }: fs.Stats): string =>
  `${ino} ${size} ${mtimeMs} ${ctimeMs}`;

/** More than the coarsest tick of a file system's clock, within which two changes get one time. */
const SETTLED_MILLISECONDS = 2500;

/** Reads a folder again unless its stamp proves that nothing in it has come or gone. */
function lister(): Host["list"] {
  const known = new Map<string, { readonly stamp: string; readonly names: readonly string[] }>();
  return (folder) => {
    const now = Date.now();
    const found = stat(folder);
    if (!found?.isDirectory()) return [];
    const stamp = stampFrom(found);
    const earlier = known.get(folder);
    if (earlier?.stamp === stamp) return earlier.names;
    const names = orElse(() => fs.readdirSync(folder).sort(), undefined);
    const isSettled = Math.max(found.mtimeMs, found.ctimeMs) < now - SETTLED_MILLISECONDS;
    // Windows need not touch a folder when its contents change.
    if (names && isSettled && process.platform !== "win32") known.set(folder, { stamp, names });
    return names ?? [];
  };
}

export function nodeHost(builtinFolder: string, build: string): Host {
  const { env } = process;
  const builtins = portable(nodePath, builtinFolder);
  return {
    ...ownFolders(),
    builtinFolder: realPath(builtins),
    assetFolder: resolvePath(builtins, "../assets"),
    build,
    kindOf(path) {
      const found = stat(path);
      return found?.isDirectory() ? "folder" : found?.isFile() ? "file" : undefined;
    },
    stampOf(path) {
      const found = stat(path);
      return found && stampFrom(found);
    },
    list: lister(),
    realPath,
    read: (path) => orElse(() => fs.readFileSync(path), undefined),
    write: writeWhole,
    syntaxErrorIn,
    hash: (data) => createHash("sha256").update(data).digest("hex"),
    // Windows sets no HOME, which `~` stands for.
    environment: (variable) => env[variable] ?? (variable === "HOME" ? homeFolder() : undefined),
  };
}
