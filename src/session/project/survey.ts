// One look at the project of a file, and at its libraries. Most questions about names need only
// scopes, which are quick to find and do not mind errors or holes in an import.
import { dependents, type ListedModule } from "../../project/build/catalogue.ts";
import type { Analysis } from "../../project/build/check-module.ts";
import { Loader, orReport } from "../../project/build/loader.ts";
import { type LoadedModule, World } from "../../project/build/world.ts";
import { Drafts } from "../../project/drafts.ts";
import type { Host } from "../../project/host.ts";
import { includeFolders, IncludePath } from "../../project/libraries/include-path.ts";
import { Libraries } from "../../project/libraries/libraries.ts";
import { ModuleFile, type Setup, setupFor } from "../../project/libraries/module-file.ts";
import { parentOf, pathWithin } from "../../project/paths.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import { Document, numberHoles } from "../document/document.ts";
import { Refusal } from "../document/refusal.ts";
import type { Session } from "../session.ts";

function refuse(report: Report): never {
  throw new Refusal([report]);
}

/** Modules as some host shows them, each loaded at most once for scopes and once for types. */
export class Reading {
  private readonly scoping: Setup;
  private readonly scoper: Loader;
  private readonly checker: Loader;

  constructor(
    session: Session,
    readonly setup: Setup,
    readonly includes: IncludePath,
    scopesOnly: NonNullable<Setup["scopesOnly"]>,
  ) {
    const { onChecking: starting, checkpoint } = session;
    const observer = { starting, checkpoint, finished() {} };
    this.scoping = { ...setup, scopesOnly };
    this.scoper = new Loader(this.scoping, includes, new World(), observer);
    this.checker = new Loader(setup, includes, new World(), observer);
  }

  private document(path: string, analyse: () => Analysis): Document {
    const analysis = orReport(path, analyse, refuse);
    const { text } = analysis.parsed.source;
    const ids = numberHoles(analysis, () => undefined, 0);
    return new Document({ number: 0, file: path, text, flags: [], ...ids }, analysis);
  }

  scoped(path: string): Document {
    return this.document(path, () => this.scoper.scope(new ModuleFile(this.scoping, path)));
  }

  /** Null if the module at `path` cannot be imported. */
  exportsOf(path: string): LoadedModule | null {
    return orReport(
      path,
      () => this.scoper.load(new ModuleFile(this.scoping, path)).loaded,
      () => null,
    );
  }

  checked(path: string): Document {
    return this.document(path, () => this.checker.analyse(new ModuleFile(this.setup, path)));
  }
}

export class Survey extends Reading {
  readonly checkpoint: () => void;
  /** A library file tells whose a folder is even under `--no-libraries`. */
  private readonly owners: Libraries;
  private listed: readonly ListedModule[] | undefined;

  /** `unsaved` stand in for their files. */
  constructor(
    private readonly session: Session,
    readonly start: Document,
    unsaved: ReadonlyMap<string, string>,
  ) {
    const { file, text, flags } = start.revision;
    const { host } = new Drafts(session.host, [...unsaved, [file, text]]);
    const setup = setupFor(host, session.setupWith(file, flags).run);
    const folders = orReport(
      file,
      () => includeFolders(setup, new ModuleFile(setup, file)),
      refuse,
    );
    super(session, setup, new IncludePath(host, folders), session.catalogue.scopes);
    this.checkpoint = session.checkpoint;
    this.owners = new Libraries(host, { ...setup.run, useLibraries: true });
  }

  /** The same modules with other texts. Nothing that comes of them is kept. */
  trial(texts: ReadonlyMap<string, string>): Reading {
    const host: Host = { ...new Drafts(this.setup.host, texts).host, write() {} };
    const scopes = new Map(this.session.catalogue.scopes);
    return new Reading(this.session, { ...this.setup, host }, this.includes, scopes);
  }

  private libraryOf(path: string) {
    return orReport(
      path,
      () => this.owners.projectAround(parentOf(path)),
      () => undefined,
    );
  }

  /** Those of its library file. Without one, the file's root and any `-i` in the working folder. */
  private get ownFolders(): string[] {
    const { host } = this.setup;
    const { file } = this.start.revision;
    const root = host.realPath(new ModuleFile(this.setup, file).root);
    const named = this.libraryOf(file)?.includes.map((folder) => host.realPath(folder));
    const isOwn = (folder: string) =>
      named?.includes(folder) ??
      pathWithin(host.realPath(host.workingFolder), `${folder}/`) !== undefined;
    return this.includes.folders.filter(
      (folder) => folder !== host.builtinFolder && (folder === root || isOwn(folder)),
    );
  }

  private modulesBelow(folders: readonly string[]): ListedModule[] {
    return folders
      .flatMap((folder) => this.session.catalogue.below(this.setup.host, folder))
      .filter(({ module, path }) => this.includes.find(module) === path);
  }

  /** The modules of the project itself. A library that lies inside its folders is no part of it. */
  get own(): readonly ListedModule[] {
    const library = this.libraryOf(this.start.revision.file);
    return (this.listed ??= this.modulesBelow(this.ownFolders).filter(
      ({ path }) => this.libraryOf(path) === library,
    ));
  }

  /** With those of its libraries, and the builtin ones. */
  get all(): ListedModule[] {
    return this.modulesBelow(this.includes.folders);
  }

  /** A loaded file of another library that has this project among its dependencies, if any. */
  get client(): string | undefined {
    const library = this.libraryOf(this.start.revision.file);
    const folders = this.ownFolders;
    const sees = (path: string) =>
      this.setup.libraries.includePath(parentOf(path)).some((folder) => folders.includes(folder));
    return [...this.session.texts().keys()].find(
      (path) =>
        library &&
        this.libraryOf(path) !== library &&
        orReport(
          path,
          () => sees(path),
          () => false,
        ),
    );
  }

  /** The project's modules that are or import `module`, directly or not, each after its imports. */
  importersOf(module: string): ListedModule[] {
    const own = new Set(this.own.map((each) => each.module));
    // Any library may re-export what another declares.
    const isRoot = (name: string) => (own.has(module) ? name === module : !own.has(name));
    return dependents(this.own, isRoot, this.checkpoint);
  }

  /** Null for a file that only lies below the project's folders, and is the root of another. */
  member({ module, path }: ListedModule): Document | null {
    const document = this.scoped(path);
    const declared = document.analysis.scoped?.exports.module.topModule ?? module;
    return declared === module ? document : null;
  }
}
