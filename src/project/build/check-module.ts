// The pipeline for one module: options, imports, scope and types, with its faults put into words.
import { bug } from "../../core/syntax/bug.ts";
import { type CheckedModule, elaborateModule } from "../../elaborate/module.ts";
import type { ReloadCache } from "../../elaborate/reuse/ledger.ts";
import { type GoalIds, inFileOrder, printerAt } from "../../print/terms/in-environment.ts";
import { type ProjectProblem, wordProjectProblem } from "../../print/wording/project-problems.ts";
import { scopeWording } from "../../print/wording/scope-problems.ts";
import { wordSyntaxProblem } from "../../print/wording/syntax-problems.ts";
import { describeTypeProblem } from "../../print/wording/type-problems.ts";
import { describeUnsolved } from "../../print/wording/unsolved.ts";
import { scopeCheck, type ScopedModule } from "../../scope/check.ts";
import type { KnownFunctions } from "../../scope/names/history.ts";
import type { ScopeRequest } from "../../scope/names/scoper.ts";
import type { Diagnostic, Report, Severity } from "../../syntax/diagnostic.ts";
import {
  type ImportSite,
  type ParsedModule,
  parseWithColonsApart,
} from "../../syntax/grammar/parse.ts";
import type { LanguageOptions } from "../../syntax/language-options.ts";
import type { SyntaxDiagnostic } from "../../syntax/problems.ts";
import type { Span } from "../../syntax/span.ts";
import type { ModuleFile } from "../libraries/module-file.ts";
import type { Compat } from "../options/compat.ts";
import { isSwitchedOn } from "../options/flags.ts";
import { importConflicts, type ModuleOptions, resolveOptions } from "../options/options.ts";
import { weighWarning } from "../options/warnings.ts";
import { bySeverity, isError, placeText } from "../reports.ts";
import type { LoadedModule, World } from "./world.ts";

/** What came of loading a module. */
export interface Outcome {
  /** Null if the module, or one that it imports, has an error. */
  readonly loaded: LoadedModule | null;
  /** Its own errors and warnings. */
  readonly reports: readonly Report[];
  /** The errors of the modules that it imports, directly or not. */
  readonly causes: readonly Report[];
}

/** What earlier loads of a file over one world have scoped and checked. */
export interface EarlierLoads {
  readonly functions: KnownFunctions;
  readonly cache: ReloadCache;
}

/** Gives up the work in hand, which nobody waits for any more. What has been loaded stays. */
export class Interruption extends Error {}

export interface ModuleJob {
  readonly file: ModuleFile;
  readonly module: string;
  /** An editor wants goals even if an import failed, and to it an open hole is no fault. */
  readonly interactive: boolean;
  /** Stops before types are checked. The imports are checked in full all the same. */
  readonly scopeOnly?: boolean;
  /** Only its reports and its interface are wanted, so each phase lets go of what it was given. */
  readonly isFrugal?: boolean;
  readonly compat: Compat;
  readonly world: World;
  readonly earlier?: EarlierLoads;
  /** A problem if there is no module to load under that name. */
  importModule(module: string): Outcome | ProjectProblem;
  /** Called when the imports are ready and the module's own checking begins. */
  onStart(): void;
  /** Called often while types are checked. It may throw an `Interruption`. */
  readonly checkpoint?: () => void;
}

export interface Elaboration {
  readonly request: ScopeRequest;
  readonly scoped: ScopedModule;
  readonly checked: CheckedModule;
  /** The reports of an interactive load, where the goals are not numbered from 0 in file order. */
  reportsFor(goalId: GoalIds): Report[];
}

export interface Analysis extends Omit<Outcome, "loaded"> {
  readonly world: World;
  readonly parsed: ParsedModule;
  readonly options: ModuleOptions;
  readonly imports: ReadonlyMap<string, LoadedModule>;
  /** The source file of a module that it imports, directly or not. */
  pathOf(module: string): string | undefined;
  optionsOf(module: string): LanguageOptions | undefined;
  /** The direct imports of such a module. */
  importsOf(module: string): readonly string[];
  /** Absent if checking stopped at the options or the imports. */
  readonly scoped?: ScopedModule;
  /** Null in those cases too, and if only scopes were to be checked. */
  readonly elaboration: Elaboration | null;
}

const PRIMITIVE = "Agda.Primitive";
const START: Span = { from: 0, to: 0 };

/** Collects the reports of one file. */
class Reporter {
  readonly reports: Report[] = [];

