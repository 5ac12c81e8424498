// Applies a head to its arguments, filling in those that are not written.
import { codomain, delay } from "../../core/eval/evaluate.ts";
import {
  appliedType,
  FIELD_INFO,
  fieldType,
  openPis,
  pathAsFunction,
} from "../../core/eval/typing.ts";
import type { Global, Head, Meta, Pi, Value } from "../../core/syntax/model.ts";
import type { QName } from "../../scope/names/names.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { unblocked } from "../../unify/metas/expand.ts";
import type { Retry } from "../../unify/metas/solver.ts";
import type { Guard } from "../../unify/metas/store.ts";
import type { Checker, Operand, Target, Typed } from "../state/checker.ts";
import { type Environment, inType, underModality } from "../state/environment.ts";
import { abandon, Abandon } from "../state/recovery.ts";
import { checkResultEarly } from "./early-result.ts";
import { requireOrderedLevels } from "./glue-levels.ts";
import { Application, globalHead, isProjection, requireUsable } from "./heads.ts";
import { requireFullyApplied, requireSideCondition } from "./side-condition.ts";
import { inferredEnd, isEndOfHiddenPath } from "./written-end.ts";

/** A meta for an argument that is not written, with its instance search or tactic started. */
export function newArgumentMeta(
  checker: Checker,
  outer: Environment,
  pi: Pi,
  span: Span,
  depth = 0,
): Meta {
  const { info, name } = pi.binder;
  const env = underModality(outer, info);
  const searched = info.hiding === "instance" && !pi.term.tactic;
  const hint = name === "_" ? "" : name;
  const meta = checker.newMeta(env, searched ? "instance" : "plain", pi.domain, span, hint);
  if (searched) checker.rules.searchInstance(checker, env, meta, depth);
  if (pi.term.tactic) checker.rules.runTactic(checker, env, delay(pi.env, pi.term.tactic), meta);
  return meta;
}

function argumentPlace(env: Environment, application: Application): Environment {
  return application.args.length < application.parameterCount ? inType(env) : env;
}

function insert(checker: Checker, env: Environment, application: Application, pi: Pi, span: Span) {
  const meta = newArgumentMeta(checker, argumentPlace(env, application), pi, span);
  application.push(meta.term, pi.binder.info, codomain(pi, meta.flex));
}

/** Fills in hidden and instance arguments, up to a visible one or to `limit` arguments in all. */
export function insertHidden(
  checker: Checker,
  env: Environment,
  application: Application,
  span: Span,
  limit = Infinity,
): void {
  while (application.args.length < limit) {
    const pi = checker.machine.whnf(application.type);
    if (pi.tag !== "pi" || pi.binder.info.hiding === "visible") return;
    insert(checker, env, application, pi, span);
  }
}

/** A term with its trailing hidden arguments filled in. */
export function saturate(checker: Checker, env: Environment, typed: Typed, span: Span): Typed {
  const application = new Application(typed.term, typed.type);
  holdingInstances(checker, env, () => insertHidden(checker, env, application, span));
  return application.typed();
}

/** Instance search waits for the end of an application, whose other arguments say what to find. */
export function holdingInstances<T>(checker: Checker, env: Environment, work: () => T): T {
  const { store } = checker;
  store.instancesHeld++;
  let result: T;
  try {
    result = work();
  } finally {
    store.instancesHeld--;
  }
  if (store.instancesHeld === 0) store.drain(env.mode);
  return result;
}

/**
 * `Γ ⊢ start operands ⇔ target`: checks each operand against the next domain of `start.type`. With an
 * expected type, the result has that type. While that type is blocked, the rest of the operands wait.
 */
export function applyTo(
  checker: Checker,
  env: Environment,
  start: Application,
  operands: readonly Operand[],
  target: Target,
): Typed {
  const { machine, store } = checker;
  const { expected, span } = target;
  let application = start;
  let resultChecked: Guard | null = null;
  const lastUnusual = operands.findLastIndex(
    ({ hiding, body }) => hiding !== "visible" || body.kind === "postfix",
  );

  for (let i = 0; i < operands.length;) {
    const operand = operands[i];
    const projects = operand.body.kind === "postfix";
    const shape = projects
      ? unblocked(store, application.type)
      : pathAsFunction(machine, checker.conversion.functionType(application.type));
    if (shape.tag === "pi" && skips(shape, operand)) {
      insert(checker, env, application, shape, span);
      continue;
    }
    const blocker = machine.blockerOf(shape);
    if (blocker && !soleProjection(checker, env, operand.body)) {
      const type = expected ?? checker.newTypeMeta(env, span).flex;
      const rest = operands.slice(i);
      if (!projects) expectShape(checker, env, span, shape, ({ tag }) => tag === "pi");
      const work = (env: Environment) =>
        holdingInstances(checker, env, () =>
          applyTo(checker, env, application.copy(), rest, { ...target, expected: type }),
        ).term;
      return { term: checker.postpone(env, span, type, [blocker], work), type };
    }
    if (operand.body.kind === "postfix") {
      requireOrderedLevels(checker, env, application, span);
      application = projectFrom(
        checker,
        env,
        application.typed(),
        operand.body.names,
        operand.span,
      );
      i++;
      continue;
    }
    if (shape.tag !== "pi" || shape.binder.info.hiding !== operand.hiding) {
      return refuse(checker, env, operand, application.type, shape.tag === "pi", span);
    }
    if (expected && !resultChecked && i > lastUnusual) {
      resultChecked = checkResultEarly(
        checker,
        env,
        span,
        shape,
        operands.length - i,
        expected,
        application.constrained === machine.builtins.get("primHComp"),
      );
    }
    const { info } = shape.binder;
    if (operand.body.kind === "underscore" && operand.body.omitted)
      insert(checker, env, application, shape, operand.span);
    else {
      const place = underModality(argumentPlace(env, application), info);
      let arg = checker.check(place, operand.body, shape.domain);
      if (
        machine.cubical &&
        operand.label !== null &&
        i === lastUnusual &&
        isEndOfHiddenPath(machine, shape)
      )
        arg = inferredEnd(checker, place, arg, shape.domain, operand.span);
      application.push(arg, info, codomain(shape, delay(env.context.env, arg)));
    }
    requireSideCondition(checker, env, application, shape.domain, span);
    i++;
  }
  requireFullyApplied(env, application, span);
  if (target.saturated && application.assuming) insertHidden(checker, env, application, span);
  requireOrderedLevels(checker, env, application, span);

  if (expected && resultChecked) {
    const term = checker.guarded(env, span, resultChecked, application.term(), expected);
    return { term, type: expected };
  }
  if (target.saturated) insertHidden(checker, env, application, span);
  else if (application.special?.definition.kind === "constructor") {
    insertHidden(checker, env, application, span, application.parameterCount);
  }
  if (!expected) return application.typed();
  return { term: checker.coerce(env, span, application.typed(), expected), type: expected };
}

