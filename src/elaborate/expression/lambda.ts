// Checks a lambda against a type, binding the hidden arguments that it does not write.
import { apply, codomain, delay } from "../../core/eval/evaluate.ts";
import { telescopeOf } from "../../core/eval/read-back.ts";
import { asPathType, type PathType } from "../../core/eval/typing.ts";
import { ENDS } from "../../core/syntax/higher.ts";
import { type Binding, type Term, type Value, Variable } from "../../core/syntax/model.ts";
import { lamTerm, piOver } from "../../core/syntax/terms.ts";
import type { Expr, Telescope, WrittenBinder } from "../../scope/names/abstract.ts";
import { PATH_ARGUMENT, VISIBLE } from "../../syntax/arg-info.ts";
import { RELEVANT } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { atEnd } from "../../unify/metas/boundary.ts";
import { unblocked } from "../../unify/metas/expand.ts";
import { requireSomeSize } from "../constraints/sized-types.ts";
import type { Checker } from "../state/checker.ts";
import { bindOpened, type Environment, inDomain, inType } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";
import { checkLet, coreBinder, unpack } from "./binders.ts";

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

/** `Γ ⊢ λ x → e ⇐ (x : A) → B` if `Γ, x : A ⊢ e ⇐ B`. The variable takes its modality from the type. */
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
  if (checker.options.cubical && mayBindPoint(written, item.type)) {
    const path = asPathType(checker.machine, pi);
    if (path)
      return pathLambda(checker, env, written, { ...rest, bound: rest.bound + 1 }, path, type);
    const blocker = !env.mode.isLastResort && !written.pattern && checker.machine.blockerOf(pi);
    if (blocker) {
      const again = (env: Environment) =>
        checker.postponing(env, rest.span, type, (now) => lambdaFrom(checker, now, rest, type));
      return checker.postpone(env, rest.span, type, [blocker], again);
    }
  }
  if (pi.tag === "pi" && !bindsArgument(checker, env, written, pi.binder, type)) {
    requireSomeSize(checker, env, rest.span, pi.domain);
    const variable = new Variable(pi.binder, pi.domain);
    const inner = bindOpened(env, null, variable);
    return lamTerm(pi.binder, lambdaFrom(checker, inner, rest, codomain(pi, variable.value)));
  }
  const typing = inDomain(inType(env), pi.tag === "pi" ? pi.binder.info : written.info);
  const annotation =
    rest.annotation ?? (item.type && delay(env.context.env, checker.checkType(typing, item.type)));
  const next = { ...rest, bound: rest.bound + 1, annotation };
  if (pi.tag !== "pi") return lambdaOfUnknownType(checker, env, written, next, type);

  const { info } = pi.binder;
  if (written.info.relevance !== RELEVANT && written.info.relevance !== info.relevance) {
    abandon(env, written.span, { code: "WrongIrrelevanceInLambda" });
  }
  if (written.info.erased && !info.erased) {
    abandon(env, written.span, { code: "WrongQuantityInLambda" });
  }
  if (written.info.cohesion === "crisp" && info.cohesion !== "crisp") {
    abandon(env, written.span, { code: "WrongCohesionInLambda" });
  }
  if (written.info.polarity !== "mixed" && written.info.polarity !== info.polarity) {
    abandon(env, written.span, { code: "WrongPolarityInLambda" });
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

/** Whether the lambda could be a path. Only its type can tell, so it waits for that. */
function mayBindPoint({ info }: WrittenBinder, annotation: Expr | null): boolean {
  return info === VISIBLE && (annotation === null || annotation.kind === "underscore");
}

/** `Γ ⊢ λ i → e ⇐ PathP A x y` if `Γ, i : I ⊢ e ⇐ A i`, and `e` is `x` at `i0` and `y` at `i1`. */
function pathLambda(
  checker: Checker,
  env: Environment,
  written: WrittenBinder,
  rest: LambdaRest,
  path: PathType,
  type: Value,
): Term {
  const { span } = rest;
  if (written.pattern) abandon(env, written.span, { code: "PatternInPathLambda" });
  const point = new Variable(
    coreBinder(written, VISIBLE),
    checker.builtin(env, span, "INTERVAL").call,
  );
  const inner = bindOpened(env, written.name, point);
  const body = lambdaFrom(checker, inner, rest, apply(path.line, point.value, VISIBLE));
  const term = lamTerm(coreBinder(written, PATH_ARGUMENT), body);
  const value = delay(env.context.env, term);
  return ENDS.reduce((guarded, end) => {
    const [actual, expected, at] = atEnd(checker.machine, value, path, end);
    const site = checker.faceSite(
      inner,
      span,
      new Map([[point, end]]),
      [actual, expected],
      "boundary",
    );
    const guard = checker.require(env, site, () => checker.conversion.terms(actual, expected, at));
    return checker.guarded(env, span, guard, guarded, type);
  }, term);
}

/** Whether the written binder is for this argument. If not, the argument is bound unwritten. */
function bindsArgument(
  checker: Checker,
  env: Environment,
  { info: { hiding }, label, span }: WrittenBinder,
  expected: Binding["binder"],
  type: Value,
): boolean {
  if (expected.info.hiding === hiding) {
    return hiding === "visible" || label === null || label === expected.label;
  }
  if (expected.info.hiding !== "visible") return false;
  return abandon(env, span, { code: "WrongHidingInLambda", hiding, type });
}

/** Infers a function type for the lambda, and requires that to be the expected one. */
function lambdaOfUnknownType(
  checker: Checker,
  env: Environment,
  written: WrittenBinder,
  rest: LambdaRest,
  expected: Value,
): Term {
  const { span } = rest;
  const domain =
    rest.annotation ??
    checker.newTypeMeta(inDomain(env, written.info), written.span, written.name.text).flex;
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
