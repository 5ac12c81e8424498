// What one file in an editor imports, kept in memory for as long as it is up to date.
import { ReloadCache } from "../../elaborate/reuse/ledger.ts";
import { KnownFunctions } from "../../scope/names/history.ts";
import { KnownStatements } from "../../syntax/grammar/known-statements.ts";
import { includeFolders, IncludePath } from "../libraries/include-path.ts";
import { inheritedSettings, type ModuleFile, type Setup } from "../libraries/module-file.ts";
import { Sources } from "../libraries/sources.ts";
import type { RunOptions } from "../options/run-options.ts";
import type { Analysis, EarlierLoads } from "./check-module.ts";
import { ImportGraph } from "./import-graph.ts";
import { Loader, type Observer, withReports } from "./loader.ts";
import { buildAhead, type Threads } from "./parallel.ts";
import { World } from "./world.ts";

const noLoads = (): EarlierLoads => ({ functions: new KnownFunctions(), cache: new ReloadCache() });

export class Workspace {
  private world = new World();
  private earlier = noLoads();
  private readonly statements = new KnownStatements();
  private configuration = "";
  private includes: IncludePath | undefined;
  /** The imports that the threads have had their turn at, in this world. */
  private offered = new Set<string>();

  /** With `threadsFor`, imports that are out of date are checked in parallel. */
  constructor(private readonly threadsFor?: (run: RunOptions) => Threads) {}

  /** Throws a `ProjectError` if the file cannot be placed in a project. */
  analyse(setup: Setup, file: ModuleFile, observer?: Observer): Analysis {
    file.parse(this.statements);
    const fresh = new IncludePath(setup.host, includeFolders(setup, file), file.path);
    const includes = (this.includes = this.includes?.standsFor(fresh) ? this.includes : fresh);
    const configuration = JSON.stringify([setup.run, file.moduleName]);
    // Analyses made earlier go on using the old world, so it is left as it is.
    if (configuration !== this.configuration || !this.isCurrent(setup, includes)) {
      this.world = new World();
      this.earlier = noLoads();
      this.offered = new Set();
      this.configuration = configuration;
    }
    const sources = this.buildImports(setup, file, includes, observer);
    const loader = new Loader(sources.setup, includes, this.world, observer, sources.take);
    try {
      const analysis = loader.analyse(file, this.earlier);
      const warnings = setup.libraries.warnings();
      return withReports(analysis, (own) => [...own, ...warnings]);
    } catch (error) {
      this.earlier.cache.keepAll();
      throw error;
    }
  }

  /** Looks only at imports that are new, so a reload pays nothing for it. */
  private buildImports(
    setup: Setup,
    file: ModuleFile,
    includes: IncludePath,
    observer?: Observer,
  ): Sources {
    const names = file.parsed.imports
      .map(({ name }) => name)
      .filter((name) => !this.offered.has(name) && !this.world.loadedModules.has(name));
    // Planning reads every import once more, so it waits until one is seen to be out of date.
    const adopter = new Loader(setup, includes, this.world).adopting();
    if (!this.threadsFor || adopter.loadsAll(file.moduleName, names)) return new Sources(setup);
    function graphsOf(sources: Sources): ImportGraph[] {
      const graph = new ImportGraph(sources, includes);
      for (const name of names) {
        const path = includes.find(name);
        if (typeof path === "string") graph.add(name, path);
      }
      return [graph];
    }
    // The kernel is for batch runs.
    const run: RunOptions = { ...setup.run, verify: "none" };
    const sources = buildAhead({ ...setup, run }, graphsOf, this.threadsFor(run), {
      starting: observer?.starting,
    });
    for (const name of names) this.offered.add(name);
    return sources;
  }

  /** Each source is asked for its stamp: a watcher may tell of a change late, or never. */
  private isCurrent(setup: Setup, includes: IncludePath): boolean {
    const inherited = new Map<string, string>();
    const settingsAt = (path: string): string => {
      const folder = path.slice(0, path.lastIndexOf("/"));
      const settings = inherited.get(folder) ?? JSON.stringify(inheritedSettings(setup, path));
      inherited.set(folder, settings);
      return settings;
    };
    return [...this.world.loadedModules.values()].every(
      ({ origin, file }) =>
        includes.find(file.header.module) === origin.path &&
        setup.host.stampOf(origin.path) === origin.stamp &&
        settingsAt(origin.path) === JSON.stringify(origin.settings),
    );
  }
}
