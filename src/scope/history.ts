// Tells when a function scopes as it did in an earlier load. A function leaves nothing in scope but
// its name, so the scope at a place follows from the text above it with the functions cut out.
import { Generations, type Version, Versions } from "../syntax/generations.ts";
import type { ParsedModule } from "../syntax/parse.ts";
import type { Span } from "../syntax/span.ts";

/** What outlives a load. It is valid for one module over one set of loaded imports. */
export class KnownFunctions {
  readonly versions = new Versions();
  /** The versions of those that scoped without a fault or an effect. */
  readonly quiet = new Generations<true, Version>();
}

/** One load's way down the file. */
export class History {
  private version: Version = 0;
  /** What has happened since `version`, in no particular form. */
  private events: string;
  /** The index of the first token that is not accounted for. */
  private next = 0;

  constructor(
    readonly known: KnownFunctions,
    private readonly parsed: ParsedModule,
    setting: string,
  ) {
    known.versions.advance();
    known.quiet.advance();
    this.events = setting;
  }

  /** Something that affects what follows, and may not be written above it. */
  note(event: string): void {
    this.events += `${event.length} ${event}`;
  }

  /** The version of the scope at `offset`. Comments and blank lines do not count. */
  reach(offset: number): Version {
    const { tokens, source } = this.parsed;
    for (; tokens[this.next].from < offset; this.next++) {
      const { from, to, column, startsLine } = tokens[this.next];
      this.note(`${column}${startsLine ? "^" : " "}${source.code.slice(from, to)}`);
    }
    const content = `${this.version} ${tokens[this.next].column} ${this.events}`;
    this.events = "";
    return (this.version = this.known.versions.of(content));
  }

  /** Leaves out the text of the function that has just been reached. */
  cut({ to }: Span): void {
    const { tokens } = this.parsed;
    while (this.next < tokens.length && tokens[this.next].from < to) this.next++;
  }
}
