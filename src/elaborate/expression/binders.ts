// Telescopes, `let` and function types.
import { delay } from "../../core/eval/evaluate.ts";
import { telescopeOf } from "../../core/eval/read-back.ts";
import type { Binding, Term } from "../../core/syntax/model.ts";
import {
  binder as newBinder,
  binding,
  LAST_VARIABLE,
  piOver,
  piTerm,
  sharedTerm,
  weaken,
} from "../../core/syntax/terms.ts";
import type {
  Expr,
  LetBinding,
  Telescope,
  TelescopeItem,
  WrittenBinder,
} from "../../scope/names/abstract.ts";
import { type ArgInfo, VISIBLE } from "../../syntax/arg-info.ts";
import { hasSortRule } from "../../unify/sorts/sorts.ts";
import { saturate } from "../application/arguments.ts";
import { tacticType } from "../application/tactic-type.ts";
import { generalizeType } from "../constraints/generalize.ts";
import type { Checker, Typed } from "../state/checker.ts";
import {
  bindVariable,
  define,
  type Environment,
  inDomain,
  inType,
  underModality,
  withModuleFrame,
} from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";
import { bindPattern } from "./let-patterns.ts";
import { applyModule } from "./sections.ts";

export function coreBinder({ name, label }: WrittenBinder, info: ArgInfo) {
  return newBinder(name.text, info, label ?? name.text);
}

/** Binds the names of the pattern, if any, of the binder that was bound last. */
export function unpack(
  checker: Checker,
  env: Environment,
  { pattern }: WrittenBinder,
): Environment {
  const { variable } = env.context;
  if (!pattern || !variable) return env;
  const subject = { term: LAST_VARIABLE, type: variable.type };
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
  const placeFor = (env: Environment, { info }: WrittenBinder) =>
    inDomain(info.erased ? env : typing(env), info);
  const written =
    checkWritten?.() ??
    (item.type && checker.checkType(placeFor(outer, item.binders[0]), item.type));
  const value = written && delay(outer.context.env, written);
  return item.binders.reduce((env, binder, i) => {
    const type = written
      ? weaken(i, written)
      : checker.newTypeMeta(inDomain(env, binder.info), binder.span, binder.name.text).term;
    const tactic =
      binder.tactic && checker.check(env, binder.tactic, tacticType(checker, env, binder.span));
    const entry = binding(coreBinder(binder, binder.info), type, tactic);
    return unpack(checker, bindVariable(env, binder.name, entry, value ?? undefined), binder);
  }, outer);
}

/** `Γ ⊢ Δ telescope`. The result is the environment of `Γ, Δ`. */
export function checkTelescope(
  checker: Checker,
  outer: Environment,
  telescope: Telescope,
  typing?: (env: Environment) => Environment,
): Environment {
  return telescope.reduce((env, item) => checkTelescopeItem(checker, env, item, typing), outer);
}

/** `Γ ⊢ (x : A) → B type` if `Γ ⊢ A type` and `Γ, x : A ⊢ B type`. Its sort is computed on demand. */
export function checkPi(checker: Checker, env: Environment, expr: Expr & { kind: "pi" }): Term {
  const term = checkPiParts(checker, env, expr);
  const type = delay(env.context.env, term);
  if (checker.options.levelUniverse && !hasSortRule(checker.conversion, type)) {
    abandon(env, expr.span, { code: "InvalidTypeSort", type });
  }
  return term;
}

function checkPiParts(checker: Checker, env: Environment, expr: Expr & { kind: "pi" }): Term {
  const [first] = expr.telescope;
  if (expr.arrow && first.kind === "binders" && first.type) {
    const [{ info }] = first.binders;
    if (info.hiding !== "instance") {
      // The result is checked without the argument, so that no meta in it can depend on that.
      const domain = checker.checkType(inDomain(env, info), first.type);
      return piTerm(newBinder("_", info), domain, weaken(1, checker.checkType(env, expr.body)));
    }
  }
  const inner = checkTelescope(checker, env, expr.telescope, (each) => each);
  const bindings: Binding[] = telescopeOf(inner.context, env.context.depth);
  return piOver(bindings, checker.checkType(inner, expr.body));
}

/** `Γ ⊢ let bindings`. The result has the same context, and more names. */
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
