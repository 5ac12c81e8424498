// A sequence of numbers and texts as JSON: the numbers packed into one string of printable ASCII
// that needs no escapes, followed by each distinct text once.

export type Packed = readonly string[];

/** A number is written from its low end: digits in base `MORE`, then a last one below `LAST`. */
const LAST_FROM = 35;
const LAST = 57;
const MORE_FROM = 93;
const MORE = 34;

const CHUNK = 8192;

/** Holds a place in the stream that is dropped unless it is filled. */
const VACANT = -1;

export class StreamWriter {
  private readonly numbers: number[] = [];
  private readonly texts = new Map<string, number>();

  number(value: number): void {
    this.numbers.push(value);
  }

  flag(value: boolean): void {
    this.numbers.push(value ? 1 : 0);
  }

  text(value: string): void {
    let index = this.texts.get(value);
    if (index === undefined) this.texts.set(value, (index = this.texts.size));
    this.numbers.push(index);
  }

  optional<T>(value: T | null | undefined, write: (value: T) => void): void {
    this.flag(value !== null && value !== undefined);
    if (value !== null && value !== undefined) write(value);
  }

  list<T>(items: readonly T[], write: (item: T) => void): void {
    this.numbers.push(items.length);
    for (const item of items) write(item);
  }

  reserve(): number {
    return this.numbers.push(VACANT) - 1;
  }

  fill(place: number, value: number): void {
    this.numbers[place] = value;
  }

  finish(): Packed {
    let packed = "";
    let codes: number[] = [];
    for (let value of this.numbers) {
      if (value === VACANT) continue;
      for (; value >= LAST; value = Math.floor(value / MORE))
        codes.push(MORE_FROM + (value % MORE));
      codes.push(LAST_FROM + value);
      if (codes.length >= CHUNK) {
        packed += String.fromCharCode(...codes);
        codes = [];
      }
    }
    return [packed + String.fromCharCode(...codes), ...this.texts.keys()];
  }
}

export class StreamReader {
  private readonly digits: string;
  private position = 0;

  constructor(private readonly packed: Packed) {
    this.digits = packed[0];
  }

  number(): number {
    let code = this.digits.charCodeAt(this.position++);
    let value = 0;
    let scale = 1;
    for (; code >= MORE_FROM; code = this.digits.charCodeAt(this.position++)) {
      value += (code - MORE_FROM) * scale;
      scale *= MORE;
    }
    return value + (code - LAST_FROM) * scale;
  }

  flag(): boolean {
    return this.number() === 1;
  }

  text(): string {
    return this.packed[this.number() + 1];
  }

  optional<T>(read: () => T): T | null {
    return this.flag() ? read() : null;
  }

  list<T>(read: () => T): T[] {
    const items = new Array<T>(this.number());
    for (let i = 0; i < items.length; i++) items[i] = read();
    return items;
  }
}
