// The text that binds the variables of a split: a clause, or a lambda that becomes clauses.
import type { Context } from "../../../core/syntax/model.ts";
import type { ClauseSite } from "../../../elaborate/state/environment.ts";
import type { WrittenClause } from "../../../scope/names/abstract.ts";
import type { LocalName, QName } from "../../../scope/names/names.ts";
import { ARGUMENT, type Precedence } from "../../../syntax/notation.ts";
import { encloses, type Span } from "../../../syntax/span.ts";
import { columnAt, editedSlice, replacing, type TextEdit, touches } from "../../document/edits.ts";
import { keepingLayout } from "../../document/layout-edits.ts";
import { usesOf } from "../../goal/local-uses.ts";
import type { GoalPlace } from "../../goal/place.ts";
import type { Action } from "../give.ts";
import { precedenceAt } from "./pattern-position.ts";

export interface Split extends Action {
  readonly inLambda: boolean;
  /** The whole text of each new clause. */
  readonly clauses: readonly string[];
}

export function refuseSplit(place: GoalPlace, why: string): never {
  return place.refuse("Interaction.CaseSplitError", why);
}

export abstract class PatternText {
  /** The checked left-hand side nearest to the goal. A plain lambda has none. */
  abstract readonly site: ClauseSite | null;
  /** Holds the variables that the patterns bind. */
  abstract readonly context: Context;
  /** The function whose name stands among the patterns, if any. */
  abstract readonly head: QName | null;
  /** The clause, and then those that its `...` stands for, up to one that is written out. */
  abstract readonly chain: readonly WrittenClause[];
  abstract readonly span: Span;

  constructor(protected readonly place: GoalPlace) {}

  /** Each variant is a list of edits. The first is made in place, and the others follow as copies. */
  abstract replacedBy(variants: readonly (readonly TextEdit[])[]): Split;

  get clause(): WrittenClause {
    return this.chain[0];
  }

  /** The precedence of the pattern at `span`. `whole` includes any brackets that are to go. */
  precedenceAt(span: Span, whole = span): Precedence {
    const clause = this.chain.find(({ lhsSpan }) => encloses(lhsSpan, span));
    return clause ? precedenceAt(this.place, clause, this.head, span, whole) : ARGUMENT;
  }

  binds({ site }: LocalName): boolean {
    return this.chain.some(({ lhsSpan }) => encloses(lhsSpan, site));
  }

  /** Where the dot patterns mention `name`. */
  dottedUses(name: LocalName): Span[] {
    return usesOf(
      name,
      this.chain.map(({ items }) => items),
    );
  }

  bodyUses(name: LocalName): boolean {
    return usesOf(name, this.clause.rhs).length > 0;
  }

  uses(name: LocalName): boolean {
    return this.bodyUses(name) || this.dottedUses(name).length > 0;
  }

  /** The names written in it, which a new variable must not capture. */
  words(): string[] {
    const spans = [this.span, ...this.chain.slice(1).map(({ lhsSpan }) => lhsSpan)];
    return spans.flatMap((span) => this.place.document.tokens.within(span)).map(({ text }) => text);
  }

  /**
   * Makes the clause absurd by taking away its right-hand side. The comments in that stay, the
   * drafts in its other holes become comments, and a `where` block stays too.
   */
  withoutBody(): TextEdit {
    const { document, goal } = this.place;
    const { source, tokens } = document;
    const { lhsSpan, rhs } = this.clause;
    const body = rhs.kind === "where" && rhs.next.kind === "expr" ? rhs.next.expr.span : null;
    const gone = { from: lhsSpan.to, to: body ? tokens.bracketed(body).to : this.span.to };
    const drafts = document.holes
      .filter((hole) => encloses(gone, hole) && hole.from !== goal.hole.span.from)
      .map((hole) => [hole, source.slice(hole).slice(2, -2).trim()] as const)
      .filter(([, draft]) => draft !== "")
      .map(([hole, draft]) => [hole, `{- ${draft} -}`] as const);
    const comments = document.analysis.parsed.comments
      .filter((comment) => encloses(gone, comment))
      .map((comment) => [comment, source.slice(comment).trimEnd()] as const);
    const newLine = source.lineEnd + " ".repeat(columnAt(source.text, this.span.from) + 1);
    const kept = [...drafts, ...comments]
      .sort(([one], [other]) => one.from - other.from)
      .map(([, text]) => ` ${text}${text.startsWith("--") ? newLine : ""}`)
      .join("");
    return replacing(gone, /^[\r\n]/.test(source.text.slice(gone.to)) ? kept.trimEnd() : kept);
  }

  /** The whole text after `edits`. Literate prose in the middle of it is not repeated. */
  protected copy(edits: readonly TextEdit[]): string {
    const { source, analysis } = this.place.document;
    const hasProse = source.prose.some((prose) => touches(prose, this.span));
    const copy = editedSlice(source.code, keepingLayout(analysis.parsed, edits), this.span);
    return (hasProse ? copy.replace(/^\s*\n/gm, "") : copy).replace(/\r\n?|\n/g, source.lineEnd);
  }
}
