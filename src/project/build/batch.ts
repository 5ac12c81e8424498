// Checks a list of files, and reports each fault once, however many of them it concerns.
import type { Report } from "../../syntax/diagnostic.ts";
import type { IncludePath } from "../libraries/include-path.ts";
import type { Setup } from "../libraries/module-file.ts";
import { Sources } from "../libraries/sources.ts";
import { bySeverity, isError } from "../reports.ts";
import type { Outcome } from "./check-module.ts";
import { importGraphs } from "./import-graph.ts";
import { failure, Loader, type Observer, orReport } from "./loader.ts";
import { buildAhead, type Threads } from "./parallel.ts";
import type { RunProgress } from "./plan.ts";
import { profileOf, type ProfileRow } from "./profile.ts";
import { type LoadedModule, World } from "./world.ts";

interface BatchListener {
  /** Called whenever this thread is about to check a module from source. */
  readonly progress?: (now: RunProgress) => void;
  report(report: Report): void;
  /** If given, the named files are checked from source, on this thread alone, and timed. */
  profile?(path: string, rows: readonly ProfileRow[]): void;
}

export interface Tally {
  checked: number;
  faulty: number;
  /** Files with no error of their own, which import a module that has one. */
  heldUp: number;
  /** For each file with an error, how many of those it holds up, alone or with others. */
  readonly blockers: Map<string, number>;
  /** The definitions of `--safe` modules that the kernel has no rule or fuel for. */
  unverified: number;
  /** The named files that check. */
  readonly modules: Map<World, LoadedModule[]>;
}

export function checkFiles(
  setup: Setup,
  paths: readonly string[],
  listener: BatchListener,
  threads?: Threads,
): Tally {
  const graphsOf = (sources: Sources) => importGraphs(sources, paths).graphs;
  const sources = listener.profile
    ? new Sources({ ...setup, recheck: new Set(paths) })
    : buildAhead(setup, graphsOf, threads, listener);
  const tally: Tally = {
    checked: 0,
    faulty: 0,
    heldUp: 0,
    blockers: new Map(),
    unverified: 0,
    modules: new Map(),
  };
  const told = new Set<string>();
  /** Warnings wait for the end, so that they follow every error. */
  const warnings: Report[] = [];
  const named = new Set(paths);
  const done = new Set<string>();

  const keepWarnings = ({ reports }: Outcome) =>
    warnings.push(...reports.filter((each) => !isError(each)));
  const observer: Observer = {
    starting: (module) =>
      listener.progress?.({ done: done.size, total: named.size, inHand: [module] }),
    finished(outcome, path, analysis) {
      if (named.has(path)) done.add(path);
      keepWarnings(outcome);
      if (analysis && sources.setup.recheck?.has(path))
        listener.profile?.(path, profileOf(analysis));
    },
  };
  // A name means one module only under one include path.
  const loaders = new Map<IncludePath, Loader>();
  function load(path: string): Outcome {
    const file = sources.take(path);
    const includes = sources.includesOf(file);
    const loader =
      loaders.get(includes) ??
      new Loader(sources.setup, includes, new World(), observer, sources.take).verifying();
    loaders.set(includes, loader);
    const outcome = loader.load(file);
    const modules = tally.modules.get(loader.world) ?? [];
    if (outcome.loaded) modules.push(outcome.loaded);
    tally.modules.set(loader.world, modules);
    return outcome;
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
    keepWarnings(outcome);
    tally[outcome.loaded ? "checked" : errors.length > 0 ? "faulty" : "heldUp"]++;
    done.add(path);
    for (const cause of new Set(outcome.causes.map(({ file }) => file))) {
      if (errors.length === 0) tally.blockers.set(cause, (tally.blockers.get(cause) ?? 0) + 1);
    }
  }
  tell([...setup.libraries.warnings(), ...warnings]);
  for (const { unverified } of loaders.values()) tally.unverified += unverified;
  return tally;
}
