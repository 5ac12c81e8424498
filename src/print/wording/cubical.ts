// The messages about paths, systems and the primitives of Cubical Agda.
import type { Wording } from "./phrases.ts";
export const CUBICAL_WORDING = {
  ExpectedIntervalLiteral: () => "The right side of a face must be i0 or i1.",
  FaceConstraintDisjunction: () =>
    "A face cannot be a disjunction. Write one clause for each of its parts.",
  FaceConstraintUnsatisfiable: () => "This face is empty: its equations cannot all hold.",
  FaceConstraintNotOnVariables: () =>
    "A face can only say at which ends some variables of the interval are. They must be bound before it.",
  PatternInPathLambda: () => "A path binds a point of the interval, which cannot be taken apart.",
  PatternInSystem: () =>
    "A system can have only variables and faces for patterns, with the faces in one place, and no path applied.",
  CubicalNotErasure: ({ name }) =>
    `${name.text} is defined under --cubical, so under --erased-cubical it counts as erased. Using it needs --erasure.`,
  CubicalPrimitiveNotFullyApplied: ({ name }) =>
    `${name.text} must be given all the arguments that its side condition is about.`,
  TriedToCopyConstrainedPrim: ({ name }) =>
    `This module cannot be applied, since a copy of ${name.text} would lack its side condition.`,
  BuiltinIsReserved: ({ text }) =>
    `${text} is bound by the builtin modules of Cubical Agda. Import it from there.`,
  WrongEndOfInferredPath: ({ written, inferred }, say) =>
    `This argument is an end of a path that is inferred, and that end is${say.block(inferred)}\nIt is used in the place of${say.block(written)}`,
  UnsupportedIndexedMatch: () =>
    "This function does not compute on a value that has been transported along its indices. " +
    "It would if they were distinct variables here, and its result type were in Set.",
  CannotGenerateTransportClause: ({ type }, say) =>
    `A match on an indexed family transports the arguments after it, and there is no transport in the proposition${say.block(type)}`,
  GlueLowersLevel: ({ bottom, top }, say) =>
    `glue would put a value of level ${say.value(bottom)} into a type of level ${say.value(top)}, which may be lower. ` +
    "That proves false, though Agda allows it.",
  DefinitionAssumesLevels: ({ name }) =>
    `${name.text} glues at two levels that must be in order. Apply it to both, and use it under its own name and not by a module application.`,
  ShouldBePartial: ({ type }, say) =>
    `A face stands for a proof of IsOne, but the argument here has the type${say.block(type)}`,
  PathAbstractionFailed: ({ type }, say) =>
    `The with-abstraction cannot keep the boundary of its clause: there are no paths in${say.block(type)}`,
  "SplitError.CannotCreateMissingClause": ({ type }, say) =>
    `A match on a higher inductive type must map compositions too, and there are none in${say.block(type)}`,
} satisfies Partial<Wording>;
