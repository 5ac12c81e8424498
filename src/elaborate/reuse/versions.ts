// What a reload knows of definitions and names, in terms that hold from one load to the next.
import type { QName } from "../../scope/names/names.ts";
import type { Version } from "../../syntax/generations.ts";

/** That of a name with no definition. */
const ABSENT: Version = 0;

/**
 * `head` covers all of a definition but its clauses, and `whole` covers those too. Each includes
 * the `whole` of every name that it mentions, so it also covers whatever can be reached from it.
 */
export interface Stamp {
  readonly head: Version;
  readonly whole: Version;
}

export const NO_STAMP: Stamp = { head: ABSENT, whole: ABSENT };

/** Describes names in terms that hold from one load of the module `unit` to the next. */
export class Names {
  private readonly labels = new Map<QName, string>();

  constructor(readonly topModule: string) {}

  /** Imports never change under a ledger, so their keys say everything. */
  label(name: QName): string {
    let label = this.labels.get(name);
    if (label === undefined) {
      const { topModule, key, kind, parent, copy, isInstance } = name;
      if (topModule !== this.topModule) label = `(${topModule} ${key})`;
      else if (copy) label = `(${this.label(copy.application)}${this.label(copy.original)})`;
      else label = `(${key} ${kind}${isInstance ? "!" : ""} ${parent ? this.label(parent) : ""})`;
      this.labels.set(name, label);
    }
    return label;
  }

  /** The keys of the module's own definitions and sections that give `names` their meaning. */
  sources(names: Iterable<QName>): string[] {
    const reached = new Set<QName>();
    const keys: string[] = [];
    const add = (name: QName | null): void => {
      if (!name || name.topModule !== this.topModule || reached.has(name)) return;
      reached.add(name);
      if (name.copy) {
        add(name.copy.application);
        add(name.copy.original);
      } else {
        keys.push(name.key);
        add(name.parent);
      }
    };
    for (const name of names) add(name);
    return keys;
  }
}
