// What a written name means, and when declaring one clashes.
import { dotted, type Name } from "../../syntax/concrete.ts";
import type { Span } from "../../syntax/span.ts";
import type { LocalName, NameKind, QName } from "./names.ts";
import { type ModuleEntry, type NameEntry, NONE } from "./namespace.ts";
import type { Frame, Scope } from "./scope.ts";
import type { Scoper } from "./scoper.ts";

export type Meaning =
  | { readonly kind: "local"; readonly name: LocalName }
  /** Several names only if they overload each other. */
  | { readonly kind: "global"; readonly names: readonly QName[]; readonly suffix: number | null }
  | { readonly kind: "ambiguous"; readonly names: readonly QName[]; readonly local: boolean }
  | { readonly kind: "unknown" };

export type Spelling = Pick<Name, "qualifier" | "text">;
export type NameFilter = (name: QName) => boolean;

const UNKNOWN: Meaning = { kind: "unknown" };

export const isPatternHead: NameFilter = ({ kind }) =>
  kind === "constructor" || kind === "pattern-synonym";
export const isField: NameFilter = ({ kind }) => kind === "field";

function overloads(kind: NameKind): boolean {
  return kind === "constructor" || kind === "field" || kind === "pattern-synonym";
}

/** Whether these names can share one spelling. */
export function canCoexist(names: readonly QName[]): boolean {
  const [first] = names;
  return names.every(
    (name) => name === first || (name.kind === first.kind && overloads(name.kind)),
  );
}

function namesOf(entries: readonly NameEntry[], admits?: NameFilter): readonly QName[] {
  if (entries.length === 0) return NONE;
  const names = entries.map((entry) => entry.name);
  return admits ? names.filter(admits) : names;
}

function digitValue(unit: number): number {
  if (unit >= 0x30 && unit <= 0x39) return unit - 0x30;
  return unit >= 0x2080 && unit <= 0x2089 ? unit - 0x2080 : -1;
}

/** Reads `Set₁` or `Set1` as a sort and a level. */
function suffixed(
  scope: Scope,
  { qualifier, text }: Spelling,
): { sorts: readonly QName[]; suffix: number } | null {
  // In an operator, the suffix follows the last word.
  const end = text.endsWith("_") ? text.length - 1 : text.length;
  if (digitValue(text.charCodeAt(end - 1)) < 0) return null;
  const digits = /(?:[0-9]+|[₀-₉]+)$/.exec(text.slice(0, end))?.[0] ?? "";
  const stem = text.slice(0, end - digits.length) + text.slice(end);
  const sorts = namesOf(scope.names(qualifier, stem), (name) => name.traits.takesSuffix === true);
  if (sorts.length === 0) return null;
  const suffix = [...digits].reduce(
    (value, digit) => value * 10 + digitValue(digit.charCodeAt(0)),
    0,
  );
  return Number.isSafeInteger(suffix) ? { sorts, suffix } : null;
}

/** `admits` narrows the global candidates, as a pattern does to constructors. */
export function meaningOf(scope: Scope, name: Spelling, admits?: NameFilter): Meaning {
  const local = name.qualifier.length === 0 ? scope.local(name.text) : null;
  if (local) {
    const rivals = namesOf(scope.rivals(local), admits);
    if (rivals.length === 0) return { kind: "local", name: local.name };
    return { kind: "ambiguous", names: rivals, local: true };
  }
  let names = namesOf(scope.names(name.qualifier, name.text), admits);
  if (name.text === "constructor") names = recordConstructors(scope, name.qualifier);
  const sort = admits ? null : suffixed(scope, name);
  if (sort) names = [...names, ...sort.sorts];
  if (names.length === 0) return UNKNOWN;
  if (names.length > 1 && !canCoexist(names)) return { kind: "ambiguous", names, local: false };
  return { kind: "global", names, suffix: sort?.suffix ?? null };
}

