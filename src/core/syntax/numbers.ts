// The three numberings of the checker. Each has a type of its own, so that none can be passed for
// another; arithmetic gives a plain number, which one of the functions here must name again.

type Branded<Name> = number & { readonly brand: Name };

/** A variable counted from the end of its context: a de Bruijn index. Terms use these. */
export type VarIndex = Branded<"index">;

/** A variable counted from the start of its context: a de Bruijn level. Patterns use these. */
export type VarLevel = Branded<"level">;

/** The metas of a module are numbered in the order in which they are made. */
export type MetaId = Branded<"meta">;

export const varIndex = (count: number) => count as VarIndex;
export const varLevel = (count: number) => count as VarLevel;
export const metaId = (count: number) => count as MetaId;

/** The index, in a context of `depth` variables, of the one at `level`. */
export function indexOfLevel(depth: number, level: VarLevel): VarIndex {
  return varIndex(depth - 1 - level);
}
