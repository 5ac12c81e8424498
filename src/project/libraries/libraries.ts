// Finds a file's project and the libraries it uses, and from them the include path.
import type { LibraryFault } from "../../print/wording/library-problems.ts";
import type { ProjectProblem } from "../../print/wording/project-problems.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import type { Range } from "../../syntax/source.ts";
import { decodeText } from "../encoding.ts";
import type { Host } from "../host.ts";
import { compatFor } from "../options/compat.ts";
import { parseFlags, type Setting } from "../options/flags.ts";
import { resolveOptions } from "../options/options.ts";
import type { RunOptions } from "../options/run-options.ts";
import { weighWarning } from "../options/warnings.ts";
import { parentOf, resolvePath } from "../paths.ts";
import { projectError } from "../reports.ts";
import {
  FIELD_LABELS,
  isLibraryFileName,
  type Library,
  namesIn,
  parseLibraryFile,
  pathsIn,
} from "./library-files.ts";
import { bestMatches, sameBase, splitVersion } from "./versions.ts";

/** Abandons the loading of a file that cannot be placed in a project. */
export class ProjectError extends Error {
  /** `place` is given if the fault is in a library file. */
  constructor(
    readonly problem: ProjectProblem,
    readonly place?: { readonly file: string; readonly range: Range },
  ) {
    super(problem.code);
  }
}

export function failWith(fault: LibraryFault, place?: ProjectError["place"]): never {
  throw new ProjectError({ code: "LibraryError", fault }, place);
}

/** Reads each library file once. Make a new one to see changes on disk. */
export class Libraries {
  private readonly projects = new Map<string, Library | null>();
  private readonly byPath = new Map<string, Library>();
  /** Those that have had a part in an include path. */
  private readonly consulted = new Set<Library>();
  private registered: readonly Library[] | undefined;

  constructor(
    private readonly host: Host,
    private readonly run: RunOptions,
  ) {}

  filesIn(folder: string): string[] {
    return this.host
      .list(folder)
      .filter(isLibraryFileName)
      .map((name) => resolvePath(folder, name))
      .filter((path) => this.host.kindOf(path) === "file");
  }

  /** The library whose file is in `folder` or nearest above it. */
  projectAround(folder: string): Library | null {
    if (!this.run.useLibraries) return null;
    let project = this.projects.get(folder);
    if (project === undefined) {
      const paths = this.filesIn(folder);
      if (paths.length > 1) failWith({ kind: "several-roots", paths });
      const parent = parentOf(folder);
      if (paths.length === 1) project = this.read(paths[0]);
      else project = parent === folder ? null : this.projectAround(parent);
      this.projects.set(folder, project);
    }
    return project;
  }

  /** The options that a library gives to each of its modules. */
  settingsOf({ path, flags, fields }: Library): readonly Setting[] {
    const { settings, problems } = parseFlags(flags, "pragma");
    if (problems.length === 0) return settings;
    const field = fields.find(({ label }) => label === "flags");
    throw new ProjectError(problems[0], field && { file: path, range: field.range });
  }

  /** The folders in which imports are sought, for a module whose name starts at the folder `root`. */
  includePath(root: string): string[] {
    const { run, host } = this;
    const own = this.projectAround(root);
    const isGiven = this.real(run.includes).includes(root);
    // Agda starts from the working folder's project. That is done here wherever it leads to the
    // module, which leaves the files that Agda would not find to their own project.
    const working = this.workingProject(own === null && isGiven);
    const leads = working && (this.real(working.includes).includes(root) || (!own && isGiven));
    const project = leads ? working : own;
    const folders = [...run.includes];
    const used = new Set<Library>();
    const use = (library: Library, dependencies = library.dependencies): void => {
      if (used.has(library)) return;
      used.add(library);
      this.consulted.add(library);
      folders.push(...library.includes);
      for (const name of dependencies) use(this.find(name));
    };
    if (own) this.consulted.add(own);
    if (project) use(project, this.dependenciesOf(project));
    for (const name of run.libraries) use(this.find(name));
    if (!project && run.useLibraries && run.useDefaultLibraries && run.libraries.length === 0) {
      for (const name of namesIn(this.textOf(this.configuration("defaults")) ?? "")) {
        use(this.find(name));
      }
      if (isGiven) folders.push(host.workingFolder);
    }
    return this.real(folders);
  }

