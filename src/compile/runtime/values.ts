// The values of compiled programs. `lower/data.ts` says which type has which.
import type { NameIdentity } from "../../core/primitives/name-order.ts";

/** A constructor and the arguments that it stores, under `_0`, `_1` and so on. */
export type Data = { readonly tag?: number } & { readonly [field: string]: unknown };

export type Curried = (argument: unknown) => unknown;

/** Stands for whatever is absent at run time. That may be a function, so it can be applied. */
export const erased: Curried = () => erased;

export function fail(message: string): never {
  throw new Error(message);
}

class Thunk {
  value: unknown = null;

  constructor(public compute: (() => unknown) | null) {}
}

export const delay = (compute: () => unknown): unknown => new Thunk(compute);

/** A thunk may give another, and a chain of them takes no stack. */
export function force(start: unknown): unknown {
  if (!(start instanceof Thunk)) return start;
  let value: unknown = start;
  while (value instanceof Thunk) {
    if (value.compute !== null) {
      value.value = value.compute();
      value.compute = null;
    }
    value = value.value;
  }
  return (start.value = value);
}

/** A definition without arguments, which is computed when it is first used. */
export function constant(compute: () => unknown): () => unknown {
  let value: unknown;
  let isKnown = false;
  return () => {
    if (!isKnown) value = compute();
    isKnown = true;
    return value;
  };
}

/** Its prototype gets a getter for each field that some record has. */
class LazyRecord {
  constructor(readonly thunks: Data) {}
}

/** A record whose fields are forced by reading them. */
export function onDemand(thunks: Data): object {
  for (const key in thunks) {
    if (key in LazyRecord.prototype) continue;
    Object.defineProperty(LazyRecord.prototype, key, {
      get(this: LazyRecord) {
        return force(this.thunks[key]);
      },
    });
  }
  return new LazyRecord(thunks);
}

export const NIL: Data = { tag: 0 };

export function listOf(items: readonly unknown[]): Data {
  let list = NIL;
  for (let i = items.length - 1; i >= 0; i--) list = { tag: 1, _0: items[i], _1: list };
  return list;
}

export function itemsOf<Item>(list: Data): Item[] {
  const items: Item[] = [];
  for (let rest = list; rest.tag === 1; rest = rest._1 as Data) items.push(rest._0 as Item);
  return items;
}

export const maybeOf = (value: unknown): Data =>
  value === null || value === undefined ? NIL : { tag: 1, _0: value };

export const pairOf = ([first, second]: readonly [unknown, unknown]): Data => ({
  _0: first,
  _1: second,
});

export interface QuotedName extends NameIdentity {
  readonly name: string;
  readonly fixity: unknown;
}

export function quotedName(
  name: string,
  topModule: string,
  key: string,
  isGenerated: boolean,
  from: number,
  fixity: unknown,
): QuotedName {
  return { name, topModule, key, isGenerated, site: { from }, fixity };
}

export const sameName = (a: QuotedName, b: QuotedName): boolean =>
  a.key === b.key && a.topModule === b.topModule;

export const sameFloat = Object.is;
