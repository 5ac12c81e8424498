import { join } from "node:path";
import { getHeapStatistics } from "node:v8";
import { Worker } from "node:worker_threads";
import type { Job } from "./messages.ts";

/** Starts the checker on a thread of its own, whose stack is deep enough for real proofs. */
export function startChecker(job: Job): Worker {
  return new Worker(join(__dirname, "worker.js"), {
    workerData: job,
    resourceLimits: {
      stackSizeMb: 512,
      // Evaluation makes garbage fast, and little of it survives a large young generation.
      maxYoungGenerationSizeMb: 96,
      maxOldGenerationSizeMb: getHeapStatistics().heap_size_limit / 2 ** 20,
    },
  });
}
