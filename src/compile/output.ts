// The files of a compilation: which of them are out of date, and the runtime that goes with them.
import type { Host } from "../project/host.ts";
import type { LoadedModule, World } from "../project/build/world.ts";
import { ModuleFile, type Setup } from "../project/libraries/module-file.ts";
import type { ProjectProblem } from "../print/wording/project-problems.ts";
import type { ModuleStyle } from "../project/options/compile-options.ts";
import { parentOf, resolvePath } from "../project/paths.ts";
import { FILE_START, projectError } from "../project/reports.ts";
import { writeFiles } from "../project/write-files.ts";
import type { QName } from "../scope/names/names.ts";
import type { Report } from "../syntax/diagnostic.ts";
import { Compiler } from "./compiler.ts";
import { fileOf, LIBRARY, RUNTIME, unitOf } from "./emit/module.ts";
import { disownsMain, mainOf, type Obstacle } from "./entry.ts";
import { Program } from "./lower/program.ts";

/** A compiled program, for `--run`. */
export interface Executable {
  /** The file of the main module. */
  readonly entry: string;
  /** By path, the texts of CommonJS files that are nowhere on disk. */
  readonly unwritten: ReadonlyMap<string, string>;
}

const textOf = (bytes: Uint8Array | undefined) => bytes && new TextDecoder().decode(bytes);

const readAsset = (host: Host, name: string) => textOf(host.read(`${host.assetFolder}/${name}`));

function runtimeText(host: Host, unit: string, style: ModuleStyle): string | undefined {
  const text = readAsset(host, fileOf(unit, style));
  return text && style === "amd"
    ? `define(function (require, exports, module) {\n${text}});\n`
    : text;
}

/** Collects the output for some modules. Nothing is written unless all of them compile. */
export class Compilation {
  readonly reports: Report[] = [];
  /** The file of each root, whether or not it is up to date. */
  readonly entries: string[] = [];
  private readonly texts = new Map<string, string>();
  /** The source of each file that has been dealt with. */
  private readonly sources = new Map<string, string>();
  private isInMemory = false;

  /** A relative `--compile-dir` starts at `base`, or without one at the root of the project. */
  constructor(
    private readonly setup: Setup,
    private readonly base: string | null,
    private readonly open = (path: string) => new ModuleFile(setup, path),
  ) {}

  /** Compiles each of `roots` and all that it imports. */
  add(world: World, roots: readonly LoadedModule[]): void {
    const library = new Set(readAsset(this.setup.host, `${LIBRARY}.txt`)?.split("\n"));
    for (const root of roots) {
      const program = new Program(world, root, library);
      program.seeingAll(() => this.addProgram(program, roots));
    }
  }

  private folderOf({ origin }: LoadedModule): string {
    const project = this.setup.libraries.projectAround(parentOf(origin.path));
    const root = project ? parentOf(project.path) : this.open(origin.path).root;
    const { folder } = this.setup.run.compile;
    return folder === undefined ? root : resolvePath(this.base ?? root, folder);
  }

  private addProgram(program: Program, roots: readonly LoadedModule[]): void {
    const { host, run } = this.setup;
    const { root } = program;
    const options = run.compile;
    const { cubical, erasedCubical } = root.file.header.language;
    if (cubical && !erasedCubical) {
      const feature =
        "compiling a module under --cubical; one under --erased-cubical can be compiled";
      return this.refuse({ code: "Unsupported", feature }, root.origin.path);
    }
    const main =
      options.toRun || (options.wantsMain && !disownsMain(root)) ? mainOf(program) : null;
    if (options.toRun && !main)
      return this.refuse({ code: "NoMain", module: root.file.header.module }, root.origin.path);
    const compiler = new Compiler(program, options, main);
    for (const obstacle of compiler.obstacles) this.refuseObstacle(program, obstacle);
    if (this.reports.length > 0) return;

    const folder = this.folderOf(root);
    const pathOf = (unit: string) => resolvePath(folder, fileOf(unit, options.style));
    this.entries.push(pathOf(unitOf(root.file.header.module)));
    this.isInMemory = options.toRun && !options.toWrite && options.style === "cjs";
    for (const module of program.modules) {
      const path = pathOf(unitOf(module.file.header.module));
      if ((module !== root && roots.includes(module)) || !this.claim(path, module)) continue;
      if (this.isInMemory)
        this.texts.set(path, compiler.canPrune ? compiler.needed(module) : compiler.whole(module));
      else {
        const stamp = this.stampOf(program, module, module === root && main !== null);
        if (!textOf(host.read(path))?.startsWith(stamp))
          this.texts.set(path, stamp + compiler.whole(module));
      }
    }
    for (const unit of program.usesLibrary ? [RUNTIME, LIBRARY] : [RUNTIME]) {
      const text = runtimeText(host, unit, options.style);
      if (text === undefined)
        this.refuse({ code: "Unsupported", feature: "compiling here" }, root.origin.path);
      else if (this.isInMemory || textOf(host.read(pathOf(unit))) !== text)
        this.texts.set(pathOf(unit), text);
    }
  }

