// Compiles a hot case tree to a JavaScript function that makes the step which `match.ts` would make.
//
// In a long run the function also follows its own recursive calls, without making them: a tail call
// is a loop, and under a constructor it works ahead while its arguments need no evaluation. Each such
// step is counted like any other, and wherever it stops it leaves the call that it has come to.
//
// The code consists of this file's own words and of numbers. Names, literals and terms reach it as
// objects, in a table of constants, so no text of a program can become code.
import type { ArgInfo } from "../../syntax/arg-info.ts";
import {
  type Call,
  type CaseTree,
  type Con,
  type FunctionDefinition,
  type Global,
  type Leaf,
  NO_ARGS,
  type Slot,
  type Term,
  type Value,
} from "../syntax/model.ts";
import { UNKNOWN } from "../syntax/terms.ts";
import { call, con, detached, LONG_WALK, sameLiteral } from "../syntax/values.ts";
import { delay, evaluate, project } from "./evaluate.ts";
import { Cell, hold, setLastArgument } from "./long-run.ts";
import type { Matcher } from "./match.ts";
import { MOST_APPLICATIONS } from "./plain-body.ts";

/** Takes as many of the call's arguments as the clauses have patterns, and ignores the rest. */
export type Code = (machine: Matcher & { takeStep(): boolean }, call: Call) => Value | null;

interface Source extends Pick<FunctionDefinition, "tree" | "primitive"> {
  readonly arity: number;
}

/** The engine does not optimise a function that is much longer. */
const MOST_LINES = 1500;

/** A function works ahead by at most this many steps at a time. */
const LONGEST_STREAK = 256;

/** A loop that has evaluated fewer scrutinees walks no lazy structure, and the next may be shared. */
const LAZY_WALK = 8;

const HELPERS = {
  Cell,
  call,
  con,
  delay,
  detached,
  evaluate,
  hold,
  project,
  remainder,
  sameLiteral,
  setLastArgument,
};

/**
 * Null for what is left to the interpreter: clauses of several lengths, a function that a primitive
 * computes, a very large tree, and everything where the host forbids the making of code.
 */
export function compile(global: Global, source: Source): Code | null {
  const program = programOf(global, source);
  if (program === null) return null;
  try {
    const link = new Function("constants", ...Object.keys(HELPERS), program.text);
    return link(program.constants, ...Object.values(HELPERS)) as Code;
  } catch (error) {
    if (error instanceof EvalError) return null;
    throw error;
  }
}

/**
 * The body of a function that returns the `Code`. Its variables:
 * - `a0`, `a1`, … and `infos`: the call that it has come to, after `steps` steps;
 * - `first` and `last`: the outermost and innermost of the constructors that it has built around that
 *   call, whose place is the last argument of `last`;
 * - `ahead`: how many more steps it may make under them, which nobody has asked for. That is as many
 *   as were asked for on the way here, so no more than half of all the work is wasted;
 * - `cut`: the step from which it next lets go of the lazy structure that it walks, and `looks`: how
 *   many scrutinees it has evaluated since it last did.
 */
export function programOf(global: Global, { tree, primitive, arity }: Source) {
  if (tree === null || primitive !== null || arity === 0) return null;
  const writer = new TreeWriter(global, arity);
  writer.node(tree, []);
  if (writer.isTooLong || !writer.isUniform) return null;
  const { args, lines } = writer;
  const self = writer.constant(global);
  const constants = [...writer.constants.keys()];
  const text = `"use strict";
const [${[...writer.constants.values()].join()}] = constants;
return function compiledTree(machine, start) {
  let ${args.map((name, i) => `${name} = start.args[${i}]`).join()}, infos = null;
  let first = null, last = null, steps = 0, ahead = start.streak, looks = 0, cut = ${LONG_WALK};
  run: for (;;) {
${lines.join("\n")}
  }
  if (steps === 0) return machine.stuck(null);
  const streak = 2 * start.streak - ahead + 1;
  return remainder(${self}, [${args.join()}], infos, first, last, streak, machine.stamp);
};`;
  return { text, constants };
}

/** The result of steps that have stopped at a call. */
function remainder(
  global: Global,
  args: Value[],
  infos: readonly ArgInfo[],
  first: Con | null,
  last: Con | null,
  streak: number,
  stamp: number | null,
): Value {
  const rest = call(global, args, infos, global.call);
  if (first === null || last === null) return rest;
  rest.streak = stamp === null ? 0 : Math.min(streak, LONGEST_STREAK);
  setLastArgument(last, rest);
  hold(last, rest, stamp);
  return first;
}

