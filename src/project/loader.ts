// Walks the import graph. Each module comes from memory, from its interface file or from source.
import type { ProjectProblem } from "../print/project-problems.ts";
import { FILE_START, isError, projectError, type Report } from "./reports.ts";
import { checkModule, type Analysis, type Import } from "./check-module.ts";
import type { IncludePath } from "./include-path.ts";
import type { InterfaceFile } from "./interface-file.ts";
import { ProjectError } from "./libraries.ts";
import { ModuleFile, type Setup } from "./module-file.ts";
import { optionsKey, resolveOptions } from "./options.ts";
import { encodeUnit, type Unit, type World } from "./world.ts";

export interface Outcome {
  /** Null if the module, or one that it imports, has an error. */
  readonly unit: Unit | null;
  /** Its own errors and warnings. */
  readonly reports: readonly Report[];
  /** What is wrong with the modules that it imports, directly or not. */
  readonly causes: readonly Report[];
}

export interface Progress {
  /** A module is about to be checked from source. */
  checking(module: string): void;
}

const failure = (report: Report): Outcome => ({ unit: null, reports: [report], causes: [] });

/** Runs `work`, and turns a fault in finding or reading `path` into its outcome. */
export function orFailure<T>(path: string, work: () => T): T | Outcome {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    return failure(projectError(error.problem, path, FILE_START));
  }
}

export class Loader {
  private readonly outcomes = new Map<string, Outcome>();
  /** The modules being loaded, the importer before the imported. */
  private readonly stack: string[] = [];

  constructor(
    private readonly setup: Setup,
    private readonly includes: IncludePath,
    private readonly world: World,
    private readonly progress?: Progress,
  ) {}

  /** Checks a file that the user has named, unless its interface is up to date. */
  load(file: ModuleFile): Outcome {
    const module = file.moduleName;
    const misnamed = this.misnamed(file);
    return misnamed ? failure(misnamed) : (this.outcomes.get(module) ?? this.visit(file, module));
  }

  /** Checks a file from source for an editor. It is never stored, and never joins the world. */
  analyse(file: ModuleFile): Analysis {
    const module = file.parsed.name ?? file.moduleName;
    const misnamed = this.misnamed(file);
    const analysis = this.within(module, () => this.check(file, module, "interactive"));
    return misnamed ? { ...analysis, reports: [misnamed, ...analysis.reports] } : analysis;
  }

  private misnamed(file: ModuleFile): Report | undefined {
    if (!file.hasValidName) return projectError({ code: "InvalidFileName", name: file.baseName }, file.path);
    const problem = this.includes.checkName(file.path, file.moduleName, null);
    if (!problem) return undefined;
    const { source, nameSpan } = file.parsed;
    return projectError(problem, file.path, nameSpan ? source.range(nameSpan) : FILE_START);
  }

  private import(module: string): Import {
    const cycleStart = this.stack.indexOf(module);
    if (cycleStart >= 0) {
      return { code: "CyclicModuleDependency", cycle: [...this.stack.slice(cycleStart), module] };
    }
    const unit = this.world.units.get(module);
    const known = this.outcomes.get(module) ?? (unit && { unit, reports: [], causes: [] });
    if (known) return known;
    const path = this.includes.find(module);
    if (typeof path !== "string") return path;
    return orFailure(path, (): Outcome | ProjectProblem => {
      const file = new ModuleFile(this.setup, path);
      const declared = file.moduleName;
      if (declared === module) return this.visit(file, module);
      // A header that does not parse is the better explanation.
      const unparsed = file.parsed.name === null && file.parsed.diagnostics.some(isError);
      const misnamed = unparsed ? undefined : this.includes.checkName(path, declared, module);
      return misnamed ?? this.visit(file, module);
    });
  }

  private within<T>(module: string, work: () => T): T {
    this.stack.push(module);
    try {
      return work();
    } finally {
      this.stack.pop();
    }
  }

  private visit(file: ModuleFile, module: string): Outcome {
    const outcome = this.within(module, () => this.reuse(file) ?? this.build(file, module));
    this.outcomes.set(module, outcome);
    return outcome;
  }

  private reuse(file: ModuleFile): Outcome | undefined {
    for (const stored of file.interfaces()) if (this.isCurrent(file, stored)) return this.adopt(file, stored);
    return undefined;
  }

  private isCurrent(file: ModuleFile, { header }: InterfaceFile): boolean {
    const options = resolveOptions(this.setup.compat, file.settings, header.pragmas);
    return (
      optionsKey(options) === header.optionsKey &&
      !options.diagnostics.some(isError) &&
      header.imports.every(([module, key]) => {
        const imported = this.import(module);
        return "unit" in imported && imported.unit?.file.key === key;
      })
    );
  }

  private adopt(file: ModuleFile, stored: InterfaceFile): Outcome {
    const reports = stored.header.warnings.map((warning) => ({ ...warning, file: file.path }));
    return { unit: this.world.add(file, stored), reports, causes: [] };
  }

  /** A module is always used as its interface decodes, so a first run and a later one agree. */
  private build(file: ModuleFile, module: string): Outcome {
    const analysis = this.check(file, module, "batch");
    const { reports, causes, checked } = analysis;
    if (!checked || reports.some(isError)) return { unit: null, reports, causes };
    const stored = encodeUnit(this.setup.host, file, analysis, checked);
    file.store(stored);
    return { unit: this.world.add(file, stored), reports, causes };
  }

  private check(file: ModuleFile, module: string, mode: "batch" | "interactive"): Analysis {
    return checkModule({
      file,
      module,
      mode,
      compat: this.setup.compat,
      signature: this.world.signature,
      importModule: (name) => this.import(name),
      onStart: () => this.progress?.checking(module),
    });
  }
}
