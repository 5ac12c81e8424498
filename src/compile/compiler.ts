// The JavaScript back end: from a checked module and its imports to the texts of files.
import { bug } from "../core/syntax/bug.ts";
import type { Global } from "../core/syntax/model.ts";
import type { LoadedModule } from "../project/build/world.ts";
import { type Code, mentionsOf, reference, type Routine } from "./code/code.ts";
import { type Layout, type ModuleCode, writeModule } from "./emit/module.ts";
import { type Obstacle, reach } from "./entry.ts";
import { publicNames } from "./exports.ts";
import { Definitions } from "./lower/definitions.ts";
import type { Program } from "./lower/program.ts";
import { Routines } from "./routines.ts";

const nameOf = ({ file }: LoadedModule) => file.header.module;

const javaScriptOf = ({ facts }: LoadedModule) =>
  facts.foreign.filter(({ backend }) => backend === "JS");

/** What Agda's own output calls an imported module. Foreign code may use that name. */
const aliasOf = (module: string) => `z_jAgda_${module.replaceAll(".", "_")}`;

/** Use it inside `Program.seeingAll`. */
export class Compiler {
  private readonly definitions: Definitions;
  private readonly routines: Routines;
  private readonly entry: Code | null;
  private readonly reached: readonly Routine[];
  /** What keeps `main` from running. */
  readonly obstacles: readonly Obstacle[];

  /** The root module runs `main` once it is loaded. */
  constructor(
    private readonly program: Program,
    private readonly layout: Layout,
    main: Global | null,
  ) {
    this.definitions = new Definitions(program);
    this.routines = new Routines(this.definitions);
    this.entry = main && this.routines.link(reference(main));
    const { routines, obstacles } = reach(this.entry ? mentionsOf(this.entry) : [], this.routineOf);
    this.reached = routines;
    this.obstacles = obstacles;
  }

  private readonly routineOf = (global: Global): Routine =>
    this.routines.routineOf(global) ?? bug(`the routine of ${global.name.text} is finished`);

  /** Whether `needed` will do for the program: no foreign code reads the exports of a module. */
  get canPrune(): boolean {
    return !this.program.modules
      .flatMap(javaScriptOf)
      .some(({ text }) => /\bexports\b|\bz_jAgda_/.test(text));
  }

  /** The module with all its definitions and exports. */
  whole(module: LoadedModule): string {
    const { program, definitions, routines } = this;
    const own = module.facts
      .allNames()
      .filter(({ topModule, copy }) => topModule === nameOf(module) && !copy);
    const globals = own
      .map((name) => program.global(name))
      .filter((global) => definitions.hasCode(global) && !routines.expansionOf(global));
    const exports = publicNames(program, module, module === program.root).flatMap(
      ({ path, global }) => {
        const code = definitions.exported(global);
        return code ? { path, code: routines.link(code) } : [];
      },
    );
    return this.write(module, { routines: globals.map(this.routineOf), exports });
  }

  /** The module with only what `main` can reach, and no exports. */
  needed(module: LoadedModule): string {
    return this.write(module, {
      routines: this.reached.filter(({ global }) => global.name.topModule === nameOf(module)),
      exports: [],
    });
  }

  private write(module: LoadedModule, contents: Pick<ModuleCode, "routines" | "exports">): string {
    const { root, world } = this.program;
    const pragmas = javaScriptOf(module);
    const words = new Set(
      pragmas.flatMap(({ text }) => text.match(/\bz_jAgda_[\p{L}\d_]+/gu) ?? []),
    );
    const loads = world.closure([module]).flatMap((other) => {
      const alias = aliasOf(nameOf(other));
      // A module's `FOREIGN` code runs before that of its importers, whatever they use of it.
      const isLoaded = words.has(alias) || javaScriptOf(other).some(({ name }) => !name);
      return isLoaded && other !== module
        ? { module: nameOf(other), alias: words.delete(alias) ? alias : null }
        : [];
    });
    const foreign = pragmas.flatMap(({ name, text }) => (name ? [] : text));
    const main = module === root ? this.entry : null;
    return writeModule(
      { ...contents, name: nameOf(module), foreign, loads, main },
      this.routineOf,
      this.layout,
    );
  }
}
