// The text of the clause around a goal, and how to put several variants of it in its place.
import type { ClauseSite } from "../../../elaborate/state/environment.ts";
import type { Rhs, WrittenClause } from "../../../scope/names/abstract.ts";
import type { LocalName } from "../../../scope/names/names.ts";
import { encloses, type Span } from "../../../syntax/span.ts";
import {
  columnAt,
  editedSlice,
  inserting,
  replacing,
  type TextEdit,
  touches,
} from "../../document/edits.ts";
import { keepingLayout } from "../../document/layout-edits.ts";
import { usesOf } from "../../goal/local-uses.ts";
import type { GoalPlace } from "../../goal/place.ts";
import type { Action } from "../give.ts";

export interface Split extends Action {
  readonly inLambda: boolean;
  /** The whole text of each new clause. */
  readonly clauses: readonly string[];
}

export function refuseSplit(place: GoalPlace, why: string): never {
  return place.refuse("Interaction.CaseSplitError", why);
}

/** The end of a clause's own text, or of the last clause that answers its `with`. */
function endOf(rhs: Rhs, own: number): number {
  if ("next" in rhs) return endOf(rhs.next, own);
  const last = rhs.kind === "with" ? rhs.clauses.at(-1) : undefined;
  return last ? endOf(last.rhs, Math.max(own, last.span.to)) : own;
}

export class ClauseText {
  /** The checked left-hand side nearest to the goal, and that of the function which it continues. */
  readonly site: ClauseSite;
  readonly root: ClauseSite;
  /** The clause, and then those that its `...` stands for, up to one that is written out. */
  readonly chain: readonly WrittenClause[];
  readonly clause: WrittenClause;
  readonly span: Span;
  readonly inLambda: boolean;

  constructor(private readonly place: GoalPlace) {
    const noClause =
      "The goal is not in the right-hand side of a clause, so there is none to split.";
    this.root = this.site = place.env.clause ?? refuseSplit(place, noClause);
    const chain: WrittenClause[] = [];
    for (let site: ClauseSite | null = this.site; site; site = site.parent) {
      const { source } = site;
      if (source && !source.generated && (chain.at(-1)?.ellipsis ?? true)) chain.push(source);
      this.root = site;
    }
    const { definition } = this.root.global;
    const origin = definition.kind === "function" ? definition.origin.kind : null;
    if (chain.length === 0 || origin === "sharp") refuseSplit(place, noClause);
    this.chain = chain;
    this.clause = chain[0];
    this.span = { from: this.clause.span.from, to: endOf(this.clause.rhs, this.clause.span.to) };
    this.inLambda = origin === "lambda";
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

  /** Writes out the `...` of `chain[depth]`, with the `edits` that lie in what it stands for. */
  expansion(edits: readonly TextEdit[], depth = 0): TextEdit[] {
    const { source, tokens } = this.place.document;
    const dots = tokens.within(this.chain[depth].lhsSpan).find(({ kind }) => kind === "...");
    const parent = this.chain[depth + 1];
    if (!dots || !parent) return [];
    const inner = [...edits, ...this.expansion(edits, depth + 1)];
    const glued = /[^\s)]/.test(source.text[dots.to] ?? "") ? " " : "";
    return [replacing(dots, editedSlice(source.text, inner, parent.lhsSpan) + glued)];
  }

  /** Each variant is a list of edits. The first is made in place, and the others follow as copies. */
  replacedBy(variants: readonly (readonly TextEdit[])[]): Split {
    const { document, goal } = this.place;
    const { text, lineEnd } = document.source;
    const own = variants.map((edits) => {
      const inside = edits.filter((edit) => encloses(this.span, edit));
      return inside.length < edits.length ? [...inside, ...this.expansion(edits)] : inside;
    });
    // Literate prose in the middle of the clause is not repeated.
    const hasProse = document.source.prose.some((prose) => touches(prose, this.span));
    const clauses = own.map((edits) => {
      const copy = editedSlice(
        document.source.code,
        keepingLayout(document.analysis.parsed, edits),
        this.span,
      );
      return (hasProse ? copy.replace(/^\s*\n/gm, "") : copy).replace(/\r\n?|\n/g, lineEnd);
    });

    const newLine = lineEnd + " ".repeat(columnAt(text, this.span.from) - 1);
    const before = document.tokens.before(this.span);
    const inBraces = before?.kind === "{" || before?.kind === ";";
    const isTall = clauses.some((clause) => clause.includes(lineEnd));
    const separator = !inBraces ? newLine : isTall ? ` ;${newLine}` : " ; ";
    // A comment at the end of the line stays with the first clause.
    const comment = inBraces
      ? null
      : /^(?:[ \t]*\{-(?!#).*?-\})*(?:[ \t]*--.*)?(?=[ \t]*(?:[\r\n]|$))/.exec(
          text.slice(this.span.to),
        );
    const copies = clauses.slice(1).map((clause) => separator + clause);
    const added = inserting(this.span.to + (comment?.[0].length ?? 0), copies.join(""));
    const edits = copies.length > 0 ? [...own[0], added] : own[0];
    return { edits, goal: goal.id, inLambda: this.inLambda, clauses };
  }
}
