// Completes a function whose clauses are checked: gives it its case tree, and reports on coverage.
import { patternValues } from "../../core/eval/clause.ts";
import { project } from "../../core/eval/evaluate.ts";
import {
  asRecordType,
  constructorType,
  instantiate,
  typeOfNeutral,
} from "../../core/eval/typing.ts";
import { mapTree } from "../../core/syntax/case-tree.ts";
import { etaRecordOf, projectionOf } from "../../core/syntax/definitions.ts";
import { ENDS } from "../../core/syntax/higher.ts";
import type { Clause, FunctionDefinition, Global } from "../../core/syntax/model.ts";
import { call, envOf } from "../../core/syntax/values.ts";
import { checkCoverage, type Coverage, type SplitFailure } from "../../patterns/coverage.ts";
import type { Cube } from "../../patterns/higher-cases.ts";
import type { MissingCase } from "../../patterns/missing-case.ts";
import type { WrittenClause } from "../../scope/names/abstract.ts";
import { type Span, spanning } from "../../syntax/span.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
import { newArgumentMeta } from "../application/arguments.ts";
import { requireOnFace } from "../constraints/boundaries.ts";
import type { Checker } from "../state/checker.ts";
import { type Environment, refine } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";
import type { ClauseSubject } from "../state/subject.ts";

/** Changes parts of a function, and wakes what was blocked on it. */
export function redefine(
  checker: Checker,
  global: Global,
  changes: Partial<FunctionDefinition>,
): void {
  const old = global.definition;
  if (old.kind !== "function") return;
  const { origin, clauses, tree, complete, reduces, primitive } = old;
  const kept = { kind: "function", origin, clauses, tree, complete, reduces, primitive } as const;
  checker.update(global, { definition: { ...kept, ...changes } });
}

/**
 * Waits until no meta keeps the cases to cover from being known. `written` has the source of each
 * clause that the user gave, or null for that of a `rewrite`; any further clauses are inferred.
 */
export function completeFunction(
  checker: Checker,
  subject: ClauseSubject,
  clauses: readonly Clause[],
  written: readonly (WrittenClause | null)[],
  span: Span,
): void {
  const { global, env, context, type } = subject;
  const covered = { global, context, type, usage: env.usage };
  const coverage = checkCoverage(checker.conversion, covered, clauses);
  const { missing, failure, tree } = coverage;
  const unclear = missing.flatMap((each) =>
    blockersIn(checker.machine, ...each.context.variables().map((variable) => variable.type)),
  );
  // A guard stands for a term that the end of the block may still elaborate.
  const awaited = unclear.filter(
    (each) => !env.mode.isLastResort || ("kind" in each && each.kind === "guard"),
  );
  const blockers = failure?.blockers ?? awaited;
  if (blockers.length > 0) {
    const again = (env: Environment) =>
      completeFunction(checker, { ...subject, env }, clauses, written, span);
    return checker.later(env, span, { kind: "coverage", type }, blockers, again);
  }
  if (failure) refuseSplit(env, failure, span);

  const inferable = clauses.length === written.length ? missing : [];
  const inferred = inferable.flatMap(
    (each) => inferMissingClause(checker, subject, each, span) ?? [],
  );
  if (inferred.length > 0) {
    // The types of later fields may need the inferred ones, so the tree is made anew with them.
    redefine(checker, global, { clauses: [...clauses, ...inferred] });
    return completeFunction(checker, subject, [...clauses, ...inferred], written, span);
  }
  requireFirstMatch(checker, env, coverage, span);
  const isWaived = !env.owner.modifiers.coverageCheck || checker.options.allowIncompleteMatches;
  if (missing.length > 0 && !isWaived) {
    const lacking = missing.map(({ clause }) => clause);
    checker.output.report("deferred", env, span, {
      code: "CoverageIssue",
      global,
      missing: lacking,
    });
  }
  written.forEach((source, i) => adviseOnClause(checker, env, coverage, clauses[i], source, span));
  redefine(checker, global, { clauses: [...clauses, ...coverage.absurd], tree, complete: true });
  if (coverage.untransported)
    checker.output.report("warning", env, coverage.untransported.span ?? span, {
      code: "UnsupportedIndexedMatch",
    });
  requireBoundaries(checker, env, coverage.cubes, span);
}

