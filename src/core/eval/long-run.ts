// Keeps a long computation from holding on to all that it has passed. A glued value remembers the
// call that it came from, which outweighs it and keeps that call's arguments alive.
import type { Call, Con, Global, Value } from "../syntax/model.ts";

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

/**
 * A constructor of one or two arguments as a single object, where a `Con` is three. Compiled code
 * makes the spines of lists and numerals of these, which halves them and the time to collect them.
 */
export class Cell implements Con {
  readonly tag = "con";

  constructor(
    readonly global: Global,
    public first: Value | null,
    public last: Value,
  ) {}

  get args(): readonly Value[] {
    return this.first === null ? [this.last] : [this.first, this.last];
  }
}

export function setLastArgument(holder: Con, value: Value): void {
  if (holder instanceof Cell) holder.last = value;
  else (holder.args as Value[])[holder.args.length - 1] = value;
}

/** Marks a call that the run with this stamp has just made, as an argument of `holder`. */
export function hold(holder: Con, call: Call, stamp: number | null): void {
  if (stamp === null) return;
  call.epoch = stamp;
  call.holder = holder;
}

/** Only for a call that has the stamp of the run in hand. */
export function replaceArgument(holder: Con, call: Call, value: Con): void {
  if (holder instanceof Cell) {
    if (holder.first === call) holder.first = value;
    if (holder.last === call) holder.last = value;
  } else {
    const args = holder.args as Value[];
    for (let i = 0; i < args.length; i++) if (args[i] === call) args[i] = value;
  }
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
