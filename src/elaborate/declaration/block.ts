// The checks at the end of a mutual block, after which its metas are frozen.
import { someReferredSubterm } from "../../core/analysis/referents.ts";
import { INVALID_ENTRY } from "../../core/eval/signature.ts";
import { projectionOf } from "../../core/syntax/definitions.ts";
import { type Global, Meta, type Pattern, type Term } from "../../core/syntax/model.ts";
import { someSubterm } from "../../core/syntax/terms.ts";
import { type Span, spanning } from "../../syntax/span.ts";
import { checkPositivity } from "../../totality/positivity.ts";
import { clauseBodies } from "../../totality/references.ts";
import { checkTermination } from "../../totality/termination.ts";
import { PATIENT } from "../../unify/metas/solver.ts";
import type { Store } from "../../unify/metas/store.ts";
import { checkClausesConfluent } from "../builtins/confluence.ts";
import { assumeBorrowedCalls, releaseBorrowedRules } from "../builtins/rule-proofs.ts";
import { redefine, useSettledEta } from "../clauses/completion.ts";
import { boundariesOf, isBoundary, releaseAroundHoles } from "../constraints/boundaries.ts";
import { settle, settleForGood, settleInstances } from "../constraints/settle.ts";
import { solveSizesSince } from "../constraints/sized-types.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import type { ModuleOutput } from "../state/output.ts";
import { applyInlining } from "./inlining.ts";
import { LoopWatchdog, SUSPECT_STEPS } from "./loops.ts";
import { checkPolarities } from "./polarities.ts";

/**
 * Runs `work` as one mutual block. If it opens a module or a record, it gives the work for the
 * body, which is checked in blocks of its own and may still solve the metas of the header.
 * While metas are left, `extend` may check one more declaration as a part of the block.
 */
export function checkBlock(
  checker: Checker,
  env: Environment,
  whole: Span,
  work: () => (() => void) | null,
  extend: () => boolean,
): void {
  const { machine, store } = checker;
  let abandoned = checker.recovery.abandoned;
  machine.unfolded = new Set();
  machine.invalidate();
  const watchdog = new LoopWatchdog(checker);
  const outerWatchdog = machine.watch(watchdog);
  const body = work();
  if (body) {
    // A size left open in the header is ∞ in the body, where `rewrite` compares it as it stands.
    checker.recovery.attempt(() => solveSizesSince(checker, env, 0, true));
    checker.recovery.attempt(() => settleInstances(checker));
    const { metas } = store;
    const putBack = store.setAside();
    checkPolarities(checker, env, metas);
    checkMembers(checker);
    const before = checker.recovery.abandoned;
    body();
    putBack();
    abandoned += checker.recovery.abandoned - before;
  }
  const isShort = () => checker.recovery.abandoned === abandoned && lacksOnlyMetas(store);
  do solveLeftovers(checker, env);
  while (!body && isShort() && extend());
  if (!body) checker.output.diagnostics.splice(watchdog.reportedBefore);
  checkPolarities(checker, env, store.metas);
  const members = new Map(checker.block.members);
  checkMembers(checker);
  machine.watch(outerWatchdog);
  const [halted] = watchdog.halted;
  if (halted) {
    const { span } = members.get(halted) ?? [...members.values()].at(0) ?? { span: whole };
    const fault = { name: halted.name, limit: SUSPECT_STEPS };
    checker.output.report("deferred", env, span, { code: "UnfoldingLimitExceeded", ...fault });
  }
  retire(checker, env, !!halted || checker.recovery.abandoned > abandoned);
}

function solveLeftovers(checker: Checker, env: Environment): void {
  if (checker.machine.builtins.has("SIZE")) {
    checker.recovery.attempt(() => {
      settle(checker, env.mode);
      solveSizesSince(checker, [...checker.block.members.values()].at(0)?.env ?? env, 0, true);
    });
  }
  const finish = () => {
    settleForGood(checker);
    releaseAroundHoles(checker);
  };
  while (!checker.recovery.attempt(finish));
}

