// What one file in an editor imports, kept in memory for as long as it is up to date.
import { ReloadCache } from "../../elaborate/reuse/ledger.ts";
import { KnownFunctions } from "../../scope/names/history.ts";
import { KnownStatements } from "../../syntax/grammar/recall.ts";
import { includeFolders, IncludePath } from "../libraries/include-path.ts";
import { inheritedSettings, type ModuleFile, type Setup } from "../libraries/module-file.ts";
import type { Analysis, EarlierLoads } from "./check-module.ts";
import { Loader, type Observer } from "./loader.ts";
import { World } from "./world.ts";

const noLoads = (): EarlierLoads => ({ functions: new KnownFunctions(), cache: new ReloadCache() });

export class Workspace {
  private world = new World();
  private earlier = noLoads();
  private readonly statements = new KnownStatements();
  private configuration = "";

  /** Throws a `ProjectError` if the file cannot be placed in a project. */
  analyse(setup: Setup, file: ModuleFile, observer?: Observer): Analysis {
    file.parse(this.statements);
    const includes = new IncludePath(setup.host, includeFolders(setup, file), file.path);
    const configuration = JSON.stringify([setup.run, file.moduleName]);
    // Analyses made earlier go on using the old world, so it is left as it is.
    if (configuration !== this.configuration || !this.isCurrent(setup, includes)) {
      this.world = new World();
      this.earlier = noLoads();
      this.configuration = configuration;
    }
    const loader = new Loader(setup, includes, this.world, observer);
    try {
      const analysis = loader.analyse(file, this.earlier);
      return { ...analysis, reports: [...analysis.reports, ...setup.libraries.warnings()] };
    } catch (error) {
      this.earlier.cache.keepAll();
      throw error;
    }
  }

  private isCurrent(setup: Setup, includes: IncludePath): boolean {
    return [...this.world.loadedModules].every(
      ([module, { origin }]) =>
        includes.find(module) === origin.path &&
        setup.host.stampOf(origin.path) === origin.stamp &&
        JSON.stringify(inheritedSettings(setup, origin.path)) === JSON.stringify(origin.settings),
    );
  }
}
