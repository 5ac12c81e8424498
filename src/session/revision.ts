// All that a session must remember. Everything else comes from checking a revision's text again.
import type { Encoding } from "../project/encoding.ts";

/** One state of one file. */
export interface Revision {
  readonly number: number;
  readonly file: string;
  readonly text: string;
  readonly flags: readonly string[];
  /** The id of each hole, in file order. One that checking does not reach has no goal. */
  readonly holeIds: readonly number[];
  readonly nextId: number;
}

/** The file as it was last read or written. */
export interface DiskState {
  /** Null if there was no file. */
  readonly hash: string | null;
  readonly encoding: Encoding;
  /** The server's text lacks bytes of the file that were not valid in its encoding. */
  readonly lossy: boolean;
}

/** Replaying these in order rebuilds a session. */
export type JournalEntry =
  /** The revision becomes its file's current one; a load also makes the file the default. */
  | { readonly kind: "loaded" | "edited"; readonly file: string; readonly revision: Revision }
  | { readonly kind: "disk"; readonly file: string; readonly disk: DiskState }
  | { readonly kind: "closed"; readonly file: string };

/** How many revisions of one file `restore` can reach. */
export const KEPT_REVISIONS = 1000;

/** Drops the entries that no longer matter: those of closed files, and the oldest of the others. */
export function compactJournal(journal: readonly JournalEntry[]): JournalEntry[] {
  const files = new Map<string, { revisions: number; kinds: Set<JournalEntry["kind"]> }>();
  const matters = ({ kind, file }: JournalEntry): boolean => {
    const later = files.get(file) ?? { revisions: 0, kinds: new Set() };
    files.set(file, later);
    const isLatest = !later.kinds.has(kind);
    later.kinds.add(kind);
    if (later.kinds.has("closed")) return false;
    return (kind !== "disk" && ++later.revisions <= KEPT_REVISIONS) || isLatest;
  };
  return journal.toReversed().filter(matters).reverse();
}
