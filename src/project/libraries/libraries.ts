// Finds a file's project and the libraries it uses, and from them the include path.
import type { LibraryFault, ProjectProblem } from "../../print/wording/project-problems.ts";
import { decodeText } from "../encoding.ts";
import type { Host } from "../host.ts";
import { compareVersions } from "../options/compat.ts";
import { parseFlags, type Setting } from "../options/flags.ts";
import type { RunOptions } from "../options/run-options.ts";
import { parentOf, resolvePath } from "../paths.ts";
import { type Library, namesIn, parseLibraryFile, pathsIn } from "./library-files.ts";

/** Abandons the loading of a file that cannot be placed in a project. */
export class ProjectError extends Error {
  constructor(readonly problem: ProjectProblem) {
    super(problem.code);
  }
}

function fail(fault: LibraryFault): never {
  throw new ProjectError({ code: "LibraryError", fault });
}

function splitVersion(name: string): { base: string; version: string | undefined } {
  const match = /^(.*)-(\d+(?:\.\d+)*)$/.exec(name);
  return { base: match?.[1] ?? name, version: match?.[2] };
}

/** Reads each library file once. Make a new one to see changes on disk. */
export class Libraries {
  private readonly projects = new Map<string, Library | null>();
  private registered: readonly Library[] | undefined;

  constructor(
    private readonly host: Host,
    private readonly run: RunOptions,
  ) {}

  /** The library whose file is in `folder` or nearest above it. */
  projectAround(folder: string): Library | null {
    if (!this.run.useLibraries) return null;
    let project = this.projects.get(folder);
    if (project === undefined) {
      const paths = this.host
        .list(folder)
        .filter((name) => name.endsWith(".agda-lib"))
        .map((name) => resolvePath(folder, name))
        .filter((path) => this.host.kindOf(path) === "file");
      if (paths.length > 1) fail({ kind: "several-roots", paths });
      const parent = parentOf(folder);
      if (paths.length === 1) project = this.readLibrary(paths[0]);
      else project = parent === folder ? null : this.projectAround(parent);
      this.projects.set(folder, project);
    }
    return project;
  }

  /** The options that a library gives to each of its modules. */
  settingsOf(library: Library): readonly Setting[] {
    const { settings, problems } = parseFlags(library.flags, "pragma");
    if (problems.length > 0) throw new ProjectError(problems[0]);
    return settings;
  }

  /** The folders in which the imports of a file in `folder` are sought. */
  includePath(folder: string): string[] {
    const { run, host } = this;
    const project = this.projectAround(folder);
    const folders = [...run.includes];
    const used = new Set<Library>();
    const use = (library: Library): void => {
      if (used.has(library)) return;
      used.add(library);
      folders.push(...library.includes);
      for (const name of library.dependencies) use(this.find(name));
    };
    if (project) use(project);
    for (const name of run.libraries) use(this.find(name));
    if (!project && run.useLibraries && run.useDefaultLibraries && run.libraries.length === 0) {
      for (const name of namesIn(this.textOf(this.configuration("defaults")) ?? "")) {
        use(this.find(name));
      }
    }
    return [
      ...new Set(folders.map((each) => host.realPath(resolvePath(host.workingFolder, each)))),
    ];
  }

  /** An exact name wins. A name without a version also matches the latest version. */
  private find(name: string): Library {
    const installed = this.installed();
    const wanted = splitVersion(name);
    const versionOf = (library: Library) => splitVersion(library.name).version ?? "";
    let matches = installed.filter((library) => library.name === name);
    if (matches.length === 0 && wanted.version === undefined) {
      const versions = installed
        .filter((library) => splitVersion(library.name).base === name)
        .sort((a, b) => compareVersions(versionOf(b), versionOf(a)));
      matches = versions.filter((library) => library.name === versions[0].name);
    }
    if (matches.length > 1) fail({ kind: "ambiguous", name, paths: matches.map((m) => m.path) });
    return (
      matches[0] ??
      fail({
        kind: "not-installed",
        name,
        registry: this.registryPath(),
        installed: installed.map((library) => `${library.name} (${library.path})`),
      })
    );
  }

  private installed(): readonly Library[] {
    if (this.registered) return this.registered;
    const registry = this.registryPath();
    const text = this.textOf(registry);
    if (text === undefined && this.run.libraryFile) fail({ kind: "unreadable", path: registry });
    const paths = pathsIn(text ?? "", (name) => this.host.environment(name)).map((path) =>
      this.host.realPath(resolvePath(this.host.workingFolder, path)),
    );
    return (this.registered = [...new Set(paths)].map((path) => this.readLibrary(path)));
  }

  private registryPath(): string {
    const { libraryFile } = this.run;
    return libraryFile
      ? resolvePath(this.host.workingFolder, libraryFile)
      : this.configuration("libraries");
  }

  /** A file named for the Agda version, such as `libraries-2.8.0`, comes before the plain one. */
  private configuration(name: string): string {
    const plain = resolvePath(this.host.agdaFolder, name);
    const versioned = `${plain}-${this.run.version}`;
    return this.host.kindOf(versioned) === "file" ? versioned : plain;
  }

  private readLibrary(path: string): Library {
    const library = parseLibraryFile(path, this.textOf(path) ?? fail({ kind: "unreadable", path }));
    return "why" in library ? fail({ kind: "syntax", path, ...library }) : library;
  }

  private textOf(path: string): string | undefined {
    const bytes = this.host.read(path);
    return bytes && decodeText(bytes).text;
  }
}
