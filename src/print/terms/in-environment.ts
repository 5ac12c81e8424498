// Printing at a place that the elaborator has reached.
import type { Machine } from "../../core/eval/machine.ts";
import type { Meta, Variable } from "../../core/syntax/model.ts";
import { asVariable } from "../../core/syntax/values.ts";
import type { Environment } from "../../elaborate/state/environment.ts";
import { LocalName } from "../../scope/names/names.ts";
import { Printer, type PrintOptions } from "./value.ts";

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

export type GoalIds = (meta: Meta) => number | undefined;

/** The number that a meta is shown by. One that has taken the place of a goal gets the goal's. */
export function goalIds(
  machine: Machine,
  goals: readonly { readonly meta: Meta; readonly id: number }[],
): GoalIds {
  const ids = new Map(goals.map(({ meta, id }) => [meta, id]));
  for (const { meta, id } of goals) {
    const value = meta.solution && machine.force(meta.flex);
    if (value?.tag === "flex" && value.args.length === 0 && !ids.has(value.meta))
      ids.set(value.meta, id);
  }
  return (meta) => ids.get(meta);
}

/** As a load numbers them. */
export function inFileOrder(machine: Machine, goals: readonly { readonly meta: Meta }[]): GoalIds {
  return goalIds(
    machine,
    goals.map(({ meta }, id) => ({ meta, id })),
  );
}
