// Builds the case tree of a function, by splitting its arguments until a clause matches (Cockx and
// Abel, "Elaborating dependent (co)pattern matching"). That the search ends with no case missing is
// the proof of coverage, and the tree that it leaves is the one that evaluation runs.
import { applySpine } from "../core/eval/evaluate.ts";
import type { Machine } from "../core/eval/machine.ts";
import {
  asRecordType,
  FIELD_INFO,
  fieldType,
  openArguments,
  type Opened,
  openPis,
  pathAsFunction,
} from "../core/eval/typing.ts";
import { leafOf, MISSING } from "../core/syntax/case-tree.ts";
import { etaRecordOf } from "../core/syntax/definitions.ts";
import { isHigher } from "../core/syntax/higher.ts";
import {
  type Blocker,
  type CaseTree,
  type Clause,
  type Context,
  type Global,
  type Motive,
  type Slot,
  type Usage,
  type Value,
  Variable,
} from "../core/syntax/model.ts";
import { atCompileTime, usageUnder } from "../core/syntax/usage.ts";
import type { Conversion } from "../unify/conversion.ts";
import { blockersIn } from "../unify/metas/comparer.ts";
import { isStrictSet } from "../unify/sorts/sorts.ts";
import { type Cube, cubeOf, isHigherClause, motiveOf } from "./higher-cases.ts";
import { Layout } from "./layout.ts";
import { describeCase, findEmpty, type MissingCase } from "./missing-case.ts";
import { PatternProblem } from "./pattern-problem.ts";
import { readablePath } from "./positions.ts";
import {
  admitsLiteral,
  byField,
  type CaseSpine,
  dotsClash,
  partition,
  type Row,
  rowOf,
  type Test,
} from "./rows.ts";
import { modalFault, type SplitFault } from "./split-rules.ts";
import {
  asInductive,
  excludes,
  type Inductive,
  isIndexed,
  splitVariable,
  trySplits,
} from "./split.ts";

/** A split that the clauses need and that cannot be made. */
export interface SplitFailure {
  readonly code:
    | SplitFault
    | "SplitError.UnificationStuck"
    | "SplitError.NotADatatype"
    | "SplitError.CannotCreateMissingClause"
    | "CannotGenerateTransportClause"
    | "SplitError.CosplitNoRecordType"
    | "SplitError.CosplitCatchall";
  readonly type: Value;
  /** The clauses that were left at that point. */
  readonly clauses: readonly Clause[];
  readonly blockers: readonly Blocker[];
}

class Findings {
  /** Empty only if no case is missing. Of those that end in a copattern, all are listed. */
  readonly missing: MissingCase[] = [];
  /** The absurd clauses that were left unwritten. */
  readonly absurd: Clause[] = [];
  /** The clauses that match some case. The others are unreachable. */
  readonly used = new Set<Clause>();
  /** The clauses that were split further, and so do not hold as definitional equalities. */
  readonly inexact = new Set<Clause>();
  /** The clauses that may match some values of a case which the tree gives to a later one. */
  readonly overtaken = new Set<Clause>();
  /** A clause that matches on indices in such a way that it does not compute on transports. */
  untransported: Clause | null = null;
  /** The cases that have a boundary. */
  readonly cubes: Cube[] = [];
  failure: SplitFailure | null = null;
}

export interface Coverage extends Findings {
  /** Means nothing after a `failure`. */
  readonly tree: CaseTree;
}

/** The function to cover. `type` is that of `global` applied to the variables of `context`. */
export interface Covered {
  readonly global: Global;
  readonly context: Context;
  readonly type: Value;
  readonly usage: Usage;
}

/** One node of the search: the call `global spine : type`, and the clauses that may match it. */
interface Case {
  readonly clauses: readonly Clause[];
  readonly spine: CaseSpine;
  readonly type: Value;
  readonly usage: Usage;
  /** The variables that a branch for all other constructors has left as they were. */
  readonly passed: readonly Variable[];
}

/** What a split is to leave in each case that is not plainly absurd. A clause fits if its dots do. */
type Demand = "fitting clause" | "any clause" | "nothing";

