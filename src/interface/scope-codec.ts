// A top-level module's scope as deterministic JSON data. Decoding makes each name and namespace on first use,
// and asks for another top-level module only when a lookup reaches it.
import { type NameKind, QName, type Synonym } from "../scope/names/names.ts";
import {
  append,
  Applied,
  Filtered,
  type Members,
  ModuleContents,
  type ModuleEntry,
  type Namespace,
  NONE,
  type Selection,
  type Tag,
} from "../scope/names/namespace.ts";
import type { DisplayForm, TopScope } from "../scope/names/top-scope.ts";
import type { Fixity, Notation } from "../syntax/notation.ts";
import {
  decodeArguments,
  decodeName,
  decodeTemplate,
  encodeArguments,
  type EncodedArguments,
  type EncodedTemplate,
  encodeName,
  encodeTemplate,
  type NameRef,
  type TopScopes,
} from "./name-codec.ts";

/** What few names have. */
interface Extras {
  readonly isInstance?: boolean;
  readonly target?: NameRef;
  readonly fixity?: Fixity;
  readonly notation?: Notation;
  readonly synonym?: readonly [Synonym["parameters"], EncodedTemplate];
  readonly recordConstructor?: NameRef;
  readonly takesSuffix?: boolean;
  readonly warning?: string;
}

/** Names and namespaces refer to those of the same top-level module by position; -1 is none. */
type NameRow = readonly [
  key: string,
  text: string,
  kind: NameKind,
  parent: number,
  from: number,
  to: number,
  extras?: Extras,
];

interface MembersRow {
  readonly names: readonly number[];
  readonly modules: readonly (readonly [text: string, name: NameRef, contents: number])[];
  readonly reexports: readonly number[];
  readonly tags: readonly Tag[];
  readonly mayHaveInstances: boolean;
}

type NamespaceRow =
  | readonly [tag: "module", module: number, members: MembersRow]
  | readonly [tag: "foreign", topModule: string, key: string]
  | readonly [tag: "filtered", source: number, names: Selection, modules: Selection]
  | readonly [tag: "applied", source: number, application: NameRef];

export interface EncodedScope {
  readonly topModule: string;
  readonly imports: readonly string[];
  readonly importWarning: string | null;
  /** The first is the top-level module. */
  readonly names: readonly NameRow[];
  /** The last is what the top-level module exports. */
  readonly namespaces: readonly NamespaceRow[];
  readonly displayForms: readonly (readonly [NameRef, EncodedArguments, EncodedTemplate])[];
}

function extrasOf({ isInstance, target, traits }: QName, topScopes: TopScopes): Extras | null {
  const { synonym, recordConstructor, fixity, notation, takesSuffix, warning } = traits;
  const all: Extras = {
    isInstance: isInstance || undefined,
    target: target ? encodeName(target, topScopes) : undefined,
    fixity,
    notation,
    synonym: synonym && [synonym.parameters, encodeTemplate(synonym.body, topScopes)],
    recordConstructor: recordConstructor && encodeName(recordConstructor, topScopes),
    takesSuffix,
    warning,
  };
  const present = Object.entries(all).filter(([, value]) => value !== undefined);
  return present.length > 0 ? Object.fromEntries(present) : null;
}

export function encodeScope(scope: TopScope, others: TopScopes): EncodedScope {
  const { topModule } = scope.module;
  const topScopes: TopScopes = (name) => (name === topModule ? scope : others(name));
  const declared = [...scope.keys()].flatMap((key) => scope.declared(key) ?? []);
  const positions = new Map(declared.map((name, position) => [name, position]));
  const positionOf = (name: QName | null) => (name && positions.get(name)) ?? -1;
  const namespaces: NamespaceRow[] = [];
  const rows = new Map<Namespace, number>();

  const membersRow = (members: Members): MembersRow => ({
    names: [...members.nameKeys].flatMap((text) => members.names(text)).map(positionOf),
    modules: [...members.moduleKeys].flatMap((text) =>
      members
        .modules(text)
        .map(({ name, contents }) => [text, encodeName(name, topScopes), rowOf(contents)] as const),
    ),
    reexports: members.reexports().map(rowOf),
    tags: members.tags,
    mayHaveInstances: members.mayHaveInstances(),
  });
  const describe = (namespace: Namespace): NamespaceRow => {
    if (namespace instanceof Filtered) {
      return [
        "filtered",
        rowOf(namespace.source),
        namespace.nameSelection,
        namespace.moduleSelection,
      ];
    }
    if (namespace instanceof Applied)
      return ["applied", rowOf(namespace.source), encodeName(namespace.application, topScopes)];
    if (!(namespace instanceof ModuleContents)) throw new Error("a namespace of no known class");
    const { module, members } = namespace;
    if (module && module.topModule !== topModule) return ["foreign", module.topModule, module.key];
    return ["module", positionOf(module), membersRow(members)];
  };
  const rowOf = (namespace: Namespace): number => {
    const row = rows.get(namespace) ?? namespaces.push(describe(namespace)) - 1;
    rows.set(namespace, row);
    return row;
  };
  rowOf(scope.contents);

  return {
    topModule,
    imports: scope.imports().map(({ module }) => module.topModule),
    importWarning: scope.importWarning,
    names: declared.map((name): NameRow => {
      const { key, text, kind, parent, site } = name;
      const row = [key, text, kind, positionOf(parent), site?.from ?? -1, site?.to ?? -1] as const;
      const extras = extrasOf(name, topScopes);
      return extras ? [...row, extras] : row;
    }),
    namespaces,
    displayForms: scope
      .displayForms()
      .map(({ name, patterns, body }) => [
        encodeName(name, topScopes),
        encodeArguments(patterns, topScopes),
        encodeTemplate(body, topScopes),
      ]),
  };
}

