// What a module's flags mean together: implications, `--safe`, and agreement between importers.
import type { ProjectProblem } from "../../print/wording/project-problems.ts";
import type { Diagnostic, Severity } from "../../syntax/diagnostic.ts";
import type { OptionsPragma } from "../../syntax/grammar/parse.ts";
import { DEFAULT_LANGUAGE_OPTIONS, type LanguageOptions } from "../../syntax/language-options.ts";
import type { Span } from "../../syntax/span.ts";
import type { Compat } from "./compat.ts";
import { flagOf, type Limit, parseFlags, type Setting, type Switch } from "./flags.ts";
import { DEFAULT_WARNING_POLICY, type WarningPolicy, withWarningFlag } from "./warnings.ts";

export interface ModuleOptions {
  readonly language: LanguageOptions;
  readonly warnings: WarningPolicy;
}

type Choice = readonly [Switch, boolean];
type Chosen = Partial<Record<Switch, boolean> & Record<Limit, number>>;

/** The first of each pair forces the second, whatever else is written. */
const IMPLICATIONS: readonly (readonly [Choice, Choice])[] = [
  [
    ["eraseRecordParameters", true],
    ["erasure", true],
  ],
  [
    ["erasedMatches", true],
    ["erasure", true],
  ],
  [
    ["flatSplit", true],
    ["cohesion", true],
  ],
  [
    ["loadPrimitives", false],
    ["importSorts", false],
  ],
];

/** Each row is a combination that can prove false, and that `--safe` therefore refuses. */
const UNSAFE: readonly Partial<Record<Switch, boolean>>[] = [
  { cumulativity: true },
  { allowUnsolvedMetas: true },
  { allowIncompleteMatches: true },
  { positivityCheck: false },
  { terminationCheck: false },
  { universeCheck: false },
  { omegaInOmega: true },
  { injectiveTypeConstructors: true },
  { sizedTypes: true },
  { irrelevantProjections: true },
  { rewriting: true },
  { loadPrimitives: false },
  { cubicalCompatible: true, withoutK: false },
  { withoutK: true, flatSplit: true },
  { largeIndices: true, withoutK: true },
  { largeIndices: true, forcedArgumentRecursion: true },
];

/** If an imported module makes one of these choices, its importer must too. */
const INFECTIVE: readonly Choice[] = [
  ["prop", true],
  ["rewriting", true],
  ["sizedTypes", true],
  ["guardedness", true],
  ["erasure", true],
  ["erasedMatches", true],
  ["cohesion", true],
  ["flatSplit", true],
  ["polarity", true],
  ["cubical", true],
  ["twoLevel", true],
];

/** If a module makes one of these choices, all that it imports must too. */
const COINFECTIVE: readonly Choice[] = [
  ["safe", true],
  ["withoutK", true],
  ["cubicalCompatible", true],
  ["universePolymorphism", false],
  ["levelUniverse", true],
];

function withImplications(chosen: Chosen, compat: Compat): LanguageOptions {
  const options = { ...DEFAULT_LANGUAGE_OPTIONS, ...compat.defaults, ...chosen };
  for (const [[cause, on], [effect, value]] of IMPLICATIONS) {
    if (chosen[cause] === on) options[effect] = value;
  }
  options.erasedCubical &&= !options.cubical;
  options.cubical ||= options.erasedCubical;
  if (options.cubical) {
    options.cubicalCompatible = true;
    options.twoLevel = chosen.twoLevel ?? true;
  }
  options.withoutK = chosen.withoutK ?? options.cubicalCompatible;
  options.erasedMatches = options.erasure && (chosen.erasedMatches ?? !options.withoutK);
  return options;
}

/** The flags, alone or together, for which `--safe` would refuse these options. */
export function unsafeFlags(options: LanguageOptions): string[][] {
  return UNSAFE.map((row) => Object.entries(row) as [Switch, boolean][])
    .filter((row) => row.every(([option, on]) => options[option] === on))
    .map((row) => row.map(([option, on]) => flagOf(option, on)));
}

