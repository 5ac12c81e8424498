// The spelling of Agda's options, as written on the command line, in OPTIONS pragmas and in
// library files. What they mean together is in options.ts.
import type { OptionFault, ProjectProblem } from "../../print/wording/project-problems.ts";
import type { LanguageOptions } from "../../syntax/language-options.ts";
import { type Arity, isRunOption, RUN_OPTIONS, type RunOption } from "./run-flags.ts";
import { withoutRuntimeFlags } from "./runtime-flags.ts";

type KeysOfType<T> = {
  [Key in keyof LanguageOptions]: LanguageOptions[Key] extends T ? Key : never;
}[keyof LanguageOptions];

export type Switch = KeysOfType<boolean>;
export type Limit = KeysOfType<number>;

/** One option that may differ from module to module. */
export type Setting =
  | { readonly kind: "switch"; readonly option: Switch; readonly on: boolean }
  | { readonly kind: "limit"; readonly option: Limit; readonly value: number }
  | { readonly kind: "warning"; readonly value: string };

/** `--NAME` turns the option on and `--no-NAME` turns it off. */
const SWITCHES: Readonly<Record<string, Switch>> = {
  "allow-unsolved-metas": "allowUnsolvedMetas",
  "allow-incomplete-matches": "allowIncompleteMatches",
  "termination-check": "terminationCheck",
  "positivity-check": "positivityCheck",
  "omega-in-omega": "omegaInOmega",
  "universe-polymorphism": "universePolymorphism",
  "level-universe": "levelUniverse",
  "large-indices": "largeIndices",
  forcing: "forcing",
  "projection-like": "projectionLike",
  "forced-argument-recursion": "forcedArgumentRecursion",
  "injective-type-constructors": "injectiveTypeConstructors",
  "eta-equality": "etaEquality",
  "pattern-matching": "patternMatching",
  copatterns: "copatterns",
  "exact-split": "exactSplit",
  "auto-inline": "autoInline",
  "infer-absurd-clauses": "inferAbsurdClauses",
  "hidden-argument-puns": "hiddenArgumentPuns",
  guardedness: "guardedness",
  "sized-types": "sizedTypes",
  rewriting: "rewriting",
  "confluence-check": "confluenceCheck",
  "local-confluence-check": "localConfluenceCheck",
  prop: "prop",
  erasure: "erasure",
  "erased-matches": "erasedMatches",
  "erase-record-parameters": "eraseRecordParameters",
  cohesion: "cohesion",
  "flat-split": "flatSplit",
  polarity: "polarity",
  "two-level": "twoLevel",
  cumulativity: "cumulativity",
  "irrelevant-projections": "irrelevantProjections",
  "import-sorts": "importSorts",
  "load-primitives": "loadPrimitives",
  "qualified-instances": "qualifiedInstances",
  "backtracking-instance-search": "backtrackingInstanceSearch",
  "require-unique-meta-solutions": "requireUniqueMetaSolutions",
  "lossy-unification": "lossyUnification",
  "experimental-lossy-unification": "lossyUnification",
  "show-implicit": "showImplicit",
  "show-irrelevant": "showIrrelevant",
  "postfix-projections": "postfixProjections",
  "keep-pattern-variables": "keepPatternVariables",
  "print-pattern-synonyms": "printPatternSynonyms",
  unicode: "unicode",
  "count-clusters": "countClusters",
};

/** Whether the option that `flag`, such as `--cohesion`, turns on is on. */
export function isSwitchedOn(options: LanguageOptions, flag: string): boolean {
  const name = flag.slice("--".length);
  return Object.hasOwn(SWITCHES, name) && options[SWITCHES[name]];
}

/** Switches whose two spellings do not follow the rule above. */
const IRREGULAR_SWITCHES: Readonly<Record<string, readonly [Switch, boolean]>> = {
  safe: ["safe", true],
  "type-in-type": ["universeCheck", false],
  "no-type-in-type": ["universeCheck", true],
  "without-K": ["withoutK", true],
  "with-K": ["withoutK", false],
  "cubical-compatible": ["cubicalCompatible", true],
  cubical: ["cubical", true],
  "erased-cubical": ["erasedCubical", true],
  "overlapping-instances": ["backtrackingInstanceSearch", true],
  "no-overlapping-instances": ["backtrackingInstanceSearch", false],
};

const LIMITS: Readonly<Record<string, Limit>> = {
  "termination-depth": "terminationDepth",
  "instance-search-depth": "instanceSearchDepth",
  "inversion-max-depth": "inversionMaxDepth",
};

/** These tune Agda's debugging or speed. Both spellings are accepted and do nothing. */
const INERT = new Set([
  "caching",
  "call-by-name",
  "double-check",
  "experimental-lazy-instances",
  "fast-reduce",
  "keep-covering-clauses",
  "save-metas",
  "show-identity-substitutions",
  "syntactic-equality",
]);

