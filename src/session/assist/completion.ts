// What could be typed at a place: names in scope, modules, and symbols by their backslash sequences.
import SYMBOLS from "../../../emacs/lacuna-symbols.json" with { type: "json" };
import { moduleAt } from "../../project/build/catalogue.ts";
import { includeFolders, IncludePath, sourcesBelow } from "../../project/libraries/include-path.ts";
import { ModuleFile } from "../../project/libraries/module-file.ts";
import { resolvePath } from "../../project/paths.ts";
import type { Declaration } from "../../scope/names/abstract.ts";
import type { NameKind, QName } from "../../scope/names/names.ts";
import type { Namespace } from "../../scope/names/namespace.ts";
import { Scope } from "../../scope/names/scope.ts";
import { meets, type Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { unlessRefused } from "../document/refusal.ts";
import { Place } from "../goal/place.ts";
import { hoverOver } from "../queries/lookup.ts";
import { forEachNodeIn } from "../queries/occurrences.ts";
import type { Session } from "../session.ts";
import { placeFor, typeOfLocal } from "./local-types.ts";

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
}

/** Those that hold `typed`: first the ones that start with it, an operator's underscore aside. */
function matching<Item>(
  items: readonly Item[],
  typed: string,
  textOf: (item: Item) => string,
): Item[] {
  const starts = (text: string) => text.startsWith(typed) || text.startsWith(`_${typed}`);
  const found = items.filter((item) => textOf(item).includes(typed));
  return [true, false].flatMap((first) => found.filter((item) => starts(textOf(item)) === first));
}

const byLength = (one: string, other: string) =>
  one.length - other.length || (one < other ? -1 : 1);

/** Null unless a known sequence is begun before `offset`. The text need not have been checked. */
export function completeSymbol(text: string, offset: number): Completion | null {
  const typed = /\\(\S*)$/.exec(
    text.slice(Math.max(0, offset - 40), offset).replace(/^.*(?=\\[^\\])/s, ""),
  )?.[1];
  if (typed === undefined) return null;
  const table: Readonly<Record<string, string>> = SYMBOLS;
  const sequences = Object.keys(table)
    .filter((keys) => keys.startsWith(typed))
    .sort(byLength);
  const candidates = sequences.flatMap((keys) =>
    [...table[keys]].map((symbol) => ({
      text: symbol,
      kind: "symbol" as const,
      keys: `\\${keys}`,
    })),
  );
  return candidates.length > 0
    ? { span: { from: offset - typed.length - 1, to: offset }, candidates }
    : null;
}

/** The top-level modules that could be imported, and whose names start with `typed`. */
function importable(session: Session, { revision }: Document, typed: string): Candidate[] {
  const { host } = session;
  const setup = session.setupWith(revision.file, revision.flags);
  const file = new ModuleFile(setup, revision.file, revision.text);
  const below = typed.split(".").slice(0, -1).join("/");
  const modules = new IncludePath(host, includeFolders(setup, file)).folders.flatMap((root) =>
    sourcesBelow(host, resolvePath(root, below))
      .filter((path) => path !== revision.file)
      .map((path) => moduleAt(root, path)),
  );
  const found = [...new Set(modules)].filter((module) => module.startsWith(typed));
  return found.sort(byLength).map((text) => ({ text, kind: "module" }));
}

/** That of the next declaration, where a statement has left nothing in the tree. */
function scopeBetween(declarations: readonly Declaration[], offset: number): Scope | null {
  const at = declarations.findIndex(({ span }) => offset <= span.to);
  const next = declarations[at];
  if (next?.kind !== "module" || offset < next.span.from) return next ? Scope.of(next.scope) : null;
  const last = next.body.at(-1);
  return (
    scopeBetween(next.body, offset) ?? (last && next.name.parent ? Scope.of(last.scope) : null)
  );
}

/** The scope of the name that is being typed, or else of the one before it in its statement. */
function scopeAt(document: Document, typed: Span): Scope {
  const { scoped } = document.elaboration;
  for (const { problem, span } of scoped.diagnostics)
    if ("scope" in problem && meets(span, typed)) return problem.scope;
  forEachNodeIn(document, { within: typed }, () => {});
  const start = lineStartOf(document, typed);
  let [best, from]: [Scope | null, number] = [null, start - 1];
  for (const { scope, written } of scoped.met.mentions) {
    if (scope && written.span.from > from && written.span.from <= typed.from)
      [best, from] = [scope, written.span.from];
  }
  return best ?? scopeBetween(scoped.declarations, typed.from) ?? Scope.of(scoped.inside);
}

const lineStartOf = ({ source }: Document, { from }: Span): number =>
  source.lineSpan(source.position(from).line).from;

