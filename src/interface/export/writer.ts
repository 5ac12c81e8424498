// Declarations of the kernel as the lines of an export.
import { bug } from "../../core/syntax/bug.ts";
import { Dependencies } from "../../kernel/language/dependencies.ts";
import type { Constant, Literal, Term, Tree } from "../../kernel/language/model.ts";
import type {
  StoredBlock,
  StoredDeclaration,
  StoredHeader,
  StoredLiteral,
  StoredTerm,
  StoredTree,
} from "./schema.ts";
import { EXPORT_FORMAT, EXPORT_VERSION } from "./version.ts";

function storedLiteral({ kind, value }: Literal): StoredLiteral {
  return { kind, value: Object.is(value, -0) ? "-0" : String(value) };
}

class Writer {
  private readonly termNumbers = new Map<Term, number>();
  private fresh: StoredTerm[] = [];

  constructor(private readonly constants: ReadonlyMap<Constant, number>) {}

  readonly constant = (constant: Constant): number =>
    this.constants.get(constant) ?? bug("an export holds all that it mentions");

  block(members: readonly Constant[]): StoredBlock {
    const terms: StoredTerm[] = (this.fresh = []);
    return { theory: members[0].theory, terms, declarations: members.map(this.declaration) };
  }

  private readonly declaration = ({ name, rank, declaration }: Constant): StoredDeclaration => {
    if (declaration.kind === "omitted") return { name, rank, ...declaration };
    const type = this.term(declaration.type);
    switch (declaration.kind) {
      case "function": {
        const { kind, irrelevant, arithmetic, tree } = declaration;
        return { name, rank, kind, type, irrelevant, arithmetic, tree: this.tree(tree) };
      }
      case "inductive": {
        const { record } = declaration;
        return {
          ...{ name, rank, ...declaration, type },
          constructors: declaration.constructors.map((c) => ({ ...c, type: this.term(c.type) })),
          record: record && { ...record, fields: [...record.fields] },
        };
      }
      case "postulate":
      case "literal-type":
      case "primitive":
        return { name, rank, ...declaration, type };
    }
  };

  private readonly tree = (tree: Tree): StoredTree => {
    switch (tree.tag) {
      case "intro":
        return { ...tree, next: this.tree(tree.next) };
      case "split":
        return {
          ...tree,
          owner: this.constant(tree.owner),
          branches: tree.branches.map((branch) => branch && this.tree(branch)),
          otherwise: tree.otherwise && this.tree(tree.otherwise),
        };
      case "literals":
        return {
          ...tree,
          cases: tree.cases.map(({ literal, next }) => ({
            literal: storedLiteral(literal),
            next: this.tree(next),
          })),
          otherwise: this.tree(tree.otherwise),
        };
      case "fields":
        return {
          ...tree,
          record: this.constant(tree.record),
          branches: tree.branches.map(this.tree),
        };
      case "absurd":
        return tree;
      case "body":
        return { ...tree, term: this.term(tree.term) };
    }
  };

  private readonly term = (term: Term): number => {
    let number = this.termNumbers.get(term);
    if (number === undefined) {
      this.fresh.push(this.node(term));
      this.termNumbers.set(term, (number = this.termNumbers.size));
    }
    return number;
  };

  private node(term: Term): StoredTerm {
    const { tag } = term;
    switch (tag) {
      case "var":
        return { tag, level: term.level };
      case "constant":
        return { tag, constant: this.constant(term.constant) };
      case "app":
        return { tag, head: this.term(term.head), args: term.args.map(this.term) };
      case "project": {
        const { record, index } = term.field;
        return { tag, head: this.term(term.head), record: this.constant(record), index };
      }
      case "con": {
        const { owner, index, args } = term;
        return { tag, owner: this.constant(owner), index, args: args.map(this.term) };
      }
      case "lam":
        return { tag, level: term.level, body: this.term(term.body) };
      case "pi": {
        const { level, irrelevant, domain, body } = term;
        return { tag, level, irrelevant, domain: this.term(domain), body: this.term(body) };
      }
      case "sort":
        return { tag, universe: term.universe, size: this.term(term.size) };
      case "level":
        return {
          tag,
          constant: String(term.constant),
          atoms: term.atoms.map((atom, i) => [this.term(atom), String(term.offsets[i])]),
        };
      case "atom": {
        const { atom } = term;
        if (atom.tag === "literal") return { tag: "literal", ...storedLiteral(atom) };
        return atom.tag === "numeral" ? { tag: "numeral", value: String(atom.value) } : atom;
      }
    }
  }
}

/** The export of `roots` and of all that they reach. Each line ends in a line feed. */
export function* exportLines(roots: readonly Constant[]): Generator<string> {
  const blocks = new Dependencies().blocks(roots, () => false);
  const writer = new Writer(new Map(blocks.flat().map((constant, i) => [constant, i])));
  const header: StoredHeader = {
    format: EXPORT_FORMAT,
    version: EXPORT_VERSION,
    blocks: blocks.length,
    roots: [...new Set(roots)].map(writer.constant),
  };
  yield `${JSON.stringify(header)}\n`;
  for (const block of blocks) yield `${JSON.stringify(writer.block(block))}\n`;
}
