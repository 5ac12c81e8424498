// The names visible at a place. A `Frame` collects what a module body or `let` brings into scope,
// each item stamped with a time; a `Scope` is a frame at one time, so it never changes.
import { isOperatorName, wordsOfName } from "../../syntax/notation.ts";
import type { Span } from "../../syntax/span.ts";
import type { ScopeView } from "./abstract.ts";
import { InstanceList, type InstancePrefix, type InstanceSource } from "./instance-list.ts";
import type { LocalName, QName, Traits } from "./names.ts";
import {
  append,
  Applied,
  listedMembers,
  mergeEntries,
  ModuleContents,
  type ModuleEntry,
  type NameEntry,
  type Namespace,
  NONE,
  type Tag,
  TagIndex,
  tagsOf,
} from "./namespace.ts";
import { Opens } from "./opens.ts";
import type { TopLinks } from "./top-scope.ts";

interface Local {
  readonly name: LocalName;
  readonly traits: Traits;
  /** The time of the scope in which it was bound. */
  readonly time: number;
  /** The words of its notations; empty if it is no operator. */
  readonly words: readonly string[];
  readonly previous: Local | null;
  readonly previousOperator: Local | null;
}

interface Stamped<Item> {
  readonly item: Item;
  readonly time: number;
}

const NO_TRAITS: Traits = Object.freeze({});

export class Frame {
  private time: number;
  private snapshot: Scope | null = null;
  private readonly declared = new Map<string, Stamped<NameEntry>[]>();
  private readonly declaredTags = new TagIndex();
  private readonly submodules = new Map<string, Stamped<ModuleEntry>[]>();
  private opens: Opens | null = null;
  private readonly instanceSources: InstanceSource[] = [];
  /** Without and with the instances behind a dot. */
  private readonly instanceLists: (InstanceList | undefined)[] = [];
  /** Names declared in spite of a clash. Each hides its rivals, so that uses raise no error. */
  private readonly overriding = new Set<QName>();
  private readonly publicNames: QName[] = [];
  private readonly publicModules = new Map<string, ModuleEntry[]>();
  private readonly reexports: Namespace[] = [];
  /** The time of the latest `open`, here or outside. */
  lastOpen: number;
  /** The time from which names may be missing because an `open` failed. */
  incompleteFrom = Infinity;

  constructor(
    /** The module that declarations here belong to. */
    readonly module: QName,
    readonly outer: Scope | null,
    readonly topScope: TopLinks,
  ) {
    this.time = outer?.time ?? 0;
    this.lastOpen = outer?.frame.lastOpen ?? 0;
  }

  get scope(): Scope {
    if (this.snapshot?.time !== this.time) {
      this.snapshot = new Scope(this, this.time, this.outer?.locals ?? null);
    }
    return this.snapshot;
  }

  declare(name: QName, isPublic: boolean, overrides = false): void {
    const time = ++this.time;
    append(this.declared, name.text, { item: { name, fixity: null }, time });
    this.declaredTags.addSpelling(name.text);
    for (const tag of tagsOf(name)) this.declaredTags.add(tag);
    if (name.isInstance) this.instanceSources.push({ item: () => [name], time });
    if (overrides) {
      this.overriding.add(name);
      const rival = this.publicNames.findIndex(({ text }) => text === name.text);
      if (rival >= 0) this.publicNames.splice(rival, 1);
    }
    if (isPublic) this.publicNames.push(name);
  }

  /** `path` has dots when it is that of an import. */
  declareModule(path: string, entry: ModuleEntry, isPublic: boolean): void {
    const time = ++this.time;
    append(this.submodules, path, { item: entry, time });
    const item = (qualified: boolean) => (qualified ? entry.contents.instances(true) : NONE);
    this.instanceSources.push({ item, time });
    if (isPublic) append(this.publicModules, path, entry);
  }

  open(contents: Namespace, isPublic: boolean, span?: Span): void {
    const time = (this.lastOpen = ++this.time);
    (this.opens ??= new Opens()).add({ contents, time, isPublic, span });
    this.instanceSources.push({ item: (qualified) => contents.instances(qualified), time });
    if (isPublic) this.reexports.push(contents);
  }

  markIncomplete(): void {
    this.incompleteFrom = Math.min(this.incompleteFrom, ++this.time);
  }

