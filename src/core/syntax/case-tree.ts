// Builds and rewrites case trees. `patterns/coverage.ts` makes the tree of a function.
import type { CaseTree, Clause, Leaf, Slot } from "./model.ts";

export const MISSING: CaseTree = { kind: "missing" };

export function leafOf(clause: Clause, slots: readonly Slot[]): Leaf {
  return { kind: "leaf", clause, slots, plain: undefined };
}

/** The tree of a function whose one clause has only variables for patterns, in their order. */
export function trivialTree(clause: Clause): CaseTree {
  return leafOf(
    clause,
    clause.patterns.map((_, position) => position),
  );
}

/** Applies `change` to every node, the leaves first. */
export function mapTree(root: CaseTree, change: (node: CaseTree) => CaseTree): CaseTree {
  const inBranch = <T extends { readonly tree: CaseTree }>(branch: T): T => ({
    ...branch,
    tree: visit(branch.tree),
  });
  const visit = (node: CaseTree): CaseTree => {
    switch (node.kind) {
      case "split": {
        const otherwise = node.otherwise && visit(node.otherwise);
        return change({ ...node, branches: node.branches.map(inBranch), otherwise });
      }
      case "literals": {
        const otherwise = visit(node.otherwise);
        return change({ ...node, branches: node.branches.map(inBranch), otherwise });
      }
      case "copatterns":
        return change({ ...node, branches: node.branches.map(inBranch) });
      case "eta":
        return change({ ...node, next: visit(node.next) });
      case "system":
      case "leaf":
      case "absurd":
      case "missing":
        return change(node);
    }
  };
  return visit(root);
}

/**
 * The tree that takes the place of `leaf` when its clause is replaced by `parts`: clauses that go on
 * from its patterns with variables and copatterns alone, and that cover each field in turn.
 */
export function leafByFields({ clause, slots }: Leaf, parts: readonly Clause[]): CaseTree {
  const build = (rows: readonly Clause[], position: number, bound: readonly Slot[]): CaseTree => {
    const next = rows[0].patterns.at(position);
    if (!next) return leafOf(rows[0], bound);
    if (next.tag !== "field") return build(rows, position + 1, [...bound, position]);
    const fields = new Set(rows.map(({ patterns }) => patterns[position]));
    const branches = [...fields].flatMap((field) => {
      const own = rows.filter(({ patterns }) => patterns[position] === field);
      return field.tag === "field"
        ? { head: field.global, tree: build(own, position + 1, bound) }
        : [];
    });
    return { kind: "copatterns", position, branches };
  };
  return build(parts, clause.patterns.length, slots);
}
