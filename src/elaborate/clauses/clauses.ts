// Checks the clauses of a function, and that they cover every case.
import { patternValues } from "../../core/eval/clause.ts";
import { project } from "../../core/eval/evaluate.ts";
import { telescopeOf } from "../../core/eval/read-back.ts";
import {
  asRecordType,
  constructorType,
  instantiate,
  typeOfNeutral,
} from "../../core/eval/typing.ts";
import { projectionOf, sectionOf } from "../../core/syntax/definitions.ts";
import {
  type Clause,
  type FunctionDefinition,
  type Global,
  Meta,
  type Term,
  type Value,
} from "../../core/syntax/model.ts";
import { UNKNOWN } from "../../core/syntax/terms.ts";
import { call } from "../../core/syntax/values.ts";
import { checkCoverage, type MissingCase } from "../../patterns/coverage.ts";
import type { Rhs, WrittenClause } from "../../scope/names/abstract.ts";
import { type Span, spanning } from "../../syntax/span.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
import { expandRecordMeta } from "../../unify/metas/expand.ts";
import { newArgumentMeta, saturate } from "../application/arguments.ts";
import { settle } from "../constraints/settle.ts";
import { solveSizesSince } from "../constraints/sized-types.ts";
import { checkLet } from "../expression/binders.ts";
import { keepingHoles } from "../expression/salvage.ts";
import { declareSection } from "../expression/sections.ts";
import type { Checker } from "../state/checker.ts";
import { enterModule, type Environment, inType, withoutRevived } from "../state/environment.ts";
import { abandon, Blocked } from "../state/recovery.ts";
import type { ClauseSubject } from "../state/subject.ts";
import { type Abstraction, abstractRewrite, abstractWith, declareWith } from "../with/with.ts";
import { type CheckedLhs, checkLhs } from "./lhs-result.ts";

/** A clause to check: as written, or what is left of one after a `rewrite`. */
interface Source {
  readonly clause: WrittenClause | null;
  readonly rhs: Rhs;
  readonly span: Span;
}

function sourceOf(clause: WrittenClause): Source {
  return { clause, rhs: clause.rhs, span: clause.span };
}

export function checkFunction(
  checker: Checker,
  env: Environment,
  global: Global,
  type: Value,
  clauses: readonly WrittenClause[],
  span: Span,
): void {
  const subject = { global, context: env.context, type, env, parent: null };
  checkClauses(checker, subject, clauses.map(sourceOf), [], span);
}

export function redefine(
  checker: Checker,
  global: Global,
  changes: Partial<FunctionDefinition>,
): void {
  const old = global.definition;
  if (old.kind !== "function") return;
  const { origin, clauses, complete, reduces, primitive } = old;
  const definition = { kind: "function", origin, clauses, complete, reduces, primitive } as const;
  checker.update(global, { definition: { ...definition, ...changes } });
}

/** Each clause takes effect at once, since the types of later ones may need it. */
function checkClauses(
  checker: Checker,
  subject: ClauseSubject,
  sources: readonly Source[],
  done: readonly Clause[],
  span: Span,
): void {
  const { global, env } = subject;
  let clauses = done;
  for (const source of sources.slice(done.length)) {
    const blocked: Blocked[] = [];
    const ok = checker.recovery.attempt(() => {
      const lhs = startClause(checker, subject, source);
      if (lhs instanceof Blocked) blocked.push(lhs);
      else clauses = [...clauses, finishClause(checker, lhs, source)];
    });
    if (!ok) checker.recovery.failed.add(global);
    if (checker.recovery.failed.has(global)) continue;
    for (const { blockers, type } of blocked) {
      const resume = (env: Environment) =>
        checkClauses(checker, { ...subject, env }, sources, clauses, span);
      return checker.later(env, source.span, { kind: "check", type }, blockers, resume);
    }
    redefine(checker, global, { clauses });
  }
  if (checker.recovery.failed.has(global)) return redefine(checker, global, { clauses: [] });
  cover(checker, subject, sources, clauses, span);
}

function continues(rhs: Rhs): boolean {
  if (rhs.kind === "where" || rhs.kind === "using") return continues(rhs.next);
  return rhs.kind === "with" || rhs.kind === "rewrite";
}

function startClause(
  checker: Checker,
  subject: ClauseSubject,
  source: Source,
): CheckedLhs | Blocked {
  try {
    return checkLhs(checker, subject, source.clause, source.span, continues(source.rhs));
  } catch (error) {
    if (!(error instanceof Blocked)) throw error;
    if (
      error.blockers.some(
        (blocker) => blocker instanceof Meta && expandRecordMeta(checker.store, blocker),
      )
    ) {
      return startClause(checker, subject, source);
    }
    return error;
  }
}

function finishClause(checker: Checker, lhs: CheckedLhs, { rhs, span }: Source): Clause {
  const { context, patterns, infos } = lhs.site;
  const body = checkRhs(checker, lhs, lhs.env, rhs, span);
  return { telescope: telescopeOf(context), patterns, infos, body, span };
}

