// Glue types, and compositions in the universe, which are glued by transport (Cohen, Coquand, Huber
// and Mörtberg, "Cubical type theory", sections 6 and 7).
import { PATH_ARGUMENT } from "../../syntax/arg-info.ts";
import type { Machine } from "../eval/machine.ts";
import { bug } from "../syntax/bug.ts";
import { PATH_BINDER } from "../syntax/higher.ts";
import type { Call, Head, Value } from "../syntax/model.ts";
import { sortTerm, UNKNOWN } from "../syntax/terms.ts";
import { sort } from "../syntax/values.ts";
import type { Box, Transport } from "./box.ts";
import {
  applied,
  at,
  build,
  built,
  type Code,
  lambda,
  line,
  on,
  partial,
  projected,
} from "./code.ts";
import { type Operations, operationsOf, passing, type Side } from "./operations.ts";

/** A type that is `top` on `face`, where a map takes it to `bottom`. */
export interface Gluing {
  readonly face: Code;
  readonly bottom: Code;
  top(proof: Code): Code;
  down(proof: Code, value: Code): Code;
  glue(tops: Code, bottom: Code): Code;
  unglue(value: Code): Code;
  /** A value over `target` and a path from its image to `target`. It extends `sides`, which lie over it. */
  lift(proof: Code, target: Code, sides: readonly Side[]): Code;
}

/** The parts of a glued type, and the gluing that any such parts make. */
interface Glued {
  readonly parts: readonly Value[];
  of(parts: readonly Code[]): Gluing;
}

const SUB_IN = passing("hhhv");
const SUB_OUT = passing("hhhhv");

function pairs(kan: Operations) {
  const { definition } = kan.builtin("SIGMA");
  if (definition.kind !== "record" || !definition.con) return bug("SIGMA is a record");
  return { pair: definition.con, first: definition.fields[0], second: definition.fields[1] };
}

function inS(kan: Operations, level: Code, type: Code, face: Code, value: Code): Code {
  return applied(kan.builtin("SUBIN").call, [level, type, face, value], SUB_IN);
}

/** The arguments of `primGlue`, which `prim^glue` and `prim^unglue` start with too. */
export function byEquivalence(kan: Operations, parts: readonly Code[]): Gluing {
  const [bottomLevel, topLevel, bottom, face, tops, equivalences] = parts;
  const top = (proof: Code) => on(tops, proof);
  const about = (proof: Code) => [
    topLevel,
    bottomLevel,
    top(proof),
    bottom,
    on(equivalences, proof),
  ];
  const down = (proof: Code, value: Code) =>
    applied(kan.builtin("EQUIVFUN").call, [...about(proof), value], passing("hhhhvv"));
  return {
    face,
    bottom,
    top,
    down,
    glue: (own, base) =>
      applied(kan.builtin("prim^glue").call, [...parts, own, base], passing("hhhhhhvv")),
    unglue: (value) =>
      applied(kan.builtin("prim^unglue").call, [...parts, value], passing("hhhhhhv")),
    lift(proof, target, sides) {
      const path = (x: Code) =>
        applied(
          kan.builtin("PATHP").call,
          [bottomLevel, line(() => bottom), down(proof, x), target],
          passing("hvvv"),
        );
      const fibre = applied(
        kan.builtin("SIGMA").call,
        [topLevel, bottomLevel, top(proof), line(path)],
        passing("hhvv"),
      );
      const paired = sides.map(([where, value]): Side => [
        where,
        (own) => built(pairs(kan).pair, [value(own), lambda(PATH_BINDER, () => target)]),
      ]);
      const [extent, given] = [kan.union(sides.map(([where]) => where)), kan.system(fibre, paired)];
      const extended = applied(
        kan.builtin("EQUIVPROOF").call,
        [...about(proof), target, extent, given],
        passing("hhvvvvvv"),
      );
      return applied(
        kan.builtin("primSubOut").call,
        [UNKNOWN, fibre, extent, given, extended],
        SUB_OUT,
      );
    },
  };
}

/** The level of a universe, and the face, tube and base of a composition in it. */
export function byTransport(kan: Operations, [level, face, tube, bottom]: readonly Code[]): Gluing {
  const backwards = (proof: Code) => line((i) => on(at(tube, kan.not(i)), proof));
  const top = (proof: Code) => on(at(tube, kan.i1), proof);
  const universe: Code = (scope) => sortTerm("Set", scope.term(level));
  const parts = [level, face, tube, inS(kan, UNKNOWN, universe, face, bottom)];
  return {
    face,
    bottom,
    top,
    down: (proof, value) => kan.transp(backwards(proof), kan.i0, value),
    glue: (own, base) =>
      applied(kan.builtin("prim^glueU").call, [...parts, own, base], passing("hhhhvv")),
    unglue: (value) =>
      applied(kan.builtin("prim^unglueU").call, [...parts, value], passing("hhhhv")),
    lift(proof, target, sides) {
      const extent = kan.union(sides.map(([where]) => where));
      const args = [
        level,
        backwards(proof),
        extent,
        kan.system(top(proof), sides),
        inS(kan, level, bottom, extent, target),
      ];
      return applied(kan.builtin("TRANSPPROOF").call, args, passing("hvvvv"));
    },
  };
}

