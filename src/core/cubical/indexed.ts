// Transport in an indexed family (Vezzosi, Mörtberg and Abel, "Cubical Agda", section 4.2; Cavallo and
// Harper, "Higher inductive types in cubical computational type theory"). Along the parameters it
// computes. Along the indices it is `primTranspIndices`, one more way to build a value.
import { mentions } from "../analysis/free-variables.ts";
import type { Con, Head, Term, Value } from "../syntax/model.ts";
import type { Transport } from "./box.ts";
import { applied, at, build, built, type Code, instance, line } from "./code.ts";
import { transportArguments, transportComposition } from "./inductive.ts";
import type { Operations, Side } from "./operations.ts";
import { signatureOf } from "./signatures.ts";

/** A list of points of a telescope, at each point of the interval. */
type Course = (point: Code) => readonly Code[];

/** `primTranspIndices types constant start`, with the line of each index. */
export interface Reindexing {
  readonly types: Value;
  readonly constant: Value;
  readonly start: Value;
  readonly indices: readonly Value[];
}

/** Null unless `value` is such a transport, along which the parameters stay as they are. */
export function asReindexing(kan: Operations, value: Head): Reindexing | null {
  const { machine, points } = kan;
  const cell = kan.asCall(value, "primTranspIndices", 4);
  if (!cell || cell.blocker) return null;
  const [, types, constant, start] = cell.args;
  const point = kan.freshPoint();
  const shape = machine.whnf(build(at(types, point.value)));
  const definition = shape.tag === "call" && shape.global.definition;
  if (!definition || definition.kind !== "data") return null;
  const { parameterCount } = definition;
  if (shape.args.slice(0, parameterCount).some((each) => mentions(machine, each, point)))
    return null;
  return {
    types,
    constant,
    start,
    indices: shape.args.slice(parameterCount).map((each) => points.lineOf(point, each)),
  };
}

const along =
  (lines: readonly Value[]): Course =>
  (point) =>
    lines.map((each) => at(each, point));

/** One problem of transport, in a family with `count` parameters. */
class Family {
  private readonly parameters: Course;
  private readonly indices: Course;
  private readonly indexTypes: readonly Term[];

  constructor(
    private readonly kan: Operations,
    private readonly problem: Transport,
    count: number,
  ) {
    const lines = problem.shape.args.map((arg) => problem.lineOf(arg));
    this.parameters = along(lines.slice(0, count));
    this.indices = along(lines.slice(count));
    this.indexTypes = signatureOf(kan.machine, problem.shape.global).types;
  }

  private type(point: Code, indices: readonly Code[]): Code {
    const { global, infos } = this.problem.shape;
    return applied(global.call, [...this.parameters(point), ...indices], infos);
  }

  /** Transports indices as the parameters run through `route`. That stands still on `still`. */
  private carried(route: (point: Code) => Code, still: Code, indices: readonly Code[]): Code[] {
    const { kan } = this;
    const constant = kan.max(this.problem.constant, still);
    const lines: Code[] = [];
    for (const type of this.indexTypes) {
      const earlier = [...lines];
      const fillers = (i: Code) =>
        earlier.map((types, n) => kan.transpTo(types, constant, indices[n], i));
      lines.push(line((i) => instance(type, [...this.parameters(route(i)), ...fillers(i)])));
    }
    return lines.map((types, n) => kan.transp(types, constant, indices[n]));
  }

  /** A course of indices, with each of its points transported to the last parameters. */
  private squeezed(course: Course): Course {
    return (k) => this.carried((j) => this.kan.max(k, j), k, course(k));
  }

  private reindexed(course: Course, constant: Code, value: Code): Code {
    return this.kan.reindex(
      line((k) => this.type(this.kan.i1, course(k))),
      constant,
      value,
    );
  }

  /** Transports `value`, with indices that follow `course` up to `turn` and from there on the parameters. */
  private following(course: Course, turn: Code, value: Code): Code {
    const { kan } = this;
    const indicesAt = (i: Code) => {
      const from = kan.min(i, turn);
      return this.carried(
        (j) => kan.max(from, kan.min(i, j)),
        kan.max(turn, kan.not(i)),
        course(from),
      );
    };
    return kan.transp(
      line((i) => this.type(i, indicesAt(i))),
      this.problem.constant,
      value,
    );
  }

  /** The arguments are transported. From the indices that they then give, it is back to the start and on to the end. */
  ofConstructor({ global, args }: Con): Code {
    const { kan, problem } = this;
    const { moved, results } = transportArguments(kan, problem, global, args);
    const own = this.squeezed((i) => {
      const given = [...this.parameters(i), ...moved.map(({ filler }) => at(filler, i))];
      return signatureOf(kan.machine, global).indices.map((index) => instance(index, given));
    });
    const back = this.reindexed((k) => own(kan.not(k)), problem.constant, built(global, results));
    return this.reindexed(this.squeezed(this.indices), problem.constant, back);
  }

  /** The inner value is transported first. Where the inner transport is none, a composition puts that right. */
  ofReindexing({ constant, start, indices }: Reindexing): Code {
    const { kan, problem } = this;
    const [inner, outer] = [along(indices), this.squeezed(this.indices)];
    const moved = this.reindexed(
      (k) => this.carried((j) => j, kan.i0, inner(k)),
      constant,
      this.following(inner, kan.i0, start),
    );
    const sides = (m: Code): Side[] => [
      [
        constant,
        () =>
          this.reindexed(
            (k) => outer(kan.max(m, k)),
            kan.max(problem.constant, m),
            this.following(this.indices, m, start),
          ),
      ],
      [problem.constant, () => problem.start],
    ];
    return kan.hcompOf(
      at(problem.types, kan.i1),
      sides,
      this.reindexed(outer, problem.constant, moved),
    );
  }
}

/** Null, after `stuckOn`, unless the start shows how it is built. On a path constructor it is stuck too. */
export function transportIndexed(
  kan: Operations,
  problem: Transport,
  parameterCount: number,
): Code | null {
  const start = kan.machine.whnf(problem.start);
  if (start.tag === "con") return new Family(kan, problem, parameterCount).ofConstructor(start);
  const inner = asReindexing(kan, start);
  return inner
    ? new Family(kan, problem, parameterCount).ofReindexing(inner)
    : transportComposition(kan, problem, start);
}
