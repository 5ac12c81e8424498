// Tells whether a renaming has left a file's meaning alone, by comparing its two abstract trees.
// Names are resolved and operators parsed there, so a capture and a changed parse both show.
import { LocalName, QName } from "../../scope/names/names.ts";
import { Scope } from "../../scope/names/scope.ts";
import type { Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { movedSpan, type TextEdit } from "../document/edits.ts";

export interface Difference {
  /** In the text before. */
  readonly span: Span;
  /** Whether a name has come to mean another, as opposed to a change in the shape of the tree. */
  readonly isCapture: boolean;
}

const POSITIONS = new Set(["span", "lhsSpan", "version"]);
const NAMES = new Set(["local", "global", "constructor", "projection", "variable"]);

export class Comparison {
  /** The places that it has met where only types can tell whether the meaning is the same. */
  readonly choices: Span[] = [];
  private readonly locals = new Map<LocalName, LocalName>();
  private readonly counterparts = new Map<QName, QName>();

  /** `edits` are by module. They turn the first of `spellings` into the second. */
  constructor(
    private readonly edits: ReadonlyMap<string, readonly TextEdit[]>,
    private readonly spellings: readonly [string, string],
  ) {}

  firstDifference(before: Document, after: Document): Difference | null {
    const [one, other] = [before, after].map(({ analysis }) => analysis.scoped?.declarations);
    return this.compare(one, other, { from: 0, to: 0 });
  }

  private sameName(one: QName, other: QName): boolean {
    if (this.counterparts.get(one) === other) return true;
    const from = one.site?.from ?? 0;
    const same =
      one.copy && other.copy
        ? this.sameName(one.copy.application, other.copy.application) &&
          this.sameName(one.copy.original, other.copy.original)
        : !one.copy &&
          !other.copy &&
          one.topModule === other.topModule &&
          one.kind === other.kind &&
          movedSpan(this.edits.get(one.topModule) ?? [], { from, to: from }).from ===
            (other.site?.from ?? 0);
    if (same) this.counterparts.set(one, other);
    return same;
  }

  /** A binder is met once for itself, so pairing at first sight pairs each with its counterpart. */
  private sameVariable(one: LocalName, other: LocalName): boolean {
    if (!this.locals.has(one) && !this.locals.has(other))
      this.locals.set(one, other).set(other, one);
    return this.locals.get(one) === other;
  }

  /** Overloading may grow or shrink, and types must then still choose the same. */
  private sameChoices(ones: readonly QName[], others: readonly QName[], span: Span): boolean {
    const kept = ones.filter((one) => others.some((other) => this.sameName(one, other))).length;
    if (kept < Math.max(ones.length, others.length)) this.choices.push(span);
    return kept > 0 || ones.length + others.length === 0;
  }

  private compare(one: unknown, other: unknown, around: Span): Difference | null {
    const unless = (same: boolean, isCapture: boolean) =>
      same ? null : { span: around, isCapture };
    if (one instanceof QName)
      return unless(other instanceof QName && this.sameName(one, other), true);
    if (one instanceof LocalName)
      return unless(other instanceof LocalName && this.sameVariable(one, other), true);
    if (one instanceof Scope) return null;
    if (typeof one === "function") {
      // A module in a record expression supplies the fields that are spelt as its members.
      const lookup = one as (field: string) => unknown;
      if (this.spellings.some((spelling) => lookup(spelling))) this.choices.push(around);
      return null;
    }
    if (!(one instanceof Object && other instanceof Object)) {
      const isRenamed = one === this.spellings[0] && other === this.spellings[1];
      return unless(isRenamed || Object.is(one, other), false);
    }
    return this.compareParts(
      one as Record<string, unknown>,
      other as Record<string, unknown>,
      around,
    );
  }

  private compareParts(
    one: Record<string, unknown>,
    other: Record<string, unknown>,
    around: Span,
  ): Difference | null {
    const span = (one.span as Span | undefined) ?? around;
    if (one.kind !== other.kind || one.length !== other.length)
      return { span, isCapture: [one, other].every(({ kind }) => NAMES.has(kind as string)) };
    for (const key of Object.keys(one)) {
      if (POSITIONS.has(key)) continue;
      if (key === "names") {
        if (this.sameChoices(one.names as QName[], other.names as QName[], span)) continue;
        return { span, isCapture: true };
      }
      const difference = this.compare(one[key], other[key], span);
      if (difference) return difference;
    }
    return null;
  }
}
