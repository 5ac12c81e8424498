// Judgements that have to hold only on a part of the cube.
import { extentProved } from "../../core/cubical/as-written.ts";
import { type Face, faceOf, Formulas, isSatisfiable } from "../../core/cubical/interval.ts";
import { operationsOf } from "../../core/cubical/operations.ts";
import type { Restriction } from "../../core/cubical/restriction.ts";
import type { Machine } from "../../core/eval/machine.ts";
import type { Pi, Value } from "../../core/syntax/model.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import type { Classifier, Comparer } from "../metas/comparer.ts";
import type { Subject } from "../metas/solver.ts";

/** A judgement about values that it restricts first. */
type Judgement = (face: Restriction) => boolean;

/** The `φ` of a type `.(IsOne φ) → A`. */
export function extentOf(machine: Machine, { binder, domain }: Pi): Value | null {
  return binder.info.relevance === IRRELEVANT ? extentProved(machine, domain) : null;
}

/** Adds to the mismatch that has just been found where on the cube it is. */
function failOn({ store }: Comparer, face: Face): false {
  const { mismatch } = store;
  if (mismatch && face.size > 0)
    store.mismatch = { ...mismatch, face: new Map([...face, ...(mismatch.face ?? [])]) };
  return false;
}

function onFace(comparer: Comparer, face: Face, subject: Subject, holds: Judgement): boolean {
  const { machine, store } = comparer;
  const judge = () =>
    holds(operationsOf(machine).restriction(face, true)) || failOn(comparer, face);
  if (![...face.keys()].some(({ ambient }) => ambient)) return judge();
  // A meta may mention a variable that is being generalised without being given it. So the face does
  // not show in its arguments, and it would be solved everywhere by what has a type only there.
  const { solutions, postponements } = store;
  const isUnchanged = () => store.solutions === solutions && store.postponements === postponements;
  const outcome = machine.trail.speculate(() => {
    const isTrue = judge();
    return isUnchanged() ? isTrue : "waits";
  });
  if (outcome !== "waits") return outcome;
  return store.postpone(subject, [], () => onFace(comparer, face, subject, holds));
}

/** `Γ, extent = i1 ⊢ holds`. An atom of `extent` that is no variable is not assumed, which only asks for more. */
export function whereOne(
  comparer: Comparer,
  extent: Value,
  subject: Subject,
  holds: Judgement,
): boolean {
  const formulas = new Formulas(comparer.machine);
  const conjuncts = formulas.of(extent).filter(isSatisfiable);
  if (formulas.blockers.length > 0)
    return comparer.store.postpone(subject, formulas.blockers, () =>
      whereOne(comparer, extent, subject, holds),
    );
  return conjuncts.every((each) => onFace(comparer, faceOf(each), subject, holds));
}

function equality(comparer: Comparer, left: Value, right: Value, type: Classifier): Judgement {
  return (face) =>
    comparer.terms(face.of(left), face.of(right), type.tag === "any-sort" ? type : face.of(type));
}

/** `Γ, extent = i1 ⊢ left = right : type`. */
export function equalWhere(
  comparer: Comparer,
  extent: Value,
  left: Value,
  right: Value,
  type: Classifier,
): boolean {
  return whereOne(
    comparer,
    extent,
    { kind: "equal", left, right },
    equality(comparer, left, right, type),
  );
}