/** Whether something is unsolved, and no hole explains that. */
function lacksOnlyMetas({ metas }: Store): boolean {
  const open = metas.filter(({ solution }) => solution === null);
  return open.length > 0 && open.every(({ kind }) => kind !== "goal");
}

/**
 * Whether the header in hand defines something with an unsolved meta. The body could solve that
 * in terms of the definition itself, so positivity and termination must wait for the body.
 */
export function hasOpenMembers(checker: Checker): boolean {
  while (!checker.recovery.attempt(() => settle(checker, PATIENT)));
  return (
    checker.block.members.size > 0 && checker.store.metas.some(({ solution }) => solution === null)
  );
}

/**
 * The body of a module may solve the metas of its header, but not with its own definitions: those
 * have passed the termination and positivity checks while the metas hid the recursion.
 */
export function refuseSolutionsFromBody(
  output: ModuleOutput,
  env: Environment,
  metas: readonly Meta[],
): void {
  for (const meta of metas) {
    // A pattern lambda of the header may have been lifted, and its metas solved, inside the body.
    const lifted = new Set<Global>();
    const isFromBody = (term: Term): boolean => {
      if (!("global" in term)) return false;
      const { name, definition } = term.global;
      if (definition.kind === "function" && definition.origin.kind !== "declared")
        lifted.add(term.global);
      if (!name.isWithin(env.module)) return false;
      output.report("error", env, meta.span, { code: "HeaderDependsOnBody", name });
      return true;
    };
    const { topModule } = env.module;
    if (someReferredSubterm([meta.term], topModule, isFromBody)) continue;
    for (const global of lifted)
      if (someReferredSubterm(clauseBodies(global), topModule, isFromBody)) break;
  }
}

/** A definition that failed before its type was inferred would leave its users stuck on that type. */
function withdrawUntyped({ block, recovery, machine }: Checker): void {
  const isOpen = (term: Term) => term.tag === "meta" && term.meta.solution === null;
  for (const global of block.members.keys()) {
    if (
      recovery.failed.has(global) &&
      global.definition.kind === "function" &&
      someSubterm(global.entry.type, isOpen)
    )
      machine.define(global, INVALID_ENTRY);
  }
}

function checkMembers(checker: Checker): void {
  const { machine } = checker;
  if (checker.block.members.size > 0) {
    const everything = {
      ...machine.currentVisibility,
      override: (global: Global) => checker.block.members.has(global) || undefined,
    };
    machine.withVisibility(everything, () => {
      applyInlining(checker);
      checkRecursion(checker);
      releaseBorrowedRules(checker);
      checkTypes(checker);
      useSettledEta(checker);
      checkClausesConfluent(checker);
    });
  }

  withdrawUntyped(checker);
  checker.block.clear();
}

function retire(checker: Checker, env: Environment, hadError: boolean): void {
  const { metas, constraints } = checker.store.retire();
  const subjects = constraints.map(({ subject }) => subject);
  for (const [hole, faces] of boundariesOf(checker.machine, subjects))
    checker.output.boundaries.set(hole, faces);
  // What is unsolved in a block with an error, or for want of a failed definition, is its echo.
  const echo = constraints.some(({ blockers }) =>
    blockers.some((blocker) => !(blocker instanceof Meta) && checker.recovery.failed.has(blocker)),
  );
  if (!hadError && !echo) {
    const causes = metas.filter(
      ({ kind }) => kind !== "goal" && kind !== "guard" && kind !== "sort",
    );
    const others = constraints.length > 0 ? [] : metas.filter(({ kind }) => kind !== "goal");
    const explained = causes.length > 0 || metas.some(({ kind }) => kind === "goal");
    checker.output.unsolved.push(...(explained ? causes : others));
    for (const { site, subject } of checker.options.allowUnsolvedMetas ? [] : constraints) {
      checker.output.constraints.push({
        span: site.span,
        subject,
        env: checker.output.places.get(site) ?? env,
        isBoundary: isBoundary(checker.machine, subject),
      });
    }
  }
  checker.output.open.push(...metas);
  checker.machine.withOpenMetas.clear();
}