class StoredScope implements TopScope {
  readonly auxiliary = new Map<string, QName>();
  private readonly names: (QName | undefined)[] = [];
  private readonly namespaces: (Namespace | undefined)[] = [];
  private positions: Map<string, number> | null = null;
  private forms: readonly DisplayForm[] | null = null;
  private readonly topScopes: TopScopes;

  constructor(
    private readonly data: EncodedScope,
    others: TopScopes,
  ) {
    this.topScopes = (name) => (name === data.topModule ? this : others(name));
  }

  get module(): QName {
    return this.name(0);
  }

  get contents(): Namespace {
    return this.namespace(this.data.namespaces.length - 1);
  }

  get importWarning(): string | null {
    return this.data.importWarning;
  }

  imports(): readonly TopScope[] {
    return this.data.imports.map(this.topScopes);
  }

  displayForms(): readonly DisplayForm[] {
    const { topScopes } = this;
    return (this.forms ??= this.data.displayForms.map(([name, patterns, body]) => ({
      name: decodeName(name, topScopes),
      patterns: decodeArguments(patterns, topScopes),
      body: decodeTemplate(body, topScopes),
    })));
  }

  keys(): Iterable<string> {
    return this.data.names.map(([key]) => key);
  }

  declared(key: string): QName | undefined {
    this.positions ??= new Map(this.data.names.map((row, position) => [row[0], position]));
    const position = this.positions.get(key);
    return position === undefined ? undefined : this.name(position);
  }

  contentsOf(key: string): Namespace | undefined {
    const { names, namespaces } = this.data;
    const row = namespaces.findIndex((row) => row[0] === "module" && names[row[1]]?.[0] === key);
    return row < 0 ? undefined : this.namespace(row);
  }

  private name(position: number): QName {
    const known = this.names[position];
    if (known) return known;
    const { topScopes } = this;
    const [key, text, kind, parent, from, to, extras] = this.data.names[position];
    const site = from < 0 ? null : { from, to };
    const name = new QName(
      this.data.topModule,
      key,
      text,
      kind,
      parent < 0 ? null : this.name(parent),
      null,
      site,
    );
    this.names[position] = name;
    if (!extras) return name;
    const { isInstance = false, target, synonym, recordConstructor, ...plain } = extras;
    name.isInstance = isInstance;
    name.traits = plain;
    if (target) name.target = decodeName(target, topScopes);
    if (synonym)
      name.traits.synonym = { parameters: synonym[0], body: decodeTemplate(synonym[1], topScopes) };
    if (recordConstructor) name.traits.recordConstructor = decodeName(recordConstructor, topScopes);
    return name;
  }

  private namespace(position: number): Namespace {
    return (this.namespaces[position] ??= this.build(this.data.namespaces[position]));
  }

  private build(row: NamespaceRow): Namespace {
    switch (row[0]) {
      case "module":
        return new ModuleContents(row[1] < 0 ? null : this.name(row[1]), this.members(row[2]));
      case "filtered":
        return new Filtered(this.namespace(row[1]), row[2], row[3]);
      case "applied":
        return new Applied(decodeName(row[2], this.topScopes), this.namespace(row[1]));
      case "foreign": {
        const contents = this.topScopes(row[1]).contentsOf(row[2]);
        if (!contents) throw new Error(`the interface of ${row[1]} lacks the module ${row[2]}`);
        return contents;
      }
    }
  }

  private members(row: MembersRow): Members {
    const byText = new Map<string, number[]>();
    for (const position of row.names) append(byText, this.data.names[position][1], position);
    const entries: (ModuleEntry | undefined)[] = [];
    let reexports: readonly Namespace[] | null = null;
    return {
      nameKeys: [...byText.keys()],
      moduleKeys: [...new Set(row.modules.map(([text]) => text))],
      tags: row.tags,
      names: (text) => byText.get(text)?.map((position) => this.name(position)) ?? NONE,
      modules: (wanted) =>
        row.modules.flatMap(([text, name, contents], index) => {
          if (text !== wanted) return [];
          return (entries[index] ??= {
            name: decodeName(name, this.topScopes),
            contents: this.namespace(contents),
          });
        }),
      reexports: () => (reexports ??= row.reexports.map((position) => this.namespace(position))),
      mayHaveInstances: () => row.mayHaveInstances,
    };
  }
}

/** `others` gives the top-level modules that this one imports, directly or not. */
export function decodeScope(data: EncodedScope, others: TopScopes): TopScope {
  return new StoredScope(data, others);
}
