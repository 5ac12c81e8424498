// The wording of the type checker's problems.
import type { TypeProblem } from "../../elaborate/state/problems.ts";
import { BUILTIN_WORDING } from "./builtins.ts";
import { CUBICAL_WORDING } from "./cubical.ts";
import { DECLARATION_WORDING } from "./declarations.ts";
import { EXPRESSION_WORDING } from "./expressions.ts";
import { PATTERN_WORDING } from "./patterns.ts";
import { Phrases, type ShowValue, type Wording } from "./phrases.ts";
import { REFLECTION_WORDING } from "./reflection.ts";
import { TOTALITY_WORDING } from "./totality.ts";

const WORDING: Wording = {
  ...EXPRESSION_WORDING,
  ...PATTERN_WORDING,
  ...DECLARATION_WORDING,
  ...TOTALITY_WORDING,
  ...BUILTIN_WORDING,
  ...REFLECTION_WORDING,
  ...CUBICAL_WORDING,
};

export function describeTypeProblem(problem: TypeProblem, show: ShowValue): string {
  const word = WORDING[problem.code] as (problem: TypeProblem, say: Phrases) => string;
  return word(problem, new Phrases(problem.env, show));
}