/** Writes statements. A method that gives a string gives the name of a variable or of a constant. */
class Writer {
  readonly lines: string[] = [];
  readonly constants = new Map<object, string>();

  get isTooLong(): boolean {
    return this.lines.length > MOST_LINES;
  }

  line(text: string): void {
    this.lines.push(text);
  }

  constant(object: object): string {
    let name = this.constants.get(object);
    if (name === undefined) this.constants.set(object, (name = `k${this.constants.size}`));
    return name;
  }

  variable(expression: string): string {
    const name = `v${this.lines.length}`;
    this.line(`let ${name} = ${expression};`);
    return name;
  }
}

/** Each path through the code of a node ends in `return`, `break run` or `continue run`. */
class TreeWriter extends Writer {
  readonly args: readonly string[];
  /** False once a node is met that takes more or fewer arguments than `args`. */
  isUniform = true;

  constructor(
    private readonly global: Global,
    arity: number,
  ) {
    super();
    this.args = Array.from({ length: arity }, (_, i) => `a${i}`);
  }

  node(tree: CaseTree | null, unpacked: readonly string[]): void {
    if (tree === null || this.isTooLong) return this.line("break run;");
    const at = (slot: Slot) => {
      if (slot >= this.args.length) this.isUniform = false;
      return slot >= 0 ? this.args[slot] : unpacked[~slot];
    };
    switch (tree.kind) {
      case "leaf":
        return this.leaf(tree, tree.slots.map(at));
      case "split": {
        const value = this.inspected(at(tree.slot), "con");
        for (const { head, arity, tree: next } of tree.branches) {
          this.line(`if (${value}.global === ${this.constant(head)}) {`);
          this.node(next, [...unpacked, ...this.unpack(value, arity)]);
          this.line("}");
        }
        return this.node(tree.otherwise, unpacked);
      }
      case "literals": {
        const value = this.inspected(at(tree.slot), "literal");
        for (const { literal, tree: next } of tree.branches)
          this.branch(`sameLiteral(${this.constant(literal)}, ${value})`, next, unpacked);
        return this.node(tree.otherwise, unpacked);
      }
      case "eta": {
        // A projection may evaluate, which is not for working ahead.
        this.line("if (last !== null) break run;");
        const parts = tree.fields.map((field) =>
          this.variable(`project(${at(tree.slot)}, ${this.constant(field)})`),
        );
        return this.node(tree.next, [...unpacked, ...parts]);
      }
      case "copatterns": {
        const field = at(tree.position);
        this.line(`if (${field}.tag !== "field") break run;`);
        for (const { head, tree: next } of tree.branches)
          this.branch(`${field}.global === ${this.constant(head)}`, next, unpacked);
        return this.node(null, unpacked);
      }
      case "system":
      case "absurd":
      case "missing":
        return this.node(null, unpacked);
    }
  }

  private branch(condition: string, tree: CaseTree, unpacked: readonly string[]): void {
    this.line(`if (${condition}) {`);
    this.node(tree, unpacked);
    this.line("}");
  }

  /** The weak head normal form of a scrutinee, which goes no further unless it has the tag. */
  private inspected(scrutinee: string, tag: "con" | "literal"): string {
    const value = this.variable(scrutinee);
    this.line(`if (${value}.tag !== "${tag}") {
  if (last !== null) break run;
  if (++looks >= ${LAZY_WALK} && steps >= cut) {
    ${value} = detached(${value});
    looks = 0;
    cut = steps + ${LONG_WALK};
  }
  ${value} = machine.inspect(${value});
  if (${value}.tag !== "${tag}") {
    if (steps === 0) return machine.stuckOn(${value});
    break run;
  }
}`);
    return value;
  }

  /** The arguments of a constructor. An ill-typed one, with another number of them, is stuck. */
  private unpack(value: string, arity: number): string[] {
    const parts = Array.from({ length: arity }, () => this.variable("null"));
    if (arity === 1 || arity === 2) {
      this.line(`if (${value} instanceof Cell) {`);
      this.line(`if (${value}.first ${arity === 1 ? "!==" : "==="} null) break run;`);
      if (arity === 2) this.line(`${parts[0]} = ${value}.first;`);
      this.line(`${parts[arity - 1]} = ${value}.last;`);
      this.line("} else");
    }
    this.line(`{ if (${value}.args.length !== ${arity}) break run;`);
    parts.forEach((part, i) => this.line(`${part} = ${value}.args[${i}];`));
    this.line("}");
    return parts;
  }

