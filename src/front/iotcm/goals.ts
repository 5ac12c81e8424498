// A file's goals, metas and diagnostics, as Agda's clients expect them.
import type { Compat } from "../../project/options/compat.ts";
import { headingOf, isError, placeText } from "../../project/reports.ts";
import type { Document } from "../../session/document/document.ts";
import { type Display, Place } from "../../session/goal/place.ts";
import type { Rewrite } from "../../session/goal/rewrite.ts";
import { ANY_SORT, goalSummaries, metaSummaries } from "../../session/queries/queries.ts";
import { solutionOf } from "../../session/solve.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import type { Info, InteractionPoint, Judgement } from "./responses.ts";
import { Offsets } from "./text.ts";

/** Clients pair these with the holes that they see, so a hole without a goal is listed too. */
export function interactionPoints({ source, holes, revision }: Document): InteractionPoint[] {
  const offsets = new Offsets(source);
  return holes.map((hole, i) => ({ id: revision.holeIds[i], range: offsets.intervals(hole) }));
}

export function interactionPoint(document: Document, id: number): InteractionPoint {
  return { id, range: new Offsets(document.source).intervals(document.goal(id).hole.span) };
}

function judgement<Subject>(constraintObj: Subject, type: string): Judgement<Subject> {
  return type === ANY_SORT
    ? { kind: "JustSort", constraintObj }
    : { kind: "OfType", constraintObj, type };
}

export function allGoals(
  document: Document,
  how: Rewrite,
  display: Display,
  compat: Compat,
): Info & { kind: "AllGoalsWarnings" } {
  const { source, reports, revision } = document;
  const offsets = new Offsets(source);
  const intervals = ({ start, end }: Report["range"]) =>
    offsets.intervals({ from: source.offset(start), to: source.offset(end) });
  const messages = (some: readonly Report[]) =>
    some.map((report) => ({ message: `${headingOf(report, compat)}\n${report.message}` }));
  return {
    kind: "AllGoalsWarnings",
    visibleGoals: goalSummaries(document, how, { ...display, withoutContext: true })
      .sort((one, other) => one.id - other.id)
      .map(({ id, range, type }) => judgement({ id, range: intervals(range) }, type)),
    invisibleGoals: metaSummaries(document, display).map(({ name, range, type }) =>
      judgement(
        { name, range: intervals(range), place: placeText(revision.file, range, compat) },
        type,
      ),
    ),
    errors: messages(reports.filter(isError)),
    warnings: messages(reports.filter((report) => !isError(report))),
  };
}

/** The unsolved constraints, and the values that unification has found for goals. */
export function constraintsOf(document: Document, display: Display): Info {
  const offsets = new Offsets(document.source);
  const solved = document.goals.flatMap((goal) => {
    const solution = solutionOf(new Place(document, goal, display), "instantiated");
    return solution ? { span: goal.hole.span, constraint: `?${goal.id} := ${solution.text}` } : [];
  });
  const unsolved = document.reports
    .filter(({ code }) => code === "UnsolvedConstraints")
    .map((report) => ({ span: document.spanOf(report), constraint: report.message }));
  const constraints = [...solved, ...unsolved].map(({ span, constraint }) => ({
    range: offsets.intervals(span),
    constraint,
  }));
  return { kind: "Constraints", constraints };
}
