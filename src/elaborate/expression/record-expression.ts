// `record { ... }` and `record r { ... }`.
import { codomain, delay } from "../../core/eval/evaluate.ts";
import {
  asRecordType,
  constructorType,
  FIELD_INFO,
  fieldType,
  type RecordType,
} from "../../core/eval/typing.ts";
import type { Global, Term, Value } from "../../core/syntax/model.ts";
import { appTerm, conTerm, sharedTerm } from "../../core/syntax/terms.ts";
import type { Expr } from "../../scope/names/abstract.ts";
import type { Span } from "../../syntax/span.ts";
import { unblocked } from "../../unify/metas/expand.ts";
import { holdingInstances, newArgumentMeta } from "../application/arguments.ts";
import { requireUsable } from "../application/heads.ts";
import type { Checker, Elaborated } from "../state/checker.ts";
import { type Environment, underModality } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";
import { checkLet } from "./binders.ts";
import { guessRecordType } from "./let-patterns.ts";
import { arrangeFields } from "./pattern-arguments.ts";

type RecordExpr = Expr & { readonly kind: "record" | "record-update" };

/** A field that is not written comes from the old record, or from the one module that has it. */
export function checkRecordExpression(
  checker: Checker,
  env: Environment,
  expr: RecordExpr,
  type: Value,
): Term {
  const { machine } = checker;
  const { span } = expr;
  if (env.mode.isLastResort && machine.blockerOf(machine.whnf(type)))
    guess(checker, env, expr, type);
  const shape = unblocked(checker.store, type);
  const blocker = machine.blockerOf(shape);
  if (blocker) {
    return checker.postpone(env, span, type, [blocker], (env) => checker.check(env, expr, type));
  }
  const record = asRecordType(machine, shape);
  if (!record) return abandon(env, span, { code: "ShouldBeRecordType", type });
  const { fields } = record.definition;
  const written = arrangeFields(
    checker.output,
    env,
    span,
    record.type.global,
    expr.fields,
    expr.kind === "record",
  );
  requireUsable(checker, env, record.con, span);

  if (expr.kind === "record-update") {
    const old = sharedTerm(checker.check(env, expr.record, type));
    const kept = (field: Global, i: number): Elaborated | null => {
      if (written[i] || field.entry.info.hiding !== "visible") return null;
      const term = appTerm(old, [field.field], [FIELD_INFO]);
      const value = delay(env.context.env, old);
      return { kind: "elaborated", term, type: fieldType(machine, field, value, type), span };
    };
    const values = fields.map((field, i) => written[i] ?? kept(field, i));
    return construct(checker, env, record, values, span);
  }
  const applications = expr.modules.flatMap(({ application, span }) =>
    application ? [{ kind: "application" as const, application, span }] : [],
  );
  const exported = ({ name: { text } }: Global) => {
    const found = expr.modules.flatMap((module) => module.lookup(text) ?? []);
    if (found.length > 1) abandon(env, span, { code: "AmbiguousField", text });
    return found.at(0) ?? null;
  };
  const values = fields.map((field, i) => written[i] ?? exported(field));
  return construct(checker, checkLet(checker, env, applications), record, values, span);
}

/** Checks each value against the type of its field, given the fields before. Null is left to inference. */
function construct(
  checker: Checker,
  env: Environment,
  record: RecordType,
  values: readonly (Expr | Elaborated | null)[],
  span: Span,
): Term {
  const { machine } = checker;
  const args: Term[] = [];
  let rest = constructorType(machine, record.con, record.type);
  holdingInstances(checker, env, () => {
    for (const value of values) {
      const pi = machine.whnf(rest);
      if (pi.tag !== "pi") break;
      const arg = value
        ? checker.check(underModality(env, pi.binder.info), value, pi.domain)
        : newArgumentMeta(checker, env, pi, span).term;
      args.push(arg);
      rest = codomain(pi, delay(env.context.env, arg));
    }
  });
  return conTerm(record.con, args);
}

/** When nothing else tells the type: that of the old record, or the one record with these fields. */
function guess(checker: Checker, env: Environment, expr: RecordExpr, type: Value): void {
  const { span } = expr;
  if (expr.kind === "record-update") {
    checker.requireSubtype(env, span, checker.infer(env, expr.record).type, type);
    return;
  }
  const fields = expr.fields.map(({ field }) => field);
  const candidates = [
    ...new Set(
      checker.dependencies.ask(env, "records").map((name) => checker.global(name.canonical)),
    ),
  ].filter(
    ({ definition }) =>
      definition.kind === "record" &&
      fields.every((text) => definition.fields.some(({ name }) => name.text === text)),
  );
  if (candidates.length === 0) abandon(env, span, { code: "NoKnownRecordWithSuchFields", fields });
  for (const { name } of candidates) checker.output.unwritten.add(name);
  if (candidates.length === 1) guessRecordType(checker, env, span, candidates[0], type);
}
