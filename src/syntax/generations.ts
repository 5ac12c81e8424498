// Tables that outlive a load of a file, and forget what the load after it does not use.

/** A copy of texts that are to be kept. A slice of a file's text would keep all of that alive. */
export function unsliced<Texts extends string | readonly string[] | null>(texts: Texts): Texts {
  return JSON.parse(JSON.stringify(texts)) as Texts;
}

export class Generations<Value, Key = string> {
  private previous = new Map<Key, Value>();
  private current = new Map<Key, Value>();

  /** A load begins. */
  advance(): void {
    this.previous = this.current;
    this.current = new Map();
  }

  /** The load was cut short, so what it has not used may yet be wanted. */
  keepAll(): void {
    this.current = new Map([...this.previous, ...this.current]);
  }

  get(key: Key): Value | undefined {
    const value = this.current.get(key);
    if (value !== undefined) return value;
    const older = this.previous.get(key);
    if (older !== undefined) this.current.set(key, older);
    return older;
  }

  set(key: Key, value: Value): void {
    this.current.set(key, value);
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
    let version = this.known.get(content);
    if (version === undefined) this.known.set(content, (version = this.unique()));
    return version;
  }
}
