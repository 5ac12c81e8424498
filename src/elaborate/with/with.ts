// `with` and `rewrite`: each becomes a call of a new function, whose clauses continue this one.
import { walk } from "../../core/analysis/free-variables.ts";
import { patternValues } from "../../core/eval/clause.ts";
import { applySpine, delay, demand } from "../../core/eval/evaluate.ts";
import { quote } from "../../core/eval/read-back.ts";
import { constructorType, openPis, SpineTyper } from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import { type Call, type Head, type Term, type Value, Variable } from "../../core/syntax/model.ts";
import { varLevel } from "../../core/syntax/numbers.ts";
import { appTerm, binder, lastVariables, shiftTerm, varAt } from "../../core/syntax/terms.ts";
import { usageBelow, variableFault } from "../../core/syntax/usage.ts";
import { asVariable, con } from "../../core/syntax/values.ts";
import type { Expr, WithArgument, WrittenPattern } from "../../scope/names/abstract.ts";
import {
  argInfo,
  type ArgInfo,
  infoWithin,
  PATH_ARGUMENT,
  VISIBLE,
} from "../../syntax/arg-info.ts";
import {
  CRISPNESS,
  erasureIf,
  IRRELEVANCE,
  RELEVANT,
  UNRESTRICTED,
} from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { ANY_SORT } from "../../unify/metas/comparer.ts";
import { contracted } from "../../unify/metas/eta.ts";
import { applyTo, saturate } from "../application/arguments.ts";
import { globalHead } from "../application/heads.ts";
import { recheck } from "../constraints/recheck.ts";
import { settle } from "../constraints/settle.ts";
import { solveSizesSince } from "../constraints/sized-types.ts";
import { declareAuxiliary } from "../expression/auxiliary.ts";
import type { Checker, Operand, Typed } from "../state/checker.ts";
import { requireCohesive } from "../state/crisp-context.ts";
import {
  type ClauseSite,
  type Environment,
  inType,
  underModality,
  withUsage,
} from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";
import type { ClauseSubject, WithParent } from "../state/subject.ts";
import { Boundary } from "./boundary.ts";
import { type Scrutinee, withType, type WithType } from "./with-type.ts";

/** The new arguments of a `with` function; `pattern` is set for those that no clause writes. */
export type Abstraction = readonly (Scrutinee & { readonly pattern?: WrittenPattern | null })[];

function inferScrutinee(checker: Checker, env: Environment, expr: Expr) {
  const { machine } = checker;
  const firstMeta = checker.store.metas.length;
  let typed = checker.infer(env, expr);
  const { variables, result } = openPis(machine, typed.type);
  const shape = machine.whnf(result);
  const kind = shape.tag === "call" && shape.global.definition.kind;
  const allHidden = variables.every((each) => each.binder.info.hiding !== "visible");
  if (allHidden && (kind === "data" || kind === "record"))
    typed = saturate(checker, env, typed, expr.span);
  settle(checker, env.mode);
  solveSizesSince(checker, env, firstMeta, true);
  return { value: delay(env.context.env, typed.term), type: typed.type };
}

function scrutinee(name: string, info: ArgInfo, value: Value, type: Value): Scrutinee {
  const variable = new Variable(binder(name, info, null), type);
  return { variable, value, abstracted: true, exempt: null };
}

/** The type `left ≡ right`, with the sides of `equation` replaced. */
function equationBetween(equation: Call, left: Value, right: Value): Value {
  const args = [...equation.args.slice(0, -2), left, right];
  return applySpine(equation.global.call, args, equation.infos);
}

function reflexivity(checker: Checker, env: Environment, span: Span, equation: Call): Value {
  const refl = checker.builtin(env, span, "REFL");
  const { variables } = openPis(checker.machine, constructorType(checker.machine, refl, equation));
  const last = equation.args.length - 2;
  return con(refl, equation.args.slice(last + 1 - variables.length, last + 1));
}

