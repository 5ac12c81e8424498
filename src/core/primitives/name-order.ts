// What the checker and compiled programs both know of a quoted name.
import type { QName } from "../../scope/names/names.ts";
import { fingerprint } from "./fingerprint.ts";

export interface NameIdentity extends Pick<QName, "topModule" | "key" | "isGenerated"> {
  readonly site: { readonly from: number } | null;
}

export const wordsOf = (name: NameIdentity) => fingerprint(`${name.topModule} ${name.key}`);

/** Where a name is declared. An interface file keeps no place for one that the checker made. */
function rank({ site, isGenerated }: NameIdentity): number {
  return isGenerated ? Number.MAX_SAFE_INTEGER : (site?.from ?? 0);
}

/**
 * A strict total order: by module, and within one in the order of declaration. It must read nothing
 * that an import changes, or a closed term would have two values.
 */
export function precedes(left: NameIdentity, right: NameIdentity): boolean {
  if (left.topModule !== right.topModule) return left.topModule < right.topModule;
  const distance = rank(right) - rank(left);
  return distance === 0 ? left.key < right.key : distance > 0;
}
