// The interval is the free De Morgan algebra on its atoms. Each point has one normal form: a maximum
// of minima of atoms and their negations, of which none implies another.
import { identical } from "../analysis/identical.ts";
import type { Machine } from "../eval/machine.ts";
import type { End } from "../syntax/higher.ts";
import type { Blocker, Head, Value, Variable } from "../syntax/model.ts";
import { asVariable } from "../syntax/values.ts";

/** The end of the interval that a weak head normal form is, if it is one. */
export function endOf({ builtins }: Machine, point: Head): End | null {
  if (point.tag !== "con") return null;
  if (point.global === builtins.get("IONE")) return true;
  return point.global === builtins.get("IZERO") ? false : null;
}

const OPERATIONS: Readonly<Record<string, number | undefined>> = {
  primIMin: 2,
  primIMax: 2,
  primINeg: 1,
};

/** The name of the operation of the interval that `point` is an application of, if any. */
export function operationOf(point: Head): string | null {
  if (point.tag !== "call") return null;
  const { definition } = point.global;
  const applies =
    definition.kind === "primitive" && OPERATIONS[definition.primitive] === point.args.length;
  return applies ? definition.primitive : null;
}

/** Says that an atom is at an end. As a point, it is the atom or its negation. */
export interface Bound {
  readonly atom: Head;
  readonly end: End;
}

export type Conjunct = readonly Bound[];

function implies(stronger: Conjunct, weaker: Conjunct): boolean {
  return weaker.every((bound) =>
    stronger.some((own) => own.atom === bound.atom && own.end === bound.end),
  );
}

function absorbed(all: readonly Conjunct[]): Conjunct[] {
  const kept: Conjunct[] = [];
  for (const each of all.toSorted((one, other) => one.length - other.length))
    if (!kept.some((weaker) => implies(each, weaker))) kept.push(each);
  return kept;
}

export function sameFormula(left: readonly Conjunct[], right: readonly Conjunct[]): boolean {
  const within = (some: readonly Conjunct[], all: readonly Conjunct[]) =>
    some.every((each) => all.some((other) => implies(each, other)));
  return within(left, right) && within(right, left);
}

/** `i ∧ ~ i` is not `i0`, but it is `i1` nowhere. */
export function isSatisfiable(conjunct: Conjunct): boolean {
  return !conjunct.some((one) =>
    conjunct.some((other) => one.atom === other.atom && one.end !== other.end),
  );
}

/** Computes normal forms, in all of which equal atoms are one object. */
export class Formulas {
  private readonly atoms: Head[] = [];
  /** What the atoms so far wait for. */
  readonly blockers: Blocker[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly same = (left: Head, right: Head) => identical(machine, left, right),
  ) {}

  /** Where `value` is at `end`. */
  of(value: Value, end: End = true): Conjunct[] {
    const point = this.machine.whnf(value);
    const constant = endOf(this.machine, point);
    if (constant !== null) return constant === end ? [[]] : [];
    const operation = operationOf(point);
    if (!operation || point.tag !== "call") return [[{ atom: this.interned(point), end }]];
    if (operation === "primINeg") return this.of(point.args[0], !end);
    const [lefts, rights] = point.args.map((arg) => this.of(arg, end));
    if ((operation === "primIMax") === end) return absorbed([...lefts, ...rights]);
    const both = (left: Conjunct, right: Conjunct) => [
      ...left,
      ...right.filter((bound) => !implies(left, [bound])),
    ];
    return absorbed(lefts.flatMap((left) => rights.map((right) => both(left, right))));
  }

  private interned(atom: Head): Head {
    const variable = asVariable(atom);
    if (variable) return variable.value;
    const known = this.atoms.find((each) => this.same(each, atom));
    if (known) return known;
    this.atoms.push(atom);
    const blocker = this.machine.blockerOf(atom);
    if (blocker) this.blockers.push(blocker);
    return atom;
  }
}

/** The ends that some variables are at. */
export type Face = ReadonlyMap<Variable, End>;

/** The face that a conjunct lies in. It is all of that face unless some atom is no variable. */
export function faceOf(conjunct: Conjunct): Face {
  const face = new Map<Variable, End>();
  for (const { atom, end } of conjunct) {
    const variable = asVariable(atom);
    if (variable) face.set(variable, end);
  }
  return face;
}

/** Whether `IsOne point` has no proof. */
export function isNowhereOne(machine: Machine, point: Value): boolean {
  return !new Formulas(machine).of(point).some(isSatisfiable);
}
