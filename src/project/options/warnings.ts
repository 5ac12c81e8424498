// Which warnings are shown, and whether they fail a module: the meaning of `-W`.
import type { ProjectProblem } from "../../print/wording/project-problems.ts";
import type { Severity } from "../../syntax/diagnostic.ts";

const names = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Agda's names for faults that `-W` can turn off. Lacuna does not raise them all. */
export const WARNINGS = names(`
  AbsurdPatternRequiresAbsentRHS AbsurdPatternRequiresNoRHS
  AsPatternShadowsConstructorOrPatternSynonym BuiltinDeclaresIdentifier CantGeneralizeOverSorts
  ClashesViaRenaming ConflictingPragmaOptions ConfluenceCheckingIncompleteBecauseOfMeta
  ConfluenceForCubicalNotSupported CoverageNoExactSplit CustomBackendWarning DeprecationWarning
  DuplicateFields DuplicateInterfaceFiles DuplicateRecordDirective DuplicateRewriteRule
  DuplicateUsing EmptyAbstract EmptyConstructor EmptyField EmptyGeneralize EmptyInstance EmptyMacro
  EmptyMutual EmptyPolarityPragma EmptyPostulate EmptyPrimitive EmptyPrivate EmptyRewritePragma
  EmptyWhere FaceConstraintCannotBeHidden FaceConstraintCannotBeNamed FixingCohesion FixingPolarity
  FixingRelevance FixityInRenamingModule HiddenGeneralize IllformedAsClause InlineNoExactSplit
  InstanceArgWithExplicitArg InstanceNoOutputTypeName InstanceWithExplicitArg
  InteractionMetaBoundaries InvalidCatchallPragma InvalidCharacterLiteral InvalidConstructorBlock
  InvalidCoverageCheckPragma InvalidDisplayForm InvalidNoPositivityCheckPragma
  InvalidNoUniverseCheckPragma InvalidTerminationCheckPragma InversionDepthReached LibUnknownField
  MisplacedAttributes MissingTypeSignatureForOpaque ModuleDoesntExport MultipleAttributes
  NoGuardednessFlag NoMain NotARewriteRule NotAffectedByOpaque NotInScope OldBuiltin
  OpenImportAbstract OpenImportPrivate OpenPublicAbstract OpenPublicPrivate OptionRenamed
  PatternShadowsConstructor PlentyInHardCompileTimeMode PolarityPragmasButNotPostulates
  PragmaCompileErased PragmaCompileList PragmaCompileMaybe PragmaCompileUnparsable
  PragmaCompileWrong PragmaCompileWrongName PragmaExpectsDefinedSymbol
  PragmaExpectsUnambiguousConstructorOrFunction PragmaExpectsUnambiguousProjectionOrFunction
  PragmaNoTerminationCheck RewriteBeforeFunctionDefinition RewriteBeforeMutualFunctionDefinition
  RewriteBlockedOnProblems RewriteConstructorParametersNotGeneral
  RewriteContainsUnsolvedMetaVariables RewriteDoesNotTargetRewriteRelation
  RewriteHeadSymbolContainsMetas RewriteHeadSymbolIsProjection
  RewriteHeadSymbolIsProjectionLikeFunction RewriteHeadSymbolIsTypeConstructor
  RewriteLHSNotDefinitionOrConstructor RewriteLHSReduces RewriteRequiresDefinitions
  RewriteVariablesBoundMoreThanOnce RewriteVariablesNotBoundByLHS RewritesNothing
  ShadowingInTelescope TooManyArgumentsToSort TooManyFields TooManyPolarities
  UnfoldTransparentName UnfoldingWrongName UnknownAttribute
  UnknownFixityInMixfixDecl UnknownNamesInFixityDecl UnknownNamesInPolarityPragmas UnknownPolarity
  UnreachableClauses UnsupportedAttribute UnsupportedIndexedMatch UnusedVariablesInDisplayForm
  UselessAbstract UselessHiding UselessInline UselessInstance UselessMacro UselessOpaque
  UselessPatternDeclarationForRecord UselessPragma UselessPrivate UselessPublic UselessTactic
  UserWarning WarningProblem WithClauseProjectionFixityMismatch WithoutKFlagPrimEraseEquality
  WrongInstanceDeclaration CoinductiveEtaRecord WrongEndOfInferredPath
`);

/** Names that Agda lists among its warnings, but that always fail a module. */
export const ERRORS = names(`
  AbstractInLetBindings HiddenNotInArgumentPosition InstanceNotInArgumentPosition MacroInLetBindings
  CoInfectiveImport ConstructorDoesNotFitInData CoverageIssue InfectiveImport MissingDataDeclaration
  MissingDefinitions NotAllowedInMutual NotStrictlyPositive OverlappingTokensWarning PragmaCompiled
  RewriteAmbiguousRules RewriteMaybeNonConfluent RewriteMissingRule RewriteNonConfluent SafeFlagEta
  SafeFlagInjective SafeFlagNoCoverageCheck SafeFlagNoPositivityCheck SafeFlagNoUniverseCheck
  SafeFlagNonTerminating SafeFlagPolarity SafeFlagPostulate SafeFlagPragma SafeFlagTerminating
  SafeFlagWithoutKFlagPrimEraseEquality TerminationIssue TopLevelPolarity UnsolvedConstraints
  UnsolvedInteractionMetas UnsolvedMetaVariables
`);

/** Shown only when asked for by name or with `-Wall`. */
export const PEDANTIC = names("ShadowingInTelescope UnknownFixityInMixfixDecl");

export interface WarningPolicy {
  readonly base: "ignore" | "warn" | "all";
  /** Warnings turned on or off by name since `base` was chosen. */
  readonly named: Readonly<Record<string, boolean>>;
  readonly fatal: boolean;
}

export const DEFAULT_WARNING_POLICY: WarningPolicy = { base: "warn", named: {}, fatal: false };

/** The policy after `-W value`. */
export function withWarningFlag(
  policy: WarningPolicy,
  value: string,
  complain: (problem: ProjectProblem) => void,
): WarningPolicy {
  if (value === "error" || value === "noerror") return { ...policy, fatal: value === "error" };
  if (value === "ignore" || value === "warn" || value === "all") {
    return { ...policy, base: value, named: {} };
  }
  const on = !value.startsWith("no");
  const name = on ? value : value.slice(2);
  if (WARNINGS.has(name)) return { ...policy, named: { ...policy.named, [name]: on } };
  const isError = ERRORS.has(name);
  if (!(isError && on)) complain({ code: "WarningProblem", name, isError });
  return policy;
}

/** The weight of a warning under a policy, or null if it is not shown. */
export function weighWarning(policy: WarningPolicy, code: string): Severity | null {
  const byDefault = policy.base === "all" || (policy.base === "warn" && !PEDANTIC.has(code));
  if (!(policy.named[code] ?? byDefault)) return null;
  return policy.fatal ? "deferred" : "warning";
}
