import type { Diagnostic, ProblemOf } from "../../syntax/diagnostic.ts";
import type { Fixity, Notation } from "../../syntax/notation.ts";
import type { QName } from "./names.ts";
import type { Scope } from "./scope.ts";

/** The problems that need no more than one piece of the user's text to be worded. */
export type SimpleCode =
  | "AbsentRHSRequiresAbsurdPattern"
  | "AbstractInLetBindings"
  | "AsPatternInPatternSynonym"
  | "BadArgumentsToPatternSynonym"
  | "BothWithAndRHS"
  | "BuiltinMustBeDef"
  | "CannotQuote.Expression"
  | "CannotQuote.Hidden"
  | "CannotQuote.Nothing"
  | "CannotQuote.Pattern"
  | "CannotResolveAmbiguousPatternSynonym"
  | "ConstructorNameOfNonRecord"
  | "CopatternHeadNotProjection"
  | "DefinitionInDifferentModule"
  | "DoNotationError"
  | "DotPatternInPatternSynonym"
  | "DuplicateConstructors"
  | "DuplicateFields"
  | "DuplicateImports"
  | "FieldOutsideRecord"
  | "GeneralizedVarInLetOpenedModule"
  | "HiddenNotInArgumentPosition"
  | "IdiomBracketError"
  | "IllegalDeclarationBeforeTopLevelModule"
  | "IllegalDeclarationInDataDefinition"
  | "IllegalHidingInPostfixProjection"
  | "IllegalInstanceVariableInPatternSynonym"
  | "IllegalLetInTelescope"
  | "IllegalPatternInTelescope"
  | "IllformedProjectionPatternAbstract"
  | "IllformedProjectionPatternConcrete"
  | "InstanceNotInArgumentPosition"
  | "InvalidCharacterLiteral"
  | "InvalidDottedExpression"
  | "InvalidPattern"
  | "InvalidPun.Constructor"
  | "InvalidPun.PatternSynonym"
  | "MacroInLetBindings"
  | "MissingTypeSignature.Data"
  | "MissingTypeSignature.Function"
  | "MissingTypeSignature.Record"
  | "MultipleFixityDecls"
  | "MultiplePolarityPragmas"
  | "NotAValidLetBinding"
  | "NotAValidLetBinding.MissingRHS"
  | "NotAValidLetBinding.NotAValidLetPattern"
  | "NotAValidLetBinding.WhereClausesNotAllowed"
  | "NotAValidLetExpression.MissingBody"
  | "NotAllowedInDotPatterns.LetExpressions"
  | "NotAllowedInDotPatterns.PatternLambdas"
  | "NotAllowedInMutual"
  | "NotAnExpression"
  | "NotValidBeforeField"
  | "PatternSynonymArgumentShadows.Constructor"
  | "PatternSynonymArgumentShadows.PatternSynonym"
  | "PragmaCompiled"
  | "PrivateRecordField"
  | "NotSupported"
  | "QualifiedLocalModule"
  | "RepeatedNamesInImportDirective"
  | "RepeatedVariablesInPattern"
  | "SafeFlagEta"
  | "SafeFlagInjective"
  | "SafeFlagNoCoverageCheck"
  | "SafeFlagNoPositivityCheck"
  | "SafeFlagNoUniverseCheck"
  | "SafeFlagNonTerminating"
  | "SafeFlagPolarity"
  | "SafeFlagPostulate"
  | "SafeFlagTerminating"
  | "Syntax.AmbiguousConstructor"
  | "Syntax.AmbiguousFunClauses"
  | "Syntax.BadMacroDef"
  | "Syntax.DisallowedInterleavedMutual"
  | "Syntax.DuplicateAnonDeclaration"
  | "Syntax.DuplicateDefinition"
  | "Syntax.InvalidMeasureMutual"
  | "Syntax.MissingWithClauses"
  | "Syntax.MultipleEllipses"
  | "Syntax.OpaqueInMutual"
  | "Syntax.UnfoldingOutsideOpaque"
  | "Syntax.UnquoteDefRequiresSignature"
  | "Syntax.WrongContentBlock"
  | "Syntax.WrongDefinition"
  | "SyntaxError"
  | "TacticAttributeNotAllowed"
  | "TooFewArgumentsToPatternSynonym"
  | "UnboundVariablesInPatternSynonym"
  | "TopLevelPolarity"
  | "UnexpectedTypeSignatureForParameter"
  | "UnexpectedWithPatterns"
  | "UnusedVariableInPatternSynonym"
  | "MissingDataDeclaration"
  | "MissingDefinitions"
  | "MisplacedDeclaration";

