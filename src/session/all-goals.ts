// An action on every goal where it succeeds, as one change.
import type { Document } from "./document/document.ts";
import { difference, type TextEdit } from "./document/edits.ts";
import { unlessRefused } from "./document/refusal.ts";
import { type GoalPlace, Place } from "./goal/place.ts";
import type { Change } from "./session.ts";

type Attempt = (place: GoalPlace) => Change | null;

/** `attempt` previews a change. Refuses with `failure` if it has none for any goal. */
export function inEveryGoal(before: Document, attempt: Attempt, failure: string): Change {
  let after = before;
  let edits: readonly TextEdit[] = [];
  // From the last goal up, so that the edits of each step have their places in the first text.
  for (const { id } of before.goals.toReversed()) {
    const goal = after.goals.find((each) => each.id === id);
    const step = goal && unlessRefused(() => attempt(new Place(after, goal)));
    if (!step) continue;
    after = step.after;
    const untouched = edits[0]?.from ?? Infinity;
    edits = step.edits.every(({ to }) => to < untouched)
      ? [...step.edits, ...edits]
      : difference(before.revision.text, after.revision.text);
  }
  if (after === before) before.refuse("Interaction.NoSolution", failure, null);
  return { before, after, edits };
}
