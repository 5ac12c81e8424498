// The project's view of the machine, on Node's file system.
import { createHash, randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { homedir } from "node:os";
import { sep } from "node:path";
import type { Host } from "../../project/host.ts";
import { baseName, parentOf, resolvePath } from "../../project/paths.ts";

const portable = (path: string): string => path.replaceAll(sep, "/");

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
  const real = orElse(() => portable(fs.realpathSync.native(path)), undefined);
  const parent = parentOf(path);
  return real ?? (parent === path ? path : resolvePath(realPath(parent), baseName(path)));
}

function write(path: string, bytes: Uint8Array): void {
  const target = realPath(path);
  const draft = `${target}.${randomBytes(6).toString("hex")}.tmp`;
  const mode = stat(target)?.mode;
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

export function nodeHost(builtinFolder: string, build: string): Host {
  const { env } = process;
  const workingFolder = portable(process.cwd());
  const home = portable(orElse(homedir, workingFolder));
  const setting = (value: string | undefined) =>
    value ? resolvePath(workingFolder, portable(value)) : undefined;
  const legacy = `${home}/.agda`;
  const configuration = setting(env.XDG_CONFIG_HOME ?? env.APPDATA) ?? `${home}/.config`;
  return {
    workingFolder,
    builtinFolder: realPath(portable(builtinFolder)),
    assetFolder: resolvePath(portable(builtinFolder), "../assets"),
    cacheFolder: `${setting(env.XDG_CACHE_HOME ?? env.LOCALAPPDATA) ?? `${home}/.cache`}/lacuna`,
    agdaFolder: setting(env.AGDA_DIR) ?? (stat(legacy) ? legacy : `${configuration}/agda`),
    build,
    kindOf(path) {
      const found = stat(path);
      return found?.isDirectory() ? "folder" : found?.isFile() ? "file" : undefined;
    },
    stampOf(path) {
      const found = stat(path);
      return found && `${found.ino} ${found.size} ${found.mtimeMs} ${found.ctimeMs}`;
    },
    list: (folder) => orElse(() => fs.readdirSync(folder).sort(), []),
    realPath,
    read: (path) => orElse(() => fs.readFileSync(path), undefined),
    write,
    hash: (data) => createHash("sha256").update(data).digest("hex"),
    environment: (variable) => env[variable],
  };
}
