// Case trees of the elaborator as those of the kernel, which bind their variables one by one.
import { constructorOf } from "../../core/syntax/definitions.ts";
import type { CaseTree, Global, Slot } from "../../core/syntax/model.ts";
import { unsupported } from "../../kernel/language/fault.ts";
import {
  constructorIndex,
  literalOf,
  type Names,
  NO_CUBICAL,
  type TermExporter,
  withTerms,
} from "./terms.ts";
import type * as Kernel from "../../kernel/language/model.ts";

/** The levels that the slots have got on the way to a node. A projection in the spine has none. */
interface Path {
  readonly spine: readonly (number | null)[];
  readonly unpacked: readonly number[];
  readonly depth: number;
}

const levelsFrom = (first: number, length: number) => Array.from({ length }, (_, i) => first + i);

function unpack({ spine, unpacked, depth }: Path, count: number): Path {
  return { spine, unpacked: [...unpacked, ...levelsFrom(depth, count)], depth: depth + count };
}

function levelOf({ spine, unpacked }: Path, slot: Slot): number {
  return (slot >= 0 ? spine[slot] : unpacked[~slot]) ?? -1;
}

/** How long the spine must be before a node. */
function spineNeeded(tree: CaseTree): number {
  if (tree.kind === "leaf") return tree.clause.patterns.length;
  if (tree.kind === "copatterns") return tree.position;
  if (tree.kind === "system") return 0;
  return tree.kind === "missing" ? 0 : tree.slot + 1;
}

function constructorCount({ definition }: Global): number {
  return definition.kind === "data" ? (definition.constructors?.length ?? 0) : 1;
}

export class TreeExporter {
  constructor(
    private readonly terms: TermExporter,
    private readonly names: Names,
  ) {}

  tree(tree: CaseTree, path: Path = { spine: [], unpacked: [], depth: 0 }): Kernel.Tree {
    const count = spineNeeded(tree) - path.spine.length;
    if (count <= 0) return this.node(tree, path);
    const spine = [...path.spine, ...levelsFrom(path.depth, count)];
    const next = this.node(tree, { ...path, spine, depth: path.depth + count });
    return { tag: "intro", count, next };
  }

  private node(tree: CaseTree, path: Path): Kernel.Tree {
    const { terms, names } = this;
    switch (tree.kind) {
      case "leaf": {
        const { body, patterns } = tree.clause;
        if (body === null) return { tag: "absurd" };
        const variable = (slot: Slot) => terms.table.variable(levelOf(path, slot));
        const term = terms.term(withTerms(null, tree.slots.map(variable)), body);
        const rest = levelsFrom(patterns.length, path.spine.length - patterns.length);
        return { tag: "body", term: terms.applied(term, rest.map(variable)) };
      }
      case "system":
        return unsupported(NO_CUBICAL);
      case "split": {
        if (tree.motive) unsupported(NO_CUBICAL);
        const otherwise = tree.otherwise && this.tree(tree.otherwise, path);
        if (tree.branches.length === 0) return otherwise ?? { tag: "absurd" };
        const { owner } = constructorOf(tree.branches[0].head);
        const branches = new Array<Kernel.Tree | null>(constructorCount(owner)).fill(null);
        for (const { head, arity, tree: next } of tree.branches) {
          branches[constructorIndex(head)] = this.tree(next, unpack(path, arity));
        }
        const level = levelOf(path, tree.slot);
        return { tag: "split", level, owner: names.constantOf(owner), branches, otherwise };
      }
      case "eta": {
        if (tree.fields.length === 0) return this.tree(tree.next, path);
        const owner = terms.fieldOf(tree.fields[0]).record;
        const branches = [this.tree(tree.next, unpack(path, tree.fields.length))];
        return { tag: "split", level: levelOf(path, tree.slot), owner, branches, otherwise: null };
      }
      case "literals":
        return {
          tag: "literals",
          level: levelOf(path, tree.slot),
          cases: tree.branches.map((branch) => ({
            literal: literalOf(branch.literal),
            next: this.tree(branch.tree, path),
          })),
          otherwise: this.tree(tree.otherwise, path),
        };
      case "copatterns": {
        const projected = { ...path, spine: [...path.spine, null] };
        return {
          tag: "fields",
          record: terms.fieldOf(tree.branches[0].head).record,
          branches: tree.branches.map((branch) => this.tree(branch.tree, projected)),
        };
      }
      case "absurd":
      case "missing":
        return { tag: "absurd" };
    }
  }
}
