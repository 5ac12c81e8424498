// Beside the editor: the checker's status, the goal at the cursor, and the lists of goals and problems.
import type { Text } from "@codemirror/state";
import type { Download, GoalDetail, Problem } from "../messages.ts";
import { STOPPED } from "./checker.ts";
import { button, byId, type Content, element, part } from "./dom.ts";
import type { Findings } from "./marks.ts";

/** A longer list would slow each check down, and nobody reads it. */
const MOST_ROWS = 200;

/** In milliseconds. */
const UNNOTICED = 200;

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function summaryOf({ goals, metas, problems }: Findings): [mood: string, text: string] {
  if (problems.some(({ code }) => code === STOPPED)) return ["error", "Stopped"];
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const counts = [
    [errors, "error"],
    [goals.length, "goal"],
    [metas.length, "unsolved meta"],
  ] as const;
  const parts = counts.flatMap(([count, noun]) => (count > 0 ? counted(count, noun) : []));
  if (parts.length === 0) return ["done", "All done"];
  return [errors > 0 ? "error" : "open", parts.join(", ")];
}

const code = (text: string, className = "") => element("code", className, text);

const problemParts = ({ code: name, message }: Problem, place: string): Content[] => [
  element("span", "problem-head", name, element("span", "place", place)),
  code(message),
];

/** A section without rows is hidden. */
function fill(id: string, rows: readonly Content[]): void {
  part(id).hidden = rows.length === 0;
  const more = rows.length > MOST_ROWS ? [`and ${rows.length - MOST_ROWS} more`] : [];
  const items = [...rows.slice(0, MOST_ROWS), ...more].map((row) => element("li", "", row));
  part(`${id}-list`).replaceChildren(...items);
}

export interface Navigation {
  toGoal(id: number): void;
  toProblem(index: number): void;
  toOffset(offset: number): void;
}

export class Panel {
  /** Null until the program has been checked. */
  private summary: [mood: string, text: string] | null = null;
  private isOutdated = false;
  private timer: number | undefined;

  constructor(private readonly go: Navigation) {}

  private status(mood: string, text: string): void {
    part("status").dataset.mood = mood;
    if (part("status").textContent !== text) part("status").textContent = text;
    byId("stop", HTMLButtonElement).disabled = mood !== "busy";
  }

  /** Short work does not make the status flicker. */
  busy(): void {
    part("panel").setAttribute("aria-busy", "true");
    this.timer = setTimeout(() => this.status("busy", "Checking…"), UNNOTICED);
  }

  showDownload(download: Download | null): void {
    if (download) {
      clearTimeout(this.timer);
      this.status("busy", `Fetching modules, ${download.done} of ${download.total}`);
    } else if (part("status").dataset.mood === "busy") this.status("busy", "Checking…");
  }

  idle(): void {
    clearTimeout(this.timer);
    part("panel").setAttribute("aria-busy", String(this.isOutdated));
    this.status(...(this.summary ?? ["error", "Stopped"]));
  }

  /** The text has been edited, and a check will follow. */
  outdate(): void {
    this.isOutdated = true;
    part("panel").setAttribute("aria-busy", "true");
  }

  clear(): void {
    this.summary = null;
    this.status("busy", "Checking…");
    for (const id of ["goal", "goals", "problems", "done"]) part(id).hidden = true;
    this.say();
  }

  showFindings(findings: Findings, doc: Text): void {
    const { goals, metas, problems } = findings;
    this.summary = summaryOf(findings);
    this.isOutdated = false;
    const problemRow = (problem: Problem, index: number) => {
      const place = problem.extent ? `line ${doc.lineAt(problem.extent.from).number}` : "";
      const name = `problem ${problem.severity}`;
      return button(name, () => this.go.toProblem(index), ...problemParts(problem, place));
    };
    const row = (name: string, type: string, go: () => void) =>
      button("goal-row", go, code(name, "name"), code(type));
    fill("problems", problems.map(problemRow));
    fill("goals", [
      ...goals.map(({ id, type }) => row(`?${id}`, type, () => this.go.toGoal(id))),
      ...metas.map(({ name, type, from }) => row(name, type, () => this.go.toOffset(from))),
    ]);
    part("done").hidden = this.summary[0] !== "done";
  }

  showGoal(goal: GoalDetail | null): void {
    part("goal").hidden = !goal;
    if (!goal) return;
    part("goal-title").textContent = `Goal ${goal.id}`;
    const faces = goal.boundary?.map(({ face, value }) => `${face} ⊢ ${value}`) ?? [];
    part("goal-type").textContent = [goal.type, ...faces].join("\n");
    const entries = goal.context.map(({ name, type, value, inScope }) => {
      const words = `${type}${value === undefined ? "" : `\n= ${value}`}`;
      const note = inScope ? [] : [element("span", "place", "not in scope")];
      return element("li", inScope ? "" : "unnamed", code(name, "name"), code(words), ...note);
    });
    part("context").replaceChildren(...entries);
  }

  /** What the last command has to say. */
  say(...content: Content[]): void {
    part("output").replaceChildren(...content);
  }

  sayAnswer(input: string, sign: string, answer: string): void {
    this.say(element("div", "answer", code(`${input} ${sign} `, "asked"), code(answer)));
  }

  sayRefusal(problems: readonly Problem[]): void {
    this.say(...problems.map((each) => element("div", "problem error", code(each.message))));
  }

  sayNote(text: string): void {
    this.say(element("div", "answer", text));
  }
}