/** Language extensions that Lacuna lacks. Turning one off is harmless. */
const UNSUPPORTED = new Set(["allow-exec", "experimental-irrelevance", "guarded"]);

const REMOVED: Readonly<Record<string, string>> = {
  "no-coverage-check": "2.5.1",
  "guardedness-preserving-type-constructors": "2.6.0",
  subtyping: "2.6.3",
};

const PROFILES = [
  "all",
  "constraints",
  "conversion",
  "definitions",
  "instances",
  "interactive",
  "internal",
  "metas",
  "modules",
  "serialize",
  "sharing",
];

const ALIASES: Readonly<Record<string, string>> = {
  "--colour": "color",
  "--print-agda-dir": "print-agda-data-dir",
  "-W": "warning",
  "--warn": "warning",
  "-v": "verbose",
  "--v": "verbose",
  "-i": "include-path",
  "-l": "library",
  "-j": "jobs",
  "-V": "version",
  "-?": "help",
  "-h": "help",
  "-c": "compile",
  "-I": "interactive",
};

type Place = "command-line" | "pragma";

export const NO_GHC = "it compiles to JavaScript instead, with --js, --run or the back end JS";

/** Agda's modes and back ends that Lacuna lacks, and why. */
const UNSUPPORTED_MODES: Readonly<Record<string, string>> = {
  compile: NO_GHC,
  ghc: NO_GHC,
  "ghc-dont-call-ghc": NO_GHC,
  "ghc-flag": NO_GHC,
  "ghc-strict": NO_GHC,
  "ghc-strict-data": NO_GHC,
  "with-compiler": NO_GHC,
  interactive: "it has no prompt; --rpc and the editors evaluate expressions",
  vim: "it writes no syntax files; Vim's Agda clients get their colours from --interaction-json",
};

export interface Flags {
  readonly settings: readonly Setting[];
  /** In order, with "" as the value of one that has none. */
  readonly run: readonly (readonly [RunOption, string])[];
  readonly operands: readonly string[];
  /** With `--run`, the words after `--`. */
  readonly programArgs: readonly string[];
  readonly problems: readonly ProjectProblem[];
}

const lookup = <T>(table: Readonly<Record<string, T>>, key: string): T | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

function arityOf(name: string): Arity {
  if (isRunOption(name)) return RUN_OPTIONS[name];
  if (name === "syntactic-equality") return "optional";
  return lookup(LIMITS, name) || ["warning", "verbose"].includes(name) ? "required" : "none";
}

/** The name of every long option that is known in that place, whether or not it is supported. */
export function optionNames(place: Place): string[] {
  const paired = [...Object.keys(SWITCHES), ...INERT, ...UNSUPPORTED];
  const tables = [IRREGULAR_SWITCHES, LIMITS, REMOVED];
  const ofRuns = place === "command-line" ? [RUN_OPTIONS, UNSUPPORTED_MODES] : [];
  return [
    ...paired.flatMap((name) => [name, `no-${name}`]),
    ...[...tables, ...ofRuns].flatMap((table) => Object.keys(table)),
    ...(place === "pragma" ? ["profile"] : []),
    "warning",
    "verbose",
    // Old libraries say it, and it asks for what holds anyway.
    "no-subtyping",
  ];
}

const KNOWN = new Set(optionNames("command-line"));

/** The options that `flag` may stand for. As in Agda, a long one can be cut short. */
function namesFor(flag: string, place: Place): string[] {
  const alias = lookup(ALIASES, flag);
  const written = flag.slice("--".length);
  if (alias) return [alias];
  if (!flag.startsWith("--") || written === "") return [];
  if (KNOWN.has(written)) return [written];
  return optionNames(place).filter((name) => name.startsWith(written));
}

/** Whether `next` is the value of an option that has none attached. */
function takesNext(name: string, next: string | undefined): boolean {
  if (name === "profile") return PROFILES.includes(next ?? "");
  // Later Agdas read a bare `-j` as all the cores.
  if (name === "jobs") return /^\d+$/.test(next ?? "");
  return arityOf(name) === "required";
}

/** Splits `--name=value`, `-Nvalue` and `-N=value`. */
function splitWord(word: string): [flag: string, value: string | undefined] {
  if (!word.startsWith("--"))
    return [word.slice(0, 2), word.slice(2).replace(/^=/, "") || undefined];
  const equals = word.indexOf("=");
  return equals < 0 ? [word, undefined] : [word.slice(0, equals), word.slice(equals + 1)];
}

