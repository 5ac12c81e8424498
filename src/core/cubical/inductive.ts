// Transport and composition in records and data types: argument by argument, each over the fillers of
// those before it. In a higher inductive type `hcomp` does not compute, and is one more way to build a value.
import { PATH_ARGUMENT } from "../../syntax/arg-info.ts";
import type { RecordType } from "../eval/typing.ts";
import { constructorOf } from "../syntax/definitions.ts";
import { ENDS, isHigher, pathConstructorInfos } from "../syntax/higher.ts";
import type { Con, Global, Head, Value } from "../syntax/model.ts";
import { natLiteral } from "../syntax/terms.ts";
import { sameLiteral } from "../syntax/values.ts";
import type { Box, Transport } from "./box.ts";
import {
  applied,
  at,
  build,
  built,
  type Code,
  instance,
  line,
  on,
  partial,
  projected,
} from "./code.ts";
import { faceOf, Formulas, isSatisfiable } from "./interval.ts";
import type { Operations, Side } from "./operations.ts";
import { signatureOf } from "./signatures.ts";

/** One argument along the way, and at its end. */
interface Moved {
  readonly filler: Value;
  readonly result: Code;
}

/** Moves the arguments in order. `move` gets the line of types that the earlier ones give the next. */
function moveArguments(
  kan: Operations,
  constructor: Global,
  parameters: (point: Code) => readonly Code[],
  move: (types: Value, position: number) => Moved,
): Moved[] {
  const moved: Moved[] = [];
  for (const type of signatureOf(kan.machine, constructor).types) {
    const earlier = (i: Code) => [...parameters(i), ...moved.map(({ filler }) => at(filler, i))];
    moved.push(move(build(line((i) => instance(type, earlier(i)))), moved.length));
  }
  return moved;
}

export function transportArguments(
  kan: Operations,
  problem: Transport,
  constructor: Global,
  args: readonly Code[],
) {
  const { shape, constant } = problem;
  const { infos, parameterCount } = constructorOf(constructor);
  const lines = shape.args.slice(0, parameterCount).map((arg) => problem.lineOf(arg));
  const parameters = (i: Code) => lines.map((each) => at(each, i));
  const moved = moveArguments(kan, constructor, parameters, (types, k) =>
    infos[k] === PATH_ARGUMENT
      ? { filler: build(line(() => args[k])), result: args[k] }
      : {
          filler: build(line((i) => kan.transpTo(types, constant, args[k], i))),
          result: kan.transp(types, constant, args[k]),
        },
  );
  return { parameters, moved, results: moved.map(({ result }) => result) };
}

/** `tubeOf` and `bases` give the parts of the box's tube and base, for each argument. */
function composeArguments(
  kan: Operations,
  { type, face }: Box,
  constructor: Global,
  tubeOf: (position: number, types: Value) => Code,
  bases: readonly Code[],
): Code {
  const moved = moveArguments(
    kan,
    constructor,
    () => type.args,
    (types, k) => {
      const tube = build(tubeOf(k, types));
      return {
        filler: build(line((i) => kan.fill(types, face, tube, bases[k], i))),
        result: kan.comp(types, face, tube, bases[k]),
      };
    },
  );
  return built(
    constructor,
    moved.map(({ result }) => result),
  );
}

export function transportRecord(
  kan: Operations,
  problem: Transport,
  { con, definition }: RecordType,
): Code {
  const fields = definition.fields.map((field) => build(projected(problem.start, field)));
  return built(con, transportArguments(kan, problem, con, fields).results);
}

export function composeRecord(
  kan: Operations,
  box: Box,
  { con, definition: { fields } }: RecordType,
): Code {
  const tubeOf = (k: number) =>
    line((i) => partial((proof) => projected(on(at(box.tube, i), proof), fields[k])));
  return composeArguments(
    kan,
    box,
    con,
    tubeOf,
    fields.map((field) => build(projected(box.base, field))),
  );
}

/** For a type without indices. Null, after `stuckOn`, unless the start shows how it is built. */
export function transportConstructor(kan: Operations, problem: Transport): Code | null {
  const { machine } = kan;
  const { shape, types, constant } = problem;
  const start = machine.whnf(problem.start);
  if (start.tag === "con")
    return built(start.global, transportArguments(kan, problem, start.global, start.args).results);
  const form = machine.constructorForm(start);
  if (form.tag === "con") return transportPathConstructor(kan, problem, form);
  return isHigher(shape.global)
    ? transportComposition(kan, types, start, (part) => kan.transp(types, constant, part))
    : machine.stuckOn(start);
}

