// Problems of coverage, termination and positivity.
import type { PathStep } from "../../core/analysis/occurrence-walk.ts";
import { leftHandSide, openClause, withoutDots } from "../../core/eval/clause.ts";
import type { Global, Value } from "../../core/syntax/model.ts";
import { type TerminationLimit, TERMINATION_LIMITS } from "../../totality/limits.ts";
import { indented, listed, type Wording } from "./phrases.ts";

function stepPhrase(step: PathStep): string {
  switch (step.kind) {
    case "definition":
      return `in the definition of ${step.global.name.text}`;
    case "constructor":
      return `in an argument of the constructor ${step.global.name.text}`;
    case "index":
      return `in an index of the type that ${step.global.name.text} builds`;
    case "index-type":
      return `in the type of an index of ${step.global.name.text}`;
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

const LIMITED: Record<TerminationLimit, string> = {
  unfoldings: "unfoldings inside one another",
  inferred: "unfoldings in inferred arguments",
  literal: "for a literal that counts as its successors",
  arguments: "arguments beyond a clause's patterns",
  depth: "for --termination-depth",
};

export const TOTALITY_WORDING = {
  CoverageIssue: ({ global, missing }, say) => {
    const { definition } = global;
    const origin = definition.kind === "function" ? definition.origin : null;
    const clauses = missing.map((given) => {
      const clause = withoutDots(given);
      const opened = openClause(clause);
      const show = (args: readonly Value[]) =>
        say.value(
          leftHandSide(
            global,
            { ...clause, infos: clause.infos.slice(0, args.length) },
            { ...opened, args },
          ),
          opened.context,
        );
      const side = show(opened.args);
      if (origin?.kind !== "lambda") return `${side} = ?`;
      // The clauses of a pattern lambda have no head.
      const head = `(${show(opened.args.slice(0, origin.captured))}) `;
      return `${side.startsWith(head) ? side.slice(head.length) : side} → ?`;
    });
    return `Some cases are not covered. Add:${indented(clauses)}`;
  },
  CoverageNoExactSplit: () =>
    "This clause overlaps an earlier one or needs further splitting, so it does not hold by definition. Mark it {-# CATCHALL #-} if that is intended.",
  UnreachableClauses: () => "This clause is never used, since the ones before it cover its cases.",
  TerminationIssue: ({ failure: { functions, calls, limits }, places, unguarded }, say) => {
    const names = functions.filter(isDeclared).map(({ name }) => name.text);
    const shown = new Set(
      calls.map(({ call, context }, i) => say.at(places[i]).value(call, context)),
    );
    const subject = names.length > 0 ? listed(names) : "This definition";
    const these = shown.size === 1 ? "this call" : "these calls";
    const stops = limits.map(
      (limit) =>
        `\nThe check stopped at its limit of ${TERMINATION_LIMITS[limit]} ${LIMITED[limit]}.`,
    );
    const hint = unguarded ? "\nCorecursion needs the option --guardedness or --sized-types." : "";
    return `${subject} may not terminate: nothing is seen to get smaller through ${these}:${indented([...shown])}${hint}${stops.join("")}`;
  },
  StackLimitExceeded: () =>
    "Checking this has reached the limit of the stack. A definition that it unfolds may loop, if a pragma, an option or a rewrite rule lets it.",
  UnfoldingLimitExceeded: ({ name, limit }) =>
    `Checking this unfolds ${name.text}, which may loop since a termination or positivity check fails. It was halted at the limit of ${limit} steps.`,
  NotStrictlyPositive: ({ fault: { global, path } }) =>
    `${global.name.text} is not strictly positive. It occurs${indented(path.map(stepPhrase).reverse())}`,
} satisfies Partial<Wording>;