const FILE_START: Span = { from: 0, to: 0 };

/** The options of a module: `inherited` from the command line and its library, then its pragmas. */
export function resolveOptions(
  compat: Compat,
  inherited: readonly Setting[],
  pragmas: readonly OptionsPragma[],
): ModuleOptions & { diagnostics: Diagnostic<ProjectProblem>[] } {
  const chosen: Chosen = {};
  let warnings = DEFAULT_WARNING_POLICY;
  const diagnostics: Diagnostic<ProjectProblem>[] = [];
  const said = new Set<string>();

  /** A fault is reported once, at the pragma that completes it. */
  function apply(settings: readonly Setting[], span: Span): void {
    const report = (severity: Severity, problem: ProjectProblem) => {
      const key = JSON.stringify(problem);
      if (!said.has(key)) diagnostics.push({ severity, span, problem });
      said.add(key);
    };
    for (const setting of settings) {
      if (setting.kind === "switch") chosen[setting.option] = setting.on;
      else if (setting.kind === "limit") chosen[setting.option] = setting.value;
      else warnings = withWarningFlag(warnings, setting.value, (fault) => report("warning", fault));
    }
    for (const [[cause, on], [effect, value]] of IMPLICATIONS) {
      if (chosen[cause] !== on || chosen[effect] !== !value) continue;
      const [flag, implied] = [flagOf(cause, on), flagOf(effect, value)];
      const ignored = flagOf(effect, !value);
      report("warning", { code: "ConflictingPragmaOptions", flag, implied, ignored });
    }
    const soFar = withImplications(chosen, compat);
    for (const flags of soFar.safe ? unsafeFlags(soFar) : []) {
      report("deferred", { code: "SafeFlagPragma", flags });
    }
  }

  apply(inherited, FILE_START);
  for (const { flags, span } of pragmas) {
    const { settings, problems } = parseFlags(flags, "pragma");
    for (const problem of problems) diagnostics.push({ severity: "error", span, problem });
    apply(settings, span);
  }
  const language = { ...withImplications(chosen, compat) };
  if (compat.largeIndicesWithK) language.largeIndices = chosen.largeIndices ?? !language.withoutK;
  if (warnings.named.CoverageNoExactSplit) language.exactSplit = true;
  return { language, warnings, diagnostics };
}

/** The options that decide whether and how a module checks, as text. Printing is left out. */
export function optionsKey({ language, warnings }: ModuleOptions): string {
  const printing = {
    showImplicit: 0,
    showIrrelevant: 0,
    postfixProjections: 0,
    keepPatternVariables: 0,
    printPatternSynonyms: 0,
    unicode: 0,
    countClusters: 0,
  };
  return JSON.stringify([Object.values({ ...language, ...printing }).map(Number), warnings]);
}

/** Why a module with the options `importer` may not import `module`. */
export function importConflicts(
  importer: LanguageOptions,
  imported: LanguageOptions,
  module: string,
): ProjectProblem[] {
  // An unsafe module that asks for K back may import others that have K.
  const waived = (option: Switch) =>
    option === "cubicalCompatible" && !importer.safe && !importer.withoutK && !imported.withoutK;
  const lacking = COINFECTIVE.filter(
    ([option, on]) => importer[option] === on && imported[option] !== on && !waived(option),
  );
  const spreading = (module === "Agda.Primitive.Cubical" ? [] : INFECTIVE).filter(
    ([option, on]) =>
      imported[option] === on &&
      importer[option] !== on &&
      !(option === "twoLevel" && imported.cubical),
  );
  return [
    ...lacking.map((choice) => ["CoInfectiveImport", choice] as const),
    ...spreading.map((choice) => ["InfectiveImport", choice] as const),
  ].map(([code, choice]) => ({ code, module, flag: flagOf(...choice) }));
}
