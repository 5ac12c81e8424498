// The printer's options, and the printer as the rules in the files around it see it.
import type { Machine } from "../../core/eval/machine.ts";
import type { BuiltinName } from "../../core/syntax/builtins.ts";
import type { Global, Meta, Value, Variable } from "../../core/syntax/model.ts";
import type { QName } from "../../scope/names/names.ts";
import type { Phrase, PhraseArgument } from "./phrase.ts";
import type { ValueArgument } from "./refold.ts";
import type { NamingOptions, VariableNames } from "./variable-names.ts";

export interface PrintOptions extends NamingOptions {
  /** The number of the goal that a meta stands for, or the name of that part of a goal. */
  readonly goalId?: (meta: Meta) => number | string | undefined;
  /**
   * Text to put into the file. Irrelevant arguments are shown. A goal that stands elsewhere in the
   * file is `_`, and so is any other meta, but in a `proposal`.
   */
  readonly forSource?: boolean;
  /** Text that the checker proposes: its metas are new holes, and its projections follow a dot. */
  readonly proposal?: boolean;
  /** The function in whose clause the text stands. */
  readonly defining?: Global;
  /** Show a lone `zero` as `0`, as Agda does in normal forms. */
  readonly zeroAsLiteral?: boolean;
  /** The names that `let` has given to values, to be shown in their place. */
  readonly abbreviations?: readonly { readonly text: string; readonly value: Value }[];
  /** Whether to show all the variables that a meta is applied to, and not only those that changed. */
  readonly showsContext?: (meta: Meta) => boolean;
  /** Whether to show this hidden argument of this definition, by its label. */
  readonly reveals?: (name: QName, label: string) => boolean;
  readonly showImplicit?: boolean;
  readonly showIrrelevant?: boolean;
}

/** What these rules need of the printer. */
export interface PhrasePrinter {
  readonly machine: Machine;
  readonly names: VariableNames;
  readonly showImplicit: boolean;
  /** How often each variable has been printed. */
  readonly uses: Map<Variable, number>;
  /** Variables that print as something other than a name. */
  readonly standIns: Map<Variable, Phrase>;
  /** The pattern lambdas being printed. One defined by copatterns may mention itself. */
  readonly lambdas: Set<Global>;
  phrase(value: Value): Phrase;
  /** Those that are shown. */
  arguments(args: readonly ValueArgument[]): PhraseArgument[];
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
