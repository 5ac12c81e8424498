// Reduction: unfolds definitions by their case trees, and variables by their solutions.
import { Fault, refuse } from "../language/fault.ts";
import {
  type Call,
  type Con,
  type Constant,
  type Env,
  type Head,
  type Inductive,
  type Leaf,
  type Native,
  type Numeral,
  type Theory,
  type Tree,
  type Value,
  Variable,
} from "../language/model.ts";
import { sameLiteral } from "../language/terms.ts";
import { con, demand, eliminate, evaluate, lookup, numeral, push } from "./evaluate.ts";

export const OUT_OF_FUEL = new Fault("unsupported", "it takes more steps than the kernel allows");

/** The epoch of an unfolding that depends on no variable's solution. */
const ALWAYS = 0;

/** After this many unfoldings in a row, those in between are let go. */
const LONG_CHAIN = 64;

export function inductiveOf({ declaration, name }: Constant): Inductive {
  return declaration.kind === "inductive"
    ? declaration
    : refuse(`${name} is no data or record type`);
}

/** A numeral as a constructor of `owner`, which has a zero and a successor in some order. */
export function unfoldNumeral({ value }: Numeral, owner: Constant): Con {
  const zero = inductiveOf(owner).constructors[0].arity === 0 ? 0 : 1;
  return value === 0n ? con(owner, zero, []) : con(owner, 1 - zero, [numeral(value - 1n)]);
}

export class Machine {
  /** Changes whenever a variable is solved or unsolved, or a definition starts to reduce. */
  epoch = 1;
  fuel = 0;
  /** Set when something did not reduce for want of a rule. It may explain a later mismatch. */
  missingRule: string | null = null;
  usedK = false;
  private variables = 1;
  /** Counts the times that a result has depended on the solution of a variable. */
  private solutionsRead = 0;
  private readonly solved: Variable[] = [];
  private withheld: ReadonlyMap<Leaf, unknown> | null = null;

  constructor(
    public theory: Theory,
    private readonly findNative: (constant: Constant) => Native | null,
  ) {}

  tick(): void {
    if (--this.fuel < 0) throw OUT_OF_FUEL;
  }

  /** Every variable so far is younger than this. */
  get now(): number {
    return this.variables;
  }

  fresh(type: Value, irrelevant = false, age = this.variables++): Variable {
    return new Variable(age, type, irrelevant);
  }

  solve(variable: Variable, solution: Value, matched = false): void {
    variable.solution = solution;
    variable.matched = matched;
    this.solved.push(variable);
    this.epoch++;
  }

  get mark(): number {
    return this.solved.length;
  }

  /** Takes back the solutions found since `mark`. */
  undo(mark: number): void {
    if (this.solved.length === mark) return;
    for (const variable of this.solved.splice(mark)) variable.solution = null;
    this.epoch++;
  }

  /** Runs `work`, and takes back the solutions that it found. */
  branch<T>(work: () => T): T {
    const { mark } = this;
    try {
      return work();
    } finally {
      this.undo(mark);
    }
  }

  /** Runs `work` while these leaves of the block in hand do not reduce. */
  withholding(leaves: ReadonlyMap<Leaf, unknown>, work: () => void): void {
    this.withheld = leaves;
    this.epoch++;
    try {
      work();
    } finally {
      this.withheld = null;
      this.epoch++;
    }
  }

  /** Says that the unfolding under way holds in this epoch only. */
  dependOnEpoch(): void {
    this.solutionsRead++;
  }

  /** The value with a head that is no solved variable. Calls stay folded. */
  force(value: Value): Head {
    let head = demand(value);
    while (head.tag === "rigid" && head.variable.solution !== null) {
      this.solutionsRead++;
      head = eliminate(head.variable.solution, head.spine);
    }
    return head;
  }

  whnf(value: Value): Head {
    const start = this.force(value);
    if (start.tag !== "call") return start;
    const before = this.solutionsRead;
    let head: Head = start;
    for (let steps = 0; head.tag === "call"; steps++) {
      const next = this.unfold(head);
      if (next === null) break;
      head = this.force(next);
      if (steps < LONG_CHAIN) continue;
      start.next = head;
      start.epoch = this.solutionsRead === before ? ALWAYS : this.epoch;
    }
    return head;
  }

