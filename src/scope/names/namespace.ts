// What a module exports. Opening, filtering and applying a module wrap its namespace and copy
// nothing; the indexes that make a miss cheap are built when first asked for.
import { type Fixity, isOperatorName, wordsOfName } from "../../syntax/notation.ts";
import type { QName } from "./names.ts";

export interface NameEntry {
  readonly name: QName;
  /** Given in a renaming; it overrides the name's own. */
  readonly fixity: Fixity | null;
}

export interface ModuleEntry {
  readonly name: QName;
  readonly contents: Namespace;
}

/**
 * Lets the export `text` be found by something other than its spelling: a `word` of its
 * notation, the spelling that it is an `alias` of, or being an instance, a synonym or a record.
 */
export interface Tag {
  readonly kind: "word" | "alias" | "instance" | "synonym" | "record";
  readonly key: string;
  readonly text: string;
}

export const NONE: readonly never[] = [];

export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** The union of two lists without repeated names. A later renaming's fixity wins. */
export function mergeEntries(
  old: readonly NameEntry[],
  added: readonly NameEntry[],
): readonly NameEntry[] {
  if (old.length === 0) return added;
  let all = old;
  for (const entry of added) {
    const same = all.find(({ name }) => name === entry.name);
    if (!same) all = [...all, entry];
    else if (entry.fixity) all = all.map((other) => (other === same ? entry : other));
  }
  return all;
}

/** The tags of a declared name. The words of an operator's own spelling need none. */
export function tagsOf({ text, traits, isInstance, kind }: QName): Tag[] {
  const tags: Tag[] = [];
  for (const key of traits.notation ? traits.notation.words : NONE)
    tags.push({ kind: "word", key, text });
  if (isInstance) tags.push({ kind: "instance", key: "", text });
  if (kind === "pattern-synonym") tags.push({ kind: "synonym", key: "", text });
  if (kind === "record") tags.push({ kind: "record", key: "", text });
  return tags;
}

/** Spellings by tag. */
export class TagIndex {
  private readonly tables: Record<Tag["kind"], Map<string, string[]>> = {
    word: new Map(),
    alias: new Map(),
    instance: new Map(),
    synonym: new Map(),
    record: new Map(),
  };

  add({ kind, key, text }: Tag): void {
    if (!this.find(kind, key).includes(text)) append(this.tables[kind], key, text);
  }

  addSpelling(text: string): void {
    if (!isOperatorName(text)) return;
    for (const key of wordsOfName(text)) this.add({ kind: "word", key, text });
  }

  find(kind: Tag["kind"], key: string): readonly string[] {
    return this.tables[kind].get(key) ?? NONE;
  }
}

export abstract class Namespace {
  private index: TagIndex | null = null;
  private directInstances: readonly QName[] | null = null;
  private deepInstances: readonly QName[] | null = null;

  abstract names(text: string): readonly NameEntry[];
  abstract modules(text: string): readonly ModuleEntry[];
  abstract get nameKeys(): ReadonlySet<string>;
  abstract get moduleKeys(): ReadonlySet<string>;
  abstract get tags(): readonly Tag[];
  /** False only if no instance is exported, at any depth of submodules. */
  abstract get mayHaveInstances(): boolean;

  tagged(kind: Tag["kind"], key: string): readonly string[] {
    if (!this.index) {
      this.index = new TagIndex();
      for (const text of this.nameKeys) this.index.addSpelling(text);
      for (const tag of this.tags) this.index.add(tag);
    }
    return this.index.find(kind, key);
  }

  /** The exported instances; `deep` adds those of submodules. */
  instances(deep: boolean): readonly QName[] {
    if (!this.mayHaveInstances) return NONE;
    this.directInstances ??= this.tagged("instance", "")
      .flatMap((text) => this.names(text))
      .map(({ name }) => name)
      .filter((name) => name.isInstance);
    if (!deep) return this.directInstances;
    this.deepInstances ??= [
      ...new Set([
        ...this.directInstances,
        ...[...this.moduleKeys]
          .flatMap((text) => this.modules(text))
          .flatMap(({ contents }) => contents.instances(true)),
      ]),
    ];
    return this.deepInstances;
  }
}