/** The module whose import directive is open at `typed`, if any. */
function listedModule(
  { tokens, analysis }: Document,
  scope: Scope,
  typed: Span,
): Namespace | undefined {
  let token = tokens.before(typed);
  while (token && ["name", ";", "module"].includes(token.kind)) token = tokens.before(token);
  const keyword = token?.kind === "(" ? tokens.before(token)?.kind : undefined;
  if (keyword !== "using" && keyword !== "hiding" && keyword !== "renaming") return undefined;
  while (token && !["import", "open", "="].includes(token.kind)) token = tokens.before(token);
  const name = (token && tokens.after(token)?.text) ?? "";
  return token?.kind === "import"
    ? analysis.imports.get(name)?.scope.contents
    : scope.modules(name.split("."))[0]?.contents;
}

/** A line that does not parse binds nothing, so the unknown names on its left stand in. */
function variablesOf(document: Document, scope: Scope, typed: Span): string[] {
  const bound: string[] = [];
  for (let local = scope.locals; local; local = local.previous) bound.push(local.name.text);
  const line = document.tokens.within({ from: lineStartOf(document, typed), to: typed.from });
  const left = line.slice(
    1,
    Math.max(
      0,
      line.findIndex(({ kind }) => kind === "="),
    ),
  );
  const unknown = left.filter(
    ({ kind, text }) =>
      kind === "name" && scope.names([], text).length + scope.tagged([], "word", text).length === 0,
  );
  return [...new Set([...bound, ...unknown.map(({ text }) => text)])];
}

function inScope(
  session: Session,
  document: Document,
  whole: Span,
  qualifier: readonly string[],
  typed: string,
): Candidate[] {
  const goal = document.goals.find(
    ({ hole: { span } }) => span.from < whole.from && whole.to < span.to,
  );
  const place = new Place(document, goal ?? null);
  const scope = goal ? place.scope : scopeAt(document, whole);
  const listed = listedModule(document, scope, whole);
  const spaces = listed
    ? [listed]
    : qualifier.length > 0 && scope.modules(qualifier).map(({ contents }) => contents);
  const spellings = (of: "names" | "modules"): string[] => {
    const all = spaces
      ? spaces.flatMap((each) => [...(of === "names" ? each.nameKeys : each.moduleKeys)])
      : scope.spellings(of);
    // The name of an import has dots of its own.
    const prefix = `${qualifier.join(".")}.`;
    const imports =
      of === "modules" && qualifier.length > 0
        ? scope.spellings(of).filter((path) => path.startsWith(prefix))
        : [];
    return [...new Set([...all, ...imports.map((path) => path.slice(prefix.length))])]
      .filter((text) => text.includes(typed) && text !== "_")
      .sort(byLength);
  };
  const modules = spellings("modules").map((text): Candidate => ({ text, kind: "module" }));
  if (document.tokens.before(whole)?.kind === "open") return modules;

  let probed: Place | null | undefined = goal && place;
  const typeOf = (text: string) => {
    if (probed === undefined) probed = placeFor(session, document, whole);
    return probed ? typeOfLocal(probed, text) : undefined;
  };
  const locals = spaces ? [] : variablesOf(document, scope, whole);
  const meaningsOf = (text: string): QName[] =>
    (listed?.names(text) ?? scope.names(qualifier, text)).map(({ name }) => name);
  const names = spellings("names")
    .filter((text) => !locals.includes(text))
    .flatMap((text) =>
      meaningsOf(text).map((name) => ({
        text,
        kind: name.kind,
        type: () => unlessRefused(() => hoverOver(place, name))?.type,
      })),
    );
  const taken = new Set(names.map(({ text }) => text));
  return [
    ...locals.map((text): Candidate => ({
      text,
      kind: "bound",
      type: () => typeOf(text),
      isCostly: !goal,
    })),
    ...names,
    ...modules.filter(({ text }) => !taken.has(text)),
  ];
}

export function complete(session: Session, document: Document, offset: number): Completion {
  const { text } = document.source;
  const symbols = completeSymbol(text, offset);
  if (symbols) return symbols;
  const line = text.slice(lineStartOf(document, { from: offset, to: offset }), offset);
  const written =
    /(?:[^\s.;@"(){}]+\.)*[^\s.;@"(){}]*$/.exec(line.replace(/^.*(?:\{!|\\)/, ""))?.[0] ?? "";
  const whole = { from: offset - written.length, to: offset };
  const { comments, source } = document.analysis.parsed;
  const isCode = ![...comments, ...source.prose].some(
    ({ from, to }) => from < offset && whole.from < to,
  );
  if (isCode && document.tokens.before(whole)?.kind === "import")
    return { span: whole, candidates: importable(session, document, written) };
  const path = written.split(".");
  const typed = path[path.length - 1];
  const found =
    isCode && document.analysis.elaboration
      ? inScope(session, document, whole, path.slice(0, -1), typed)
      : [];
  return {
    span: { from: offset - typed.length, to: offset },
    candidates: matching(found, typed, (each) => each.text),
  };
}
