// Walks the import graph. Each module comes from memory, from its interface file or from source.
import { postulateOpenMetas } from "../../elaborate/module.ts";
import type { InterfaceFile } from "../../interface/interface-file.ts";
import { internalError, type ProjectProblem } from "../../print/wording/project-problems.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import type { IncludePath } from "../libraries/include-path.ts";
import { ProjectError } from "../libraries/libraries.ts";
import { ModuleFile, type Setup } from "../libraries/module-file.ts";
import { withProvider } from "../libraries/providers.ts";
import type { Compat } from "../options/compat.ts";
import { optionsKey, resolveOptions } from "../options/options.ts";
import { FILE_START, isError, projectError } from "../reports.ts";
import type { ImportEvent } from "../trace.ts";
import {
  type Analysis,
  checkModule,
  type EarlierLoads,
  Interruption,
  type ModuleJob,
  type Outcome,
} from "./check-module.ts";
import { ModuleVerifier } from "./verifier.ts";
import type { LoadedModule, World } from "./world.ts";

export const failure = (report: Report): Outcome => ({
  loaded: null,
  reports: [report],
  causes: [],
});

/** Runs `work`, and turns a fault in placing or reading the file `path` into a report. */
export function orReport<T>(path: string, work: () => T, failed: (report: Report) => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    return failed(projectError(error.problem, error.place?.file ?? path, error.place?.range));
  }
}

/** Adds reports that do not come from checking the text, however its goals come to be numbered. */
export function withReports(
  analysis: Analysis,
  extend: (own: readonly Report[]) => Report[],
): Analysis {
  const { reports, elaboration } = analysis;
  return {
    ...analysis,
    reports: extend(reports),
    elaboration: elaboration && {
      ...elaboration,
      reportsFor: (goalId) => extend(elaboration.reportsFor(goalId)),
    },
  };
}

export interface Observer {
  /** A module is about to be checked from source. */
  starting(module: string): void;
  /** It has been. There is no analysis if another thread did the work. */
  finished(outcome: Outcome, path: string, analysis: Analysis | null): void;
  /** Called often while an editor's file is checked. Like `starting`, it may throw an `Interruption`. */
  readonly checkpoint?: () => void;
}

/** For one `Compat`, by the flags that give it. Null for flags in error. A library has few kinds. */
const OPTIONS_KEYS = new WeakMap<Compat, Map<string, string | null>>();

/** Whether an interface was made under the options that the file has now. */
export function suitsOptions(
  { compat }: Setup,
  file: ModuleFile,
  { header }: InterfaceFile,
): boolean {
  const keys = OPTIONS_KEYS.get(compat) ?? new Map<string, string | null>();
  OPTIONS_KEYS.set(compat, keys);
  const flags = JSON.stringify([file.settings, header.pragmas.map(({ flags }) => flags)]);
  if (!keys.has(flags)) {
    const options = resolveOptions(compat, file.settings, header.pragmas);
    keys.set(flags, options.diagnostics.some(isError) ? null : optionsKey(options));
  }
  return keys.get(flags) === header.optionsKey;
}

type Manner = Pick<ModuleJob, "interactive" | "scopeOnly" | "isFrugal" | "earlier" | "checkpoint">;

const SCOPING: Manner = { interactive: true, scopeOnly: true };
const BUILDING: Manner = { interactive: false, isFrugal: true };
const UNCHECKED = { globals: [], facts: { builtins: [], rewriteRules: [], foreign: [] } };

const OUT_OF_DATE: Outcome = { loaded: null, reports: [], causes: [] };

export class Loader {
  private readonly outcomes = new Map<string, Outcome>();
  /** The modules being loaded, the importer before the imported. */
  private readonly stack: string[] = [];
  private verifier: ModuleVerifier | null = null;
  private mayBuild = true;
  /** How many definitions of the loaded `--safe` modules the kernel has no rule or fuel for. */
  unverified = 0;

  constructor(
    private readonly setup: Setup,
    private readonly includes: IncludePath,
    readonly world: World,
    private readonly observer?: Observer,
    private readonly open = (path: string) => new ModuleFile(setup, path),
  ) {}

