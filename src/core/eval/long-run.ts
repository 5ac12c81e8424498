// Keeps a long computation from holding on to all that it has passed. A glued value remembers the
// call that it came from, which outweighs it and keeps that call's arguments alive.
import type { Call, Con, Value } from "../syntax/model.ts";

/**
 * The work of one `whnf` or `step`. Nothing is solved or undone within it, so a constructor that it
 * has made may hold the values of its arguments in the place of their calls.
 */
export interface Run {
  readonly root: Call | null;
  /** The number of unfoldings before it. */
  readonly start: number;
  /** Once it is long, the epoch of the calls that it puts into constructors. */
  stamp: number | null;
}

/** Only for a call that has the stamp of the run in hand. */
export function replaceArgument({ args }: Con, call: Call, value: Con): void {
  for (let i = 0; i < args.length; i++) if (args[i] === call) (args as Value[])[i] = value;
  call.holder = null;
}

/** Drops the cached steps of the arguments, from which all that is computed can be reached. */
export function forgetArguments({ args }: Call, depth: number): void {
  for (const arg of args) {
    const call = arg.tag === "thunk" ? arg.value : arg;
    if (call?.tag !== "call") continue;
    call.next = null;
    call.epoch = -1;
    if (depth > 1) forgetArguments(call, depth - 1);
  }
}
