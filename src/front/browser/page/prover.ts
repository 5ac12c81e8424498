// Ties the editor to the checker: checks as the text changes, and carries out commands in order.
import { isolateHistory } from "@codemirror/commands";
import { ChangeSet, type EditorState, type Text } from "@codemirror/state";
import { EditorView, hoverTooltip, type Tooltip, type ViewUpdate } from "@codemirror/view";
import type { Action, Answer, Edit, Extent, Goal, Kind, Question, Requests } from "../messages.ts";
import { OUTSIDE_GOALS } from "../messages.ts";
import type { Site } from "../site.ts";
import { Checker, stopped } from "./checker.ts";
import { type Command, COMMANDS } from "./commands.ts";
import { byId, element, part } from "./dom.ts";
import { inputLine, programState } from "./editors.ts";
import { draftOf, entryTo, found, goalAtCursor, holds, marks } from "./marks.ts";
import { Panel } from "./panel.ts";

/** In milliseconds: the pause in typing that starts a check, and how long such a check may take. */
const PAUSE = 300;
const UNASKED_LIMIT = 20_000;

/** Without input, these ask for it. The others mean something by none. */
const PROMPTS: Partial<Record<Command, string>> = {
  give: "Type the expression to give, and press Enter.",
  split: "Type the variables to split on, and press Enter. With none, the result is split.",
  normalize: "Type the expression to evaluate, and press Enter.",
  infer: "Type an expression, and press Enter to see its type.",
};

export class Prover {
  readonly view = new EditorView({
    parent: part("editor"),
    state: programState("", EditorView.editable.of(false)),
  });
  /** What the program's file must be called, as of the last check. */
  fileName: string | null = null;
  private file: string | null = null;
  private readonly checker: Checker;
  readonly panel = new Panel({
    toGoal: (id) => this.enter(this.marks.goals.find((goal) => goal.id === id)),
    toProblem: (index) => this.jump(this.marks.problems[index].extent?.from),
    toOffset: (offset) => this.jump(offset),
  });
  private readonly input = inputLine(part("input"), {
    Enter: () => this.run(this.prompted, true),
    Escape: () => this.leaveInput(),
  });
  /** The command that Enter carries out in the input line. */
  private prompted: Action | Question = "give";
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  /** Counts up to drop the tasks that are waiting. */
  private round = 0;
  private timer: number | undefined;
  /** The text that the marks were made for, and whether its check came to an end. */
  private checked: { readonly doc: Text; readonly ended: boolean } | null = null;

  constructor(
    site: Site,
    private readonly onEdit: (text: string) => void,
  ) {
    this.checker = new Checker(site, (download) => this.panel.showDownload(download));
    part("normalized").addEventListener("change", () => this.later(() => this.showGoal()));
  }

  private get marks() {
    return this.view.state.field(marks);
  }

  private get isChecked(): boolean {
    return this.checked?.doc === this.view.state.doc && this.checked.ended;
  }

  /** Whether the user has neither typed nor moved since then. */
  private isStillAt({ doc, selection }: EditorState): boolean {
    return doc === this.view.state.doc && selection.eq(this.view.state.selection);
  }

  open(file: string | null, text: string): void {
    this.round++;
    this.checker.outdate();
    [this.file, this.fileName, this.checked] = [file, null, null];
    this.clearInput();
    const listener = EditorView.updateListener.of((update) => this.notice(update));
    this.view.setState(programState(text, [listener, hoverTooltip((_, at) => this.hover(at))]));
    this.panel.clear();
    const { state } = this.view;
    this.later(async () => {
      await this.check(UNASKED_LIMIT);
      // The focus stays in the menu, or in the page around a frame.
      const isFree = document.hasFocus() && document.activeElement === document.body;
      if (this.isStillAt(state)) this.enter(this.marks.goals[0], isFree);
    });
  }

