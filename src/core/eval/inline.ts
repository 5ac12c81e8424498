// Calls of `INLINE` functions stay as they are written. Whatever depends on the form of a term, and
// not just on its meaning, must see through them.
import type { Head, Value } from "../syntax/model.ts";
import type { Machine } from "./machine.ts";

/** `Machine.forceInline`, with the calls of `INLINE` functions at the head unfolded too. */
export function inlined(machine: Machine, start: Value): Head {
  for (let value = machine.forceInline(start); ;) {
    const next =
      value.tag === "call" && value.global.entry.attributes.inline && machine.step(value);
    if (!next) return value;
    value = machine.forceInline(next);
  }
}
