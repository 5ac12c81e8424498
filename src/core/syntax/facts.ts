import type { QName } from "../../scope/names/names.ts";
import type { BuiltinName } from "./builtins.ts";

/** What a module's pragmas tell every module that imports it, directly or not. */
export interface ModuleFacts {
  readonly builtins: readonly { readonly builtin: BuiltinName; readonly name: QName }[];
  /** `rule` is the proof named in a `REWRITE` pragma; `head` heads its left-hand side. */
  readonly rewriteRules: readonly { readonly head: QName; readonly rule: QName }[];

  /** `COMPILE` and `FOREIGN` pragmas, kept for back ends. */
  readonly foreign: readonly {
    readonly backend: string;
    readonly name: QName | null;
    readonly text: string;
  }[];
}

export interface ImportedFacts extends ModuleFacts {
  readonly module: string;
  /** Whether it has `--cubical`, and so may compute with Glue. */
  readonly hasGlue: boolean;
  /** The names that its definitions have or mention. Listing them decodes them all. */
  allNames(): QName[];
}