/** The body of a clause. A `with` or `rewrite` becomes a call of a function that goes on with it. */
function checkRhs(
  checker: Checker,
  lhs: CheckedLhs,
  env: Environment,
  rhs: Rhs,
  span: Span,
): Term | null {
  if (lhs.hasAbsurd) {
    if (rhs.kind === "expr") {
      checker.output.report("warning", env, rhs.expr.span, {
        code: "AbsurdPatternRequiresAbsentRHS",
      });
    }
    return null;
  }
  const abstractOver = (
    env: Environment,
    abstraction: Abstraction,
    sources: readonly Source[],
    ifIdle?: () => void,
  ) => {
    const span = spanning(sources[0].span, sources[sources.length - 1].span);
    const { call, subject, changed } = declareWith(
      checker,
      env,
      lhs.site,
      lhs.slots,
      abstraction,
      span,
    );
    if (!changed) ifIdle?.();
    checkClauses(checker, subject, sources, [], span);
    return call;
  };
  switch (rhs.kind) {
    case "expr":
      return keepingHoles(checker.recovery, rhs.expr, () =>
        checker.check(env, rhs.expr, lhs.site.type),
      );
    case "absurd":
      return abandon(env, span, { code: "AbsentRHSRequiresAbsurdPattern" });
    case "using":
      return checkRhs(checker, lhs, checkLet(checker, env, [rhs.binding]), rhs.next, span);
    case "where": {
      const erased = rhs.erased || env.usage.erased;
      const around = rhs.exported ? { ...withoutRevived(env), revived: env.usage } : env;
      const place = erased ? { ...inType(around), hardErased: true } : around;
      declareSection(checker, place, rhs.module);
      if (rhs.exported && sectionOf(checker.global(rhs.module)).refined) {
        abandon(env, rhs.module.site ?? span, { code: "NamedWhereModuleInRefinedContext" });
      }
      checker.rules.checkDeclarations(checker, enterModule(place, rhs.module), rhs.declarations);
      return checkRhs(
        checker,
        lhs,
        { ...enterModule(env, rhs.module), scope: rhs.scope },
        rhs.next,
        span,
      );
    }
    case "with":
      return abstractOver(env, abstractWith(checker, env, rhs.args), rhs.clauses.map(sourceOf));
    case "rewrite": {
      const { equation, next } = rhs;
      const firstMeta = checker.store.metas.length;
      const proof = saturate(checker, env, checker.infer(env, equation), equation.span);
      const rewrite = (env: Environment): Term => {
        settle(checker, env.mode);
        solveSizesSince(checker, env, firstMeta, true);
        const blocker = checker.machine.blockerOf(checker.machine.whnf(proof.type));
        if (blocker) return checker.postpone(env, equation.span, lhs.site.type, [blocker], rewrite);
        const abstraction = abstractRewrite(checker, env, proof, equation.span);
        const idle = () =>
          checker.output.report("warning", env, equation.span, { code: "RewritesNothing" });
        if (abstraction)
          return abstractOver(env, abstraction, [{ clause: null, rhs: next, span }], idle);
        return checkRhs(checker, lhs, env, next, span) ?? UNKNOWN;
      };
      return rewrite(env);
    }
  }
}

const SPLIT_FAILURES = {
  "not-data": "SplitError.NotADatatype",
  "not-record": "SplitError.CosplitNoRecordType",
  "cosplit-catchall": "SplitError.CosplitCatchall",
} as const;

/** Completes a function, once no meta keeps the cases that it must cover from being known. */
function cover(
  checker: Checker,
  subject: ClauseSubject,
  sources: readonly Source[],
  clauses: readonly Clause[],
  span: Span,
): void {
  const { global, env, context, type } = subject;
  const { options } = checker;
  const { missing, absurd, used, inexact, failure } = checkCoverage(
    checker.conversion,
    global,
    context,
    type,
    clauses,
  );
  const unclear = missing.flatMap((each) =>
    blockersIn(checker.machine, ...each.context.variables().map((variable) => variable.type)),
  );
  const blockers = failure?.blockers ?? (env.mode.isLastResort ? [] : unclear);
  if (blockers.length > 0) {
    const again = (env: Environment) => cover(checker, { ...subject, env }, sources, clauses, span);
    return checker.later(env, span, { kind: "coverage", type }, blockers, again);
  }
  if (failure) {
    const { reason, type } = failure;
    if (reason !== "stuck") abandon(env, span, { code: SPLIT_FAILURES[reason], type });
    abandon(env, span, { code: "SplitError.UnificationStuck", type, equation: null });
  }

  const inferred = missing.map((each) => inferMissingClause(checker, subject, each, span));
  const uncovered = missing.filter((_, i) => !inferred[i]).map(({ clause }) => clause);
  if (
    uncovered.length > 0 &&
    env.owner.modifiers.coverageCheck &&
    !options.allowIncompleteMatches
  ) {
    checker.output.report("deferred", env, span, {
      code: "CoverageIssue",
      global,
      missing: uncovered,
    });
  }
  clauses.forEach((clause, i) => {
    const { clause: written, span } = sources[i];
    if (!used.has(clause) && clause.body)
      checker.output.report("warning", env, span, { code: "UnreachableClauses" });
    else if (
      options.exactSplit &&
      inexact.has(clause) &&
      clause.body &&
      written &&
      !written.catchAll
    ) {
      checker.output.report("warning", env, span, { code: "CoverageNoExactSplit" });
    }
  });
  const all = [...clauses, ...inferred.filter((clause) => clause !== null), ...absurd];
  redefine(checker, global, { clauses: all, complete: true });
}

/** A missing copattern for a field with an instance search or a tactic is filled in by that. */
function inferMissingClause(
  checker: Checker,
  { global, env: outer }: ClauseSubject,
  { clause, context }: MissingCase,
  span: Span,
): Clause | null {
  const { machine } = checker;
  const last = clause.patterns.at(-1);
  if (last?.tag !== "field" || !context.startsWith(outer.context)) return null;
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
  return { ...clause, body: newArgumentMeta(checker, { ...outer, context }, pi, span).term, span };
}
