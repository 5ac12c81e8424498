// A lambda is a path only if it has the ends that its type says.
import { operationsOf } from "../../core/cubical/operations.ts";
import { apply, codomain } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { asPathType, pathAsFunction, type PathType } from "../../core/eval/typing.ts";
import { type End, ENDS } from "../../core/syntax/higher.ts";
import { type Value, Variable } from "../../core/syntax/model.ts";
import { VISIBLE } from "../../syntax/arg-info.ts";
import type { Comparer } from "./comparer.ts";

/** What `path`, a function from the interval that is no path yet, is at `end`, must be, and in what type. */
export function atEnd(
  machine: Machine,
  path: Value,
  { line, ends }: PathType,
  end: End,
): [actual: Value, expected: Value, type: Value] {
  const at = (value: Value) => apply(value, operationsOf(machine).end(end), VISIBLE);
  return [at(path), ends[Number(end)], at(line)];
}

export function hasEnds(comparer: Comparer, path: Value, type: PathType): boolean {
  return ENDS.every((end) => comparer.terms(...atEnd(comparer.machine, path, type, end)));
}

/** Whether `value`, which starts with `count` lambdas, has the ends of each path among them. */
export function hasBoundary(comparer: Comparer, value: Value, type: Value, count: number): boolean {
  const { machine } = comparer;
  if (count === 0) return true;
  const shape = machine.whnf(type);
  const [path, pi] = [asPathType(machine, shape), pathAsFunction(machine, shape)];
  if (pi.tag !== "pi") return true;
  if (path && !hasEnds(comparer, value, path)) return false;
  const { value: argument } = new Variable(pi.binder, pi.domain);
  return hasBoundary(
    comparer,
    apply(value, argument, pi.binder.info),
    codomain(pi, argument),
    count - 1,
  );
}

/**
 * While one part of a comparison is open, the sides of another may differ in their types. That must not
 * be left to the open part, which may read the ends of a path off a meta's type, and so assume what it
 * is to show. So the type of a `solution` is checked.
 */
export function fitsDespiteOpenEquation(comparer: Comparer, solution: Value, type: Value): boolean {
  const { store } = comparer;
  if (comparer.soon(() => comparer.fitsAlready(solution, type))) return true;
  const fits = () => comparer.hasType(solution, type, "ends");
  // Before the open parts are settled, the check would take far longer, and could guess wrongly.
  const check = (): boolean =>
    store.openEquation
      ? store.defer({ kind: "check", type }, "elaborate", store.openEquation.blockers, check)
      : fits();
  store.suggest(fits);
  return check();
}
