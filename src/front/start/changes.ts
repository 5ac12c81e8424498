// Changes to the user's files, which can be taken back if a later step fails.
import { mkdirSync, rmSync } from "node:fs";
import { decodeText, encodeText } from "../../project/encoding.ts";
import type { Host } from "../../project/host.ts";
import { parentOf } from "../../project/paths.ts";

/** Its message is for the user. */
export class StartError extends Error {}

export function stop(why: string): never {
  throw new StartError(why);
}

/** `text` with one more line, which ends as the others do. */
export function withLine(text: string, line: string): string {
  const end = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  return `${text}${/(^|[\r\n])$/.test(text) ? "" : end}${line}${end}`;
}

export class Changes {
  /** What has been done, in words. */
  readonly notes: string[] = [];
  private readonly undoers: (() => void)[] = [];

  constructor(readonly host: Host) {}

  /** Takes note of a file or folder that did not exist before. */
  created(path: string): void {
    this.undoers.push(() => rmSync(path, { recursive: true, force: true }));
  }

  makeFolder(path: string): void {
    const outermost = this.writing(path, () => mkdirSync(path, { recursive: true }));
    if (outermost !== undefined) this.created(outermost);
  }

  /** A file that does not exist counts as empty. One that does keeps its encoding. */
  edit(path: string, change: (text: string) => string): void {
    const { host } = this;
    const exists = host.stampOf(path) !== undefined;
    const before = host.kindOf(path) === "file" ? host.read(path) : undefined;
    if (exists && !before) stop(`${path} is in the way: it is not a file that can be read.`);
    const { text, encoding, exact } = decodeText(before ?? new Uint8Array());
    if (!exact) stop(`${path} is not valid UTF-8, so changing it would lose some of its bytes.`);
    const after = change(text);
    if (after === text) return;
    this.makeFolder(parentOf(path));
    this.writing(path, () => host.write(path, encodeText(after, encoding)));
    if (before) this.undoers.push(() => host.write(path, before));
    else this.created(host.realPath(path));
  }

  writing<T>(path: string, work: () => T): T {
    try {
      return work();
    } catch (error) {
      return stop(
        `${path} cannot be written: ${error instanceof Error ? error.message : String(error)}`,
      );
    }
  }

  undo(): void {
    for (const undoer of this.undoers.splice(0).reverse()) undoer();
  }
}
