// Where the user's settings and caches are, on each system.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { fromWindows, resolvePath } from "../../project/paths.ts";
import nodePath, { type PlatformPath } from "node:path";

export interface Account {
  /** `path.posix` or `path.win32`. */
  readonly path: PlatformPath;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly home: string;
  readonly workingFolder: string;
  readonly exists: (path: string) => boolean;
}

/** A path of the system's in Lacuna's form. */
export const portable = (path: PlatformPath, native: string): string =>
  path.sep === "\\" ? fromWindows(native) : native;

export function userFolders({ path, env, home, workingFolder, exists }: Account) {
  const here = resolvePath(portable(path, workingFolder), ".");
  // The XDG specification has an empty or relative value ignored.
  const setting = (name: string) => {
    const value = env[name];
    return value && path.isAbsolute(value) ? value : undefined;
  };
  const isWindows = path.sep === "\\";
  const settings = isWindows
    ? (setting("APPDATA") ?? `${home}/AppData/Roaming`)
    : `${home}/.config`;
  const caches = isWindows
    ? (setting("LOCALAPPDATA") ?? `${home}/AppData/Local`)
    : `${home}/.cache`;
  const legacy = resolvePath(here, isWindows ? `${settings}/agda` : `${home}/.agda`);
  const usual = exists(legacy) ? legacy : `${setting("XDG_CONFIG_HOME") ?? settings}/agda`;
  return {
    workingFolder: here,
    agdaFolder: resolvePath(here, env.AGDA_DIR || usual),
    cacheFolder: resolvePath(here, `${setting("XDG_CACHE_HOME") ?? caches}/lacuna`),
  };
}

/** An account need not have one. */
export function homeFolder(): string {
  try {
    return homedir();
  } catch {
    return process.cwd();
  }
}

/** Those of this process. */
export const ownFolders = () =>
  userFolders({
    path: nodePath,
    env: process.env,
    home: homeFolder(),
    workingFolder: process.cwd(),
    exists: existsSync,
  });
