// The wording of the scope problems that have one subject, which stands for `%`.
import type { SimpleCode, WarningCode } from "../../scope/names/problems.ts";

const EMPTY = "This '%' block is empty.";
const UNSAFE_PRAGMA = "The % pragma is not allowed under --safe.";

export const SCOPE_MESSAGES: Readonly<Record<SimpleCode | WarningCode, string>> = {
  AbsentRHSRequiresAbsurdPattern:
    "This clause has no '=' and no right-hand side. Only a clause with an absurd pattern, (), may omit them.\n" +
    "If it is meant as a type signature, its ':' needs a space on each side.",
  AbstractInLetBindings: "A 'let' cannot hold abstract definitions. Use a 'where' block.",
  AsPatternInPatternSynonym: "A pattern synonym cannot hold an as-pattern.",
  BadArgumentsToPatternSynonym:
    "These arguments do not fit the parameters of the pattern synonym %.",
  BothWithAndRHS: "A clause that ends in 'with' has no right-hand side; the clauses under it do.",
  BuiltinMustBeDef: "BUILTIN % must name a definition, not a variable.",
  "CannotQuote.Expression": "'quote' needs the name of one definition, and % is not that.",
  "CannotQuote.Hidden": "'quote' takes its name as a visible argument, without braces.",
  "CannotQuote.Nothing": "'quote' must be followed by a name.",
  "CannotQuote.Pattern": "In a pattern, 'quote' must be followed by one name and nothing else.",
  CannotResolveAmbiguousPatternSynonym:
    "The pattern synonyms named % differ in more than their constructors, so they cannot overload each other.",
  ConstructorNameOfNonRecord: "% is not a record type, so it has no '.constructor'.",
  CopatternHeadNotProjection:
    "% is applied to the function being defined, but it is not a record field.",
  DefinitionInDifferentModule: "% must be defined in the module that has its signature.",
  DoNotationError:
    "A 'do' block must end in an expression, or in a binding with an absurd pattern.",
  DotPatternInPatternSynonym:
    "A pattern synonym cannot hold a dot pattern. Write '_' in its place.",
  DuplicateConstructors: "This data type has two constructors named %.",
  DuplicateFields: "This record has two fields named %.",
  DuplicateImports: "This directive brings in two things under the name %.",
  FieldOutsideRecord:
    "The field % is declared outside any record. Is its block indented under 'record'?",
  GeneralizedVarInLetOpenedModule:
    "The variable % comes from a module applied in a 'let', so it cannot be generalised.",
  HiddenNotInArgumentPosition: "% is in braces, but is not the argument of a function.",
  IdiomBracketError:
    "Idiom brackets cannot directly hold a section, a hidden argument or a notation that binds variables.",
  IllegalDeclarationBeforeTopLevelModule:
    "Only imports, module applications and OPTIONS may come before 'module % where'.",
  IllegalDeclarationInDataDefinition:
    "A pragma cannot stand among the constructors of a data type.",
  IllegalHidingInPostfixProjection: "A postfix projection cannot be in braces.",
  IllegalInstanceVariableInPatternSynonym:
    "The parameter % is in double braces, but the pattern does not bind it as an instance.",
  IllegalLetInTelescope: "The parameters of a data or record type cannot hold a 'let' or 'open'.",
  IllegalPatternInTelescope: "The parameters of a data or record type cannot be patterns.",
  IllformedProjectionPatternAbstract:
    "The projection .% can be applied to the function being defined, but not inside a pattern.",
  IllformedProjectionPatternConcrete:
    "The function being defined must be the first visible argument of the projection %.",
  InstanceNotInArgumentPosition: "% is in double braces, but is not the argument of a function.",
  InvalidCharacterLiteral: "A surrogate code point is not a character.",
  InvalidDottedExpression:
    "In an expression, a dot can only come before a record field that is applied to something: r .field",
  InvalidPattern:
    "% is not a pattern. A pattern is a variable, a literal, or a constructor applied to patterns.",
  "InvalidPun.Constructor":
    "{%} is a pun, so % must be a variable, but it is a constructor. Write {(%)} to match on it.",
  "InvalidPun.PatternSynonym":
    "{%} is a pun, so % must be a variable, but it is a pattern synonym. Write {(%)} to match on it.",
  MacroInLetBindings: "A 'let' cannot define a macro.",
  MisplacedDeclaration: "'%' belongs in the body of a record.",
  MissingDataDeclaration: "% is given constructors, but its signature is not in this block.",
  MissingDefinitions:
    "Declared but never defined: %\nGive each a definition, or put it under 'postulate'. A record's field must be indented under 'field'.",
  "MissingTypeSignature.Data":
    "The data type % has no signature. Give its sort before 'where', as in ': Set'.",
  "MissingTypeSignature.Function":
    "No type signature comes before the clause '%'. The clauses of a function must stand together, after its signature.",
  "MissingTypeSignature.Record":
    "The record type % has no signature. Give its sort before 'where', as in ': Set'.",
  MultipleFixityDecls: "% is given a fixity, or a syntax, more than once.",
  MultiplePolarityPragmas: "% has more than one POLARITY pragma.",
  NotAValidLetBinding:
    "A 'let' can only hold definitions of one clause, record patterns and module statements. Use a 'where' block.",
  "NotAValidLetBinding.MissingRHS": "A definition in a 'let' needs a right-hand side.",
  "NotAValidLetBinding.NotAValidLetPattern":
    "Only variables and record patterns can be bound here.",
  "NotAValidLetBinding.WhereClausesNotAllowed":
    "A definition in a 'let' cannot have a 'where' block.",
  "NotAValidLetExpression.MissingBody": "This 'let' has no 'in'.",
  "NotAllowedInDotPatterns.LetExpressions": "A dot pattern cannot hold a 'let'.",
  "NotAllowedInDotPatterns.PatternLambdas": "A dot pattern cannot hold a pattern lambda.",
  NotAnExpression: "% is a pattern, and cannot stand in an expression.",
  NotAllowedInMutual:
    "A % cannot be defined in a 'mutual' block. Put the signatures first and drop the block.",
  NotValidBeforeField:
    "Before the last field of a record, only what a 'let' can hold is allowed. Move this after the fields.",
  "PatternSynonymArgumentShadows.Constructor": "The parameter % has the name of a constructor.",
  "PatternSynonymArgumentShadows.PatternSynonym":
    "The parameter % has the name of a pattern synonym.",
  PragmaCompiled: UNSAFE_PRAGMA,
  PrivateRecordField: "The fields of a record cannot be private.",
  QualifiedLocalModule: "Only the top-level module can have dots in its name, and % is inside it.",
  RepeatedNamesInImportDirective: "% is listed twice in this directive.",
  RepeatedVariablesInPattern: "The variable % is bound twice in this pattern.",
  SafeFlagEta: UNSAFE_PRAGMA,
  SafeFlagInjective: UNSAFE_PRAGMA,
  SafeFlagNoCoverageCheck: UNSAFE_PRAGMA,
  SafeFlagNoPositivityCheck: UNSAFE_PRAGMA,
  SafeFlagNoUniverseCheck: UNSAFE_PRAGMA,
  SafeFlagNonTerminating: UNSAFE_PRAGMA,
  SafeFlagPolarity: UNSAFE_PRAGMA,
  SafeFlagPostulate: "% is a postulate, and --safe allows none.",
  SafeFlagTerminating: UNSAFE_PRAGMA,
  "Syntax.AmbiguousConstructor":
    "The type of the constructor % does not single out one data type of this block.",
  "Syntax.AmbiguousFunClauses":
    "This clause could belong to any of %. Rename the variable that shares a function's name.",
  "Syntax.BadMacroDef": "A 'macro' block can only define functions.",
  "Syntax.DisallowedInterleavedMutual":
    "This block cannot come between a signature and its definition. Still undefined: %",
  "Syntax.DuplicateAnonDeclaration": "The previous '_' must be defined before another is declared.",
  "Syntax.DuplicateDefinition": "The record % is defined already.",
  "Syntax.InvalidMeasureMutual":
    "The functions of one mutual block have different termination pragmas.",
  "Syntax.MissingWithClauses":
    "No clause of % follows this 'with'. Add one that starts with '... |'.",
  "Syntax.MultipleEllipses": "A left-hand side can hold only one '...'.",
  "Syntax.OpaqueInMutual":
    "An 'opaque' block cannot be inside a mutual block. Nest them the other way round.",
  "Syntax.UnfoldingOutsideOpaque": "'unfolding' belongs at the start of an 'opaque' block.",
  "Syntax.UnquoteDefRequiresSignature": "'unquoteDef' needs a signature for % before it.",
  "Syntax.WrongContentBlock": "A '%' block can only hold type signatures.",
  "Syntax.WrongDefinition":
    "% is declared with one of 'data' and 'record', and defined with the other.",
  SyntaxError: "'%' cannot be used here.",
  TacticAttributeNotAllowed:
    "A tactic can be attached to the argument of a function type or to a field, but not here.",
  TooFewArgumentsToPatternSynonym: "In a pattern, the synonym % needs all its arguments.",
  UnboundVariablesInPatternSynonym:
    "Neither a parameter of the pattern synonym nor a constructor: %",
  UnexpectedTypeSignatureForParameter:
    "The signature has given this parameter its type. The definition only names it.",
  UnexpectedWithPatterns:
    "This clause of % has '|' or '...', but no clause with 'with' comes before it.",
  UnusedVariableInPatternSynonym: "The parameter % does not occur in the pattern.",

  AsPatternShadowsConstructorOrPatternSynonym:
    "% is a constructor or pattern synonym, so '%@' binds nothing.",
  BuiltinDeclaresIdentifier:
    "BUILTIN % declares its name itself; the earlier declaration is hidden.",
  ClashesViaRenaming: "The module exports a % already, so this renaming makes the name ambiguous.",
  DuplicateRecordDirective: "An earlier directive of this record settles this; it is ignored.",
  DuplicateUsing: "% is listed twice.",
  EmptyAbstract: EMPTY,
  EmptyConstructor: EMPTY,
  EmptyField: `${EMPTY} Its fields must be indented further than the word 'field'.`,
  EmptyGeneralize: EMPTY,
  EmptyInstance: EMPTY,
  EmptyMacro: EMPTY,
  EmptyMutual: EMPTY,
  EmptyPolarityPragma: "This % pragma lists no polarities.",
  PolarityPragmasButNotPostulates:
    "This pragma has no effect: % is not a postulate that is declared beside it.",
  UnknownPolarity: "% is not one of the polarities _, ++, +, - and *. It is taken for *.",
  EmptyPostulate: EMPTY,
  EmptyPrimitive: EMPTY,
  EmptyPrivate: EMPTY,
  EmptyRewritePragma: "This % pragma names no rule.",
  EmptyWhere: EMPTY,
  FixingCohesion: "A constructor or field cannot be crisp, so the @♭ before % is ignored.",
  FixingPolarity: "A constructor or field has no polarity, so the one before % is ignored.",
  TopLevelPolarity:
    "Only an argument or a parameter has a polarity, and not a definition such as %.",
  FixingRelevance: "A constructor cannot be irrelevant, so the dot before % is ignored.",
  FixityInRenamingModule: "% is a module, so its fixity is ignored.",
  HiddenGeneralize:
    "Declaring the variable % hidden has no effect: generalised variables are hidden anyway.",
  InvalidCatchallPragma: "% must come directly before a clause; it is ignored.",
  InvalidConstructorBlock:
    "'data _ where' belongs in an 'interleaved mutual' block; it is ignored.",
  InvalidCoverageCheckPragma:
    "% must come directly before a function or mutual block; it is ignored.",
  InvalidDisplayForm:
    "This display form is ignored: both its sides must be made of names, variables and literals.",
  InvalidNoPositivityCheckPragma:
    "% must come directly before a data type, record or mutual block; it is ignored.",
  InvalidNoUniverseCheckPragma: "% must come directly before a data type or record; it is ignored.",
  InvalidTerminationCheckPragma:
    "% must come directly before a function or mutual block; it is ignored.",
  MisplacedAttributes: "Attributes belong on the type signature; on a clause they are ignored.",
  ModuleDoesntExport: "The module does not export %.",
  NotAffectedByOpaque:
    "'opaque' only acts on functions, so this % and its contents stay transparent.",
  NotARewriteRule: "% is not the name of one definition, so it cannot be a rewrite rule.",
  PragmaExpectsUnambiguousConstructorOrFunction:
    "% is not the name of one function or constructor, so the pragma is ignored.",
  PragmaExpectsUnambiguousProjectionOrFunction:
    "% is not the name of one function or field, so the pragma is ignored.",
  ShadowingInTelescope: "The variable % is bound more than once in this telescope.",
  UnknownFixityInMixfixDecl: "The operator % has no fixity declaration, so it is 'infix 20'.",
  UselessMacro: "This 'macro' has no effect: the block declares no function.",
  UselessOpaque: "This 'opaque' has no effect: the block defines no function.",
  OpenImportAbstract: "'abstract' has no effect on 'open' or 'import'.",
  NotSupported: "An erased module cannot open another one publicly.",
  OpenImportPrivate: "'private' has no effect on an 'open' that is public.",
  PragmaExpectsDefinedSymbol: "% is not the name of one definition, so the pragma is ignored.",
  PragmaNoTerminationCheck: "% is ignored. Use TERMINATING or NON_TERMINATING.",
  UnfoldingWrongName: "% is not a function, so it cannot be unfolded.",
  UnknownNamesInFixityDecl: "% is given a fixity or syntax, but is not declared beside it.",
  UselessAbstract: "This 'abstract' has no effect: the block holds no definition.",
  UselessHiding: "Hiding % has no effect beside 'using'.",
  UselessInstance:
    "This 'instance' has no effect: the block declares nothing that can be an instance.",
  UselessPragma: "The % pragma has no effect here.",
  UselessPrivate: "This 'private' has no effect: the block declares no name.",
  UselessPublic: "This 'public' has no effect: only an 'open' in the body of a module re-exports.",
  UselessTactic:
    "This tactic has no effect: it is not attached to an implicit argument or a field.",
  UserWarning: "%",
};
