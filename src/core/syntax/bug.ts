/** A broken invariant of the checker: a fault in Lacuna, never in the user's program. */
export class Bug extends Error {}

export function bug(invariant: string): never {
  throw new Bug(invariant);
}

/** By the words of V8 and JavaScriptCore, or those of Firefox. */
export const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError
    ? error.message.includes("call stack")
    : error instanceof Error && error.message === "too much recursion";