  /** What the module exports so far under this spelling. */
  exportedNames(text: string): readonly QName[] {
    const own = this.declared.get(text)?.map(({ item }) => item.name) ?? NONE;
    let all = own.length > 0 ? own.filter((name) => this.publicNames.includes(name)) : own;
    for (const { opened, entries } of this.opens?.supplies(text) ?? NONE) {
      if (opened.isPublic) all = [...all, ...entries.map(({ name }) => name)];
    }
    return all;
  }

  exportedModules(text: string): readonly ModuleEntry[] {
    const opened = (this.opens?.withModule(text) ?? NONE).flatMap(({ contents, isPublic }) =>
      isPublic ? contents.modules(text) : NONE,
    );
    return [...(this.publicModules.get(text) ?? NONE), ...opened];
  }

  close(): ModuleContents {
    return new ModuleContents(
      this.module,
      listedMembers(this.publicNames, this.publicModules, this.reexports),
    );
  }

  /** The entries opened in the period that ends at `time` and starts after `since`. */
  opened(text: string, time: number, since = 0): readonly NameEntry[] {
    if (!this.opens) return NONE;
    const supplies = this.opens.supplies(text);
    let entries: readonly NameEntry[] = NONE;
    for (let i = 0; i < supplies.length && supplies[i].opened.time <= time; i++) {
      if (supplies[i].opened.time > since) entries = mergeEntries(entries, supplies[i].entries);
    }
    return entries;
  }

  /** The first statement, here up to `time` or outside, that opens `name` under this spelling. */
  openingOf(text: string, name: QName, time: number): Span | undefined {
    const first = this.opens
      ?.supplies(text)
      .find(
        ({ opened, entries }) =>
          opened.time <= time && entries.some((entry) => entry.name === name),
      );
    return first?.opened.span ?? this.outer?.frame.openingOf(text, name, this.outer.time);
  }

  names(text: string, time: number): readonly NameEntry[] {
    let entries = this.opened(text, time);
    for (const own of this.declared.get(text) ?? NONE) {
      if (own.time <= time) entries = mergeEntries([own.item], entries);
    }
    return entries;
  }

  hasClashed(name: QName): boolean {
    return this.overriding.has(name);
  }

  overrider(entries: readonly NameEntry[]): NameEntry | undefined {
    return this.overriding.size > 0
      ? entries.find(({ name }) => this.overriding.has(name))
      : undefined;
  }

  modules(path: string, time: number): ModuleEntry[] {
    const found: ModuleEntry[] = [];
    for (const own of this.submodules.get(path) ?? NONE) if (own.time <= time) found.push(own.item);
    for (const open of this.opens?.withModule(path) ?? NONE)
      if (open.time <= time) found.push(...open.contents.modules(path));
    return found;
  }

  /** Adds to `texts` the spellings with this tag, of whatever time. */
  tagged(kind: Tag["kind"], key: string, texts: string[]): void {
    for (const text of this.declaredTags.find(kind, key)) texts.push(text);
    this.opens?.tagged(kind, key, texts);
  }

  instances(time: number, qualified: boolean): readonly InstancePrefix[] {
    const list = (this.instanceLists[Number(qualified)] ??= new InstanceList(
      this.instanceSources,
      qualified,
      this.outer?.instances(qualified) ?? NONE,
    ));
    return list.at(time);
  }

  /** The spellings of the names or modules here at `time`. */
  spellings(time: number, of: "names" | "modules"): string[] {
    const table = of === "names" ? this.declared : this.submodules;
    const own = [...table].filter(([, [first]]) => first.time <= time).map(([text]) => text);
    const opened = (this.opens?.all ?? NONE)
      .filter((open) => open.time <= time)
      .flatMap(({ contents }) => [...(of === "names" ? contents.nameKeys : contents.moduleKeys)]);
    return [...own, ...opened];
  }
}

export class Scope implements ScopeView {
  constructor(
    readonly frame: Frame,
    readonly time: number,
    readonly locals: Local | null,
  ) {}

  /** Every view that the scope checker hands out is a `Scope`. */
  static of(view: ScopeView): Scope {
    if (view instanceof Scope) return view;
    throw new Error("a scope view was made outside the scope checker");
  }

  get module(): QName {
    return this.frame.module;
  }

  /** Whether a name may be missing because of an error reported already. */
  get isIncomplete(): boolean {
    return this.frame.incompleteFrom <= this.time || (this.frame.outer?.isIncomplete ?? false);
  }

  /** A frame inside this scope, for a module or, by default, for a `let`. */
  enter(module = this.module): Frame {
    return new Frame(module, this, this.frame.topScope);
  }

