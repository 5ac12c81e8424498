// Where the typing rules hand over to reflection.
import { apply, delay } from "../../core/eval/evaluate.ts";
import { quote } from "../../core/eval/read-back.ts";
import { openPis } from "../../core/eval/typing.ts";
import { Context, type Meta, type Term, type Value } from "../../core/syntax/model.ts";
import { binder } from "../../core/syntax/terms.ts";
import type { Declaration, Expr } from "../../scope/names/abstract.ts";
import { argInfo, VISIBLE } from "../../syntax/arg-info.ts";
import { applyTo } from "../application/arguments.ts";
import { Application, globalHead, requireUsable } from "../application/heads.ts";
import { actionType, tacticType } from "../application/tactic-type.ts";
import { unknownFunctionType } from "../application/unknown-function.ts";
import { settle, settleForGood } from "../constraints/settle.ts";
import type { Checker, Elaborated, Operand, Target, Typed } from "../state/checker.ts";
import { type Environment, inType } from "../state/environment.ts";
import type { Member } from "../state/mutual-block.ts";
import { abandon } from "../state/recovery.ts";
import { NOTHING_PROMISED } from "./declare.ts";
import { execute, newReflection } from "./interpreter.ts";
import { reflect } from "./queries.ts";
import { builtin, fail, type MacroSite } from "./syntax/macro-site.ts";
import { AS_WRITTEN, Reflector } from "./syntax/reflect.ts";
import { persist, Suspension } from "./syntax/suspension.ts";

/** An application of a macro, of `quoteTerm` or of `unquote`. */
export function applyReflective(
  checker: Checker,
  env: Environment,
  head: Expr,
  operands: readonly Operand[],
  target: Target,
): Typed {
  const place = { checker, env, span: target.span };
  checker.machine.introspections++;
  if (head.kind === "global") return applyMacro(place, head, operands, target);
  const [first, ...rest] = operands;
  if (head.kind === "quote-term") {
    if (operands.length === 0) fail(place, { code: "CannotQuoteTerm.Nothing" });
    if (first.hiding !== "visible") fail(place, { code: "CannotQuoteTerm.Hidden" });
    const value = delay(env.context.env, checker.infer(inType(env), first.body).term);
    const quoted = new Application(quoteTerm(place, value), builtin(place, "AGDATERM").call);
    return applyTo(checker, env, quoted, rest, target);
  }
  if (operands.length === 0 || first.hiding !== "visible") {
    fail(place, { code: "Unquote.NakedUnquote" });
  }
  const tactic = checker.check(inType(env), first.body, tacticType(checker, env, target.span));
  return applyResult(place, tactic, rest, target);
}

/** A term is quoted once it has no unsolved metas, so that the result never goes out of date. */
function quoteTerm(place: MacroSite, value: Value): Term {
  const { checker, env, span } = place;
  const reflector = new Reflector(place, newReflection(place), AS_WRITTEN);
  let blockers;
  try {
    const quoted = reflector.term(value);
    if (reflector.metas.size === 0) return quote(Context.EMPTY, quoted);
    blockers = [...reflector.metas].slice(0, 1);
  } catch (error) {
    if (!(error instanceof Suspension) || error.wait.kind !== "on") throw error;
    blockers = [error.wait.blocker];
  }
  const type = builtin(place, "AGDATERM").call;
  return checker.postpone(env, span, type, blockers, (env) => quoteTerm({ ...place, env }, value));
}

/** The type of a macro says which of its operands are its own, and which of those are quoted. */
function applyMacro(
  place: MacroSite,
  head: Expr & { readonly kind: "global" },
  operands: readonly Operand[],
  target: Target,
): Typed {
  const { checker, span } = place;
  const env = inType(place.env);
  const macro = checker.global(head.name);
  requireUsable(checker, env, macro, head.span);
  const application = globalHead(checker, env, macro);
  const parameters = openPis(checker.machine, application.type).variables.slice(0, -1);
  const own: Operand[] = [];
  for (const { binder, type } of parameters) {
    const operand = operands.at(own.length);
    if (!operand) break;
    const { hiding, label } = operand;
    if (hiding === binder.info.hiding && (label === null || label === binder.label)) {
      own.push({ ...operand, body: quotedFor(place, operand.body, type) });
    } else if (binder.info.hiding === "visible") own.push(operand);
  }
  const expected = tacticType(checker, env, span);
  const tactic = applyTo(checker, env, application, own, { expected, saturated: true, span });
  return applyResult(place, tactic.term, operands.slice(own.length), target);
}

