import { codomain, delay, lambdaBody } from "../eval/evaluate.ts";
import type { Machine } from "../eval/machine.ts";
import { type Head, type Value, Variable } from "../syntax/model.ts";
import { UNTYPED } from "../syntax/terms.ts";

interface WalkOptions {
  /** Collects the variables that are bound inside the value. */
  readonly bound?: Set<Variable>;
  /** What this accepts is not even forced. */
  readonly skip?: (value: Value) => boolean;
  /** Whether to see through module aliases and projection functions. */
  readonly inline?: boolean;
}

/**
 * Calls `visit` on each part of a value, with calls folded and solutions followed. It goes into a
 * part only if `visit` returns true, and visits a shared part once. Variables bound inside the
 * value appear as new ones.
 */
export function walk(
  machine: Machine,
  root: Value,
  visit: (value: Head) => boolean,
  { bound, skip, inline }: WalkOptions = {},
): void {
  const seen = new Set<Head>();
  const pending = [root];
  const open = (variable: Variable) => {
    bound?.add(variable);
    return variable.value;
  };
  const pushAll = (values: readonly Value[]) => {
    for (let i = values.length - 1; i >= 0; i--) pending.push(values[i]);
  };
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (skip?.(next)) continue;
    const value = inline ? machine.forceInline(next) : machine.force(next);
    if (seen.has(value)) continue;
    seen.add(value);
    if (!visit(value)) continue;
    switch (value.tag) {
      case "flex":
        pushAll(value.args);
        for (let env = value.env; env; env = env.next) pending.push(env.value);
        break;
      case "rigid":
      case "call":
      case "con":
        pushAll(value.args);
        break;
      case "lam":
        pending.push(lambdaBody(value, open(new Variable(value.binder, UNTYPED))));
        break;
      case "pi":
        pending.push(codomain(value, open(new Variable(value.binder, value.domain))), value.domain);
        if (value.term.tactic) pending.push(delay(value.env, value.term.tactic));
        break;
      case "sort":
        pending.push(value.level);
        break;
      case "level":
        pushAll(value.atoms);
        break;
      case "untyped":
      case "nat":
      case "literal":
      case "field":
      case "unknown":
        break;
    }
  }
}

/** The variables that a value mentions, in order of first appearance. */
export function freeVariables(machine: Machine, value: Value, inline = false): Set<Variable> {
  const free = new Set<Variable>();
  const bound = new Set<Variable>();
  const visit = (part: Head) => {
    if (part.tag === "rigid" && !bound.has(part.variable)) free.add(part.variable);
    return true;
  };
  walk(machine, value, visit, { bound, inline });
  return free;
}

/** Whether some part of a value passes `test`. */
export function somePart(machine: Machine, value: Value, test: (part: Head) => boolean): boolean {
  let found = false;
  walk(machine, value, (part) => !(found ||= test(part)));
  return found;
}

/** Whether `variable` occurs in `value` as it stands, though unfolding might drop it. */
export function mentions(machine: Machine, value: Value, variable: Variable): boolean {
  return somePart(machine, value, (part) => part.tag === "rigid" && part.variable === variable);
}
