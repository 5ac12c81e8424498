// Recovers how a system, a path type or a type of partial elements was written, for printing and reflection.
import { VISIBLE } from "../../syntax/arg-info.ts";
import { mentions } from "../analysis/free-variables.ts";
import { codomain, delay, lambdaBody } from "../eval/evaluate.ts";
import type { Machine } from "../eval/machine.ts";
import { asPathType } from "../eval/typing.ts";
import { isPartialType } from "../syntax/higher.ts";
import {
  type Call,
  type Clause,
  type Global,
  type Pi,
  type Value,
  Variable,
} from "../syntax/model.ts";
import { binder, lamTerm, UNKNOWN, UNTYPED } from "../syntax/terms.ts";
import { call, con, envOf } from "../syntax/values.ts";
import { build } from "./code.ts";
import { type Conjunct, endOf, Formulas, isSatisfiable } from "./interval.ts";
import { operationsOf, passing } from "./operations.ts";

/** The `φ` of a type `IsOne φ`. */
export function extentProved(machine: Machine, type: Value): Value | null {
  if (machine.cubical === null) return null;
  return operationsOf(machine).asCall(machine.whnf(type), "ISONE", 1)?.args[0] ?? null;
}

/** The `Partial φ A` or `PartialP φ A` that has computed to `pi`, which cannot be written otherwise. */
export function foldedPartial(machine: Machine, pi: Pi): Call | null {
  const extent = isPartialType(pi) && extentProved(machine, pi.domain);
  if (!extent) return null;
  const proof = new Variable(pi.binder, pi.domain);
  const type = codomain(pi, proof.value);
  const [name, last] = mentions(machine, type, proof)
    ? (["PARTIALP", delay(pi.env, lamTerm(pi.binder, pi.term.body))] as const)
    : (["PARTIAL", type] as const);
  return call(operationsOf(machine).builtin(name), [UNKNOWN, extent, last], passing("hvv"));
}

/** `x ≡ y`, if `type` is `PathP (λ _ → A) x y`. */
export function foldedPath(machine: Machine, type: Call): Call | null {
  const [path, plain] = [asPathType(machine, type), machine.builtins.get("PATH")];
  const line = path && machine.force(path.line);
  if (!plain || !path || line?.tag !== "lam") return null;
  const point = new Variable(line.binder, UNTYPED);
  const body = lambdaBody(line, point.value);
  if (mentions(machine, body, point)) return null;
  return call(plain, [type.args[0], body, ...path.ends], passing("hhvv"));
}

export function isSystem({ definition }: Global): boolean {
  return definition.kind === "function" && definition.tree?.kind === "system";
}

/** A clause of a system, on one of the faces that it has for the values that it has captured. */
export interface WrittenSide {
  readonly face: Conjunct;
  /** By their positions, new variables for the clause's own arguments that the face puts at an end. */
  readonly points: ReadonlyMap<number, Variable>;
  /** The position of the proof of `IsOne`, in whose place the face stands. */
  readonly proof: number;
}

export function sidesOf(
  machine: Machine,
  clause: Clause,
  captured: readonly Value[],
): WrittenSide[] {
  const { patterns, telescope } = clause;
  const kan = operationsOf(machine);
  const values = telescope.map((entry) => new Variable(entry.binder, UNTYPED).value);
  const proof = patterns.findLastIndex((pattern) => {
    if (pattern.tag !== "var") return false;
    const type = delay(envOf(values.slice(0, pattern.level)), telescope[pattern.level].type);
    return extentProved(machine, type) !== null;
  });
  const points = new Map<number, Variable>();
  const bounds = patterns.flatMap((pattern, position) => {
    const end = pattern.tag === "con" ? endOf(machine, con(pattern.global, [])) : null;
    if (end === null) return [];
    if (position < captured.length) return [kan.isAt(captured[position], end)];
    const point = new Variable(binder("i", VISIBLE), kan.builtin("INTERVAL").call);
    points.set(position, point);
    return [kan.isAt(point.value, end)];
  });
  return new Formulas(machine)
    .of(build(bounds.reduce((left, right) => kan.min(left, right), kan.i1)))
    .filter(isSatisfiable)
    .map((face) => ({ face, points, proof }));
}
