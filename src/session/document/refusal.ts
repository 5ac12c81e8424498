import type { Report } from "../../syntax/diagnostic.ts";

/** Thrown when a request cannot be carried out. Nothing has changed. */
export class Refusal extends Error {
  /** `reports` is not empty. */
  constructor(readonly reports: readonly Report[]) {
    super(reports[0].message);
  }
}

/** The result of `work`, or null if that is refused. */
export function unlessRefused<T>(work: () => T): T | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}
