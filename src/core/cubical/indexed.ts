// Transport in an indexed family (Vezzosi, Mörtberg and Abel, "Cubical Agda", section 4.2; Cavallo and
// Harper, "Higher inductive types in cubical computational type theory"). It has two stages.
// `primTranspParameters` moves the parameters, takes the indices along, and computes on what it is given.
// `primTranspIndices` then moves the indices to where they belong, and is one more way to build a value.
import { mentions } from "../analysis/free-variables.ts";
import type { Con, Head, Term, Value } from "../syntax/model.ts";
import type { Transport } from "./box.ts";
import { applied, at, build, built, type Code, instance, line } from "./code.ts";
import { transportArguments, transportComposition } from "./inductive.ts";
import type { Operations } from "./operations.ts";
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
  const varies = (each: Value) => points.mayMention(each, point) && mentions(machine, each, point);
  if (shape.args.slice(0, parameterCount).some(varies)) return null;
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
  /** Built once and under no binder, so that they plainly stay as they are along any line. */
  private readonly lastParameters: readonly Value[];
  private readonly indices: Course;
  private readonly indexTypes: readonly Term[];

  constructor(
    private readonly kan: Operations,
    private readonly problem: Transport,
    count: number,
  ) {
    const lines = problem.shape.args.map((arg) => problem.lineOf(arg));
    this.parameters = along(lines.slice(0, count));
    this.lastParameters = this.parameters(kan.i1).map(build);
    this.indices = along(lines.slice(count));
    this.indexTypes = signatureOf(kan.machine, problem.shape.global).types;
  }

  private type(parameters: readonly Code[], indices: readonly Code[]): Code {
    const { global, infos } = this.problem.shape;
    return applied(global.call, [...parameters, ...indices], infos);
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
      line((k) => this.type(this.lastParameters, course(k))),
      constant,
      value,
    );
  }

  /** The line of types on which `indices` are taken along by the parameters. */
  following(indices: readonly Code[]): Code {
    const { kan } = this;
    const indicesAt = (i: Code) => this.carried((j) => kan.min(i, j), kan.not(i), indices);
    return line((i) => this.type(this.parameters(i), indicesAt(i)));
  }

  get firstIndices(): readonly Code[] {
    return this.indices(this.kan.i0);
  }

  /** The whole transport. */
  inStages(): Code {
    const { constant, start } = this.problem;
    const moved = this.kan.transpParameters(this.following(this.firstIndices), constant, start);
    return this.reindexed(this.squeezed(this.indices), constant, moved);
  }

  /** The arguments are transported. From the indices that they then give, it is back to those of the start. */
  ofConstructor({ global, args }: Con): Code {
    const { kan, problem } = this;
    const { moved, results } = transportArguments(kan, problem, global, args);
    const own = this.squeezed((i) => {
      const given = [...this.parameters(i), ...moved.map(({ filler }) => at(filler, i))];
      return signatureOf(kan.machine, global).indices.map((index) => instance(index, given));
    });
    return this.reindexed((k) => own(kan.not(k)), problem.constant, built(global, results));
  }

  /** The first stage commutes with the second, so a transport adds two layers however many there are. */
  ofReindexing({ constant, start, indices }: Reindexing): Code {
    const { kan, problem } = this;
    const inner = along(indices);
    return this.reindexed(
      (k) => this.carried((j) => j, kan.i0, inner(k)),
      constant,
      kan.transpParameters(this.following(inner(kan.i0)), problem.constant, start),
    );
  }
}

/** Null unless the problem is about an indexed family that can be seen from here. */
export function familyOf(kan: Operations, problem: Transport<Head>): Family | null {
  const { shape } = problem;
  if (shape.tag !== "call") return null;
  const { definition } = shape.global;
  return definition.kind === "data" && definition.indexCount > 0 && kan.machine.sees(shape.global)
    ? new Family(kan, { ...problem, shape }, definition.parameterCount)
    : null;
}

/** The first stage. Null, after `stuckOn`, unless the start is built by other than a path constructor. */
export function transportParameters(kan: Operations, problem: Transport<Head>): Code | null {
  const family = familyOf(kan, problem);
  if (!family) return kan.machine.stuckOn(problem.shape);
  const { types, constant } = problem;
  const start = kan.machine.whnf(problem.start);
  if (start.tag === "con") return family.ofConstructor(start);
  const inner = asReindexing(kan, start);
  if (inner) return family.ofReindexing(inner);
  return transportComposition(kan, types, start, (part) =>
    kan.transpParameters(types, constant, part),
  );
}
