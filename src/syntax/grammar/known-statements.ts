// The signatures and clauses that the last load of a file parsed without a fault, and where they stood.
import { Generations, unsliced, type Version } from "../generations.ts";
import type { Skip } from "../lexer/lexer.ts";
import type { Token } from "../lexer/token.ts";

export interface Known {
  /** The kinds of its tokens, those of layout among them, and its text. */
  readonly key: string;
  readonly version: Version;
  readonly isClause: boolean;
  /** The name of a signature, or those on the left of a clause. */
  readonly names: readonly string[];
}

/** A statement that began a line, apart from its offset. */
interface Placed {
  readonly known: Known;
  readonly column: number;
  readonly length: number;
  /** With the token after it, which decides that it ends, and the character after that. */
  readonly reach: number;
}

/** One text, and the statements in it that can be skipped, by their offsets. */
interface Survey {
  readonly code: string;
  readonly placed: Map<number, Placed>;
}

export class KnownStatements {
  private readonly byKey = new Generations<Known>();
  private lastVersion = 0;
  private earlier: Survey = { code: "", placed: new Map() };
  private present = this.earlier;

  /** A load begins. */
  advance(code: string): void {
    this.byKey.advance();
    this.earlier = this.present;
    this.present = { code, placed: new Map() };
  }

  get(key: string): Known | undefined {
    return this.byKey.get(key);
  }

  add(key: string, isClause: boolean, names: readonly string[]): Known {
    const known = { key, version: ++this.lastVersion, isClause, names: unsliced(names) };
    this.byKey.set(key, known);
    return known;
  }

  /** Lets the next load skip the statement from `first` to the offset `to`. */
  place(known: Known, first: Token, to: number, follower: Token): void {
    const { from, column } = first;
    const placed = { known, column, length: to - from, reach: follower.to + 1 - from };
    this.present.placed.set(from, placed);
  }

  /** The text above an edit keeps its distance from the start, and that below it from the end. */
  readonly skip: Skip = (from, column) => {
    const shift = this.present.code.length - this.earlier.code.length;
    const placed = this.repeated(from, from, column) ?? this.repeated(from - shift, from, column);
    if (!placed) return undefined;
    this.byKey.set(placed.known.key, placed.known);
    this.present.placed.set(from, placed);
    return from + placed.length;
  };

  private repeated(before: number, now: number, column: number): Placed | undefined {
    const { earlier, present } = this;
    const placed = earlier.placed.get(before);
    if (placed?.column !== column) return undefined;
    const text = earlier.code.slice(before, before + placed.reach);
    return text === present.code.slice(now, now + placed.reach) ? placed : undefined;
  }

  /** What the lexer has skipped at this offset. */
  skippedAt(from: number): Known | undefined {
    return this.present.placed.get(from)?.known;
  }

  /** Has the next load skip nothing that has been placed so far. */
  forgetPlaces(): void {
    this.present.placed.clear();
  }
}
