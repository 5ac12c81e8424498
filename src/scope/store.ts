// A unit's scope as deterministic JSON data. Decoding makes each name and namespace on first use,
// and asks for another unit only when a lookup reaches it.
import type { Fixity, Notation } from "../syntax/notation.ts";
import { QName, type NameKind, type Synonym } from "./names.ts";
import { append, Applied, Filtered, ModuleContents, NONE } from "./namespace.ts";
import type { Members, ModuleEntry, Namespace, Selection, Tag } from "./namespace.ts";
import { decodeArguments, decodeName, decodeTemplate } from "./store-names.ts";
import { encodeArguments, encodeName, encodeTemplate } from "./store-names.ts";
import type { EncodedArguments, EncodedTemplate, NameRef, Units } from "./store-names.ts";
import type { DisplayForm, UnitScope } from "./unit.ts";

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

/** Names and namespaces refer to those of the same unit by position; -1 is none. */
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
  | readonly [tag: "foreign", unit: string, key: string]
  | readonly [tag: "filtered", source: number, names: Selection, modules: Selection]
  | readonly [tag: "applied", source: number, application: NameRef];

export interface EncodedScope {
  readonly unit: string;
  readonly imports: readonly string[];
  readonly importWarning: string | null;
  /** The first is the top-level module. */
  readonly names: readonly NameRow[];
  /** The last is what the unit exports. */
  readonly namespaces: readonly NamespaceRow[];
  readonly displayForms: readonly (readonly [NameRef, EncodedArguments, EncodedTemplate])[];
}

function extrasOf({ isInstance, target, traits }: QName, units: Units): Extras | null {
  const { synonym, recordConstructor, fixity, notation, takesSuffix, warning } = traits;
  const all: Extras = {
    isInstance: isInstance || undefined,
    target: target ? encodeName(target, units) : undefined,
    fixity,
    notation,
    synonym: synonym && [synonym.parameters, encodeTemplate(synonym.body, units)],
    recordConstructor: recordConstructor && encodeName(recordConstructor, units),
    takesSuffix,
    warning,
  };
  const present = Object.entries(all).filter(([, value]) => value !== undefined);
  return present.length > 0 ? Object.fromEntries(present) : null;
}

export function encodeScope(scope: UnitScope, others: Units): EncodedScope {
  const { unit } = scope.module;
  const units: Units = (name) => (name === unit ? scope : others(name));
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
        .map(({ name, contents }) => [text, encodeName(name, units), rowOf(contents)] as const),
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
      return ["applied", rowOf(namespace.source), encodeName(namespace.application, units)];
    if (!(namespace instanceof ModuleContents)) throw new Error("a namespace of no known class");
    const { module, members } = namespace;
    if (module && module.unit !== unit) return ["foreign", module.unit, module.key];
    return ["module", positionOf(module), membersRow(members)];
  };
  const rowOf = (namespace: Namespace): number => {
    const row = rows.get(namespace) ?? namespaces.push(describe(namespace)) - 1;
    rows.set(namespace, row);
    return row;
  };
  rowOf(scope.contents);

  return {
    unit,
    imports: scope.imports().map(({ module }) => module.unit),
    importWarning: scope.importWarning,
    names: declared.map((name): NameRow => {
      const { key, text, kind, parent, site } = name;
      const row = [key, text, kind, positionOf(parent), site?.from ?? -1, site?.to ?? -1] as const;
      const extras = extrasOf(name, units);
      return extras ? [...row, extras] : row;
    }),
    namespaces,
    displayForms: scope
      .displayForms()
      .map(({ name, patterns, body }) => [
        encodeName(name, units),
        encodeArguments(patterns, units),
        encodeTemplate(body, units),
      ]),
  };
}

class StoredScope implements UnitScope {
  readonly auxiliary = new Map<string, QName>();
  private readonly names: (QName | undefined)[] = [];
  private readonly namespaces: (Namespace | undefined)[] = [];
  private positions: Map<string, number> | null = null;
  private forms: readonly DisplayForm[] | null = null;
  private readonly units: Units;

  constructor(
    private readonly data: EncodedScope,
    others: Units,
  ) {
    this.units = (name) => (name === data.unit ? this : others(name));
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

  imports(): readonly UnitScope[] {
    return this.data.imports.map(this.units);
  }

  displayForms(): readonly DisplayForm[] {
    const { units } = this;
    return (this.forms ??= this.data.displayForms.map(([name, patterns, body]) => ({
      name: decodeName(name, units),
      patterns: decodeArguments(patterns, units),
      body: decodeTemplate(body, units),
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
    const { units } = this;
    const [key, text, kind, parent, from, to, extras] = this.data.names[position];
    const site = from < 0 ? null : { from, to };
    const name = new QName(
      this.data.unit,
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
    if (target) name.target = decodeName(target, units);
    if (synonym)
      name.traits.synonym = { parameters: synonym[0], body: decodeTemplate(synonym[1], units) };
    if (recordConstructor) name.traits.recordConstructor = decodeName(recordConstructor, units);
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
        return new Applied(decodeName(row[2], this.units), this.namespace(row[1]));
      case "foreign": {
        const contents = this.units(row[1]).contentsOf(row[2]);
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
            name: decodeName(name, this.units),
            contents: this.namespace(contents),
          });
        }),
      reexports: () => (reexports ??= row.reexports.map((position) => this.namespace(position))),
      mayHaveInstances: () => row.mayHaveInstances,
    };
  }
}

/** `others` gives the units that this one imports, directly or not. */
export function decodeScope(data: EncodedScope, others: Units): UnitScope {
  return new StoredScope(data, others);
}
