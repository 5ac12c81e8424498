// Tells when a function scopes as it did in an earlier load. Most definitions leave nothing in scope
// but their names, which only matter to text that has one of their words. So what a text means follows
// from the text above it with those cut out, and from the ones whose names share a word with it.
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
  /** Of all but the definitions that have been cut out. */
  private version: Version = 0;
  /** What has happened since `version`, in no particular form. */
  private events: string;
  private surroundings = "";
  /** For each word, a version of the definitions so far whose names have it. */
  private readonly definitions = new Map<string, Version>();
  /** The index of the first token that is not accounted for. */
  private next = 0;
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

  private definitionsWith(words: readonly string[]): string {
    let versions = "";
    for (const word of words) versions += `${this.definitions.get(word) ?? ""},`;
    return versions;
  }

  /**
   * Goes on to a definition at `offset`. `surroundings` names the modules and blocks around it, which
   * also tells where the text before and after it belongs. Comments and blank lines do not count.
   */
  reach(offset: number, surroundings: string): void {
    this.events += this.takeUpTo(offset);
    const first = this.parsed.tokens.at(this.next);
    if (first?.from !== offset && this.events === "") return;
    const here = `${first?.column} ${surroundings}`;
    if (this.events === "" && here === this.surroundings) return;
    this.version = this.known.versions.of(`${this.version} ${here}\n${this.events}`);
    this.surroundings = here;
    this.events = "";
  }

  /** Passes the tokens before `offset`, and gives all that their meaning hangs on. */
  private takeUpTo(offset: number): string {
    const { tokens, source } = this.parsed;
    let taken = "";
    for (; this.next < tokens.length && tokens[this.next].from < offset; this.next++) {
      const { from, to, column, startsLine } = tokens[this.next];
      const text = source.code.slice(from, to);
      const place = `${column}${startsLine ? "^" : " "}`;
      taken += `${place}${text.length} ${text} ${this.definitionsWith(wordsIn(text))};`;
    }
    return taken;
  }

  /** Records a name of the definition that has been reached. `content` is what else its users see. */
  declare({ text, key, traits }: QName, content: Version = 0): void {
    for (const word of [text, ...(traits.notation?.words ?? [])].flatMap(wordsIn)) {
      const all = `${this.definitions.get(word)} ${this.version} ${content} ${key}`;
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
      const names = this.tokensUpTo(extent).filter(({ kind }) => kind === "name");
      const distinct = new Set([...new Set(names.map(({ text }) => text))].flatMap(wordsIn));
      words.set(statements, (own = unsliced([...distinct])));
    }
    return versions.of(`${this.version}:${key} ${statements} ${this.definitionsWith(own)}`);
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
