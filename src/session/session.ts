// The loaded files and their history. Every state comes from checking a text, so what an action
// leaves is what a fresh load finds.
import { Catalogue } from "../project/build/catalogue.ts";
import type { Analysis } from "../project/build/check-module.ts";
import { orReport } from "../project/build/loader.ts";
import type { Threads } from "../project/build/parallel.ts";
import { Workspace } from "../project/build/workspace.ts";
import { decodeText, encodeText } from "../project/encoding.ts";
import type { Host } from "../project/host.ts";
import { namedPath } from "../project/libraries/include-path.ts";
import { ModuleFile, type Setup, setupFor } from "../project/libraries/module-file.ts";
import { parseFlags } from "../project/options/flags.ts";
import { type RunOptions, runOptionsOf } from "../project/options/run-options.ts";
import { FILE_START, projectError } from "../project/reports.ts";
import type { Tracer } from "../project/trace.ts";
import type { Report } from "../syntax/diagnostic.ts";
import type { Action } from "./actions/give.ts";
import { Document, numberHoles } from "./document/document.ts";
import {
  applyEdits,
  difference,
  joined,
  movedSpan,
  type TextEdit,
  touches,
} from "./document/edits.ts";
import { keepingLayout } from "./document/layout-edits.ts";
import { Refusal } from "./document/refusal.ts";
import {
  type DiskState,
  extendJournal,
  type JournalEntry,
  KEPT_REVISIONS,
  type Revision,
} from "./document/revision.ts";
import { refuseNewErrors } from "./goal/new-errors.ts";

/** A step from one text to the next. `edits` refer to the text of `before`. */
export interface Change {
  readonly before: Document;
  readonly after: Document;
  readonly edits: readonly TextEdit[];
}

/** What a front end may add, given the options of a request. */
export interface Aids {
  readonly threadsFor?: (run: RunOptions) => Threads;
  readonly tracerFor?: (run: RunOptions) => Tracer | undefined;
}

function refuse(report: Report): never {
  throw new Refusal([report]);
}

function refuseRequest(code: string, message: string, file: string): never {
  return refuse({ severity: "error", code, message, file, range: FILE_START });
}

export class Session {
  private journal: readonly JournalEntry[];
  private unreported: JournalEntry[] = [];
  private lastNumber: number;
  /** What questions about whole projects have learnt of their files. */
  readonly catalogue = new Catalogue();
  /** Caches of what checking a revision gives. */
  private readonly open = new Map<string, { workspace: Workspace; document?: Document }>();

  /**
   * `args` is the command line. `journal` is that of a session to carry on from. `checkpoint` is
   * called often during long work, and may throw an `Interruption`, which changes no state.
   */
  constructor(
    readonly host: Host,
    private readonly args: readonly string[],
    journal: readonly JournalEntry[],
    readonly onChecking: (module: string) => void = () => {},
    readonly checkpoint: () => void = () => {},
    private readonly aids: Aids = {},
  ) {
    this.journal = journal;
    this.lastNumber = journal.reduce(
      (last, entry) => Math.max(last, "revision" in entry ? entry.revision.number : -1),
      -1,
    );
  }

  /** The entries since the last call. */
  takeJournal(): JournalEntry[] {
    return this.unreported.splice(0);
  }

  private record(entry: JournalEntry): void {
    this.journal = extendJournal(this.journal, [entry]);
    this.unreported.push(entry);
  }

  private cacheOf(file: string) {
    const cache = this.open.get(file) ?? { workspace: new Workspace(this.aids.threadsFor) };
    this.open.set(file, cache);
    return cache;
  }

  /** For a request about `path` that adds `flags` to the command line. */
  setupWith(path: string, flags: readonly string[]): Setup {
    const run = runOptionsOf(parseFlags([...this.args, ...flags], "command-line"));
    if ("code" in run) refuse(projectError(run, path));
    return { ...setupFor(this.host, run), trace: this.aids.tracerFor?.(run) };
  }

  private analyse(path: string, text: string | undefined, flags: readonly string[]): Analysis {
    const setup = this.setupWith(path, flags);
    const analyse = () =>
      this.cacheOf(path).workspace.analyse(setup, new ModuleFile(setup, path, text), {
        starting: this.onChecking,
        finished() {},
        checkpoint: this.checkpoint,
      });
    return orReport(path, analyse, refuse);
  }

  private enter(document: Document): Document {
    const { revision } = document;
    this.lastNumber = Math.max(this.lastNumber, revision.number);
    this.record({ kind: "entered", file: revision.file, revision });
    return (this.cacheOf(revision.file).document = document);
  }

  private revive(revision: Revision): Document {
    return new Document(revision, this.analyse(revision.file, revision.text, revision.flags));
  }

  private readDisk(path: string): DiskState {
    // A pipe or a device holds no text that a save could destroy, and reading it might never end.
    const bytes = this.host.kindOf(path) === "file" ? this.host.read(path) : undefined;
    if (!bytes) return { hash: null, encoding: "utf-8", lossy: false };
    const { encoding, exact } = decodeText(bytes);
    return { hash: this.host.hash(bytes), encoding, lossy: !exact };
  }