  /** One step of reduction at the head, or null if there is none. */
  unfold(call: Call): Value | null {
    if (call.epoch === ALWAYS) {
      this.tick();
      return call.next;
    }
    if (call.epoch === this.epoch) {
      if (call.next === null) return null;
      this.tick();
      this.solutionsRead++;
      return call.next;
    }
    const { declaration } = call.constant;
    if (declaration.kind !== "function" && declaration.kind !== "primitive") return null;
    this.tick();
    const before = this.solutionsRead;
    const next = this.step(call, declaration.kind === "function" ? declaration.tree : null);
    call.next = next;
    call.epoch = next !== null && this.solutionsRead === before ? ALWAYS : this.epoch;
    return next;
  }

  private step(call: Call, tree: Tree | null): Value | null {
    const { constant, spine, base } = call;
    const native = constant.status === "verified" ? this.nativeOf(constant) : null;
    if (native !== null) {
      if (spine.length < native.arity) return null;
      const args = spine.slice(0, native.arity).filter((each) => each.tag !== "field");
      const result = native.run(args);
      if (result !== null) return eliminate(result, spine, native.arity);
    }
    if (tree === null) return null;
    const needed = tree.tag === "intro" ? tree.count : 0;
    if (spine.length < needed) return null;
    if (base !== null && base.spine.length >= needed) {
      const shared = this.unfold(base);
      if (shared !== null) return eliminate(shared, spine, base.spine.length);
    }
    return this.run(call, tree);
  }

  nativeOf(constant: Constant): Native | null {
    if (constant.native === undefined) {
      // Finding it may unfold the constant, which must then go by its case tree.
      constant.native = null;
      let found: Native | null | undefined;
      try {
        found = this.findNative(constant);
      } finally {
        constant.native = found;
      }
    }
    return constant.native ?? null;
  }

  private run({ constant, spine }: Call, root: Tree): Value | null {
    let env: Env = null;
    let at = 0;
    for (let tree: Tree | null | undefined = root; tree;) {
      switch (tree.tag) {
        case "intro":
          if (at + tree.count > spine.length) return null;
          for (const end = at + tree.count; at < end; at++) {
            const argument = spine[at];
            if (argument.tag === "field") return null;
            env = push(env, argument);
          }
          tree = tree.next;
          break;
        case "split": {
          const value = this.constructorOf(lookup(env, tree.level), tree.owner);
          if (value === null) return null;
          const branch: Tree | null = tree.branches[value.index];
          if (branch) for (const field of value.args) env = push(env, field);
          tree = branch ?? tree.otherwise;
          break;
        }
        case "literals": {
          const value = this.whnf(lookup(env, tree.level));
          if (value.tag !== "literal") return null;
          tree =
            tree.cases.find(({ literal }) => sameLiteral(literal, value))?.next ?? tree.otherwise;
          break;
        }
        case "fields": {
          const field = spine.at(at++);
          if (field?.tag !== "field" || field.record !== tree.record || field.irrelevant)
            return null;
          tree = tree.branches[field.index];
          break;
        }
        case "absurd":
          return null;
        case "body":
          if (constant.checkedLeaves !== null) {
            if (!constant.checkedLeaves.has(tree) || this.withheld?.has(tree)) return null;
            this.dependOnEpoch();
          }
          return eliminate(evaluate(env, tree.term), spine, at);
      }
    }
    return null;
  }

  /** A value of the type `owner` as a constructor. With eta, every value is one. */
  constructorOf(value: Value, owner: Constant): Con | null {
    const { record } = inductiveOf(owner);
    if (record?.eta) {
      const head = demand(value);
      if (head.tag === "con") return head.owner === owner ? head : null;
      return con(
        owner,
        0,
        record.fields.map((_, index) => eliminate(head, [owner.field(index)])),
      );
    }
    const head = this.whnf(value);
    if (head.tag === "numeral") return unfoldNumeral(head, owner);
    return head.tag === "con" && head.owner === owner ? head : null;
  }

  /** The number that a value of a type of numerals is, if it is closed. */
  numberOf(value: Value): bigint | null {
    let successors = 0n;
    for (let head = this.whnf(value); ; head = this.whnf(head.args[0]), successors++) {
      if (head.tag === "numeral") return successors === 0n ? head.value : head.value + successors;
      if (head.tag !== "con") return null;
      if (head.args.length === 0) return successors;
      this.tick();
    }
  }
}
