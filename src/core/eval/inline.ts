// Calls of `INLINE` functions stay as they are written. Whatever depends on the form of a term, and
// not just on its meaning, must see through them.
import { type Call, type Clause, type Head, type Value, Variable } from "../syntax/model.ts";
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

/**
 * The body of a clause that only binds the arguments which `call` lacks, under new variables for them.
 * With `accepts`, the step is that of `Machine.stepByClause`.
 */
export function saturatedBody(
  machine: Machine,
  call: Call,
  accepts?: (clause: Clause) => boolean,
): Value | null {
  const given = call.args.length;
  for (const { patterns, infos: all } of machine.clausesOf(call.global)) {
    if (patterns.length <= given || patterns.slice(given).some(({ tag }) => tag !== "var"))
      continue;
    const infos = all.slice(given);
    const args = infos.map((info) => new Variable(binder("x", info), UNTYPED).value);
    const whole = applySpine(call, args, infos);
    if (whole.tag !== "call") continue;
    const body = accepts ? machine.stepByClause(whole, accepts) : machine.step(whole);
    if (body) return body;
  }
  return null;
}