  load(
    file: string,
    text: string | undefined,
    flags: readonly string[],
    inFileOrder = false,
  ): Document {
    const path = namedPath(this.host, file);
    const disk = this.readDisk(path);
    const analysis = this.analyse(path, text, flags);
    const ids = numberHoles(analysis, () => undefined, 0, inFileOrder);
    const revision = {
      number: this.lastNumber + 1,
      file: path,
      text: analysis.parsed.source.text,
      flags,
      ...ids,
    };
    this.record({
      kind: "disk",
      file: path,
      disk: { ...disk, lossy: disk.lossy && text === undefined },
    });
    this.record({ kind: "loaded", file: path });
    return this.enter(new Document(revision, analysis));
  }

  /** The present revision of `file`, or of the file that was loaded last. */
  revision(file?: string): Revision {
    const path =
      file === undefined
        ? this.journal.findLast(({ kind }) => kind === "loaded")?.file
        : namedPath(this.host, file);
    const entry = this.journal.findLast((each) => each.file === path && "revision" in each);
    if (entry && "revision" in entry) return entry.revision;
    return refuseRequest(
      "Interaction.NotLoaded",
      `${path ?? "No file"} is ${path ? "not " : ""}loaded. Send \`load\` first.`,
      path ?? "",
    );
  }

  document(file?: string): Document {
    const revision = this.revision(file);
    return (this.cacheOf(revision.file).document ??= this.revive(revision));
  }

  /** The text of each loaded file. */
  texts(): Map<string, string> {
    const paths = new Set(
      this.journal.flatMap(({ kind, file }) => (kind === "entered" ? file : [])),
    );
    return new Map([...paths].map((path) => [path, this.revision(path).text]));
  }

  /** Checks another text of a file, for a question about it. It never becomes a state. */
  variant({ revision }: Document, text: string): Document {
    const analysis = this.analyse(revision.file, text, revision.flags);
    return new Document(
      { ...revision, ...numberHoles(analysis, () => undefined, 0), text },
      analysis,
    );
  }

  /** Checks the text that an action would leave, and refuses it if it has an error that is new. */
  preview(before: Document, action: Action): Change {
    const { revision, analysis: old } = before;
    const edits = joined(keepingLayout(old.parsed, action.edits));
    const text = applyEdits(revision.text, edits);
    const analysis = this.analyse(revision.file, text, revision.flags);
    const survivors = new Map(
      before.holes
        .map((hole, i) => [hole, revision.holeIds[i]] as const)
        .filter(([hole, id]) => id !== action.goal && !edits.some((edit) => touches(edit, hole)))
        .map(([hole, id]) => [movedSpan(edits, hole).from, id]),
    );
    const ids = numberHoles(analysis, (offset) => survivors.get(offset), revision.nextId);
    const after = new Document(
      { ...revision, ...ids, number: this.lastNumber + 1, text },
      analysis,
    );
    refuseNewErrors(before, after, edits, action.force ?? false);
    return { before, after, edits };
  }

  /** Makes the outcome of a `preview` the present state. */
  commit({ after }: Change): void {
    this.enter(after);
  }

  /** The change that leads back to an earlier state, or on to a later one. */
  previewRestore(state: number, file?: string): Change {
    const entry = this.journal.findLast(
      (each) => "revision" in each && each.revision.number === state,
    );
    const path = file === undefined ? entry?.file : namedPath(this.host, file);
    if (!entry || !("revision" in entry) || entry.file !== path) {
      const why = `There is no state ${state}${path ? " of this file" : ""}. The last ${KEPT_REVISIONS} of each open file are kept.`;
      return refuseRequest("Interaction.NoSuchState", why, path ?? "");
    }
    const before = this.document(path);
    return {
      before,
      after: this.revive(entry.revision),
      edits: difference(before.revision.text, entry.revision.text),
    };
  }

  save(file: string | undefined, force: boolean): void {
    const { host } = this;
    const { file: path, text } = this.revision(file);
    const entry = this.journal.findLast((each) => each.kind === "disk" && each.file === path);
    const known = entry?.kind === "disk" ? entry.disk : this.readDisk(path);
    const fail = (why: string) =>
      refuse(projectError({ code: "CannotWriteFile", path, why }, path));
    if (!force && this.readDisk(path).hash !== known.hash) {
      fail("it has changed on disk since it was loaded. Load it again, or save with `force`.");
    }
    if (!force && known.lossy) {
      fail(
        "it has bytes that are not valid text, and they would be lost. Save with `force` to accept that.",
      );
    }
    const bytes = encodeText(text, known.encoding);
    try {
      host.write(path, bytes);
    } catch (error) {
      fail(error instanceof Error ? error.message : String(error));
    }
    this.record({
      kind: "disk",
      file: path,
      disk: { ...known, hash: host.hash(bytes), lossy: false },
    });
  }

  /** Forgets the earlier states of a file, but for those in `kept`. */
  release(file: string | undefined, kept: readonly number[]): void {
    const { file: path, number } = this.revision(file);
    this.record({ kind: "released", file: path, kept: [...kept, number] });
  }

  close(file?: string): void {
    const path = this.revision(file).file;
    this.open.delete(path);
    this.record({ kind: "closed", file: path });
  }
}
