// Prints the functions that stand for `with`, pattern lambdas, systems, absurd lambdas and `♯`.
import { isSystem, sidesOf, type WrittenSide } from "../../core/cubical/as-written.ts";
import { build, on } from "../../core/cubical/code.ts";
import { type Conjunct, Formulas, isSatisfiable } from "../../core/cubical/interval.ts";
import { operationsOf } from "../../core/cubical/operations.ts";
import { delay } from "../../core/eval/evaluate.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import {
  type Call,
  type Clause,
  type Pattern,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { UNKNOWN, UNTYPED } from "../../core/syntax/terms.ts";
import { asVariable, con, envOf } from "../../core/syntax/values.ts";
import { ARGUMENT, DOMAIN } from "../../syntax/notation.ts";
import { BREAK, broken, filled, stacked, type Text } from "./layout.ts";
import { type PhrasePrinter, symbols } from "./phrase-printer.ts";
import { applied, asToken, atom, enclose, open, type Phrase, textAt } from "./phrase.ts";
import { argumentsOf } from "./refold.ts";

/** A value for each variable of a clause: what was captured, or else the variable itself. */
function clauseValues(
  clause: Clause,
  variables: readonly Variable[],
  captured: readonly Value[],
): Value[] {
  const values: Value[] = variables.map((variable) => variable.value);
  captured.forEach((value, index) => {
    const pattern = clause.patterns[index];
    if (pattern?.tag === "var") values[pattern.level] = value;
  });
  return values;
}

/** `(i = i0) (j = i1)`. */
export function faceText(printer: PhrasePrinter, face: Conjunct): string {
  const kan = operationsOf(printer.machine);
  const equations = face.map(
    ({ atom, end }) => `(${printer.phrase(atom).text} = ${printer.phrase(kan.end(end)).text})`,
  );
  return equations.join(" ") || "_";
}

function clauseText(
  printer: PhrasePrinter,
  clause: Clause,
  captured: readonly Value[],
  side?: WrittenSide,
): Text {
  const { arrow, unicode } = symbols(printer);

  const variables = clause.telescope.map(({ binder }) => new Variable(binder, UNTYPED));
  const values = clauseValues(clause, variables, captured);
  const matched = side && clause.patterns[side.proof];
  if (matched?.tag === "var") values[matched.level] = operationsOf(printer.machine).holds;
  const env = envOf(values);
  const standIn = (phrase: Phrase): Value => {
    const variable = new Variable({ name: "_", label: null, info: clause.infos[0] }, UNTYPED);
    printer.standIns.set(variable, phrase);
    return variable.value;
  };
  const valueOf = (pattern: Pattern): Value => {
    switch (pattern.tag) {
      case "var":
        if (pattern.absurd) return standIn(atom("()"));
        return variables[pattern.level].binder.name === "_" &&
          !printer.uses.has(variables[pattern.level])
          ? UNKNOWN
          : values[pattern.level];
      case "dot":
        return standIn(atom(`.${asToken(printer.phrase(delay(env, pattern.term)))}`));
      case "con": {
        const { infos } = constructorOf(pattern.global);
        const shown = (index: number) => printer.showImplicit || infos[index].hiding === "visible";
        return con(
          pattern.global,
          pattern.args.map((arg, index) => (shown(index) ? valueOf(arg) : UNKNOWN)),
        );
      }
      case "literal":
      case "field":
        return pattern;
    }
  };
  const whole = (): Text => {
    const body = clause.body && printer.phrase(delay(env, clause.body));
    const patterns = clause.patterns.flatMap((pattern, index) => {
      if (index < captured.length) return [];
      if (pattern.tag === "field") return [`.${printer.fieldName(pattern.global)}`];
      if (index === side?.proof) return [faceText(printer, side.face)];
      const { hiding } = clause.infos[index];
      const point = side?.points.get(index);
      if (point) {
        const { text } = printer.phrase(point.value);
        return [hiding === "visible" ? text : enclose(hiding, text, unicode)];
      }
      if (hiding === "visible") return [textAt(printer.phrase(valueOf(pattern)), ARGUMENT)];
      const telling =
        pattern.tag === "var"
          ? pattern.absurd || printer.uses.has(variables[pattern.level])
          : pattern.tag !== "dot";
      return telling || printer.showImplicit
        ? [enclose(hiding, printer.phrase(valueOf(pattern)).text, unicode)]
        : [];
    });
    return body
      ? filled([...patterns, arrow].join(" "), BREAK, body)
      : { text: patterns.join(" ") };
  };
  const own = variables.filter((variable, level) => values[level] === variable.value);
  return [...(side?.points.values() ?? []), ...own].reduceRight(
    (inner, variable) => () => printer.names.binding(variable, "z", inner),
    whole,
  )();
}