function switchOf(name: string): Setting | undefined {
  const irregular = lookup(IRREGULAR_SWITCHES, name);
  if (irregular) return { kind: "switch", option: irregular[0], on: irregular[1] };
  const option = lookup(SWITCHES, name.replace(/^no-/, ""));
  return option && { kind: "switch", option, on: !name.startsWith("no-") };
}

/** The flag that gives a switch this value. */
export function flagOf(option: Switch, on: boolean): string {
  const regular = Object.keys(SWITCHES).find((name) => SWITCHES[name] === option);
  if (regular) return `--${on ? "" : "no-"}${regular}`;
  const irregular = Object.entries(IRREGULAR_SWITCHES).find(
    ([, meaning]) => meaning[0] === option && meaning[1] === on,
  );
  return `--${irregular?.[0] ?? option}`;
}

/** The flag that `parseFlags` reads as this setting. */
export function flagOfSetting(setting: Setting): string {
  if (setting.kind === "switch") return flagOf(setting.option, setting.on);
  if (setting.kind === "warning") return `--warning=${setting.value}`;
  const name = Object.keys(LIMITS).find((each) => LIMITS[each] === setting.option);
  return `--${name}=${setting.value}`;
}

/** Every flag that switches a language option away from its default, for `--help`. */
export function languageFlags(defaults: LanguageOptions): string[] {
  const options = [
    ...Object.values(SWITCHES),
    ...Object.values(IRREGULAR_SWITCHES).map(([o]) => o),
  ];
  const switches = [...new Set(options)].map((option) => flagOf(option, !defaults[option]));
  return [...switches, ...Object.keys(LIMITS).map((name) => `--${name}=N`)].sort();
}

/** Reads options. In a `pragma` (or a library file) only those about one module are allowed. */
export function parseFlags(given: readonly string[], place: Place): Flags {
  const words = place === "command-line" ? withoutRuntimeFlags(given) : given;
  const settings: Setting[] = [];
  const run: [RunOption, string][] = [];
  const operands: string[] = [];
  const programArgs: string[] = [];
  const problems: ProjectProblem[] = [];
  const refuse = (flag: string, fault: OptionFault) =>
    problems.push({ code: "OptionError", flag, fault });

  function interpret(flag: string, name: string, value: string): void {
    const setting = switchOf(name);
    const limit = lookup(LIMITS, name);
    const removed = lookup(REMOVED, name);
    const lacked = lookup(UNSUPPORTED_MODES, name);
    if (setting) settings.push(setting);
    else if (limit) {
      const least = limit === "terminationDepth" ? 1 : 0;
      if (/^\d+$/.test(value) && +value >= least) {
        settings.push({ kind: "limit", option: limit, value: +value });
      } else refuse(flag, { kind: "bad-value", value, expected: `a number from ${least} up` });
    } else if (name === "warning") settings.push({ kind: "warning", value });
    else if (name === "profile" && (value !== "" || place === "pragma")) {
      const expected = `one of ${PROFILES.join(", ")}`;
      if (!PROFILES.includes(value)) refuse(flag, { kind: "bad-value", value, expected });
      else if (place === "command-line") run.push([name, value]);
    } else if (name === "main" || name === "no-main") {
      // The compiler reads a module's own from its pragmas.
      if (place === "command-line") run.push([name, value]);
    } else if (isRunOption(name)) {
      if (place === "pragma") refuse(flag, { kind: "command-line-only" });
      else run.push([name, value]);
    } else if (UNSUPPORTED.has(name) || lacked) {
      const why = lacked ?? "it lacks that extension of the language";
      problems.push({ code: "Unsupported", feature: `the option ${flag}: ${why}` });
    } else if (removed) refuse(flag, { kind: "removed", version: removed });
    // What is left of `optionNames` is inert, or turns off what Lacuna lacks.
  }

  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (place === "command-line" && word === "--") {
      (run.some(([name]) => name === "run") ? programArgs : operands).push(
        ...words.slice(index + 1),
      );
      break;
    }
    if (!word.startsWith("-")) {
      if (place === "command-line") operands.push(word);
      else refuse(word, { kind: "unknown" });
      continue;
    }
    const [flag, attached] = splitWord(word);
    const names = namesFor(flag, place);
    if (names.length !== 1) {
      refuse(flag, names.length === 0 ? { kind: "unknown" } : { kind: "ambiguous", names });
      continue;
    }
    const [name] = names;
    const arity = arityOf(name);
    const value = attached ?? (takesNext(name, words[index + 1]) ? words[++index] : "");
    if (value === undefined) refuse(flag, { kind: "needs-value" });
    else if (arity === "none" && attached !== undefined && (switchOf(name) || isRunOption(name))) {
      refuse(flag, { kind: "takes-no-value" });
    } else interpret(flag, name, value);
  }
  return { settings, run, operands, programArgs, problems };
}
