// The text of the clause around a goal, and how to put several variants of it in its place.
import type { Context } from "../../../core/syntax/model.ts";
import type { ClauseSite } from "../../../elaborate/state/environment.ts";
import type { Rhs, WrittenClause } from "../../../scope/names/abstract.ts";
import type { QName } from "../../../scope/names/names.ts";
import { encloses, type Span } from "../../../syntax/span.ts";
import {
  columnAt,
  editedSlice,
  inserting,
  replacing,
  type TextEdit,
} from "../../document/edits.ts";
import type { GoalPlace } from "../../goal/place.ts";
import { PatternText, refuseSplit, type Split } from "./pattern-text.ts";

/** The end of a clause's own text, or of the last clause that answers its `with`. */
function endOf(rhs: Rhs, own: number): number {
  if ("next" in rhs) return endOf(rhs.next, own);
  const last = rhs.kind === "with" ? rhs.clauses.at(-1) : undefined;
  return last ? endOf(last.rhs, Math.max(own, last.span.to)) : own;
}

export class ClauseText extends PatternText {
  readonly site: ClauseSite;
  /** The left-hand side of the function that `site` continues. */
  readonly root: ClauseSite;
  readonly context: Context;
  readonly head: QName;
  readonly chain: readonly WrittenClause[];
  readonly span: Span;
  readonly inLambda: boolean;

  constructor(place: GoalPlace) {
    super(place);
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
    this.context = this.site.context;
    this.head = this.root.global.name;
    this.span = { from: this.clause.span.from, to: endOf(this.clause.rhs, this.clause.span.to) };
    this.inLambda = origin === "lambda";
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

  replacedBy(variants: readonly (readonly TextEdit[])[]): Split {
    const { document, goal } = this.place;
    const { text, lineEnd } = document.source;
    const own = variants.map((edits) => {
      const inside = edits.filter((edit) => encloses(this.span, edit));
      return inside.length < edits.length ? [...inside, ...this.expansion(edits)] : inside;
    });
    const clauses = own.map((edits) => this.copy(edits));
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