/** Transport commutes with a composition that is a value of its own. Null if `start` is none. */
export function transportComposition(
  kan: Operations,
  types: Value,
  start: Head,
  moved: (part: Code) => Code,
): Code | null {
  const { machine } = kan;
  const cell = kan.asCall(start, "primHComp", 5);
  if (!cell || cell.blocker) return machine.stuckOn(start);
  const [, , face, tube, base] = cell.args;
  const sides = (j: Code): Side[] => [[face, (proof) => moved(on(at(tube, j), proof))]];
  return kan.hcompOf(at(types, kan.i1), sides, moved(base));
}

/** Transport need not commute with the functions in a constructor's boundary, so that is put right. */
function transportPathConstructor(
  kan: Operations,
  problem: Transport,
  { global, args }: Con,
): Code {
  const { types, constant, start, shape } = problem;
  const { parameters, moved, results } = transportArguments(kan, problem, global, args);
  const infos = pathConstructorInfos(global, shape);
  const made = (i: Code, own: readonly Code[]) =>
    applied(global.call, [...parameters(i), ...own], infos);
  const points = constructorOf(global).infos.flatMap((info, k) =>
    info === PATH_ARGUMENT ? [k] : [],
  );
  const sides = (j: Code): Side[] => {
    const from = kan.not(j);
    const fillers = moved.map(({ filler }) => at(filler, from));
    const boundary = points.flatMap((k) =>
      ENDS.map((end): Side => [
        kan.isAt(args[k], end),
        () =>
          kan.transpFrom(
            types,
            kan.max(constant, from),
            made(from, fillers.with(k, kan.end(end))),
            from,
          ),
      ]),
    );
    return [...boundary, [constant, () => start]];
  };
  return kan.hcompOf(at(types, kan.i1), sides, made(kan.i1, results));
}

function isSameLiteral(left: Head, right: Head): boolean {
  if (left.tag === "nat") return right.tag === "nat" && left.value === right.value;
  return left.tag === "literal" && right.tag === "literal" && sameLiteral(left, right);
}

/**
 * For a type without indices or path constructors. It computes once the base and the tube, on each of
 * its faces, start with one constructor or are one literal. Else null, after `stuckOn`.
 */
export function composeConstructor(kan: Operations, box: Box): Code | null {
  const { machine } = kan;
  const base = machine.whnf(box.base);
  const form = machine.constructorForm(base);
  if (form.tag !== "con" && form.tag !== "literal") return machine.stuckOn(base);
  const formulas = new Formulas(machine);
  const conjuncts = formulas.of(box.face).filter(isSatisfiable);
  if (formulas.blockers.length > 0) return machine.stuck(formulas.blockers[0]);
  // Without this, a number would be rebuilt digit by unary digit for each composition around it.
  const isNumber = conjuncts.length === 0 && box.type.global === machine.builtins.get("NATURAL");
  const number = isNumber ? machine.natOf(base) : null;
  if (number !== null) return natLiteral(number);
  const point = kan.freshPoint();
  const walls: Head[] = [];
  for (const conjunct of conjuncts) {
    const tube = kan.restriction(faceOf(conjunct), false).of(box.tube);
    walls.push(machine.whnf(build(on(at(tube, point.value), kan.holds))));
  }
  if (
    (base.tag === "nat" || base.tag === "literal") &&
    walls.every((wall) => isSameLiteral(base, wall))
  )
    return base;
  const parts: (readonly Value[])[] = [];
  for (const wall of walls) {
    const own = machine.constructorForm(wall);
    if (own.tag !== "con" || form.tag !== "con" || own.global !== form.global)
      return machine.stuckOn(wall);
    parts.push(own.args.map((arg) => kan.points.lineOf(point, arg)));
  }
  if (form.tag !== "con") return machine.stuck(null);
  const tubeOf = (k: number, types: Value) =>
    line((i) =>
      kan.system(
        at(types, i),
        conjuncts.map((each, m) => [kan.conjunction(each), () => at(parts[m][k], i)]),
      ),
    );
  return composeArguments(kan, box, form.global, tubeOf, form.args);
}