/** Further missing cases would tell the user nothing more. The search itself goes on. */
const MOST_LISTED = 100;

/**
 * `context ⊢ global context := tree : type`, with `clauses` at the leaves. Each leaf's case is an
 * instance of its clause's patterns, so the body has its type there. A case that was left out, or
 * given to a clause that does not match it, would inhabit that case's type for nothing.
 */
export function checkCoverage(
  conversion: Conversion,
  { global, context, type, usage }: Covered,
  clauses: readonly Clause[],
): Coverage {
  const search = new TreeSearch(
    new PatternProblem(conversion, context),
    global,
    new Layout(),
    false,
    conversion.machine.cubical !== null && clauses.some(isHigherClause),
  );
  const root = { clauses, spine: context.variables(), type, usage, passed: [] };
  const tree = conversion.machine.trail.speculate(() => search.cover(root));
  return { ...search.findings, tree };
}

class TreeSearch {
  readonly findings = new Findings();
  /** Set when a tentative search meets something that a refinement of its case could change. */
  private gaveUp = false;
  private readonly machine: Machine;

  /** A `tentative` search stands for those of several constructors; see `sharedBranch`. */
  constructor(
    private readonly problem: PatternProblem,
    private readonly global: Global,
    private readonly layout: Layout,
    private readonly tentative: boolean,
    private readonly hasCubes: boolean,
  ) {
    this.machine = problem.machine;
  }

  cover(given: Case): CaseTree {
    const { machine, problem } = this;
    if (this.findings.failure || this.gaveUp) return MISSING;
    const { spine } = given;
    const rows = given.clauses.flatMap((clause) => rowOf(problem, clause, spine) ?? []);
    const here = { ...given, clauses: rows.map(({ clause }) => clause) };
    const isLonger = ({ patterns }: Clause) => patterns.length > spine.length;
    const shape = machine.whnf(given.type);
    if (shape.tag === "pi" && here.clauses.some(isLonger)) return this.cover(this.introduce(here));
    const at = rows.findIndex((row) => row.tests.length > 0 || !row.stuck);
    // A path is applied only once the next clause does so. A split before that composes whole paths.
    const ahead = at < 0 ? here.clauses : here.clauses.slice(0, at + 1);
    if (pathAsFunction(machine, shape).tag === "pi" && ahead.some(isLonger))
      return this.cover(this.withArguments(here, openArguments(machine, here.type, 1)));
    if (this.tentative && (at !== 0 || rows[0].stuck)) return this.giveUp();
    if (at < 0) return this.uncovered(here);

    const first = rows[at];
    const next = first.clause.patterns.at(spine.length);
    const cosplits =
      next?.tag === "field" && asRecordType(machine, shape) && here.clauses.every(isLonger);
    if (first.tests.length > 0 && !cosplits) return this.split(here, rows, first.tests);
    if (next) return this.splitResult(here, next.tag === "field");
    if (spine.slice(first.clause.patterns.length).some((each) => !(each instanceof Variable))) {
      return this.fail(here, "SplitError.CosplitCatchall", here.type);
    }
    if (first.clause.body) {
      for (const { clause } of rows.slice(0, at)) this.findings.overtaken.add(clause);
    }
    return this.select(here, first);
  }

  /** Takes as many arguments as the type shows and some clause has patterns for. */
  private introduce(here: Case): Case {
    const longest = here.clauses.reduce((most, { patterns }) => Math.max(most, patterns.length), 0);
    return this.withArguments(here, openPis(this.machine, here.type, longest - here.spine.length));
  }

  private withArguments(here: Case, { variables, result }: Opened): Case {
    const spine = [...here.spine, ...variables.map((each) => this.problem.adopt(each))];
    return { ...here, spine, type: result };
  }

  private giveUp(): CaseTree {
    this.gaveUp = true;
    return MISSING;
  }

  private fail({ clauses }: Case, code: SplitFailure["code"], type: Value): CaseTree {
    if (this.tentative) return this.giveUp();
    const blockers = blockersIn(this.machine, this.machine.whnf(type));
    this.findings.failure ??= { code, type, clauses, blockers };
    return MISSING;
  }

