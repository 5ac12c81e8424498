// The text of the clause around a goal, and how to put several variants of it in its place.
import type { ClauseSite } from "../../elaborate/environment.ts";
import type { Clause, Rhs } from "../../scope/abstract.ts";
import type { LocalName } from "../../scope/names.ts";
import { encloses, type Span } from "../../syntax/span.ts";
import { columnAt, editedSlice, inserting, replacing, type TextEdit } from "../edits.ts";
import type { Action } from "../give.ts";
import { keepingLayout } from "../layout-edits.ts";
import type { GoalPlace } from "../place.ts";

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

/** Whether a part of the abstract tree has an occurrence of `name`. */
function mentions(node: unknown, name: LocalName): boolean {
  if (Array.isArray(node)) return node.some((part) => mentions(part, name));
  // Scopes and names are instances of classes, and no part of the tree.
  if (!(node instanceof Object) || node.constructor !== Object) return false;
  if ("kind" in node && node.kind === "local") return "name" in node && node.name === name;
  return Object.values(node).some((part) => mentions(part, name));
}

export class WrittenClause {
  /** The checked left-hand side nearest to the goal, and that of the function which it continues. */
  readonly site: ClauseSite;
  readonly root: ClauseSite;
  /** The clause, and then those that its `...` stands for, up to one that is written out. */
  readonly chain: readonly Clause[];
  readonly clause: Clause;
  readonly span: Span;
  readonly inLambda: boolean;

  constructor(private readonly place: GoalPlace) {
    const noClause =
      "The goal is not in the right-hand side of a clause, so there is none to split.";
    this.root = this.site = place.env.clause ?? refuseSplit(place, noClause);
    const chain: Clause[] = [];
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

  uses(name: LocalName): boolean {
    return mentions([this.clause.rhs, this.chain.map(({ items }) => items)], name);
  }

  /** The names written in it, which a new variable must not capture. */
  words(): string[] {
    const spans = [this.span, ...this.chain.slice(1).map(({ lhsSpan }) => lhsSpan)];
    return spans.flatMap((span) => this.place.document.tokens.within(span)).map(({ text }) => text);
  }

  /** Leaves only the left-hand side, as in an absurd clause. */
  withoutBody(): TextEdit {
    return { from: this.clause.lhsSpan.to, to: this.span.to, text: "" };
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
    const clauses = own.map((edits) =>
      editedSlice(text, keepingLayout(document.analysis.parsed, edits), this.span),
    );

    const newLine = lineEnd + " ".repeat(columnAt(text, this.span.from) - 1);
    const before = document.tokens.before(this.span);
    const inBraces = before?.kind === "{" || before?.kind === ";";
    const isTall = clauses.some((clause) => clause.includes("\n"));
    const separator = !inBraces ? newLine : isTall ? ` ;${newLine}` : " ; ";
    // A comment at the end of the line stays with the first clause.
    const comment = inBraces ? null : /^[ \t]+--(?:[^\r\n]*)/.exec(text.slice(this.span.to));
    const copies = clauses.slice(1).map((clause) => separator + clause);
    const added = inserting(this.span.to + (comment?.[0].length ?? 0), copies.join(""));
    const edits = copies.length > 0 ? [...own[0], added] : own[0];
    return { edits, goal: goal.id, inLambda: this.inLambda, clauses };
  }
}
