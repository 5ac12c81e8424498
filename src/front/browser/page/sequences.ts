// Backslash sequences, as Emacs's input method reads them: `\to` shows `→` at once, and `p` then
// still makes it `⊤`.
import table from "../../../../emacs/lacuna-symbols.json" with { type: "json" };

/** The keys after the backslash, and their characters, the default first. */
const SYMBOLS = new Map(Object.entries(table).map(([keys, all]) => [keys, [...all]]));

const PREFIXES = new Set(
  [...SYMBOLS.keys()].flatMap((keys) => [...keys].map((_, i) => keys.slice(0, i + 1))),
);

/** As many as there are digits to choose them by. */
const MOST_CHOICES = 9;

export function choicesOf(keys: string): readonly string[] {
  const all = SYMBOLS.get(keys) ?? [];
  return all.length > 1 ? all.slice(0, MOST_CHOICES) : [];
}

/** What stands in the text while the sequence is being typed. */
export const shown = (keys: string): string => SYMBOLS.get(keys)?.[0] ?? `\\${keys}`;

/** What a sequence leaves when it breaks off: its longest beginning that means something. */
function settled(keys: string): string {
  for (let length = keys.length; length > 0; length--) {
    const symbol = SYMBOLS.get(keys.slice(0, length))?.[0];
    if (symbol) return symbol + keys.slice(length);
  }
  return `\\${keys}`;
}

/** The text that is final, and then the keys of a sequence that may go on. */
export interface Typed {
  readonly done: string;
  readonly keys: string | null;
}

export function typeKey({ done, keys }: Typed, key: string): Typed {
  if (keys === null) return key === "\\" ? { done, keys: "" } : { done: done + key, keys };
  if (PREFIXES.has(keys + key)) return { done, keys: keys + key };
  const choice = /^[1-9]$/.test(key) && choicesOf(keys)[Number(key) - 1];
  if (choice) return { done: done + choice, keys: null };
  return typeKey({ done: done + settled(keys), keys: null }, key);
}
