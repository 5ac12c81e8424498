// Where confluence is checked: at a `REWRITE` pragma, at the end of a block for its clauses, and
// at the start of a module for the rules that its imports bring together.
import type { Global, Pattern, Term } from "../../core/syntax/model.ts";
import { someSubterm } from "../../core/syntax/terms.ts";
import type { Span } from "../../syntax/span.ts";
import { clauseBodies } from "../../totality/references.ts";
import { Confluence } from "../../unify/rewriting/confluence.ts";
import { Reductions } from "../../unify/rewriting/reductions.ts";
import type { Reduction, RewriteRule } from "../../unify/rewriting/rewriting.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";

function isWanted({ options }: Checker): boolean {
  return options.confluenceCheck || options.localConfluenceCheck;
}

function check(
  checker: Checker,
  env: Environment,
  span: Span,
  added: (reductions: Reductions) => readonly Reduction[],
  matchers: readonly Global[],
): void {
  const reductions = new Reductions(checker.conversion, checker.rewriter);
  const confluence = new Confluence(reductions, checker.options.confluenceCheck);
  checker.rewriter.inGeneral(() => confluence.check(added(reductions), matchers));
  for (const fault of confluence.faults) checker.output.report("deferred", env, span, fault);
}

function matchesOn({ definition }: Global, constructors: ReadonlySet<Global>): boolean {
  const has = (pattern: Pattern): boolean =>
    pattern.tag === "con" && (constructors.has(pattern.global) || pattern.args.some(has));
  return (
    definition.kind === "function" && definition.clauses.some(({ patterns }) => patterns.some(has))
  );
}

/** The functions of this module and of its imports that match on a constructor with a new rule. */
function matchersOf(checker: Checker, rules: readonly RewriteRule[]): Global[] {
  const heads = rules.map(({ head }) => head);
  const constructors = new Set(heads.filter(({ definition }) => definition.kind === "constructor"));
  if (constructors.size === 0) return [];
  // No definition records which functions there are.
  checker.machine.introspections++;
  const imported = checker.rewriter
    .importedNames()
    .filter(({ copy }) => !copy)
    .map((name) => checker.global(name));
  return [...new Set([...imported, ...checker.output.globals])].filter((each) =>
    matchesOn(each, constructors),
  );
}

/** Reports where `rules`, which are in force already, conflict with any rule or clause. */
export function checkRulesConfluent(
  checker: Checker,
  env: Environment,
  span: Span,
  rules: readonly RewriteRule[],
): void {
  if (isWanted(checker) && rules.length > 0)
    check(checker, env, span, () => rules, matchersOf(checker, rules));
}

/** Reports where the clauses of the block in hand conflict with a rule. */
export function checkClausesConfluent(checker: Checker): void {
  const { block, rewriter, output, recovery } = checker;
  if (!isWanted(checker)) return;
  const heads = new Set(rewriter.all.map(({ head }) => head));
  for (const { global, env, span } of block.members.values()) {
    if (recovery.failed.has(global) || !(heads.has(global) || matchesOn(global, heads))) continue;
    const isOpen = (term: Term) => term.tag === "meta" && term.meta.solution === null;
    if (clauseBodies(global).some((body) => someSubterm(body, isOpen))) {
      output.report("warning", env, span, {
        code: "ConfluenceCheckingIncompleteBecauseOfMeta",
        name: global.name,
      });
    } else check(checker, env, span, (reductions) => reductions.clausesOf(global), []);
  }
}