  private leaf({ clause: { body, patterns } }: Leaf, bound: readonly string[]): void {
    if (patterns.length !== this.args.length) this.isUniform = false;
    if (body === null) return this.line("break run;");
    const around: (Term & { tag: "con" })[] = [];
    let inner = body;
    while (inner.tag === "con" && inner.args.length > 0 && around.length < MOST_APPLICATIONS) {
      around.unshift(inner);
      inner = inner.args[inner.args.length - 1];
    }
    const values = new BodyWriter(this, bound);
    if (inner.tag === "app" && this.isRecursive(inner)) return this.recur(around, inner, values);
    // Any other body may take long to evaluate, so it waits until it is asked for.
    this.line("if (last !== null || (steps > 0 && !machine.takeStep())) break run;");
    this.line(`return ${values.of(body, "evaluate")};`);
  }

  private isRecursive({ head, args }: Term & { tag: "app" }): boolean {
    return head.tag === "global" && head.global === this.global && args.length === this.args.length;
  }

  /** A recursive call under the constructors `around`, of which the innermost comes first. */
  private recur(
    around: readonly (Term & { tag: "con" })[],
    { args, infos }: Term & { tag: "app" },
    values: BodyWriter,
  ): void {
    this.line("if (steps > 0 && !machine.takeStep()) break run;");
    this.line("if (last !== null) ahead--;");
    const next = args.map((arg) => this.variable(values.of(arg, "delay")));
    const made: string[] = [];
    for (const { global, args: parts } of around)
      made.push(
        values.constructed(global, parts.slice(0, -1), made.at(-1) ?? this.constant(UNKNOWN)),
      );
    if (made.length > 0) {
      this.line(`if (last === null) first = ${made.at(-1)};`);
      this.line(`else setLastArgument(last, ${made.at(-1)});`);
      this.line(`last = ${made[0]};`);
    }
    this.args.forEach((name, i) => this.line(`${name} = ${next[i]};`));
    this.line(`infos = ${this.constant(infos)};`);
    this.line("steps++;");
    this.line("if (machine.stamp === null || (last !== null && ahead === 0)) break run;");
    this.line("continue run;");
  }
}

/** Builds the first few applications of a clause's body in place, and leaves the rest to `evaluate.ts`. */
class BodyWriter {
  private applications = 0;
  private env: string | null = null;
  /** The variables that hold a call which this step has made. */
  private readonly freshCalls = new Set<string>();

  constructor(
    private readonly out: Writer,
    /** The variables of the clause, outermost first. */
    private readonly bound: readonly string[],
  ) {}

  of(term: Term, otherwise: "evaluate" | "delay"): string {
    const { out, bound } = this;
    if (term.tag === "var") return bound[bound.length - 1 - term.index];
    if (term.tag === "global") return out.constant(term.global.call);
    if (term.tag === "nat" || term.tag === "literal" || term.tag === "field")
      return out.constant(term);
    if (term.tag === "con" && term.args.length === 0)
      return out.variable(`con(${out.constant(term.global)}, ${out.constant(NO_ARGS)})`);
    if (term.tag === "con" && this.applications++ < MOST_APPLICATIONS)
      return this.constructed(term.global, term.args);
    if (term.tag === "app" && term.head.tag === "global" && this.applications++ < MOST_APPLICATIONS)
      return this.called(term.head.global, term.args, term.infos);
    this.env ??= out.variable(
      bound.reduce((next, value) => out.variable(`{ value: ${value}, next: ${next} }`), "null"),
    );
    return out.variable(`${otherwise}(${this.env}, ${out.constant(term)})`);
  }

  /** A constructor, applied to `terms` and then to the value in the variable `final`, if there is one. */
  constructed(global: Global, terms: readonly Term[], final?: string): string {
    const { out } = this;
    const args = terms.map((term) => this.of(term, "delay")).concat(final ?? []);
    const head = out.constant(global);
    const made = out.variable(
      args.length > 2
        ? `con(${head}, [${args.join()}])`
        : `new Cell(${head}, ${args.at(-2) ?? "null"}, ${args.at(-1)})`,
    );
    for (const arg of args)
      if (this.freshCalls.has(arg)) out.line(`hold(${made}, ${arg}, machine.stamp);`);
    return made;
  }

  private called(global: Global, terms: readonly Term[], infos: readonly ArgInfo[]): string {
    const { out } = this;
    const args = terms.map((term) => this.of(term, "delay"));
    const [head, base] = [out.constant(global), out.constant(global.call)];
    const made = out.variable(`call(${head}, [${args.join()}], ${out.constant(infos)}, ${base})`);
    this.freshCalls.add(made);
    return made;
  }
}