  /** A fault in its library file matters only to the files that `needIt`. */
  private workingProject(needIt: boolean): Library | null {
    try {
      return this.projectAround(this.host.workingFolder);
    } catch (error) {
      if (needIt || !(error instanceof ProjectError)) throw error;
      return null;
    }
  }

  /** Under `-l` Agda reads no `depend`, so they yield to it, and need not be installed. */
  private dependenciesOf({ dependencies }: Library): readonly string[] {
    const chosen = this.run.libraries;
    if (chosen.length === 0) return dependencies;
    return dependencies.filter(
      (name) =>
        !chosen.some((other) => sameBase(name, other)) &&
        bestMatches(name, this.installed()).length > 0,
    );
  }

  private real(paths: readonly string[]): string[] {
    const { host } = this;
    return [...new Set(paths.map((each) => host.realPath(resolvePath(host.workingFolder, each))))];
  }

  /** Of the libraries in use so far. Each obeys the command line's `-W` and its own. */
  warnings(): Report[] {
    return [...this.consulted].flatMap(({ path, flags, fields }) => {
      const unknown = fields.filter(({ label }) => !FIELD_LABELS.includes(label));
      if (unknown.length === 0) return [];
      const settings = [...this.run.settings, ...parseFlags(flags, "pragma").settings];
      const { warnings } = resolveOptions(compatFor(this.run.version), settings, []);
      const severity = weighWarning(warnings, "LibUnknownField");
      if (!severity) return [];
      return unknown.map(({ label, range }) => ({
        ...projectError({ code: "LibUnknownField", label, known: FIELD_LABELS }, path, range),
        severity,
      }));
    });
  }

  find(name: string): Library {
    const installed = this.installed();
    const matches = bestMatches(name, installed);
    if (matches.length > 1) {
      failWith({ kind: "ambiguous", name, paths: matches.map(({ path }) => path) });
    }
    return (
      matches[0] ??
      failWith({
        kind: "not-installed",
        name,
        registry: this.registryPath(),
        installed: installed.map((library) => `${library.name} (${library.path})`),
        source: this.sourceOf(name),
      })
    );
  }

  /** What to give to `--add-library` for the library `name`, as far as that is known. */
  sourceOf(name: string): string {
    const { base, version } = splitVersion(name);
    if (base !== "standard-library") return "PATH-OR-GIT-URL";
    const tag = version.join(".") || compatFor(this.run.version).standardLibrary;
    return `https://github.com/agda/agda-stdlib#v${tag}`;
  }

  /** A line of the registry names a library file, or the folder that holds it. */
  installed(): readonly Library[] {
    if (this.registered) return this.registered;
    const { host } = this;
    const registry = this.registryPath();
    const text = this.textOf(registry);
    if (text === undefined && this.run.libraryFile)
      failWith({ kind: "unreadable", path: registry });
    const paths = this.real(pathsIn(text ?? "", (name) => host.environment(name))).map((path) => {
      const files = host.kindOf(path) === "file" ? [path] : this.filesIn(path);
      return files.length === 1 ? files[0] : failWith({ kind: "unreadable", path, registry });
    });
    return (this.registered = [...new Set(paths)].map((path) => this.read(path)));
  }

  registryPath(): string {
    const { libraryFile } = this.run;
    return libraryFile
      ? resolvePath(this.host.workingFolder, libraryFile)
      : this.configuration("libraries");
  }

  /** A file named for the Agda version, such as `libraries-2.8.0`, comes before the plain one. */
  configuration(name: "libraries" | "defaults"): string {
    const plain = resolvePath(this.host.agdaFolder, name);
    const versioned = `${plain}-${this.run.version}`;
    return this.host.kindOf(versioned) === "file" ? versioned : plain;
  }

  read(path: string): Library {
    const library =
      this.byPath.get(path) ??
      parseLibraryFile(path, this.textOf(path) ?? failWith({ kind: "unreadable", path }));
    if ("why" in library) {
      const start = { line: library.line, column: 1 };
      failWith({ kind: "syntax", path, ...library }, { file: path, range: { start, end: start } });
    }
    this.byPath.set(path, library);
    return library;
  }

  private textOf(path: string): string | undefined {
    const bytes = this.host.read(path);
    return bytes && decodeText(bytes).text;
  }
}
