// Routines as JavaScript functions. Tail calls within a module are loops, and so is a function's call
// of itself under one constructor or in a sum, as in `map` and `length`.
import { cycles } from "../../totality/references.ts";
import { type Code, type CodeOf, literal, partsOf, resultsOf, type Routine } from "../code/code.ts";
import { isSuspended } from "../code/uses.ts";
import { type Destination, type Linker, Writer } from "./expressions.ts";
import { comment } from "./text.ts";

const takenBy = ({ params, takes }: Routine) => params.filter((_, i) => takes[i]);

const calls = (code: Code | null, { global }: Routine): code is CodeOf<"call"> =>
  code?.kind === "call" && code.global === global;

function declaration(name: string, params: readonly string[], lines: readonly string[]): string {
  return `function ${name}(${params.join(", ")}) {\n${lines.join("\n")}\n}`;
}

const heading = ({ global }: Routine) => `${comment(global.name.qualified)}\n`;

/** How a loop collects what its recursive calls would have left to do on the way back. */
interface Accumulator {
  readonly start: readonly string[];
  /** If the result has a recursive call of its kind, accumulates the rest and gives that call. */
  take(result: Code, lines: string[]): CodeOf<"call"> | null;
  finish(value: string): string[];
}

/** For `x ∷ f xs`: each cell is made with a hole, which the next round fills. All must have the same hole. */
function cellAccumulator(routine: Routine, writer: Writer): Accumulator | null {
  const fieldsOf = (result: Code) =>
    result.kind === "build" && !result.onDemand ? result.fields : [];
  const holes = new Set(
    resultsOf(routine.body).flatMap((result) =>
      fieldsOf(result).flatMap((each, i) => (calls(each, routine) ? i : [])),
    ),
  );
  if (holes.size !== 1) return null;
  const [hole] = holes;
  const [root, last] = ["root", "last"].map((each) => writer.supply.fresh(each));
  return {
    start: [`const ${root} = { _${hole}: null };`, `let ${last} = ${root};`],
    take(result, lines) {
      const call = fieldsOf(result).at(hole) ?? null;
      if (result.kind !== "build" || !calls(call, routine)) return null;
      const cell = writer.expression(
        { ...result, fields: result.fields.with(hole, literal(null)) },
        lines,
      );
      lines.push(`${last} = ${last}._${hole} = ${cell};`);
      return call;
    },
    finish: (value) => [`${last}._${hole} = ${value};`, `return ${root}._${hole};`],
  };
}

/** For `x + f xs` and `suc (f xs)`. */
function sumAccumulator(routine: Routine, writer: Writer): Accumulator | null {
  const split = (result: Code) => {
    if (result.kind !== "operator" || result.operator !== "+") return null;
    const { left, right } = result;
    if (calls(right, routine)) return { call: right, term: left };
    return calls(left, routine) ? { call: left, term: right } : null;
  };
  if (!resultsOf(routine.body).some(split)) return null;
  const total = writer.supply.fresh("total");
  return {
    start: [`let ${total} = 0n;`],
    take(result, lines) {
      const parts = split(result);
      if (parts) lines.push(`${total} += ${writer.expression(parts.term, lines)};`);
      return parts && parts.call;
    },
    // With a dependent type, a round that has added nothing need not end in a number.
    finish(value) {
      const lines: string[] = [];
      const last = /^[\w.]+$/.test(value) ? value : writer.temporary("last", value, lines);
      return [...lines, `return ${total} === 0n ? ${last} : ${total} + ${last};`];
    },
  };
}

/** Gives the variables of a loop their next values, which may mention any of them. */
function advance(
  writer: Writer,
  variables: readonly string[],
  values: readonly string[],
  lines: string[],
): void {
  const changed = values.flatMap((value, i) =>
    value === variables[i] ? [] : [[variables[i], value]],
  );
  const safe = changed.map(([variable, value], i) => {
    const isReadLater = changed.slice(i + 1).some(([, later]) => later.includes(variable));
    return isReadLater ? writer.temporary(variable, value, lines) : value;
  });
  const direct = changed.flatMap(([variable, value], i) =>
    safe[i] === value ? `${variable} = ${value};` : [],
  );
  const saved = changed.flatMap(([variable, value], i) =>
    safe[i] === value ? [] : `${variable} = ${safe[i]};`,
  );
  lines.push(...direct, ...saved, "continue;");
}

