// `transp` and `hcomp` compute by the form of their type.
import { mentions } from "../analysis/free-variables.ts";
import { asPathType, asRecordType, type RecordType } from "../eval/typing.ts";
import { isHigher } from "../syntax/higher.ts";
import type { Call, Head, Value } from "../syntax/model.ts";
import type { Box, Transport } from "./box.ts";
import { at, build, type Code, on } from "./code.ts";
import { composeFunctions, composePaths, transportFunction, transportPath } from "./functions.ts";
import { asGlued, composeGlued, transportGlued } from "./glue.ts";
import { familyOf, transportParameters } from "./indexed.ts";
import {
  composeConstructor,
  composeRecord,
  transportConstructor,
  transportRecord,
} from "./inductive.ts";
import type { Operations, Side } from "./operations.ts";

/** Postulates whose values are known, and which have no parameters to vary. */
const BASE_TYPES = ["LEVEL", "CHAR", "STRING", "FLOAT", "WORD64", "QNAME", "AGDAMETA"] as const;

function isBaseType({ machine }: Operations, { global }: Call): boolean {
  return BASE_TYPES.some((name) => machine.builtins.get(name) === global);
}

/** A record whose values are known by their fields. They compute only once one is projected. */
function byFields({ machine }: Operations, type: Call): RecordType | null {
  const record = asRecordType(machine, type);
  return record && (record.definition.eta || !record.definition.matchable) ? record : null;
}

/** Whether the type is built by constructors that can be seen from here, and has no indices. */
function isPlainInductive({ machine }: Operations, { global }: Call): boolean {
  const { definition } = global;
  if (definition.kind === "record") return !!definition.con && machine.sees(global);
  return (
    definition.kind === "data" &&
    definition.indexCount === 0 &&
    !!definition.constructors &&
    machine.sees(global)
  );
}

/** Whatever else it is stuck on, it computes if its face turns out to hold. */
function finished({ machine }: Operations, code: Code | null, face: Value): Value | null {
  if (code) return build(code);
  const blocker = machine.currentBlocker;
  return machine.stuck(blocker ?? machine.blockerOf(machine.whnf(face)));
}

/** Takes `{ℓ} types constant start`. */
export function transportProblem(
  kan: Operations,
  [, types, constant, start]: readonly Value[],
): Transport<Head> {
  const { machine, points } = kan;
  const point = kan.freshPoint();
  return {
    types,
    constant,
    start,
    shape: machine.whnf(build(at(types, point.value))),
    lineOf: (part) => points.lineOf(point, part),
    varies: (part) => points.mayMention(part, point) && mentions(machine, part, point),
  };
}

/** Takes `{ℓ} types constant start`, and whatever the result is applied to. */
export function transp(kan: Operations, args: readonly Value[]): Value | null {
  const [, , constant, start] = args;
  if (kan.isOne(constant)) return start;
  const problem = transportProblem(kan, args);
  const { shape } = problem;
  if (shape.tag === "sort") return start;
  if (shape.tag === "pi")
    return finished(kan, transportFunction(kan, { ...problem, shape }), constant);
  const code =
    shape.tag === "call"
      ? transportIn(kan, { ...problem, shape }, args.length > 4)
      : kan.machine.stuckOn(shape);
  return finished(kan, code, constant);
}

/** The first stage of `transp` in an indexed family, with the same arguments. */
export function transpParameters(kan: Operations, args: readonly Value[]): Value | null {
  const [, , constant, start] = args;
  if (kan.isOne(constant)) return start;
  return finished(kan, transportParameters(kan, transportProblem(kan, args)), constant);
}

function transportIn(kan: Operations, problem: Transport, isProjected: boolean): Code | null {
  const { machine } = kan;
  const { shape, start } = problem;
  if (shape.blocker) return machine.stuckOn(shape);
  const path = asPathType(machine, shape);
  if (path) return transportPath(kan, problem, path);
  const glued = asGlued(kan, shape);
  if (glued) return transportGlued(kan, problem, glued);
  const family = familyOf(kan, problem);
  if (family) return family.inStages();
  const isInductive = isPlainInductive(kan, shape);
  if (shape.args.length === 0 && (isInductive || isBaseType(kan, shape))) return start;
  const record = byFields(kan, shape);
  if (record) return isProjected ? transportRecord(kan, problem, record) : machine.stuck(null);
  return isInductive ? transportConstructor(kan, problem) : machine.stuck(null);
}

/** Takes `{ℓ} {type} {face} tube base`, and whatever the result is applied to. */
export function hcomp(kan: Operations, args: readonly Value[]): Value | null {
  const [, given, face, tube, base] = args;
  if (kan.isOne(face)) return build(on(at(tube, kan.i1), kan.holds));
  const { machine } = kan;
  const type = machine.whnf(given);
  if (type.tag === "pi") return build(composeFunctions(kan, { type, face, tube, base }));
  const code =
    type.tag === "call"
      ? composeIn(kan, { type, face, tube, base }, args.length > 5)
      : machine.stuckOn(type);
  return finished(kan, code, face);
}

function composeIn(kan: Operations, box: Box, isProjected: boolean): Code | null {
  const { machine } = kan;
  const { type } = box;
  if (type.blocker) return machine.stuckOn(type);
  const path = asPathType(machine, type);
  if (path) return composePaths(kan, box, path);
  const glued = asGlued(kan, type);
  if (glued) return composeGlued(kan, box, glued);
  const record = byFields(kan, type);
  if (record) return isProjected ? composeRecord(kan, box, record) : machine.stuck(null);
  const computes = isBaseType(kan, type) || (isPlainInductive(kan, type) && !isHigher(type.global));
  return computes ? composeConstructor(kan, box) : machine.stuck(null);
}

/** Takes `{ℓ} types {face} tube base`. Each part is transported to the end, and composed there. */
export function comp(kan: Operations, [, types, face, tube, base]: readonly Value[]): Value {
  if (kan.isOne(face)) return build(on(at(tube, kan.i1), kan.holds));
  const sides = (i: Code): Side[] => [
    [face, (proof) => kan.transpFrom(types, i, on(at(tube, i), proof), i)],
  ];
  return build(kan.hcompOf(at(types, kan.i1), sides, kan.transp(types, kan.i0, base)));
}
