// Parses a row of atoms by the operators that occur in it.
//
// Each precedence level offers `a op b` without associativity, a chain of prefix and right-
// associative operators, or a chain of postfix and left-associative ones, over operands of the
// levels above. Every reading is found, memoised by level and position. A reading is kept only if
// the token after it could continue an operator of a lower level, which makes chains linear.
import type { Expr } from "../../syntax/concrete.ts";
import { type Fixity, type Notation, opensLeft, opensRight } from "../../syntax/notation.ts";
import type { Span } from "../../syntax/span.ts";
import type { Meaning, Spelling } from "../names/resolve.ts";

export interface Operator {
  readonly name: Spelling;
  readonly meaning: Meaning;
  readonly notation: Notation;
  readonly fixity: Fixity;
  /** The notation is the one that the name's underscores spell, so it has sections. */
  readonly spelled: boolean;
}

export type Tree = { readonly span: Span } & (
  | { readonly kind: "atom"; readonly expr: Expr }
  /** The underscore of a section. */
  | { readonly kind: "placeholder" }
  | { readonly kind: "apply"; readonly head: Tree; readonly args: readonly Tree[] }
  /** One operand for each part of the notation that is not a word. */
  | {
      readonly kind: "operator";
      readonly operator: Operator;
      readonly operands: readonly Tree[];
      readonly wordSpan: Span;
    }
);

/** An atom, or a piece of a name such as `_+` that may be a section. */
export interface Piece {
  readonly source: Expr;
  /** If the atom can be read whole from here, the number of pieces that it takes; else 0. */
  readonly width: number;
  readonly word: string | null;
  readonly qualifier: string;
  /** Where in its name the underscore stands, if this is one. */
  readonly placeholder: "first" | "inner" | "last" | null;
}

interface Reading {
  readonly end: number;
  readonly tree: Tree;
}

/** The words of an operator, and the operands between them. */
interface Middle {
  readonly end: number;
  readonly operands: readonly Tree[];
  readonly wordSpan: Span | null;
}

/**
 * An operator, or a section of it. An outer hole that a section fills with an underscore takes no
 * operand, so `x +_` is postfix and `_+ x` prefix.
 */
interface Form {
  readonly operator: Operator;
  readonly takesLeft: boolean;
  readonly takesRight: boolean;
}

function formsOf(operator: Operator, sections: boolean): Form[] {
  const choices = (open: boolean) =>
    open && sections && operator.spelled ? [true, false] : [open];
  return choices(opensLeft(operator.notation)).flatMap((takesLeft) =>
    choices(opensRight(operator.notation)).map((takesRight) => ({
      operator,
      takesLeft,
      takesRight,
    })),
  );
}

/** By start position. Chains fill it from the far end, so it is made at full length. */
type Memo = (Reading[] | undefined)[];

function newMemo(length: number): Memo {
  return new Array<Reading[] | undefined>(length).fill(undefined);
}

interface PrecedenceLevel {
  readonly rank: number;
  readonly plain: Form[];
  readonly rightward: Form[];
  readonly leftward: Form[];
  /** The level of the operands; null for applications. */
  above: PrecedenceLevel | null;
  readonly readings: Memo;
  readonly chains: Memo;
}

interface Arguments {
  readonly last: Tree;
  readonly before: Arguments | null;
}

const NO_READINGS: readonly Reading[] = [];
/** As a bound on ranks: what follows is the end, or belongs to an enclosing operator. */
const ALWAYS = -1;

export function atomTree(expr: Expr): Tree {
  return { kind: "atom", expr, span: expr.span };
}

class MixfixParser {
  private readonly closed: Form[] = [];
  private readonly levels: PrecedenceLevel[] = [];
  /** For each position, the lowest rank of an operator that could take what ends there. */
  private readonly follow: number[];
  private readonly applications: Memo;
  private readonly atoms: Memo;

  constructor(
    private readonly pieces: readonly Piece[],
    operators: readonly Operator[],
    /** How many readings of one stretch are kept. */
    private readonly limit: number,
  ) {
    this.applications = newMemo(pieces.length);
    this.atoms = newMemo(pieces.length);
    const open = operators.filter(({ notation }) => opensLeft(notation) || opensRight(notation));
    const levels = [...new Set(open.map(({ fixity }) => fixity.level))].sort((a, b) => a - b);
    for (let rank = levels.length - 1; rank >= 0; rank--) {
      this.levels.unshift(newLevel(rank, this.levels[0] ?? null, pieces.length));
    }
    const ranks = new Map<string, number>();
    let anything = Infinity;
    const sections = pieces.some(({ placeholder }) => placeholder !== null);
    for (const form of operators.flatMap((operator) => formsOf(operator, sections))) {
      const level = form.takesLeft || form.takesRight ? this.classify(form, levels) : null;
      if (!level) this.closed.push(form);
      const { parts } = form.operator.notation;
      parts.forEach((part, index) => {
        if (parts[index - 1]?.kind !== "hole" || (index === 1 && !form.takesLeft)) return;
        const rank = index === 1 && level ? level.rank : ALWAYS;
        if (part.kind !== "word") anything = ALWAYS;
        else ranks.set(part.text, Math.min(rank, ranks.get(part.text) ?? Infinity));
      });
    }
    this.follow = pieces.map(({ word }) => Math.min(anything, ranks.get(word ?? "") ?? Infinity));
    this.follow.push(ALWAYS);
  }