/**
 * An instance after which the blocked type `type` no longer `fits` is then not taken. Outside such a
 * trial, the term that waits for the type will itself say what is wrong.
 */
export function expectShape(
  checker: Checker,
  env: Environment,
  span: Span,
  type: Value,
  fits: (shape: Head) => boolean,
): void {
  const { machine, store } = checker;
  const expect = (): boolean => {
    const shape = appliedType(machine, type);
    const blocker = machine.blockerOf(shape);
    if (!blocker) return fits(shape) || store.unequal("UnequalTerms", shape, shape);
    const retry: Retry = ({ isTrial }) => !isTrial || expect();
    return store.defer({ kind: "check", type }, "unify", [blocker], retry);
  };
  store.run(checker.site(env, span, type, type), null, expect);
}

/** Whether the operand is meant for an argument after this one, which is then left out. */
function skips({ binder }: Pi, { hiding, label, body }: Operand): boolean {
  if (binder.info.hiding === "visible") return false;
  if (body.kind === "postfix" || binder.info.hiding !== hiding) return true;
  return label !== null && label !== binder.label;
}

function refuse(
  checker: Checker,
  env: Environment,
  { label, hiding, span }: Operand,
  type: Value,
  isFunction: boolean,
  whole: Span,
): never {
  if (label !== null) abandon(env, span, { code: "WrongNamedArgument", label, type });
  if (isFunction) abandon(env, span, { code: "WrongHidingInApplication", hiding, type });
  return abandon(env, whole, { code: "CannotApply", type });
}

/** The field of `.name`, if that has one meaning. It then says what the record is, as `name r` would. */
function soleProjection(checker: Checker, env: Environment, body: Operand["body"]): Global | null {
  if (body.kind !== "postfix" || body.names.length !== 1) return null;
  const field = checker.global(body.names[0]);
  if (field.definition.kind === "invalid") return null;
  const head = globalHead(checker, env, field);
  const takesRecord = head.special !== null && head.args.length <= head.parameterCount;
  const record =
    takesRecord &&
    openPis(checker.machine, head.type).variables[head.parameterCount - head.args.length];
  return record && record.binder.info.hiding === "visible" ? field : null;
}

/** The projection among `names` that belongs to the record type `type`, applied to `record`. */
export function projectFrom(
  checker: Checker,
  env: Environment,
  record: Typed,
  names: readonly QName[],
  span: Span,
): Application {
  const { machine } = checker;
  const owner = machine.whnf(record.type);
  const takesRecord = (global: Global) => {
    if (global.definition.kind === "invalid") throw new Abandon(null);
    const { variables } = openPis(machine, globalHead(checker, env, global).type);
    const first = variables.find(({ binder }) => binder.info.hiding === "visible");
    const domain = first && machine.whnf(first.type);
    return domain?.tag === "call" && owner.tag === "call" && domain.global === owner.global;
  };
  // Inside its own record module a field takes no record, but may still be projected.
  const owns = ({ definition }: Global) =>
    definition.kind === "projection" && owner.tag === "call" && definition.owner === owner.global;
  const globals = names.map((name) => checker.global(name));
  const field = machine.blockerOf(owner)
    ? globals[0]
    : (globals.find(owns) ??
      globals.find(takesRecord) ??
      globals
        .filter((each) => isProjection(machine, each))
        .map(({ name }) => checker.global(name.canonical))
        .find(owns));
  if (!field) {
    const code =
      names.length > 1 ? "AmbiguousOverloadedProjection" : "CannotEliminateWithProjection";
    return abandon(env, span, { code, names, type: record.type });
  }
  requireUsable(checker, env, checker.output.choose(names, field), span);
  if (!owns(field) || field.entry.info.relevance === IRRELEVANT) {
    const head = globalHead(checker, env, field);
    const operand = {
      hiding: "visible",
      label: null,
      body: { kind: "elaborated", ...record, span },
      span,
    } as const;
    const applied = applyTo(checker, env, head, [operand], {
      expected: null,
      saturated: false,
      span,
    });
    return new Application(applied.term, applied.type);
  }
  const application = new Application(record.term, record.type);
  const type = fieldType(machine, field, delay(env.context.env, record.term), record.type);
  application.push(field.field, FIELD_INFO, type);
  return application;
}