  /** Has each `--safe` module go through the kernel, if the run asks for that. Editors do not. */
  verifying(): this {
    if (this.setup.run.verify === "safe")
      this.verifier = new ModuleVerifier(this.setup, this.world);
    return this;
  }

  /** Has it check nothing: only modules whose interfaces are up to date are loaded. */
  adopting(): this {
    this.mayBuild = false;
    return this;
  }

  /** Loads some imports of `importer`. Whether all those that exist could be loaded. */
  loadsAll(importer: string, modules: readonly string[]): boolean {
    const outcomes = () => modules.map((module) => this.import(module));
    return this.within(importer, outcomes).every((each) => "code" in each || each.loaded);
  }

  /** Checks a file that the user has named, unless its interface is up to date. */
  load(file: ModuleFile): Outcome {
    const module = file.moduleName;
    const misnamed = this.misnamed(file);
    return misnamed ? failure(misnamed) : (this.outcomes.get(module) ?? this.visit(file, module));
  }

  /** Checks a file from source for an editor. It is never stored, and never joins the world. */
  analyse(file: ModuleFile, earlier?: EarlierLoads): Analysis {
    const checkpoint = this.observer?.checkpoint;
    return this.fromSource(file, { interactive: true, earlier, checkpoint });
  }

  /** Likewise under `Setup.scopesOnly`, where its importers then need not scope it again. */
  scope(file: ModuleFile): Analysis {
    const analysis = this.fromSource(file, SCOPING);
    const { moduleName: module } = file;
    const isWanted = !this.world.loadedModules.has(module) && !analysis.reports.some(isError);
    const stored = isWanted && !this.reuse(file) && this.encode(file, module, analysis);
    if (stored) file.store(stored);
    return analysis;
  }

  /** Likewise, but by the rules of a batch run. The module must not be in the world yet. */
  inspect(file: ModuleFile, scopeOnly: boolean): Analysis {
    return this.fromSource(file, { interactive: false, scopeOnly });
  }

  private fromSource(file: ModuleFile, manner: Manner): Analysis {
    const module = file.moduleName;
    const misnamed = this.misnamed(file);
    const analysis = this.within(module, () => this.check(file, module, manner));
    return misnamed ? withReports(analysis, (own) => [misnamed, ...own]) : analysis;
  }

  private misnamed(file: ModuleFile): Report | undefined {
    const problem =
      file.nameProblem ??
      this.includes.checkName(file.path, file.moduleName, null) ??
      file.projectProblem;
    if (!problem) return undefined;
    const { source, nameSpan } = file.parsed;
    const header = problem.code === "InvalidFileName" ? null : nameSpan;
    return projectError(problem, file.path, header ? source.range(header) : FILE_START);
  }

  private import(module: string): Outcome | ProjectProblem {
    const cycleStart = this.stack.indexOf(module);
    if (cycleStart >= 0) {
      return { code: "CyclicModuleDependency", cycle: [...this.stack.slice(cycleStart), module] };
    }
    const loaded = this.world.loadedModules.get(module);
    const known = this.outcomes.get(module) ?? (loaded && { loaded, reports: [], causes: [] });
    if (known) return known;
    const path = this.includes.find(module);
    if (typeof path !== "string") return withProvider(this.setup, this.includes, path);
    const load = (): Outcome | ProjectProblem => {
      const file = this.open(path);
      const declared = file.moduleName;
      if (declared === module) return file.projectProblem ?? this.visit(file, module);
      // A header that does not parse is the better explanation.
      const unparsed = file.parsed.name === null && file.parsed.diagnostics.some(isError);
      const misnamed = unparsed ? undefined : this.includes.checkName(path, declared, module);
      return misnamed ?? this.visit(file, module);
    };
    return orReport(path, load, failure);
  }

  private within<T>(module: string, work: () => T): T {
    this.stack.push(module);
    try {
      return work();
    } finally {
      this.stack.pop();
    }
  }

  /** A crash of the checker costs one module, as an error in it would. */
  private visit(file: ModuleFile, module: string): Outcome {
    let outcome: Outcome;
    try {
      outcome = this.within(
        module,
        () => this.reuse(file) ?? (this.mayBuild ? this.build(file, module) : OUT_OF_DATE),
      );
    } catch (error) {
      if (error instanceof Interruption) throw error;
      outcome = failure(projectError(internalError(error), file.path));
    }
    this.outcomes.set(module, outcome);
    return outcome;
  }

