// The options that hold for a whole run, as opposed to one module.
import type { ProjectProblem } from "../../print/wording/project-problems.ts";
import { AGDA_VERSION, compareVersions, isVersion } from "./compat.ts";
import { type CompileOptions, compileOptionsOf } from "./compile-options.ts";
import type { Flags, Setting } from "./flags.ts";
import type { RunOption } from "./run-flags.ts";
import { bytesIn } from "./runtime-flags.ts";

export type Backend = "html" | "latex";

export const HIGHLIGHT_MODES = ["all", "code", "auto"] as const;
export type HighlightMode = (typeof HIGHLIGHT_MODES)[number];

interface PublishOptions {
  readonly backends: readonly Backend[];
  readonly folders: Readonly<Record<Backend, string>>;
  /** The URL of the user's own style sheet. */
  readonly css: string | undefined;
  readonly highlight: HighlightMode;
  readonly highlightOccurrences: boolean;
  /** The types of the named files are not checked. Those of their imports are. */
  readonly scopeOnly: boolean;
}

export interface RunOptions {
  /** The Agda to stand in for. */
  readonly version: string;
  /** Apply to every module but the builtin ones. */
  readonly settings: readonly Setting[];
  readonly includes: readonly string[];
  readonly libraries: readonly string[];
  readonly libraryFile: string | undefined;
  readonly useLibraries: boolean;
  readonly useDefaultLibraries: boolean;
  readonly ignoreInterfaces: "none" | "all-but-builtin" | "all";
  /** Keep interface files beside their sources even in a project. */
  readonly localInterfaces: boolean;
  readonly publish: PublishOptions;
  readonly compile: CompileOptions;
  /** The most threads that may check modules. Null leaves that to the machine. */
  readonly jobs: number | null;
  /** The most bytes that the checker's heap may take. Null leaves that to Node. */
  readonly memoryLimit: number | null;
  /** How much to tell of imports, from 0 to 3. Null leaves that to the front end. */
  readonly traceImports: number | null;
  /** What the kernel rechecks: the named files and all that they reach, or each `--safe` module. */
  readonly verify: "all" | "safe" | "none";
  /** Where to write the kernel's input for the named files. */
  readonly exportFile: string | undefined;
  /** Time the declarations of the named files. */
  readonly profile: boolean;
  /** Where to write the import graph, instead of checking. */
  readonly graphFiles: readonly string[];
  /** If there are any, the graph has only the modules of these libraries. */
  readonly graphLibraries: readonly string[];
}

export function valuesOf(flags: Flags, option: RunOption): string[] {
  return flags.run.filter(([name]) => name === option).map(([, value]) => value);
}

export const hasFlag = (flags: Flags, option: RunOption): boolean =>
  flags.run.some(([name]) => name === option);

const oneOf =
  (...values: string[]) =>
  (value: string) =>
    values.includes(value);

/** The options that take only some values: a test, and those values in words. */
const VALUES: Partial<Record<RunOption, readonly [(value: string) => boolean, string]>> = {
  compat: [
    (value) => isVersion(value) && compareVersions(value, AGDA_VERSION) <= 0,
    `an Agda version up to ${AGDA_VERSION}`,
  ],
  jobs: [(value) => /^([1-9]\d*)?$/.test(value), "a number from 1 up"],
  "memory-limit": [(value) => (bytesIn(value) ?? 0) > 0, "a size such as 4G, as does +RTS -M"],
  "trace-imports": [oneOf("", "0", "1", "2", "3"), "0, 1, 2 or 3"],
  color: [oneOf("", "auto", "always", "never"), "auto, always or never"],
  "html-highlight": [oneOf(...HIGHLIGHT_MODES), "all, code or auto"],
  help: [oneOf("", "warning", "error", "emacs-mode"), "the topic warning or emacs-mode"],
  "emacs-mode": [oneOf("locate", "setup", "compile"), "the command locate"],
  init: [(value) => value !== "", "a folder"],
  "add-library": [(value) => value !== "", "a path, a git URL or a library's name"],
};

/** Of a repeated option only the last value counts. */
function badValue(flags: Flags): ProjectProblem | undefined {
  for (const [option, value] of new Map(flags.run)) {
    const [accepts, expected] = VALUES[option] ?? [];
    if (expected && !accepts?.(value)) {
      return {
        code: "OptionError",
        flag: `--${option}`,
        fault: { kind: "bad-value", value, expected },
      };
    }
  }
  return undefined;
}

export const memoryLimitOf = (flags: Flags): number | null =>
  bytesIn(valuesOf(flags, "memory-limit").at(-1) ?? "") ?? null;

function publishOptionsOf(flags: Flags): PublishOptions {
  const last = (option: RunOption) => valuesOf(flags, option).at(-1);
  return {
    backends: (["html", "latex"] as const).filter((backend) => hasFlag(flags, backend)),
    folders: {
      html: (last("html-dir") ?? "html") || ".",
      latex: (last("latex-dir") ?? "latex") || ".",
    },
    css: last("css"),
    highlight: HIGHLIGHT_MODES.find((mode) => mode === last("html-highlight")) ?? "all",
    highlightOccurrences: hasFlag(flags, "highlight-occurrences"),
    scopeOnly: hasFlag(flags, "only-scope-checking"),
  };
}

/** The options that `flags` ask for, or the first thing wrong with them. */
export function runOptionsOf(flags: Flags): RunOptions | ProjectProblem {
  const problem = flags.problems.at(0) ?? badValue(flags);
  if (problem) return problem;
  const jobs = valuesOf(flags, "jobs").at(-1);
  const trace = valuesOf(flags, "trace-imports").at(-1);
  const verifying = flags.run.findLast(([name]) => name === "verify" || name === "no-verify")?.[0];
  const ignoresOwn = hasFlag(flags, "ignore-interfaces") ? "all-but-builtin" : "none";
  return {
    version: valuesOf(flags, "compat").at(-1) ?? AGDA_VERSION,
    settings: flags.settings,
    includes: valuesOf(flags, "include-path"),
    libraries: valuesOf(flags, "library"),
    libraryFile: valuesOf(flags, "library-file").at(-1),
    useLibraries: !hasFlag(flags, "no-libraries"),
    useDefaultLibraries: !hasFlag(flags, "no-default-libraries"),
    ignoreInterfaces: hasFlag(flags, "ignore-all-interfaces") ? "all" : ignoresOwn,
    localInterfaces: hasFlag(flags, "local-interfaces"),
    publish: publishOptionsOf(flags),
    compile: compileOptionsOf(flags),
    jobs: jobs ? Number(jobs) : null,
    memoryLimit: memoryLimitOf(flags),
    traceImports: trace === undefined ? null : Number(trace || 2),
    verify: verifying === undefined ? "safe" : verifying === "verify" ? "all" : "none",
    exportFile: valuesOf(flags, "export").at(-1),
    profile: valuesOf(flags, "profile").some((kind) => ["", "definitions", "all"].includes(kind)),
    graphFiles: valuesOf(flags, "dependency-graph"),
    graphLibraries: valuesOf(flags, "dependency-graph-include"),
  };
}