/** The type of an irrelevant scrutinee is inferred where irrelevant things may be used, and must not. */
function requireRelevant(checker: Checker, env: Environment, type: Value, span: Span): void {
  const { machine } = checker;
  const pending = [type];
  const visit = (part: Head): boolean => {
    if (part.tag === "rigid" && part.variable.context) {
      const { binder, context } = part.variable;
      if (variableFault(env.usage, binder.info, varLevel(context.depth - 1)) === "irrelevant")
        abandon(env, span, { code: "VariableIsIrrelevant", text: binder.name });
    }
    if (part.tag === "call" && part.global.entry.info.relevance > env.usage.relevance)
      abandon(env, span, { code: "DefinitionIsIrrelevant", name: part.global.name });
    if (!("args" in part)) return true;
    const { infos } = part.tag === "con" ? constructorOf(part.global) : part;
    pending.push(...part.args.filter((_, i) => infos[i].relevance === RELEVANT));
    return false;
  };
  for (const value of pending) walk(machine, value, visit);
}

/** Infers each scrutinee in the context of `env`, and adds the equation that an `in` asks for. */
export function abstractWith(
  checker: Checker,
  env: Environment,
  args: readonly WithArgument[],
): Abstraction {
  return args.flatMap(({ expr, hiding, irrelevant, equation }): Abstraction => {
    const { span } = expr;
    const info = argInfo(hiding, irrelevant ? IRRELEVANCE : UNRESTRICTED);
    const { value, type } = inferScrutinee(checker, underModality(env, info), expr);
    const own = asVariable(contracted(checker.machine, value));
    if (own && env.modules?.args.some((arg) => demand(arg) === own.value)) {
      abandon(env, span, { code: "WithOnFreeVariable", text: own.binder.name });
    }
    if (irrelevant) requireRelevant(checker, env, type, span);
    // An irrelevant variable could only take the place of irrelevant terms, which are all equal.
    const passed = own?.binder.info.cohesion === "crisp" ? infoWithin(CRISPNESS, info) : info;
    const main = { ...scrutinee("w", passed, value, type), abstracted: !irrelevant };
    if (!equation) return [main];
    // The equation would tell the value of its sides.
    if (irrelevant) abandon(env, span, { code: "SplitOnIrrelevant", type });

    const trivial = checker.machine.whnf(trivialEquation(checker, env, span, value, type));
    if (trivial.tag !== "call")
      return abandon(env, span, { code: "CannotRewriteByNonEquation", type });
    const variable = new Variable(
      binder(equation.text, VISIBLE, null),
      equationBetween(trivial, value, main.variable.value),
    );
    const pattern = { kind: "variable", name: equation, span: equation.site } as const;
    const proof = reflexivity(checker, env, span, trivial);
    return [main, { variable, value: proof, abstracted: false, exempt: main.variable, pattern }];
  });
}

/** The type `value ≡ value`. */
function trivialEquation(
  checker: Checker,
  env: Environment,
  span: Span,
  value: Value,
  type: Value,
): Value {
  const body = { kind: "elaborated", term: quote(env.context, value), type, span } as const;
  const side: Operand = { hiding: "visible", label: null, body, span };
  const head = globalHead(checker, env, checker.builtin(env, span, "EQUALITY"));
  const target = { expected: null, saturated: false, span };
  return delay(env.context.env, applyTo(checker, inType(env), head, [side, side], target).term);
}

/**
 * `with left | proof`, to be matched by `_ | refl`. If the sides are equal by definition there is
 * nothing to rewrite, and only the proof is matched.
 */
export function abstractRewrite(
  checker: Checker,
  env: Environment,
  { term, type }: Typed,
  span: Span,
): Abstraction {
  const { machine } = checker;
  const equation = machine.whnf(type);
  const equality = checker.builtin(env, span, "EQUALITY");
  if (equation.tag !== "call" || equation.global !== equality) {
    return abandon(env, span, { code: "CannotRewriteByNonEquation", type });
  }
  const [left, right] = equation.args.slice(-2);
  const sideType = new SpineTyper(machine, equation).domainAt(equation.args.length - 2);
  const names = [checker.builtin(env, span, "REFL").name];
  const explicit = constructorOf(checker.global(names[0])).infos.filter(
    ({ hiding }) => hiding === "visible",
  );
  const args = explicit.map(
    () => ({ hiding: "visible", label: null, body: { kind: "wildcard", span }, span }) as const,
  );
  const pattern = { kind: "constructor", names, args, span } as const;
  const value = delay(env.context.env, term);
  const abstracted = machine.whnf(value).tag !== "con";
  if (checker.conversion.convertible(left, right, sideType)) {
    return [{ ...scrutinee("equation", VISIBLE, value, equation), abstracted, pattern }];
  }
  // The left side comes from a type, so it need not exist at run time, nor tell what the right is.
  const info = argInfo("visible", erasureIf(checker.options.erasure));
  const main = { ...scrutinee("lhs", info, left, sideType), pattern: null };
  const between = equationBetween(equation, main.variable.value, right);
  const proof = scrutinee("equation", VISIBLE, value, between);
  return [main, { ...proof, abstracted, exempt: main.variable, pattern }];
}