  private reuse(file: ModuleFile): Outcome | undefined {
    for (const stored of file.interfaces())
      if (this.isCurrent(file, stored)) return this.adopt(file, stored);
    return undefined;
  }

  private isCurrent(file: ModuleFile, stored: InterfaceFile): boolean {
    return (
      suitsOptions(this.setup, file, stored) &&
      stored.header.imports.every(([module, key]) => {
        const imported = this.import(module);
        return "loaded" in imported && imported.loaded?.file.key === key;
      })
    );
  }

  private adopt(file: ModuleFile, stored: InterfaceFile): Outcome {
    if (this.setup.trace) this.trace("loading", stored.header.module, file.interfacePath);
    const reports = stored.header.warnings.map((warning) => ({ ...warning, file: file.path }));
    const outcome = this.verified(file, this.world.add(file, stored), reports);
    if (this.setup.builtAhead?.(file.path)) this.observer?.finished(outcome, file.path, null);
    return outcome;
  }

  /** A module is always used as its interface decodes, so a first run and a later one agree. */
  private build(file: ModuleFile, module: string): Outcome {
    const { scopesOnly } = this.setup;
    const analysis = this.check(file, module, scopesOnly ? SCOPING : BUILDING);
    const { reports, causes } = analysis;
    const isSound = !reports.some(isError);
    const stored = isSound || scopesOnly ? this.encode(file, module, analysis) : null;
    const outcome = stored
      ? this.verified(file, this.world.add(file, stored), reports, isSound)
      : { loaded: null, reports, causes };
    this.observer?.finished(outcome, file.path, analysis);
    return outcome;
  }

  /** Stores the interface if it `isNew` or gets a verdict. What the kernel refuses is an error. */
  private verified(
    file: ModuleFile,
    loaded: LoadedModule,
    reports: readonly Report[],
    isNew = false,
  ): Outcome {
    const { host } = this.setup;
    const verifier = loaded.file.header.language.safe ? this.verifier : null;
    const known = verifier && loaded.file.verdict(host);
    const found = known ? { verdict: known } : verifier?.verify(loaded);
    if (found && "refusals" in found) {
      return { loaded: null, reports: [...found.refusals, ...reports], causes: [] };
    }
    if (found) {
      verifier?.adopt(loaded, found.verdict);
      this.unverified += Object.values(found.verdict).filter((is) => is === "unsupported").length;
    }
    if (found && !known) file.store(loaded.file.withVerdict(host, found.verdict));
    else if (isNew) file.store(loaded.file);
    return { loaded, reports, causes: [] };
  }

  private encode(file: ModuleFile, module: string, analysis: Analysis): InterfaceFile | null {
    const { parsed, options, imports, reports, scoped, elaboration } = analysis;
    if (!scoped) return null;
    if (elaboration) postulateOpenMetas(elaboration.checked);
    const checked = elaboration?.checked ?? UNCHECKED;
    const header = {
      module,
      sourceHash: file.sourceHash,
      pragmas: parsed.options,
      optionsKey: optionsKey(options),
      language: options.language,
      imports: [...imports].map(([name, loaded]) => [name, loaded.file.key] as const),
      warnings: reports.map(({ file: _, ...warning }) => warning),
    };
    return this.world.encode(this.setup.host, header, { ...checked, scope: scoped.exports });
  }

  private check(file: ModuleFile, module: string, manner: Manner): Analysis {
    this.trace("checking", module, file.path);
    const analysis = checkModule({
      file,
      module,
      ...manner,
      compat: this.setup.compat,
      world: this.world,
      importModule: (name) => this.import(name),
      onStart: () => this.observer?.starting(module),
    });
    this.trace("finished", module, file.path);
    return analysis;
  }

  /** For the module on top of the stack. */
  private trace(event: ImportEvent["event"], module: string, path: string): void {
    this.setup.trace?.({ event, module, path, depth: this.stack.length - 1 });
  }
}
