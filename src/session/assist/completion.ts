// What could be typed at a place: names in scope, modules, and symbols by their backslash sequences.
import SYMBOLS from "../../../emacs/lacuna-symbols.json" with { type: "json" };
import { moduleAt } from "../../project/build/catalogue.ts";
import { includeFolders, IncludePath, sourcesBelow } from "../../project/libraries/include-path.ts";
import { ModuleFile } from "../../project/libraries/module-file.ts";
import { resolvePath } from "../../project/paths.ts";
import type { NameKind } from "../../scope/names/names.ts";
import type { Namespace } from "../../scope/names/namespace.ts";
import type { Scope } from "../../scope/names/scope.ts";
import type { Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { unlessRefused } from "../document/refusal.ts";
import { Place } from "../goal/place.ts";
import { hoverOver } from "../queries/lookup.ts";
import type { Session } from "../session.ts";
import { placeFor, typeOfLocal } from "./local-types.ts";
import { lineStartOf, listedModule, scopeAt, variablesOf } from "./scope-at.ts";

export interface Candidate {
  readonly text: string;
  readonly kind: NameKind | "bound" | "symbol";
  /** For a symbol, the backslash sequence that stands for it. */
  readonly keys?: string;
  /** Worked out when it is asked for. */
  type?(): string | undefined;
  /** To find its type takes a check of the file. */
  readonly isCostly?: boolean;
}

export interface Completion {
  /** What a candidate replaces. */
  readonly span: Span;
  /** The best first. */
  readonly candidates: readonly Candidate[];
  /** With those beyond the limit. */
  readonly total: number;
}

const byLength = (one: string, other: string) =>
  one.length - other.length || (one < other ? -1 : 1);

/** Null unless a known sequence is begun before `offset`. The text need not have been checked. */
export function completeSymbol(text: string, offset: number, limit: number): Completion | null {
  const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset);
  const typed = /\\(\\|[^\s\\]*)$/.exec(line)?.[1];
  if (typed === undefined) return null;
  const all = Object.entries<string>(SYMBOLS)
    .filter(([keys]) => keys.startsWith(typed))
    .sort(([one], [other]) => byLength(one, other))
    .flatMap(([keys, symbols]) =>
      [...symbols].map((text): Candidate => ({ text, kind: "symbol", keys: `\\${keys}` })),
    );
  const span = { from: offset - typed.length - 1, to: offset };
  return all.length > 0 ? { span, candidates: all.slice(0, limit), total: all.length } : null;
}

const modulesNamed = (names: readonly string[]) => ({
  candidates: names.map((text): Candidate => ({ text, kind: "module" })),
  total: names.length,
});

/** The top-level modules that could be imported, and whose names start with `typed`. */
function importable(session: Session, { revision }: Document, typed: string): string[] {
  const { host } = session;
  const setup = session.setupWith(revision.file, revision.flags);
  const file = new ModuleFile(setup, revision.file, revision.text);
  const below = typed.split(".").slice(0, -1).join("/");
  const modules = new IncludePath(host, includeFolders(setup, file)).folders.flatMap((root) =>
    sourcesBelow(host, resolvePath(root, below))
      .filter((path) => path !== revision.file)
      .map((path) => moduleAt(root, path)),
  );
  return [...new Set(modules)].filter((module) => module.startsWith(typed)).sort(byLength);
}

/** The spellings that hold `typed`: first those that start with it, an operator's underscore aside. */
function matching(spellings: Iterable<string>, typed: string): string[] {
  const starts = (text: string) => text.startsWith(typed) || text.startsWith(`_${typed}`);
  const found = [...new Set(spellings)].filter((text) => text !== "_" && text.includes(typed));
  return [
    ...found.filter(starts).sort(byLength),
    ...found.filter((text) => !starts(text)).sort(byLength),
  ];
}

/** The names and modules that can be written at `whole`, which has the qualifier before `typed`. */
class Names {
  private readonly place: Place;
  private readonly scope: Scope;
  /** The modules to look into, unless it is the scope itself. */
  private readonly spaces: readonly Namespace[] | null;
  private probed: Place | null | undefined;

