import type { Report } from "../syntax/diagnostic.ts";
import type { Host } from "./host.ts";
import { projectError } from "./reports.ts";

/** Writes the files in turn, and stops at the first that cannot be written. Gives its error, if any. */
export function writeFiles(
  host: Host,
  files: Iterable<readonly [path: string, bytes: Uint8Array]>,
): Report[] {
  for (const [path, bytes] of files) {
    try {
      host.write(path, bytes);
    } catch (error) {
      const why = error instanceof Error ? error.message : String(error);
      return [projectError({ code: "CannotWriteFile", path, why }, path)];
    }
  }
  return [];
}