/** The gluing that the first arguments of `prim^glueU` and `prim^unglueU` describe. */
export function gluingOfUniverse(
  kan: Operations,
  [level, face, tube, base]: readonly Value[],
): Gluing {
  const args = [UNKNOWN, sort("Set", level), face, at(tube, kan.i0), base];
  return byTransport(kan, [
    level,
    face,
    tube,
    applied(kan.builtin("primSubOut").call, args, SUB_OUT),
  ]);
}

/** A type in weak head normal form as a glued one. A composition is that once its rules are imported. */
export function asGlued(kan: Operations, type: Head): Glued | null {
  const { machine } = kan;
  const glue = kan.asCall(type, "primGlue", 6);
  if (glue) return { parts: glue.args, of: (parts) => byEquivalence(kan, parts) };
  const cell: Call | null = kan.asCall(type, "primHComp", 5);
  const universe = cell && machine.builtins.has("TRANSPPROOF") && machine.whnf(cell.args[1]);
  if (!universe || universe.tag !== "sort" || universe.kind !== "Set") return null;
  return { parts: [universe.level, ...cell.args.slice(2)], of: (parts) => byTransport(kan, parts) };
}

export function composeGlued(
  kan: Operations,
  { face, tube, base }: Box,
  { parts, of }: Glued,
): Code {
  const type = of(parts);
  const sides = (i: Code): Side[] => [
    [face, (proof) => type.unglue(on(at(tube, i), proof))],
    [type.face, (proof) => type.down(proof, kan.hfill(type.top(proof), face, tube, base, i))],
  ];
  const tops = partial((proof) => kan.hcomp(type.top(proof), face, tube, base));
  return type.glue(tops, kan.hcompOf(type.bottom, sides, type.unglue(base)));
}

/** As `comp`, but where no side applies it is the transport of `base`, with no empty `hcomp` around it. */
function compWithoutEmpty(
  kan: Operations,
  types: Value,
  sides: (point: Code) => Side[],
  base: Code,
): Code {
  const face = build(kan.union(sides(UNKNOWN).map(([where]) => where)));
  const moved = build(kan.transp(types, kan.i0, base));
  const forward = (i: Code): Side[] => [
    [face, (proof) => kan.transpFrom(types, i, on(kan.system(at(types, i), sides(i)), proof), i)],
    [kan.not(face), () => moved],
  ];
  return kan.hcompOf(at(types, kan.i1), forward, moved);
}

/**
 * The bottom is transported, so that it agrees with the top where that exists all along. At the end a
 * top is found over it, and the bottom is moved to the image of that.
 */
export function transportGlued(kan: Operations, problem: Transport, { parts, of }: Glued): Code {
  const { constant, start } = problem;
  const lines = parts.map((part) => problem.lineOf(part));
  const typeAt = (i: Code) => of(lines.map((each) => at(each, i)));
  const [first, last] = [kan.i0, kan.i1].map((end) =>
    of(lines.map((each) => build(at(each, end)))),
  );
  const always = build(
    applied(kan.builtin("primFaceForall").call, [line((i) => typeAt(i).face)], passing("v")),
  );
  const tops = (proof: Code) => line((i) => typeAt(i).top(proof));
  const along = (i: Code): Side[] => [
    [constant, () => typeAt(i).unglue(start)],
    [always, (proof) => typeAt(i).down(proof, kan.transpTo(tops(proof), constant, start, i))],
  ];
  const bottoms = build(line((i) => typeAt(i).bottom));
  const bottom = build(compWithoutEmpty(kan, bottoms, along, first.unglue(start)));
  const known: Side[] = [
    [constant, () => start],
    [always, (proof) => kan.transp(tops(proof), constant, start)],
  ];
  const lifted = build(partial((proof) => last.lift(proof, bottom, known)));
  const { first: value, second: path } = pairs(kan);
  const corrected = (j: Code): Side[] => [
    [
      last.face,
      (proof) => applied(projected(on(lifted, proof), path), [kan.not(j)], [PATH_ARGUMENT]),
    ],
    [constant, () => bottom],
  ];
  return last.glue(
    partial((proof) => projected(on(lifted, proof), value)),
    kan.hcompOf(last.bottom, corrected, bottom),
  );
}

/** The one value of `Sub A i1 u`. Null for any other type. */
export function onlyExtension(machine: Machine, type: Value): Value | null {
  const kan = operationsOf(machine);
  const [level, whole, face, given] = kan.asCall(machine.whnf(type), "SUB", 4)?.args ?? [];
  return face && kan.isOne(face) ? build(inS(kan, level, whole, face, on(given, kan.holds))) : null;
}