  constructor(
    private readonly session: Session,
    private readonly document: Document,
    private readonly whole: Span,
    private readonly qualifier: readonly string[],
  ) {
    const goal = document.goals.find(
      ({ hole: { span } }) => span.from < whole.from && whole.to < span.to,
    );
    this.place = new Place(document, goal ?? null);
    this.probed = goal && this.place;
    this.scope = goal ? this.place.scope : scopeAt(document, whole);
    const listed = listedModule(document, this.scope, whole);
    const qualified =
      qualifier.length > 0 ? this.scope.modules(qualifier).map(({ contents }) => contents) : null;
    this.spaces = listed ? [listed] : qualified;
  }

  private modules(): string[] {
    const paths = this.scope.spellings("modules");
    if (!this.spaces) return paths;
    // The name of an import has dots of its own.
    const prefix = `${this.qualifier.join(".")}.`;
    const imports = paths.flatMap((path) =>
      path.startsWith(prefix) ? path.slice(prefix.length) : [],
    );
    return [...this.spaces.flatMap(({ moduleKeys }) => [...moduleKeys]), ...imports];
  }

  private variable(text: string): Candidate {
    const type = () => {
      if (this.probed === undefined)
        this.probed = placeFor(this.session, this.document, this.whole);
      return this.probed ? typeOfLocal(this.probed, text) : undefined;
    };
    return { text, kind: "bound", type, isCostly: !this.place.goal };
  }

  /** One for each meaning of an overloaded name. What is no name is a module. */
  private global(text: string): Candidate[] {
    const entries = this.spaces?.flatMap((each) => each.names(text)) ?? this.scope.names([], text);
    if (entries.length === 0) return [{ text, kind: "module" }];
    return [...new Set(entries.map(({ name }) => name))].map((name) => ({
      text,
      kind: name.kind,
      type: () => unlessRefused(() => hoverOver(this.place, name))?.type,
    }));
  }

  matching(typed: string, limit: number): Pick<Completion, "candidates" | "total"> {
    const { document, scope, spaces, whole } = this;
    if (document.tokens.before(whole)?.kind === "open")
      return modulesNamed(matching(this.modules(), typed));
    const locals = matching(spaces ? [] : variablesOf(document, scope, whole), typed);
    const names = spaces?.flatMap(({ nameKeys }) => [...nameKeys]) ?? scope.spellings("names");
    const globals = matching([...names, ...this.modules()], typed).filter(
      (text) => !locals.includes(text),
    );
    const shown = globals.slice(0, limit).flatMap((text) => this.global(text));
    const candidates = [...locals.map((text) => this.variable(text)), ...shown];
    return { candidates, total: candidates.length + Math.max(0, globals.length - limit) };
  }
}

function completeName(
  session: Session,
  document: Document,
  offset: number,
  limit: number,
): Completion {
  const line = document.source.text.slice(
    lineStartOf(document, { from: offset, to: offset }),
    offset,
  );
  const written =
    line
      .split(/\{!|[\s;@"(){}\\]/)
      .at(-1)
      ?.replace(/^\.+/, "") ?? "";
  const whole = { from: offset - written.length, to: offset };
  const { comments, source } = document.analysis.parsed;
  if ([...comments, ...source.prose].some(({ from, to }) => from < offset && whole.from < to))
    return { span: whole, candidates: [], total: 0 };
  if (document.tokens.before(whole)?.kind === "import")
    return { span: whole, ...modulesNamed(importable(session, document, written)) };
  const path = written.split(".");
  const typed = path[path.length - 1];
  const span = { from: offset - typed.length, to: offset };
  if (!document.analysis.elaboration) return { span, candidates: [], total: 0 };
  return { span, ...new Names(session, document, whole, path.slice(0, -1)).matching(typed, limit) };
}

export function complete(
  session: Session,
  document: Document,
  offset: number,
  limit: number,
): Completion {
  const found =
    completeSymbol(document.source.text, offset, limit) ??
    completeName(session, document, offset, limit);
  return { ...found, candidates: found.candidates.slice(0, limit) };
}
