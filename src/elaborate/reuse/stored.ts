// The definitions of a unit as plain data, which keeps nothing of its load alive.
import type { Global } from "../../core/syntax/model.ts";
import { encodeBody, type EncodedEntry, encodeHead } from "../../interface/definition-codec.ts";
import { encodeName, type NameRef, type TopScopes } from "../../interface/name-codec.ts";
import type { Packed } from "../../interface/stream.ts";
import { OpenTerm } from "../../interface/term-writer.ts";
import type { QName } from "../../scope/names/names.ts";
import type { Entry, Version, Versions } from "../../syntax/generations.ts";
import type { Names, Stamp } from "./versions.ts";

/** One half of an entry: its text, and the keys of the module's own names that it rests on. */
interface Part {
  readonly text: string;
  readonly sources: readonly string[];
}

export interface StoredDefinition {
  readonly key: string;
  /** Its own name, and then those that `data` refers to by number. */
  readonly refs: readonly NameRef[];
  /** These three are null where an unsolved meta is in the way. */
  readonly data: EncodedEntry | null;
  readonly head: Part | null;
  readonly clauses: Part | null;
}

export function storeDefinition(
  { name, entry }: Global,
  failed: boolean,
  names: Names,
  scopes: TopScopes,
): StoredDefinition {
  const numbers = new Map([[name, 0]]);
  const half = (encode: (numberOf: (name: QName) => number) => Packed) => {
    const mentioned = new Set<QName>(name.parent ? [name.parent] : []);
    const numberOf = (each: QName): number => {
      mentioned.add(each);
      if (!numbers.has(each)) numbers.set(each, numbers.size);
      return numbers.get(each) ?? 0;
    };
    try {
      const packed = encode(numberOf);
      const labels = [...numbers.keys()].map((each) => names.label(each)).join("");
      const text = `${failed} ${labels} ${JSON.stringify(packed)}`;
      return { packed, part: { text, sources: names.sources(mentioned) } };
    } catch (error) {
      if (error instanceof OpenTerm) return null;
      throw error;
    }
  };
  const { definition } = entry;
  const head = half((numberOf) => encodeHead(entry, numberOf));
  const clauses = half((numberOf) =>
    encodeBody(definition.kind === "function" ? definition : { clauses: [], tree: null }, numberOf),
  );
  return {
    key: name.key,
    refs: [...numbers.keys()].map((each) => encodeName(each, scopes)),
    data: head && clauses && [head.packed, clauses.packed],
    head: head && head.part,
    clauses: clauses && clauses.part,
  };
}

/** The stamps of a unit's definitions. They hold for as long as their sources keep their versions. */
export interface Stamping {
  readonly stamps: readonly Stamp[];
  readonly sources: readonly { readonly key: string; readonly whole: Version }[];
  /** The versions that went into them. */
  readonly entries: readonly Entry<Version>[];
}

/** `earlier` gives the stamps of the definitions before the unit. */
export function stamping(
  definitions: readonly StoredDefinition[],
  versions: Versions,
  earlier: (key: string) => Stamp,
): Stamping {
  const own = new Set(definitions.map(({ key }) => key));
  const outside = new Map<string, Version>();
  const entries: Entry<Version>[] = [];
  const of = (content: string): Version => {
    const entry = versions.entryOf(content);
    entries.push(entry);
    return entry.value;
  };
  const wholeOf = (key: string): Version => {
    const { whole } = earlier(key);
    outside.set(key, whole);
    return whole;
  };
  const versionOf = (part: Part | null, inside: Version): string => {
    if (!part) return String(versions.unique());
    const sources = part.sources.map((key) => (own.has(key) ? inside : wholeOf(key)));
    return `${of(part.text)}:${sources.join()}`;
  };
  // The definitions of one unit may refer to each other, so they share one `whole`.
  const parts = definitions.flatMap(({ head, clauses }) => [head, clauses]);
  const whole = of(parts.map((part) => versionOf(part, 0)).join(" "));
  const stamps = definitions.map(({ head }) => ({ head: of(versionOf(head, whole)), whole }));
  return { stamps, sources: Array.from(outside, ([key, whole]) => ({ key, whole })), entries };
}
