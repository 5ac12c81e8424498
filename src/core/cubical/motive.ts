// A function that matches on a higher inductive type or an indexed family has more clauses than are
// written: it maps compositions and transports (Vezzosi, Mörtberg and Abel, "Cubical Agda", section 4).
import { type ArgInfo, PATH_ARGUMENT } from "../../syntax/arg-info.ts";
import { applySpine, project } from "../eval/evaluate.ts";
import type { Machine } from "../eval/machine.ts";
import { constructorOf, etaRecordOf } from "../syntax/definitions.ts";
import { ENDS, pathConstructorInfos } from "../syntax/higher.ts";
import type { Call, Clause, Global, Head, Motive, Pattern, Value } from "../syntax/model.ts";
import type { VarLevel } from "../syntax/numbers.ts";
import { UNKNOWN } from "../syntax/terms.ts";
import { applied, at, build, built, type Code, instance, line, on } from "./code.ts";
import { asReindexing, type Reindexing } from "./indexed.ts";
import type { Operations, Side } from "./operations.ts";

/** The variables of a left-hand side that paths, and path constructors, are applied to. */
export function pathVariables(patterns: readonly Pattern[], infos: readonly ArgInfo[]): VarLevel[] {
  return patterns.flatMap((pattern, i) => {
    if (pattern.tag === "con")
      return pathVariables(pattern.args, constructorOf(pattern.global).infos);
    return pattern.tag === "var" && infos[i] === PATH_ARGUMENT ? [pattern.level] : [];
  });
}

/** The values of a clause's variables. Null unless `args` show the constructors of its patterns. */
function bindings(machine: Machine, { patterns }: Clause, args: readonly Value[]): Value[] | null {
  const bound: Value[] = [];
  const bind = (pattern: Pattern, value: Value): boolean => {
    if (pattern.tag === "var") bound[pattern.level] = value;
    if (pattern.tag !== "con") return true;
    const fields = etaRecordOf(pattern.global)?.fields;
    if (fields) return pattern.args.every((part, i) => bind(part, project(value, fields[i])));
    const head = machine.constructorForm(machine.whnf(value));
    if (head.tag !== "con" || head.global !== pattern.global) return machine.stuckOn(head) ?? false;
    return pattern.args.every((part, i) => bind(part, head.args[i]));
  };
  return patterns.every((pattern, i) => bind(pattern, args[i])) ? bound : null;
}

function leftHandSide(
  global: Global,
  { patterns, infos }: Clause,
  variables: readonly Code[],
): Code {
  const codeOf = (pattern: Pattern): Code => {
    if (pattern.tag === "var") return variables[pattern.level];
    if (pattern.tag === "dot") return instance(pattern.term, variables);
    if (pattern.tag !== "con") return pattern;
    const { global, args, parameters } = pattern;
    if (!parameters) return built(global, args.map(codeOf));
    const given = parameters.args.map((term) => instance(term, variables));
    return applied(
      global.call,
      [...given, ...args.map(codeOf)],
      pathConstructorInfos(global, parameters),
    );
  };
  return applied(global.call, patterns.map(codeOf), infos);
}

/** The arguments of a call as they move along a line, from where its split can be made to where they are. */
class Movement {
  private readonly fillers = new Map<number, Value>();

  constructor(
    private readonly kan: Operations,
    private readonly call: Call,
    private readonly clause: Clause,
    private readonly values: readonly Value[],
  ) {}

  move(level: VarLevel, filler: Code): void {
    this.fillers.set(level, build(filler));
  }

  /** Transports each variable backwards. `constant` is where nothing moves. */
  carry(levels: readonly VarLevel[], constant: Value): void {
    for (const level of levels) {
      const types = build(
        line((i) => instance(this.clause.telescope[level].type, this.at(i).slice(0, level))),
      );
      this.move(
        level,
        line((i) => this.kan.transpBack(types, constant, this.values[level], i)),
      );
    }
  }

  private at(point: Code): Code[] {
    return this.values.map((value, level) => {
      const filler = this.fillers.get(level);
      return filler ? at(filler, point) : value;
    });
  }

  /** The call at `point`, with `value` for the variable at `level`. */
  callAt(point: Code, level: VarLevel, value: Code): Code {
    return leftHandSide(this.call.global, this.clause, this.at(point).with(level, value));
  }

  get resultTypes(): Code {
    return line((i) => instance(this.clause.body ?? UNKNOWN, this.at(i)));
  }

  /** The sides that keep the boundary which the left-hand side has. */
  boundary(point: Code): Side[] {
    const { kan, clause, values } = this;
    return pathVariables(clause.patterns, clause.infos).flatMap((level) =>
      ENDS.map((end): Side => [
        kan.isAt(values[level], end),
        () => this.callAt(point, level, kan.end(end)),
      ]),
    );
  }
}

function mapComposition(
  kan: Operations,
  movement: Movement,
  { split, carried }: Motive,
  cell: Call,
): Code {
  const [, type, face, tube, base] = cell.args;
  movement.move(
    split,
    line((i) => kan.hfill(type, face, tube, base, i)),
  );
  movement.carry(
    carried.filter((level) => level > split),
    kan.i0,
  );
  const sides = (i: Code): Side[] => [
    [face, (proof) => movement.callAt(i, split, on(at(tube, i), proof))],
    ...movement.boundary(i),
  ];
  return kan.compOf(movement.resultTypes, sides, movement.callAt(kan.i0, split, base));
}

function mapReindexing(
  kan: Operations,
  movement: Movement,
  motive: Motive,
  { types, constant, start, indices }: Reindexing,
): Code {
  const { split } = motive;
  motive.indices.forEach((level, n) => movement.move(level, indices[n]));
  movement.move(
    split,
    line((i) =>
      kan.reindex(
        line((j) => at(types, kan.min(i, j))),
        kan.max(constant, kan.not(i)),
        start,
      ),
    ),
  );
  movement.carry(motive.carried, constant);
  const first = movement.callAt(kan.i0, split, start);
  if (movement.boundary(kan.i0).length === 0)
    return kan.transp(movement.resultTypes, constant, first);
  return kan.compOf(
    movement.resultTypes,
    (i) => [[constant, () => first], ...movement.boundary(i)],
    first,
  );
}

/** The step of `call`, whose split on the motive's variable has met `value`. Null, after `stuckOn`, if there is none. */
export function mapCell(kan: Operations, call: Call, motive: Motive, value: Head): Value | null {
  const { machine } = kan;
  const { clause } = motive;
  const cell =
    kan.asCall(value, "primHComp", 5) ?? (motive.indices.length > 0 && asReindexing(kan, value));
  if (!cell || machine.blockerOf(value)) return machine.stuckOn(value);
  if (call.args.length < clause.patterns.length) return machine.stuck(null);
  const values = bindings(machine, clause, call.args);
  if (!values) return null;
  const movement = new Movement(kan, call, clause, values);
  const result =
    "tag" in cell
      ? mapComposition(kan, movement, motive, cell)
      : mapReindexing(kan, movement, motive, cell);
  return applySpine(build(result), call.args, call.infos, clause.patterns.length);
}
