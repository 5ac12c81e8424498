// Compiles clauses to a case tree with first-match meaning. Of the first clause that may still
// match, the tree tests the copatterns and then the patterns from the left. Branches
// are built when evaluation first takes them, so catch-all clauses cost nothing until then.
import { etaRecordOf } from "../syntax/definitions.ts";
import type {
  Clause,
  FunctionDefinition,
  Global,
  Literal,
  Pattern,
  Term,
} from "../syntax/model.ts";
import { sameLiteral } from "../syntax/values.ts";
import { plainBody, type PlainBody, type Slot } from "./plain-body.ts";

export type CaseTree =
  /** `slots` has one entry for each variable of `body`; the clause takes `consumed` arguments. */
  | {
      readonly kind: "leaf";
      readonly slots: readonly Slot[];
      readonly consumed: number;
      readonly body: Term;
      readonly plain: PlainBody | null;
    }
  /** Unpacks a record with eta by projection, which never blocks. */
  | {
      readonly kind: "eta";
      readonly slot: Slot;
      readonly fields: readonly Global[];
      readonly next: CaseTree;
    }
  | Split
  | { readonly kind: "absurd" | "missing" };

interface Test {
  readonly slot: Slot;
  readonly pattern: Pattern;
}

interface Row {
  readonly clause: Clause;
  readonly tests: readonly Test[];
  readonly slots: readonly Slot[];
}

/** Branches on the constructor, literal or projection in a slot. */
class Split {
  readonly kind = "split";
  private readonly branches = new Map<Global, CaseTree>();
  private readonly literals: { readonly literal: Literal; readonly tree: CaseTree }[] = [];
  private latest: Global | null = null;
  private latestBranch: CaseTree = this;
  private otherLiteral: CaseTree | null = null;

  constructor(
    readonly slot: Slot,
    private readonly rows: readonly Row[],
    private readonly unpacked: number,
  ) {}

  /** The branch for a constructor, whose arguments the caller unpacks, or for a projection. */
  branch(global: Global, arity: number): CaseTree {
    if (global === this.latest) return this.latestBranch;
    let tree = this.branches.get(global);
    if (tree === undefined) {
      const rows = select(this.rows, this.slot, this.unpacked, (pattern) => {
        if (pattern.tag === "con") return pattern.global === global ? pattern.args : null;
        return pattern.tag === "field" && pattern.global === global ? [] : null;
      });
      this.branches.set(global, (tree = build(rows, this.unpacked + arity)));
    }
    this.latest = global;
    return (this.latestBranch = tree);
  }

  literalBranch(literal: Literal): CaseTree {
    const known = this.literals.find((each) => sameLiteral(each.literal, literal));
    if (known) return known.tree;
    const matches = (pattern: Pattern) =>
      pattern.tag === "literal" && sameLiteral(pattern, literal);
    const mentioned = this.rows.some(({ tests }) => tests.some(({ pattern }) => matches(pattern)));
    if (!mentioned && this.otherLiteral) return this.otherLiteral;
    const rows = select(this.rows, this.slot, this.unpacked, (each) => (matches(each) ? [] : null));
    const tree = build(rows, this.unpacked);
    if (mentioned) this.literals.push({ literal, tree });
    else this.otherLiteral = tree;
    return tree;
  }
}

/** Sorts patterns into tests, which it returns, and variables, which it records in `slots`. */
function place(patterns: readonly Pattern[], slotOf: (i: number) => Slot, slots: Slot[]): Test[] {
  const tests: Test[] = [];
  patterns.forEach((pattern, i) => {
    if (pattern.tag === "var") slots[pattern.level] = slotOf(i);
    else if (pattern.tag !== "dot") tests.push({ slot: slotOf(i), pattern });
  });
  return tests;
}

/** The rows that survive a test of `slot`; `open` gives the subpatterns of one that matches. */
function select(
  rows: readonly Row[],
  slot: Slot,
  unpacked: number,
  open: (pattern: Pattern) => readonly Pattern[] | null,
): Row[] {
  return rows.flatMap((row) => {
    const at = row.tests.findIndex((test) => test.slot === slot);
    if (at < 0) return [row];
    const inner = open(row.tests[at].pattern);
    if (inner === null) return [];
    const slots = [...row.slots];
    const tests = row.tests.toSpliced(at, 1, ...place(inner, (i) => ~(unpacked + i), slots));
    return [{ clause: row.clause, tests, slots }];
  });
}

function build(rows: readonly Row[], unpacked: number): CaseTree {
  if (rows.length === 0) return { kind: "missing" };
  const [{ clause, tests, slots }] = rows;
  if (tests.length === 0) {
    if (clause.body === null) return { kind: "absurd" };
    const { patterns, body } = clause;
    return { kind: "leaf", slots, consumed: patterns.length, body, plain: plainBody(body, slots) };
  }
  const { slot, pattern } = tests.find((test) => test.pattern.tag === "field") ?? tests[0];
  const record = pattern.tag === "con" ? etaRecordOf(pattern.global) : null;
  if (!record) return new Split(slot, rows, unpacked);
  const inner = select(rows, slot, unpacked, (each) => (each.tag === "con" ? each.args : null));
  const next = build(inner, unpacked + record.fields.length);
  return { kind: "eta", slot, fields: record.fields, next };
}

/** All that unfolding needs of a function, in one shape. */
export interface CompiledClauses extends Pick<FunctionDefinition, "complete" | "primitive"> {
  readonly tree: CaseTree;
  /** With fewer arguments than this, no clause applies. */
  readonly arity: number;
}

export function compileClauses({
  clauses,
  complete,
  primitive,
}: FunctionDefinition): CompiledClauses {
  const rows = clauses.map((clause) => {
    const slots = new Array<Slot>(clause.telescope.length).fill(0);
    return { clause, tests: place(clause.patterns, (i) => i, slots), slots };
  });
  const arity = clauses.reduce((least, { patterns }) => Math.min(least, patterns.length), Infinity);
  return { tree: build(rows, 0), arity: clauses.length > 0 ? arity : 0, complete, primitive };
}
