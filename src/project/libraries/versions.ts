// Library names with version numbers, and which installed library a name asks for.
import type { Library } from "./library-files.ts";

export function splitVersion(name: string): { base: string; version: bigint[] } {
  const match = /^(.*)-(\d+(?:\.\d+)*)$/.exec(name);
  return { base: match?.[1] ?? name, version: match?.[2].split(".").map(BigInt) ?? [] };
}

/** Number by number, so `1.00` is `1.0`, which comes after `1` and before `1.0.0`. */
function compareVersionsOf(left: string, right: string): number {
  const [a, b] = [splitVersion(left).version, splitVersion(right).version];
  const differs = a.findIndex((part, i) => i < b.length && part !== b[i]);
  return differs < 0 ? a.length - b.length : a[differs] < b[differs] ? -1 : 1;
}

export const sameBase = (one: string, other: string): boolean =>
  splitVersion(one).base === splitVersion(other).base;

/** An exact name wins. Otherwise a version must be equal, and without one the latest is taken. */
export function bestMatches(name: string, installed: readonly Library[]): Library[] {
  const exact = installed.filter((library) => library.name === name);
  if (exact.length > 0) return exact;
  const family = installed.filter((library) => sameBase(library.name, name));
  const latest =
    family
      .map((library) => library.name)
      .sort(compareVersionsOf)
      .at(-1) ?? name;
  const wanted = splitVersion(name).version.length > 0 ? name : latest;
  return family.filter((library) => compareVersionsOf(library.name, wanted) === 0);
}