  /** Whether the module still needs its file. Two sources cannot share one. */
  private claim(path: string, { origin, file }: LoadedModule): boolean {
    const other = this.sources.get(path);
    if (other === undefined) this.sources.set(path, origin.path);
    else if (other !== origin.path)
      this.refuse(
        {
          code: "AmbiguousTopLevelModuleName",
          module: file.header.module,
          paths: [other, origin.path],
        },
        origin.path,
      );
    return other === undefined;
  }

  /** The first line of a module's file. It covers all that the rest depends on. */
  private stampOf(program: Program, module: LoadedModule, runsMain: boolean): string {
    const { host, run } = this.setup;
    // The key covers the imports. A builtin that a later module binds changes a representation too.
    const lateBuiltins = program.modules.flatMap(({ facts, file }) =>
      facts.builtins
        .filter(({ name }) => name.topModule !== file.header.module)
        .map(({ builtin, name }) => [builtin, name.qualified]),
    );
    const inputs = [
      host.build,
      module.file.key,
      run.compile.style,
      run.compile.minify,
      module === program.root,
      runsMain,
      lateBuiltins,
    ];
    return `// Compiled by Lacuna, ${host.hash(JSON.stringify(inputs)).slice(0, 32)}\n`;
  }

  private refuse(problem: ProjectProblem, path: string, range = FILE_START): void {
    this.reports.push(projectError(problem, path, range));
  }

  private refuseObstacle({ world, root }: Program, { fault, path }: Obstacle): void {
    const qualified = (name: QName) => name.qualified;
    const { origin } = world.loadedModules.get(fault.name.topModule) ?? root;
    const { site } = fault.name;
    const problem: ProjectProblem =
      fault.kind === "unbound"
        ? { code: "MissingBinding", name: qualified(fault.name), users: path.map(qualified) }
        : { code: "Unsupported", feature: `${fault.feature}, in ${qualified(fault.name)}` };
    this.refuse(
      problem,
      origin.path,
      site ? this.open(origin.path).parsed.source.range(site) : FILE_START,
    );
  }

  /** `--js-verify` parses the files, and runs none. */
  private verify(): void {
    const { host, run } = this.setup;
    for (const [path, source] of this.sources) {
      const text = this.texts.get(path) ?? textOf(host.read(path)) ?? "";
      if (!host.syntaxErrorIn)
        return this.refuse({ code: "Unsupported", feature: "--js-verify here" }, source);
      const why = host.syntaxErrorIn(text, run.compile.style === "es6");
      if (why !== undefined) this.refuse({ code: "InvalidJavaScript", why }, source);
    }
  }

  /** Writes what is out of date, and gives those paths. Faults are added to `reports`. */
  finish(): string[] {
    if (this.reports.length === 0 && this.setup.run.compile.verify) this.verify();
    if (this.reports.length > 0 || this.isInMemory) return [];
    this.reports.push(
      ...writeFiles(
        this.setup.host,
        [...this.texts].map(([path, text]) => [path, new TextEncoder().encode(text)]),
      ),
    );
    return [...this.texts.keys()];
  }

  get executable(): Executable {
    return { entry: this.entries[0], unwritten: this.isInMemory ? this.texts : new Map() };
  }
}