function constructorOf(record: QName): QName | undefined {
  if (!record.copy) return record.traits.recordConstructor;
  const original = constructorOf(record.copy.original);
  return original && record.copy.application.copyOf(original);
}

function ownersOf(scope: Scope, path: readonly string[]): readonly QName[] {
  return namesOf(scope.names(path.slice(0, -1), path[path.length - 1]));
}

/** `R.constructor` */
function recordConstructors(scope: Scope, path: readonly string[]): readonly QName[] {
  return ownersOf(scope, path).flatMap((record) => constructorOf(record) ?? []);
}

/** Reports why `name` has no single meaning. */
export function reportUnresolved(cx: Scoper, scope: Scope, name: Name, meaning: Meaning): void {
  const text = dotted(name);
  if (meaning.kind === "ambiguous") {
    const { names: candidates, local } = meaning;
    cx.report({ code: "AmbiguousName", name: text, candidates, local }, name.span);
  } else if (name.text === "constructor" && ownersOf(scope, name.qualifier).length > 0) {
    cx.error("ConstructorNameOfNonRecord", name.span, name.qualifier.join("."));
  } else {
    const problem = { code: "NotInScope", name: text, scope } as const;
    cx.reportMissing(problem, name.span, scope, [...name.qualifier, name.text]);
  }
}

/** Records a use of a global name: its deprecation, and whether it is to be generalised. */
export function noteUse(
  cx: Scoper,
  names: readonly QName[],
  span: Span,
  text = names[0].text,
): void {
  const [name] = names;
  if (names.length > 1) return;
  // A copy is a definition of its own, and does not inherit the warning.
  const warning = cx.foreignWarnings.get(name) ?? (name.copy ? undefined : name.traits.warning);
  if (warning !== undefined) cx.warn("UserWarning", span, warning);
  if (name.kind !== "variable") return;
  if (name.copy?.application.traits.inLet) {
    cx.error("GeneralizedVarInLetOpenedModule", span, name.text);
  } else if (cx.mentioned && !cx.mentioned.some((each) => each.name === name)) {
    cx.mentioned.push({ name, text });
  }
}

/** The module that `name` means, or null after an error. An import may have several entries. */
export function resolveModule(cx: Scoper, scope: Scope, name: Name): readonly ModuleEntry[] | null {
  const path = [...name.qualifier, name.text];
  const entries = scope.modules(path);
  const candidates = [...new Set(entries.map((entry) => entry.name))];
  cx.mention(name, candidates, scope);
  if (candidates.length === 1) return entries;
  if (candidates.length > 1) {
    cx.report({ code: "AmbiguousModule", name: dotted(name), candidates }, name.span);
  } else {
    cx.reportMissing({ code: "NoSuchModule", name: dotted(name), scope }, name.span, scope, path);
  }
  return null;
}

/** Brings a new name into scope. It may share its spelling only with names that it overloads. */
export function declareName(cx: Scoper, frame: Frame, name: QName, isPublic: boolean): void {
  // Nobody can write `_`, but instance search finds a nameless instance within its own module.
  if (name.text === "_") return name.isInstance ? frame.declare(name, false) : undefined;
  const { scope } = frame;
  const previous = namesOf(scope.names(NONE, name.text)).find((old) => !canCoexist([name, old]));
  const clashes = previous !== undefined || scope.local(name.text) !== null;
  if (clashes && name.site) {
    cx.report(
      { code: "ClashingDefinition", name: name.text, previous: previous ?? null },
      name.site,
    );
  }
  frame.declare(name, isPublic, clashes);
}

/** Whether a module may take this name; if not, reports why. */
export function checkModuleName(cx: Scoper, scope: Scope, name: Name): boolean {
  const [previous] = name.text === "_" ? NONE : scope.modules([name.text]);
  if (previous)
    cx.report({ code: "ShadowedModule", name: name.text, previous: previous.name }, name.span);
  return !previous;
}
