// The printer, as the rules for binders see it.
import type { Machine } from "../../core/eval/machine.ts";
import type { BuiltinName } from "../../core/syntax/builtins.ts";
import type { Global, Value, Variable } from "../../core/syntax/model.ts";
import type { Phrase } from "./phrase.ts";
import type { VariableNames } from "./variable-names.ts";

/** What these rules need of the printer. */
export interface PhrasePrinter {
  readonly machine: Machine;
  readonly names: VariableNames;
  readonly showImplicit: boolean;
  /** How often each variable has been printed. */
  readonly uses: Map<Variable, number>;
  /** Variables that print as something other than a name. */
  readonly standIns: Map<Variable, Phrase>;
  phrase(value: Value): Phrase;
  fieldName(field: Global): string;
  /** A builtin as it is spelt here, or else as `fallback`. `suffix` is the number of `Set₁`. */
  builtin(builtin: BuiltinName, fallback: string, args: readonly Phrase[], suffix?: string): Phrase;
}

export function symbols({ machine }: PhrasePrinter): {
  arrow: string;
  lambda: string;
  unicode: boolean;
} {
  const { unicode } = machine.options;
  return { arrow: unicode ? "→" : "->", lambda: unicode ? "λ" : "\\", unicode };
}