/** The public declarations of a module itself. An interface file supplies them on demand. */
export interface Members {
  readonly nameKeys: Iterable<string>;
  readonly moduleKeys: Iterable<string>;
  readonly tags: readonly Tag[];
  names(text: string): readonly QName[];
  modules(text: string): readonly ModuleEntry[];
  /** What the module opens publicly. */
  reexports(): readonly Namespace[];
  mayHaveInstances(): boolean;
}

function union(own: Iterable<string>, others: readonly ReadonlySet<string>[]): Set<string> {
  const all = new Set(own);
  for (const keys of others) for (const key of keys) all.add(key);
  return all;
}

export class ModuleContents extends Namespace {
  private readonly found = new Map<string, readonly NameEntry[]>();
  private allNames: ReadonlySet<string> | null = null;
  private allModules: ReadonlySet<string> | null = null;
  private allTags: readonly Tag[] | null = null;
  private instancesInside: boolean | null = null;

  constructor(
    /** Null for a mere union of namespaces. */
    readonly module: QName | null,
    readonly members: Members,
  ) {
    super();
  }

  names(text: string): readonly NameEntry[] {
    if (!this.nameKeys.has(text)) return NONE;
    let entries = this.found.get(text);
    if (!entries) {
      entries = this.members.names(text).map((name): NameEntry => ({ name, fixity: null }));
      for (const opened of this.members.reexports())
        entries = mergeEntries(entries, opened.names(text));
      this.found.set(text, entries);
    }
    return entries;
  }

  modules(text: string): readonly ModuleEntry[] {
    if (!this.moduleKeys.has(text)) return NONE;
    const opened = this.members.reexports().flatMap((contents) => contents.modules(text));
    return [...new Set([...this.members.modules(text), ...opened])];
  }

  get nameKeys(): ReadonlySet<string> {
    const { members } = this;
    return (this.allNames ??= union(
      members.nameKeys,
      members.reexports().map((opened) => opened.nameKeys),
    ));
  }

  get moduleKeys(): ReadonlySet<string> {
    const { members } = this;
    return (this.allModules ??= union(
      members.moduleKeys,
      members.reexports().map((opened) => opened.moduleKeys),
    ));
  }

  get tags(): readonly Tag[] {
    const { members } = this;
    return (this.allTags ??= [
      ...new Set([...members.tags, ...members.reexports().flatMap((opened) => opened.tags)]),
    ]);
  }

  get mayHaveInstances(): boolean {
    return (this.instancesInside ??= this.members.mayHaveInstances());
  }
}

/** An import directive for one of the two name spaces. Everything that it lists exists. */
export interface Selection {
  readonly using: readonly string[] | null;
  readonly hiding: readonly string[];
  readonly renaming: readonly {
    readonly from: string;
    readonly to: string;
    readonly fixity: Fixity | null;
  }[];
}

class Selector {
  /** With `using`, what passes under its own name; without, what does not. */
  private readonly listed: ReadonlySet<string>;
  readonly byTarget = new Map<string, Selection["renaming"][number][]>();
  private selected: ReadonlySet<string> | null = null;

  constructor(readonly selection: Selection) {
    const { using, hiding, renaming } = selection;
    this.listed = new Set(using ?? [...hiding, ...renaming.map(({ from }) => from)]);
    for (const renamed of renaming) append(this.byTarget, renamed.to, renamed);
  }

  passes(text: string): boolean {
    return this.listed.has(text) === (this.selection.using !== null);
  }

  keys(all: () => ReadonlySet<string>): ReadonlySet<string> {
    return (this.selected ??= new Set([
      ...(this.selection.using ?? [...all()].filter((text) => this.passes(text))),
      ...this.byTarget.keys(),
    ]));
  }
}

/** A namespace under `using`, `hiding` and `renaming`. */
export class Filtered extends Namespace {
  private readonly ofNames: Selector;
  private readonly ofModules: Selector;
  private allTags: readonly Tag[] | null = null;

  constructor(
    readonly source: Namespace,
    readonly nameSelection: Selection,
    readonly moduleSelection: Selection,
  ) {
    super();
    this.ofNames = new Selector(nameSelection);
    this.ofModules = new Selector(moduleSelection);
  }