  private classify(form: Form, levels: readonly number[]): PrecedenceLevel {
    const { fixity } = form.operator;
    const level = this.levels[levels.indexOf(fixity.level)];
    const side = !form.takesLeft ? "right" : !form.takesRight ? "left" : fixity.associativity;
    (side === "right" ? level.rightward : side === "left" ? level.leftward : level.plain).push(
      form,
    );
    return level;
  }

  whole(): Tree[] {
    return this.top(0)
      .filter(({ end }) => end === this.pieces.length)
      .map(({ tree }) => tree);
  }

  private top(start: number): readonly Reading[] {
    return this.atLevel(this.levels[0] ?? null, start);
  }

  private atLevel(level: PrecedenceLevel | null, start: number): readonly Reading[] {
    if (start >= this.pieces.length) return NO_READINGS;
    if (!level) return this.application(start);
    const known = level.readings[start];
    if (known) return known;
    const found = this.atLevel(level.above, start).filter(
      ({ end }) => this.follow[end] < level.rank,
    );
    const lefts = this.atLevel(level.above, start);
    for (const form of level.plain) {
      for (const left of lefts) {
        for (const reading of this.extend(level, form, start, left))
          this.keep(found, reading, level);
      }
    }
    if (level.rightward.length > 0) {
      for (const reading of this.rightChain(level, start)) this.keep(found, reading, level);
    }
    if (level.leftward.length > 0) this.leftChains(level, start, lefts, found);
    return (level.readings[start] = found);
  }

  private keep(found: Reading[], reading: Reading, level: PrecedenceLevel | null): void {
    if (level && this.follow[reading.end] >= level.rank) return;
    let rivals = 0;
    for (const other of found) if (other.end === reading.end) rivals++;
    if (rivals < this.limit) found.push(reading);
  }

  private placeholder(start: number): Reading {
    return { end: start + 1, tree: { kind: "placeholder", span: this.pieces[start].source.span } };
  }

  private leftChains(
    level: PrecedenceLevel,
    start: number,
    lefts: readonly Reading[],
    found: Reading[],
  ): void {
    const queue = [...lefts];
    const counts = new Map<number, number>();
    for (const left of queue) {
      for (const form of level.leftward) {
        for (const reading of this.extend(level, form, start, left)) {
          const count = counts.get(reading.end) ?? 0;
          if (count >= this.limit) continue;
          counts.set(reading.end, count + 1);
          queue.push(reading);
          this.keep(found, reading, level);
        }
      }
    }
  }

  private rightChain(level: PrecedenceLevel, start: number): readonly Reading[] {
    if (start >= this.pieces.length) return NO_READINGS;
    const known = level.chains[start];
    if (known) return known;
    const found: Reading[] = [];
    for (const form of level.rightward) {
      const lefts = form.takesLeft ? this.atLevel(level.above, start) : [null];
      for (const left of lefts) {
        for (const reading of this.extend(level, form, start, left, true))
          this.keep(found, reading, level);
      }
    }
    return (level.chains[start] = found);
  }

  /** The applications of `form` that begin at `start`, with `left` as the first operand. */
  private extend(
    level: PrecedenceLevel | null,
    form: Form,
    start: number,
    left: Reading | null,
    chains = false,
  ): readonly Reading[] {
    const { operator } = form;
    const middles = this.middle(form, left ? left.end : start);
    if (middles.length === 0) return NO_READINGS;
    const found: Reading[] = [];
    const add = (middle: Middle, right: Reading | null): void => {
      const end = right ? right.end : middle.end;
      const first = this.pieces[start].source;
      const last = this.pieces[end - 1].source;
      // A section that leaves out every operand is the operator's name, which is an atom.
      if (first === last && operator.spelled) return;
      const operands = [
        ...(left ? [left.tree] : []),
        ...middle.operands,
        ...(right ? [right.tree] : []),
      ];
      if (!operator.spelled && operands.some(({ kind }) => kind === "placeholder")) return;
      const span = { from: first.span.from, to: last.span.to };
      const wordSpan = middle.wordSpan ?? span;
      found.push({ end, tree: { kind: "operator", operator, operands, wordSpan, span } });
    };
    for (const middle of middles) {
      if (!level || !form.takesRight) {
        add(middle, null);
        continue;
      }
      for (const right of this.atLevel(level.above, middle.end)) add(middle, right);
      if (chains) for (const right of this.rightChain(level, middle.end)) add(middle, right);
    }
    return found;
  }

