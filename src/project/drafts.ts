// Texts that an editor has not saved, standing in for the files on disk.
import { decodeText, encodeText } from "./encoding.ts";
import type { Host } from "./host.ts";
import { baseName, parentOf } from "./paths.ts";

interface Draft {
  readonly text: string;
  /** The stamp that the file had when the two were compared, and the outcome. Null if they were not. */
  compared: { readonly stamp: string | undefined; readonly bytes: Uint8Array | null } | null;
}

export class Drafts {
  private drafts = new Map<string, Draft>();
  /** `disk`, with each draft in the place of its file. */
  readonly host: Host;

  constructor(
    private readonly disk: Host,
    texts: Iterable<readonly [path: string, text: string]> = [],
  ) {
    this.replace(texts);
    this.host = {
      ...disk,
      read: (path) => this.bytesOf(path) ?? disk.read(path),
      kindOf: (path) => (this.drafts.has(path) ? "file" : disk.kindOf(path)),
      stampOf: (path) => {
        const bytes = this.bytesOf(path);
        return bytes ? `draft ${disk.hash(bytes)}` : disk.stampOf(path);
      },
      list: (folder) => {
        const names = disk.list(folder);
        const unsaved = [...this.drafts.keys()].filter(
          (path) => parentOf(path) === folder && !names.includes(baseName(path)),
        );
        return unsaved.length > 0 ? [...names, ...unsaved.map(baseName)].sort() : names;
      },
    };
  }

  /** Makes these the only drafts. */
  replace(texts: Iterable<readonly [path: string, text: string]>): void {
    const old = this.drafts;
    this.drafts = new Map();
    for (const [path, text] of texts) {
      const known = old.get(path);
      this.drafts.set(path, known?.text === text ? known : { text, compared: null });
    }
  }

  /** Null if the disk has the same text, so that opening a file makes nothing out of date. */
  private bytesOf(path: string): Uint8Array | null {
    const draft = this.drafts.get(path);
    if (!draft) return null;
    const stamp = this.disk.stampOf(path);
    if (!draft.compared || draft.compared.stamp !== stamp) {
      const saved = this.disk.read(path);
      const isSaved = saved && decodeText(saved).text === draft.text;
      draft.compared = { stamp, bytes: isSaved ? null : encodeText(draft.text, "utf-8") };
    }
    return draft.compared.bytes;
  }
}
