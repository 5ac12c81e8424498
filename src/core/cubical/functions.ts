// Transport and composition of functions and paths: pointwise.
import { PATH_ARGUMENT } from "../../syntax/arg-info.ts";
import { isNeutral, type PathType, typeOfNeutral } from "../eval/typing.ts";
import { ENDS, PATH_BINDER } from "../syntax/higher.ts";
import type { Lam, Pi, Value } from "../syntax/model.ts";
import type { Box, Transport } from "./box.ts";
import { applied, at, type Code, lambda, line, on } from "./code.ts";
import type { Operations, Side } from "./operations.ts";

/** The codomain as a function of the argument. */
function familyOf({ binder, env, term }: Pi): Lam {
  return { tag: "lam", binder, env, body: term.body };
}

const pathAt = (path: Code, point: Code) => applied(path, [point], [PATH_ARGUMENT]);

export function composeFunctions(kan: Operations, { type, face, tube, base }: Box<Pi>): Code {
  const infos = [type.binder.info];
  return lambda(type.binder, (x) => {
    const sides = (i: Code): Side[] => [
      [face, (proof) => applied(on(at(tube, i), proof), [x], infos)],
    ];
    return kan.hcompOf(applied(familyOf(type), [x], infos), sides, applied(base, [x], infos));
  });
}

/** The argument is carried backwards. A domain without transport, like the interval, must not vary. */
export function transportFunction(kan: Operations, problem: Transport<Pi>): Code | null {
  const { machine } = kan;
  const { shape, constant, start } = problem;
  const domain = machine.whnf(shape.domain);
  const universe = isNeutral(domain) ? machine.whnf(typeOfNeutral(machine, domain)) : null;
  if (universe && machine.blockerOf(universe)) return machine.stuckOn(universe);
  const isFixed =
    universe?.tag === "sort" && universe.kind !== "Set" && universe.kind !== "LevelUniv";
  if (isFixed && problem.varies(domain)) return machine.stuckOn(domain);
  const [domains, families] = [problem.lineOf(domain), problem.lineOf(familyOf(shape))];
  const infos = [shape.binder.info];
  return lambda(shape.binder, (x) => {
    const earlier = (i: Code) => (isFixed ? x : kan.transpBack(domains, constant, x, i));
    const results = line((i) => applied(at(families, i), [earlier(i)], infos));
    return kan.transp(results, constant, applied(start, [earlier(kan.i0)], infos));
  });
}

export function composePaths(kan: Operations, { face, tube, base }: Box, path: PathType): Code {
  return lambda(PATH_BINDER, (j) => {
    const sides = (i: Code): Side[] => [
      [face, (proof) => pathAt(on(at(tube, i), proof), j)],
      ...ENDS.map((end): Side => [kan.isAt(j, end), () => path.ends[Number(end)]]),
    ];
    return kan.hcompOf(at(path.line, j), sides, pathAt(base, j));
  });
}

export function transportPath(kan: Operations, problem: Transport, path: PathType): Code {
  const { constant, start } = problem;
  const [square, ...ends] = [path.line, ...path.ends].map((part: Value) => problem.lineOf(part));
  return lambda(PATH_BINDER, (j) => {
    const sides = (i: Code): Side[] => [
      [constant, () => pathAt(start, j)],
      ...ENDS.map((end): Side => [kan.isAt(j, end), () => at(ends[Number(end)], i)]),
    ];
    return kan.compOf(
      line((i) => at(at(square, i), j)),
      sides,
      pathAt(start, j),
    );
  });
}
