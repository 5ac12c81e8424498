// Tells when a function scopes as it did in an earlier load. Most definitions leave nothing in scope
// but their names, which only matter to text that has one of their words. So what a text means follows
// from the text above it with those cut out, and from the ones whose names share a word with it.
// Whatever may change which instances are in scope stays in, so a function's version covers those too.
import { Generations, unsliced, type Version, Versions } from "../../syntax/generations.ts";
import type { ParsedModule } from "../../syntax/grammar/parse.ts";
import { LAYOUT_KEYWORDS } from "../../syntax/lexer/layout.ts";
import { tokensBehind } from "../../syntax/lexer/lexer.ts";
import { indexFrom, type Token } from "../../syntax/lexer/token.ts";
import type { Span } from "../../syntax/span.ts";
import type { QName } from "./names.ts";

/** What outlives a load. It is valid for one module over one set of loaded imports. */
export class KnownFunctions {
  readonly versions = new Versions();
  /** The words in each function, by its statements. */
  readonly words = new Generations<readonly string[]>();
  /** The versions of those that scoped without a fault or an effect. */
  readonly quiet = new Generations<true, Version>();
}

const BETWEEN_WORDS = /[\s._]+/;

/** The parts of a name, qualified or not, and those of a pragma. */
const wordsIn = (text: string): string[] =>
  BETWEEN_WORDS.test(text) ? text.split(BETWEEN_WORDS).filter((word) => word !== "") : [text];

/** Empty if no fixity or syntax declaration speaks of it. */
export const notationOf = ({ traits: { fixity, notation } }: QName): string =>
  fixity || notation ? JSON.stringify([fixity, notation]) : "";

/** All that matters of where a token stands. Its column only does if it may open or close a block. */
function placeOf({ from, column, startsLine }: Token, previous: Token | undefined): string {
  if (startsLine) return `${column}^`;
  if (!previous || LAYOUT_KEYWORDS.has(previous.kind)) return `${column} `;
  return previous.to === from ? "+" : "_";
}

/** One load's way down the file. */
export class History {
  /** Of all but the definitions that have been cut out. */
  private version: Version = 0;
  /** What has happened since `version`, in no particular form. */
  private events: string;
  private surroundings = "";
  private column: number | undefined;
  /** For each word, a version of the definitions so far whose names have it. */
  private readonly definitions = new Map<string, Version>();
  /** The index of the first token that is not accounted for. */
  private next = 0;
  /** The ends of the stretches that are left out, by their starts. */
  private readonly omitted = new Map<number, number>();
  private lastContent: Version = 0;

  constructor(
    readonly known: KnownFunctions,
    private readonly parsed: ParsedModule,
    setting: string,
  ) {
    known.versions.advance();
    known.words.advance();
    known.quiet.advance();
    this.events = setting;
  }

  /** Something that affects what follows, and may not be written above it. */
  note(event: string): void {
    this.events += `${event.length} ${event}`;
  }

  /** Leaves out text ahead, all of whose effects will be declared. It must have none on layout. */
  omit({ from, to }: Span): void {
    this.omitted.set(from, to);
  }

  /** Likewise for a statement, if the one after it opens and closes the same blocks. */
  omitStatement(span: Span): void {
    const { skimmed } = this.parsed;
    const first = skimmed.at(indexFrom(skimmed, span.from));
    const follower = skimmed.at(indexFrom(skimmed, span.to));
    if (first?.startsLine && follower?.startsLine && follower.column === first.column)
      this.omit(span);
  }

  private definitionsWith(words: readonly string[]): string {
    return words.map(this.definitionWith).join();
  }

  private readonly definitionWith = (word: string): Version => this.definitions.get(word) ?? 0;

  /**
   * Goes on to a definition at `offset`. `surroundings` names the modules and blocks around it, which
   * also tells where the text before and after it belongs. Comments and blank lines do not count.
   */
  reach(offset: number, surroundings: string): void {
    this.events += this.takeUpTo(offset);
    const first = this.parsed.skimmed.at(this.next);
    const isAsBefore = first?.column === this.column && surroundings === this.surroundings;
    if (this.events === "" && (isAsBefore || first?.from !== offset)) return;
    this.column = first?.column;
    this.surroundings = surroundings;
    const all = `${this.version} ${this.column} ${surroundings}\n${this.events}`;
    this.version = this.known.versions.of(all);
    this.events = "";
  }

  /** Passes the tokens before `offset`, and gives all that their meaning hangs on. */
  private takeUpTo(offset: number): string {
    const end = this.indexAhead(offset);
    if (end === this.next) return "";
    let taken = "";
    let resumesAt = 0;
    let previous: Token | undefined;
    for (const token of this.tokensUpTo(end)) {
      const { from, to } = token;
      resumesAt = this.omitted.get(from) ?? resumesAt;
      if (from >= resumesAt) {
        const text = this.parsed.source.code.slice(from, to);
        taken += `${placeOf(token, previous)}${text.length} ${text} ${this.definitionsWith(wordsIn(text))};`;
      }
      previous = token;
    }
    this.next = end;
    return taken;
  }

  /** Records a name of the definition that has been reached. `content` is what else its users see. */
  declare(name: QName, content: Version = 0): void {
    const { text, key, traits } = name;
    if (name.isInstance) this.note(`${key} ${content}`);
    const spellings = traits.notation ? [text, ...traits.notation.words].join(" ") : text;
    this.declareWords(spellings, `${content} ${key} ${notationOf(name)}`);
  }

  /** Records that, after what has been reached, the words in `text` mean something more. */
  declareWords(text: string, meaning: string): void {
    for (const word of wordsIn(text)) {
      const all = `${this.definitionWith(word)} ${this.version} ${meaning}`;
      this.definitions.set(word, this.known.versions.of(all));
    }
  }

  /**
   * Passes the definitions that have been reached and end at `offset`. If they are `sealed`, only the
   * users of `names` depend on them.
   */
  pass(names: readonly QName[], offset: number, isSealed: boolean): void {
    const taken = this.takeUpTo(offset);
    // The names of `a b : A` come one by one, and the first has taken the text.
    if (taken !== "") this.lastContent = this.known.versions.of(taken);
    for (const name of names) this.declare(name, this.lastContent);
    if (!isSealed) this.note(String(this.lastContent));
  }

  /** The version of the function that has been declared. `statements` tells its text. */
  versionOf({ key }: QName, statements: string, extent: Span): Version {
    const { versions, words } = this.known;
    let own = words.get(statements);
    if (!own) {
      const tokens = this.tokensUpTo(this.indexAhead(extent.to));
      const names = tokens.filter(({ kind }) => kind === "name");
      const distinct = new Set([...new Set(names.map(({ text }) => text))].flatMap(wordsIn));
      words.set(statements, (own = unsliced([...distinct])));
    }
    return versions.of(`${this.version}:${key} ${statements} ${this.definitionsWith(own)}`);
  }

  private indexAhead(offset: number): number {
    const { skimmed } = this.parsed;
    let index = this.next;
    while (index < skimmed.length && skimmed[index].from < offset) index++;
    return index;
  }

  private tokensUpTo(end: number): Token[] {
    const { skimmed, source } = this.parsed;
    return skimmed.slice(this.next, end).flatMap((token) => tokensBehind(source, token));
  }

  /** Leaves out the text of the function that has been reached. */
  cut(extent: Span): void {
    this.next = this.indexAhead(extent.to);
  }
}
