// The editor's open files on the checker's thread, each checked when something is asked of it.
import nodePath from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location, TextEdit as LspEdit, WorkspaceEdit } from "vscode-languageserver";
import { Interruption } from "../../project/build/check-module.ts";
import { Drafts } from "../../project/drafts.ts";
import type { Host } from "../../project/host.ts";
import { namedPath } from "../../project/libraries/include-path.ts";
import { rootOf } from "../../project/paths.ts";
import type { Document } from "../../session/document/document.ts";
import type { FileEdits } from "../../session/project/rename.ts";
import { Survey } from "../../session/project/survey.ts";
import type { Site } from "../../session/queries/occurrences.ts";
import { type Aids, Session } from "../../session/session.ts";
import type { Source } from "../../syntax/source.ts";
import { portable } from "../node/user-folders.ts";
import type { Client, LspRequest, OpenFile, View } from "./messages.ts";
import { Positions } from "./positions.ts";

/** A request that names something which the client has not opened, or which has changed since. */
export class BadRequest extends Error {}

export interface Checked {
  readonly file: OpenFile;
  readonly document: Document;
  readonly positions: Positions;
}

export class Editor {
  readonly session: Session;
  private readonly drafts: Drafts;
  private request: Pick<LspRequest, "view" | "interrupt"> | undefined;
  /** By path. */
  private files = new Map<string, OpenFile>();
  /** For each path that has been loaded, its document unless that is out of date. */
  private readonly documents = new Map<string, Document | null>();
  /** The file that is being loaded, whose own check is no progress to report. */
  private loading = "";

  constructor(
    host: Host,
    args: readonly string[],
    progress: (module: string) => void,
    aids?: Aids,
  ) {
    this.drafts = new Drafts(host);
    const checkpoint = () => {
      if (this.request && Atomics.load(this.request.interrupt, 0) !== 0) throw new Interruption();
    };
    const starting = (module: string) => {
      checkpoint();
      if (rootOf(this.loading, module) === undefined) progress(module);
    };
    this.session = new Session(this.drafts.host, args, [], starting, checkpoint, aids);
  }

  private get view(): View {
    if (!this.request) throw new Error("a request comes with the editor's view");
    return this.request.view;
  }

  get client(): Client {
    return this.view.client;
  }

  /** Null for what is no file on this machine. */
  pathOf(uri: string): string | null {
    try {
      return namedPath(this.session.host, portable(nodePath, fileURLToPath(uri)));
    } catch {
      return null;
    }
  }

  /** Takes in what the editor has now, and notes which checks that makes out of date. */
  follow(request: LspRequest): void {
    const { files, diskChanges } = request.view;
    const [old, isDiskNew] = [this.files, diskChanges !== this.request?.view.diskChanges];
    this.request = request;
    this.files = new Map(
      files.flatMap((file) => {
        const path = this.pathOf(file.uri);
        return path === null ? [] : [[path, file]];
      }),
    );
    this.drafts.replace([...this.files].map(([path, { text }]) => [path, text]));
    const changed = new Set(
      [...old.keys(), ...this.files.keys()].filter(
        (path) => old.get(path)?.text !== this.files.get(path)?.text,
      ),
    );
    for (const [path, document] of this.documents) {
      if (!this.files.has(path)) {
        this.session.close(path);
        this.documents.delete(path);
      } else if (
        isDiskNew ||
        changed.has(path) ||
        (changed.size > 0 && document && mayImport(document, changed))
      ) {
        this.documents.set(path, null);
      }
    }
  }

  open(uri: string): [path: string, file: OpenFile] {
    const found = [...this.files].find(([, file]) => file.uri === uri);
    if (!found) throw new BadRequest(`${uri} is not an open file.`);
    return found;
  }

  get openPaths(): string[] {
    return [...this.files.keys()];
  }

  checked(uri: string): Checked {
    const [path, file] = this.open(uri);
    let document = this.documents.get(path);
    if (!document) {
      this.loading = path;
      document = this.session.load(path, file.text, []);
      // The editor has its own undo.
      this.session.release(path, []);
      this.session.takeJournal();
      this.documents.set(path, document);
    }
    return { file, document, positions: this.positionsIn(path, document.source) };
  }

  /** The unsaved texts are in the session's host already. */
  survey(document: Document): Survey {
    return new Survey(this.session, document, new Map());
  }

  positionsIn(path: string, source: Source): Positions {
    return new Positions(source, this.client.encoding, this.files.get(path)?.text);
  }

  uriOf(path: string): string {
    return this.files.get(path)?.uri ?? pathToFileURL(path).href;
  }

  location({ file, source, span }: Site): Location {
    return { uri: this.uriOf(file), range: this.positionsIn(file, source).range(span) };
  }

  workspaceEdit(files: readonly FileEdits[]): WorkspaceEdit {
    const changes = files.map(({ file, source, edits }) => {
      const positions = this.positionsIn(file, source);
      return {
        textDocument: { uri: this.uriOf(file), version: this.files.get(file)?.version ?? null },
        edits: edits.map((edit): LspEdit => ({ range: positions.range(edit), newText: edit.text })),
      };
    });
    if (this.client.versionedEdits) return { documentChanges: changes };
    return {
      changes: Object.fromEntries(
        changes.map(({ textDocument, edits }) => [textDocument.uri, edits]),
      ),
    };
  }
}

/** An import that has failed may have done so for any file's sake. */
function mayImport(document: Document, paths: ReadonlySet<string>): boolean {
  const loaded = [...document.analysis.world.loadedModules.values()];
  return !document.hasImports || loaded.some(({ origin }) => paths.has(origin.path));
}
