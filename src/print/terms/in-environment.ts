// Printing at a place that the elaborator has reached.
import type { Machine } from "../../core/eval/machine.ts";
import type { Meta, Variable } from "../../core/syntax/model.ts";
import { asVariable } from "../../core/syntax/values.ts";
import type { Environment } from "../../elaborate/state/environment.ts";
import { LocalName } from "../../scope/names/names.ts";
import type { PrintOptions } from "./phrase-printer.ts";
import { Printer } from "./value.ts";

/** The variables that the user can name in `env`. A `let` may give one a second name. */
export function namedVariables(machine: Machine, env: Environment): Map<Variable, string> {
  const names = new Map<Variable, string>();
  const seen = new Set(["_"]);
  for (let local = env.locals; local; local = local.next) {
    const { key, value } = local;
    if (!(key instanceof LocalName) || seen.has(key.text)) continue;
    seen.add(key.text);
    const variable = asVariable(machine.force(value));
    if (variable && names.get(variable) !== variable.binder.name) names.set(variable, key.text);
  }
  return names;
}

export function printerAt(machine: Machine, env: Environment, options: PrintOptions = {}): Printer {
  const names = namedVariables(machine, env);
  return new Printer(machine, env.scope, {
    context: env.context,
    names,
    defining: env.clause?.global,
    ...options,
  });
}

export type GoalIds = NonNullable<PrintOptions["goalId"]>;

/**
 * Which goal a meta is shown as. Unification may have put another meta in a goal's place, or a
 * constructor with metas for its arguments: those are `2.fst` and the like.
 */
export function goalIds(
  machine: Machine,
  goals: readonly { readonly meta: Meta; readonly id: number }[],
): GoalIds {
  const found = new Map<Meta, number | string>(goals.map(({ meta, id }) => [meta, id]));
  for (const { meta, id } of goals.filter(({ meta }) => meta.solution)) {
    const whole = machine.force(meta.flex);
    const parts = new Set([whole]);
    for (const part of parts) {
      if (part.tag === "con") for (const arg of part.args) parts.add(machine.force(arg));
      if (part.tag !== "flex" || part.args.length > 0 || found.has(part.meta)) continue;
      const name = `${id}.${part.meta.hint}`;
      const isTaken = part.meta.hint === "" || [...found.values()].includes(name);
      found.set(part.meta, part === whole ? id : isTaken ? `${name}_${part.meta.id}` : name);
    }
  }
  return (meta) => found.get(meta);
}

/** As a load numbers them. */
export function inFileOrder(machine: Machine, goals: readonly { readonly meta: Meta }[]): GoalIds {
  return goalIds(
    machine,
    goals.map(({ meta }, id) => ({ meta, id })),
  );
}