  constructor(
    private readonly file: ModuleFile,
    private readonly options: ModuleOptions,
  ) {}

  /** A warning that is turned off is never worded. */
  add<Problem extends { readonly code: string }>(
    diagnostics: readonly Diagnostic<Problem>[],
    word: (problem: Problem) => string,
  ): void {
    const { path, parsed } = this.file;
    for (const { severity: given, span, problem } of diagnostics) {
      const { code } = problem;
      const severity = given === "warning" ? weighWarning(this.options.warnings, code) : given;
      if (!severity) continue;
      const range = parsed.source.range(span);
      this.reports.push({ severity, code, message: word(problem), file: path, range });
    }
  }

  problem(severity: Severity, span: Span, problem: ProjectProblem): void {
    this.add([{ severity, span, problem }], wordProjectProblem);
  }

  /**
   * Stopping errors stay in the order of the phases that found them, and the rest go by place.
   * Unsolved constraints follow the metas and holes that they are waiting for.
   */
  sorted(): Report[] {
    const waits = ({ code }: Report) => Number(code === "UnsolvedConstraints");
    const line = ({ severity, range }: Report) => (severity === "error" ? 0 : range.start.line);
    return bySeverity(
      this.reports.toSorted((one, other) => waits(one) - waits(other) || line(one) - line(other)),
    );
  }
}

/** Invalid bytes do no harm in comments and prose. */
function checkEncoding({ decoded, parsed, path }: ModuleFile, reporter: Reporter): void {
  if (decoded.exact) return;
  for (const token of parsed.tokens) {
    const offset = parsed.source.slice(token).indexOf("\uFFFD");
    if (offset < 0) continue;
    const from = token.from + offset;
    return reporter.problem("error", { from, to: from + 1 }, { code: "InvalidEncoding", path });
  }
}

function loadImports(job: ModuleJob, { language }: ModuleOptions, reporter: Reporter) {
  const implicit = language.loadPrimitives && job.module !== PRIMITIVE;
  const sites: ImportSite[] = implicit ? [{ name: PRIMITIVE, span: START }] : [];
  const imports = new Map<string, LoadedModule>();
  const failed = new Set<string>();
  const causes = new Set<Report>();
  for (const { name: module, span } of [...sites, ...job.file.parsed.imports]) {
    if (imports.has(module) || failed.has(module)) continue;
    const imported = job.importModule(module);
    if ("code" in imported) {
      failed.add(module);
      reporter.problem("error", span, imported);
    } else if (imported.loaded) {
      imports.set(module, imported.loaded);
      const theirs = imported.loaded.file.header.language;
      const conflicts = module === PRIMITIVE ? [] : importConflicts(language, theirs, module);
      for (const conflict of conflicts) reporter.problem("error", span, conflict);
    } else {
      failed.add(module);
      const errors = [...imported.causes, ...imported.reports.filter(isError)];
      if (imported.causes.length === 0 && errors.every(isOpenHole)) {
        reporter.problem("error", span, { code: "SolvedButOpenHoles", module });
        continue;
      }
      for (const error of errors) causes.add(error);
      if (job.interactive) reporter.problem("deferred", span, { code: "ImportFailed", module });
    }
  }
  return { imports, causes: [...causes], complete: failed.size === 0 };
}

const isOpenHole = ({ code }: Report): boolean => code === "UnsolvedInteractionMetas";

function reportUnsolved(
  job: ModuleJob,
  { checked, scoped }: Elaboration,
  reporter: Reporter,
): void {
  const { path, parsed } = job.file;
  const goalId = inFileOrder(checked.checker.machine, checked.goals);
  const unsolved = {
    UnsolvedMetaVariables: checked.metas.filter((meta) => !meta.solution),
    UnsolvedInteractionMetas: checked.goals.map((goal) => goal.meta),
  };
  for (const code of ["UnsolvedMetaVariables", "UnsolvedInteractionMetas"] as const) {
    const metas = unsolved[code].toSorted((one, other) => one.span.from - other.span.from);
    const places = metas.map(
      (meta) =>
        `${placeText(path, parsed.source.range(meta.span), job.compat)}  ${describeUnsolved(checked, scoped.inside, meta, goalId)}`,
    );
    if (metas.length > 0) reporter.problem("deferred", metas[0].span, { code, places });
  }
}