/** The type of the `with` function, which is checked, since abstraction need not preserve types. */
function wellTyped(
  checker: Checker,
  env: Environment,
  abstraction: Abstraction,
  clause: ClauseSite,
  span: Span,
): WithType {
  const shape = withType(
    checker,
    env,
    abstraction,
    clause.type,
    new Boundary(checker, env, clause, span),
  );
  const site = checker.innerSite(env, span, "with");
  if (!shape.changed) return shape;
  const type = delay(shape.prefix.env, shape.type);
  recheck(checker, env, type, ANY_SORT, site);
  requireCohesive(checker, env, shape.prefix, type, span);
  return shape;
}

/** Declares the `with` function. Gives its call, and the subject for checking its clauses. */
export function declareWith(
  checker: Checker,
  env: Environment,
  site: ClauseSite,
  { slots, retyped }: Pick<WithParent, "slots" | "retyped">,
  abstraction: Abstraction,
  span: Span,
): { readonly call: Term; readonly subject: ClauseSubject; readonly changed: boolean } {
  const { context } = env;
  const shape = wellTyped(checker, env, abstraction, site, span);
  const { prefix, copies } = shape;
  const type = delay(prefix.env, shape.type);

  const all = [...shape.arguments, ...copies];
  const positions = new Map(shape.arguments.map((variable, i) => [variable, i]));
  const positionOf = (variable: Variable) => positions.get(variable) ?? -1;
  const moved = context.variables(prefix.depth);
  const images = moved.map(positionOf);
  const originals = moved.map((variable, i) =>
    copies.includes(variable) ? shape.arguments.length + copies.indexOf(variable) : images[i],
  );
  const written = abstraction.filter(({ pattern }) => pattern === undefined);

  const lhs = patternValues(site.patterns, context.env);
  const parentCall = quote(context, applySpine(site.global.call, lhs, site.infos));
  const origin = {
    kind: "with",
    call: shiftTerm(
      all.length,
      images.map((position) => varAt(all.length, varLevel(position))),
      parentCall,
    ),
    arity: prefix.depth + all.length,
    first: prefix.depth + positionOf(abstraction[0].variable),
    count: abstraction.length,
  } as const;
  const global = declareAuxiliary(checker, { ...env, context: prefix }, origin, type, span);

  const passed = (variable: Variable) =>
    abstraction.find((each) => each.variable === variable)?.value ?? variable.value;
  const call = appTerm(
    global.term,
    [
      ...lastVariables(prefix.depth, moved.length),
      ...all.map((each) => quote(context, passed(each))),
    ],
    [...prefix.variables(), ...all].map((variable, i) => {
      const { info } = variable.binder;
      if (i >= prefix.depth + shape.arguments.length) return argInfo("hidden", info);
      return shape.points.includes(variable) ? PATH_ARGUMENT : info;
    }),
  );
  const parent = {
    slots,
    arity: all.length,
    images,
    originals,
    retyped: retyped || shape.retyped.size > 0,
    scrutinees: written.map(({ variable }) => positionOf(variable)),
    implied: abstraction.flatMap(({ variable, pattern }) =>
      pattern === undefined ? [] : [{ position: positionOf(variable), pattern }],
    ),
  };
  // Beyond the prefix, a position no longer tells which variable stands there.
  const inner = withUsage(env, usageBelow(env.usage, prefix.depth));
  const subject = { global, context: prefix, type, env: inner, parent };
  return { call, subject, changed: shape.changed };
}
