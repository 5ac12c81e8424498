// Reads an export, and puts it through the kernel. It needs nothing of the elaborator.
import type { z } from "zod";
import { Kernel } from "../../kernel/kernel.ts";
import {
  Constant,
  type Declaration,
  type Literal,
  type Term,
  type Tree,
} from "../../kernel/language/model.ts";
import { LEVEL_TYPE, reused, TermTable } from "../../kernel/language/terms.ts";
import { summarize, type Verification } from "../../kernel/summary.ts";
import {
  Block,
  Header,
  type StoredBlock,
  type StoredDeclaration,
  type StoredLiteral,
  type StoredTerm,
  type StoredTree,
} from "./schema.ts";
import { EXPORT_FORMAT, EXPORT_VERSION } from "./version.ts";

/** The file is no export that this release can read. Lines count from 1. */
export class InvalidExport extends Error {
  constructor(
    readonly line: number,
    why: string,
  ) {
    super(why);
  }
}

class Reader {
  line = 0;
  readonly constants: Constant[] = [];
  private readonly table = new TermTable();
  private readonly terms: Term[] = [];
  private readonly used = new Set<Term>();

  fail(why: string): never {
    throw new InvalidExport(this.line, why);
  }

  json(text: string): unknown {
    this.line++;
    try {
      return JSON.parse(text);
    } catch {
      return this.fail("This line is not JSON.");
    }
  }

  validated<T>(schema: z.ZodType<T>, data: unknown): T {
    const result = schema.safeParse(data);
    if (result.success) return result.data;
    const [{ path, message }] = result.error.issues;
    return this.fail(`${path.length > 0 ? `At ${path.join(".")}: ` : ""}${message}.`);
  }

  readonly constant = (number: number): Constant =>
    this.constants[number] ?? this.fail(`There is no declaration ${number} so far.`);

  private readonly term = (number: number): Term => {
    const term = this.terms[number] ?? this.fail(`There is no term ${number} so far.`);
    if (this.used.has(term)) return term.tag === "var" ? term : reused(term);
    this.used.add(term);
    return term;
  };

  block({ theory, terms, declarations }: StoredBlock): Constant[] {
    const read: Declaration[] = [];
    const members = declarations.map(
      ({ name, rank }, i) => new Constant(name, theory, rank, () => read[i]),
    );
    for (const member of members) this.constants.push(member);
    for (const term of terms) this.terms.push(this.node(term));
    for (const declaration of declarations) read.push(this.declaration(declaration));
    return members;
  }

  private declaration(stored: StoredDeclaration): Declaration {
    if (stored.kind === "omitted") return stored;
    const type = this.term(stored.type);
    if (stored.kind === "function") return { ...stored, type, tree: this.tree(stored.tree) };
    if (stored.kind !== "inductive") return { ...stored, type };
    const constructors = stored.constructors.map((c) => ({ ...c, type: this.term(c.type) }));
    return { ...stored, type, constructors };
  }

  private readonly tree = (stored: StoredTree): Tree => {
    switch (stored.tag) {
      case "intro":
        return { ...stored, next: this.tree(stored.next) };
      case "split":
        return {
          ...stored,
          owner: this.constant(stored.owner),
          branches: stored.branches.map((branch) => branch && this.tree(branch)),
          otherwise: stored.otherwise && this.tree(stored.otherwise),
        };
      case "literals":
        return {
          ...stored,
          cases: stored.cases.map(({ literal, next }) => ({
            literal: this.literal(literal),
            next: this.tree(next),
          })),
          otherwise: this.tree(stored.otherwise),
        };
      case "fields": {
        const record = this.constant(stored.record);
        return { ...stored, record, branches: stored.branches.map(this.tree) };
      }
      case "absurd":
        return stored;
      case "body":
        return { ...stored, term: this.term(stored.term) };
    }
  };

  private literal({ kind, value }: StoredLiteral): Literal {
    if (kind !== "float" && kind !== "word" && kind !== "meta")
      return { tag: "literal", kind, value };
    const valid = kind === "float" ? /^(NaN|-?(Infinity|\d+(\.\d+)?(e[+-]\d+)?))$/ : /^\d+$/;
    if (!valid.test(value)) this.fail(`"${value}" is no ${kind}.`);
    return { tag: "literal", kind, value: kind === "float" ? Number(value) : BigInt(value) };
  }

  private node(stored: StoredTerm): Term {
    const { table, term, constant } = this;
    switch (stored.tag) {
      case "var":
        return table.variable(stored.level);
      case "constant":
        return table.constant(constant(stored.constant));
      case "app":
        return table.app(term(stored.head), stored.args.map(term));
      case "project":
        return table.project(term(stored.head), constant(stored.record).field(stored.index));
      case "con":
        return table.con(constant(stored.owner), stored.index, stored.args.map(term));
      case "lam":
        return table.lam(stored.level, term(stored.body));
      case "pi":
        return table.pi(stored.level, stored.irrelevant, term(stored.domain), term(stored.body));
      case "sort":
        return table.sort(stored.universe, term(stored.size));
      case "level":
        return table.level(
          BigInt(stored.constant),
          stored.atoms.map(([atom]) => term(atom)),
          stored.atoms.map(([, offset]) => BigInt(offset)),
        );
      case "level-type":
        return table.atom(LEVEL_TYPE);
      case "numeral":
        return table.atom({ tag: "numeral", value: BigInt(stored.value) });
      case "literal":
        return table.atom(this.literal(stored));
    }
  }
}

function readHeader(reader: Reader, text: string) {
  const data = reader.json(text);
  const { format, version }: { format?: unknown; version?: unknown } = Object(data);
  if (format !== EXPORT_FORMAT) reader.fail("This is no export of Lacuna's kernel.");
  if (version !== EXPORT_VERSION) {
    reader.fail(`The export has version ${version}; this release reads ${EXPORT_VERSION}.`);
  }
  return reader.validated(Header, data);
}

export interface CheckedExport extends Verification {
  readonly constants: readonly Constant[];
  lineOf(constant: Constant): number;
}

/** Checks every block, also one that no root reaches. Throws `InvalidExport`. */
export function verifyExport(lines: Iterable<string>, kernel = new Kernel()): CheckedExport {
  const reader = new Reader();
  const places = new Map<Constant, number>();
  let header;
  for (const text of lines) {
    if (!header) {
      header = readHeader(reader, text);
      continue;
    }
    let block;
    try {
      block = reader.block(reader.validated(Block, reader.json(text)));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return reader.fail("This line is nested too deeply to be read.");
    }
    for (const member of block) places.set(member, reader.line);
    kernel.checkBlock(block);
  }
  if (!header) throw new InvalidExport(1, "The file is empty.");
  if (reader.line - 1 !== header.blocks) {
    reader.fail(`The header promises ${header.blocks} blocks, and there are ${reader.line - 1}.`);
  }
  const { summary, dependants } = summarize(kernel, header.roots.map(reader.constant));
  const { findings } = summarize(kernel, reader.constants);
  return {
    summary,
    findings,
    dependants,
    constants: reader.constants,
    lineOf: (constant) => places.get(constant) ?? 1,
  };
}
