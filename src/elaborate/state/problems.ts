// What can be wrong with a program that is well scoped. The codes are Agda's where it has one.
import type { Clause, Global, Value } from "../../core/syntax/model.ts";
import type { QName } from "../../scope/names/names.ts";
import type { Hiding } from "../../syntax/arg-info.ts";
import type { ProblemOf } from "../../syntax/diagnostic.ts";
import type { Breach } from "../../totality/annotations.ts";
import type { checkPositivity } from "../../totality/positivity.ts";
import type { TerminationFailure } from "../../totality/termination.ts";
import type { Mismatch, Subject } from "../../unify/metas/solver.ts";
import type { Environment } from "./environment.ts";
import type { ReflectionProblems } from "./reflection-problems.ts";

/** Why two things were compared, where the text at that place does not show it. */
export type Purpose =
  "with" | "parameter" | "forced-pattern" | "boundary" | "system" | "side-condition";

/** The mismatch was found while comparing `actual` with `expected`. */
interface Compared {
  mismatch: Mismatch;
  actual: Value;
  expected: Value;
  purpose?: Purpose;
}

/** What a builtin must be, beyond having its type. */
export type BuiltinShape =
  | "function"
  | "equations"
  | "equality"
  | "reflexivity"
  | "unit"
  | "pair"
  | "parameters"
  | "relation"
  | "definition"
  | "distinct"
  | "local"
  | "settled";

/** The reasons for ignoring a `REWRITE` pragma. */
export type RewriteFaultCode =
  | "DuplicateRewriteRule"
  | "RewriteBeforeFunctionDefinition"
  | "RewriteBeforeMutualFunctionDefinition"
  | "RewriteBlockedOnProblems"
  | "RewriteConstructorParametersNotGeneral"
  | "RewriteContainsUnsolvedMetaVariables"
  | "RewriteDoesNotTargetRewriteRelation"
  | "RewriteHeadSymbolIsProjectionLikeFunction"
  | "RewriteHeadSymbolIsTypeConstructor"
  | "RewriteLHSNotDefinitionOrConstructor"
  | "RewriteLHSReduces"
  | "RewriteVariablesBoundMoreThanOnce"
  | "RewriteVariablesNotBoundByLHS";

type Each<Codes extends string, Details> = Record<Codes, Details>;

