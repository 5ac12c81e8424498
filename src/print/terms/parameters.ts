// What the type of a definition says of its arguments, which values do not carry.
import type { Machine } from "../../core/eval/machine.ts";
import { isNeutral, openPis, typeOfNeutral } from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import type { Variable } from "../../core/syntax/model.ts";
import type { QName } from "../../scope/names/names.ts";
import { isProp } from "../../unify/sorts/sorts.ts";

/** The parameters of `name` that a call has arguments for, after the `implied` ones. */
export function parametersOf(machine: Machine, name: QName, implied: number): readonly Variable[] {
  if (name.kind === "pattern-synonym") return [];
  const global = machine.signature.global(name.kind === "constructor" ? name.canonical : name);
  const skipped = name.kind === "constructor" ? constructorOf(global).parameterCount : implied;
  return openPis(machine, global.type).variables.slice(skipped);
}

/** The names by which callers pass those. */
export const labelsOf = (machine: Machine, name: QName, implied: number): (string | null)[] =>
  parametersOf(machine, name, implied).map(({ binder }) => binder.label);

/** Whether the values of a parameter are proofs of a `Prop`. */
export function isProof(machine: Machine, { type }: Variable): boolean {
  const result = machine.whnf(openPis(machine, type).result);
  const sort = isNeutral(result) && machine.whnf(typeOfNeutral(machine, result));
  return sort && sort.tag === "sort" && isProp(sort);
}
