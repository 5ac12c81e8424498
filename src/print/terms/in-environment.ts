// Printing at a place that the elaborator has reached.
import type { Machine } from "../../core/eval/machine.ts";
import type { Variable } from "../../core/syntax/model.ts";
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
