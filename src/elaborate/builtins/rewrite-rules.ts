// `REWRITE` pragmas and the relations that they may target. As in Agda, an illegal rule is
// ignored with a warning.
import { somePart, walk } from "../../core/analysis/free-variables.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { applyToVariables, openPis } from "../../core/eval/typing.ts";
import type { BuiltinName } from "../../core/syntax/builtins.ts";
import type { Global, Head, Value } from "../../core/syntax/model.ts";
import type { QName } from "../../scope/names/names.ts";
import type { Span } from "../../syntax/span.ts";
import {
  compileRule,
  type Equation,
  equationOf,
  parametersOf,
  type RewriteRule,
} from "../../unify/rewriting/rewriting.ts";
import type { Checker } from "../state/checker.ts";
import { type Environment, frameFor } from "../state/environment.ts";
import type { RewriteFaultCode } from "../state/problems.ts";
import { abandon, Abandon } from "../state/recovery.ts";
import { checkRulesConfluent } from "./confluence.ts";
import { enableRule, prematurity, requireNoForwardComparison } from "./rule-proofs.ts";

/** There may be many relations, so each is bound as a builtin of its own. */
export function relationBuiltin({ name }: Global): BuiltinName {
  return `REWRITE ${name.topModule} ${name.key}`;
}

/** The definition that an application of the relation computes to. */
export function checkRewriteRelation(
  checker: Checker,
  env: Environment,
  span: Span,
  global: Global,
): Global {
  const { machine } = checker;
  if (!checker.options.rewriting) abandon(env, span, { code: "NeedOptionRewriting" });
  const { variables, result } = openPis(machine, global.type);
  const sides = variables.slice(-2).filter(({ binder }) => binder.info.hiding === "visible");
  if (sides.length < 2 || machine.whnf(result).tag !== "sort") {
    abandon(env, span, { code: "IncorrectTypeForRewriteRelation", name: global.name });
  }
  const applied = machine.whnf(applyToVariables(global.call, variables));
  if (applied.tag === "call") return applied.global;
  if (applied.tag === "rigid" && applied.args.some(({ tag }) => tag === "field")) return global;
  return abandon(env, span, { code: "InvalidBuiltin", builtin: "REWRITE", shape: "relation" });
}

/** Looks through the normal form, since a definition may hide a meta. */
function hasUnsolvedMeta(machine: Machine, value: Value): boolean {
  let found = false;
  walk(machine, value, (part) => {
    const reduced = machine.whnf(part);
    found ||=
      reduced === part
        ? part.tag === "flex"
        : somePart(machine, reduced, (each) => each.tag === "flex");
    return !found;
  });
  return found;
}

interface Refusal {
  readonly code: RewriteFaultCode;
  readonly variables?: readonly string[];
}

function headFault(machine: Machine, left: Head): RewriteFaultCode | null {
  if (left.tag !== "call" && left.tag !== "con") return "RewriteLHSNotDefinitionOrConstructor";
  const { kind } = left.global.definition;
  if (kind === "data" || kind === "record") return "RewriteHeadSymbolIsTypeConstructor";
  if (kind === "projection") return "RewriteHeadSymbolIsProjectionLikeFunction";
  return machine.whnf(left) === left ? null : "RewriteLHSReduces";
}

/** A match must find every hypothesis of the proof, the parameters of its module among them. */
function variableFault(machine: Machine, equation: Equation, rule: RewriteRule): Refusal | null {
  const variables = equation.context.variables();
  const named = (code: RewriteFaultCode, positions: readonly number[]) =>
    positions.length > 0
      ? { code, variables: positions.map((i) => variables[i].binder.name) }
      : null;
  const left = machine.forceInline(equation.left);
  const parameters = left.tag === "con" ? parametersOf(machine, left, equation.type) : [];
  if (parameters.some((parameter, i) => !parameter || parameters.indexOf(parameter) < i)) {
    return { code: "RewriteConstructorParametersNotGeneral" };
  }
  const unbound = rule.needed.filter((i) => !rule.bound.includes(i));
  const twice = rule.bound.filter((i) => parameters.includes(variables[i]));
  return (
    named("RewriteVariablesNotBoundByLHS", unbound) ??
    named("RewriteVariablesBoundMoreThanOnce", twice)
  );
}

function ruleFor(checker: Checker, env: Environment, proof: Global): RewriteRule | Refusal {
  const { machine, rewriter } = checker;
  const early = prematurity(checker, env, proof);
  if (early) return { code: early };
  const equation = equationOf(machine, proof);
  if (!equation || !machine.builtins.has(relationBuiltin(equation.relation))) {
    return { code: "RewriteDoesNotTargetRewriteRelation" };
  }
  if (hasUnsolvedMeta(machine, proof.type)) return { code: "RewriteContainsUnsolvedMetaVariables" };
  const left = machine.forceInline(equation.left);
  if ("global" in left && rewriter.rulesFor(left.global).some((rule) => rule.proof === proof)) {
    return { code: "DuplicateRewriteRule" };
  }
  const code = headFault(machine, left);
  const rule = code ? null : compileRule(checker.conversion, proof, equation);
  if (!rule) return { code: code ?? "RewriteLHSNotDefinitionOrConstructor" };
  return variableFault(machine, equation, rule) ?? rule;
}

/** Makes a rule of each name whose closed type is `∀ Γ → left ↦ right`, with `left` a pattern over `Γ`. */
export function checkRewritePragma(
  checker: Checker,
  env: Environment,
  span: Span,
  names: readonly QName[],
): void {
  if (!checker.options.rewriting) abandon(env, span, { code: "NeedOptionRewriting" });
  requireNoForwardComparison(checker);
  // The rules of one pragma are read before any applies, so one may be an instance of another.
  const rules: RewriteRule[] = [];
  for (const name of names) {
    if (checker.global(name).definition.kind === "sort") {
      checker.output.report("warning", env, span, {
        code: "RewriteDoesNotTargetRewriteRelation",
        name,
        variables: [],
      });
      continue;
    }
    if (![...checker.machine.builtins.keys()].some((builtin) => builtin.startsWith("REWRITE "))) {
      abandon(env, span, { code: "NoBindingForBuiltin", text: "REWRITE" });
    }
    const proof = checker.global(name);
    if (proof.definition.kind === "invalid" || checker.recovery.failed.has(proof))
      throw new Abandon(null);
    const isRepeated = rules.some((rule) => rule.proof === proof);
    const outcome = isRepeated
      ? ({ code: "DuplicateRewriteRule" } as const)
      : checker.rewriter.inGeneral(() => ruleFor(checker, env, proof));
    if ("code" in outcome) {
      checker.output.report("warning", env, span, { variables: [], ...outcome, name });
      continue;
    }
    if (outcome.misfit) {
      const { con, type } = outcome.misfit;
      abandon(env, span, {
        code: "ConstructorDoesNotTargetGivenType",
        names: [con.name],
        type,
      });
    }
    rules.push(outcome);
  }
  const enabled = rules.map((rule) => enableRule(checker, env, rule));
  for (const { head, proof } of rules)
    checker.output.append(checker.output.facts.rewriteRules, { head: head.name, rule: proof.name });
  checkRulesConfluent(checker, env, span, enabled);
}

/** Fixes, in each rule, the parameters of the modules that it shares with this place. */
export function scopeRewriteRules(checker: Checker, env: Environment): void {
  checker.rewriter.parametersFor = (rule) => frameFor(env, rule)?.args ?? [];
  checker.machine.retryStuck();
}
