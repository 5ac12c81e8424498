// Where the variables of a case stand in its arguments.
import { constructorOf } from "../core/syntax/definitions.ts";
import { Variable } from "../core/syntax/model.ts";
import { type Modality, modalityFault } from "../syntax/modality.ts";
import { buildsProof } from "../unify/sorts/sorts.ts";
import type { Path } from "./layout.ts";
import type { PatternProblem } from "./pattern-problem.ts";
import type { CaseSpine } from "./rows.ts";

/** A variable that has not been split, at the argument for which it was introduced. */
export interface Position {
  readonly variable: Variable;
  readonly path: Path;
}

/** The first position of the case, from left to right, whose variable passes `test`. */
export function findPosition(
  problem: PatternProblem,
  spine: CaseSpine,
  test: (variable: Variable) => boolean,
): Position | null {
  const search = (variable: Variable, path: Path): Position | null => {
    const shape = problem.shapes.get(variable);
    if (!shape) return test(variable) ? { variable, path } : null;
    if (!("con" in shape)) return null;
    for (const [index, arg] of shape.args.entries()) {
      const found = search(arg, { parent: path, head: shape.con, index });
      if (found) return found;
    }
    return null;
  };
  for (const [position, each] of spine.entries()) {
    const found = each instanceof Variable && search(each, position);
    if (found) return found;
  }
  return null;
}

/**
 * Where a tree may read `variable`, which a pattern meets at `path`. Unification may have put it
 * there as a part of a forced value. Inside an irrelevant argument or a proof, a call may hold any
 * other value instead, and a split on that would select a clause for a case that it does not have.
 */
export function readablePath(
  problem: PatternProblem,
  spine: CaseSpine,
  { variable, path }: Position,
): Path {
  const keeps = (modality: Modality) => !modalityFault(modality, variable.binder.info);
  const isFaithful = (step: Path): boolean => {
    if (typeof step === "number") {
      const argument = spine[step];
      return argument instanceof Variable && keeps(argument.binder.info);
    }
    const { parent, head, index } = step;
    const { infos } = constructorOf(head);
    return keeps(infos[index]) && !buildsProof(problem.machine, head) && isFaithful(parent);
  };
  if (isFaithful(path)) return path;
  return findPosition(problem, spine, (each) => each === variable)?.path ?? path;
}
