// The modules that one frame has opened, and what they have under a spelling or a tag.
import type { Span } from "../../syntax/span.ts";
import { append, type NameEntry, type Namespace, NONE, type Tag, TagIndex } from "./namespace.ts";

export interface Opened {
  readonly contents: Namespace;
  readonly time: number;
  readonly isPublic: boolean;
  readonly span: Span | undefined;
}

/** What one of them has under a spelling. */
export interface Supply {
  readonly opened: Opened;
  readonly entries: readonly NameEntry[];
}

/** A memo over a growing list: the first `seen` have been consulted. */
interface Gathered<Item> {
  seen: number;
  readonly items: Item[];
}

/**
 * So many are asked one by one, which costs nothing for the names that a file does not use. Any more
 * are indexed, or thousands of them would take quadratic time.
 */
const ASKED = 128;

/** All answers are in the order of opening. */
export class Opens {
  private readonly asked: Opened[] = [];
  private readonly askedNames = new Map<string, Gathered<Supply>>();
  private readonly askedWords = new Map<string, Gathered<string>>();
  private readonly indexed: Opened[] = [];
  private readonly byName = new Map<string, Opened[]>();
  private readonly byModule = new Map<string, Opened[]>();
  private readonly tags = new TagIndex();

  get all(): Opened[] {
    return [...this.asked, ...this.indexed];
  }

  add(opened: Opened): void {
    if (this.asked.length < ASKED) return void this.asked.push(opened);
    const { contents } = opened;
    this.indexed.push(opened);
    for (const text of contents.nameKeys) {
      append(this.byName, text, opened);
      this.tags.addSpelling(text);
    }
    for (const text of contents.moduleKeys) append(this.byModule, text, opened);
    for (const tag of contents.tags) this.tags.add(tag);
  }

  supplies(text: string): readonly Supply[] {
    const { asked } = this;
    let memo = this.askedNames.get(text);
    if (!memo) this.askedNames.set(text, (memo = { seen: 0, items: [] }));
    for (; memo.seen < asked.length; memo.seen++) {
      const entries = asked[memo.seen].contents.names(text);
      if (entries.length > 0) memo.items.push({ opened: asked[memo.seen], entries });
    }
    const more = this.byName.get(text);
    if (!more) return memo.items;
    return [
      ...memo.items,
      ...more.map((opened) => ({ opened, entries: opened.contents.names(text) })),
    ];
  }

  /** Those that may have a module of this name. */
  withModule(text: string): readonly Opened[] {
    const more = this.byModule.get(text);
    return more ? [...this.asked, ...more] : this.asked;
  }

  /** Adds to `texts` the spellings with this tag. */
  tagged(kind: Tag["kind"], key: string, texts: string[]): void {
    const { asked } = this;
    let memo = kind === "word" ? this.askedWords.get(key) : undefined;
    if (!memo) {
      memo = { seen: 0, items: [] };
      if (kind === "word") this.askedWords.set(key, memo);
    }
    for (; memo.seen < asked.length; memo.seen++) {
      for (const text of asked[memo.seen].contents.tagged(kind, key)) {
        if (!memo.items.includes(text)) memo.items.push(text);
      }
    }
    for (const text of memo.items) texts.push(text);
    for (const text of this.indexed.length > 0 ? this.tags.find(kind, key) : NONE) texts.push(text);
  }
}
