// The imports of a file, and the names in its `using` lists, that it could do without: any of them,
// or all at once.
import type { LoadedModule } from "../../project/build/world.ts";
import { isError } from "../../project/reports.ts";
import { restricted } from "../../scope/names/directives.ts";
import { LocalName, type QName } from "../../scope/names/names.ts";
import { append, type Namespace } from "../../scope/names/namespace.ts";
import type { Scope } from "../../scope/names/scope.ts";
import type { Mention, Opening } from "../../scope/names/scoper.ts";
import { dotted, type ImportedName } from "../../syntax/concrete.ts";
import { encloses, type Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { forEachNodeIn } from "../document/nodes.ts";
import { isRemovable, type Unused } from "./removal.ts";

/** A mention that was looked up, with the dotted path that it was written as. */
interface Lookup extends Mention {
  readonly scope: Scope;
  readonly path: readonly string[];
}

/** Whether what a statement brings in is part of `scope`. */
function reaches({ scope: before }: Opening, scope: Scope | null): boolean {
  while (scope && scope.frame !== before.frame) scope = scope.frame.outer;
  return scope !== null && scope.time > before.time;
}

const isModule = ({ names: [name] }: Mention): boolean =>
  !(name instanceof LocalName) && name.kind === "module";

const means = ({ names }: Mention, { canonical }: QName): boolean =>
  names.some((name) => !(name instanceof LocalName) && name.canonical === canonical);

/** What checking took unwritten. After an error, that is whatever it might yet take. */
function unwrittenIn({ analysis }: Document): ReadonlySet<QName> {
  const { elaboration, reports, imports, world } = analysis;
  if (elaboration && !reports.some(({ severity }) => severity === "error"))
    return elaboration.checked.unwritten();
  const modules = [...imports.values()];
  const builtins = world.closure(modules).flatMap(({ facts }) => facts.builtins);
  const instances = modules.flatMap(({ scope }) => scope.contents.instances(true));
  return new Set([...builtins.map(({ name }) => name), ...instances].map((each) => each.canonical));
}

class Needs {
  /** By the first part of the path. */
  private readonly lookups = new Map<string, Lookup[]>();
  /** A draft need not parse, so each of its words counts as a use. */
  private readonly drafted: ReadonlySet<string>;
  private readonly unwritten: ReadonlySet<QName>;

  constructor(
    private readonly document: Document,
    mentions: readonly Mention[],
  ) {
    for (const mention of mentions) {
      const { scope, written, names } = mention;
      if (!scope || names[0] instanceof LocalName) continue;
      const qualifier = "qualifier" in written ? (written.qualifier as readonly string[]) : [];
      // `Set₁` is a use of `Set`.
      const text = names[0].traits.takesSuffix ? written.text.replace(/[0-9₀-₉]+(?=_?$)/, "") : "";
      for (const last of new Set([written.text, text || written.text])) {
        const path = [...qualifier, last];
        append(this.lookups, path[0], { ...mention, scope, path });
      }
    }
    const drafts = document.holes.map((hole) => document.source.slice(hole).slice(2, -2));
    this.drafted = new Set(drafts.join(" ").split(/[\s_.;@(){}]+/));
    this.unwritten = unwrittenIn(document);
  }

  private isDrafted = (text: string) =>
    text.split(/[._]/).some((word) => word && this.drafted.has(word));

  private startingWith(part: string, openings: readonly Opening[]): Lookup[] {
    const all = this.lookups.get(part) ?? [];
    return all.filter(({ scope }) => openings.some((opening) => reaches(opening, scope)));
  }

  /** A builtin type or constructor is found without being in scope. */
  private isTaken(name: QName): boolean {
    const isSought = name.isInstance || !["data", "postulate", "constructor"].includes(name.kind);
    return isSought && this.unwritten.has(name.canonical);
  }

  private hasTakenInstance(contents: Namespace): boolean {
    const deep = this.document.analysis.options.language.qualifiedInstances;
    return this.unwritten.size > 0 && contents.instances(deep).some((name) => this.isTaken(name));
  }

  /** Whether the opened name `text` is used. */
  name(openings: readonly Opening[], contents: Namespace, text: string): boolean {
    const lookups = this.startingWith(text, openings).filter(({ path }) => path.length === 1);
    return (
      this.isDrafted(text) ||
      contents
        .names(text)
        .some(({ name }) => this.isTaken(name) || lookups.some((lookup) => means(lookup, name)))
    );
  }

  /** Whether the opened module `text` is used. */
  module(openings: readonly Opening[], contents: Namespace, text: string): boolean {
    const modules = contents.modules(text);
    return (
      modules.length > 0 &&
      (this.isDrafted(text) ||
        this.startingWith(text, openings).some((each) => each.path.length > 1 || isModule(each)) ||
        modules.some((each) => this.hasTakenInstance(each.contents)))
    );
  }

  /** Whether anything is used of what opening `contents` brings. */
  opened(openings: readonly Opening[], contents: Namespace): boolean {
    const taken = [...this.unwritten].map(({ text }) => text);
    const wanted = (text: string) =>
      this.lookups.has(text) || taken.includes(text) || this.isDrafted(text);
    const isRenamed = (text: string) =>
      taken.some((key) => contents.tagged("alias", key).includes(text));
    return (
      this.hasTakenInstance(contents) ||
      [...contents.nameKeys].some(
        (text) => (wanted(text) || isRenamed(text)) && this.name(openings, contents, text),
      ) ||
      [...contents.moduleKeys].some((text) => wanted(text) && this.module(openings, contents, text))
    );
  }

  /** Whether something is reached through the name `path` of an import; given `member`, that. */
  qualified(
    openings: readonly Opening[],
    path: readonly string[],
    contents: Namespace,
    member?: string,
  ) {
    const isThrough = (lookup: Lookup): boolean => {
      if (path.some((part, at) => lookup.path[at] !== part)) return false;
      const next = lookup.path.at(path.length);
      if (next === undefined) return isModule(lookup);
      // `Data.Nat.Base.ℕ` does not go through `Data.Nat`.
      return (
        (member ?? next) === next && (contents.nameKeys.has(next) || contents.moduleKeys.has(next))
      );
    };
    const isTaken = ({ text }: QName) =>
      contents.names(text).some(({ name }) => this.isTaken(name));
    return (
      this.startingWith(path[0], openings).some(isThrough) ||
      path.every(this.isDrafted) ||
      this.hasTakenInstance(contents) ||
      [...this.unwritten].some(isTaken)
    );
  }

  /** Whether the file needs the module to be loaded, however that comes about. */
  loading({ facts }: LoadedModule): boolean {
    return (
      facts.rewriteRules.length > 0 ||
      facts.builtins.some(({ name }) => this.unwritten.has(name.canonical))
    );
  }
}

/** What is unused of one statement. A record's are scoped twice, and so have two `openings`. */
function unusedOf(document: Document, needs: Needs, openings: readonly Opening[]) {
  const [{ statement, scope }] = openings;
  const { module, directive } = statement;
  const written = [...module.name.qualifier, module.name.text];
  const isImport = statement.kind === "import";
  const [entry] = isImport
    ? [document.analysis.imports.get(dotted(module.name))?.scope]
    : scope.modules(written);
  if (!entry || directive.isPublic) return { isWhole: false, items: [] };
  const opens = !isImport || statement.opens;
  const path = isImport && statement.alias ? [statement.alias.text] : written;
  const contents = restricted(entry.contents, directive);
  const isUsed = ({ isModule, name: { text } }: ImportedName): boolean =>
    opens
      ? (!isModule && needs.name(openings, contents, text)) ||
        needs.module(openings, contents, text)
      : needs.qualified(openings, path, contents, text);
  const isWhole =
    isImport &&
    !needs.qualified(openings, path, opens ? entry.contents : contents) &&
    !(opens && needs.opened(openings, contents));
  return { isWhole, items: directive.using?.filter((item) => !isUsed(item)) ?? [] };
}

/** In file order. There are none while an error in names could hide a use. */
export function unusedImports(document: Document, checkpoint?: () => void): Unused[] {
  const { scoped, parsed, imports, world } = document.analysis;
  const isSound =
    scoped && ![...parsed.diagnostics, ...scoped.diagnostics].some(isError) && document.hasImports;
  // A file that only imports is there to have its imports checked.
  if (!isSound || parsed.body.every(({ kind }) => kind === "import" || kind === "open")) return [];
  forEachNodeIn(document, { checkpoint }, () => {});
  const needs = new Needs(document, scoped.mentions);
  const byStatement = new Map<number, Opening[]>();
  for (const opening of scoped.met.openings)
    append(byStatement, opening.statement.span.from, opening);
  const verdicts = [...byStatement.values()]
    .map((openings) => ({ opening: openings[0], ...unusedOf(document, needs, openings) }))
    .map((each) => ({ ...each, isWhole: each.isWhole && isRemovable(document, each.opening) }))
    .sort((one, other) => one.opening.statement.span.from - other.opening.statement.span.from);

  // An import also brings the builtins and rewrite rules of all that it imports in turn.
  const closureOf = (name: string) => world.closure([imports.get(name) ?? []].flat());
  const isDropped = (span: Span) =>
    verdicts.some(({ isWhole, opening }) => isWhole && encloses(opening.statement.span, span));
  const kept = parsed.imports.filter(({ span }) => !isDropped(span)).map(({ name }) => name);
  const loaded = new Set(
    world.closure(["Agda.Primitive", ...kept].flatMap((name) => imports.get(name) ?? [])),
  );
  return verdicts.flatMap(({ opening, isWhole, items }): Unused[] => {
    const name = dotted(opening.statement.module.name);
    const closure = isWhole ? closureOf(name) : [];
    if (isWhole && !closure.some((each) => !loaded.has(each) && needs.loading(each)))
      return [{ name, span: opening.statement.span, opening, item: null }];
    for (const each of closure) loaded.add(each);
    return items.map((item) => ({ name: item.name.text, span: item.name.span, opening, item }));
  });
}

export const wordUnused = ({ name, item }: Unused): string =>
  item ? `${name} is not used.` : `The import of ${name} is not used.`;
