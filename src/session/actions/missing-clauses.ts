// Adds the clauses that a function lacks.
import { leftHandSide, openClause, withoutDots } from "../../core/eval/clause.ts";
import type { Clause } from "../../core/syntax/model.ts";
import { printerAt } from "../../print/terms/in-environment.ts";
import type { QName } from "../../scope/names/names.ts";
import { forEachNode } from "../../scope/names/tree.ts";
import type { Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { columnAt, inserting } from "../document/edits.ts";
import type { Action } from "./give.ts";

/** Puts clauses on lines of their own below `last`, and in its column. */
function below({ source }: Document, last: Span, sides: readonly string[]): Action {
  const indent = source.lineEnd + " ".repeat(columnAt(source.text, last.from) - 1);
  const comment = /^[ \t]+--.*/.exec(source.text.slice(last.to))?.[0] ?? "";
  const text = sides.map((side) => `${indent}${side} = ?`).join("");
  return { edits: [inserting(last.to + comment.length, text)], goal: null };
}

/** For the function whose signature or clauses are at `offset`. */
export function addMissingClauses(document: Document, offset: number): Action {
  const { scoped, checked } = document.elaboration;
  const holds = ({ from, to }: Span) => from <= offset && offset <= to;
  const here: { name: QName; span: Span }[] = [];
  const defined = new Set<QName>();
  forEachNode(scoped.declarations, (node) => {
    if (node.kind === "function") defined.add(node.name);
    const name =
      node.kind === "function" ? node.name : node.kind === "signature" && node.signature.name;
    if (name && name.kind === "function" && "span" in node && holds(node.span))
      here.push({ name, span: node.span });
  });
  for (const { name, span } of here) {
    if (!defined.has(name)) return below(document, span, [name.text]);
    for (const { problem } of checked.diagnostics) {
      if (problem.code !== "CoverageIssue" || problem.env.owner.name !== name) continue;
      const { global, missing, env } = problem;
      const { definition } = global;
      if (definition.kind !== "function" || definition.origin.kind === "lambda") continue;
      const sideOf = (given: Clause): string => {
        const clause = withoutDots(given);
        const opened = openClause(clause);
        const printer = printerAt(
          checked.checker.machine,
          { ...env, context: opened.context },
          { forSource: true, names: undefined },
        );
        return printer.print(leftHandSide(global, clause, opened));
      };
      const last = definition.clauses.findLast((clause) => clause.span)?.span ?? span;
      return below(document, last, missing.map(sideOf));
    }
  }
  const at = { from: offset, to: offset };
  return document.refuse(
    "Interaction.NothingMissing",
    "There is no function here that lacks a clause.",
    at,
  );
}
