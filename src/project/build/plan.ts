// The modules that a run has to check, and the board on which its threads share them out.
import type { ImportGraph, ModuleNode } from "./import-graph.ts";

export interface Task {
  readonly module: string;
  readonly path: string;
  readonly folders: readonly string[];
  /** The positions of the tasks that it imports. */
  readonly needs: readonly number[];
}

/** Plain data, to be sent to each thread. */
export interface Plan {
  /** The most urgent first. */
  readonly tasks: readonly Task[];
  /** Shared memory: the state of each task, and after those a count of the changes to them. */
  readonly board: Int32Array;
  readonly threads: number;
}

/** A positive state is the number of the thread that is at work on the task. */
const FREE = 0;
export const BUILT = -1;
export const FAILED = -2;

/** A thread has to start and warm up, which pays only with this much source text to check. */
const BYTES_PER_THREAD = 200_000;

/** Null if one thread will do as well. */
export function planFor(graphs: readonly ImportGraph[], jobs: number): Plan | null {
  const stale = graphs.flatMap(({ nodes, includes: { folders } }) =>
    [...nodes.values()].filter(({ key }) => key === null).map((node) => ({ node, folders })),
  );
  // The longest chain of work that waits for a module says how urgent it is.
  const chains = new Map<ModuleNode, number>();
  let [total, longest] = [0, 0];
  for (const { node } of stale.toReversed()) {
    const chain = (chains.get(node) ?? 0) + node.file.size;
    chains.set(node, chain);
    for (const each of node.imports) chains.set(each, Math.max(chains.get(each) ?? 0, chain));
    total += node.file.size;
    longest = Math.max(longest, chain);
  }
  const threads = Math.min(jobs, 1 + Math.floor((total - longest) / BYTES_PER_THREAD));
  if (threads < 2) return null;
  stale.sort((one, other) => (chains.get(other.node) ?? 0) - (chains.get(one.node) ?? 0));
  const positions = new Map(stale.map(({ node }, i) => [node, i]));
  const tasks = stale.map(({ node, folders }) => ({
    module: node.module,
    path: node.file.path,
    folders,
    needs: node.imports.flatMap((each) => positions.get(each) ?? []),
  }));
  const bytes = (tasks.length + 1) * Int32Array.BYTES_PER_ELEMENT;
  return { tasks, board: new Int32Array(new SharedArrayBuffer(bytes)), threads };
}

export function settle({ tasks, board }: Plan, task: number, state: number): void {
  Atomics.store(board, task, state);
  Atomics.add(board, tasks.length, 1);
  Atomics.notify(board, tasks.length);
}

/** Waits for a task whose imports are done. Gives -1 when all are settled. */
export function claim({ tasks, board }: Plan, thread: number): number {
  const isSettled = (task: number) => Atomics.load(board, task) < FREE;
  for (;;) {
    const changes = Atomics.load(board, tasks.length);
    const mine = tasks.findIndex(
      ({ needs }, i) =>
        Atomics.load(board, i) === FREE &&
        needs.every(isSettled) &&
        Atomics.compareExchange(board, i, FREE, thread) === FREE,
    );
    if (mine >= 0 || tasks.every((_, i) => isSettled(i))) return mine;
    Atomics.wait(board, tasks.length, changes);
  }
}

/** Gives up the task of a thread that has ended. */
export function release(plan: Plan, thread: number): void {
  const task = plan.board.subarray(0, plan.tasks.length).indexOf(thread);
  if (task >= 0) settle(plan, task, FAILED);
}

/** `done` of `total` modules are finished, and those `inHand` are being checked from source. */
export interface RunProgress {
  readonly done: number;
  readonly total: number;
  readonly inHand: readonly string[];
}

/** Any thread may ask. */
export function progressOf({ tasks, board }: Plan): RunProgress {
  const states = tasks.map((_, i) => Atomics.load(board, i));
  const inHand = tasks.filter((_, i) => states[i] > FREE).map(({ module }) => module);
  return { done: states.filter((state) => state < FREE).length, total: tasks.length, inHand };
}
