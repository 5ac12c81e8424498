// Checks a list of files, and reports each fault once, however many of them it concerns.
import type { Outcome } from "./check-module.ts";
import { includeFolders, IncludePath } from "./include-path.ts";
import { failure, Loader, orReport } from "./loader.ts";
import { ModuleFile, type Setup } from "./module-file.ts";
import { bySeverity, isError, type Report } from "./reports.ts";
import { World } from "./world.ts";

export interface BatchListener {
  /** `done` of the files are finished, and `module` is about to be checked from source. */
  progress(module: string, done: number): void;
  report(report: Report): void;
}

export interface Tally {
  checked: number;
  faulty: number;
  /** Files with no error of their own, which import a module that has one. */
  heldUp: number;
}

export function checkFiles(setup: Setup, paths: readonly string[], listener: BatchListener): Tally {
  const tally: Tally = { checked: 0, faulty: 0, heldUp: 0 };
  const told = new Set<string>();
  /** Warnings wait for the end, so that they follow every error. */
  const warnings: Report[] = [];
  let done = 0;

  const observer = {
    starting: (module: string) => listener.progress(module, done),
    finished: ({ reports }: Outcome) => warnings.push(...reports.filter((each) => !isError(each))),
  };
  // A name means one module only under one include path.
  const loaders = new Map<string, Loader>();
  function load(path: string): Outcome {
    const file = new ModuleFile(setup, path);
    const includes = new IncludePath(setup.host, includeFolders(setup, file));
    const key = includes.folders.join("\n");
    const loader = loaders.get(key) ?? new Loader(setup, includes, new World(), observer);
    loaders.set(key, loader);
    return loader.load(file);
  }

  function tell(reports: readonly Report[]): void {
    for (const report of reports) {
      const key = JSON.stringify([report.file, report.range, report.message]);
      if (!told.has(key)) listener.report(report);
      told.add(key);
    }
  }

  for (const path of paths) {
    const outcome = orReport(path, () => load(path), failure);
    const errors = outcome.reports.filter(isError);
    tell(bySeverity([...outcome.causes, ...errors]));
    observer.finished(outcome);
    tally[outcome.unit ? "checked" : errors.length > 0 ? "faulty" : "heldUp"]++;
    done++;
  }
  tell(warnings);
  return tally;
}