type Table = Each<Mismatch["code"], Compared> &
  ReflectionProblems &
  // Only the place says what is wrong.
  Each<
    | "AbsentRHSRequiresAbsurdPattern"
    | "AbsurdPatternRequiresAbsentRHS"
    | "InvalidDottedExpression"
    | "CoverageNoExactSplit"
    | "ExpectedIntervalLiteral"
    | "FaceConstraintDisjunction"
    | "FaceConstraintUnsatisfiable"
    | "FaceConstraintNotOnVariables"
    | "PatternInPathLambda"
    | "PatternInSystem"
    | "UnsupportedIndexedMatch"
    | "GeneralizeCyclicDependency"
    | "LambdaIsErased"
    | "LiteralTooBig"
    | "NamedWhereModuleInRefinedContext"
    | "NeedOptionCopatterns"
    | "NeedOptionPatternMatching"
    | "NeedOptionProp"
    | "NeedOptionRewriting"
    | "NeedOptionSizedTypes"
    | "NeedOptionTwoLevel"
    | "NeedOptionUniversePolymorphism"
    | "NegativeLiteralInPattern"
    | "NotAllowedInDotPatterns.LetExpressions"
    | "NotAllowedInDotPatterns.PatternLambdas"
    | "PostulatedSizeInModule"
    | "SafeFlagWithoutKFlagPrimEraseEquality"
    | "RewritesNothing"
    | "ShouldBeRecordPattern"
    | "TooFewPatternsInWithClause"
    | "TooManyArgumentsToSort"
    | "TooManyPatternsInWithClause"
    | "UnexpectedModalityAnnotationInParameter"
    | "UnexpectedParameter"
    | "UnexpectedWithPatterns"
    | "UnreachableClauses"
    | "UselessPragma"
    | "WithClausePatternMismatch"
    | "WithoutKFlagPrimEraseEquality"
    | "WrongCohesionInLambda"
    | "WrongPolarityInLambda"
    | "StackLimitExceeded"
    | "WrongIrrelevanceInLambda"
    | "WrongQuantityInLambda",
    object
  > &
  // A local name, a field or a label, as written.
  Each<
    | "DuplicateFields"
    | "ExpectedBindingForParameter"
    | "NoBindingForBuiltin"
    | "NoParameterOfName"
    | "VariableIsErased"
    | "VariableIsIrrelevant"
    | "VariableIsOfUnusableCohesion"
    | "InvalidModalTelescopeUse"
    | "WithOnFreeVariable",
    { text: string }
  > &
  Each<
    | "AbstractConstructorNotInScope"
    | "CoinductiveEtaRecord"
    | "CubicalNotErasure"
    | "CubicalPrimitiveNotFullyApplied"
    | "TriedToCopyConstrainedPrim"
    | "DefinitionIsErased"
    | "DefinitionIsIrrelevant"
    | "GeneralizeNotSupportedHere"
    | "HeaderDependsOnBody"
    | "IncorrectTypeForRewriteRelation"
    | "InstanceWithExplicitArg"
    | "ModuleArityMismatch"
    | "PatternShadowsConstructor"
    | "UselessPatternDeclarationForRecord"
    | "WrongInstanceDeclaration"
    | "NoGuardednessFlag"
    | "ProjectionIsIrrelevant"
    | "RecursiveRecordNeedsInductivity"
    | "WrongHidingInProjection"
    | "WrongSharpArity",
    { name: QName }
  > &
  // The name of a builtin or primitive.
  Each<
    | "BuiltinInParameterisedModule"
    | "BuiltinMustBeConstructor"
    | "BuiltinMustBePostulate"
    | "NeedOptionCubical"
    | "BuiltinIsReserved"
    | "NoSuchBuiltinName"
    | "NoSuchPrimitiveFunction"
    | "OldBuiltin"
    | "WrongArgInfoForPrimitive",
    { text: string }
  > &
  Each<
    "DuplicateBuiltinBinding" | "DuplicatePrimitiveBinding",
    { builtin: string; previous: QName; rival?: QName }
  > &
  Each<
    | "RewriteAmbiguousRules"
    | "RewriteMaybeNonConfluent"
    | "RewriteMissingRule"
    | "RewriteNonConfluent",
    { source: Value; reducts: readonly Value[] }
  > &
  Each<"RewriteTooManyReducts", { source: Value; limit: number }> &
  Each<"ConfluenceCheckingIncompleteBecauseOfMeta", { name: QName }> &
  Each<RewriteFaultCode, { name: QName; variables: readonly string[] }> &
  // The type at fault.
  Each<
    | "CannotApply"
    | "ShouldBePartial"
    | "PathAbstractionFailed"
    | "CannotGenerateTransportClause"
    | "SplitError.CannotCreateMissingClause"
    | "CannotEliminateWithPattern"
    | "CannotRewriteByNonEquation"
    | "ComatchingDisabledForRecord"
    | "EmptyTypeOfSizes"
    | "ForcedConstructorNotInstantiated"
    | "IllTypedPatternAfterWithAbstraction"
    | "InvalidInstanceHeadType"
    | "InstanceNoCandidate"
    | "InstanceSearchDepthExhausted"
    | "ShouldBeASort"
    | "ShouldBeEmpty"
    | "ShouldBePi"
    | "ShouldBeRecordType"
    | "ShouldEndInApplicationOfTheDatatype"
    | "SplitError.CosplitCatchall"
    | "SplitError.CosplitNoRecordType"
    | "SplitError.ErasedDatatype.NoErasedMatches"
    | "SplitError.ErasedDatatype.NoK"
    | "SplitError.ErasedDatatype.SeveralConstructors"
    | "SplitError.NotADatatype"
    | "SplitInProp"
    | "CannotGenerateHCompClause"
    | "UnusableAtModality"
    | "InvalidTypeSort"
    | "SplitOnAbstract"
    | "SplitOnCoinductive"
    | "SplitOnIrrelevant"
    | "SplitOnNonEtaRecord"
    | "SplitOnNonVariable"
    | "SplitOnUnchecked"
    | "SplitOnUnusableCohesion"
    | "SplitOnUnusablePolarity"
    | "SortOfSplitVarError"
    | "DatatypeIndexPolarity"
    | "SortCannotDependOnItsIndex",
    { type: Value }
  > &
  // An argument passed as `hiding` meets a function of this type, or the constructor `owner`.
  Each<
    "WrongHidingInApplication" | "WrongHidingInLambda" | "WrongHidingInLHS",
    { hiding: Hiding; type: Value; owner?: QName }
  > &
  // The constructors or projections that the name could mean, and the type they were to fit.
  Each<
    | "AmbiguousConstructor"
    | "AmbiguousOverloadedProjection"
    | "AmbiguousProjection"
    | "CantResolveOverloadedConstructorsTargetingSameDatatype"
    | "CannotEliminateWithProjection"
    | "ConstructorDoesNotTargetGivenType"
    | "ConstructorPatternInWrongDatatype",
    { names: readonly QName[]; type: Value }
  > &
  // The equation between indices that decided the matter.
  Each<
    | "ImpossibleConstructor.UnifyConflict"
    | "ImpossibleConstructor.UnifyCycle"
    | "SplitError.UnificationStuck",
    { type: Value; equation: { left: Value; right: Value } | null }
  > & {
    BuiltinMustBeData: { builtin: string; count: number };
    InvalidBuiltin: { builtin: string; shape: BuiltinShape };
    WrongNamedArgument: { label: string; type: Value };
    WrongNumberOfConstructorArguments: { name: QName; expected: number; given: number };
    NoKnownRecordWithSuchFields: { fields: readonly string[] };
    TooManyFields: { record: QName; fields: readonly string[] };
    /** A value of `type` is stored in `name`, a type in `sort`, though its own universe is `needed`. */
    ConstructorDoesNotFitInData: { name: QName; type: Value; sort: Value; needed?: Value };
    CoverageIssue: { global: Global; missing: readonly Clause[] };
    /** `places` has one for each call. `unguarded`: no option allows the corecursion in it. */
    TerminationIssue: {
      failure: TerminationFailure;
      places: readonly Environment[];
      unguarded: boolean;
    };
    /** `name` was halted after `limit` steps of definitions that may loop. */
    UnfoldingLimitExceeded: { name: QName; limit: number };
    DuplicateOverlapPragma: { name: QName };
    ExplicitPolarityVsPragma: { name: QName };
    TooManyPolarities: { name: QName };
    VariableIsOfUnusablePolarity: Breach;
    SortDoesNotAdmitDataDefinitions: { name: QName; sort: Value };
    WrongEndOfInferredPath: { written: Value; inferred: Value };
    GlueLowersLevel: { bottom: Value; top: Value };
    DefinitionAssumesLevels: { name: QName };
    AmbiguousField: { text: string };
    NotStrictlyPositive: {
      fault: ReturnType<typeof checkPositivity>["notStrictlyPositive"][number];
    };
    UnsolvedConstraints: { subject: Subject };
    Unsupported: { feature: string };
  };

/** A problem as the rules raise it. */
export type Fault = ProblemOf<Table>;

/** A problem with the place in whose terms its values are to be printed. */
export type TypeProblem = Fault & { readonly env: Environment };
