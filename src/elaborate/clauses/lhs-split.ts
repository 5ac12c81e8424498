// Carries out the split that a constructor, record or literal pattern asks for.
import type { Machine } from "../../core/eval/machine.ts";
import { builtinOfLiteral } from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import type { Global, Head, Value, Variable } from "../../core/syntax/model.ts";
import { UNTYPED } from "../../core/syntax/terms.ts";
import { asVariable } from "../../core/syntax/values.ts";
import type { PatternProblem } from "../../patterns/pattern-problem.ts";
import { modalFault } from "../../patterns/split-rules.ts";
import { asInductive, type Inductive, splitVariable } from "../../patterns/split.ts";
import type { Span } from "../../syntax/span.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
import {
  isIntervalType,
  isLarge,
  isProposition,
  isStrictSet,
  sortOf,
} from "../../unify/sorts/sorts.ts";
import { requireErasure } from "../application/heads.ts";
import { arrangeArguments } from "../expression/pattern-arguments.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { abandon, Abandon, Blocked } from "../state/recovery.ts";
import type { Equations, Pending, ShapePattern } from "./lhs-equations.ts";

interface SplitPlace {
  readonly checker: Checker;
  readonly env: Environment;
  readonly problem: PatternProblem;
  readonly equations: Equations;
  /** The arguments taken so far, and the type of the right-hand side after them. */
  readonly roots: readonly Variable[];
  readonly target: Value;
}

/** Splits, or throws. Returns whether the clause can only be reached at compile time. */
export function splitFor(place: SplitPlace, equation: Pending): boolean {
  const { checker, env, problem } = place;
  const { machine } = checker;
  const { pattern } = equation;
  const { span } = pattern;
  const variable = asVariable(machine.whnf(equation.value));
  const forced = pattern.kind === "constructor" && pattern.forced;
  if (!variable || forced || problem.age(variable) < 0) {
    const code = forced ? "ForcedConstructorNotInstantiated" : "SplitOnNonVariable";
    return abandon(env, span, { code, type: equation.type });
  }
  const type = machine.whnf(variable.type);
  const blocker = machine.blockerOf(type);
  if (blocker) throw new Blocked([blocker], type);

  if (pattern.kind === "core") {
    const expected = checker.builtin(env, span, builtinOfLiteral(pattern.literal)).call;
    if (!checker.conversion.convertible(expected, type, UNTYPED)) {
      checker
        .site(env, span, expected, type)
        .fail({ code: "UnequalTerms", left: expected, right: type });
    }
    requireMatchable(place, variable, type, null, span);
    requireFibrantMotive(place, variable, span);
    problem.match(variable, pattern.literal);
    return false;
  }

  const inductive = asInductive(machine, type);
  if (!inductive) {
    return abandon(env, span, { code: whyNotInductive(machine, type, pattern), type });
  }
  const constructor = constructorFor(place, pattern, inductive);
  requireErasure(checker, env, constructor.name, span);
  requireMatchable(place, variable, type, inductive, span);
  if (inductive.type.global.definition.kind === "data") requireFibrantMotive(place, variable, span);
  const unification = splitVariable(problem, variable, inductive.type, constructor, (args) => {
    const binders = args.map(({ binder }) => binder);
    const parts = arrangeArguments(checker.output, env, pattern, constructor, binders);
    args.forEach((arg, i) => place.equations.rank(arg, parts[i]));
  });
  const { definition } = inductive.type.global;
  if (
    unification.outcome === "unified" &&
    definition.kind === "data" &&
    definition.indexCount > 0 &&
    isStrictSet(checker.conversion, type) !== true
  ) {
    place.equations.indexed = span;
    const sort = sortOf(checker.conversion, type);
    if (sort.tag !== "sort" || !isLarge(sort)) place.equations.matchesSmallFamily = true;
  }
  if (unification.outcome === "unified")
    return constructor.entry.info.erased && !variable.binder.info.erased;
  const { outcome, equation: decisive } = unification;
  if (outcome === "stuck") {
    const sides = [machine.whnf(decisive.left), machine.whnf(decisive.right)];
    const blockers = blockersIn(machine, ...sides);
    // A variable faces a meta that may mention it: if nothing has solved that, the match is at fault.
    const isFinal = env.mode.isLastResort && sides.some(asVariable);
    if (blockers.length > 0 && !isFinal) throw new Blocked(blockers, type);
  }
  const code = FAILED_SPLITS[outcome];
  return abandon(env, span, { code, type, equation: decisive });
}