  /** The leaf for a row that matches. */
  private select(here: Case, row: Row): CaseTree {
    const { findings, layout } = this;
    const { clause } = row;
    findings.used.add(clause);
    if (row.caught.some((value) => this.wasSplit(here, value))) findings.inexact.add(clause);
    const cube = this.hasCubes && cubeOf(this.problem, this.global, here.spine, here.type, row);
    if (cube) findings.cubes.push(cube);
    if (clause.body) return layout.reach(row.variables, (slots) => leafOf(clause, slots));
    // An absurd pattern at a forced position has left no variable in the clause.
    const path = row.absurd ?? findEmpty(this.problem, here.spine, "any")?.path;
    if (path === undefined) return this.tentative ? this.giveUp() : this.uncovered(here);
    return layout.reach([path], ([slot]) => ({ kind: "absurd", slot }));
  }

  private wasSplit(here: Case, value: Value): boolean {
    if (value.tag !== "rigid") return false;
    const shape = this.problem.shapes.get(value.variable);
    if (!shape) return here.passed.includes(value.variable);
    if (!("con" in shape) || !etaRecordOf(shape.con)) return true;
    return shape.args.some((arg) => this.wasSplit(here, arg.value));
  }

  /** No clause matches. The case needs none if it has a variable of an empty type. */
  private uncovered({ spine, type }: Case): CaseTree {
    const { findings, problem } = this;
    const empty = this.inferredAbsurdity(spine, type);
    if (empty) {
      findings.absurd.push(describeCase(problem, empty.spine, type, empty.variable).clause);
      return this.layout.reach([empty.path], ([slot]) => ({ kind: "absurd", slot }));
    }
    if (findings.missing.length < MOST_LISTED || !(spine.at(-1) instanceof Variable)) {
      findings.missing.push(describeCase(problem, spine, type, null));
    }
    return MISSING;
  }

  /** Looks at the arguments that `type` still takes, too, and gives the spine up to the empty one. */
  private inferredAbsurdity(given: CaseSpine, type: Value) {
    const { machine, problem } = this;
    if (!machine.options.inferAbsurdClauses) return null;
    const further = openPis(machine, type).variables.map((each) => problem.adopt(each));
    const empty = findEmpty(problem, [...given, ...further], "unsolved");
    if (!empty) return null;
    return {
      ...empty,
      spine: [...given, ...further.slice(0, further.indexOf(empty.variable) + 1)],
    };
  }

  /** One branch for each field. The type of a field may need the branches before it to compute. */
  private splitResult(here: Case, isProjected: boolean): CaseTree {
    const { machine } = this;
    const { spine, type, usage } = here;
    const shape = machine.whnf(type);
    const record = asRecordType(machine, shape);
    if (!record || !isProjected) return this.fail(here, "SplitError.CosplitNoRecordType", type);
    const self = applySpine(
      this.global.call,
      spine.map((each) => (each instanceof Variable ? each.value : each)),
      spine.map((each) => (each instanceof Variable ? each.binder.info : FIELD_INFO)),
    );
    const clausesOf = byField(here.clauses, spine.length);
    const branches = record.definition.fields.map((head) => ({
      head,
      tree: this.cover({
        ...here,
        clauses: clausesOf(head),
        spine: [...spine, head.field],
        type: fieldType(machine, head, self, shape),
        usage: usageUnder(usage, head.entry.info, Infinity),
      }),
    }));
    return { kind: "copatterns", position: spine.length, branches };
  }