  names(text: string): readonly NameEntry[] {
    let entries = this.ofNames.passes(text) ? this.source.names(text) : NONE;
    for (const { from, fixity } of this.ofNames.byTarget.get(text) ?? NONE) {
      const renamed = this.source.names(from);
      entries = mergeEntries(
        entries,
        fixity ? renamed.map(({ name }) => ({ name, fixity })) : renamed,
      );
    }
    return entries;
  }

  modules(text: string): readonly ModuleEntry[] {
    const kept = this.ofModules.passes(text) ? this.source.modules(text) : NONE;
    const renamed = this.ofModules.byTarget.get(text);
    return renamed ? [...kept, ...renamed.flatMap(({ from }) => this.source.modules(from))] : kept;
  }

  get nameKeys(): ReadonlySet<string> {
    return this.ofNames.keys(() => this.source.nameKeys);
  }

  get moduleKeys(): ReadonlySet<string> {
    return this.ofModules.keys(() => this.source.moduleKeys);
  }

  get tags(): readonly Tag[] {
    if (!this.allTags) {
      const inherited = this.source.tags;
      const tags = inherited.filter(({ text }) => this.ofNames.passes(text));
      for (const { from, to } of this.nameSelection.renaming) {
        tags.push({ kind: "alias", key: from, text: to });
        for (const tag of inherited) if (tag.text === from) tags.push({ ...tag, text: to });
      }
      this.allTags = tags;
    }
    return this.allTags;
  }

  get mayHaveInstances(): boolean {
    return this.source.mayHaveInstances;
  }
}

/** A namespace seen through a module application. It shares the indexes of its source. */
export class Applied extends Namespace {
  private readonly submodules = new Map<ModuleEntry, ModuleEntry>();

  constructor(
    readonly application: QName,
    readonly source: Namespace,
  ) {
    super();
  }

  names(text: string): readonly NameEntry[] {
    const entries = this.source.names(text);
    if (entries.length === 0) return NONE;
    return entries.map(({ name, fixity }) => ({ name: this.application.copyOf(name), fixity }));
  }

  modules(text: string): readonly ModuleEntry[] {
    return this.source.modules(text).map((original) => {
      let copy = this.submodules.get(original);
      if (!copy) {
        const contents = new Applied(this.application, original.contents);
        copy = { name: this.application.copyOf(original.name), contents };
        this.submodules.set(original, copy);
      }
      return copy;
    });
  }

  get nameKeys(): ReadonlySet<string> {
    return this.source.nameKeys;
  }

  get moduleKeys(): ReadonlySet<string> {
    return this.source.moduleKeys;
  }

  get tags(): readonly Tag[] {
    return this.source.tags;
  }

  get mayHaveInstances(): boolean {
    return this.source.mayHaveInstances;
  }

  override tagged(kind: Tag["kind"], key: string): readonly string[] {
    return this.source.tagged(kind, key);
  }
}

/** The members of a module whose declarations are at hand. */
export function listedMembers(
  names: readonly QName[],
  modules: ReadonlyMap<string, readonly ModuleEntry[]>,
  reexports: readonly Namespace[],
): Members {
  const byText = new Map<string, QName[]>();
  for (const name of names) append(byText, name.text, name);
  return {
    nameKeys: [...byText.keys()],
    moduleKeys: [...modules.keys()],
    tags: names.flatMap(tagsOf),
    names: (text) => byText.get(text) ?? NONE,
    modules: (text) => modules.get(text) ?? NONE,
    reexports: () => reexports,
    mayHaveInstances: () =>
      names.some((name) => name.isInstance) ||
      reexports.some((opened) => opened.mayHaveInstances) ||
      [...modules.values()].flat().some(({ contents }) => contents.mayHaveInstances),
  };
}

/** The modules of `topModule` that can be reached from `root`, by key. */
export function ownModules(topModule: string, root: Namespace): Map<string, Namespace> {
  const modules = new Map<string, Namespace>();
  const reached = new Set([root]);
  for (const namespace of reached) {
    if (namespace instanceof Filtered || namespace instanceof Applied)
      reached.add(namespace.source);
    if (!(namespace instanceof ModuleContents)) continue;
    const { module, members } = namespace;
    if (module && module.topModule !== topModule) continue;
    if (module) modules.set(module.key, namespace);
    for (const opened of members.reexports()) reached.add(opened);
    for (const text of members.moduleKeys) {
      for (const { contents } of members.modules(text)) reached.add(contents);
    }
  }
  return modules;
}
