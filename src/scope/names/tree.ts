import type { Declaration, Expr, LhsItem, Rhs, WrittenPattern } from "./abstract.ts";

/** The parts of the abstract tree that have a `kind`, as far as walks look at them. */
export type Node = Declaration | Expr | WrittenPattern | LhsItem | Rhs;

/** Calls `visit` on every node in a part of the abstract tree, inner ones first. */
export function forEachNode(part: unknown, visit: (node: Node) => void): void {
  // Scopes and names are instances of classes, and no part of the tree.
  if (!Array.isArray(part) && !(part instanceof Object && part.constructor === Object)) return;
  for (const inner of Object.values(part)) forEachNode(inner, visit);
  if ("kind" in part) visit(part as Node);
}
