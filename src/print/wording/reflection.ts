// Problems of macros, tactics and unquoted declarations.
import { counted, indented, type Wording } from "./phrases.ts";
import { wordScopeProblem } from "./scope-problems.ts";
import { wordSyntaxProblem } from "./syntax-problems.ts";

const GENERIC = {
  message: (text: string) => text || "A metaprogram failed without a message.",
  escapes: (text: string) =>
    `The variable ${text} is used outside the extendContext or inContext that binds it.`,
  unbound: (text: string) =>
    `The variable ${text} is in the telescope of a reflected clause, but no pattern binds it.`,
  rebound: (text: string) =>
    `A reflected pattern binds ${text}, which is bound already or is not in the telescope of its clause.`,
};

export const REFLECTION_WORDING = {
  GenericDocError: ({ reason, text }) => GENERIC[reason](text),
  MacroResultTypeMismatch: ({ type }, say) =>
    `The type of a macro must end in Term → TC ⊤, but this one is${say.block(type)}`,
  "CannotQuote.Expression": () =>
    "The macro takes a Name here, so this must be the name of exactly one definition.",
  "CannotQuoteTerm.Nothing": () => "quoteTerm needs the term to quote.",
  "CannotQuoteTerm.Hidden": () => "quoteTerm takes its term as an explicit argument.",
  "Unquote.NakedUnquote": () => "unquote needs a metaprogram as its first, explicit argument.",
  NeedOptionAllowExec: () =>
    "execTC needs the option --allow-exec, which Lacuna does not support: checking a file never runs a program.",
  PragmaCompiled: () => "The metaprogram adds a COMPILE pragma, which --safe forbids.",
  SafeFlagPostulate: ({ name }) => `The metaprogram postulates ${name.text}, which --safe forbids.`,

  "Unquote.NonCanonical": ({ wanted, value }, say) =>
    `The metaprogram needs a ${wanted}, but this does not compute to one:${say.block(value)}`,
  DeBruijnIndexOutOfScope: ({ index }) =>
    `The metaprogram uses the variable with de Bruijn index ${index}, and there is none in scope.`,
  "Unquote.StaleMeta": ({ id }) =>
    `The meta _${id} cannot be used here. It belongs to another module, or to work that was undone.`,
  "Unquote.UnboundName": ({ name }) => `The metaprogram uses ${name.text} before declaring it.`,
  "Unquote.ConfinedName": ({ name }) =>
    `${name.text} is local to an irrelevant position with irrelevant variables in scope, so it cannot be used outside it.`,
  "Unquote.BlockedOnMeta": () =>
    "The metaprogram waits for a meta, but the declarations after it need its names at once.",
  "Unquote.DefInsteadOfCon": ({ name }) =>
    `${name.text} is not a constructor, so it is reflected with def and not with con.`,
  "Unquote.ConInsteadOfDef": ({ name }) =>
    `${name.text} is a constructor, so it is reflected with con and not with def.`,
  "Unquote.PatLamWithoutClauses": () =>
    "A reflected pattern lambda needs a clause. For λ (), give it one absurd-clause.",
  "Unquote.NestedProjection": ({ name }) =>
    `The projection ${name.text} stands inside a reflected constructor pattern.`,
  "Unquote.UnparsedSource": ({ text, cause }) =>
    `checkFromStringTC cannot parse${indented([text])}\n${wordSyntaxProblem(cause)}`,
  "Unquote.UnscopedSource": ({ text, cause }) =>
    `checkFromStringTC cannot read${indented([text])}\n${wordScopeProblem(cause)}`,

  "Unquote.CommitAfterDef": () => "commitTC cannot follow a declaration or a definition.",
  "Unquote.CannotDeclare": ({ name }) =>
    `${name.text} cannot be declared in this way. A metaprogram declares its own fresh names and those that its unquoteDecl lists, each once.`,
  "Unquote.CannotDeclareHiddenFunction": ({ name }) =>
    `${name.text} must be declared as visible or as an instance, and not as hidden.`,
  "Unquote.CannotDefine": ({ name }) =>
    `${name.text} cannot be given clauses here. A metaprogram defines the functions that it has declared and those that its unquoteDef lists, each once.`,
  "Unquote.DefineDataNotData": ({ name }) =>
    `${name.text} is not a data type that declareData has left without constructors.`,
  "Unquote.MissingDeclaration": ({ name }) => `The metaprogram did not declare ${name.text}.`,
  "Unquote.MissingDefinition": ({ name }) => `The metaprogram did not define ${name.text}.`,
  "Unquote.TooManyParameters": ({ count, type }, say) =>
    `A data type cannot have ${counted(count, "parameter")} if its type is${say.block(type)}`,
} satisfies Partial<Wording>;
