// Problems of expressions: mismatched types, arguments, modalities, records and instances.
import type { Value } from "../../core/syntax/model.ts";
import type { Purpose } from "../../elaborate/state/problems.ts";
import type { Mismatch, Subject } from "../../unify/metas/solver.ts";
import {
  ARGUMENT_KINDS,
  indented,
  listed,
  type Phrases,
  qualifiedNames,
  type Wording,
} from "./phrases.ts";

interface Compared {
  readonly mismatch: Mismatch;
  readonly actual: Value;
  readonly expected: Value;
  readonly purpose?: Purpose;
}

/** Says why a comparison was made that the user did not write. */
const PURPOSES: Readonly<Record<Purpose, (found: string, wanted: string) => string>> = {
  with: (found, wanted) =>
    "This `with` or `rewrite` is ill-typed. It replaces a term by a new variable in the goal " +
    "and in the types of the arguments, and they then no longer make sense:" +
    `${indented([found])}\nstands where this is needed:${indented([wanted])}\n` +
    "Abstract over the terms whose types mention it too, or move the step into a lemma.",
  boundary: (found, wanted) =>
    `The boundary is wrong. It must be${indented([wanted])}\nbut it is${indented([found])}`,
  system: (found, wanted) =>
    "The faces of a system must make up its extent, and its clauses must agree where they meet. " +
    `But${indented([found])}\nis not${indented([wanted])}`,
  "side-condition": (found, wanted) =>
    "The arguments of this primitive must agree on its face, and a line of types must be constant " +
    `there. But${indented([found])}\nis not${indented([wanted])}`,
  parameter: (found, wanted) =>
    `${wanted} is a parameter of the data type, so every constructor must leave it as it is, but this one has${indented([found])}\n` +
    "in its place. To let it vary, make it an index: move it after the colon of the `data` line.",
  "forced-pattern": (found, wanted) =>
    `The other patterns determine this argument to be${indented([wanted])}\nand not${indented([found])}\n` +
    "A dot pattern, or a variable that is written twice, only states what matching has found already.",
};

/** A pattern such as `Nat` looks like a match on a type, and binds a variable instead. */
function shadowing(one: string, other: string): string {
  const [short, long] = one.length < other.length ? [one, other] : [other, one];
  return long.endsWith(`.${short}`) && !long.includes(" ")
    ? `\nHere ${short} hides ${long}. If ${short} is a pattern, it is a new variable: only constructors can be matched, and types cannot.`
    : "";
}

/** The two things compared, and then the innermost reason unless it says the same again. */
function mismatched(reason: (left: string, right: string) => string, always = true) {
  const sentences = ({ mismatch, actual, expected, purpose }: Compared, say: Phrases): string => {
    const [left, right] = [say.value(mismatch.left), say.value(mismatch.right)];
    if (actual.tag === "untyped" || expected.tag === "untyped") return reason(left, right);
    const [found, wanted] = [say.value(actual), say.value(expected)];
    const repeats = [left, right].every((side) => side === found || side === wanted);
    const inside = mismatch.face && !repeats ? `\n${reason(left, right)}` : "";
    if (purpose) return PURPOSES[purpose](found, wanted) + inside;
    const sides = `Expected${indented([wanted])}\nbut found${indented([found])}`;
    return repeats && !always ? sides + shadowing(left, right) : `${sides}\n${reason(left, right)}`;
  };
  return (compared: Compared, say: Phrases) =>
    sentences(compared, say) + onFace(compared.mismatch, say);
}

function onFace({ face }: Mismatch, say: Phrases): string {
  const equations = [...(face ?? [])].map(
    ([{ value }, end]) => `(${say.value(value)} = ${end ? "i1" : "i0"})`,
  );
  return equations.length === 0 ? "" : `\nThis is on the face ${equations.join(" ")}.`;
}

const differ = (left: string, right: string) =>
  left === right
    ? `Two things that are both written ${left} differ, in a hidden argument or in what a name means.`
    : `${left} is not the same as ${right}.`;

const exceeds = (left: string, right: string) =>
  `The size ${left} is not known to be at most ${right}.`;

const differInArgument = (how: string) =>
  mismatched((left, right) => `The arguments of ${left} and of ${right} differ in ${how}.`);

