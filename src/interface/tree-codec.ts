// The clauses of a function and its case tree, whose leaves name a clause by its position.
import { bug } from "../core/syntax/bug.ts";
import { leafOf, MISSING } from "../core/syntax/case-tree.ts";
import type { CaseTree, FunctionDefinition, Literal, Motive, Slot } from "../core/syntax/model.ts";
import { varLevel } from "../core/syntax/numbers.ts";
import type { TermReader } from "./term-reader.ts";
import type { TermWriter } from "./term-writer.ts";

export type FunctionBody = Pick<FunctionDefinition, "clauses" | "tree">;

/** A node is written as its position here. Changing the order changes the format. */
const NODE_KINDS = [
  "leaf",
  "split",
  "eta",
  "copatterns",
  "absurd",
  "literals",
  "missing",
  "system",
] as const;

const packSlot = (slot: Slot) => (slot >= 0 ? 2 * slot : 2 * ~slot + 1);
const unpackSlot = (code: number): Slot => (code % 2 === 0 ? code / 2 : ~((code - 1) / 2));

export function writeBody(out: TermWriter, { clauses, tree }: FunctionBody): void {
  const positions = new Map(clauses.map((clause, position) => [clause, position]));
  const write = (node: CaseTree): void => {
    out.number(NODE_KINDS.indexOf(node.kind));
    if ("slot" in node) out.number(packSlot(node.slot));
    switch (node.kind) {
      case "leaf":
        out.number(positions.get(node.clause) ?? bug("a leaf selects a clause of its function"));
        return out.list(node.slots, (slot) => out.number(packSlot(slot)));
      case "split":
        out.list(node.branches, ({ head, arity, tree }) => {
          out.name(head.name);
          out.number(arity);
          write(tree);
        });
        out.optional(node.otherwise, write);
        return out.optional(node.motive ?? null, ({ clause, split, indices, carried }) => {
          out.clause(clause);
          for (const levels of [[split], indices, carried])
            out.list(levels, (level) => out.number(level));
        });
      case "system":
        return out.list(node.leaves, write);
      case "eta":
        out.list(node.fields, ({ name }) => out.name(name));
        return write(node.next);
      case "copatterns":
        out.number(node.position);
        return out.list(node.branches, ({ head, tree }) => {
          out.name(head.name);
          write(tree);
        });
      case "literals":
        out.list(node.branches, ({ literal, tree }) => {
          out.term(literal);
          write(tree);
        });
        return write(node.otherwise);
      case "absurd":
      case "missing":
    }
  };
  out.list(clauses, (clause) => out.clause(clause));
  out.optional(tree, write);
}

export function readBody(input: TermReader): FunctionBody {
  const clauses = input.list(() => input.clause());
  const slot = () => unpackSlot(input.number());
  const literal = (): Literal => {
    const term = input.term();
    return term.tag === "literal" ? term : bug("a branch for a literal has one");
  };
  const readMotive = (): Motive => {
    const clause = input.clause();
    const levels = () => input.list(() => varLevel(input.number()));
    return { clause, split: levels()[0], indices: levels(), carried: levels() };
  };
  const read = (): CaseTree => {
    const kind = NODE_KINDS[input.number()];
    switch (kind) {
      case "leaf":
        return leafOf(clauses[input.number()], input.list(slot));
      case "split": {
        const branch = () => ({ head: input.global(), arity: input.number(), tree: read() });
        const node = {
          kind,
          slot: slot(),
          branches: input.list(branch),
          otherwise: input.optional(read),
        };
        const motive = input.optional(readMotive);
        return motive ? { ...node, motive } : node;
      }
      case "system":
        return { kind, leaves: input.list(read).filter((node) => node.kind === "leaf") };
      case "eta":
        return { kind, slot: slot(), fields: input.list(() => input.global()), next: read() };
      case "copatterns": {
        const branch = () => ({ head: input.global(), tree: read() });
        return { kind, position: input.number(), branches: input.list(branch) };
      }
      case "literals": {
        const branch = () => ({ literal: literal(), tree: read() });
        return { kind, slot: slot(), branches: input.list(branch), otherwise: read() };
      }
      case "absurd":
        return { kind, slot: slot() };
      case "missing":
        return MISSING;
    }
  };
  return { clauses, tree: input.optional(read) };
}
