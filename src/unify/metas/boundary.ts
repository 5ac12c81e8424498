// A lambda is a path only if it has the ends that its type says.
import type { Face } from "../../core/cubical/interval.ts";
import { operationsOf } from "../../core/cubical/operations.ts";
import { apply, codomain } from "../../core/eval/evaluate.ts";
import { asPathType, pathAsFunction, type PathType } from "../../core/eval/typing.ts";
import { ENDS } from "../../core/syntax/higher.ts";
import { type Value, Variable } from "../../core/syntax/model.ts";
import { VISIBLE } from "../../syntax/arg-info.ts";
import type { Comparer } from "./comparer.ts";

/** Adds to the mismatch that has just been found where on the cube it is. */
export function failOn({ store }: Comparer, face: Face): false {
  const { mismatch } = store;
  if (mismatch && face.size > 0)
    store.mismatch = { ...mismatch, face: new Map([...face, ...(mismatch.face ?? [])]) };
  return false;
}

/** Whether `path`, a function from the interval that is no path yet, has the ends that `type` says. */
export function hasEnds(
  comparer: Comparer,
  path: Value,
  { line, ends }: PathType,
  point?: Variable,
): boolean {
  const kan = operationsOf(comparer.machine);
  return ENDS.every((end) => {
    const at = (value: Value) => apply(value, kan.end(end), VISIBLE);
    return (
      comparer.terms(at(path), ends[Number(end)], at(line)) ||
      failOn(comparer, new Map(point && [[point, end]]))
    );
  });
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
