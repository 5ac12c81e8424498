// When two values of a type of Cubical Agda are equal.
import { applied, build, on } from "../../core/cubical/code.ts";
import { asGlued } from "../../core/cubical/glue.ts";
import { Formulas, operationOf, sameFormula } from "../../core/cubical/interval.ts";
import { operationsOf, passing } from "../../core/cubical/operations.ts";
import { codomain } from "../../core/eval/evaluate.ts";
import { type Call, type Head, type Pi, type Value, Variable } from "../../core/syntax/model.ts";
import type { Comparer } from "../metas/comparer.ts";
import type { Retry } from "../metas/solver.ts";
import { equalWhere, extentOf } from "./faces.ts";

/** `Γ ⊢ left = right : I`, by the laws of De Morgan algebras. */
export function equatePoints(comparer: Comparer, leftPoint: Value, rightPoint: Value): boolean {
  const { machine, store } = comparer;
  const kan = operationsOf(machine);
  const interval = kan.builtin("INTERVAL").call;
  const [left, right] = [machine.whnf(leftPoint), machine.whnf(rightPoint)];
  if (!operationOf(left) && !operationOf(right)) return comparer.atoms(left, right, interval);
  const formulas = new Formulas(machine, (one, other) =>
    comparer.convertible(one, other, interval),
  );
  const [mine, theirs] = [formulas.of(left), formulas.of(right)];
  if (sameFormula(mine, theirs)) return true;
  if (formulas.blockers.length === 0) return store.unequal("UnequalTerms", left, right);
  for (const [side, other] of [
    [mine, right],
    [theirs, left],
  ] as const) {
    const only = side.length === 1 && side[0].length === 1 ? side[0][0] : null;
    if (only?.atom.tag === "flex")
      return comparer.atoms(only.atom, build(kan.isAt(other, only.end)), interval);
  }
  const byParts = () =>
    left.tag === "call" &&
    right.tag === "call" &&
    left.global === right.global &&
    left.args.every((arg, i) => equatePoints(comparer, arg, right.args[i]));
  const retry: Retry = ({ isLastResort }) =>
    (isLastResort && machine.trail.attempt(byParts, Boolean)) ||
    equatePoints(comparer, left, right);
  return store.postpone({ kind: "equal", left, right }, formulas.blockers, retry);
}

/** Null unless `type` is a type of partial elements. Those are equal if they are on each face. */
export function equatePartial(
  comparer: Comparer,
  left: Head,
  right: Head,
  type: Pi,
): boolean | null {
  const kan = operationsOf(comparer.machine);
  const extent = extentOf(comparer.machine, type);
  if (!extent) return null;
  const [mine, theirs] = [left, right].map((side) => build(on(side, kan.holds)));
  const { store } = comparer;
  const before = store.postponements;
  if (!equalWhere(comparer, extent, mine, theirs, codomain(type, kan.holds))) return false;
  // On a face a meta is given ends, and so is no pattern. Equality everywhere may still tell what it is.
  if (store.postponements > before) {
    const { value: proof } = new Variable(type.binder, type.domain);
    store.suggest(() =>
      comparer.terms(build(on(left, proof)), build(on(right, proof)), codomain(type, proof)),
    );
  }
  return true;
}

/** Null unless `type` is the interval, `IsOne`, `Sub` or a glued type. The last two have eta. */
export function equateCubical(
  comparer: Comparer,
  left: Head,
  right: Head,
  type: Call,
): boolean | null {
  const { machine } = comparer;
  const kan = operationsOf(machine);
  if (kan.asCall(type, "INTERVAL", 0)) return equatePoints(comparer, left, right);
  if (kan.asCall(type, "ISONE", 1)) return true;
  // As they stand, a guess could compare two eliminations by their arguments, and so come back here.
  const reduced = (one: Value, other: Value, at: Value) =>
    comparer.terms(machine.whnf(one), machine.whnf(other), at);
  if (kan.asCall(type, "SUB", 4)) {
    const isBuilt = (value: Value) => kan.asCall(machine.whnf(value), "SUBIN", 4);
    if (!kan.isOne(type.args[2]) && !isBuilt(left) && !isBuilt(right))
      return comparer.atoms(left, right, type);
    const out = (value: Value) =>
      build(applied(kan.builtin("primSubOut").call, [...type.args, value], passing("hhhhv")));
    return reduced(out(left), out(right), type.args[1]);
  }
  const glued = type.blocker ? null : asGlued(kan, type);
  if (!glued) return null;
  const [mine, theirs] = [machine.whnf(left), machine.whnf(right)];
  if (mine.tag === "flex" || theirs.tag === "flex") return comparer.atoms(left, right, type);
  const { face, top, bottom, unglue } = glued.of(glued.parts);
  // Two values that `glue` does not build are compared by their heads, as `unglue` would get there too.
  const isGlue = (value: Head) =>
    !!(kan.asCall(value, "prim^glue", 8) ?? kan.asCall(value, "prim^glueU", 6));
  if (!isGlue(mine) && !isGlue(theirs)) return comparer.atoms(left, right, type);
  return (
    equalWhere(comparer, build(face), mine, theirs, build(top(kan.holds))) &&
    reduced(build(unglue(mine)), build(unglue(theirs)), build(bottom))
  );
}
