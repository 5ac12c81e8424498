// Prints the functions that stand for pattern lambdas, absurd lambdas and `♯`.
import { delay } from "../../core/eval/evaluate.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import { type Clause, type Pattern, type Value, Variable } from "../../core/syntax/model.ts";
import { UNKNOWN, UNTYPED } from "../../core/syntax/terms.ts";
import { con, envOf } from "../../core/syntax/values.ts";
import { ARGUMENT } from "../../syntax/notation.ts";
import { BREAK, broken, filled, stacked, type Text } from "./layout.ts";
import { type PhrasePrinter, symbols } from "./phrase-printer.ts";
import { asToken, atom, enclose, open, type Phrase, textAt } from "./phrase.ts";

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

function clauseText(printer: PhrasePrinter, clause: Clause, captured: readonly Value[]): Text {
  const { arrow, unicode } = symbols(printer);
  const variables = clause.telescope.map(({ binder }) => new Variable(binder, UNTYPED));
  const values = clauseValues(clause, variables, captured);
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
      const { hiding } = clause.infos[index];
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
  return own.reduceRight(
    (inner, variable) => () => printer.names.binding(variable, "z", inner),
    whole,
  )();
}

/** `captured` are the values of the variables that were in scope where it was written. */
export function patternLambda(
  printer: PhrasePrinter,
  clauses: readonly Clause[],
  captured: readonly Value[],
): Phrase {
  const texts = clauses.map((clause) => clauseText(printer, clause, captured));
  return open(filled(`${symbols(printer).lambda} `, stacked("{ ", ...broken(texts, "; "), " }")));
}

export function absurdLambda(printer: PhrasePrinter, clauses: readonly Clause[]): Phrase {
  const hiding = clauses[0]?.infos.at(-1)?.hiding ?? "visible";
  return open(
    `${symbols(printer).lambda} ${hiding === "visible" ? "()" : hiding === "hidden" ? "{}" : "⦃ ⦄"}`,
  );
}

/** The `e` of `♯ e`, which is a function whose one clause is `♭ (♯ e) = e`. */
export function delayed(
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
