// Problems of data types, records and modules.
import { ANNOTATIONS } from "../../syntax/modality.ts";
import type { Wording } from "./phrases.ts";

export const DECLARATION_WORDING = {
  ConstructorDoesNotFitInData: ({ name, type, sort, needed }, say) =>
    `This stores a value of the type${say.block(type)}\nwhich is too large for ${say.value(sort)}, the universe of ${name.text}. ` +
    `Declare ${name.text} in ${needed ? `a universe at least as large as ${say.value(needed)}` : "a larger universe"}, or make the large argument a parameter.`,
  ShouldEndInApplicationOfTheDatatype: ({ type }, say) =>
    `The type of a constructor must end in its data type, applied to the parameters as they were declared, but this one ends in${say.block(type)}`,
  SortCannotDependOnItsIndex: ({ type }, say) =>
    `The universe of a data type may depend on its parameters but not on its indices, as it does in${say.block(type)}`,
  ExpectedBindingForParameter: ({ text }) =>
    `The definition must bind the parameter ${text} of its signature.`,
  NoParameterOfName: ({ text }) => `The signature has no parameter named ${text} at this point.`,
  UnexpectedParameter: () => "The signature has no parameter for this binder.",
  UnexpectedModalityAnnotationInParameter: () =>
    "A parameter takes its relevance and erasure from the signature. Remove the annotation here.",
  RecursiveRecordNeedsInductivity: ({ name }) =>
    `The record ${name.text} is recursive, so it must be declared \`inductive\` or \`coinductive\`.`,
  CoinductiveEtaRecord: ({ name }) =>
    `The record ${name.text} is coinductive, so it gets no eta-equality: checking could loop.`,
  NoGuardednessFlag: ({ name }) =>
    `The record ${name.text} is coinductive, but corecursion needs the option --guardedness or --sized-types.`,
  UselessPatternDeclarationForRecord: ({ name }) =>
    `The directive \`pattern\` has no effect on ${name.text}. It is for inductive records without eta.`,
  HeaderDependsOnBody: ({ name }) =>
    `This stands in the header of a module, and is inferred to mention ${name.text}, which that module defines.`,
  ModuleArityMismatch: ({ name }) =>
    `These arguments do not fit the parameters of the module ${name.text}.`,
  PostulatedSizeInModule: () => "A size cannot be postulated in a module with parameters.",
  VariableIsOfUnusablePolarity: ({ text, promised, found }) =>
    `${text} is bound with @${ANNOTATIONS[promised]}, but its use is ${found}.`,
  DatatypeIndexPolarity: ({ type }, say) =>
    `Only the parameters of a data type may have a polarity, and not its indices, as in${say.block(type)}`,
  ExplicitPolarityVsPragma: ({ name }) =>
    `The type of ${name.text} gives polarities already, so it cannot have a POLARITY pragma.`,
  TooManyPolarities: ({ name }) =>
    `This pragma gives more polarities than ${name.text} has arguments.`,
  DuplicateOverlapPragma: ({ name }) => `The instance ${name.text} has an overlap pragma already.`,
  SortDoesNotAdmitDataDefinitions: ({ name, sort }, say) =>
    `${name.text} cannot be declared in ${say.value(sort)}, which holds no data or record types.`,
  AmbiguousField: ({ text }) =>
    `More than one of these modules supplies the field ${text}. Assign it, or hide it in all but one.`,
} satisfies Partial<Wording>;
