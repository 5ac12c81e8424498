// What may be matched on. Each clause and the case tree as a whole obey the same rules.
import type { Usage, Variable } from "../core/syntax/model.ts";
import { variableFault } from "../core/syntax/usage.ts";
import { isSingleton } from "../unify/metas/expand.ts";
import type { PatternProblem } from "./pattern-problem.ts";
import { type Inductive, isIndexed, trySplits } from "./split.ts";

export type SplitFault =
  | "SplitOnIrrelevant"
  | "SplitOnUnusableCohesion"
  | "SplitError.ErasedDatatype.SeveralConstructors"
  | "SplitError.ErasedDatatype.NoK"
  | "SplitError.ErasedDatatype.NoErasedMatches";

/**
 * Why the modality of `variable` forbids splitting it at `usage`; `inductive` is its type, or null
 * for a literal. A function that told irrelevant arguments apart would map equal calls to different
 * results, and one that branched on an erased argument could not be run. Crisp induction, by which the
 * parts of a crisp value are crisp, is an axiom of its own.
 */
export function modalFault(
  problem: PatternProblem,
  usage: Usage,
  variable: Variable,
  inductive: Inductive | null,
): SplitFault | null {
  const { machine } = problem;
  const { options } = machine;
  const fault = variableFault(usage, variable.binder.info, problem.age(variable));
  const isCrisp = variable.binder.info.cohesion === "crisp";
  if (fault === "continuous" || (isCrisp && !options.flatSplit)) return "SplitOnUnusableCohesion";
  if (fault === null) return null;
  const definition = inductive?.type.global.definition;
  if (inductive && definition?.kind === "record" && definition.eta) {
    const projects = options.irrelevantProjections || isSingleton(machine, inductive.type, false);
    return fault === "irrelevant" && !projects ? "SplitOnIrrelevant" : null;
  }
  if (fault === "irrelevant") return "SplitOnIrrelevant";
  if (problem.recoverable.has(variable)) return null;
  const outcomes = inductive ? trySplits(problem, variable, inductive) : [];
  const possible = outcomes.filter((each) => each === "unified" || each === "stuck");
  if (!inductive || possible.length > 1) return "SplitError.ErasedDatatype.SeveralConstructors";
  if (options.withoutK && isIndexed(inductive)) return "SplitError.ErasedDatatype.NoK";
  return options.erasedMatches ? null : "SplitError.ErasedDatatype.NoErasedMatches";
}
