import type { Head, Level, Value } from "./model.ts";
import { levelOf } from "./terms.ts";

/**
 * Numbers are exact below this. A level that reaches it stays there and equals no level, or
 * `Set ℓ` would come to have the type `Set ℓ`.
 */
export const LEVEL_LIMIT = 2 ** 53;

/**
 * Flattens a level to a maximum of atoms, each reduced by `reduce`. Atoms that `same` equates are
 * merged, and the constant is at least every offset, so equal levels have equal constants.
 */
export function normalLevel(
  value: Value,
  reduce: (value: Value) => Head,
  same: (left: Head, right: Head) => boolean = Object.is,
): Level & { readonly atoms: readonly Head[] } {
  let constant = 0;
  const atoms: Head[] = [];
  const offsets: number[] = [];
  const add = (part: Value, exact: number): void => {
    const offset = Math.min(exact, LEVEL_LIMIT);
    const head = reduce(part);
    constant = Math.max(constant, offset);
    if (head.tag === "level") {
      constant = Math.max(constant, head.constant + offset);
      head.atoms.forEach((atom, i) => add(atom, offset + head.offsets[i]));
      return;
    }
    const at = atoms.findIndex((atom) => same(atom, head));
    if (at >= 0) offsets[at] = Math.max(offsets[at], offset);
    else {
      atoms.push(head);
      offsets.push(offset);
    }
  };
  add(value, 0);
  return levelOf(Math.min(constant, LEVEL_LIMIT), atoms, offsets);
}

export function levelPlus(level: Value, offset: number): Value {
  return offset === 0 ? level : levelOf(offset, [level], [offset]);
}

export function levelMax(left: Value, right: Value): Value {
  return levelOf(0, [left, right], [0, 0]);
}
