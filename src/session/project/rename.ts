// Renames a name throughout a project. The edits are planned, and then the whole project is read
// as it would be: they are given out only if every file means what it did.
import type { ListedModule } from "../../project/build/catalogue.ts";
import type { Declaration } from "../../scope/names/abstract.ts";
import { LocalName } from "../../scope/names/names.ts";
import { wordsOfName } from "../../syntax/notation.ts";
import type { Source } from "../../syntax/source.ts";
import { reaching, type Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import {
  applyEdits,
  inverted,
  joined,
  movedSpan,
  replacing,
  type TextEdit,
  touches,
} from "../document/edits.ts";
import { keepingLayout } from "../document/layout-edits.ts";
import { Refusal } from "../document/refusal.ts";
import { refuseNewErrors } from "../goal/new-errors.ts";
import { Labels } from "./labels.ts";
import { cannotRename, newSpelling, respell } from "./respell.ts";
import { Comparison } from "./same-meaning.ts";
import type { Reading, Survey } from "./survey.ts";
import {
  type FileUses,
  isExported,
  labelsIn,
  moduleOf,
  type Subject,
  subjectAt,
  usesFor,
} from "./uses.ts";

export interface FileEdits {
  readonly file: string;
  /** The text that the edits refer to. */
  readonly source: Source;
  readonly edits: readonly TextEdit[];
}

/** Whether the file gives the subject its spelling, by `renaming` or by `as`. */
function givesAlias(
  { document, all }: FileUses,
  { identity, use: { spelling } }: Subject,
): boolean {
  return all.some((use) => {
    if (use.scope || use.spelling !== spelling || !use.identities.includes(identity)) return false;
    const before = document.tokens.before(use.span);
    const isAfterFixity = before?.literal && document.tokens.after(use.span)?.text.match(/^[;)]$/);
    return before?.text === "to" || before?.text === "as" || isAfterFixity;
  });
}

const unsolvedIn = ({ metas, analysis }: Document): Span[] =>
  [...metas, ...(analysis.elaboration?.checked.constraints ?? [])].map(({ span }) => span);

/** Whether an error may have kept the checker from `span`. */
function isUnchecked(document: Document, span: Span): boolean {
  const errors = document.reports.filter(({ severity }) => severity === "error");
  const isBroken = (declarations: readonly Declaration[]): boolean =>
    reaching(declarations, span).some((declaration) =>
      declaration.kind === "module"
        ? isBroken(declaration.body)
        : errors.some((error) =>
            reaching(declarations, document.spanOf(error)).includes(declaration),
          ),
    );
  return !document.hasImports || isBroken(document.analysis.scoped?.declarations ?? []);
}

class Renaming {
  /** By module. */
  private readonly edits = new Map<string, readonly TextEdit[]>();
  private readonly files: FileEdits[] = [];
  private readonly labels: Labels;
  private readonly old: string;
  private readonly isAlias: boolean;

  constructor(
    private readonly survey: Survey,
    private readonly subject: Subject,
    private readonly fresh: string,
  ) {
    this.labels = new Labels(subject);
    this.old = subject.use.spelling;
    this.isAlias = this.old !== subject.meaning.text;
  }

  private refuse(why: string): never {
    return cannotRename(this.subject.document, this.subject.use.span, why);
  }

  private read(listed: ListedModule): FileUses | null {
    const { survey, subject } = this;
    const isStart = listed.path === subject.document.revision.file;
    const document = isStart ? subject.document : survey.member(listed);
    return document && usesFor(survey, document, subject);
  }

  /** The module whose text gives the name its spelling. */
  private home(): ListedModule {
    const { survey, subject, old } = this;
    const { meaning, document } = subject;
    const here = moduleOf(document);
    const declarer = meaning instanceof LocalName ? here : meaning.canonical.topModule;
    const { client } = survey;
    if (client) this.refuse(`This file is in a dependency of ${client}, and is never edited.`);
    const isHome = (listed: ListedModule): boolean => {
      if (!this.isAlias) return listed.module === declarer;
      const isReached = listed.module === here || document.analysis.pathOf(listed.module);
      const uses = isReached && listed.hasWord(wordsOfName(old)) && this.read(listed);
      return !!uses && givesAlias(uses, subject);
    };
    const upToHere = this.isAlias ? survey.importersOf(declarer) : survey.own;
    const start = upToHere.filter(({ module }) => module === here);
    return (
      [...start, ...upToHere.toReversed()].find(isHome) ??
      this.refuse(`${old} has its name from a dependency, which is never edited.`)
    );
  }