/** A side may compute only by a function of the block whose clauses stand further down. */
function requireBoundaries(checker: Checker, env: Environment, cubes: readonly Cube[], span: Span) {
  const awaited = env.mode.isLastResort || cubes.length === 0 ? [] : [...checker.machine.unbegun];
  if (awaited.length === 0) for (const cube of cubes) requireBoundary(checker, env, cube, span);
  else
    checker.later(env, span, { kind: "check", type: cubes[0].type }, awaited, (now) =>
      requireBoundaries(checker, now, cubes, span),
    );
}

/**
 * `f (loop i0)` is `f base`, and `p i0` is what the type of `p` says. A right-hand side that was
 * something else there would make those two equal.
 */
function requireBoundary(checker: Checker, outer: Environment, cube: Cube, whole: Span): void {
  const { clause, context, left, right, type, points } = cube;
  const env = { ...outer, context, locals: null };
  const faces = points.flatMap((point) => ENDS.map((end) => new Map([[point, end]])));
  for (const face of faces)
    requireOnFace(checker, env, clause.span ?? whole, face, [right, left, type], "boundary");
}

function refuseSplit(env: Environment, { code, type, clauses }: SplitFailure, whole: Span): never {
  if (code !== "SplitError.UnificationStuck") return abandon(env, whole, { code, type });
  const span = spanning(clauses.at(0)?.span ?? whole, clauses.at(-1)?.span ?? whole);
  return abandon(env, span, { code, type, equation: null });
}

/**
 * The tree passes over a clause whose pattern meets a forced value that does not compute. Such a
 * clause must not apply anywhere. If a later clause has computed with it, the tree would refute what
 * was proved there; and if it applies to another case, first match and tree would differ unseen.
 */
function requireFirstMatch(checker: Checker, env: Environment, coverage: Coverage, span: Span) {
  for (const clause of coverage.overtaken) {
    const applies = coverage.used.has(clause) || checker.machine.appliedEarly.has(clause);
    if (!clause.body || !applies) continue;
    const feature =
      "matching on an index that another clause forces to a term which does not compute; match on the indexed argument in this clause too";
    abandon(env, clause.span ?? span, { code: "Unsupported", feature });
  }
}

function adviseOnClause(
  { output, options }: Checker,
  env: Environment,
  { used, inexact }: Coverage,
  clause: Clause,
  source: WrittenClause | null,
  whole: Span,
): void {
  const span = clause.span ?? whole;
  if (!clause.body) return;
  if (!used.has(clause)) output.report("warning", env, span, { code: "UnreachableClauses" });
  else if (options.exactSplit && inexact.has(clause) && source && !source.catchAll) {
    output.report("warning", env, span, { code: "CoverageNoExactSplit" });
  }
}

/** A missing copattern for a field with an instance search or a tactic is filled in by that. */
function inferMissingClause(
  checker: Checker,
  { global, env: outer, context: around, parent }: ClauseSubject,
  { clause, context, prefix }: MissingCase,
  span: Span,
): Clause | null {
  const { machine } = checker;
  const last = clause.patterns.at(-1);
  if (last?.tag !== "field" || parent) return null;
  const args = patternValues(clause.patterns.slice(0, -1), context.env);
  const self = call(global, args, clause.infos.slice(0, -1));
  const record = asRecordType(machine, machine.whnf(typeOfNeutral(machine, self)));
  if (!record) return null;
  const earlier = record.definition.fields
    .slice(0, projectionOf(last.global).index)
    .map((field) => project(self, field));
  const pi = machine.whnf(
    instantiate(machine, constructorType(machine, record.con, record.type), earlier),
  );
  if (pi.tag !== "pi" || (pi.binder.info.hiding !== "instance" && !pi.term.tactic)) return null;
  const images = envOf(args.slice(prefix.depth, around.depth), prefix.env);
  const env = refine(outer, { context, prefix, images, originals: images });
  const isDeclared =
    global.definition.kind === "function" && global.definition.origin.kind === "declared";
  const site = (isDeclared && global.name.site) || span;
  return { ...clause, body: newArgumentMeta(checker, env, pi, site).term, span };
}

/** Turns the splits on a record into projections, in the block at whose end that record got eta. */
export function useSettledEta(checker: Checker): void {
  const { members, records } = checker.block;
  if (records.size === 0) return;
  for (const global of members.keys()) {
    const { definition } = global;
    if (definition.kind !== "function" || !definition.tree) continue;
    const tree = mapTree(definition.tree, (node) => {
      if (node.kind !== "split" || node.branches.length !== 1) return node;
      const [{ head, tree: next }] = node.branches;
      const record = etaRecordOf(head);
      return record ? { kind: "eta", slot: node.slot, fields: record.fields, next } : node;
    });
    redefine(checker, global, { tree });
  }
}
