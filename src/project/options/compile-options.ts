// The options of the JavaScript back end.
import type { Flags } from "./flags.ts";
import type { RunOption } from "./run-flags.ts";

export type ModuleStyle = "cjs" | "es6" | "amd";

export interface CompileOptions {
  /** Whether the user wants the files: `--js` or `--compile-dir` with `--run`, or `--js` alone. */
  readonly toWrite: boolean;
  readonly toRun: boolean;
  readonly folder: string | undefined;
  readonly style: ModuleStyle;
  readonly minify: boolean;
  readonly verify: boolean;
  /** False under `--no-main`. */
  readonly wantsMain: boolean;
}

export function compileOptionsOf({ run }: Flags): CompileOptions {
  const last = (...options: RunOption[]) => run.findLast(([name]) => options.includes(name));
  const has = (option: RunOption) => last(option) !== undefined;
  const style = last("js-cjs", "js-es6", "js-amd")?.[0];
  return {
    toWrite: has("js") || (has("run") && has("compile-dir")),
    toRun: has("run"),
    folder: last("compile-dir")?.[1],
    style: style === "js-es6" ? "es6" : style === "js-amd" ? "amd" : "cjs",
    minify: has("js-minify"),
    verify: has("js-verify"),
    wantsMain: last("main", "no-main")?.[0] !== "no-main",
  };
}
