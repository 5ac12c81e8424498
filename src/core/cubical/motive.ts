// A function that matches on a higher inductive type has one more clause than is written: it takes a
// composition to the composition of its values (Vezzosi, Mörtberg and Abel, "Cubical Agda", section 4).
import { type ArgInfo, PATH_ARGUMENT } from "../../syntax/arg-info.ts";
import { applySpine, project } from "../eval/evaluate.ts";
import type { Machine } from "../eval/machine.ts";
import { constructorOf, etaRecordOf } from "../syntax/definitions.ts";
import { ENDS, pathConstructorInfos } from "../syntax/higher.ts";
import type { Call, Clause, Global, Motive, Pattern, Value } from "../syntax/model.ts";
import type { VarLevel } from "../syntax/numbers.ts";
import { applied, at, build, built, type Code, instance, line, on } from "./code.ts";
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

/** The step of `call`, whose split on the motive's variable has met the composition `cell`. */
export function mapComposition(
  kan: Operations,
  call: Call,
  motive: Motive,
  cell: Call,
): Value | null {
  const { clause, split, carried } = motive;
  const { telescope, patterns, infos, body } = clause;
  if (call.args.length < patterns.length || !body) return kan.machine.stuck(null);
  const values = bindings(kan.machine, clause, call.args);
  if (!values) return null;
  const [, type, face, tube, base] = cell.args;
  // The variables as they are all along the filler of the composition.
  const fillers = new Map<number, Value>([
    [split, build(line((i) => kan.hfill(type, face, tube, base, i)))],
  ]);
  const along = (i: Code): Code[] =>
    values.map((value, level) => {
      const filler = fillers.get(level);
      return filler ? at(filler, i) : value;
    });
  for (const level of carried) {
    const types = build(line((i) => instance(telescope[level].type, along(i).slice(0, level))));
    fillers.set(level, build(line((i) => kan.transpBack(types, kan.i0, values[level], i))));
  }
  const result = (variables: readonly Code[]) => leftHandSide(call.global, clause, variables);
  const sides = (i: Code): Side[] => [
    [face, (proof) => result(along(i).with(split, on(at(tube, i), proof)))],
    ...pathVariables(patterns, infos).flatMap((level) =>
      ENDS.map((end): Side => [
        kan.isAt(values[level], end),
        () => result(along(i).with(level, kan.end(end))),
      ]),
    ),
  ];
  const composed = kan.compOf(
    line((i) => instance(body, along(i))),
    sides,
    result(along(kan.i0).with(split, base)),
  );
  return applySpine(build(composed), call.args, call.infos, patterns.length);
}