export type WarningCode =
  | "AsPatternShadowsConstructorOrPatternSynonym"
  | "BuiltinDeclaresIdentifier"
  | "ClashesViaRenaming"
  | "DuplicateRecordDirective"
  | "DuplicateUsing"
  | "EmptyAbstract"
  | "EmptyConstructor"
  | "EmptyField"
  | "EmptyGeneralize"
  | "EmptyInstance"
  | "EmptyMacro"
  | "EmptyMutual"
  | "EmptyPolarityPragma"
  | "PolarityPragmasButNotPostulates"
  | "UnknownPolarity"
  | "EmptyPostulate"
  | "EmptyPrimitive"
  | "EmptyPrivate"
  | "EmptyRewritePragma"
  | "EmptyWhere"
  | "FixingCohesion"
  | "FixingPolarity"
  | "FixingRelevance"
  | "FixityInRenamingModule"
  | "HiddenGeneralize"
  | "InvalidCatchallPragma"
  | "InvalidConstructorBlock"
  | "InvalidCoverageCheckPragma"
  | "InvalidDisplayForm"
  | "InvalidNoPositivityCheckPragma"
  | "InvalidNoUniverseCheckPragma"
  | "InvalidTerminationCheckPragma"
  | "MisplacedAttributes"
  | "ModuleDoesntExport"
  | "NotAffectedByOpaque"
  | "NotARewriteRule"
  | "OpenImportAbstract"
  | "OpenImportPrivate"
  | "PragmaExpectsDefinedSymbol"
  | "PragmaExpectsUnambiguousConstructorOrFunction"
  | "PragmaExpectsUnambiguousProjectionOrFunction"
  | "PragmaNoTerminationCheck"
  | "ShadowingInTelescope"
  | "UnfoldingWrongName"
  | "UnknownFixityInMixfixDecl"
  | "UnknownNamesInFixityDecl"
  | "UselessAbstract"
  | "UselessHiding"
  | "UselessInstance"
  | "UselessMacro"
  | "UselessOpaque"
  | "UselessPragma"
  | "UselessPrivate"
  | "UselessPublic"
  | "UselessTactic"
  | "UserWarning";

/** An operator that took part in a failed parse. */
export interface OperatorNote {
  readonly name: string;
  readonly notation: Notation;
  readonly fixity: Fixity;
}

interface OperatorFault {
  /** The application, with its bracketed parts abbreviated. */
  text: string;
  operators: readonly OperatorNote[];
}

export type ScopeProblem =
  | { readonly code: SimpleCode | WarningCode; readonly subject: string }
  | ProblemOf<{
      /**
       * `scope` is where to look for near spellings. `others` are unknown too in the same row, and
       * `operator` is the one that the name seems to be used as.
       */
      NotInScope: { name: string; scope: Scope; others?: readonly string[]; operator?: string };
      NoSuchModule: { name: string; scope: Scope };
      AmbiguousName: { name: string; candidates: readonly QName[]; local: boolean };
      AmbiguousModule: { name: string; candidates: readonly QName[] };
      /** `previous` is null when the rival is a local variable. */
      ClashingDefinition: { name: string; previous: QName | null };
      ClashingModule: { name: string; previous: QName };
      ShadowedModule: { name: string; previous: QName };
      NoParseForApplication: OperatorFault;
      /** `applied` is a name or operator that is given arguments and is no constructor. */
      NoParseForLHS: OperatorFault & { applied: string | null; scope: Scope };
      AmbiguousParseForApplication: OperatorFault & { readings: readonly string[] };
      AmbiguousParseForLHS: OperatorFault;
      AttributeKindNotEnabled: { attribute: string; option: string };
    }>;

export type ScopeDiagnostic = Diagnostic<ScopeProblem>;