  /** Reads the notation but for the outer holes that take operands. */
  private middle({ operator, takesLeft, takesRight }: Form, start: number): readonly Middle[] {
    const { name } = operator;
    const { parts } = operator.notation;
    const from = takesLeft ? 1 : 0;
    const to = parts.length - (takesRight ? 1 : 0);
    const opening = parts[from];
    if (opening.kind === "word" && this.pieces[start]?.word !== opening.text) return [];
    let partial: Middle[] = [{ end: start, operands: [], wordSpan: null }];
    for (let index = from; index < to && partial.length > 0; index++) {
      const part = parts[index];
      partial = partial.flatMap(({ end, operands, wordSpan }): Middle[] => {
        const piece = this.pieces[end];
        if (!piece) return [];
        if (part.kind === "word") {
          const qualifier = wordSpan ? "" : name.qualifier.join(".");
          if (piece.word !== part.text || piece.qualifier !== qualifier) return [];
          return [{ end: end + 1, operands, wordSpan: wordSpan ?? piece.source.span }];
        }
        const outer = index === 0 ? "first" : index === parts.length - 1 ? "last" : null;
        const readings = part.kind === "binder" ? this.binder(end) : this.operands(end, outer);
        return readings.map((next) => ({
          end: next.end,
          operands: [...operands, next.tree],
          wordSpan,
        }));
      });
    }
    return partial;
  }

  /** What fills a hole that takes no outer operand: inside, anything; outside, an underscore. */
  private operands(start: number, outer: "first" | "last" | null): readonly Reading[] {
    const { placeholder } = this.pieces[start];
    if (outer) return placeholder === outer ? [this.placeholder(start)] : NO_READINGS;
    const readings = this.top(start);
    return placeholder ? [...readings, this.placeholder(start)] : readings;
  }

  private binder(start: number): readonly Reading[] {
    const { source, width, word } = this.pieces[start];
    const binds = ["name", "underscore", "parens", "as"].includes(source.kind);
    // The word of an operator is no operand, but it may be bound.
    const taken = source.kind === "name" && source.name.text === word ? 1 : width;
    return binds && taken > 0 ? [{ end: start + taken, tree: atomTree(source) }] : NO_READINGS;
  }

  private atomic(start: number): readonly Reading[] {
    if (start >= this.pieces.length) return NO_READINGS;
    const known = this.atoms[start];
    if (known) return known;
    const { source, width } = this.pieces[start];
    const found: Reading[] = width > 0 ? [{ end: start + width, tree: atomTree(source) }] : [];
    for (const form of this.closed) {
      for (const reading of this.extend(null, form, start, null)) this.keep(found, reading, null);
    }
    return (this.atoms[start] = found);
  }

  private application(start: number): readonly Reading[] {
    const known = this.applications[start];
    if (known) return known;
    const found: Reading[] = [];
    const counts: number[] = [];
    const queue = this.atomic(start).map(({ end, tree }) => ({
      end,
      head: tree,
      args: null as Arguments | null,
    }));
    for (const { end, head, args } of queue) {
      if (this.follow[end] < Infinity) this.keep(found, { end, tree: applied(head, args) }, null);
      for (const next of this.atomic(end)) {
        counts[next.end - start] = (counts[next.end - start] ?? 0) + 1;
        if (counts[next.end - start] > this.limit) continue;
        queue.push({ end: next.end, head, args: { last: next.tree, before: args } });
      }
    }
    return (this.applications[start] = found);
  }
}

function newLevel(rank: number, above: PrecedenceLevel | null, length: number): PrecedenceLevel {
  return {
    rank,
    plain: [],
    rightward: [],
    leftward: [],
    above,
    readings: newMemo(length),
    chains: newMemo(length),
  };
}

function applied(head: Tree, list: Arguments | null): Tree {
  if (!list) return head;
  const args: Tree[] = [];
  for (let rest: Arguments | null = list; rest; rest = rest.before) args.push(rest.last);
  return {
    kind: "apply",
    head,
    args: args.reverse(),
    span: { from: head.span.from, to: list.last.span.to },
  };
}

/** The readings of the whole row: all of them, or at least `limit`. */
export function parseMixfix(
  pieces: readonly Piece[],
  operators: readonly Operator[],
  limit: number,
): Tree[] {
  return new MixfixParser(pieces, operators, limit).whole();
}
