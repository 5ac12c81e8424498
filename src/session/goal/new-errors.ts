// Decides whether an edit has made a file worse.
import { isError } from "../../project/reports.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import type { Document } from "../document/document.ts";
import { inverted, movedSpan, type TextEdit, touches } from "../document/edits.ts";
import { Refusal } from "../document/refusal.ts";
import { DEPENDS_ON_ERROR } from "./place.ts";

/** A constraint that waits for a new hole is no fault of the edit that made the hole. */
const counts = (report: Report): boolean =>
  isError(report) && report.code !== "UnsolvedConstraints";

const abandoned = ({ analysis }: Document): number =>
  analysis.elaboration?.checked.checker.recovery.abandoned ?? 0;

/** Refuses if `after` has an error that `before` did not have, placed in the text of `before`. */
export function refuseNewErrors(
  before: Document,
  after: Document,
  edits: readonly TextEdit[],
  force: boolean,
): void {
  const { file, text } = before.revision;
  const undo = inverted(text, edits);
  const old = before.reports.filter(counts);
  const isKnown = (report: Report): boolean => {
    const index = old.findIndex((other) => {
      if (other.code !== report.code || other.file !== report.file) return false;
      const [here, there] = [movedSpan(undo, after.spanOf(report)), before.spanOf(other)];
      return report.file !== file || here.from === there.from || touches(here, there);
    });
    return index >= 0 && old.splice(index, 1).length > 0;
  };
  const placed = (report: Report): Report =>
    report.file === file
      ? { ...report, range: before.source.range(movedSpan(undo, after.spanOf(report))) }
      : report;
  const fresh = after.reports.filter(
    (report) => counts(report) && !(force && report.severity === "deferred") && !isKnown(report),
  );
  if (fresh.length > 0) throw new Refusal(fresh.map(placed));
  // What follows from an earlier error is not reported, but it has not been checked either.
  if (abandoned(after) > abandoned(before))
    before.refuse("Interaction.DependsOnError", DEPENDS_ON_ERROR, edits[0]);
}
