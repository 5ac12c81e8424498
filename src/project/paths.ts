// Arithmetic on paths with forward slashes. An absolute path starts with `/` or a drive letter.
import { SOURCE_EXTENSIONS } from "../syntax/literate.ts";

const ROOT = /^(?:[A-Za-z]:)?\//;

/** `path` as seen from the absolute folder `base`, without `.` or `..`. */
export function resolvePath(base: string, path: string): string {
  const whole = ROOT.test(path) ? path : `${base}/${path}`;
  const root = ROOT.exec(whole)?.[0] ?? "";
  const parts: string[] = [];
  for (const part of whole.slice(root.length).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return root + parts.join("/");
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
  const extension = EXTENSIONS.find((each) => path.endsWith(each));
  return extension && path.slice(0, -extension.length);
}
