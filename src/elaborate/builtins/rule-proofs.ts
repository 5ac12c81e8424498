// A rewrite rule is as true as its proof, so the proof must not rest on the rule. That is in doubt
// only while the proof's mutual block is open: what is checked later may be a part of the proof.

import { someReferredSubterm } from "../../core/analysis/referents.ts";
import { telescopeOf } from "../../core/eval/read-back.ts";
import { type Global, Meta, type Term } from "../../core/syntax/model.ts";
import { clauseBodies, referencesIn } from "../../totality/references.ts";
import { checkTermination } from "../../totality/termination.ts";
import type { RewriteRule } from "../../unify/rewriting/rewriting.ts";
import { globalHead } from "../application/heads.ts";
import { redefine } from "../clauses/completion.ts";
import type { Checker } from "../state/checker.ts";
import { type Environment, frameFor } from "../state/environment.ts";
import type { RewriteFaultCode } from "../state/problems.ts";

function isUnfinished({ definition }: Global): boolean {
  return definition.kind === "function" && !definition.complete;
}

/** The proof and the members of the block that it leads to, not looking into unfinished ones. */
function membersBehind({ block }: Checker, proof: Global): Global[] {
  const members = new Set(block.members.keys());
  const reached = new Set([proof]);
  for (const global of reached) {
    if (isUnfinished(global)) continue;
    for (const each of referencesIn(clauseBodies(global), members)) reached.add(each);
  }
  return [...reached];
}

/**
 * Fails a comparison that waits for nothing but clauses further down. A rule acts from its pragma on,
 * so it could else help to check the very clauses that what stands before it depends on.
 */
export function requireNoForwardComparison({ store }: Checker): void {
  for (const { subject, blockers, site } of store.openConstraints()) {
    const isForward = blockers.length > 0 && !blockers.some((blocker) => blocker instanceof Meta);
    if (!isForward || (subject.kind !== "equal" && subject.kind !== "at-most")) continue;
    store.abandon(0);
    site.fail({ code: "UnequalTerms", left: subject.left, right: subject.right });
  }
}

/** Why `proof` cannot be a rewrite rule yet, if it cannot. */
export function prematurity(
  checker: Checker,
  env: Environment,
  proof: Global,
): RewriteFaultCode | null {
  const { block, machine, store } = checker;
  if (isUnfinished(proof)) return "RewriteBeforeFunctionDefinition";
  const members = [...block.members.keys()];
  if (!env.clause && block.members.has(proof) && members.some(isUnfinished))
    return "RewriteBeforeMutualFunctionDefinition";
  if (members.length === 0) return null;
  const behind = membersBehind(checker, proof).filter((each) => block.members.has(each));
  if (!behind.some(({ definition }) => definition.kind === "function")) return null;
  // What is checked with a borrowed rule must not leave its clause, by name or in an older meta.
  const isSealed = env.clause && !env.revived && store.metas.every(({ solution }) => solution);
  if (!isSealed && behind.some(isUnfinished)) return "RewriteBeforeMutualFunctionDefinition";
  const finished = behind.filter((each) => !isUnfinished(each));
  const isOpen = (term: Term) => term.tag === "meta" && term.meta.solution === null;
  if (someReferredSubterm(finished.flatMap(clauseBodies), env.module.topModule, isOpen))
    return "RewriteContainsUnsolvedMetaVariables";
  if (store.openConstraints().length > 0) return "RewriteBlockedOnProblems";
  // The termination check at the end of the block would compute with the rule.
  const checked = finished.filter(
    (each) => block.members.get(each)?.modifiers.termination === "check",
  );
  const loops = checker.options.terminationCheck && checkTermination(machine, checked).length > 0;
  return loops ? "RewriteBeforeFunctionDefinition" : null;
}

/** Puts a rule to use: everywhere, or in the clause in hand if its proof is not complete yet. */
export function enableRule(checker: Checker, env: Environment, general: RewriteRule): RewriteRule {
  const { proof } = general;
  const site = env.clause;
  let rule = general;
  if (site && membersBehind(checker, proof).some(isUnfinished)) {
    rule = { ...general, fixed: frameFor(env, proof.name)?.args ?? [] };
    const call = env.context === site.context ? globalHead(checker, env, proof).term() : proof.term;
    checker.output.append(checker.block.borrowedRules, { rule, site, call });
  }
  checker.rewriter.add(rule);
  return rule;
}

/** Gives each borrower a clause that calls the proof. Only inside a speculation, which undoes it. */
export function assumeBorrowedCalls(checker: Checker): void {
  for (const { site, call } of checker.block.borrowedRules) {
    const { global, context, patterns, infos } = site;
    const clause = { telescope: telescopeOf(context), patterns, infos, body: call, span: null };
    const clauses = [...checker.machine.clausesOf(global), clause];
    // With its tree, the clause as written would pass for a base case and cancel the calls of it.
    redefine(checker, global, { clauses, tree: null });
  }
}

/** Once their block has been checked, the borrowed rules hold everywhere. */
export function releaseBorrowedRules({ block, rewriter }: Checker): void {
  for (const { rule } of block.borrowedRules) {
    rewriter.remove(rule);
    rewriter.add({ ...rule, fixed: undefined });
  }
}