  /** Splits the variable of one of `tests`: the first that leaves no case bare, else the first that can. */
  private split(here: Case, rows: readonly Row[], tests: readonly Test[]): CaseTree {
    const { machine, problem } = this;
    const permitted = tests.filter((test) => this.obstacle(here, test) === null);
    const works = (demand: Demand) => (test: Test) => this.splitWorks(here, test, demand);
    const worksInPart = (test: Test) => this.splitWorksInPart(rows, test);
    const chosen =
      permitted.length > 1 && !this.tentative
        ? (permitted.find(works("fitting clause")) ??
          permitted.find(works("any clause")) ??
          permitted.find(works("nothing")) ??
          permitted.find(worksInPart) ??
          permitted[0])
        : permitted.at(0);
    if (!chosen) {
      const code = this.obstacle(here, tests[0]) ?? "SplitError.NotADatatype";
      return this.fail(here, code, tests[0].variable.type);
    }
    const { variable } = chosen;
    const inductive = asInductive(machine, variable.type);
    if (this.tentative && (chosen !== tests[0] || (inductive && isIndexed(inductive)))) {
      return this.giveUp();
    }
    return this.layout.reach([readablePath(problem, here.spine, chosen)], ([slot]) => {
      if (inductive) return this.splitConstructors(here, rows, variable, slot, inductive);
      const { cases, rest } = partition(rows, variable);
      const branches = [...cases.values()].flatMap(({ pattern: literal, clauses }) => {
        if (literal.tag !== "literal") return [];
        return machine.trail.speculate(() => {
          problem.match(variable, literal);
          return { literal, tree: this.cover({ ...here, clauses }) };
        });
      });
      const otherwise = this.cover({ ...here, clauses: rest.map(({ clause }) => clause) });
      return { kind: "literals", slot, branches, otherwise };
    });
  }

  /** Why the variable of a test may not be split here, though its own clause could do so. */
  private obstacle({ usage }: Case, { variable, pattern }: Test): SplitFailure["code"] | null {
    const { machine, problem } = this;
    const inductive = asInductive(machine, variable.type);
    const fits = pattern.tag === "con" ? inductive : admitsLiteral(problem, variable, pattern);
    return fits ? modalFault(problem, usage, variable, inductive) : "SplitError.NotADatatype";
  }

  /** Whether no constructor is stuck, and each case has what is demanded. */
  private splitWorks({ clauses, spine, type }: Case, { variable }: Test, demand: Demand): boolean {
    const { machine, problem } = this;
    const inductive = asInductive(machine, variable.type);
    if (!inductive) return true;
    return inductive.constructors.every((constructor) =>
      machine.trail.speculate(() => {
        const { outcome } = splitVariable(problem, variable, inductive.type, constructor);
        if (outcome !== "unified") return outcome !== "stuck";
        if (demand === "nothing") return true;
        const rows = clauses.flatMap((clause) => rowOf(problem, clause, spine) ?? []);
        if (rows.length === 0) return this.inferredAbsurdity(spine, type) !== null;
        return demand === "any clause" || rows.some((row) => !dotsClash(problem, row));
      }),
    );
  }

  /** Whether no constructor that a clause mentions is stuck, and some clause is left for the rest. */
  private splitWorksInPart(rows: readonly Row[], { variable }: Test): boolean {
    const inductive = asInductive(this.machine, variable.type);
    const { cases, rest } = partition(rows, variable);
    if (!inductive || rest.length === 0) return false;
    const constructors = inductive.constructors.filter((each) => cases.has(each));
    return !trySplits(this.problem, variable, { ...inductive, constructors }).includes("stuck");
  }

  private splitConstructors(
    here: Case,
    rows: readonly Row[],
    variable: Variable,
    slot: Slot,
    inductive: Inductive,
  ): CaseTree {
    const { machine, problem, layout } = this;
    const { cases, rest } = partition(rows, variable);
    const others = { ...here, clauses: rest.map(({ clause }) => clause) };
    const unmentioned = inductive.constructors.filter((each) => !cases.has(each));
    const otherwise =
      this.sharedBranch(others, rest.at(0), variable, inductive, unmentioned) ??
      this.branchForStuck(others, variable, inductive, unmentioned);
    const branches = inductive.constructors.flatMap((head) => {
      if (otherwise && !cases.has(head)) return [];
      return machine.trail.speculate(() => {
        const { outcome } = splitVariable(problem, variable, inductive.type, head);
        if (outcome === "stuck") this.fail(here, "SplitError.UnificationStuck", variable.type);
        if (outcome !== "unified") return [];
        const { usage } = here;
        const unreached = head.entry.info.erased && !variable.binder.info.erased;
        const inner = {
          ...here,
          clauses: cases.get(head)?.clauses ?? others.clauses,
          usage: unreached ? atCompileTime(usage) : usage,
        };
        return layout.branch(slot, head, () => this.cover(inner));
      });
    });
    const record = branches.length === 1 && etaRecordOf(branches[0].head);
    if (record) return { kind: "eta", slot, fields: record.fields, next: branches[0].tree };
    const node = { kind: "split", slot, branches, otherwise } as const;
    const motive =
      machine.options.cubical && branches.length > 0 && this.motive(here, variable, inductive);
    return motive ? { ...node, motive } : node;
  }

