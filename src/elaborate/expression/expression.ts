// Checks and infers the types of expressions. Here and in the other rules, Γ is `env.context`: every
// value that is passed, and every term that is returned, lives in Γ unless a comment says otherwise.
import { codomain, delay } from "../../core/eval/evaluate.ts";
import {
  type Global,
  type SortKind,
  type Term,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import {
  appTerm,
  binder,
  lamTerm,
  levelOf,
  sortTerm,
  UNTYPED,
  weaken,
} from "../../core/syntax/terms.ts";
import { sort } from "../../core/syntax/values.ts";
import type { Expr, Telescope } from "../../scope/names/abstract.ts";
import { HIDDEN, type Hiding, VISIBLE } from "../../syntax/arg-info.ts";
import { SHAPE_IRRELEVANCE } from "../../syntax/modality.ts";
import { breachInLambdas } from "../../totality/annotations.ts";
import { PATIENT } from "../../unify/metas/solver.ts";
import { requireSort, sortOfSort } from "../../unify/sorts/sorts.ts";
import { applyTo, holdingInstances } from "../application/arguments.ts";
import { Application, globalHead, localHead, requireUsable } from "../application/heads.ts";
import { applyLiteral, typedLiteral } from "../application/literals.ts";
import { applyConstructor, applyProjection } from "../application/overloading.ts";
import { unknownFunctionType } from "../application/unknown-function.ts";
import { mayLackSizes, passOverSizes, requireSomeSize } from "../constraints/sized-types.ts";
import type { Checker, Elaborated, Operand, Target, Typed } from "../state/checker.ts";
import { bindOpened, type Environment, inType, underModality } from "../state/environment.ts";
import { requirePromise } from "../state/promises.ts";
import { abandon, Abandon } from "../state/recovery.ts";
import { checkMatchingLambda, delayExpression } from "./auxiliary.ts";
import { checkLet, checkPi, hasPatterns } from "./binders.ts";
import { checkLambda } from "./lambda.ts";
import { checkRecordExpression } from "./record-expression.ts";
import { standIn } from "./salvage.ts";

type Input = Expr | Elaborated;

/** Whether the expression itself binds a leading argument passed as `hiding`, or may yet. */
function bindsHidden(expr: Input, hiding: Hiding): boolean {
  if (expr.kind === "absurd-lambda") return expr.hiding === hiding;
  return expr.kind === "lambda" || expr.kind === "pattern-lambda" || expr.kind === "hole";
}

/** `Γ ⊢ expr ⇐ type`. The term has that type once the constraints that are left are solved. */
export function check(checker: Checker, env: Environment, expr: Input, type: Value): Term {
  try {
    const term = checkByForm(checker, env, expr, type);
    if (checker.options.polarity && (term.tag === "lam" || expr.kind === "lambda")) {
      const value = delay(env.context.env, term);
      requirePromise(checker, env, expr.span, () => breachInLambdas(checker.machine, value));
    }
    return term;
  } catch (error) {
    return standIn(checker, env, expr, type, error).term;
  }
}

/** A hidden argument of `type` that `expr` does not bind itself is bound for it first. */
function checkByForm(checker: Checker, env: Environment, expr: Input, type: Value): Term {
  const { span } = expr;
  const pi = checker.machine.whnf(type);
  if (pi.tag === "pi") {
    const { hiding } = pi.binder.info;
    if (hiding !== "visible" && !bindsHidden(expr, hiding)) {
      if (isApplication(expr) && mayLackSizes(checker.machine, env, pi.domain)) {
        return passOverSizes(checker, env, span, infer(checker, env, expr), type);
      }
      requireSomeSize(checker, env, span, pi.domain);
      const variable = new Variable(pi.binder, pi.domain);
      const inner = bindOpened(env, null, variable);
      const body = expr.kind === "elaborated" ? weakened(expr) : expr;
      return lamTerm(pi.binder, check(checker, inner, body, codomain(pi, variable.value)));
    }
  }
  switch (expr.kind) {
    case "hole": {
      const place = { ...env, scope: expr.scope, mode: PATIENT };
      const meta = checker.newMeta(place, "goal", type, span);
      checker.output.append(checker.output.goals, { hole: expr, meta, env: place });
      return meta.term;
    }
    case "underscore":
      return checker.newMeta(env, "plain", type, span).term;
    case "lambda": {
      const work = (env: Environment) => checkLambda(checker, env, expr, type);
      return hasPatterns(expr.telescope) ? checker.postponing(env, span, type, work) : work(env);
    }
    case "let": {
      const work = (env: Environment) =>
        check(checker, checkLet(checker, env, expr.bindings), expr.body, type);
      return hasPatterns(expr.bindings) ? checker.postponing(env, span, type, work) : work(env);
    }
    case "pi": {
      const work = (env: Environment) => checkPiAgainst(checker, env, expr, type);
      return hasPatterns(expr.telescope) ? checker.postponing(env, span, type, work) : work(env);
    }
    case "pattern-lambda":
    case "absurd-lambda":
      return checkMatchingLambda(checker, env, expr, type);
    case "record":
    case "record-update":
      return checkRecordExpression(checker, env, expr, type);
    default:
      return application(checker, env, expr, { expected: type, saturated: true, span }).term;
  }
}

function weakened(expr: Elaborated): Elaborated {
  return { ...expr, term: weaken(1, expr.term) };
}

/** A function type as a value: `expected` must be the sort that its parts give it. */
function checkPiAgainst(
  checker: Checker,
  env: Environment,
  expr: Expr & { kind: "pi" },
  expected: Value,
): Term {
  const { span } = expr;
  const term = checkPi(checker, env, expr);
  const known = checker.machine.whnf(expected).tag === "sort";
  const type = known ? expected : checker.newSortMeta(env, span).flex;
  const coerced = checker.coerce(env, span, { term, type }, expected);
  const value = delay(env.context.env, term);
  checker.require(env, checker.site(env, span, value, type), () =>
    requireSort(checker.conversion, value, type),
  );
  return coerced;
}

function isApplication({ kind }: Input): boolean {
  const names =
    kind === "local" || kind === "global" || kind === "constructor" || kind === "projection";
  return (
    names || kind === "apply" || kind === "literal" || kind === "quote" || kind === "elaborated"
  );
}

/** `Γ ⊢ expr ⇒ type`. What is no application is checked against a meta. */
export function infer(checker: Checker, env: Environment, expr: Input): Typed {
  const { span } = expr;
  if (isApplication(expr)) {
    try {
      // As in Agda, a constructor gets its hidden arguments even here.
      const saturated = (expr.kind === "apply" ? expr.head : expr).kind === "constructor";
      return application(checker, env, expr, { expected: null, saturated, span });
    } catch (error) {
      return standIn(checker, env, expr, null, error);
    }
  }
  const type = checker.newTypeMeta(env, span).flex;
  return { term: check(checker, env, expr, type), type };
}

/** `Γ ⊢ expr type`, in whatever sort. */
export function checkType(checker: Checker, env: Environment, expr: Expr): Term {
  try {
    return checkTypeByForm(checker, env, expr);
  } catch (error) {
    return standIn(checker, env, expr, checker.newSortMeta(env, expr.span).flex, error).term;
  }
}

function checkTypeByForm(checker: Checker, env: Environment, expr: Expr): Term {
  const { span } = expr;
  if (expr.kind === "pi" && !hasPatterns(expr.telescope)) return checkPi(checker, env, expr);
  if (expr.kind === "let" && !hasPatterns(expr.bindings)) {
    return checkType(checker, checkLet(checker, env, expr.bindings), expr.body);
  }
  if (!isApplication(expr)) return check(checker, env, expr, checker.newSortMeta(env, span).flex);
  const typed = application(checker, env, expr, { expected: null, saturated: true, span });
  const { machine } = checker;
  const found = machine.whnf(typed.type);
  if (found.tag === "sort") return typed.term;
  if (!machine.blockerOf(found)) abandon(env, span, { code: "ShouldBeASort", type: typed.type });
  return checker.coerce(env, span, typed, checker.newSortMeta(env, span).flex);
}

function application(checker: Checker, env: Environment, expr: Input, target: Target): Typed {
  const [head, operands] = expr.kind === "apply" ? [expr.head, expr.args] : [expr, []];
  return holdingInstances(checker, env, () => applyHead(checker, env, head, operands, target));
}

/** `Γ ⊢ head operands ⇔ target`, by the rule for the kind of head. */
function applyHead(
  checker: Checker,
  env: Environment,
  head: Input,
  operands: readonly Operand[],
  target: Target,
): Typed {
  const { span } = head;
  const applyTyped = ({ term, type }: Typed) =>
    applyTo(checker, env, new Application(term, type), operands, target);
  const quoted = env.owner.quoted?.find((name) =>
    head.kind === "global" ? head.name === name : "names" in head && head.names.includes(name),
  );
  if (quoted)
    return applyHead(checker, env, { kind: "quote", name: quoted, span }, operands, target);
  switch (head.kind) {
    case "local":
      return applyTo(checker, env, localHead(env, head.name, span), operands, target);
    case "global":
      return applyGlobal(checker, env, head, operands, target);
    case "constructor":
      return applyConstructor(checker, env, head.names, operands, target, span);
    case "projection":
      return applyProjection(checker, env, head.names, operands, target, span);
    case "literal":
      return applyLiteral(checker, env, head.literal, operands, target);
    case "quote":
      return applyTyped(
        typedLiteral(checker, env, span, { tag: "literal", kind: "name", value: head.name }),
      );
    case "quote-term":
    case "unquote":
      return checker.rules.applyReflective(checker, env, head, operands, target);
    case "elaborated":
      return applyTyped(head);
    case "postfix":
      return abandon(env, span, { code: "InvalidDottedExpression" });
    case "invalid":
      throw new Abandon(null);
    case "lambda":
    case "pattern-lambda":
    case "absurd-lambda":
    case "hole":
    case "underscore": {
      const type = functionTypeFor(checker, env, head, operands);
      return applyTyped({ term: check(checker, env, head, type), type });
    }
    default:
      return applyTyped(infer(checker, env, head));
  }
}

/** How many binders at the start of a lambda could be those of a path, were it not applied. */
function plainBinders(telescope: Telescope): number {
  const binders = telescope.flatMap((item) => (item.kind === "binders" ? item.binders : []));
  const other = binders.findIndex(({ info }) => info !== VISIBLE);
  return other < 0 ? binders.length : other;
}

/** For a head that cannot tell its own type: a function type of metas, an argument an operand. */
function functionTypeFor(
  checker: Checker,
  env: Environment,
  head: Expr,
  operands: readonly Operand[],
): Value {
  const { span } = head;
  const plain = operands.findIndex(
    ({ hiding, body }) => hiding !== "visible" || body.kind === "postfix",
  );
  const given = plain < 0 ? operands.length : plain;
  const count =
    head.kind !== "lambda"
      ? given
      : checker.options.cubical
        ? Math.min(given, plainBinders(head.telescope))
        : 0;
  const binders = Array.from({ length: count }, () => binder("x", VISIBLE, null));
  return unknownFunctionType(checker, env, span, binders);
}

function applyGlobal(
  checker: Checker,
  env: Environment,
  head: Expr & { kind: "global" },
  operands: readonly Operand[],
  target: Target,
): Typed {
  const { name, span } = head;
  if (name.kind === "variable") {
    return applyTo(checker, env, localHead(env, name, span), operands, target);
  }
  if (name.kind === "macro")
    return checker.rules.applyReflective(checker, env, head, operands, target);
  const global = checker.global(name);
  const { definition } = global;
  if (definition.kind === "sort") {
    return applySort(checker, env, definition.sort, head.suffix, operands, target);
  }
  requireUsable(checker, env, global, span);
  if (name.canonical === checker.machine.builtins.get("SHARP")?.name) {
    return applySharp(checker, env, global, operands, target);
  }
  return applyTo(checker, env, globalHead(checker, env, global), operands, target);
}

const LEVEL_BUILTINS = ["LEVEL", "LEVELZERO", "LEVELSUC", "LEVELMAX"] as const;

/** `Γ ⊢ Set ℓ ⇒ Set (lsuc ℓ)`, and its like for the other sorts. `suffix` is the 1 of `Set₁`. */
function applySort(
  checker: Checker,
  env: Environment,
  kind: SortKind,
  suffix: number | null,
  operands: readonly Operand[],
  target: Target,
): Typed {
  const { options } = checker;
  const { span } = target;
  if (kind.startsWith("Prop") && !options.prop) abandon(env, span, { code: "NeedOptionProp" });
  if (kind.startsWith("SSet") && !options.twoLevel)
    abandon(env, span, { code: "NeedOptionTwoLevel" });
  const takesLevel = suffix === null && (kind === "Set" || kind === "Prop" || kind === "SSet");
  let level: Term = levelOf(suffix ?? 0);
  if (operands.length > (takesLevel ? 1 : 0))
    abandon(env, span, { code: "TooManyArgumentsToSort" });
  for (const { hiding, body } of operands) {
    if (!options.universePolymorphism) {
      abandon(env, span, { code: "NeedOptionUniversePolymorphism" });
    }
    const [type] = LEVEL_BUILTINS.map((name) => checker.builtin(env, span, name).call);
    if (hiding !== "visible") {
      abandon(env, span, { code: "WrongHidingInApplication", hiding, type: UNTYPED });
    }
    level = check(checker, underModality(env, SHAPE_IRRELEVANCE), body, type);
  }
  const type = sortOfSort(checker.machine, sort(kind, delay(env.context.env, level)));
  return applyTo(checker, env, new Application(sortTerm(kind, level), type), [], target);
}

/** `Γ ⊢ ♯ e ⇒ ∞ A` if `Γ ⊢ e ⇐ A`. Unapplied, `♯` would delay nothing, so that is refused. */
function applySharp(
  checker: Checker,
  env: Environment,
  sharp: Global,
  operands: readonly Operand[],
  target: Target,
): Typed {
  const { span } = target;
  const last = operands.at(-1);
  const visible = operands.filter(({ hiding }) => hiding === "visible");
  if (!last || visible.length !== 1 || last !== visible[0] || last.body.kind === "elaborated") {
    return abandon(env, span, { code: "WrongSharpArity", name: sharp.name });
  }
  const head = globalHead(checker, inType(env), sharp);
  applyTo(checker, env, head, operands.slice(0, -1), { expected: null, saturated: true, span });
  const infinity = checker.builtin(env, span, "INFINITY").term;
  const delayed = delay(env.context.env, appTerm(infinity, head.args.slice(-2), [HIDDEN, VISIBLE]));
  const type = target.expected ?? delayed;
  const guard = checker.requireSubtype(env, span, delayed, type);
  const term = delayExpression(checker, env, last.body, delayed, span);
  return { term: checker.guarded(env, span, guard, term, type), type };
}
