// Decides what the checker's thread does next, and interrupts what has ceased to matter.
import type { CheckerThread } from "../node/checker-thread.ts";
import type { LspAnswer, LspRequest, View } from "./messages.ts";

/** The check of an edit comes first, since any request about that text would have to do it. */
export const Priority = { edit: 0, request: 1, background: 2 } as const;

/**
 * How long an interrupted thread may take to get to a checkpoint. A saved import has none, so that
 * typing does not keep it from ever finishing. After this the thread is replaced.
 */
const GRACE_MILLISECONDS = 5000;

export interface Task extends Pick<LspRequest, "method" | "params"> {
  readonly priority: (typeof Priority)[keyof typeof Priority];
  /** The file that it is about. */
  readonly uri?: string;
  readonly progress?: (module: string) => void;
}

/** Null for a task that was dropped. */
export type Outcome = Exclude<LspAnswer, { interrupted: true }> | null;

interface Entry {
  readonly task: Task;
  priority: Task["priority"];
  settle(outcome: Outcome): void;
  fail(crash: unknown): void;
}

export class Scheduler {
  /** In the order of arrival, the running one included. */
  private entries: Entry[] = [];
  private running: { readonly entry: Entry; interrupt(): void } | null = null;

  constructor(
    private readonly checker: CheckerThread,
    private readonly view: () => View,
  ) {}

  /**
   * Rejects if the checker crashes. Background work gives way to the task and is done again later.
   * So does the check of another file, which might never end.
   */
  run(task: Task): Promise<Outcome> {
    return new Promise((settle, fail) => {
      if (task.priority !== Priority.background) {
        for (const other of this.entries)
          if (other.priority === Priority.edit && other.task.uri !== task.uri)
            other.priority = Priority.background;
        if (this.running?.entry.priority === Priority.background) this.interrupt();
      }
      this.entries.push({ task, priority: task.priority, settle, fail });
      void this.next();
    });
  }

  drop(isObsolete: (task: Task) => boolean): void {
    for (const entry of this.entries.filter(({ task }) => isObsolete(task))) {
      this.entries = this.entries.filter((each) => each !== entry);
      entry.settle(null);
      if (entry === this.running?.entry) this.interrupt();
    }
  }

  /** Has the running task start again, on the view as it is then. */
  interrupt(): void {
    this.running?.interrupt();
  }

  private async next(): Promise<void> {
    const [entry] = this.entries.toSorted((one, other) => one.priority - other.priority);
    if (this.running || !entry) return;
    const { method, params, progress } = entry.task;
    const interrupt = new Int32Array(new SharedArrayBuffer(4));
    const killer = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    this.running = {
      entry,
      interrupt() {
        Atomics.store(interrupt, 0, 1);
        timer ??= setTimeout(() => killer.abort(), GRACE_MILLISECONDS);
      },
    };
    const finish = () => (this.entries = this.entries.filter((each) => each !== entry));
    try {
      const request: LspRequest = { method, params, view: this.view(), interrupt };
      const answer = (await this.checker.call(request, killer.signal, progress)) as LspAnswer;
      if (!("interrupted" in answer)) {
        finish();
        entry.settle(answer);
      }
    } catch (error) {
      if (!killer.signal.aborted) {
        finish();
        entry.fail(error);
      }
    }
    clearTimeout(timer);
    this.running = null;
    // What has been answered goes out first, and what the client has sent meanwhile comes in.
    setImmediate(() => void this.next());
  }
}