  /** A match on an indexed family that cannot be transported is only stuck there. */
  private motive(here: Case, variable: Variable, inductive: Inductive): Motive | null {
    const { problem, findings } = this;
    const higher = isHigher(inductive.type.global);
    if (
      !higher &&
      (!isIndexed(inductive) || isStrictSet(problem.conversion, inductive.type) === true)
    )
      return null;
    const motive = motiveOf(problem, here.spine, here.type, variable);
    const isPartial =
      "immovable" in motive || (isIndexed(inductive) && motive.indices.length === 0);
    const first = here.clauses.find(({ body }) => body);
    if (isPartial && first) findings.untransported ??= first;
    if (!("immovable" in motive)) return motive;
    if (higher) this.fail(here, "SplitError.CannotCreateMissingClause", motive.immovable);
    else if (motive.isProof) this.fail(here, "CannotGenerateTransportClause", motive.immovable);
    return null;
  }

  /**
   * If it cannot be told whether one of the `unmentioned` constructors is possible, the clauses that
   * do not look at the variable may cover them all, with the variable left alone. That is always
   * sound. Like Agda, which gets there by splitting the indices, it is done only where those would
   * tell the stuck constructors from the mentioned ones.
   */
  private branchForStuck(
    others: Case,
    variable: Variable,
    inductive: Inductive,
    unmentioned: readonly Global[],
  ): CaseTree | null {
    const { problem, findings } = this;
    if (others.clauses.length === 0 || !isIndexed(inductive) || isHigher(inductive.type.global))
      return null;
    const outcomes = trySplits(problem, variable, { ...inductive, constructors: unmentioned });
    const stuck = unmentioned.filter((_, i) => outcomes[i] === "stuck");
    const mentioned = inductive.constructors.filter((each) => !unmentioned.includes(each));
    const isApart = (each: Global) =>
      excludes(problem, variable, { ...inductive, constructors: stuck }, each);
    if (stuck.length === 0 || !mentioned.every(isApart)) return null;
    const missing = findings.missing.length;
    const tree = this.cover({ ...others, passed: [...others.passed, variable] });
    return findings.missing.length > missing ? null : tree;
  }

  /**
   * One tree for all the constructors that no clause mentions, so that catch-all clauses cost no
   * more than their text. It is built with the variable left alone, and kept only if it is the tree
   * that each of those constructors would have got: it needs nothing that they could refine.
   */
  private sharedBranch(
    others: Case,
    first: Row | undefined,
    variable: Variable,
    inductive: Inductive,
    constructors: readonly Global[],
  ): CaseTree | null {
    const { machine, problem, findings } = this;
    if (!first || constructors.length < 2 || this.hasCubes) return null;
    if (isIndexed(inductive)) {
      if (first.tests.length > 0 || first.clause.patterns.length > others.spine.length) return null;
      const outcomes = trySplits(problem, variable, { ...inductive, constructors });
      if (outcomes.includes("stuck") || !outcomes.includes("unified")) return null;
    }
    const trial = new TreeSearch(problem, this.global, this.layout, true, false);
    const passed = [...others.passed, variable];
    const tree = machine.trail.speculate(() => trial.cover({ ...others, passed }));
    if (trial.gaveUp) return this.tentative ? this.giveUp() : null;
    for (const clause of trial.findings.used) findings.used.add(clause);
    for (const clause of trial.findings.inexact) findings.inexact.add(clause);
    return tree;
  }
}
