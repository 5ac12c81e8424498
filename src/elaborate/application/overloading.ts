// Chooses among constructors and projections of one name, by the types around them.
import { codomain, delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { quote } from "../../core/eval/read-back.ts";
import { constructorType, openArguments, openPis } from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import { isPathConstructor, pathConstructorInfos } from "../../core/syntax/higher.ts";
import {
  type Call,
  type Global,
  type Head,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { lamTerm, LAST_VARIABLE } from "../../core/syntax/terms.ts";
import type { QName } from "../../scope/names/names.ts";
import { RELEVANT } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { unblocked } from "../../unify/metas/expand.ts";
import type { Checker, Operand, Target, Typed } from "../state/checker.ts";
import { bindOpened, type Environment } from "../state/environment.ts";
import { abandon, Abandon } from "../state/recovery.ts";
import { applyTo, expectShape, holdingInstances, projectFrom, saturate } from "./arguments.ts";
import { fittingArguments, needsItsType } from "./constructor-hints.ts";
import { Application, globalHead, isProjection, requireUsable } from "./heads.ts";

function distinct(checker: Checker, names: readonly QName[]): Global[] {
  const globals = [...new Set(names.map((name) => checker.global(name.canonical)))];
  const valid = globals.filter(({ definition }) => definition.kind !== "invalid");
  if (valid.length === 0) throw new Abandon(null);
  return valid;
}

/** The name among `names` for `canonical`; the declaration itself if several stand for it. */
function spelling(checker: Checker, names: readonly QName[], canonical: Global): Global {
  const matching = names.filter((name) => name.canonical === canonical.name);
  return matching.length === 1 ? checker.global(matching[0]) : canonical;
}

/** The expected type chooses among constructors of one name. While it is unknown, the term waits. */
export function applyConstructor(
  checker: Checker,
  env: Environment,
  names: readonly QName[],
  operands: readonly Operand[],
  target: Target,
  headSpan: Span,
): Typed {
  const { machine, store } = checker;
  const { span } = target;
  const all = distinct(checker, names);
  const visible = all.filter((each) => machine.sees(constructorOf(each).owner));
  const candidates = visible.length > 0 ? visible : all;
  const overloaded = candidates.length > 1;
  const expected = target.expected ?? (overloaded ? checker.newTypeMeta(env, span).flex : null);
  const opened = expected && openArguments(machine, expected);
  const owner = opened && unblocked(store, opened.result);
  const fits = (each: Global) =>
    owner?.tag === "call" && constructorOf(each).owner === owner.global;
  if (candidates.filter(fits).length > 1 && expected) {
    abandon(env, headSpan, { code: "AmbiguousConstructor", names, type: expected });
  }
  const mayChoose = () =>
    env.mode.isLastResort || !operands.some((each) => needsItsType(machine, env, each));
  const isOpen = overloaded && owner && machine.blockerOf(owner) && mayChoose();
  const possible = isOpen ? fittingArguments(checker, env, candidates, operands) : candidates;
  const chosen = candidates.find(fits) ?? (possible.length === 1 ? possible[0] : null);

  if (!chosen) {
    const type = expected ?? candidates[0].type;
    const blocker = owner && machine.blockerOf(owner);
    if (!blocker) {
      if (names.some((name) => checker.global(name).definition.kind === "invalid")) {
        throw new Abandon(null);
      }
      return abandon(env, span, { code: "ConstructorDoesNotTargetGivenType", names, type });
    }
    const owners = new Set(candidates.map((each) => constructorOf(each).owner));
    const mayFit = (shape: Head) =>
      shape.tag === "pi" || (shape.tag === "call" && owners.has(shape.global));
    expectShape(checker, env, span, type, mayFit);
    const resume = (env: Environment) =>
      applyConstructor(
        checker,
        env,
        names,
        operands,
        { span, expected: type, saturated: true },
        headSpan,
      );
    const work = (env: Environment) => holdingInstances(checker, env, () => resume(env)).term;
    return { term: checker.postpone(env, span, type, [blocker], work), type };
  }

  const written = checker.output.choose(names, spelling(checker, names, chosen));
  requireUsable(checker, env, written, headSpan);
  const direct =
    written === chosen &&
    owner?.tag === "call" &&
    fits(chosen) &&
    opened?.variables.length === 0 &&
    !givesParameter(checker, env, chosen, operands[0]);
  const head = direct
    ? withParameters(machine, env, chosen, owner)
    : globalHead(checker, env, written);
  return applyTo(checker, env, head, operands, { ...target, expected });
}

/** A constructor at the parameters of `type`. Only a path constructor keeps them as arguments. */
function withParameters(
  machine: Machine,
  env: Environment,
  constructor: Global,
  type: Call,
): Application {
  const application = new Application(
    constructor.term,
    constructorType(machine, constructor, type),
    constructor,
  );
  if (!isPathConstructor(constructor)) return application;
  const infos = pathConstructorInfos(constructor, type);
  for (const [i, parameter] of type.args
    .slice(0, constructorOf(constructor).parameterCount)
    .entries())
    application.push(quote(env.context, parameter), infos[i], application.type);
  return application;
}

/** Whether the first operand is for a parameter of the constructor's type. */
function givesParameter(
  checker: Checker,
  env: Environment,
  constructor: Global,
  operand: Operand | undefined,
): boolean {
  if (!operand || operand.hiding === "visible") return false;
  const head = globalHead(checker, env, constructor);
  const count = head.parameterCount - head.args.length;
  return openPis(checker.machine, head.type, count).variables.some(
    ({ binder }) =>
      binder.info.hiding === operand.hiding &&
      (operand.label === null || operand.label === binder.label),
  );
}

/** `Γ ⊢ field r operands`. Among fields of one name, the inferred type of `r` chooses. */
export function applyProjection(
  checker: Checker,
  env: Environment,
  names: readonly QName[],
  operands: readonly Operand[],
  target: Target,
  headSpan: Span,
): Typed {
  const candidates = distinct(checker, names);
  const alike =
    names.length === 1 ||
    names.every((name) => isProjection(checker.machine, checker.global(name)));
  if (candidates.length === 1 && alike) {
    const global = spelling(checker, names, candidates[0]);
    requireUsable(checker, env, global, headSpan);
    return applyTo(checker, env, globalHead(checker, env, global), operands, target);
  }
  const at = operands.findIndex(({ hiding }) => hiding === "visible");
  if (at < 0) return unappliedProjection(checker, env, names, target, headSpan);
  const record = saturate(checker, env, checker.infer(env, operands[at].body), operands[at].span);
  const postfix: Operand = {
    hiding: "visible",
    label: null,
    body: { kind: "postfix", names, span: headSpan },
    span: headSpan,
  };
  const head = new Application(record.term, record.type);
  return applyTo(checker, env, head, [postfix, ...operands.slice(at + 1)], target);
}

/** An overloaded projection with no record: the expected function type tells which it is. */
function unappliedProjection(
  checker: Checker,
  env: Environment,
  names: readonly QName[],
  target: Target,
  span: Span,
): Typed {
  const { machine } = checker;
  const type: Value = target.expected ?? checker.newTypeMeta(env, span).flex;
  const pi = machine.whnf(type);
  const blocker = machine.blockerOf(pi.tag === "pi" ? machine.whnf(pi.domain) : pi);
  if (blocker) {
    const work = (env: Environment) =>
      unappliedProjection(checker, env, names, { ...target, expected: type }, span).term;
    return { term: checker.postpone(env, span, type, [blocker], work), type };
  }
  if (pi.tag !== "pi") {
    return abandon(env, span, { code: "AmbiguousOverloadedProjection", names, type });
  }
  const variable = new Variable(pi.binder, pi.domain);
  const inner = bindOpened(env, null, variable);
  if (pi.binder.info.relevance !== RELEVANT || (pi.binder.info.erased && !env.usage.erased)) {
    const code = pi.binder.info.erased ? "UnequalQuantity" : "UnequalRelevance";
    const actual = checker.global(names[0]).type;
    checker.site(env, span, actual, type).fail({ code, left: actual, right: type });
  }
  const field = projectFrom(checker, inner, { term: LAST_VARIABLE, type: pi.domain }, names, span);
  const body = checker.check(
    inner,
    { kind: "elaborated", ...field.typed(), span },
    codomain(pi, delay(inner.context.env, LAST_VARIABLE)),
  );
  return { term: lamTerm(pi.binder, body), type };
}
