// Between module names and the files that hold them.
import type { ProjectProblem } from "../../print/wording/project-problems.ts";
import type { Host } from "../host.ts";
import { baseName, EXTENSIONS, parentOf, resolvePath, rootOf, sameName, stemOf } from "../paths.ts";
import type { ModuleFile, Setup } from "./module-file.ts";

const ASCII = /^[ -~]*$/;

const relativeStem = (module: string): string => module.replaceAll(".", "/");

interface Listing {
  readonly listed: readonly string[];
  readonly names: ReadonlySet<string>;
}

const sameTexts = (one: readonly string[], other: readonly string[]): boolean =>
  one === other || (one.length === other.length && one.every((text, i) => text === other[i]));

/** Lists each folder once. Make a new one to see changes on disk. */
export class IncludePath {
  private readonly listings = new Map<string, Listing>();
  /** The files that may hold each module, which follow from the listings. */
  private readonly candidates = new Map<string, readonly string[]>();
  readonly folders: readonly string[];

  /** `unsaved` is a file that counts as present, though only an editor may have it. */
  constructor(
    private readonly host: Host,
    folders: readonly string[],
    private readonly unsaved?: string,
  ) {
    this.folders = [...new Set([...folders, host.builtinFolder])];
  }

  private namesIn(folder: string): ReadonlySet<string> {
    let listing = this.listings.get(folder);
    if (!listing) {
      const listed = this.host.list(folder);
      this.listings.set(folder, (listing = { listed, names: new Set(listed) }));
    }
    return listing.names;
  }

  /** Whether it still answers as `fresh`, a new one, would. It asks about each listed folder. */
  standsFor(fresh: IncludePath): boolean {
    const { host } = this;
    return (
      host === fresh.host &&
      this.unsaved === fresh.unsaved &&
      sameTexts(this.folders, fresh.folders) &&
      [...this.listings].every(([folder, { listed }]) => sameTexts(listed, host.list(folder)))
    );
  }

  /** The folder `name` in `above`. A name outside ASCII may be stored in another normal form. */
  private subfolder(above: string, name: string): string {
    if (ASCII.test(name) || this.namesIn(above).has(name)) return resolvePath(above, name);
    return resolvePath(
      above,
      [...this.namesIn(above)].find((each) => sameName(each, name)) ?? name,
    );
  }

  /** The source files of `module` below one folder of the path. An exact spelling hides the others. */
  private filesOf(top: string, module: string): string[] {
    const parts = module.split(".");
    const base = parts.pop() ?? module;
    const folder = parts.reduce((above, part) => this.subfolder(above, part), top);
    const names = this.namesIn(folder);
    const exact = EXTENSIONS.map((extension) => base + extension).filter((name) => names.has(name));
    const isAlike = (name: string) => sameName(stemOf(name) ?? "", base);
    const files = (exact.length > 0 ? exact : [...names].filter(isAlike)).map((name) =>
      resolvePath(folder, name),
    );
    const { unsaved } = this;
    return unsaved?.startsWith(top) && rootOf(unsaved, module) === top
      ? [...files, unsaved]
      : files;
  }

  /** Where a plain `.agda` file of this module could be put. */
  placesFor(module: string): string[] {
    const own = this.folders.filter((folder) => folder !== this.host.builtinFolder);
    return own.map((folder) => resolvePath(folder, `${relativeStem(module)}.agda`));
  }

  /** The one file that holds `module`. */
  find(module: string): string | ProjectProblem {
    const found =
      this.candidates.get(module) ?? this.folders.flatMap((folder) => this.filesOf(folder, module));
    this.candidates.set(module, found);
    if (found.length === 1) return found[0];
    const distinct = (path: string, index: number) =>
      found.findIndex((other) => this.sameFile(path, other)) === index;
    const paths = found.filter(distinct);
    if (paths.length === 1) return paths[0];
    if (paths.length > 1) return { code: "AmbiguousTopLevelModuleName", module, paths };
    return { code: "FileNotFound", module, sought: this.placesFor(module) };
  }

  sameFile(one: string, other: string): boolean {
    return one === other || this.host.realPath(one) === this.host.realPath(other);
  }

  /**
   * What is wrong, if anything, with the file `path` declaring `module`. `expected` is the name
   * under which it was imported.
   */
  checkName(path: string, module: string, expected: string | null): ProjectProblem | undefined {
    const found = this.find(module);
    if (typeof found !== "string") {
      if (found.code === "AmbiguousTopLevelModuleName") return found;
      if (expected !== null) return { code: "ModuleNameUnexpected", module, expected };
      return { code: "ModuleNameDoesntMatchFileName", module, expected: this.placesFor(module) };
    }
    if (!this.sameFile(found, path)) {
      return { code: "ModuleDefinedInOtherFile", module, path, expected: found };
    }
    if (expected === null || expected === module) return undefined;
    return { code: "OverlappingProjects", path, module, expected };
  }
}

/**
 * Where the imports of `file` are sought: the folders that options and libraries give and, if
 * none of them leads to the file, the folder that its module's name implies.
 */
export function includeFolders({ host, libraries }: Setup, file: ModuleFile): string[] {
  const root = host.realPath(file.root);
  const folders = libraries.includePath(root);
  const reached = new IncludePath(host, folders, file.path).find(file.moduleName);
  const isMissed = typeof reached !== "string" && reached.code !== "AmbiguousTopLevelModuleName";
  return isMissed ? [...folders, root] : folders;
}

/** A path as the user gave it. A link to a file keeps its own name, since that is its module's. */
export function namedPath(host: Host, given: string): string {
  const path = resolvePath(host.workingFolder, given);
  return resolvePath(host.realPath(parentOf(path)), baseName(path));
}

/** The Agda files below a folder, in order. Hidden folders and `_build` are left out. */
export function sourcesBelow(host: Host, top: string): string[] {
  const seen = new Set<string>();
  const visit = (folder: string): string[] => {
    const real = host.realPath(folder);
    if (seen.has(real)) return [];
    seen.add(real);
    return host.list(folder).flatMap((name) => {
      if (name.startsWith(".") || name === "_build") return [];
      const path = resolvePath(folder, name);
      if (host.kindOf(path) === "folder") return visit(path);
      return stemOf(name) ? [path] : [];
    });
  };
  return visit(top);
}
