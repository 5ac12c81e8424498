// Gathers what a site holds: the menu's files, and the modules that they import.
import { createRequire } from "node:module";
import type * as Zlib from "node:zlib";
import { bug } from "../../../core/syntax/bug.ts";
import { concatenate } from "../../../interface/interface-file.ts";
import type { LoadedModule, World } from "../../../project/build/world.ts";
import { includeFolders, IncludePath } from "../../../project/libraries/include-path.ts";
import { ProjectError } from "../../../project/libraries/libraries.ts";
import { ModuleFile, type Setup } from "../../../project/libraries/module-file.ts";
import { flagOfSetting, type Setting } from "../../../project/options/flags.ts";
import { pathWithin, stemOf } from "../../../project/paths.ts";
import type { Site, SiteFile, SiteModule } from "../site.ts";

/** The folder of a site that holds all but `index.html`. */
export const ASSETS = "lacuna";

const DIGEST_LENGTH = 16;

/** The names that `asset` gives. */
export const ASSET_NAME = new RegExp(`-[0-9a-f]{${DIGEST_LENGTH}}\\.\\w+$`);

/** Loaded on demand, since every run of the checker would else pay for it. */
const zlib = () => createRequire(`${__dirname}/`)("node:zlib") as typeof Zlib;

const extensionOf = (path: string): string => path.slice(stemOf(path)?.length);

export class Contents {
  /** By their paths in the site. */
  readonly assets = new Map<string, Uint8Array>();
  private readonly optionSets = new Map<string, number>();
  private readonly modules: SiteModule[] = [];
  private readonly files = new Map<string, SiteFile & { readonly path: string }>();
  /** An interface's key covers its name, its source, its options and those of all its imports. */
  private readonly byKey = new Map<string, number>();
  private readonly byPath = new Map<string, number>();

  constructor(private readonly setup: Setup) {
    this.optionSet(setup.run.settings);
  }

  /** Throws a `ProjectError` if it cannot. */
  read(path: string): Uint8Array {
    const bytes = this.setup.host.read(path);
    if (!bytes) throw new ProjectError({ code: "CannotReadFile", path });
    return bytes;
  }

  /** Gives its address. That comes from the content, so no cache can mix two versions of a site. */
  asset(stem: string, extension: string, bytes: Uint8Array): string {
    const digest = this.setup.host.hash(bytes).slice(0, DIGEST_LENGTH);
    const url = `${ASSETS}/${stem.replace(/[^\w.-]/g, "_").slice(-80)}-${digest}.${extension}`;
    this.assets.set(url, bytes);
    return url;
  }

  private optionSet(settings: readonly Setting[]): number {
    const key = JSON.stringify(settings.map(flagOfSetting));
    const index = this.optionSets.get(key) ?? this.optionSets.size;
    this.optionSets.set(key, index);
    return index;
  }

  addWorld(world: World): void {
    for (const loaded of world.closure(world.loadedModules.values())) this.addModule(loaded);
  }

  private addModule({ origin: { path, settings }, file }: LoadedModule): void {
    const known = this.byKey.get(file.key);
    const index = known ?? this.modules.length;
    this.byKey.set(file.key, index);
    this.byPath.set(path, index);
    if (known !== undefined) return;
    const source = this.read(path);
    const { module, imports } = file.header;
    this.modules.push({
      name: module,
      extension: extensionOf(path),
      options: pathWithin(this.setup.host.builtinFolder, path) ? null : this.optionSet(settings),
      imports: imports.map(([, key]) => this.byKey.get(key) ?? bug("imports are added first")),
      // Some servers would unpack a file named `.gz`, and others not.
      url: this.asset(module, "bin", zlib().gzipSync(concatenate([source, file.bytes]))),
      sourceBytes: source.length,
    });
  }

  /** After the modules that it imports. Throws a `ProjectError` if the menu has its name already. */
  addFile(setup: Setup, path: string): void {
    const file = new ModuleFile(setup, path);
    const module = file.moduleName;
    const name = module + extensionOf(path);
    const other = this.files.get(name)?.path ?? path;
    if (other !== path)
      throw new ProjectError({ code: "AmbiguousTopLevelModuleName", module, paths: [other, path] });
    const includes = new IncludePath(setup.host, includeFolders(setup, file));
    const imports = file.parsed.imports.flatMap((site) => {
      const found = includes.find(site.name);
      return typeof found === "string" ? (this.byPath.get(found) ?? []) : [];
    });
    const url = this.asset(module, "txt", new TextEncoder().encode(file.decoded.text));
    this.files.set(name, { path, name, options: this.optionSet(file.settings), imports, url });
  }

  /** It holds no path of this machine. */
  site(worker: string): Site {
    return {
      build: this.setup.host.build,
      version: this.setup.run.version,
      worker,
      optionSets: [...this.optionSets.keys()].map((key) => JSON.parse(key) as string[]),
      modules: this.modules,
      files: [...this.files.values()].map(({ path: _, ...file }) => file),
    };
  }
}
