// Prints a call in the notation that a `syntax` declaration gives it, such as `∃[ x ] P x`.
import { mentions } from "../../core/analysis/free-variables.ts";
import { lambdaBody } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { type Value, Variable } from "../../core/syntax/model.ts";
import { UNTYPED } from "../../core/syntax/terms.ts";
import type { Notation } from "../../syntax/notation.ts";
import { lambdaParts } from "./lambda.ts";
import { labelsOf } from "./parameters.ts";
import type { PhrasePrinter } from "./phrase-printer.ts";
import { atom, inNotation, type Phrase } from "./phrase.ts";
import type { Refolded, ValueArgument } from "./refold.ts";

/** Whether `value` is a lambda with the binders that the notation has, and needs no others. */
function fitsBinders(
  machine: Machine,
  { parts, parameters }: Notation,
  parameter: number,
  value: Value,
): boolean {
  let body = machine.force(value);
  for (let position = 0; position < parameters[parameter].binders; position++) {
    if (body.tag !== "lam" || body.binder.info.hiding !== "visible") return false;
    const variable = new Variable(body.binder, UNTYPED);
    body = machine.force(lambdaBody(body, variable.value));
    const isWritten = parts.some(
      (part) =>
        part.kind === "binder" && part.parameter === parameter && part.position === position,
    );
    if (!isWritten && mentions(machine, body, variable)) return false;
  }
  return true;
}

/** With the arguments that the notation leaves over; null if the call does not have its form. */
export function inDeclaredSyntax(
  printer: PhrasePrinter,
  { spelt, args }: Refolded,
  implied: number,
): { phrase: Phrase; rest: readonly ValueArgument[] } | null {
  const { machine } = printer;
  const { notation } = spelt.name.traits;
  if (!notation) return null;
  const labels = notation.parameters.some(({ label }) => label !== null)
    ? labelsOf(machine, spelt.name, implied)
    : [];
  const values: Value[] = [];
  let next = 0;
  for (const { hiding, label } of notation.parameters) {
    const isFor = (at: number) =>
      args[at].info.hiding === hiding && (label === null || labels[at] === label);
    while (next < args.length && !isFor(next) && args[next].info.hiding !== "visible") next++;
    if (next === args.length || !isFor(next)) return null;
    values.push(args[next++].value);
  }
  if (!values.every((value, parameter) => fitsBinders(machine, notation, parameter, value)))
    return null;
  const lambdas = notation.parameters.map(({ binders }, parameter) =>
    lambdaParts(printer, machine.force(values[parameter]), binders),
  );
  const operands = notation.parts.flatMap((part) => {
    if (part.kind === "word") return [];
    const { binders, body } = lambdas[part.parameter];
    return [part.kind === "hole" ? body : atom(binders[part.position])];
  });
  return { phrase: inNotation(spelt, notation, operands), rest: args.slice(next) };
}
