// What one file in an editor imports, kept in memory for as long as it is up to date.
import { ReloadCache } from "../elaborate/reuse/ledger.ts";
import type { Analysis } from "./check-module.ts";
import { includeFolders, IncludePath } from "./include-path.ts";
import { Loader, type Observer } from "./loader.ts";
import { inheritedSettings, type ModuleFile, type Setup } from "./module-file.ts";
import { World } from "./world.ts";

export class Workspace {
  private world = new World();
  private cache = new ReloadCache();
  private configuration = "";

  /** Throws a `ProjectError` if the file cannot be placed in a project. */
  analyse(setup: Setup, file: ModuleFile, observer?: Observer): Analysis {
    const includes = new IncludePath(setup.host, includeFolders(setup, file), file.path);
    const configuration = JSON.stringify([setup.run, file.moduleName]);
    // Analyses made earlier go on using the old world, so it is left as it is.
    if (configuration !== this.configuration || !this.isCurrent(setup, includes)) {
      this.world = new World();
      this.cache = new ReloadCache();
      this.configuration = configuration;
    }
    return new Loader(setup, includes, this.world, observer).analyse(file, this.cache);
  }

  private isCurrent(setup: Setup, includes: IncludePath): boolean {
    return [...this.world.units].every(
      ([module, { origin }]) =>
        includes.find(module) === origin.path &&
        setup.host.stampOf(origin.path) === origin.stamp &&
        JSON.stringify(inheritedSettings(setup, origin.path)) === JSON.stringify(origin.settings),
    );
  }
}
