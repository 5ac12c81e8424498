// What the last check has found, as marks on the text. They move with edits until the next check.
import {
  type EditorState,
  type Range,
  StateEffect,
  StateField,
  type Text,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Checked, Extent, Goal, Problem } from "../messages.ts";
import { element } from "./dom.ts";

/** Without colours, the text keeps those that it has. */
export type Findings = Pick<Checked, "goals" | "metas" | "problems"> & Partial<Checked>;

export const found = StateEffect.define<Findings>();

class GoalNumber extends WidgetType {
  constructor(readonly id: number) {
    super();
  }

  override eq(other: GoalNumber): boolean {
    return other.id === this.id;
  }

  /** The style sheet draws the number, so that it is no part of the text. */
  toDOM(): HTMLElement {
    const badge = element("span", "goal-number");
    badge.dataset.goal = String(this.id);
    return badge;
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

function colouring(colours: Checked["colours"], doc: Text): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  for (const [kind, ends] of colours) {
    const mark = Decoration.mark({ class: `agda-${kind}` });
    const line = Decoration.line({ class: "prose-line" });
    for (let i = 0; i < ends.length; i += 2) {
      const [from, to] = [ends[i], ends[i + 1]];
      if (kind !== "prose") {
        if (from < to) ranges.push(mark.range(from, to));
      } else for (let at = from; at < to; at = doc.lineAt(at).to + 1) ranges.push(line.range(at));
    }
  }
  return Decoration.set(ranges, true);
}

function marking({ goals, metas, problems }: Findings, doc: Text): DecorationSet {
  const mark = (name: string, { from, to }: Extent) => {
    // A fault at a point is shown under the character beside it.
    const end = Math.max(to, Math.min(from + 1, doc.lineAt(from).to));
    const start = end > from ? from : from - 1;
    return start < 0 ? [] : Decoration.mark({ class: name }).range(start, end);
  };
  const number = ({ id, to }: Goal) =>
    Decoration.widget({ widget: new GoalNumber(id), side: -1 }).range(to);
  const ranges = [
    goals.flatMap((goal) => mark("hole", goal)),
    goals.map(number),
    metas.flatMap((meta) => mark("unsolved", meta)),
    problems.flatMap(({ severity, extent }) => (extent ? mark(`under-${severity}`, extent) : [])),
  ];
  return Decoration.set(ranges.flat(), true);
}

interface Marks {
  readonly colours: DecorationSet;
  readonly marks: DecorationSet;
  readonly goals: readonly Goal[];
  readonly problems: readonly Problem[];
}

export const marks = StateField.define<Marks>({
  create: () => ({ colours: Decoration.none, marks: Decoration.none, goals: [], problems: [] }),
  update(before, { changes, effects, newDoc }) {
    const findings = effects.find((effect) => effect.is(found))?.value as Findings | undefined;
    if (findings) {
      const { goals, problems, colours } = findings;
      const coloured = colours ? colouring(colours, newDoc) : before.colours;
      return { colours: coloured, marks: marking(findings, newDoc), goals, problems };
    }
    if (changes.empty) return before;
    const moved = ({ from, to }: Extent) => ({
      from: changes.mapPos(from, 1),
      to: changes.mapPos(to, -1),
    });
    return {
      colours: before.colours.map(changes),
      marks: before.marks.map(changes),
      goals: before.goals
        .map((goal) => ({ ...goal, ...moved(goal) }))
        .filter(({ from, to }) => from < to),
      problems: before.problems.map((each) => ({
        ...each,
        extent: each.extent && moved(each.extent),
      })),
    };
  },
  provide: (field) => [
    EditorView.decorations.from(field, (value) => value.colours),
    EditorView.outerDecorations.from(field, (value) => value.marks),
  ],
});

export const holds = ({ from, to }: Extent, offset: number) => from <= offset && offset <= to;

export const goalAtCursor = (state: EditorState): Goal | undefined =>
  state.field(marks).goals.find((goal) => holds(goal, state.selection.main.head));

/** What stands between `{!` and `!}`. */
export const draftOf = (state: EditorState, { from, to }: Goal): string =>
  state.sliceDoc(from, to).slice(2, -2).trim();

/** Where typing goes on with the draft of a goal. */
export function entryTo(state: EditorState, { from, to }: Goal): number {
  if (to - from < "{!!}".length) return to;
  const inside = state.sliceDoc(from + 2, to - 2);
  return from + 2 + (inside.trimEnd().length || Math.min(1, inside.length));
}