  bind(name: LocalName, traits = NO_TRAITS): Scope {
    if (name.text === "_") return this;
    let words: readonly string[] = isOperatorName(name.text) ? wordsOfName(name.text) : NONE;
    if (traits.notation) words = [...words, ...traits.notation.words];
    const { locals: previous, time } = this;
    const local = { name, traits, time, words, previous, previousOperator: this.localOperators };
    return new Scope(this.frame, time, local);
  }

  /** This scope with the variables of another, which was made from the same frame. */
  withLocalsOf({ locals }: Scope): Scope {
    return new Scope(this.frame, this.time, locals);
  }

  private get localOperators(): Local | null {
    const { locals } = this;
    return locals && (locals.words.length > 0 ? locals : locals.previousOperator);
  }

  local(text: string): Local | null {
    let local = this.locals;
    while (local && local.name.text !== text) local = local.previous;
    return local;
  }

  /** The global names that an `open` has brought in since `local` was bound, and that rival it. */
  rivals(local: Local): readonly NameEntry[] {
    if (this.frame.lastOpen <= local.time) return NONE;
    const outer = this.frame.outer?.rivals(local) ?? NONE;
    return mergeEntries(this.frame.opened(local.name.text, this.time, local.time), outer);
  }

  /** The global names with this spelling, the innermost first. */
  names(qualifier: readonly string[], text: string): readonly NameEntry[] {
    if (qualifier.length > 0) {
      let entries: readonly NameEntry[] = NONE;
      for (const { contents } of this.modules(qualifier))
        entries = mergeEntries(entries, contents.names(text));
      return entries;
    }
    const { frame } = this;
    const here = frame.names(text, this.time);
    const overrider = frame.overrider(here);
    if (overrider) return [overrider];
    return frame.outer ? mergeEntries(here, frame.outer.names(NONE, text)) : here;
  }

  /** The modules that a path can mean. Any prefix of it may be the name of an import. */
  modules(path: readonly string[]): readonly ModuleEntry[] {
    let found: ModuleEntry[] = [];
    let prefix = "";
    for (const segment of path) {
      prefix = prefix === "" ? segment : `${prefix}.${segment}`;
      found = found.flatMap(({ contents }) => contents.modules(segment));
      this.gatherModules(prefix, found);
    }
    return found.length > 1 ? [...new Set(found)] : found;
  }

  private gatherModules(path: string, found: ModuleEntry[]): void {
    found.push(...this.frame.modules(path, this.time));
    this.frame.outer?.gatherModules(path, found);
  }

  /** Spellings that may have this tag here. Only looking one up tells whether it is in scope. */
  tagged(qualifier: readonly string[], kind: Tag["kind"], key: string): readonly string[] {
    const texts: string[] = [];
    if (qualifier.length > 0) {
      for (const { contents } of this.modules(qualifier)) texts.push(...contents.tagged(kind, key));
    } else {
      for (let local = this.localOperators; local; local = local.previousOperator) {
        if (kind === "word" && local.words.includes(key)) texts.push(local.name.text);
      }
      let frame: Frame | undefined = this.frame;
      for (; frame; frame = frame.outer?.frame) frame.tagged(kind, key, texts);
    }
    return texts.length > 1 ? [...new Set(texts)] : texts;
  }

  /** The unqualified spellings of the global names, or the paths of the modules, in scope. */
  spellings(of: "names" | "modules"): string[] {
    const outer = this.frame.outer?.spellings(of) ?? NONE;
    return [...new Set([...this.frame.spellings(this.time, of), ...outer])];
  }

  instances(qualified: boolean): readonly InstancePrefix[] {
    return this.frame.instances(this.time, qualified);
  }

  records(): readonly QName[] {
    const found = this.tagged(NONE, "record", "").flatMap((text) => this.names(NONE, text));
    const reached = new Set(
      this.spellings("modules").flatMap((path) =>
        this.modules(path.split(".")).map(({ contents }) => contents),
      ),
    );
    for (const contents of reached) {
      for (const text of contents.tagged("record", "")) found.push(...contents.names(text));
      // What an application holds is a copy of what its target does, and finding it is costly.
      if (contents instanceof Applied) continue;
      for (const text of contents.moduleKeys)
        for (const inner of contents.modules(text)) reached.add(inner.contents);
    }
    return [...new Set(found.map(({ name }) => name))].filter(({ kind }) => kind === "record");
  }

  hasUnqualified({ canonical }: QName): boolean {
    return [canonical.text, ...this.tagged(NONE, "alias", canonical.text)].some((text) =>
      this.names(NONE, text).some(({ name }) => name.canonical === canonical),
    );
  }
}
