import type { QName } from "../scope/names.ts";
import type { Clause } from "./model.ts";

/** `head` applied to the patterns of `clause` prints as its body. */
export interface DisplayForm {
  readonly head: QName;
  readonly clause: Clause;
}

/** What a module's pragmas tell every module that imports it, directly or not. */
export interface UnitFacts {
  readonly builtins: readonly { readonly builtin: string; readonly name: QName }[];
  /** `rule` is the proof named in a `REWRITE` pragma; `head` heads its left-hand side. */
  readonly rewriteRules: readonly { readonly head: QName; readonly rule: QName }[];
  readonly displayForms: readonly DisplayForm[];
  /** `COMPILE` and `FOREIGN` pragmas, kept for back ends. */
  readonly foreign: readonly {
    readonly backend: string;
    readonly name: QName | null;
    readonly text: string;
  }[];
}
