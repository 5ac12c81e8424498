import { on } from "node:events";
import { join } from "node:path";
import { getHeapStatistics } from "node:v8";
import { Worker } from "node:worker_threads";
import { release } from "../../project/build/plan.ts";
import { parseFlags } from "../../project/options/flags.ts";
import { memoryLimitOf } from "../../project/options/run-options.ts";
import type { Tracer } from "../../project/trace.ts";
import { extendJournal, type JournalEntry } from "../../session/document/revision.ts";
import type { Job, Progress, Reply, Server, Sharing, Traced } from "./messages.ts";

/** Starts the checker on a thread of its own, whose stack is deep enough for real proofs. */
export function startChecker(job: Job): Worker {
  // A server stays for hours, and should stay small. With more, a full heap may end the whole process.
  const isServer = "journal" in job;
  const limit = memoryLimitOf(parseFlags(job.args, "command-line"));
  // The first thread checks again what another had no room for, so the others may have less.
  const share = job.kind === "share" ? job.plan.threads : 1;
  return startThread("worker.js", job, limit && limit / share, isServer ? 48 : undefined);
}

/** Starts the plan's other threads. What a crashed one leaves undone, the first does and reports. */
export function share(
  args: readonly string[],
  { plan, run }: Sharing,
  listen: (news: Progress | Traced) => void,
): Worker[] {
  return Array.from({ length: plan.threads - 1 }, (_, i) => i + 2).map((thread) =>
    startChecker({ kind: "share", args, plan, run, thread })
      .on("message", listen)
      .on("error", () => {})
      .on("exit", () => release(plan, thread)),
  );
}

/** With less, V8 ends the whole process before the thread has started. */
const LEAST_MEGABYTES = 32;

/** `heapBytes` is null for as much as Node gives its own thread. */
export function startThread(
  bundle: string,
  workerData: unknown,
  heapBytes: number | null,
  youngMegabytes = 144,
): Worker {
  const heap = Math.max(
    LEAST_MEGABYTES,
    (heapBytes ?? getHeapStatistics().heap_size_limit) / 2 ** 20,
  );
  // Evaluation makes garbage fast, and little of it survives a large young generation.
  const young = heapBytes === null ? youngMegabytes : Math.min(youngMegabytes, heap / 4);
  return new Worker(join(__dirname, bundle), {
    workerData,
    resourceLimits: {
      stackSizeMb: 512,
      maxYoungGenerationSizeMb: young,
      maxOldGenerationSizeMb: heapBytes === null ? heap : heap - young,
    },
  });
}

/**
 * The checker of a server. Work that is cancelled or crashes is abandoned with its thread, and the
 * next thread starts from the journal, which holds every text that was acknowledged.
 */
export class CheckerThread {
  private journal: readonly JournalEntry[] = [];
  private thread: Worker | null;

  constructor(
    private readonly kind: Server,
    private readonly args: readonly string[],
  ) {
    this.thread = this.start();
  }

  private start(): Worker {
    const { kind, args, journal } = this;
    const thread = startChecker({ kind, args, journal }).on("error", () => {
      if (this.thread === thread) this.thread = null;
    });
    return thread;
  }

  /**
   * One call at a time. Rejects, with nothing changed, on a crash or when `signal` aborts.
   * `progress` hears of each module that is checked from source, on any thread, and `trace` of the
   * events that the request's options ask for.
   */
  async call(
    request: unknown,
    signal?: AbortSignal,
    progress?: (module: string) => void,
    trace?: Tracer,
  ): Promise<unknown> {
    signal?.throwIfAborted();
    const thread = (this.thread ??= this.start());
    thread.postMessage(request);
    const sharers: Worker[] = [];
    const listen = (news: Progress | Traced) =>
      "module" in news ? progress?.(news.module) : trace?.(news.trace);
    try {
      for await (const [message] of on(thread, "message", { signal }) as AsyncIterable<
        [Reply | Progress | Traced | Sharing]
      >) {
        if ("plan" in message) sharers.push(...share(this.args, message, listen));
        else if (!("answer" in message)) listen(message);
        else {
          const { answer, journal } = message;
          if (journal.length > 0) this.journal = extendJournal(this.journal, journal);
          return answer;
        }
      }
      throw new Error("the checker's thread has ended without an answer");
    } catch (error) {
      // The answer need not wait until the thread has given its memory back.
      void this.stop();
      throw error;
    } finally {
      for (const each of sharers) void each.off("message", listen).terminate();
    }
  }

  async stop(): Promise<void> {
    const { thread } = this;
    this.thread = null;
    await thread?.terminate();
  }
}
