/** A broken invariant of the checker: a fault in Lacuna, never in the user's program. */
export class Bug extends Error {}

export function bug(invariant: string): never {
  throw new Bug(invariant);
}