function isCorecursive({ definition }: Global): boolean {
  const observes = (pattern: Pattern) => {
    const record = pattern.tag === "field" && projectionOf(pattern.global).owner.definition;
    return !!record && record.kind === "record" && record.coinductive;
  };
  return (
    definition.kind === "function" &&
    definition.clauses.some(({ patterns }) => patterns.some(observes))
  );
}

function checkRecursion(checker: Checker): void {
  const { machine, options } = checker;
  const block = checker.block.members;
  const members = [...block.values()];
  const stop = (global: Global) => {
    redefine(checker, global, { reduces: false });
    machine.invalidate();
  };
  for (const { global, modifiers } of members)
    if (modifiers.termination === "non-terminating") stop(global);
  if (!options.terminationCheck) return;
  const checked = members.filter(({ modifiers }) => modifiers.termination === "check");
  const failures = machine.trail.speculate(() => {
    for (const meta of checker.store.metas) {
      const term = meta.solution === null && checker.block.withheld.get(meta);
      if (term) checker.fill(meta, term);
    }
    assumeBorrowedCalls(checker);
    return checkTermination(
      machine,
      checked.map(({ global }) => global),
    );
  });
  for (const failure of failures) {
    const [first, ...others] = members.filter(({ global }) => failure.functions.includes(global));
    const last = [first, ...others].reduce((one, other) =>
      other.span.to > one.span.to ? other : one,
    );
    checker.output.report("deferred", first.env, spanning(first.span, last.span), {
      code: "TerminationIssue",
      failure,
      places: failure.calls.map(({ caller }) => (block.get(caller) ?? first).env),
      unguarded:
        !options.guardedness && !options.sizedTypes && failure.functions.some(isCorecursive),
    });
    failure.functions.forEach(stop);
  }
}

/** A pragma on one type waives the check for its whole block. `--postulates` must show that. */
function noteWaivedPositivity(checker: Checker, global: Global): void {
  const { attributes } = global.entry;
  const unchecked = [...new Set([...(attributes.unchecked ?? []), "positivity"])];
  checker.update(global, { attributes: { ...attributes, unchecked } });
}

function checkTypes(checker: Checker): void {
  const { machine, options } = checker;
  const block = checker.block.members;
  const { notStrictlyPositive, recursive, unguarded } = checkPositivity(machine, [...block.keys()]);
  const waived = [...block.values()].some(({ modifiers }) => !modifiers.positivityCheck);
  for (const fault of options.positivityCheck ? notStrictlyPositive : []) {
    const member = block.get(fault.global);
    if (waived) noteWaivedPositivity(checker, fault.global);
    else if (member) {
      checker.recovery.hasNegativeType = true;
      const { env, span } = member;
      checker.output.report("deferred", env, span, { code: "NotStrictlyPositive", fault });
    }
  }
  for (const [global, declaration] of checker.block.records) {
    const { definition, name } = global;
    const member = block.get(global);
    if (definition.kind !== "record" || !member) continue;
    const isRecursive = recursive.has(global);
    if (isRecursive && declaration.induction === null && options.positivityCheck && !waived) {
      checker.output.report("error", member.env, member.span, {
        code: "RecursiveRecordNeedsInductivity",
        name,
      });
    }
    const eta =
      declaration.eta ?? (options.etaEquality && !definition.coinductive && !unguarded.has(global));
    const matchable = eta || (declaration.patternDirective && !definition.coinductive);
    checker.update(global, {
      definition: { ...definition, eta, matchable, recursive: isRecursive },
    });
  }
}
