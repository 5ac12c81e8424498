// Problems of left-hand sides.
import type { Value } from "../../core/syntax/model.ts";
import type { QName } from "../../scope/names/names.ts";
import { ARGUMENT_KINDS, counted, indented, type Phrases, type Wording } from "./phrases.ts";

interface Unified {
  readonly type: Value;
  readonly equation: { readonly left: Value; readonly right: Value } | null;
}

function equationOf({ equation }: Unified, say: Phrases, lead: string): string {
  if (!equation) return "";
  return `\n${lead}${indented([`${say.value(equation.left)} = ${say.value(equation.right)}`])}`;
}

const impossible = (why: string) => (problem: Unified, say: Phrases) =>
  `This constructor cannot build a value of the type${say.block(problem.type)}` +
  equationOf(problem, say, `since ${why} in`) +
  "\nRemove the clause, or use the absurd pattern () if no constructor can.";

const cannotMatch =
  (why: string) =>
  ({ type }: { readonly type: Value }, say: Phrases) =>
    `Cannot match on an argument of the type${say.block(type)}\n${why}`;

const appliedTwice = (
  { names, type }: { readonly names: readonly QName[]; readonly type: Value },
  say: Phrases,
) =>
  `${names[0].text} comes from several applications of one module, and more than one of them could fit${say.block(type)}\nQualify the name.`;

