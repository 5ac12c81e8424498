// The modules that have been loaded together, each backed by its interface file.
import { decodeEntry, decodeFacts, encodeEntry, encodeFacts } from "../core/codec.ts";
import type { EncodedEntry, NameOf, NumberOf } from "../core/codec.ts";
import type { UnitFacts } from "../core/facts.ts";
import { bug } from "../core/bug.ts";
import type { Entry, Global } from "../core/model.ts";
import { Signature } from "../core/signature.ts";
import type { QName } from "../scope/names.ts";
import { decodeName, encodeName, type NameRef, type Units } from "../scope/store-names.ts";
import { decodeScope, encodeScope, type EncodedScope } from "../scope/store.ts";
import type { UnitScope } from "../scope/unit.ts";
import type { Host } from "./host.ts";
import { InterfaceFile, type InterfaceHeader } from "./interface-file.ts";
import type { Setting } from "./flags.ts";

/** The parts of an interface file. No name's key begins with a space. */
const SCOPE = " scope";
const NAMES = " names";

/** Where a unit came from, to tell later whether it is out of date. */
interface Origin {
  readonly path: string;
  readonly stamp: string | undefined;
  readonly settings: readonly Setting[];
}

/** A module that checks. Its scope and each of its definitions are decoded on first use. */
export class Unit {
  private decodedScope: UnitScope | undefined;
  private decodedFacts: UnitFacts | undefined;
  private nameOf: NameOf | undefined;

  constructor(
    private readonly world: World,
    readonly origin: Origin,
    readonly file: InterfaceFile,
  ) {}

  get scope(): UnitScope {
    return (this.decodedScope ??= decodeScope(
      this.file.part(SCOPE) as EncodedScope,
      this.world.scopes,
    ));
  }

  get facts(): UnitFacts {
    const [names, facts] = this.file.header.facts;
    return (this.decodedFacts ??= decodeFacts(facts, this.decoder(names), this.world.signature));
  }

  entry(name: QName): Entry | undefined {
    const data = this.file.part(name.key) as EncodedEntry | undefined;
    if (!data) return undefined;
    this.nameOf ??= this.decoder(this.file.part(NAMES) as NameRef[]);
    return decodeEntry(data, this.nameOf, this.world.signature);
  }

  private decoder(refs: readonly NameRef[]): NameOf {
    const names = new Array<QName | undefined>(refs.length);
    return (number) => (names[number] ??= decodeName(refs[number], this.world.scopes));
  }
}

/** At most one module of each name. One that is being checked from source is never among them. */
export class World {
  readonly units = new Map<string, Unit>();
  readonly signature = new Signature((name) => this.units.get(name.unit)?.entry(name));
  readonly scopes: Units = (module) => this.unit(module).scope;

  /** The scopes of the world and that of a module being checked against it. */
  scopesWith(scope: UnitScope): Units {
    return (module) => (module === scope.module.unit ? scope : this.scopes(module));
  }

  private unit(module: string): Unit {
    return this.units.get(module) ?? bug(`${module} is loaded before the modules that import it`);
  }

  add({ path, stamp, settings }: Origin, file: InterfaceFile): Unit {
    const unit = new Unit(this, { path, stamp, settings }, file);
    this.units.set(file.header.module, unit);
    return unit;
  }

  /** `direct` and all that they import, each after its own imports. */
  closure(direct: Iterable<Unit>): Unit[] {
    const ordered = new Set<Unit>();
    const visit = (unit: Unit): void => {
      if (ordered.has(unit)) return;
      for (const [module] of unit.file.header.imports) visit(this.unit(module));
      ordered.add(unit);
    };
    for (const unit of direct) visit(unit);
    return [...ordered];
  }

  /** The interface of a module that was checked against this world. */
  encode(
    host: Host,
    header: Omit<InterfaceHeader, "facts">,
    { scope, globals, facts }: { scope: UnitScope; globals: readonly Global[]; facts: UnitFacts },
  ): InterfaceFile {
    const scopes = this.scopesWith(scope);
    const [names, factNames] = [new NameTable(scopes), new NameTable(scopes)];
    const encodedFacts = encodeFacts(facts, factNames.numberOf);
    const entries = [...new Set(globals)].map(
      ({ name, entry }) => [name.key, encodeEntry(entry, names.numberOf)] as const,
    );
    return InterfaceFile.encode(host, { ...header, facts: [factNames.refs, encodedFacts] }, [
      [SCOPE, encodeScope(scope, this.scopes)],
      [NAMES, names.refs],
      ...entries,
    ]);
  }
}

/** Numbers names in the order in which they are met. */
class NameTable {
  readonly refs: NameRef[] = [];
  private readonly numbers = new Map<QName, number>();

  constructor(private readonly scopes: Units) {}

  readonly numberOf: NumberOf = (name) => {
    let number = this.numbers.get(name);
    if (number === undefined) {
      number = this.refs.push(encodeName(name, this.scopes)) - 1;
      this.numbers.set(name, number);
    }
    return number;
  };
}