  private notice({ docChanged, startState, state }: ViewUpdate): void {
    if (docChanged) {
      this.onEdit(state.doc.toString());
      this.checker.outdate();
      this.panel.say();
      this.panel.outdate();
      // Of the input line and a draft, the one that was typed last counts.
      this.clearInput();
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.later(() => this.check(UNASKED_LIMIT)), PAUSE);
    } else if (
      state.field(marks) !== startState.field(marks) ||
      goalAtCursor(state) !== goalAtCursor(startState)
    ) {
      void this.later(() => this.showGoal());
    }
  }

  /** The checker takes one request at a time, so all that uses it waits here for its turn. */
  private later<T>(task: () => Promise<T>): Promise<T | null> {
    const { round } = this;
    if (this.waiting++ === 0) this.panel.busy();
    const result = this.queue.then(() => (round === this.round ? task() : null));
    this.queue = result.catch(reportError).then(() => --this.waiting === 0 && this.panel.idle());
    return result;
  }

  /** Null if the text has changed meanwhile. */
  private async ask<K extends Kind>(
    kind: K,
    params: Requests[K]["params"],
    { cursor = this.view.state.selection.main.head, limit = Infinity } = {},
  ): Promise<Answer<K> | null> {
    const { doc } = this.view.state;
    const program = { file: this.file, text: doc.toString() };
    const answer = await this.checker.ask({ kind, params, program, cursor }, limit);
    return doc === this.view.state.doc ? answer : null;
  }

  /** A text whose check was stopped is only checked again when the user asks, with no `limit`. */
  private async check(limit = Infinity): Promise<void> {
    const { doc } = this.view.state;
    if (this.isChecked || (this.checked?.doc === doc && limit < Infinity)) return;
    const answer = await this.ask("check", {}, { limit });
    if (answer) this.show(answer);
  }

  private show(answer: Answer<"check">): void {
    const { doc } = this.view.state;
    const ended = "result" in answer;
    const findings = ended ? answer.result : { goals: [], metas: [], problems: answer.refused };
    this.checked = { doc, ended };
    if (ended) this.fileName = answer.result.fileName;
    this.panel.showFindings(findings, doc);
    this.view.dispatch({ effects: found.of(findings) });
  }

  private async showGoal(): Promise<void> {
    if (!goalAtCursor(this.view.state)) return this.panel.showGoal(null);
    if (!this.isChecked) return;
    const normalized = byId("normalized", HTMLInputElement).checked;
    const answer = await this.ask("goal", { normalized }, { limit: UNASKED_LIMIT });
    if (!answer) return;
    this.panel.showGoal("result" in answer ? answer.result : null);
    if ("result" in answer) return;
    // The box is hidden with the goal, and a normal form that has failed would fail again.
    byId("normalized", HTMLInputElement).checked = false;
    this.panel.sayRefusal(answer.refused);
  }

  private async hover(cursor: number): Promise<Tooltip | null> {
    const tip = ({ from: pos, to: end }: Extent, text: string) => ({
      pos,
      end,
      above: true,
      create: () => ({ dom: element("code", "tip", text) }),
    });
    const problem = this.marks.problems.find(({ extent }) => extent && holds(extent, cursor));
    if (problem?.extent) return tip(problem.extent, problem.message);
    if (!this.isChecked || this.waiting > 0) return null;
    const answer = await this.later(() => this.ask("hover", {}, { cursor, limit: UNASKED_LIMIT }));
    const name = answer && "result" in answer && answer.result;
    return name ? tip(name, name.text) : null;
  }

  /** On a touch screen, the focus would bring up a keyboard that covers the goal. */
  private focus(): void {
    if (!matchMedia("(pointer: coarse)").matches) this.view.focus();
  }

  private jump(offset: number | undefined, takesFocus = true): void {
    if (offset === undefined) return;
    const anchor = Math.min(offset, this.view.state.doc.length);
    const effects = EditorView.scrollIntoView(anchor, { yMargin: 80 });
    this.view.dispatch({ selection: { anchor }, effects });
    if (takesFocus) this.focus();
  }

  private enter(goal: Goal | undefined, takesFocus = true): void {
    this.jump(goal && entryTo(this.view.state, goal), takesFocus);
  }

  private prompt(command: Action | Question): void {
    this.prompted = command;
    part("input").dataset.command = COMMANDS[command].label;
  }

  private clearInput(): void {
    this.input.dispatch({ changes: { from: 0, to: this.input.state.doc.length } });
    this.prompt("give");
  }

  private leaveInput(): void {
    this.prompt("give");
    this.panel.say();
    this.view.focus();
  }

  /** As one step of undo. Then checks, and enters the first goal in what `around` has become. */
  private async apply(steps: readonly (readonly Edit[])[], around?: Extent): Promise<void> {
    const changes = steps.reduce(
      (all, edits) => all.compose(ChangeSet.of(edits, all.newLength)),
      ChangeSet.empty(this.view.state.doc.length),
    );
    if (changes.empty) return;
    const now = around && { from: changes.mapPos(around.from), to: changes.mapPos(around.to, 1) };
    const selection = now && { anchor: now.to };
    this.view.dispatch({ changes, selection, annotations: isolateHistory.of("full") });
    this.focus();
    const { state } = this.view;
    await this.check();
    if (now && this.isStillAt(state)) this.enter(this.marks.goals.find((g) => holds(now, g.from)));
  }

  /** Gives the result, or says why there is none. */
  private async obtain<K extends Kind>(kind: K, params: Requests[K]["params"]) {
    const answer = await this.ask(kind, params);
    if (answer && "result" in answer) return answer.result;
    if (answer) this.panel.sayRefusal(answer.refused);
    else this.panel.sayNote("The text has changed meanwhile, so the command was dropped.");
    return null;
  }

  /** Its input is in the input line, or else the draft of the goal. */
  private async runWithInput(command: Action | Question, isPrompted: boolean): Promise<void> {
    const goal = goalAtCursor(this.view.state);
    const input = this.input.state.doc.toString() || (goal ? draftOf(this.view.state, goal) : "");
    const isQuestion = command === "normalize" || command === "infer";
    const prompt = PROMPTS[command];
    if (prompt && !input && (goal || isQuestion) && !(isPrompted && command === "split")) {
      this.prompt(command);
      this.panel.sayNote(prompt);
      return this.input.focus();
    }
    if (isQuestion) {
      const answer = await this.obtain("ask", { question: command, input });
      if (answer !== null) this.panel.sayAnswer(input, command === "infer" ? ":" : "⇝", answer);
      return;
    }
    const steps = await this.obtain("act", { action: command, input });
    if (!steps) return;
    const from = Math.min(goal?.from ?? 0, ...steps[0].map((edit) => edit.from));
    const to = Math.max(goal?.to ?? 0, ...steps[0].map((edit) => edit.to));
    await this.apply(steps, goal && { from, to });
  }

  private async carryOut(command: Exclude<Command, "stop">, isPrompted: boolean): Promise<void> {
    this.panel.say();
    // A download that failed, or a check that was stopped, is only tried again on request.
    await this.check(command === "check" ? Infinity : UNASKED_LIMIT);
    if (!this.isChecked) return;
    const { state } = this.view;
    const { goals } = this.marks;
    const { head } = state.selection.main;
    switch (command) {
      case "check":
        return this.apply([(await this.obtain("open", {})) ?? []], goalAtCursor(state));
      case "next":
        return this.enter(goals.find(({ from }) => from > head) ?? goals[0]);
      case "previous":
        return this.enter(goals.findLast(({ to }) => to < head) ?? goals.at(-1));
      case "goal":
        return goalAtCursor(state) ? this.showGoal() : this.panel.sayNote(OUTSIDE_GOALS);
      default:
        return this.runWithInput(command, isPrompted);
    }
  }

  run(command: Command, isPrompted = false): void {
    if (command === "stop") this.stop("The checker was stopped.");
    else void this.later(() => this.carryOut(command, isPrompted));
  }

  /** Drops all that is waiting too. What the panel said of an earlier text must not stay. */
  stop(why: string): void {
    this.round++;
    clearTimeout(this.timer);
    this.checker.stop(why);
    void this.later(async () => this.isChecked || this.show(stopped(why)));
  }

  /** As one step of undo. */
  replaceText(insert: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }
}
