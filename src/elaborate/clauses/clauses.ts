// Checks the clauses of a function, one after the other.
import { telescopeOf } from "../../core/eval/read-back.ts";
import { bug } from "../../core/syntax/bug.ts";
import { sectionOf } from "../../core/syntax/definitions.ts";
import { type Clause, type Global, Meta, type Term, type Value } from "../../core/syntax/model.ts";
import type { Rhs, WrittenClause } from "../../scope/names/abstract.ts";
import { type Span, spanning } from "../../syntax/span.ts";
import { expandRecordMeta } from "../../unify/metas/expand.ts";
import { saturate } from "../application/arguments.ts";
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
import { completeFunction, redefine } from "./completion.ts";
import { requireRunTimeBody } from "./lhs-conditions.ts";
import { type CheckedLhs, checkLhs } from "./lhs-result.ts";
import { checkSystem } from "./systems.ts";

/** A clause to check: as written, or what is left of one after a `rewrite`. */
interface Source {
  readonly clause: WrittenClause | null;
  readonly rhs: Rhs;
  readonly span: Span;
}

function sourceOf(clause: WrittenClause): Source {
  return { clause, rhs: clause.rhs, span: clause.span };
}

/** `Γ ⊢ global Γ := clauses : type`, where `Γ` is the context of `env` and `type` lives in it. */
export function checkFunction(
  checker: Checker,
  env: Environment,
  global: Global,
  type: Value,
  clauses: readonly WrittenClause[],
  span: Span,
): void {
  const { machine } = checker;
  if (machine.unbegun.delete(global)) {
    machine.trail.record(() => machine.unbegun.add(global));
    machine.retryStuck();
  }
  const subject = { global, context: env.context, type, env, parent: null };
  const body = clauses[0]?.rhs.kind === "where" ? clauses[0].rhs.next : clauses[0]?.rhs;
  if (clauses.length === 1 && body.kind === "expr" && body.expr.kind === "record")
    checker.update(global, { attributes: { ...global.entry.attributes, spellsRecord: true } });
  checkClauses(checker, subject, clauses.map(sourceOf), [], span);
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
    if (!ok) checker.recovery.fail(global);
    if (checker.recovery.failed.has(global)) continue;
    for (const { blockers, type } of blocked) {
      const resume = (env: Environment) =>
        checkClauses(checker, { ...subject, env }, sources, clauses, span);
      return checker.later(env, source.span, { kind: "check", type }, blockers, resume);
    }
    redefine(checker, global, { clauses });
  }
  if (checker.recovery.failed.has(global)) return redefine(checker, global, { clauses: [] });
  if (clauses.some(({ face }) => face !== undefined)) {
    const tree = checkSystem(checker, subject, clauses, span);
    return redefine(checker, global, { tree, complete: true });
  }
  completeFunction(
    checker,
    subject,
    clauses,
    sources.map(({ clause }) => clause),
    span,
  );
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
  const firstMeta = checker.store.metas.length;
  const body = checkRhs(checker, lhs, lhs.env, rhs, span);
  for (const { rule, site } of checker.block.borrowedRules)
    if (site === lhs.site) checker.rewriter.remove(rule);
  if (checker.store.metas.slice(firstMeta).some(({ solution }) => solution === null))
    checker.machine.withOpenMetas.add(lhs.site.global.name);
  if (body) requireRunTimeBody(checker, lhs.env, lhs.site.global, body, span);
  const clause = { telescope: telescopeOf(context), patterns, infos, body, span };
  return lhs.face === null ? clause : { ...clause, face: lhs.face };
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
    const { call, subject, changed } = declareWith(checker, env, lhs.site, lhs, abstraction, span);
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
    case "with": {
      // Nothing can be abstracted from a type that is not known yet.
      const { type } = lhs.site;
      const target = checker.machine.whnf(type);
      if (target.tag === "flex" && target.meta.kind === "plain" && !env.mode.isLastResort) {
        const again = (now: Environment) =>
          checkRhs(checker, lhs, now, rhs, span) ?? bug("a with has a body");
        return checker.postpone(env, span, type, [target.meta], again);
      }
      return abstractOver(env, abstractWith(checker, env, rhs.args), rhs.clauses.map(sourceOf));
    }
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
        const isReflexive = abstraction.length === 1;
        const sources = [{ clause: null, rhs: next, span }];
        return abstractOver(env, abstraction, sources, isReflexive ? undefined : idle);
      };
      return rewrite(env);
    }
  }
}
