// The boundary of a hole: what its value must be where some variables of the interval are at their
// ends. No rule states it. It is read off the comparisons that wait for the hole.
import { endOf, type Face } from "../../core/cubical/interval.ts";
import { operationsOf } from "../../core/cubical/operations.ts";
import { delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { OutOfScope, Reader } from "../../core/eval/read-back.ts";
import { projectionOf } from "../../core/syntax/definitions.ts";
import type { End } from "../../core/syntax/higher.ts";
import {
  type Binder,
  Context,
  Global,
  type Meta,
  type Term,
  type Value,
  type Variable,
} from "../../core/syntax/model.ts";
import { binder, conTerm, lamTerm, UNKNOWN } from "../../core/syntax/terms.ts";
import { asVariable, valuesOf } from "../../core/syntax/values.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { contracted } from "../../unify/metas/eta.ts";
import type { Subject } from "../../unify/metas/solver.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import type { BoundaryFace } from "../state/output.ts";
import type { Purpose } from "../state/problems.ts";
import { settleForGood } from "./settle.ts";

/** `Γ, face ⊢ actual = expected : type`. A mismatch names the face, however late it is found. */
export function requireOnFace(
  checker: Checker,
  env: Environment,
  span: Span,
  face: Face,
  values: readonly [actual: Value, expected: Value, type: Value],
  purpose: Purpose,
): void {
  const restriction = operationsOf(checker.machine).restriction(face, true);
  const [actual, expected, type] = values.map((value) => restriction.of(value));
  checker.require(env, checker.faceSite(env, span, face, [actual, expected], purpose), () =>
    checker.conversion.terms(actual, expected, type),
  );
}

/**
 * On `face`, the hole applied to `steps` is `body`. Conversion has taken those steps by eta. `body`
 * lives in the context of the hole, extended by the binders among them.
 */
interface Piece {
  readonly hole: Meta;
  readonly face: Face;
  readonly steps: readonly (Binder | Global)[];
  readonly body: Term;
}

/** Null unless `side` is a hole in which each variable is at an end, or is a variable that no other is. */
function pieceOf(machine: Machine, side: Value, other: Value): Piece | null {
  const flex = machine.whnf(side);
  if (flex.tag !== "flex" || flex.meta.kind !== "goal") return null;
  const reader = new Reader(machine, Context.EMPTY);
  const binds = (value: Value, { info }: Binder): boolean => {
    const variable = asVariable(contracted(machine, value));
    const isNew = variable !== null && reader.levelOf(variable) < 0;
    reader.bind(isNew ? variable : null);
    return isNew || info.relevance === IRRELEVANT;
  };
  const face = new Map<Variable, End>();
  const values = valuesOf(flex.env);
  for (const [level, variable] of flex.meta.context.variables().entries()) {
    const end = endOf(machine, machine.whnf(values[level]));
    if (end !== null) face.set(variable, end);
    if (!binds(values[level], variable.binder) && end === null) return null;
  }
  const steps: (Binder | Global)[] = [];
  for (const [i, arg] of flex.args.entries()) {
    const name = asVariable(machine.force(arg))?.binder.name ?? "_";
    const step = arg.tag === "field" ? arg.global : binder(name, flex.infos[i]);
    if (!(step instanceof Global) && !binds(arg, step)) return null;
    steps.push(step);
  }
  try {
    return face.size > 0 ? { hole: flex.meta, face, steps, body: reader.read(other) } : null;
  } catch (error) {
    if (error instanceof OutOfScope) return null;
    throw error;
  }
}

function piecesOf(machine: Machine, subject: Subject): Piece[] {
  if (machine.cubical === null || (subject.kind !== "equal" && subject.kind !== "at-most"))
    return [];
  const { left, right } = subject;
  return [pieceOf(machine, left, right), pieceOf(machine, right, left)].filter((each) => !!each);
}

/** Whether a constraint says no more than what some hole is on a face. */
export function isBoundary(machine: Machine, subject: Subject): boolean {
  return piecesOf(machine, subject).length > 0;
}

/**
 * Lets the terms be used that wait only for the boundaries of holes. What is compared with such a term
 * then reaches the holes in it, and a side that is wrong shows before they are filled. The module has
 * an open hole, so nothing is proved by this.
 */
export function releaseAroundHoles(checker: Checker): void {
  const { machine, store } = checker;
  if (machine.cubical === null) return;
  const open = store.openConstraints();
  const guards = new Set(open.flatMap(({ guard }) => (guard?.onSolved ? guard : [])));
  for (const { guard, subject } of open)
    if (guard && guards.has(guard) && !isBoundary(machine, subject)) guards.delete(guard);
  if (guards.size === 0) return;
  for (const guard of guards) {
    const { onSolved } = guard;
    guard.onSolved = null;
    machine.trail.record(() => (guard.onSolved = onSolved));
    onSolved?.();
  }
  settleForGood(checker);
  releaseAroundHoles(checker);
}

/** The values that agree with these pieces from their step `depth` on. A part that is free is `_`. */
function joined(pieces: readonly Piece[], depth = 0): Term[] {
  const whole = pieces.filter(({ steps }) => steps.length === depth).map(({ body }) => body);
  const rest = pieces.filter(({ steps }) => steps.length > depth);
  const step = rest.at(0)?.steps[depth];
  if (!step) return whole;
  if (!(step instanceof Global))
    return [...whole, ...joined(rest, depth + 1).map((body) => lamTerm(step, body))];
  const record = projectionOf(step).owner.definition;
  if (record.kind !== "record" || !record.con) return whole;
  const fieldOf = (field: Global) =>
    joined(
      rest.filter(({ steps }) => steps[depth] === field),
      depth + 1,
    ).at(0) ?? UNKNOWN;
  return [...whole, conTerm(record.con, record.fields.map(fieldOf))];
}

const liesIn = (inner: Face, outer: Face) =>
  [...outer].every(([variable, end]) => inner.get(variable) === end);

/** The boundary that these constraints give each hole. A face that lies in another is left out. */
export function boundariesOf(
  machine: Machine,
  subjects: readonly Subject[],
): Map<Meta, BoundaryFace[]> {
  const all = subjects.flatMap((subject) => piecesOf(machine, subject));
  const boundaries = new Map<Meta, BoundaryFace[]>();
  for (const hole of new Set(all.map((piece) => piece.hole))) {
    const pieces = all.filter((piece) => piece.hole === hole);
    const faces: Face[] = [];
    for (const { face } of pieces.toSorted((one, other) => one.face.size - other.face.size))
      if (!faces.some((larger) => liesIn(face, larger))) faces.push(face);
    const sides = faces.flatMap((face) =>
      joined(pieces.filter((piece) => liesIn(face, piece.face))).map((term) => ({
        face,
        value: delay(hole.context.env, term),
      })),
    );
    boundaries.set(hole, sides);
  }
  return boundaries;
}