  private plan(uses: FileUses): void {
    const { document } = uses;
    const { source, revision, analysis } = document;
    const labels = this.labels.spansIn(document).map((span) => replacing(span, this.fresh));
    const planned = [...respell(uses, this.subject, this.fresh), ...labels];
    if (planned.length === 0) return;
    const edits = joined(keepingLayout(analysis.parsed, planned));
    this.edits.set(moduleOf(document), edits);
    this.files.push({ file: revision.file, source, edits });
  }

  private compare(before: Document, after: Document): Comparison {
    const { old, fresh } = this;
    const comparison = new Comparison(this.edits, [old, fresh]);
    const conflict = (effect: string) => `Renaming ${old} to ${fresh} would ${effect}`;
    const edits = this.edits.get(moduleOf(before)) ?? [];
    try {
      refuseNewErrors(before, after, edits, false);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const [first] = error.reports;
      const message = conflict(`make an error here: [${first.code}] ${first.message}`);
      throw new Refusal([{ ...first, code: "Interaction.RenameConflict", message }]);
    }
    const known = new Set(unsolvedIn(before).map((span) => movedSpan(edits, span).from));
    const unsolved = unsolvedIn(after).find(({ from }) => !known.has(from));
    if (unsolved) {
      const span = movedSpan(inverted(before.source.text, edits), unsolved);
      before.refuse("Interaction.RenameConflict", conflict("leave this unsolved."), span);
    }
    const difference = comparison.firstDifference(before, after);
    if (!difference) return comparison;
    const effect = difference.isCapture ? "capture this name." : "change the parse here.";
    return before.refuse("Interaction.RenameConflict", conflict(effect), difference.span);
  }

  private verify(trial: Reading, listed: ListedModule, isHome: boolean): void {
    const { survey, old, fresh } = this;
    const isTouched =
      this.edits.has(listed.module) || listed.hasWord([old, fresh].flatMap(wordsOfName));
    // Two re-exports can clash, and `do` or a record can take a name, though none is written.
    if (!isTouched && !listed.hasWord(["public", "do", "⦇", "(|", "record"])) return;
    const before = survey.member(listed);
    if (!before) return;
    const { choices } = this.compare(before, trial.scoped(listed.path));
    const { meaning } = this.subject;
    const isLabel =
      this.labels.exist || (!(meaning instanceof LocalName) && meaning.kind === "field");
    const labels = isLabel ? labelsIn(before, [old, fresh]) : [];
    if (choices.length === 0 && labels.length === 0 && !(isLabel && isHome)) return;
    const checked = survey.checked(listed.path);
    const edits = this.edits.get(listed.module) ?? [];
    const left = labels.filter((label) => !edits.some((edit) => touches(edit, label)));
    const unchecked = [...left, ...choices].find((span) => isUnchecked(checked, span));
    if (unchecked) {
      const why =
        "Only types tell whether this is affected, and an error here or in an import hides them.";
      cannotRename(checked, unchecked, why);
    }
    this.compare(checked, trial.checked(listed.path));
  }

  run(): FileEdits[] {
    const { survey, subject } = this;
    const home = this.home();
    const uses = this.read(home);
    if (uses) this.plan(uses);
    const isWide = this.isAlias || this.labels.exist || isExported(subject);
    const importers = isWide ? survey.importersOf(home.module).filter((each) => each !== home) : [];
    for (const listed of importers) {
      const uses = listed.hasWord(wordsOfName(this.old)) && this.read(listed);
      if (uses && !(this.isAlias && givesAlias(uses, subject))) this.plan(uses);
    }
    const trial = survey.trial(
      new Map(this.files.map(({ file, source, edits }) => [file, applyEdits(source.text, edits)])),
    );
    for (const listed of [home, ...importers]) this.verify(trial, listed, listed === home);
    return this.files;
  }
}

/** Refuses what is known by its very spelling, outside any text. An alias of it can be renamed. */
function refuseFixed({ document, meaning, use: { span, spelling } }: Subject): void {
  if (meaning instanceof LocalName || spelling !== meaning.text) return;
  if (meaning.kind === "primitive")
    cannotRename(document, span, `${spelling} is a primitive, which is known by its name.`);
  if (meaning.canonical.parent) return;
  const why = `${spelling} is a top-level module. To rename it, its file would have to move.`;
  document.refuse("Unsupported", why, span);
}

/** The edits that give the name at `offset` the spelling `given`, each file after its imports. */
export function rename(survey: Survey, offset: number, given: string): FileEdits[] {
  const subject =
    subjectAt(survey, offset) ??
    cannotRename(survey.start, { from: offset, to: offset }, "There is no name here.");
  const { document, use } = subject;
  if (use.identities.length > 1) {
    const why = `${use.spelling} stands for several definitions here. Rename one where it is declared.`;
    cannotRename(document, use.span, why);
  }
  refuseFixed(subject);
  const fresh = newSpelling(subject, given.trim());
  return fresh === use.spelling ? [] : new Renaming(survey, subject, fresh).run();
}
