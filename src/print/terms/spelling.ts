// The ways in which a definition can be written in a scope.
import type { QName } from "../../scope/names/names.ts";
import { Applied, type NameEntry, type Namespace, NONE } from "../../scope/names/namespace.ts";
import { meaningOf } from "../../scope/names/resolve.ts";
import type { Scope } from "../../scope/names/scope.ts";
import { byLevel } from "../../scope/operators/operators.ts";
import { DEFAULT_FIXITY } from "../../syntax/notation.ts";
import { type Written, writtenText } from "./phrase.ts";

/** `name` is the definition itself, or a copy of it. */
export interface Spelt extends Written {
  readonly name: QName;
}

/** The full name of something that is out of scope. */
export function fullName(name: QName): Spelt {
  const { qualified, text } = name;
  const qualifier = qualified === text ? [] : [qualified.slice(0, -text.length - 1)];
  return { qualifier, text, name, fixity: name.fixity ?? DEFAULT_FIXITY };
}

interface Reached {
  readonly path: readonly string[];
  readonly contents: Namespace;
}

/** How many submodules deep a copy is looked for. Deeper, its name would be longer than the original. */
const NESTING = 2;

export class Speller {
  private readonly plain = new Map<QName, readonly Spelt[]>();
  private readonly dotted = new Map<QName, readonly Spelt[]>();
  private modules: readonly Reached[] | null = null;
  private nested: readonly Reached[] | null = null;

  constructor(
    private readonly scope: Scope,
    /** The names of the variables in view, which `scope` may not know. */
    private readonly variables: ReadonlySet<string>,
  ) {}

  /** Every unambiguous spelling of the name or of a copy, the best first. */
  *spellings({ canonical }: QName): Generator<Spelt> {
    yield* this.unqualified(canonical);
    yield* this.qualified(canonical);
  }

  /** The best spelling of this very name; for a constructor, of any copy as well. */
  best(name: QName): Spelt {
    let copy: Spelt | null = null;
    for (const spelt of this.spellings(name)) {
      if (spelt.name === name || name.kind === "constructor") return spelt;
      copy ??= spelt;
    }
    return name.kind === "postulate" && name.traits.takesSuffix && copy ? copy : fullName(name);
  }

  /** A name reached by the modules that declare it, such as a copy inside a submodule. */
  byParents(name: QName): Spelt | undefined {
    const path: string[] = [];
    for (let module = name.parent; module; module = module.parent) {
      if (module.text === "_") continue;
      path.unshift(...module.text.split("."));
      const spelt = this.meanings(name.canonical, [...path], name.text).find(
        (found) => found.name === name,
      );
      if (spelt) return spelt;
    }
    return undefined;
  }

  private unqualified(canonical: QName): readonly Spelt[] {
    let found = this.plain.get(canonical);
    if (!found) {
      const texts = [canonical.text, ...this.scope.tagged(NONE, "alias", canonical.text)];
      found = shortestFirst(texts.flatMap((text) => this.meanings(canonical, NONE, text)));
      // `Set` is in scope unasked, so whoever has given it another name means that one.
      const isOwn = ({ text }: Spelt) => Number(text === canonical.text);
      if (canonical.traits.takesSuffix)
        found = found.toSorted((one, other) => isOwn(one) - isOwn(other));
      this.plain.set(canonical, found);
    }
    return found;
  }

  /** Looks in each module in scope, and from there down the modules that declare the name. */
  private qualified(canonical: QName): readonly Spelt[] {
    let found = this.dotted.get(canonical);
    if (found) return found;
    const routes: string[][] = [[]];
    for (let module = canonical.parent; module?.parent; module = module.parent) {
      if (module.text !== "_") routes.push([module.text, ...routes[routes.length - 1]]);
    }
    const spellings = this.modulesInScope().flatMap(({ path, contents }) =>
      routes.flatMap((route) => {
        if (route.length > 0) {
          return contents.moduleKeys.has(route[0])
            ? this.meanings(canonical, [...path, ...route], canonical.text)
            : [];
        }
        const aliases = contents.tags.filter(
          ({ kind, key }) => kind === "alias" && key === canonical.text,
        );
        return [canonical.text, ...aliases.map(({ text }) => text)]
          .filter((text) => contents.nameKeys.has(text))
          .flatMap((text) => this.meanings(canonical, path, text));
      }),
    );
    this.dotted.set(canonical, (found = shortestFirst(spellings)));
    return found;
  }

  /** The copies of a name in the submodules of the module applications in scope. */
  nestedCopies({ canonical }: QName): Spelt[] {
    const inside = (path: readonly string[], { moduleKeys }: Namespace, depth: number): Reached[] =>
      [...(depth > 0 ? moduleKeys : NONE)].flatMap((text) =>
        this.scope
          .modules([...path, text])
          .flatMap(({ contents }) => [
            { path: [...path, text], contents },
            ...inside([...path, text], contents, depth - 1),
          ]),
      );
    this.nested ??= this.modulesInScope()
      .filter(({ contents }) => contents instanceof Applied)
      .flatMap(({ path, contents }) => inside(path, contents, NESTING));
    const holders = this.nested.filter(({ contents }) => contents.nameKeys.has(canonical.text));
    return shortestFirst(
      holders.flatMap(({ path }) => this.meanings(canonical, path, canonical.text)),
    );
  }

  private modulesInScope(): readonly Reached[] {
    const { scope } = this;
    return (this.modules ??= scope.spellings("modules").flatMap((text) => {
      const path = text.split(".");
      return scope.modules(path).map(({ contents }) => ({ path, contents }));
    }));
  }

  private meanings(canonical: QName, qualifier: readonly string[], text: string): Spelt[] {
    const { scope } = this;
    if (text === "_" || meaningOf(scope, { qualifier, text }).kind !== "global") return [];
    if (qualifier.length === 0 && this.variables.has(text)) return [];
    const withFixity = ({ name, fixity }: NameEntry) => ({ name, fixity: fixity ?? name.fixity });
    return byLevel(scope.names(qualifier, text).map(withFixity)).flatMap(({ fixity, items }) =>
      items
        .filter(({ name }) => name.canonical === canonical)
        .map(({ name }) => ({ qualifier, text, name, fixity })),
    );
  }
}

function shortestFirst(spellings: readonly Spelt[]): Spelt[] {
  return spellings.toSorted(
    (one, other) =>
      one.qualifier.length - other.qualifier.length ||
      writtenText(one).length - writtenText(other).length,
  );
}
