// Checks that clauses cover every case, by splitting until one of them matches
// (Cockx and Abel, "Elaborating dependent (co)pattern matching").
import { applySpine, codomain, project } from "../core/eval/evaluate.ts";
import type { Machine } from "../core/eval/machine.ts";
import { telescopeOf } from "../core/eval/read-back.ts";
import { asRecordType, FIELD_INFO, fieldType, openPis } from "../core/eval/typing.ts";
import { etaRecordOf } from "../core/syntax/definitions.ts";
import {
  type Blocker,
  type Clause,
  type Context,
  type Field,
  type Global,
  type Literal,
  type Pattern,
  type Value,
  Variable,
} from "../core/syntax/model.ts";
import { asVariable, sameLiteral } from "../core/syntax/values.ts";
import type { Conversion } from "../unify/conversion.ts";
import { blockersIn } from "../unify/metas/comparer.ts";
import { PatternContext } from "./pattern-context.ts";
import { PatternProblem } from "./pattern-problem.ts";
import { asInductive, type Inductive, isEmpty, splitVariable } from "./split.ts";

/** A case that no clause covers, as a clause without a body. */
export interface MissingCase {
  readonly clause: Clause;
  /** Its variables, and the type of its right-hand side among them. */
  readonly context: Context;
  readonly type: Value;
}

interface Coverage {
  readonly missing: MissingCase[];
  /** The absurd clauses that were left unwritten. */
  readonly absurd: Clause[];
  /** The clauses that match some case. The others are unreachable. */
  readonly used: Set<Clause>;
  /** The clauses that were split further, and so do not hold as definitional equalities. */
  readonly inexact: Set<Clause>;
  /** Set when a split that the clauses need could not be made. */
  failure: {
    readonly reason: "stuck" | "not-data" | "not-record" | "cosplit-catchall";
    readonly type: Value;
    readonly blockers: readonly Blocker[];
  } | null;
}

interface LiteralCase {
  readonly literal: Literal;
  readonly matching: Clause[];
}

type Elimination = Variable | Field;

/** What keeps a clause from matching: variables to split, and whether more arguments are needed. */
interface Undecided {
  readonly variables: Variable[];
  stuck: boolean;
  inexact: boolean;
}

/** Past this many, further missing cases tell the user nothing more. */
const MISSING_LIMIT = 100;

/** `type` is the type of `global` applied to the variables of `outer`. */
export function checkCoverage(
  conversion: Conversion,
  global: Global,
  outer: Context,
  type: Value,
  clauses: readonly Clause[],
): Coverage {
  const search = new Search(new PatternProblem(conversion, outer), global);
  conversion.machine.trail.speculate(() => search.cover(clauses, outer.variables(), type));
  return search.result;
}

class Search {
  readonly result: Coverage = {
    missing: [],
    absurd: [],
    used: new Set(),
    inexact: new Set(),
    failure: null,
  };
  private readonly machine: Machine;
  /** Variables that stand for every literal which the clauses do not mention. */
  private readonly otherLiterals = new Set<Variable>();

  constructor(
    private readonly problem: PatternProblem,
    private readonly global: Global,
  ) {
    this.machine = problem.machine;
  }

  /** False if the pattern cannot match. What is still open goes into `undecided`. */
  private mayMatch(pattern: Pattern, value: Value, undecided: Undecided): boolean {
    const { machine, problem } = this;
    if (pattern.tag === "dot") return true;
    if (pattern.tag === "var") {
      const shape = value.tag === "rigid" ? problem.shapes.get(value.variable) : undefined;
      if (shape && !("con" in shape && etaRecordOf(shape.con))) undecided.inexact = true;
      return true;
    }
    if (pattern.tag === "field" || value.tag === "field") return pattern === value;
    const head = machine.constructorForm(machine.whnf(value));
    if (pattern.tag === "literal" && head.tag === "literal") return sameLiteral(pattern, head);
    if (pattern.tag === "con" && head.tag === "con") {
      if (pattern.global !== head.global) return false;
      return pattern.args.every((arg, i) => this.mayMatch(arg, head.args[i], undecided));
    }
    const variable = asVariable(head);
    if (variable && this.otherLiterals.has(variable)) return false;
    const record = pattern.tag === "con" ? etaRecordOf(pattern.global) : null;
    if (variable) undecided.variables.push(variable);
    else if (record && pattern.tag === "con") {
      const parts = record.fields.map((field) => project(head, field));
      return pattern.args.every((arg, i) => this.mayMatch(arg, parts[i], undecided));
    } else undecided.stuck = true;
    return true;
  }

