// What can go wrong in a metaprogram. The codes are Agda's where it has one.
import type { Value } from "../../core/syntax/model.ts";
import type { QName } from "../../scope/names/names.ts";
import type { ScopeProblem } from "../../scope/names/problems.ts";
import type { SyntaxProblem } from "../../syntax/problems.ts";

export type ReflectionProblems = Record<
  | "CannotQuote.Expression"
  | "CannotQuoteTerm.Hidden"
  | "CannotQuoteTerm.Nothing"
  | "NeedOptionAllowExec"
  | "PragmaCompiled"
  | "Unquote.BlockedOnMeta"
  | "Unquote.CommitAfterDef"
  | "Unquote.NakedUnquote"
  | "Unquote.PatLamWithoutClauses",
  object
> &
  Record<
    | "SafeFlagPostulate"
    | "Unquote.CannotDeclare"
    | "Unquote.CannotDeclareHiddenFunction"
    | "Unquote.CannotDefine"
    | "Unquote.ConfinedName"
    | "Unquote.ConInsteadOfDef"
    | "Unquote.DefInsteadOfCon"
    | "Unquote.DefineDataNotData"
    | "Unquote.MissingDeclaration"
    | "Unquote.MissingDefinition"
    | "Unquote.NestedProjection"
    | "Unquote.UnboundName",
    { name: QName }
  > & {
    /** `text` is the message of `typeError`, or else the name of the variable at fault. */
    GenericDocError: { reason: "message" | "escapes" | "unbound" | "rebound"; text: string };
    DeBruijnIndexOutOfScope: { index: number };
    MacroResultTypeMismatch: { type: Value };
    /** The text given to `checkFromStringTC`, and what is wrong with it. */
    "Unquote.UnparsedSource": { text: string; cause: SyntaxProblem };
    "Unquote.UnscopedSource": { text: string; cause: ScopeProblem };
    "Unquote.NonCanonical": { wanted: string; value: Value };
    "Unquote.StaleMeta": { id: number };
    "Unquote.TooManyParameters": { count: number; type: Value };
  };
