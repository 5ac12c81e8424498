// Telescopes, `let`, function types and lambdas.
import { codomain, delay } from "../core/evaluate.ts";
import { type Binding, type Term, type Value, Variable } from "../core/model.ts";
import { telescopeOf } from "../core/read-back.ts";
import {
  binding,
  lamTerm,
  binder as newBinder,
  piOver,
  piTerm,
  sharedTerm,
  varTerm,
  weaken,
} from "../core/terms.ts";
import type { Binder, Expr, LetBinding, Telescope, TelescopeItem } from "../scope/abstract.ts";
import { type ArgInfo, RELEVANT, VISIBLE } from "../syntax/arg-info.ts";
import type { Span } from "../syntax/span.ts";
import { unblocked } from "../unify/expand.ts";
import { hasSortRule } from "../unify/sorts.ts";
import { saturate } from "./arguments.ts";
import type { Checker, Typed } from "./checker.ts";
import {
  bindOpened,
  bindVariable,
  define,
  type Environment,
  inType,
  underModality,
  withModuleFrame,
} from "./environment.ts";
import { generalizeType } from "./generalize.ts";
import { bindPattern } from "./let-patterns.ts";
import { applyModule } from "./sections.ts";
import { requireSomeSize } from "./sized-types.ts";
import { tacticType } from "./tactic-type.ts";

function coreBinder({ name, label }: Binder, info: ArgInfo) {
  return newBinder(name.text, info, label ?? name.text);
}

/** Binds the names of the pattern, if any, of the binder that was bound last. */
function unpack(checker: Checker, env: Environment, { pattern }: Binder): Environment {
  const { variable } = env.context;
  if (!pattern || !variable) return env;
  const subject = { term: varTerm(0), type: variable.type };
  return bindPattern(checker, env, pattern, subject, variable.binder.info);
}

/** `typing` gives the place in which the type of a binder is checked, unless `checkWritten` does that. */
export function checkTelescopeItem(
  checker: Checker,
  outer: Environment,
  item: TelescopeItem,
  typing: (env: Environment) => Environment = inType,
  checkWritten?: () => Term,
): Environment {
  if (item.kind === "let") return checkLet(checker, outer, item.bindings);
  const placeFor = (env: Environment, { info }: Binder) =>
    info.erased ? inType(env) : typing(env);
  const written =
    checkWritten?.() ??
    (item.type && checker.checkType(placeFor(outer, item.binders[0]), item.type));
  const value = written && delay(outer.context.env, written);
  return item.binders.reduce((env, binder, i) => {
    const type = written
      ? weaken(i, written)
      : checker.newTypeMeta(env, binder.span, binder.name.text).term;
    const tactic =
      binder.tactic && checker.check(env, binder.tactic, tacticType(checker, env, binder.span));
    const entry = binding(coreBinder(binder, binder.info), type, tactic);
    return unpack(checker, bindVariable(env, binder.name, entry, value ?? undefined), binder);
  }, outer);
}

export function checkTelescope(
  checker: Checker,
  outer: Environment,
  telescope: Telescope,
  typing?: (env: Environment) => Environment,
): Environment {
  return telescope.reduce((env, item) => checkTelescopeItem(checker, env, item, typing), outer);
}

export function checkPi(checker: Checker, env: Environment, expr: Expr & { kind: "pi" }): Term {
  const term = checkPiParts(checker, env, expr);
  const type = delay(env.context.env, term);
  if (checker.options.levelUniverse && !hasSortRule(checker.conversion, type)) {
    checker.fail(env, expr.span, { code: "InvalidTypeSort", type });
  }
  return term;
}

function checkPiParts(checker: Checker, env: Environment, expr: Expr & { kind: "pi" }): Term {
  const [first] = expr.telescope;
  if (expr.arrow && first.kind === "binders" && first.type) {
    const [{ info }] = first.binders;
    if (info.hiding !== "instance") {
      // The result is checked without the argument, so that no meta in it can depend on that.
      const domain = checker.checkType(info.erased ? inType(env) : env, first.type);
      return piTerm(newBinder("_", info), domain, weaken(1, checker.checkType(env, expr.body)));
    }
  }
  const inner = checkTelescope(checker, env, expr.telescope, (each) => each);
  const bindings: Binding[] = telescopeOf(inner.context, env.context.depth);
  return piOver(bindings, checker.checkType(inner, expr.body));
}

export function checkLet(
  checker: Checker,
  outer: Environment,
  bindings: readonly LetBinding[],
): Environment {
  return bindings.reduce((env, each) => checkLetBinding(checker, env, each), outer);
}

/** A `let` binds no variable: its names stand for their values, which are shared. */
function checkLetBinding(checker: Checker, env: Environment, binding: LetBinding): Environment {
  const { context } = env;
  switch (binding.kind) {
    case "define": {
      const { name, info, isInstance } = binding;
      const place = underModality(env, info);
      let typed: Typed;
      if (binding.type && binding.type.kind !== "underscore") {
        const written = binding.type;
        const check = (inner: Environment) => checker.checkType(inType(inner), written);
        const { term } = generalizeType(
          checker,
          place,
          binding.variables ?? [],
          binding.span,
          check,
        );
        const type = delay(context.env, term);
        typed = { term: checker.check(place, binding.value, type), type };
      } else typed = checker.infer(place, binding.value);
      const term = sharedTerm(typed.term);
      return define(env, name, term, delay(context.env, term), typed.type, info, isInstance);
    }
    case "pattern": {
      const { term, type } = saturate(
        checker,
        env,
        checker.infer(env, binding.value),
        binding.span,
      );
      return bindPattern(checker, env, binding.pattern, { term: sharedTerm(term), type }, VISIBLE);
    }
    case "application": {
      const { application } = binding;
      const place = application.erased ? { ...inType(env), hardErased: true } : env;
      applyModule(checker, checkTelescope(checker, place, application.telescope), application);
      return withModuleFrame(env, application.name);
    }
    case "scope":
      return { ...env, scope: binding.scope };
  }
}