  /** How far a clause is from matching; null if it never will. */
  private row(
    clause: Clause,
    spine: readonly Elimination[],
  ): (Undecided & { clause: Clause }) | null {
    const row = { clause, variables: [], stuck: false, inexact: false };
    const matches = (pattern: Pattern, i: number) => {
      const each = spine.at(i);
      return !each || this.mayMatch(pattern, each instanceof Variable ? each.value : each, row);
    };
    return clause.patterns.every(matches) ? row : null;
  }

  cover(all: readonly Clause[], spine: readonly Elimination[], type: Value): void {
    const { result } = this;
    if (result.failure || result.missing.length >= MISSING_LIMIT) return;

    const pi = this.machine.whnf(type);
    if (pi.tag === "pi" && all.some(({ patterns }) => patterns.length > spine.length)) {
      const variable = this.problem.fresh(pi.binder, pi.domain);
      return this.cover(all, [...spine, variable], codomain(pi, variable.value));
    }
    const rows = all.flatMap((clause) => this.row(clause, spine) ?? []);
    const clauses = rows.map(({ clause }) => clause);
    const first = rows.find((row) => row.variables.length > 0 || !row.stuck);
    if (!first) return this.uncovered(spine, type);
    const next = first.clause.patterns.at(spine.length);
    const cosplits =
      next?.tag === "field" &&
      asRecordType(this.machine, pi) !== null &&
      clauses.every(({ patterns }) => patterns.length > spine.length);
    if (first.variables.length > 0 && !cosplits)
      return this.split(clauses, first.variables, spine, type);
    if (first.clause.patterns.length > spine.length) {
      return this.splitResult(clauses, first.clause.patterns[spine.length], spine, type);
    }
    if (spine.slice(first.clause.patterns.length).some((each) => !(each instanceof Variable))) {
      return this.fail("cosplit-catchall", type);
    }
    result.used.add(first.clause);
    if (first.inexact) result.inexact.add(first.clause);
  }

  private fail(reason: NonNullable<Coverage["failure"]>["reason"], type: Value): void {
    const blockers = blockersIn(this.machine, this.machine.whnf(type));
    this.result.failure = { reason, type, blockers };
  }

  /** A variable of this case that has an empty type, so that the case needs no clause. */
  private absurdIn(spine: readonly Elimination[]): Variable | undefined {
    const { problem, machine } = this;
    if (!machine.options.inferAbsurdClauses) return undefined;
    return problem
      .leaves(spine.filter((each) => each instanceof Variable))
      .find((each) => isEmpty(problem, each));
  }

  private uncovered(given: readonly Elimination[], type: Value): void {
    const { problem } = this;
    const further = openPis(this.machine, type).variables.map((each) => problem.adopt(each));
    const absurd = this.absurdIn([...given, ...further]);
    const spine = absurd ? [...given, ...further.slice(0, further.indexOf(absurd) + 1)] : given;
    const roots = spine.filter((each) => each instanceof Variable);
    const settled = new PatternContext(problem, roots.slice(problem.outer.depth));
    const { context } = settled;
    const clause = {
      telescope: telescopeOf(context),
      patterns: spine.map((each) => settled.pattern(each, new Set(absurd && [absurd]))),
      infos: spine.map((each) => (each instanceof Variable ? each.binder.info : FIELD_INFO)),
      body: null,
      span: null,
    };
    if (absurd) this.result.absurd.push(clause);
    else this.result.missing.push({ clause, context, type: settled.value(type) });
  }

