// One text of one file, checked.
import type { Meta } from "../../core/syntax/model.ts";
import type { Goal } from "../../elaborate/state/output.ts";
import { type GoalIds, goalIds } from "../../print/terms/in-environment.ts";
import type { Analysis, Elaboration } from "../../project/build/check-module.ts";
import { bySeverity, FILE_START, isError } from "../../project/reports.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import type { Source } from "../../syntax/source.ts";
import type { Span } from "../../syntax/span.ts";
import { Refusal } from "./refusal.ts";
import type { Revision } from "./revision.ts";
import { Tokens } from "./tokens.ts";

export interface OpenGoal extends Goal {
  readonly id: number;
}

const goalsOf = ({ elaboration }: Analysis): readonly Goal[] => elaboration?.checked.goals ?? [];

/** Each hole keeps the id that `known` gives it, or gets one from `nextId` on: those with goals first,
 * unless `inFileOrder`. */
export function numberHoles(
  analysis: Analysis,
  known: (offset: number) => number | undefined,
  nextId: number,
  inFileOrder = false,
): Pick<Revision, "holeIds" | "nextId"> {
  const reached = new Set(goalsOf(analysis).map(({ hole }) => hole.span.from));
  const holeIds = analysis.parsed.holes
    .map(({ from }) => known(from) ?? (inFileOrder || reached.has(from) ? nextId++ : undefined))
    .map((id) => id ?? nextId++);
  return { holeIds, nextId };
}

export class Document {
  /** In file order. */
  readonly goals: readonly OpenGoal[];
  readonly holes: readonly Span[];
  /** Unsolved, and other than goals. */
  readonly metas: readonly Meta[];
  readonly source: Source;
  readonly tokens: Tokens;
  /** Those of the imports come first, since they may explain the file's own. */
  readonly reports: readonly Report[];
  readonly goalId: GoalIds;

  constructor(
    readonly revision: Revision,
    readonly analysis: Analysis,
  ) {
    this.holes = analysis.parsed.holes;
    const idAt = new Map(this.holes.map(({ from }, i) => [from, revision.holeIds[i]]));
    this.goals = goalsOf(analysis).flatMap((goal) => {
      const id = idAt.get(goal.hole.span.from);
      return id === undefined ? [] : { ...goal, id };
    });
    this.metas = analysis.elaboration?.checked.metas.filter(({ solution }) => !solution) ?? [];
    this.source = analysis.parsed.source;
    this.tokens = new Tokens(analysis.parsed);
    const { elaboration } = analysis;
    this.goalId = elaboration
      ? goalIds(elaboration.checked.checker.machine, this.goals)
      : () => undefined;
    const isRenumbered =
      analysis.reports.length > 0 && this.goals.some(({ id }, index) => id !== index);
    const own =
      isRenumbered && elaboration ? elaboration.reportsFor(this.goalId) : analysis.reports;
    this.reports = bySeverity([...analysis.causes, ...own]);
  }

  goal(id: number): OpenGoal {
    const ids = this.goals.map((goal) => goal.id);
    const open = ids.length > 0 ? `The open goals are ${ids.join(", ")}.` : "No goal is open.";
    return (
      this.goals[ids.indexOf(id)] ??
      this.refuse("Interaction.NoSuchInteractionPoint", `There is no goal ${id}. ${open}`, null)
    );
  }

  /** Refuses if checking stopped before it began, with the errors that stopped it. */
  get elaboration(): Elaboration {
    if (!this.analysis.elaboration) throw new Refusal(this.reports.filter(isError));
    return this.analysis.elaboration;
  }

  /** Whether every module that it imports has loaded. */
  get hasImports(): boolean {
    const { parsed, imports } = this.analysis;
    return parsed.imports.every(({ name }) => imports.has(name));
  }

  /** What stands between `{!` and `!}`, without the space around it. */
  draftSpan({ hole: { span } }: Goal): Span {
    const inside = this.source.slice(span).slice(2, -2);
    const from = span.from + 2 + inside.length - inside.trimStart().length;
    return { from, to: from + inside.trim().length };
  }

  draft(goal: Goal): string {
    return this.source.slice(this.draftSpan(goal));
  }

  report(code: string, message: string, span: Span | null): Report {
    const range = span ? this.source.range(span) : FILE_START;
    return { severity: "error", code, message, file: this.revision.file, range };
  }

  refuse(code: string, message: string, span: Span | null): never {
    throw new Refusal([this.report(code, message, span)]);
  }

  spanOf({ range }: Report): Span {
    return { from: this.source.offset(range.start), to: this.source.offset(range.end) };
  }
}
