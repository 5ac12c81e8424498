// The options that hold for a whole run, as opposed to one module.
import type { ProjectProblem } from "../print/project-problems.ts";
import { AGDA_VERSION, compareVersions, isVersion } from "./compat.ts";
import type { Flags, RunOption, Setting } from "./flags.ts";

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
}

export function valuesOf(flags: Flags, option: RunOption): string[] {
  return flags.run.filter(([name]) => name === option).map(([, value]) => value);
}

export const hasFlag = (flags: Flags, option: RunOption): boolean =>
  flags.run.some(([name]) => name === option);

/** The options that `flags` ask for, or the first thing wrong with them. */
export function runOptionsOf(flags: Flags): RunOptions | ProjectProblem {
  if (flags.problems.length > 0) return flags.problems[0];
  const version = valuesOf(flags, "compat").at(-1) ?? AGDA_VERSION;
  if (!isVersion(version) || compareVersions(version, AGDA_VERSION) > 0) {
    const expected = `an Agda version up to ${AGDA_VERSION}`;
    const fault = { kind: "bad-value", value: version, expected } as const;
    return { code: "OptionError", flag: "--compat", fault };
  }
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
  };
}
