// Compares the patterns of a clause with one case of a function's arguments.
import { delay, project } from "../core/eval/evaluate.ts";
import { builtinOfLiteral } from "../core/eval/typing.ts";
import { constructorOf, etaRecordOf } from "../core/syntax/definitions.ts";
import {
  type Clause,
  type Field,
  type Global,
  type Literal,
  type Pattern,
  type Term,
  type Value,
  Variable,
} from "../core/syntax/model.ts";
import { UNKNOWN } from "../core/syntax/terms.ts";
import { asVariable, envOf, sameLiteral } from "../core/syntax/values.ts";
import type { Path } from "./layout.ts";
import type { PatternProblem } from "./pattern-problem.ts";
import { asInductive } from "./split.ts";

/** The arguments and projections of a case. Its variables are solved as far as it has been split. */
export type CaseSpine = readonly (Variable | Field)[];

/** A pattern that meets a variable, which must be split before the clause can match. */
export interface Test {
  readonly path: Path;
  readonly variable: Variable;
  readonly pattern: (Pattern & { readonly tag: "con" }) | Literal;
}

/** A clause that may match, as far as the spine goes. */
export interface Row {
  readonly clause: Clause;
  /** From left to right. */
  readonly tests: Test[];
  /** A pattern meets a forced value that is no variable and does not compute. */
  stuck: boolean;
  /** By their levels, where the clause's variables are. Complete once there are no tests. */
  readonly variables: Path[];
  /** The values that its variable patterns stand for, by their levels too. */
  readonly caught: Value[];
  absurd: Path | null;
  /** The dot patterns, each with the value that it meets. */
  readonly dots: { readonly term: Term; readonly value: Value }[];
}

/** Null if the clause matches no instance of the case. */
export function rowOf(problem: PatternProblem, clause: Clause, spine: CaseSpine): Row | null {
  const row: Row = {
    clause,
    tests: [],
    stuck: false,
    variables: [],
    caught: [],
    absurd: null,
    dots: [],
  };
  const count = Math.min(clause.patterns.length, spine.length);
  for (let i = 0; i < count; i++) {
    const pattern = clause.patterns[i];
    const given = spine[i];
    const fits =
      given instanceof Variable && pattern.tag !== "field"
        ? mayMatch(problem, row, pattern, given.value, i)
        : pattern === given;
    if (!fits) return null;
  }
  return row;
}

function mayMatch(
  problem: PatternProblem,
  row: Row,
  pattern: Pattern,
  value: Value,
  path: Path,
): boolean {
  const { machine } = problem;
  if (pattern.tag === "dot") row.dots.push({ term: pattern.term, value });
  if (pattern.tag === "dot" || pattern.tag === "field") return true;
  if (pattern.tag === "var") {
    row.variables[pattern.level] = path;
    row.caught[pattern.level] = value;
    if (pattern.absurd) row.absurd = path;
    return true;
  }
  const head = machine.constructorForm(machine.whnf(value));
  const variable = asVariable(head);
  if (variable) {
    row.tests.push({ path, variable, pattern });
    return !hasOtherType(problem, variable, pattern);
  }
  if (head.tag === "literal") return pattern.tag === "literal" && sameLiteral(pattern, head);
  if (head.tag === "con" && (pattern.tag !== "con" || pattern.global !== head.global)) return false;
  const parts =
    head.tag === "con"
      ? head.args
      : pattern.tag === "con" &&
        etaRecordOf(pattern.global)?.fields.map((field) => project(head, field));
  if (!parts || pattern.tag !== "con") return (row.stuck = true);
  const { global, args } = pattern;
  return (
    parts.length === args.length &&
    args.every((arg, index) =>
      mayMatch(problem, row, arg, parts[index], { parent: path, head: global, index }),
    )
  );
}

/** Whether a dot pattern of the row starts with another constructor than its value. The case is then absurd. */
export function dotsClash({ machine }: PatternProblem, { clause, dots }: Row): boolean {
  const env = envOf(clause.telescope.map(() => UNKNOWN));
  const constructorIn = (value: Value) => {
    const head = machine.constructorForm(machine.force(value));
    return head.tag === "con" ? head.global : null;
  };
  return dots.some(({ term, value }) => {
    const found = constructorIn(value);
    return found !== null && (constructorIn(delay(env, term)) ?? found) !== found;
  });
}

/** The type of an argument may depend on the others, so two clauses need not agree on it. */
function hasOtherType(problem: PatternProblem, { type }: Variable, pattern: Test["pattern"]) {
  const inductive = asInductive(problem.machine, type);
  if (!inductive) return false;
  return pattern.tag !== "con" || constructorOf(pattern.global).owner !== inductive.type.global;
}

/** Whether the variable of a test is known to have the type of its literal. */
export function admitsLiteral({ machine }: PatternProblem, variable: Variable, literal: Literal) {
  const type = machine.whnf(variable.type);
  return type.tag === "call" && type.global === machine.builtins.get(builtinOfLiteral(literal));
}

/** The clauses that are left by each outcome of a split, in their order. */
export interface Partition {
  /** By `keyOf` the patterns that the variable meets. */
  readonly cases: Map<unknown, { readonly pattern: Test["pattern"]; readonly clauses: Clause[] }>;
  /** The rows that do not look at the variable. */
  readonly rest: Row[];
}

/** A map does not tell the two zeros apart, and patterns do. */
function keyOf(pattern: Test["pattern"]): unknown {
  if (pattern.tag === "con") return pattern.global;
  return Object.is(pattern.value, -0) ? "-0" : pattern.value;
}

/** Sorts `rows` by what they ask of `variable`. A row that asks nothing goes on in every case. */
export function partition(rows: readonly Row[], variable: Variable): Partition {
  const { cases, rest }: Partition = { cases: new Map(), rest: [] };
  for (const row of rows) {
    const pattern = row.tests.find((test) => test.variable === variable)?.pattern;
    if (!pattern) {
      rest.push(row);
      for (const { clauses } of cases.values()) clauses.push(row.clause);
      continue;
    }
    const key = keyOf(pattern);
    const known = cases.get(key) ?? { pattern, clauses: rest.map(({ clause }) => clause) };
    known.clauses.push(row.clause);
    cases.set(key, known);
  }
  return { cases, rest };
}

/** For each field, the clauses that do not project another one at `position`, in their order. */
export function byField(clauses: readonly Clause[], position: number): (field: Global) => Clause[] {
  const others: Clause[] = [];
  const lists = new Map<Global, Clause[]>();
  for (const clause of clauses) {
    const pattern = clause.patterns.at(position);
    if (pattern?.tag !== "field") for (const list of [others, ...lists.values()]) list.push(clause);
    else if (lists.has(pattern.global)) lists.get(pattern.global)?.push(clause);
    else lists.set(pattern.global, [...others, clause]);
  }
  return (field) => lists.get(field) ?? others;
}