  private splitResult(
    clauses: readonly Clause[],
    next: Pattern,
    spine: readonly Elimination[],
    type: Value,
  ): void {
    const { machine } = this;
    const shape = machine.whnf(type);
    const record = asRecordType(machine, shape);
    if (!record || next.tag !== "field") return this.fail("not-record", type);
    const self = applySpine(
      this.global.call,
      spine.map((each) => (each instanceof Variable ? each.value : each)),
      spine.map((each) => (each instanceof Variable ? each.binder.info : FIELD_INFO)),
    );
    for (const field of record.definition.fields) {
      this.cover(clauses, [...spine, field.field], fieldType(machine, field, self, shape));
    }
  }

  private split(
    clauses: readonly Clause[],
    candidates: readonly Variable[],
    spine: readonly Elimination[],
    type: Value,
  ): void {
    const { machine, problem } = this;
    const next = () => this.cover(clauses, spine, type);
    const tries = (strictly: boolean) => (variable: Variable) =>
      this.canSplit(variable, strictly ? clauses : null, spine);
    const chosen =
      candidates.length > 1
        ? (candidates.find(tries(true)) ?? candidates.find(tries(false)))
        : null;
    for (const variable of chosen ? [chosen] : candidates) {
      const inductive = asInductive(machine, variable.type);
      if (inductive) return this.splitConstructors(variable, inductive, next);
      const cases = this.literalCases(clauses, spine, variable);
      if (cases.length === 0) continue;
      for (const { literal, matching } of cases) {
        machine.trail.speculate(() => {
          problem.match(variable, literal);
          this.cover(matching, spine, type);
        });
      }
      this.otherLiterals.add(variable);
      next();
      this.otherLiterals.delete(variable);
      return;
    }
    this.fail("not-data", candidates[0].type);
  }

  /** Whether no constructor is stuck and, if `clauses` are given, each case keeps one or is absurd. */
  private canSplit(
    variable: Variable,
    clauses: readonly Clause[] | null,
    spine: readonly Elimination[],
  ): boolean {
    const { machine, problem } = this;
    const inductive = asInductive(machine, variable.type);
    if (!inductive)
      return (
        machine.blockerOf(machine.whnf(variable.type)) === null &&
        this.literalCases(clauses ?? [], spine, variable).length > 0
      );
    return inductive.constructors.every((constructor) =>
      machine.trail.speculate(() => {
        const { outcome } = splitVariable(problem, variable, inductive.type, constructor);
        if (outcome !== "unified") return outcome !== "stuck";
        return (
          !clauses || clauses.some((clause) => this.row(clause, spine)) || !!this.absurdIn(spine)
        );
      }),
    );
  }

  private splitConstructors(variable: Variable, inductive: Inductive, next: () => void): void {
    for (const constructor of inductive.constructors) {
      this.machine.trail.speculate(() => {
        const { outcome } = splitVariable(this.problem, variable, inductive.type, constructor);
        if (outcome === "unified") next();
        else if (outcome === "stuck" && !this.result.failure) this.fail("stuck", variable.type);
      });
    }
  }

  /** The literals with which the clauses match `variable`, each with the clauses that admit it. */
  private literalCases(
    clauses: readonly Clause[],
    spine: readonly Elimination[],
    variable: Variable,
  ): LiteralCase[] {
    const find = (pattern: Pattern | undefined, value: Value): Literal[] => {
      const head = this.machine.whnf(value);
      if (pattern?.tag === "con" && head.tag === "con" && pattern.global === head.global) {
        return pattern.args.flatMap((arg, i) => find(arg, head.args[i]));
      }
      return pattern?.tag === "literal" && asVariable(head) === variable ? [pattern] : [];
    };
    const cases = new Map<unknown, LiteralCase>();
    const catchAlls: Clause[] = [];
    for (const clause of clauses) {
      const [literal] = spine.flatMap((each, i) =>
        each instanceof Variable ? find(clause.patterns[i], each.value) : [],
      );
      if (!literal) {
        catchAlls.push(clause);
        for (const { matching } of cases.values()) matching.push(clause);
        continue;
      }
      // A map does not tell the two zeros apart, and patterns do.
      const key = Object.is(literal.value, -0) ? "-0" : literal.value;
      const known = cases.get(key) ?? { literal, matching: [...catchAlls] };
      known.matching.push(clause);
      cases.set(key, known);
    }
    return [...cases.values()];
  }
}
