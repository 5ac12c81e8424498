// Problems of coverage, termination and positivity.
import { leftHandSide, openClause } from "../../core/clause.ts";
import type { Global } from "../../core/model.ts";
import type { Step } from "../../core/occurrence-walk.ts";
import { indented, listed, type Wording } from "./phrases.ts";

function stepPhrase(step: Step): string {
  switch (step.kind) {
    case "definition":
      return `in the definition of ${step.global.name.text}`;
    case "constructor":
      return `in an argument of the constructor ${step.global.name.text}`;
    case "index":
      return `in an index of the type that ${step.global.name.text} builds`;
    case "argument":
      return `in argument ${step.position + 1} of ${step.global.name.text}, counting implicit ones`;
    case "domain":
      return "to the left of an arrow";
    case "variable-argument":
      return "in an argument of a variable";
    case "meta-argument":
      return "in an argument of an unsolved meta";
    case "level":
      return "in a universe level";
  }
}

const isDeclared = ({ definition }: Global) =>
  definition.kind === "function" && definition.origin.kind === "declared";

export const TOTALITY_WORDING = {
  CoverageIssue: ({ global, missing }, say) => {
    const clauses = missing.map((clause) => {
      const opened = openClause(clause);
      return `${say.value(leftHandSide(global, clause, opened), opened.context)} = ?`;
    });
    return `Some cases are not covered. Add:${indented(clauses)}`;
  },
  CoverageNoExactSplit: () =>
    "This clause overlaps an earlier one or needs further splitting, so it does not hold by definition. Mark it {-# CATCHALL #-} if that is intended.",
  UnreachableClauses: () => "This clause is never used, since the ones before it cover its cases.",
  TerminationIssue: ({ failure: { functions, calls }, places, unguarded }, say) => {
    const names = functions.filter(isDeclared).map(({ name }) => name.text);
    const shown = new Set(
      calls.map(({ call, context }, i) => say.at(places[i]).value(call, context)),
    );
    const subject = names.length > 0 ? listed(names) : "This definition";
    const these = shown.size === 1 ? "this call" : "these calls";
    const hint = unguarded ? "\nCorecursion needs the option --guardedness or --sized-types." : "";
    return `${subject} may not terminate: nothing is seen to get smaller through ${these}:${indented([...shown])}${hint}`;
  },
  NotStrictlyPositive: ({ fault: { global, path } }) =>
    `${global.name.text} is not strictly positive. It occurs${indented(path.map(stepPhrase).reverse())}`,
} satisfies Partial<Wording>;
