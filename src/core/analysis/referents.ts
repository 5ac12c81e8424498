// What a name refers to. A name from a module application stands for a term, which may mention any
// definition or meta in scope there. An analysis that took the name for an atom would miss a
// recursive call, a negative occurrence or a cyclic solution behind it.
//
// Analyses of terms go through `referent`. Those of values use `Machine.forceInline`, which
// replaces an alias by the same term, however few arguments it has.
import type { Global, Term } from "../syntax/model.ts";
import { someSubterm } from "../syntax/terms.ts";

/**
 * The closed term that a mention of a name stands for: the function that an alias abbreviates, or
 * the type that a `type-of` is read from. Null if the name stands for itself. A re-export makes no
 * new name, and an alias of an alias refers to that one.
 */
export function referent(mention: Term): Term | null {
  if (mention.tag === "type-of") return mention.global.entry.type;
  if (mention.tag !== "global" || !mention.global.name.copy) return null;
  const { definition } = mention.global;
  return definition.kind === "alias" ? definition.value : null;
}

/**
 * `someSubterm` through the referents of the names that `topModule` declares. Those of imports are
 * passed over, since they cannot mention its definitions or metas.
 */
export function someReferredSubterm(
  roots: readonly Term[],
  topModule: string,
  test: (term: Term) => boolean,
): boolean {
  const terms = new Set(roots);
  const visit = (term: Term): boolean => {
    const hidden = ownReferent(term, topModule);
    if (hidden) terms.add(hidden);
    return test(term);
  };
  for (const term of terms) if (someSubterm(term, visit)) return true;
  return false;
}

/** The `referent` of a name that `topModule` declares. */
export function ownReferent(mention: Term, topModule: string): Term | null {
  return namedBy(mention)?.name.topModule === topModule ? referent(mention) : null;
}

/** The definition that a term is a mention of. A constructor or projection holds no term. */
export function namedBy(term: Term): Global | null {
  return term.tag === "global" || term.tag === "type-of" ? term.global : null;
}
