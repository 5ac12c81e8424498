// Tells when a function scopes as it did in an earlier load. A function leaves nothing in scope but
// its name, which only matters to text that has one of its words. So what a text means follows from
// the text above it with the functions cut out, and from the functions that share a word with it.
import { Generations, unsliced, type Version, Versions } from "../../syntax/generations.ts";
import type { ParsedModule } from "../../syntax/grammar/parse.ts";
import type { Token } from "../../syntax/lexer/token.ts";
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

/** The parts of a name, qualified or not, and those of a pragma. */
const wordsIn = (text: string): string[] => text.split(/[\s._]+/).filter((word) => word !== "");

/** One load's way down the file. */
export class History {
  /** Of all but the functions that have been cut out. */
  private version: Version = 0;
  /** What has happened since `version`, in no particular form. */
  private events: string;
  private surroundings = "";
  /** For each word, a version of the functions so far that have it. */
  private readonly functions = new Map<string, Version>();
  /** The index of the first token that is not accounted for. */
  private next = 0;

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

  private functionsWith(words: readonly string[]): string {
    let versions = "";
    for (const word of words) versions += `${this.functions.get(word) ?? ""},`;
    return versions;
  }

  /**
   * Goes on to a function at `offset`. `surroundings` names the modules and blocks around it, which
   * also tells where the text before and after it belongs. Comments and blank lines do not count.
   */
  reach(offset: number, surroundings: string): void {
    const { tokens, source } = this.parsed;
    for (; tokens[this.next].from < offset; this.next++) {
      const { from, to, column, startsLine } = tokens[this.next];
      const text = source.code.slice(from, to);
      this.note(`${column}${startsLine ? "^" : " "}${text} ${this.functionsWith(wordsIn(text))}`);
    }
    const here = `${tokens[this.next].column} ${surroundings}`;
    if (this.events === "" && here === this.surroundings) return;
    this.version = this.known.versions.of(`${this.version} ${here}\n${this.events}`);
    this.surroundings = here;
    this.events = "";
  }

  /** Records the function that has been reached. */
  declare({ text, key, traits }: QName): void {
    for (const word of [text, ...(traits.notation?.words ?? [])].flatMap(wordsIn)) {
      const content = `${this.functions.get(word)} ${this.version} ${key}`;
      this.functions.set(word, this.known.versions.of(content));
    }
  }

  /** The version of the function that has been declared. `statements` tells its text. */
  versionOf({ key }: QName, statements: string, extent: Span): Version {
    const { versions, words } = this.known;
    let own = words.get(statements);
    if (!own) {
      const names = this.tokensUpTo(extent).filter(({ kind }) => kind === "name");
      const distinct = new Set([...new Set(names.map(({ text }) => text))].flatMap(wordsIn));
      words.set(statements, (own = unsliced([...distinct])));
    }
    return versions.of(`${this.version}:${key} ${statements} ${this.functionsWith(own)}`);
  }

  private endOf({ to }: Span): number {
    const { tokens } = this.parsed;
    let end = this.next;
    while (end < tokens.length && tokens[end].from < to) end++;
    return end;
  }

  private tokensUpTo(extent: Span): Token[] {
    return this.parsed.tokens.slice(this.next, this.endOf(extent));
  }

  /** Leaves out the text of the function that has been reached. */
  cut(extent: Span): void {
    this.next = this.endOf(extent);
  }
}
