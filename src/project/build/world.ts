// The modules that have been loaded together, each backed by its interface file.
import { Signature } from "../../core/eval/signature.ts";
import { bug } from "../../core/syntax/bug.ts";
import type { ImportedFacts, ModuleFacts } from "../../core/syntax/facts.ts";
import type { Entry, Global } from "../../core/syntax/model.ts";
import {
  decodeEntry,
  decodeFacts,
  type EncodedEntry,
  encodeEntry,
  encodeFacts,
  type NameOf,
  type NumberOf,
} from "../../interface/definition-codec.ts";
import { InterfaceFile, type InterfaceHeader } from "../../interface/interface-file.ts";
import {
  decodeName,
  encodeName,
  type NameRef,
  type TopScopes,
} from "../../interface/name-codec.ts";
import { decodeScope, type EncodedScope, encodeScope } from "../../interface/scope-codec.ts";
import type { QName } from "../../scope/names/names.ts";
import type { TopScope } from "../../scope/names/top-scope.ts";
import type { Host } from "../host.ts";
import type { Setting } from "../options/flags.ts";

/** The parts of an interface file. No name's key begins with a space. */
const SCOPE = " scope";
const NAMES = " names";

/** Where a top-level module came from, to tell later whether it is out of date. */
interface Origin {
  readonly path: string;
  readonly stamp: string | undefined;
  readonly settings: readonly Setting[];
}

/** A module that checks. Its scope and each of its definitions are decoded on first use. */
export class LoadedModule {
  /** Kept by the world, which walks the imports for every module that it checks. */
  directImports: readonly LoadedModule[] | undefined;
  private decodedScope: TopScope | undefined;
  private decodedFacts: ImportedFacts | undefined;
  private nameOf: NameOf | undefined;

  constructor(
    private readonly world: World,
    readonly origin: Origin,
    readonly file: InterfaceFile,
  ) {}

  get scope(): TopScope {
    return (this.decodedScope ??= decodeScope(
      this.file.part(SCOPE) as EncodedScope,
      this.world.scopes,
    ));
  }

  get facts(): ImportedFacts {
    const { module, language } = this.file.header;
    const [names, facts] = this.file.header.facts;
    return (this.decodedFacts ??= {
      module,
      hasGlue: language.cubical && !language.erasedCubical,
      ...decodeFacts(facts, this.decoder(names), this.world.signature),
      allNames: () =>
        (this.file.part(NAMES) as NameRef[]).map((ref) => decodeName(ref, this.world.scopes)),
    });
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
  readonly loadedModules = new Map<string, LoadedModule>();
  readonly signature = new Signature((name) => this.loadedModules.get(name.topModule)?.entry(name));
  readonly scopes: TopScopes = (module) => this.loadedModule(module).scope;

  /** The scopes of the world and that of a module being checked against it. */
  scopesWith(scope: TopScope): TopScopes {
    return (module) => (module === scope.module.topModule ? scope : this.scopes(module));
  }

  private loadedModule(module: string): LoadedModule {
    return (
      this.loadedModules.get(module) ?? bug(`${module} is loaded before the modules that import it`)
    );
  }

  add({ path, stamp, settings }: Origin, file: InterfaceFile): LoadedModule {
    const loaded = new LoadedModule(this, { path, stamp, settings }, file);
    this.loadedModules.set(file.header.module, loaded);
    return loaded;
  }

  private importsOf(loaded: LoadedModule): readonly LoadedModule[] {
    return (loaded.directImports ??= loaded.file.header.imports.map(([name]) =>
      this.loadedModule(name),
    ));
  }

  /** `direct` and all that they import, each after its own imports. */
  closure(direct: Iterable<LoadedModule>): LoadedModule[] {
    const ordered = new Set<LoadedModule>();
    const visit = (loaded: LoadedModule): void => {
      if (ordered.has(loaded)) return;
      for (const each of this.importsOf(loaded)) if (!ordered.has(each)) visit(each);
      ordered.add(loaded);
    };
    for (const loaded of direct) visit(loaded);
    return [...ordered];
  }

  /** The interface of a module that was checked against this world. */
  encode(
    host: Host,
    header: Omit<InterfaceHeader, "facts">,
    { scope, globals, facts }: { scope: TopScope; globals: readonly Global[]; facts: ModuleFacts },
  ): InterfaceFile {
    const scopes = this.scopesWith(scope);
    const [names, factNames] = [new NameTable(scopes), new NameTable(scopes)];
    const encodedFacts = encodeFacts(facts, factNames.numberOf);
    for (const { name } of globals) names.numberOf(name);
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

  constructor(private readonly scopes: TopScopes) {}

  readonly numberOf: NumberOf = (name) => {
    let number = this.numbers.get(name);
    if (number === undefined) {
      number = this.refs.push(encodeName(name, this.scopes)) - 1;
      this.numbers.set(name, number);
    }
    return number;
  };
}