function whyNotInductive(machine: Machine, type: Head, pattern: ShapePattern) {
  const kind = type.tag === "call" && type.global.definition.kind;
  if (type.tag === "call" && (kind === "data" || kind === "record")) {
    return machine.sees(type.global) ? "SplitOnUnchecked" : "SplitOnAbstract";
  }
  return pattern.kind === "record" ? "ShouldBeRecordType" : "SplitError.NotADatatype";
}

const FAILED_SPLITS = {
  conflict: "ImpossibleConstructor.UnifyConflict",
  cycle: "ImpossibleConstructor.UnifyCycle",
  stuck: "SplitError.UnificationStuck",
} as const;

function constructorFor(
  { checker, env }: SplitPlace,
  pattern: ShapePattern,
  { type, constructors }: Inductive,
): Global {
  const { span } = pattern;
  if (pattern.kind === "record") {
    if (type.global.definition.kind === "record") return constructors[0];
    return abandon(env, span, { code: "ShouldBeRecordType", type });
  }
  const { names } = pattern;
  const globals = names.map((name) => checker.global(name.canonical));
  if (globals.some(({ definition }) => definition.kind === "invalid")) throw new Abandon(null);
  const [found, other] = [...new Set(globals)].filter(
    (global) =>
      global.definition.kind === "constructor" && constructorOf(global).owner === type.global,
  );
  if (other) abandon(env, span, { code: "AmbiguousConstructor", names, type });
  if (found) return checker.output.choose(names, found);
  return abandon(env, span, { code: "ConstructorPatternInWrongDatatype", names, type });
}

/** The rules on what may be matched: coinduction, irrelevance, `Prop` and erasure. */
function requireMatchable(
  { checker, env, problem, target }: SplitPlace,
  variable: Variable,
  type: Head,
  inductive: Inductive | null,
  span: Span,
): void {
  const { options, conversion } = checker;
  const definition = inductive?.type.global.definition;
  if (definition?.kind === "record") {
    if (definition.coinductive) abandon(env, span, { code: "SplitOnCoinductive", type });
    if (!definition.eta && !definition.matchable)
      abandon(env, span, { code: "SplitOnNonEtaRecord", type });
  } else if (!options.patternMatching) abandon(env, span, { code: "NeedOptionPatternMatching" });

  const fault = modalFault(problem, env.usage, variable, inductive);
  if (fault === "SplitOnIrrelevant" || fault === "SplitOnUnusableCohesion")
    abandon(env, span, { code: fault, type });
  // All proofs of a proposition are equal, so only another proof may depend on which one it is.
  const projects = definition?.kind === "record" && definition.eta;
  if (!projects && isProposition(conversion, type) && !isProposition(conversion, target)) {
    abandon(env, span, { code: "SplitInProp", type });
  }
  if (fault) abandon(env, span, { code: fault, type });
}

/**
 * A fibrant type is eliminated only into fibrant types, the later arguments included. A map from
 * the fibrant equality to the strict one would give the former K.
 */
function requireFibrantMotive(
  { checker, env, problem, roots, target }: SplitPlace,
  variable: Variable,
  span: Span,
): void {
  const { conversion, options, machine } = checker;
  if ((!options.twoLevel && !machine.cubical) || isStrictSet(conversion, variable.type) === true)
    return;
  const leaves = problem.leaves([...problem.outer.variables(), ...roots]);
  const later = leaves.slice(leaves.indexOf(variable) + 1).map(({ type }) => type);
  for (const type of [...later, target]) {
    const answer =
      (type === target && isIntervalType(conversion, type)) || isStrictSet(conversion, type);
    if (answer === true) abandon(env, span, { code: "SortOfSplitVarError", type });
    if (answer) throw new Blocked(answer, type);
  }
}
