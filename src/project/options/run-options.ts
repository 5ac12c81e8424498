// The options that hold for a whole run, as opposed to one module.
import type { ProjectProblem } from "../../print/wording/project-problems.ts";
import { AGDA_VERSION, compareVersions, isVersion } from "./compat.ts";
import type { Flags, RunOption, Setting } from "./flags.ts";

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
  /** The most threads that may check modules. Null leaves that to the machine. */
  readonly jobs: number | null;
  /** What the kernel rechecks: the named files and all that they reach, or each `--safe` module. */
  readonly verify: "all" | "safe" | "none";
  /** Where to write the kernel's input for the named files. */
  readonly exportFile: string | undefined;
  /** Time the declarations of the named files. */
  readonly profile: boolean;
  /** Where to write the import graph, instead of checking. */
  readonly graphFiles: readonly string[];
}

export function valuesOf(flags: Flags, option: RunOption): string[] {
  return flags.run.filter(([name]) => name === option).map(([, value]) => value);
}

export const hasFlag = (flags: Flags, option: RunOption): boolean =>
  flags.run.some(([name]) => name === option);

function publishOptionsOf(flags: Flags): PublishOptions | ProjectProblem {
  const last = (option: RunOption) => valuesOf(flags, option).at(-1);
  const value = last("html-highlight") ?? "all";
  const highlight = HIGHLIGHT_MODES.find((mode) => mode === value);
  if (!highlight) {
    const fault = { kind: "bad-value", value, expected: "all, code or auto" } as const;
    return { code: "OptionError", flag: "--html-highlight", fault };
  }
  return {
    backends: (["html", "latex"] as const).filter((backend) => hasFlag(flags, backend)),
    folders: {
      html: (last("html-dir") ?? "html") || ".",
      latex: (last("latex-dir") ?? "latex") || ".",
    },
    css: last("css"),
    highlight,
    highlightOccurrences: hasFlag(flags, "highlight-occurrences"),
    scopeOnly: hasFlag(flags, "only-scope-checking"),
  };
}

/** The options that `flags` ask for, or the first thing wrong with them. */
export function runOptionsOf(flags: Flags): RunOptions | ProjectProblem {
  if (flags.problems.length > 0) return flags.problems[0];
  const version = valuesOf(flags, "compat").at(-1) ?? AGDA_VERSION;
  if (!isVersion(version) || compareVersions(version, AGDA_VERSION) > 0) {
    const expected = `an Agda version up to ${AGDA_VERSION}`;
    const fault = { kind: "bad-value", value: version, expected } as const;
    return { code: "OptionError", flag: "--compat", fault };
  }
  const jobs = valuesOf(flags, "jobs").at(-1);
  if (jobs !== undefined && !/^[1-9]\d*$/.test(jobs)) {
    const fault = { kind: "bad-value", value: jobs, expected: "a number from 1 up" } as const;
    return { code: "OptionError", flag: "--jobs", fault };
  }
  const publish = publishOptionsOf(flags);
  if ("code" in publish) return publish;
  const verifying = flags.run.findLast(([name]) => name === "verify" || name === "no-verify")?.[0];
  const ignoresOwn = hasFlag(flags, "ignore-interfaces") ? "all-but-builtin" : "none";
  return {
    version,
    settings: flags.settings,
    includes: valuesOf(flags, "include-path"),
    libraries: valuesOf(flags, "library"),
    libraryFile: valuesOf(flags, "library-file").at(-1),
    useLibraries: !hasFlag(flags, "no-libraries"),
    useDefaultLibraries: !hasFlag(flags, "no-default-libraries"),
    ignoreInterfaces: hasFlag(flags, "ignore-all-interfaces") ? "all" : ignoresOwn,
    localInterfaces: hasFlag(flags, "local-interfaces"),
    publish,
    jobs: jobs === undefined ? null : Number(jobs),
    verify: verifying === undefined ? "safe" : verifying === "verify" ? "all" : "none",
    exportFile: valuesOf(flags, "export").at(-1),
    profile: valuesOf(flags, "profile").some((kind) => ["", "definitions", "all"].includes(kind)),
    graphFiles: valuesOf(flags, "dependency-graph"),
  };
}
