// Checking on several threads. They only write interface files, and report nothing. The ordinary
// serial run follows: it adopts those files and checks again whatever failed, so its output is
// the same with any number of threads, and a thread that dies loses only time.
import type { IncludePath } from "../libraries/include-path.ts";
import type { Setup } from "../libraries/module-file.ts";
import { Sources } from "../libraries/sources.ts";
import type { RunOptions } from "../options/run-options.ts";
import type { ImportGraph } from "./import-graph.ts";
import { Loader } from "./loader.ts";
import {
  BUILT,
  claim,
  FAILED,
  type Plan,
  planFor,
  progressOf,
  type RunProgress,
  settle,
  type Task,
} from "./plan.ts";
import { World } from "./world.ts";

export interface Threads {
  readonly limit: number;
  /** Starts the plan's threads from the second on. Each calls `workOn` under `run`, and is then `release`d. */
  start(plan: Plan, run: RunOptions): void;
}

/** Hears of each task that this thread takes. Either function may throw an `Interruption`. */
interface Watcher {
  readonly progress?: (now: RunProgress) => void;
  readonly starting?: (module: string) => void;
}

/** Builds the modules of the graphs on several threads, if that pays. Gives the files for the serial run. */
export function buildAhead(
  setup: Setup,
  graphsOf: (sources: Sources) => readonly ImportGraph[],
  threads: Threads | undefined,
  watcher: Watcher,
): Sources {
  const sources = new Sources(setup);
  if (!threads || threads.limit < 2) return sources;
  let plan: Plan | null;
  try {
    plan = planFor(graphsOf(sources), threads.limit);
  } catch {
    // The serial run meets the same crash, and blames it on one module.
    return new Sources(setup);
  }
  if (!plan) return sources;
  threads.start(plan, setup.run);
  return new Sources(workOn(setup, plan, 1, watcher));
}

/**
 * Works on the plan as the thread numbered `thread`, from 1, until all of it is settled. Gives the
 * setup in which the interfaces made by all the threads count as made by this run.
 */
export function workOn(
  start: Setup,
  plan: Plan,
  thread: number,
  { progress, starting }: Watcher = {},
): Setup {
  const { tasks, board } = plan;
  const positions = new Map(tasks.map(({ path }, i) => [path, i]));
  const isBuilt = (task: number) => Atomics.load(board, task) === BUILT;
  const builtAhead = (path: string) => positions.has(path) && isBuilt(positions.get(path) ?? 0);
  const sources = new Sources({ ...start, builtAhead });
  const { setup } = sources;
  const loaders = new Map<IncludePath, Loader>();

  function build({ path, folders }: Task): boolean {
    const includes = sources.includePath(folders);
    const loader = loaders.get(includes) ?? new Loader(setup, includes, new World()).verifying();
    loaders.set(includes, loader);
    try {
      return loader.load(sources.take(path)).loaded !== null;
    } catch {
      // The serial run meets the same fault, and reports it.
      return false;
    }
  }

  for (let next; (next = claim(plan, thread)) >= 0;) {
    const task = tasks[next];
    const isReady = task.needs.every(isBuilt);
    progress?.(progressOf(plan));
    if (isReady) starting?.(task.module);
    settle(plan, next, isReady && build(task) ? BUILT : FAILED);
  }
  return setup;
}