function quotedFor(place: MacroSite, body: Expr | Elaborated, parameter: Value): Expr | Elaborated {
  const { checker, env } = place;
  const { builtins } = checker.machine;
  const { span } = body;
  const type = checker.machine.whnf(parameter);
  if (type.tag !== "call" || body.kind === "elaborated") return body;
  if (type.global === builtins.get("AGDATERM")) {
    const args = [{ hiding: "visible", label: null, body, span } as const];
    return { kind: "apply", head: { kind: "quote-term", span }, args, span };
  }
  if (type.global !== builtins.get("QNAME")) return body;
  if (body.kind === "invalid") return body;
  if (body.kind === "global" && body.suffix === null && body.name.kind !== "variable") {
    return { kind: "quote", name: body.name, span };
  }
  if (body.kind === "constructor" || body.kind === "projection") {
    const [name] = body.names;
    const single = body.names.every(({ canonical }) => canonical === name.canonical);
    if (single) return { kind: "quote", name, span };
  }
  return abandon(env, span, { code: "CannotQuote.Expression" });
}

/** Applies a new meta to `operands`, and has `tactic` solve it. */
function applyResult(
  place: MacroSite,
  tactic: Term,
  operands: readonly Operand[],
  target: Target,
): Typed {
  const { checker, env, span } = place;
  const expected = target.expected ?? checker.newTypeMeta(env, span).flex;
  const type = operands.length === 0 ? expected : functionTypeFor(place, operands);
  const hole = checker.newMeta(env, "plain", type, span);
  const result =
    operands.length === 0
      ? { term: hole.term, type }
      : applyTo(checker, env, new Application(hole.term, type), operands, { ...target, expected });
  runTactic(checker, env, delay(env.context.env, tactic), hole);
  return result;
}

/** A function type of metas, with an argument for each operand up to the first projection. */
function functionTypeFor({ checker, env, span }: MacroSite, operands: readonly Operand[]): Value {
  const projection = operands.findIndex(({ body }) => body.kind === "postfix");
  const applied = projection < 0 ? operands : operands.slice(0, projection);
  const binders = applied.map(({ hiding, label }) => binder("x", argInfo(hiding), label));
  return unknownFunctionType(checker, env, span, binders);
}

/** Runs `tactic : Term → TC ⊤`, a value of the context of `env`, on `meta`, and again whenever it is unblocked. */
export function runTactic(checker: Checker, env: Environment, tactic: Value, meta: Meta): void {
  const place = { checker, env, span: meta.span };
  persist(place, { kind: "tactic", type: meta.type }, () =>
    execute(place, NOTHING_PROMISED, (mode) => apply(tactic, reflect(mode, meta.flex), VISIBLE)),
  );
}

/** The type of a macro ends in `Term → TC ⊤`. */
export function checkMacroType(checker: Checker, { env, type, span }: Member): void {
  const { machine, conversion } = checker;
  const arity = openPis(machine, type).variables.length;
  const { result } = openPis(machine, type, Math.max(0, arity - 1));
  const site = {
    span,
    fail: () => abandon(env, span, { code: "MacroResultTypeMismatch", type }),
  };
  checker.require(env, site, () => conversion.types(result, tacticType(checker, env, span)));
}

/** Later declarations need the names at once, so this metaprogram cannot be left waiting. */
export function checkUnquoteDeclaration(
  checker: Checker,
  env: Environment,
  declaration: Declaration & { readonly kind: "unquote" },
): void {
  const { names, expr, span } = declaration;
  const type = delay(null, actionType(checker, env, span));
  try {
    const quoting = inType({ ...env, owner: { ...env.owner, quoted: names } });
    const action = delay(env.context.env, checker.check(quoting, expr, type));
    settle(checker, env.mode);
    const isBlocked = () => execute({ checker, env, span }, declaration, () => action) !== null;
    if (!isBlocked()) return;
    settleForGood(checker);
    if (isBlocked()) abandon(env, span, { code: "Unquote.BlockedOnMeta" });
  } catch (error) {
    for (const name of names) checker.recovery.fail(checker.global(name));
    throw error;
  }
}
