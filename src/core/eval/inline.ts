// Calls of `INLINE` functions stay as they are written. Whatever depends on the form of a term, and
// not just on its meaning, must see through them.
import { type Call, type Head, type Value, Variable } from "../syntax/model.ts";
import { binder, UNTYPED } from "../syntax/terms.ts";
import { applySpine } from "./evaluate.ts";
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

/** The body of a function whose one clause takes more variables than `call` gives it, under new ones. */
export function saturatedBody(machine: Machine, call: Call): Value | null {
  const [clause, other] = machine.clausesOf(call.global);
  const missing = clause?.patterns.slice(call.args.length) ?? [];
  if (other || missing.length === 0 || missing.some(({ tag }) => tag !== "var")) return null;
  const infos = clause.infos.slice(call.args.length);
  const args = infos.map((info) => new Variable(binder("x", info), UNTYPED).value);
  const whole = applySpine(call, args, infos);
  return whole.tag === "call" ? machine.step(whole) : null;
}