function constraint(subject: Subject, say: Phrases): string {
  switch (subject.kind) {
    case "equal":
      return `${say.value(subject.left)} = ${say.value(subject.right)}`;
    // These are in words, since a `≤` could be taken for the user's own.
    case "at-most":
      return subject.left.tag === "level"
        ? `The level ${say.value(subject.left)} must be at most ${say.value(subject.right)}`
        : `${say.value(subject.left)} must fit in ${say.value(subject.right)}`;
    case "size":
      return `The size ${say.value(subject.left)} must be at most ${say.value(subject.right)}`;
    case "has-sort":
      return `${say.value(subject.left)} : ${say.value(subject.right)}`;
    case "instance":
      return `Find one instance of ${say.value(subject.type)}`;
    case "check":
      return `Check an expression against ${say.value(subject.type)}`;
    case "empty":
      return `Show that ${say.value(subject.type)} is empty`;
    case "inhabited":
      return `Show that ${say.value(subject.type)} is not empty`;
    case "coverage":
      return `Split on the cases of ${say.value(subject.type)}`;
    case "tactic":
      return `Run a tactic for ${say.value(subject.type)}`;
  }
}

const needsOption = (what: string, option: string) => () => `${what} the option ${option}.`;

export const EXPRESSION_WORDING = {
  UnequalTerms: (problem, say) =>
    (problem.mismatch.ordered ? mismatched(exceeds) : mismatched(differ, false))(problem, say),
  UnequalSorts: mismatched((left, right) => `${left} and ${right} are different universes.`),
  UnequalLevel: mismatched((left, right) => `${left} and ${right} are different levels.`),
  UnequalHiding: differInArgument("whether they are explicit, implicit or instance arguments"),
  UnequalFiniteness: differInArgument("that only one of them is a type of partial elements"),
  LevelTooLarge: () =>
    "A universe level here has reached 2^53, the limit up to which Lacuna counts levels.",
  UnequalRelevance: differInArgument("relevance"),
  UnequalQuantity: differInArgument("whether they are erased"),
  UnequalCohesion: differInArgument("whether they are crisp"),
  UnequalPolarity: differInArgument("polarity"),
  MetaContinuousSolution: mismatched(
    (meta, part) =>
      `${meta} would have to use ${part} in a crisp position, where only crisp variables may stand.`,
  ),
  NotLeqSort: mismatched((left, right) => `The universe ${left} does not fit in ${right}.`),
  MetaCannotDependOn: mismatched(
    (meta, variable) =>
      `${meta} would have to mention ${variable}, which is not in scope where it stands.`,
  ),
  MetaOccursInItself: mismatched((meta) => `${meta} would have to contain itself.`),
  MetaIrrelevantSolution: mismatched(
    (meta, part) => `${meta} would have to use ${part}, which is irrelevant.`,
  ),
  MetaErasedSolution: mismatched(
    (meta, part) => `${meta} would have to use ${part}, which is erased.`,
  ),
  CannotSolveSizeConstraints: mismatched(
    (left, right) =>
      `No choice of the missing sizes was found that works: the best one needs ${left} to be at most ${right}.`,
  ),
  EmptyTypeOfSizes: ({ type }, say) =>
    `A lambda cannot bind a size of the type${say.block(type)}\nsince nothing here shows that such a size exists.`,
  UnsolvedConstraints: ({ subject }, say) =>
    `There is not enough information to settle this:${indented([constraint(subject, say)])}`,

  CannotApply: ({ type }, say) =>
    `This is given too many arguments. Before the last it has the type${say.block(type)}\nwhich is not a function type.`,
  ShouldBePi: ({ type }, say) =>
    `This is a function, but the expected type${say.block(type)}\nis not a function type.`,
  ShouldBeASort: ({ type }, say) =>
    `A type is needed here, but this has the type${say.block(type)}\nwhich is not a universe such as Set. Is it given all its arguments?`,
  WrongHidingInApplication: ({ hiding, type }, say) =>
    type.tag === "untyped"
      ? `This does not take ${ARGUMENT_KINDS[hiding]}.`
      : `This is ${ARGUMENT_KINDS[hiding]}, but what it is passed to has the type${say.block(type)}`,
  WrongHidingInLambda: ({ hiding, type }, say) =>
    `The lambda binds ${ARGUMENT_KINDS[hiding]} here, but its type is${say.block(type)}`,
  WrongNamedArgument: ({ label, type }, say) =>
    `There is no argument named ${label} at this point of the type${say.block(type)}`,
  InvalidDottedExpression: () => "A dotted name must be a projection that follows a record.",
  TooManyArgumentsToSort: () => "Only Set and Prop take an argument, and just one: a level.",
  WrongSharpArity: ({ name }) => `${name.text} must be applied to exactly one explicit argument.`,
  AmbiguousConstructor: ({ names }) =>
    `It is not clear which constructor is meant. Qualify it, or give a type:${qualifiedNames(names)}`,
  AmbiguousOverloadedProjection: ({ names }) =>
    `It is not clear which projection is meant. Qualify it, or give the type of the record:${qualifiedNames(names)}`,
  ConstructorDoesNotTargetGivenType: ({ names, type }, say) =>
    `${names[0].text} is not a constructor of the expected type${say.block(type)}`,
  AbstractConstructorNotInScope: ({ name }) =>
    `${name.text} belongs to an abstract type, whose definition cannot be seen from here.`,
  GeneralizeNotSupportedHere: ({ name }) =>
    `${name.text} is a generalisable variable, so it can only be used in a type signature.`,
  GeneralizeCyclicDependency: () =>
    "The variables to generalise here depend on each other in a circle. Bind some of them explicitly.",

  VariableIsErased: ({ text }) =>
    `${text} is erased, so it can only be used in types and erased arguments.`,
  VariableIsIrrelevant: ({ text }) =>
    `${text} is irrelevant, so it can only be used in irrelevant positions.`,
  VariableIsOfUnusableCohesion: ({ text }) =>
    `${text} is not crisp, so it cannot be used in a crisp argument or definition, nor in the type of a crisp variable.`,
  InvalidModalTelescopeUse: ({ text }) =>
    `This takes the parameter ${text} of its module, which is not crisp and so cannot be used here.`,
  WrongPolarityInLambda: () => "This binder has another polarity than the lambda's type gives it.",
  WrongCohesionInLambda: () =>
    "This binder is marked as crisp, but the lambda's type does not make it so.",
  DefinitionIsErased: ({ name }) =>
    `${name.text} is erased, so it can only be used in types and erased arguments.`,
  DefinitionIsIrrelevant: ({ name }) =>
    `${name.text} is irrelevant, so it can only be used in irrelevant positions.`,
  ProjectionIsIrrelevant: ({ name }) =>
    `The field ${name.text} is irrelevant. Projecting it needs the option --irrelevant-projections.`,
  LambdaIsErased: () => "An erased lambda can only be used in types and erased arguments.",
  WrongIrrelevanceInLambda: () =>
    "The relevance of this binder is not the one that the lambda's type gives it.",
  WrongQuantityInLambda: () =>
    "This binder is marked as erased, but the lambda's type does not erase it.",

  ShouldBeRecordType: ({ type }, say) =>
    `A record is used here, but the type${say.block(type)}\nis not a record type.`,
  DuplicateFields: ({ text }) => `The field ${text} is given more than once.`,
  TooManyFields: ({ record, fields }) =>
    `The record type ${record.text} has no field named ${listed(fields, "or")}.`,
  NoKnownRecordWithSuchFields: ({ fields }) =>
    `No record type in scope has the ${fields.length === 1 ? "field" : "fields"} ${listed(fields)}.`,

  InstanceWithExplicitArg: ({ name }) =>
    `Instance search never uses ${name.text}, since it takes an explicit argument. Put that in single or double braces.`,
  WrongInstanceDeclaration: ({ name }) =>
    `The type of an instance should end in a named type, and that of ${name.text} ends in a variable or a universe.`,
  InstanceNoCandidate: ({ type }, say) => `No instance in scope has the type${say.block(type)}`,
  InstanceSearchDepthExhausted: ({ type }, say) =>
    `The search for an instance went too deep, at${say.block(type)}\nAn instance may need itself. The option --instance-search-depth sets the limit.`,
  InvalidInstanceHeadType: ({ type }, say) =>
    `Instances are only found for a named type or a variable, and not for${say.block(type)}`,

  NeedOptionProp: needsOption("Prop needs", "--prop"),
  NeedOptionTwoLevel: () => "SSet needs the option --two-level.",
  NeedOptionUniversePolymorphism: needsOption(
    "A universe with a level as its argument needs",
    "--universe-polymorphism",
  ),
  Unsupported: ({ feature }) => `Lacuna does not support ${feature}.`,
} satisfies Partial<Wording>;