/** Whether checking these bindings can be blocked by the unknown type of a pattern. */
export function hasPatterns(items: readonly (TelescopeItem | LetBinding)[]): boolean {
  return items.some((item) => {
    if (item.kind === "binders") return item.binders.some(({ pattern }) => pattern !== null);
    return item.kind === "pattern" || (item.kind === "let" && hasPatterns(item.bindings));
  });
}

/** A lambda of which the binders before `item`, and the first `bound` of `item`, are done. */
interface LambdaRest {
  readonly telescope: Telescope;
  readonly item: number;
  readonly bound: number;
  /** The type that the binders of `item` share, once it has been checked. */
  readonly annotation: Value | null;
  readonly body: Expr;
  readonly span: Span;
}

export function checkLambda(
  checker: Checker,
  env: Environment,
  { telescope, body, span }: Expr & { kind: "lambda" },
  type: Value,
): Term {
  return lambdaFrom(
    checker,
    env,
    { telescope, item: 0, bound: 0, annotation: null, body, span },
    type,
  );
}

function lambdaFrom(checker: Checker, env: Environment, rest: LambdaRest, type: Value): Term {
  const item = rest.telescope.at(rest.item);
  if (!item) return checker.check(env, rest.body, type);
  if (item.kind === "let" || rest.bound === item.binders.length) {
    const inner = item.kind === "let" ? checkLet(checker, env, item.bindings) : env;
    const next = { ...rest, item: rest.item + 1, bound: 0, annotation: null };
    return lambdaFrom(checker, inner, next, type);
  }
  const written = item.binders[rest.bound];
  const pi = unblocked(checker.store, type);
  if (pi.tag === "pi" && !bindsArgument(checker, env, written, pi.binder, type)) {
    requireSomeSize(checker, env, rest.span, pi.domain);
    const variable = new Variable(pi.binder, pi.domain);
    const inner = bindOpened(env, null, variable);
    return lamTerm(pi.binder, lambdaFrom(checker, inner, rest, codomain(pi, variable.value)));
  }
  const annotation =
    rest.annotation ??
    (item.type && delay(env.context.env, checker.checkType(inType(env), item.type)));
  const next = { ...rest, bound: rest.bound + 1, annotation };
  if (pi.tag !== "pi") return lambdaOfUnknownType(checker, env, written, next, type);

  const { info } = pi.binder;
  if (written.info.relevance !== RELEVANT && written.info.relevance !== info.relevance) {
    checker.fail(env, written.span, { code: "WrongIrrelevanceInLambda" });
  }
  if (written.info.erased && !info.erased) {
    checker.fail(env, written.span, { code: "WrongQuantityInLambda" });
  }
  const guard = annotation && checker.requireSubtype(env, written.span, pi.domain, annotation);
  // Goals show an unnamed variable under the name that its type gives it.
  const binder = coreBinder(written, info);
  const variable = new Variable(binder.name === "_" ? pi.binder : binder, annotation ?? pi.domain);
  requireSomeSize(checker, env, rest.span, variable.type);
  const inner = unpack(checker, bindOpened(env, written.name, variable), written);
  const term = lamTerm(binder, lambdaFrom(checker, inner, next, codomain(pi, variable.value)));
  return guard ? checker.guarded(env, rest.span, guard, term, type) : term;
}

/** Whether the written binder is for this argument. If not, the argument is bound unwritten. */
function bindsArgument(
  checker: Checker,
  env: Environment,
  { info: { hiding }, label, span }: Binder,
  expected: Binding["binder"],
  type: Value,
): boolean {
  if (expected.info.hiding === hiding) {
    return hiding === "visible" || label === null || label === expected.label;
  }
  if (expected.info.hiding !== "visible") return false;
  return checker.fail(env, span, { code: "WrongHidingInLambda", hiding, type });
}

/** Infers a function type for the lambda, and requires that to be the expected one. */
function lambdaOfUnknownType(
  checker: Checker,
  env: Environment,
  written: Binder,
  rest: LambdaRest,
  expected: Value,
): Term {
  const { span } = rest;
  const domain = rest.annotation ?? checker.newTypeMeta(env, written.span, written.name.text).flex;
  const variable = new Variable(coreBinder(written, written.info), domain);
  requireSomeSize(checker, env, span, domain);
  const bound = bindOpened(env, written.name, variable);
  const result = checker.newTypeMeta(bound, span);
  const type = delay(
    env.context.env,
    piOver(telescopeOf(bound.context, env.context.depth), result.term),
  );
  const early = written.info.hiding !== "visible" || written.pattern !== null;
  const guard = early ? checker.requireSubtype(env, span, type, expected) : null;
  const body = lambdaFrom(checker, unpack(checker, bound, written), rest, result.flex);
  const term = lamTerm(variable.binder, body);
  if (guard) return checker.guarded(env, span, guard, term, expected);
  return checker.coerce(env, span, { term, type }, expected);
}
