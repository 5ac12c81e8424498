// Tables that outlive a load of a file, and forget what the load after it does not use.

/** A copy of texts that are to be kept. A slice of a file's text would keep all of that alive. */
export function unsliced<Texts extends string | readonly string[] | null>(texts: Texts): Texts {
  return JSON.parse(JSON.stringify(texts)) as Texts;
}

export interface Entry<Value> {
  readonly value: Value;
  usedIn: number;
}

export class Generations<Value, Key = string> {
  private readonly entries = new Map<Key, Entry<Value>>();
  private load = 0;
  private keepsAll = false;

  /** A load begins. */
  advance(): void {
    const { entries, load } = this;
    if (!this.keepsAll) entries.forEach(({ usedIn }, key) => usedIn < load && entries.delete(key));
    this.keepsAll = false;
    this.load++;
  }

  /** The load was cut short, so what it has not used may yet be wanted. */
  keepAll(): void {
    this.keepsAll = true;
  }

  entry(key: Key): Entry<Value> | undefined {
    const entry = this.entries.get(key);
    if (entry) entry.usedIn = this.load;
    return entry;
  }

  get(key: Key): Value | undefined {
    return this.entry(key)?.value;
  }

  set(key: Key, value: Value): Entry<Value> {
    const entry = { value, usedIn: this.load };
    this.entries.set(key, entry);
    return entry;
  }

  /** Counts an entry as used, without looking for it. */
  renew(entry: Entry<Value>): void {
    entry.usedIn = this.load;
  }
}

/** A number that stands for a content, so that "has this changed?" compares two numbers. */
export type Version = number;

/** Equal versions mean equal contents. No number is ever given to two contents, and 0 to none. */
export class Versions {
  private readonly known = new Generations<Version>();
  private last = 0;

  advance(): void {
    this.known.advance();
  }

  keepAll(): void {
    this.known.keepAll();
  }

  /** For something that cannot be compared: it differs from everything. */
  unique(): Version {
    return ++this.last;
  }

  of(content: string): Version {
    return this.entryOf(content).value;
  }

  /** For one who keeps a version from load to load, and must then `renew` it in each. */
  entryOf(content: string): Entry<Version> {
    return this.known.entry(content) ?? this.known.set(content, this.unique());
  }

  renew(entries: readonly Entry<Version>[]): void {
    for (let i = 0; i < entries.length; i++) this.known.renew(entries[i]);
  }
}
