// What a declaration mentions, and the order in which declarations can be checked.
import type { Constant, Declaration, Leaf, Term, Tree } from "./model.ts";
import { forEachPart } from "./terms.ts";

export function subtreesOf(tree: Tree): readonly Tree[] {
  switch (tree.tag) {
    case "intro":
      return [tree.next];
    case "split":
      return [...tree.branches, tree.otherwise].filter((branch) => branch !== null);
    case "literals":
      return [...tree.cases.map(({ next }) => next), tree.otherwise];
    case "fields":
      return tree.branches;
    case "absurd":
    case "body":
      return [];
  }
}

export function leavesOf(tree: Tree, leaves: Leaf[] = []): Leaf[] {
  if (tree.tag === "body") leaves.push(tree);
  else for (const subtree of subtreesOf(tree)) leavesOf(subtree, leaves);
  return leaves;
}

/** Adds to `found` the constants that a term mentions. */
export function collectConstants(root: Term, found: Set<Constant>): Set<Constant> {
  const stamp = {};
  const visit = (term: Term): void => {
    if (term.visitor === stamp) return;
    term.visitor = stamp;
    if (term.tag === "constant") found.add(term.constant);
    else if (term.tag === "con") found.add(term.owner);
    else if (term.tag === "project") found.add(term.field.record);
    forEachPart(term, visit);
  };
  visit(root);
  return found;
}

function collectMentions(declaration: Declaration): Set<Constant> {
  const found = new Set<Constant>();
  if (declaration.kind === "omitted") return found;
  collectConstants(declaration.type, found);
  const visit = (tree: Tree): void => {
    if (tree.tag === "body") collectConstants(tree.term, found);
    else if (tree.tag === "split") found.add(tree.owner);
    else if (tree.tag === "fields") found.add(tree.record);
    subtreesOf(tree).forEach(visit);
  };
  if (declaration.kind === "function") visit(declaration.tree);
  if (declaration.kind === "inductive") {
    for (const { type } of declaration.constructors) collectConstants(type, found);
  }
  return found;
}

/** Remembers what each constant mentions. */
export class Dependencies {
  private readonly known = new WeakMap<Constant, readonly Constant[]>();

  of(constant: Constant): readonly Constant[] {
    let mentions = this.known.get(constant);
    if (!mentions)
      this.known.set(constant, (mentions = [...collectMentions(constant.declaration)]));
    return mentions;
  }

  /**
   * The strongly connected components of all that `roots` reach, each after those that it
   * mentions (Tarjan). The search does not enter a constant that is `settled`.
   */
  blocks(roots: Iterable<Constant>, settled: (constant: Constant) => boolean): Constant[][] {
    const blocks: Constant[][] = [];
    const open: Constant[] = [];
    /** A constant's place in `open`, and infinity once its block is complete. */
    const places = new Map<Constant, number>();
    const visit = (constant: Constant): number => {
      const known = places.get(constant);
      if (known !== undefined) return known;
      if (settled(constant)) return Infinity;
      const place = open.push(constant) - 1;
      places.set(constant, place);
      let lowest = place;
      for (const mention of this.of(constant)) lowest = Math.min(lowest, visit(mention));
      if (lowest < place) return lowest;
      const block = open.splice(place).sort((one, other) => one.rank - other.rank);
      for (const member of block) places.set(member, Infinity);
      blocks.push(block);
      return Infinity;
    };
    for (const root of roots) visit(root);
    return blocks;
  }
}
