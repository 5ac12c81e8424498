// Problems of `BUILTIN` and `REWRITE` pragmas and of primitives.
import type { BuiltinShape } from "../../elaborate/state/problems.ts";
import type { QName } from "../../scope/names/names.ts";
import { counted, listed, type Wording } from "./phrases.ts";

const SHAPES: Readonly<Record<BuiltinShape, string>> = {
  function: "a function that has all its clauses",
  equations: "a function whose clauses compute as that operation does",
  equality: "a relation between two values of any type",
  reflexivity: "a data type whose constructor relates every value to itself, and nothing else",
  unit: "a record type without fields",
  pair: "a record type of dependent pairs",
  parameters: "a data type without indices",
  relation: "a relation that computes to a named type",
  definition: "a definition, and no pattern synonym",
  distinct: "a name that no other builtin is bound to",
  local: "declared in the module that binds it",
  settled: "given a type with no unsolved part",
};

interface IllegalRule {
  readonly name: QName;
  readonly variables: readonly string[];
}

const ignored =
  (why: (variables: string) => string) =>
  ({ name, variables }: IllegalRule) =>
    `${name.text} is not used as a rewrite rule, since ${why(listed(variables))}.`;

interface Rebinding {
  readonly builtin: string;
  readonly previous: QName;
  /** Set when the second binding comes from an import too. */
  readonly rival?: QName;
}

const rebound = ({ builtin, previous, rival }: Rebinding) =>
  rival
    ? `The imports bind ${builtin} both to ${previous.qualified} and to ${rival.qualified}.`
    : `${builtin} is bound already, to ${previous.qualified}.`;

export const BUILTIN_WORDING = {
  NoBindingForBuiltin: ({ text }) =>
    `This needs the builtin ${text}. Import the Agda.Builtin module that provides it, or bind it with a BUILTIN pragma.`,
  NoSuchBuiltinName: ({ text }) => `There is no builtin named ${text}.`,
  NoSuchPrimitiveFunction: ({ text }) => `There is no primitive named ${text}.`,
  OldBuiltin: ({ text }) => `${text} is bound along with its type, so this pragma is ignored.`,
  NeedOptionCubical: ({ text }) => `${text} needs the option --cubical or --erased-cubical.`,
  BuiltinInParameterisedModule: ({ text }) =>
    `${text} cannot be bound to a name that has module parameters.`,
  BuiltinMustBeConstructor: ({ text }) => `The builtin ${text} must be a constructor.`,
  BuiltinMustBePostulate: ({ text }) => `The builtin ${text} must be a postulate.`,
  BuiltinMustBeData: ({ builtin, count }) =>
    `The builtin ${builtin} must be a data type, not abstract, with ${counted(count, "constructor")}.`,
  InvalidBuiltin: ({ builtin, shape }) => `The builtin ${builtin} must be ${SHAPES[shape]}.`,
  DuplicateBuiltinBinding: rebound,
  DuplicatePrimitiveBinding: rebound,
  WrongArgInfoForPrimitive: ({ text }) =>
    `The primitive ${text} cannot be erased, irrelevant or an instance.`,
  WithoutKFlagPrimEraseEquality: () =>
    "primEraseEquality implies K, which this module has turned off.",
  SafeFlagWithoutKFlagPrimEraseEquality: () =>
    "primEraseEquality implies K, so --safe does not allow it where K is turned off.",

  NeedOptionSizedTypes: () => "The builtins for sizes need the option --sized-types.",
  NeedOptionRewriting: () => "Rewrite rules need the option --rewriting.",
  IncorrectTypeForRewriteRelation: ({ name }) =>
    `${name.text} cannot be a rewrite relation. Its type must end in two explicit arguments and a universe.`,
  DuplicateRewriteRule: ({ name }) => `${name.text} is a rewrite rule already.`,
  RewriteBeforeFunctionDefinition: ignored(() => "its definition is not complete at this pragma"),
  RewriteBeforeMutualFunctionDefinition: ignored(
    () => "a function of its mutual block has no clauses yet",
  ),
  RewriteAmbiguousRules: ({ source, reducts }, say) =>
    `The rules are not seen to be confluent. Two of them apply to${say.block(source)}\n` +
    `and give${reducts.map((each) => say.block(each)).join("\nand")}\n` +
    "Add a rule that has the first term as its left-hand side.",
  RewriteNonConfluent: ({ source, reducts }, say) =>
    `The rules are not confluent. The term${say.block(source)}\nreduces to both${reducts.map((each) => say.block(each)).join("\nand")}\nwhich are not equal.`,
  RewriteMaybeNonConfluent: ({ source }, say) =>
    `The rules may not be confluent: unification cannot tell whether another one applies within${say.block(source)}`,
  RewriteMissingRule: ({ source, reducts: [stray, goal] }, say) =>
    `The rules are not seen to be confluent. One step takes${say.block(source)}\n` +
    `to${say.block(stray)}\nand no single step leads from there to${say.block(goal)}\n` +
    "Add a rule that does.",
  RewriteTooManyReducts: ({ source, limit }, say) =>
    `Confluence cannot be checked, since the limit of ${limit} parallel reducts is exceeded by${say.block(source)}`,
  ConfluenceCheckingIncompleteBecauseOfMeta: ({ name }) =>
    `The clauses of ${name.text} are not checked for confluence, since they have unsolved metas.`,
  RewriteBlockedOnProblems: ignored(() => "its mutual block has unsolved constraints"),
  RewriteDoesNotTargetRewriteRelation: ignored(() => "its type does not end in a rewrite relation"),
  RewriteContainsUnsolvedMetaVariables: ignored(() => "it has unsolved metas"),
  RewriteLHSNotDefinitionOrConstructor: ignored(
    () => "its left-hand side does not start with a definition or a constructor",
  ),
  RewriteHeadSymbolIsTypeConstructor: ignored(() => "its left-hand side is a data or record type"),
  RewriteHeadSymbolIsProjectionLikeFunction: ignored(() => "its left-hand side is a projection"),
  RewriteLHSReduces: ignored(() => "its left-hand side computes already"),
  RewriteConstructorParametersNotGeneral: ignored(
    () => "the parameters of its constructor are not distinct variables",
  ),
  RewriteVariablesNotBoundByLHS: ignored(
    (variables) => `its left-hand side does not determine ${variables}`,
  ),
  RewriteVariablesBoundMoreThanOnce: ignored(
    (variables) => `its left-hand side binds its constructor's parameters again: ${variables}`,
  ),
} satisfies Partial<Wording>;