/** The file read with a space before each colon that lacks one, if that explains some of its errors. */
function mended(
  parsed: ParsedModule,
  scoped: ScopedModule,
  request: ScopeRequest,
): ParsedModule | null {
  const errors = (...lists: readonly (readonly Diagnostic<{ code: string }>[])[]) =>
    lists.flat().filter(({ severity }) => severity !== "warning").length;
  const before = errors(parsed.diagnostics, scoped.diagnostics);
  const other = before > 0 && parseWithColonsApart(parsed.source);
  if (!other) return null;
  const left = other.diagnostics.filter(
    ({ problem }) => !("reason" in problem) || problem.reason !== "tight-colon",
  );
  return errors(left, scopeCheck(other, request).diagnostics) < before ? other : null;
}

export function checkModule(job: ModuleJob, parsed = job.file.parsed): Analysis {
  const { file, world } = job;
  const options = resolveOptions(job.compat, file.settings, parsed.options);
  const { language } = options;
  const reporter = new Reporter(file, options);
  const pathOf = (module: string) => world.loadedModules.get(module)?.origin.path;
  const optionsOf = (module: string) => world.loadedModules.get(module)?.file.header.language;
  const importsOf = (module: string) =>
    world.loadedModules.get(module)?.file.header.imports.map(([name]) => name) ?? [];
  const always = { world, parsed, options, pathOf, optionsOf, importsOf };
  checkEncoding(file, reporter);
  if (job.isFrugal) file.forget("tokens");
  reporter.add(options.diagnostics, wordProjectProblem);
  // Under options that are not understood, whatever else might be said would mislead.
  if (reporter.reports.some(({ severity }) => severity === "error")) {
    const reports = reporter.sorted();
    return { ...always, imports: new Map(), causes: [], reports, elaboration: null };
  }
  // The parser knows no options, and so objects to every attribute that needs one.
  const stands = ({ problem }: SyntaxDiagnostic) =>
    problem.code !== "AttributeKindNotEnabled" || !isSwitchedOn(options.language, problem.option);
  reporter.add(parsed.diagnostics.filter(stands), wordSyntaxProblem);
  const { imports, causes, complete } = loadImports(job, options, reporter);
  const known = { ...always, imports, causes };
  if (!complete && !job.interactive)
    return { ...known, reports: reporter.sorted(), elaboration: null };

  job.onStart();
  const request: ScopeRequest = {
    topModule: job.module,
    options: language,
    builtin: file.isBuiltin,
    withoutMentions: job.isFrugal,
    importModule: (module) => imports.get(module)?.scope,
  };
  const scoped = scopeCheck(parsed, request, job.earlier?.functions);
  const meant = parsed === file.parsed && mended(parsed, scoped, request);
  if (meant) return checkModule({ ...job, earlier: undefined, onStart() {} }, meant);
  reporter.add(scoped.diagnostics, scopeWording());
  if (job.scopeOnly) return { ...known, scoped, reports: reporter.sorted(), elaboration: null };
  if (job.isFrugal) file.forget("tree");
  const checked = elaborateModule({
    name: scoped.exports.module,
    scope: scoped.inside,
    declarations: scoped.declarations,
    options: language,
    signature: world.signature,
    checkpoint: job.checkpoint,
    reuse: job.earlier && { cache: job.earlier.cache, scopes: world.scopesWith(scoped.exports) },
    imports: world.closure(imports.values()).map((loaded) => loaded.facts),
    print: ({ machine }, env, value) => printerAt(machine, env, { asAgda: true }).print(value),
  });
  const constraints = checked.constraints.map(({ span, subject, env }) => ({
    severity: "deferred" as const,
    span,
    problem: { code: "UnsolvedConstraints" as const, subject, env },
  }));
  const earlier = [...reporter.reports];
  const addTypeProblems = (to: Reporter, goalId: GoalIds) =>
    to.add([...checked.diagnostics, ...constraints], (problem) =>
      describeTypeProblem(problem, (env, value) =>
        printerAt(checked.checker.machine, env, { goalId }).lines(value),
      ),
    );
  addTypeProblems(reporter, inFileOrder(checked.checker.machine, checked.goals));
  const reportsFor = (goalId: GoalIds) => {
    const again = new Reporter(file, options);
    again.reports.push(...earlier);
    addTypeProblems(again, goalId);
    return again.sorted();
  };
  if (checked.checker.recovery.abandoned > 0 && complete && !reporter.reports.some(isError)) {
    bug("work is only given up after an error");
  }
  const elaboration = { request, scoped, checked, reportsFor };
  if (!job.interactive && !language.allowUnsolvedMetas) reportUnsolved(job, elaboration, reporter);
  return { ...known, scoped, reports: reporter.sorted(), elaboration };
}
