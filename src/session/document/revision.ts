// All that a session must remember. Everything else comes from checking a revision's text again.
import type { Encoding } from "../../project/encoding.ts";
import { unsliced } from "../../syntax/generations.ts";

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
  /** The revision becomes its file's present one. */
  | {
      readonly kind: "entered";
      readonly file: string;
      readonly revision: Revision;
      readonly paragraphs?: readonly string[];
    }
  /** The file becomes the one that requests mean by default. */
  | { readonly kind: "loaded"; readonly file: string }
  | { readonly kind: "disk"; readonly file: string; readonly disk: DiskState }
  | { readonly kind: "released"; readonly file: string; readonly kept: readonly number[] }
  | { readonly kind: "closed"; readonly file: string };

/** How many revisions of one file `restore` can reach. */
export const KEPT_REVISIONS = 1000;

/** Drops the entries that no longer matter: of closed files, released states and the oldest. */
function compactJournal(journal: readonly JournalEntry[]): JournalEntry[] {
  const files = new Map<string, Later>();
  const matters = (entry: JournalEntry): boolean => {
    const later: Later = files.get(entry.file) ?? { revisions: 0, kinds: new Set(), kept: [] };
    files.set(entry.file, later);
    const isLatest = !later.kinds.has(entry.kind);
    later.kinds.add(entry.kind);
    if (entry.kind === "released") later.kept.push(entry.kept);
    if (later.kinds.has("closed") || entry.kind === "released") return false;
    if (!("revision" in entry)) return isLatest;
    const isKept = later.kept.every((kept) => kept.includes(entry.revision.number));
    return isKept && ++later.revisions <= KEPT_REVISIONS;
  };
  return journal.toReversed().filter(matters).reverse();
}

/** What the entries after some point say about one file. */
interface Later {
  revisions: number;
  readonly kinds: Set<JournalEntry["kind"]>;
  readonly kept: (readonly number[])[];
}

const PARAGRAPH_BREAK = "\n\n";

function withText({ text: _, ...rest }: Revision, paragraphs: readonly string[]): Revision {
  return {
    ...rest,
    get text() {
      return paragraphs.join(PARAGRAPH_BREAK);
    },
  };
}

/**
 * A text is kept as paragraphs, which it shares with the file's text before it where they are the
 * same. A thousand edits of a long file then take little room.
 */
function sharing(entry: JournalEntry, journal: readonly JournalEntry[]): JournalEntry {
  if (entry.kind !== "entered") return entry;
  const before = journal.findLast(({ kind, file }) => kind === "entered" && file === entry.file);
  const earlier = before?.kind === "entered" ? before.paragraphs : undefined;
  const known = new Map(earlier?.map((each) => [each, each]));
  const paragraphs = entry.revision.text
    .split(PARAGRAPH_BREAK)
    .map((each) => known.get(each) ?? unsliced(each));
  return { ...entry, revision: withText(entry.revision, paragraphs), paragraphs };
}

export function extendJournal(
  journal: readonly JournalEntry[],
  entries: readonly JournalEntry[],
): JournalEntry[] {
  return compactJournal([...journal, ...entries.map((entry) => sharing(entry, journal))]);
}
