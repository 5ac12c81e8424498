import type { Constant } from "../language/model.ts";

interface Entry {
  value: number;
  readonly compute: () => number;
}

/**
 * Numbers that are defined in terms of each other, one for each constant and key. Each is found
 * on demand, as the least solution: all start at 0 and are computed again until none rises.
 */
export class Fixpoint<Key> {
  private readonly entries = new WeakMap<Constant, Map<Key, Entry>>();
  /** The entries that may still rise. */
  private open: { entry: Entry; forget: () => void }[] = [];

  /** Whether values are being found, so that those handed out may still be too low. */
  get isBusy(): boolean {
    return this.open.length > 0;
  }

  get(constant: Constant, key: Key, compute: () => number): number {
    const table = this.entries.get(constant) ?? new Map<Key, Entry>();
    const known = table.get(key);
    if (known) return known.value;
    const entry = { value: 0, compute };
    this.entries.set(constant, table.set(key, entry));
    const isOutermost = this.open.push({ entry, forget: () => table.delete(key) }) === 1;
    if (!isOutermost) return (entry.value = compute());
    try {
      while (this.improve());
    } catch (error) {
      for (const { forget } of this.open) forget();
      throw error;
    } finally {
      this.open = [];
    }
    return entry.value;
  }

  private improve(): boolean {
    const count = this.open.length;
    let risen = false;
    for (const { entry } of this.open.slice()) {
      const value = entry.compute();
      risen ||= value > entry.value;
      entry.value = Math.max(entry.value, value);
    }
    return risen || this.open.length > count;
  }
}