export const PATTERN_WORDING = {
  AmbiguousProjection: appliedTwice,
  CantResolveOverloadedConstructorsTargetingSameDatatype: appliedTwice,
  AbsentRHSRequiresAbsurdPattern: () =>
    "This clause has no right-hand side. Only a clause with an absurd pattern () may leave it out.",
  AbsurdPatternRequiresAbsentRHS: () =>
    "A clause with an absurd pattern never applies, so its right-hand side is ignored.",
  ShouldBeEmpty: ({ type }, say) =>
    `An absurd pattern needs a type that no constructor can build, and that is not evident of${say.block(type)}`,
  CannotEliminateWithPattern: ({ type }, say) =>
    `There are too many patterns. Before this one the left-hand side has the type${say.block(type)}\nwhich takes no such argument.`,
  CannotEliminateWithProjection: ({ names, type }, say) =>
    `${names[0].text} is not a field of the type that the left-hand side has here:${say.block(type)}`,
  WrongHidingInLHS: ({ hiding, type, owner }, say) =>
    owner
      ? `This pattern is for ${ARGUMENT_KINDS[hiding]}, but the next argument of ${owner.text} is explicit. ` +
        "The parameters of its type are not among its arguments, and cannot be matched here."
      : `This pattern is for ${ARGUMENT_KINDS[hiding]}, but the type at this point is${say.block(type)}`,
  ConstructorPatternInWrongDatatype: ({ names, type }, say) =>
    `${names[0].text} is not a constructor of the type of this argument:${say.block(type)}`,
  WrongNumberOfConstructorArguments: ({ name, expected, given }) =>
    (given === expected
      ? `The constructor ${name.text} does not take so many arguments in braces.`
      : `The constructor ${name.text} takes ${counted(expected, "argument")}, but the pattern gives it ${given}.`) +
    (given >= expected
      ? " The parameters of its type are not among them, and cannot be matched here."
      : ""),
  ShouldBeRecordPattern: () =>
    "Only variables and the constructors of records can be used in this pattern. Use a function, a pattern lambda or `with` to tell cases apart.",
  ForcedConstructorNotInstantiated: ({ type }, say) =>
    `This pattern stands at a forced position, but nothing determines its value of the type${say.block(type)}`,
  "NotAllowedInDotPatterns.LetExpressions": () =>
    "A dot pattern cannot contain a `let`. Write its value out, or write _.",
  "NotAllowedInDotPatterns.PatternLambdas": () =>
    "A dot pattern cannot contain a pattern lambda, which equals no other. Write _.",
  WrongHidingInProjection: ({ name }) =>
    `This copattern does not pass the record as ${name.text} takes it. Use the same braces, or write .${name.text} after the function.`,
  LiteralTooBig: () =>
    "This number is too large for a pattern, which spells it out in successors. Compare with it instead.",
  NegativeLiteralInPattern: () =>
    "A negative number cannot be a pattern. Match on its constructor.",
  NeedOptionCopatterns: () => "Copatterns are turned off by the option --no-copatterns.",
  NeedOptionPatternMatching: () =>
    "Pattern matching is turned off by the option --no-pattern-matching.",

  "ImpossibleConstructor.UnifyConflict": impossible("different constructors meet"),
  "ImpossibleConstructor.UnifyCycle": impossible("one side is a part of the other"),
  "SplitError.UnificationStuck": (problem, say) =>
    `Cannot tell whether this constructor can build a value of the type${say.block(problem.type)}` +
    equationOf(problem, say, "since matching can neither solve nor refute") +
    "\nIt may help to make the index a variable, with an equation for it as another argument.",
  "SplitError.NotADatatype": cannotMatch("which is not a data or record type."),
  SplitInProp: cannotMatch("which is a proposition, since the result is not one."),
  UnusableAtModality: ({ type }, say) =>
    `Without K, a match on an equation moves values of the type${say.block(type)}\nalong it, so that type must not need anything erased.`,
  InvalidTypeSort: ({ type }, say) => `Under --level-universe, no universe holds${say.block(type)}`,
  UselessPragma: () =>
    "This pragma has no effect: it only applies to a suitable definition of this module.",
  CannotGenerateHCompClause: ({ type }, say) =>
    `Under --cubical-compatible, a match on an indexed family needs a result below Setω, unlike${say.block(type)}`,
  SplitOnAbstract: cannotMatch("which is abstract: its constructors cannot be seen from here."),
  SplitOnUnchecked: cannotMatch("whose definition comes later. Move it above this clause."),
  SplitOnNonVariable: cannotMatch(
    "with this pattern, since the other patterns determine it to be something else.",
  ),
  SplitOnCoinductive: cannotMatch("which is coinductive. Use its projections."),
  SplitOnIrrelevant: cannotMatch("since the argument is irrelevant."),
  SplitOnUnusableCohesion: cannotMatch("since it is crisp. That needs the option --flat-split."),
  SplitOnUnusablePolarity: cannotMatch("since the argument has a polarity other than @mixed."),
  SortOfSplitVarError: ({ type }, say) =>
    `A match on a fibrant type needs its result and all later arguments to be fibrant too, unlike${say.block(type)}`,
  SplitOnNonEtaRecord: cannotMatch(
    "which is a record without eta. Add `pattern` to its declaration to allow it.",
  ),
  "SplitError.ErasedDatatype.NoErasedMatches": cannotMatch(
    "since it is erased. That needs the option --erased-matches.",
  ),
  "SplitError.ErasedDatatype.NoK": cannotMatch(
    "since it is erased and has indices, and K is turned off.",
  ),
  "SplitError.ErasedDatatype.SeveralConstructors": cannotMatch(
    "since it is erased and more than one constructor can build it.",
  ),
  "SplitError.CosplitCatchall": ({ type }, say) =>
    `Some clauses define the fields of${say.block(type)}\none by one, so no other clause may define it as a whole.`,
  "SplitError.CosplitNoRecordType": ({ type }, say) =>
    `Copatterns define the fields of a record, but the result has the type${say.block(type)}`,
  ComatchingDisabledForRecord: ({ type }, say) =>
    `Copatterns cannot define a value of${say.block(type)}\nsince this record has no eta and allows matching on its constructor.`,

  CannotRewriteByNonEquation: ({ type }, say) =>
    `\`rewrite\` needs a proof of the builtin equality, but this has the type${say.block(type)}`,
  RewritesNothing: () =>
    "This `rewrite` changes nothing: the left side of its equation occurs neither in the goal nor in the types of the arguments.",
  PatternShadowsConstructor: ({ name }) =>
    `${name.text} is a variable here and matches anything, since the constructor ${name.qualified} is not in scope under that name.`,
  IllTypedPatternAfterWithAbstraction: ({ type }, say) =>
    `This pattern stands for one of the parent clause, which after the \`with\` no longer has the type` +
    `${say.block(type)}\nWrite _ here, or repeat the parent's pattern.`,
  TooFewPatternsInWithClause: () =>
    "This clause has fewer patterns than its parent clause and the `with` call for.",
  TooManyPatternsInWithClause: () =>
    "This clause has more patterns than its parent clause and the `with` allow.",
  UnexpectedWithPatterns: () =>
    "This clause has patterns after a `|`, but no `with` above it calls for them.",
  WithClausePatternMismatch: () =>
    "This pattern is not an instance of the one at its place in the parent clause.",
  WithOnFreeVariable: ({ text }) =>
    `Cannot abstract over ${text} with \`with\`, since it is bound outside this function.`,
  NamedWhereModuleInRefinedContext: () =>
    "This `where` module cannot have a name, since the clause's patterns refine the parameters of the module around it.",
} satisfies Partial<Wording>;