function singleFunction(routine: Routine, linker: Linker): string {
  const writer = new Writer(linker);
  const name = linker.nameOf(routine.global);
  const params = takenBy(routine).map((param) => writer.name(param));
  const accumulator = cellAccumulator(routine, writer) ?? sumAccumulator(routine, writer);
  const lines = [...(accumulator?.start ?? [])];
  if (!accumulator && !resultsOf(routine.body).some((result) => calls(result, routine))) {
    writer.statements(routine.body, writer.returning, lines);
    return declaration(name, params, lines);
  }
  // A closure must keep the values of its own round, so those are then constants inside the loop.
  const isCaptured = partsOf(routine.body).some(isSuspended);
  const variables = isCaptured
    ? params.map((param) => writer.supply.fresh(`${param} next`))
    : params;
  const deliver = (result: Code, inner: string[]): void => {
    const call = calls(result, routine) ? result : accumulator?.take(result, inner);
    if (call) {
      const values = writer
        .argumentsOf(call, inner)
        .map((value, i) => (value === params[i] ? variables[i] : value));
      advance(writer, variables, values, inner);
    } else if (accumulator) inner.push(...accumulator.finish(writer.expression(result, inner)));
    else writer.returning.deliver(result, inner);
  };
  lines.push("for (;;) {");
  if (isCaptured) params.forEach((param, i) => lines.push(`const ${param} = ${variables[i]};`));
  writer.statements(routine.body, { goesOn: false, deliver }, lines);
  return declaration(name, variables, [...lines, "}"]);
}

/** Functions that end by calling each other are the cases of one loop. */
function mutualFunctions(group: readonly Routine[], linker: Linker): string {
  const writer = new Writer(linker);
  const loop = linker.fresh(`${group[0].global.name.text} loop`);
  const width = Math.max(...group.map((routine) => takenBy(routine).length));
  const variables = ["which", ...new Array<string>(width).fill("argument")].map((each) =>
    writer.supply.fresh(each),
  );
  const destination: Destination = {
    goesOn: false,
    deliver(result, inner) {
      const member = group.findIndex((routine) => calls(result, routine));
      if (member < 0 || result.kind !== "call") return writer.returning.deliver(result, inner);
      advance(writer, variables, [String(member), ...writer.argumentsOf(result, inner)], inner);
    },
  };
  const lines = ["for (;;) {", `switch (${variables[0]}) {`];
  const entries = group.map((routine, member) => {
    const params = takenBy(routine).map((param) => writer.name(param));
    lines.push(`case ${member} ${comment(routine.global.name.text)}: {`);
    params.forEach((param, i) => lines.push(`const ${param} = ${variables[i + 1]};`));
    writer.statements(routine.body, destination, lines);
    lines.push("}");
    return (
      heading(routine) +
      declaration(linker.nameOf(routine.global), params, [
        `return ${loop}(${[member, ...params].join(", ")});`,
      ])
    );
  });
  return [...entries, declaration(loop, variables, [...lines, "}", "}"])].join("\n\n");
}

function constant({ global, body }: Routine, linker: Linker): string {
  return `const ${linker.nameOf(global)} = ${linker.native("helpers", "constant")}(() => ${new Writer(linker).arrowBody(body)});`;
}

/** The declarations of the routines of one module, in their order. */
export function writeRoutines(routines: readonly Routine[], linker: Linker): string[] {
  const functions = new Map(
    routines.filter(({ params }) => params.length > 0).map((each) => [each.global, each]),
  );
  const tailCalls = ({ body }: Routine) =>
    new Set(
      resultsOf(body).flatMap((result) =>
        result.kind === "call" ? (functions.get(result.global) ?? []) : [],
      ),
    );
  const groups = cycles([...functions.values()], tailCalls).filter((group) => group.length > 1);
  return routines.flatMap((routine) => {
    const group = groups.find((members) => members.includes(routine));
    if (group) return group[0] === routine ? mutualFunctions(group, linker) : [];
    return (
      heading(routine) + (routine.params.length > 0 ? singleFunction : constant)(routine, linker)
    );
  });
}