function inBraces(printer: PhrasePrinter, clauses: readonly Text[]): Phrase {
  const { lambda } = symbols(printer);
  if (clauses.length === 0) return open(`${lambda} ()`);
  return open(filled(`${lambda} `, stacked("{ ", ...broken(clauses, "; "), " }")));
}

/** `captured` are the values of the variables that were in scope where it was written. */
function patternLambda(
  printer: PhrasePrinter,
  clauses: readonly Clause[],
  captured: readonly Value[],
  isSystem: boolean,
): Phrase {
  const texts = clauses.flatMap((clause) =>
    (isSystem ? sidesOf(printer.machine, clause, captured) : [undefined]).map((side) =>
      clauseText(printer, clause, captured, side),
    ),
  );
  return inBraces(printer, texts);
}

export const UNION_ARITY = 6;

/** `primPOr` as the system that it stands for. Null if a face is not made of variables. */
export function unionOfSides(printer: PhrasePrinter, call: Value): Phrase | null {
  const { machine } = printer;
  const kan = operationsOf(machine);
  const partsOf = (value: Value): (readonly [extent: Value, partial: Value])[] | null => {
    const union = kan.asCall(machine.force(value), "primPOr", UNION_ARITY);
    if (!union) return null;
    const [, left, right, , onLeft, onRight] = union.args;
    return [...(partsOf(onLeft) ?? [[left, onLeft]]), ...(partsOf(onRight) ?? [[right, onRight]])];
  };
  const formulas = new Formulas(machine);
  const sides = partsOf(call)?.flatMap(([extent, partial]) =>
    formulas
      .of(extent)
      .filter(isSatisfiable)
      .map((face) => ({ face, value: build(on(partial, kan.holds)) })),
  );
  if (!sides?.every(({ face }) => face.every(({ atom }) => asVariable(atom)))) return null;
  const { arrow } = symbols(printer);
  return inBraces(
    printer,
    sides.map(({ face, value }) =>
      filled(`${faceText(printer, face)} ${arrow}`, BREAK, printer.phrase(value)),
    ),
  );
}

function absurdLambda(printer: PhrasePrinter, clauses: readonly Clause[]): Phrase {
  const hiding = clauses[0]?.infos.at(-1)?.hiding ?? "visible";
  return open(
    `${symbols(printer).lambda} ${hiding === "visible" ? "()" : hiding === "hidden" ? "{}" : "⦃ ⦄"}`,
  );
}

/** The `e` of `♯ e`, which is a function whose one clause is `♭ (♯ e) = e`. */
function delayed(
  printer: PhrasePrinter,
  clause: Clause,
  captured: readonly Value[],
): Phrase | null {
  const variables = clause.telescope.map(({ binder }) => new Variable(binder, UNTYPED));
  return (
    clause.body &&
    printer.phrase(delay(envOf(clauseValues(clause, variables, captured)), clause.body))
  );
}

/** The functions that stand for a `with` or a lambda are shown as what they stand for. */
export function generated(printer: PhrasePrinter, call: Call): Phrase | null {
  const { definition } = call.global;
  if (definition.kind !== "function" || definition.origin.kind === "declared") return null;
  const { origin, clauses } = definition;
  const taken = origin.kind === "with" ? origin.arity : origin.captured;
  if (call.args.length < taken) return null;
  const own = call.args.slice(0, taken);
  let head: Phrase;
  if (origin.kind === "with") {
    const scrutinees = own.slice(origin.first, origin.first + origin.count);
    const parent = printer.phrase(delay(envOf(own), origin.call));
    head = open(
      [parent.text, ...scrutinees.map((value) => textAt(printer.phrase(value), DOMAIN))].join(
        " | ",
      ),
    );
  } else if (origin.kind === "absurd-lambda") {
    head = absurdLambda(printer, clauses);
  } else if (origin.kind === "lambda" && clauses.length > 0 && !printer.lambdas.has(call.global)) {
    printer.lambdas.add(call.global);
    head = patternLambda(printer, clauses, own, isSystem(call.global));
    printer.lambdas.delete(call.global);
  } else if (origin.kind === "lambda") {
    // It has no name that could be written. This is Agda's, which counts from 0.
    head = atom(`.extendedlambda${Number(/\d*$/.exec(call.global.name.text)?.[0]) - 1}`);
  } else {
    const body = origin.kind === "sharp" && clauses.length > 0 && delayed(printer, clauses[0], own);
    if (!body) return null;
    head = printer.builtin("SHARP", "♯_", [body]);
  }
  return applied(head, printer.arguments(argumentsOf(call, taken)));
}
