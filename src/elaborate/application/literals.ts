import { delay } from "../../core/eval/evaluate.ts";
import { builtinOfLiteral } from "../../core/eval/typing.ts";
import type { Literal, NatLiteral } from "../../core/syntax/model.ts";
import { natLiteral } from "../../core/syntax/terms.ts";
import type { SourceLiteral } from "../../syntax/literal.ts";
import type { Span } from "../../syntax/span.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
import type { Checker, Operand, Target, Typed } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { applyTo } from "./arguments.ts";
import { Application, globalHead } from "./heads.ts";

/** A negative integer loses its sign. */
function coreLiteral(literal: SourceLiteral): Literal | NatLiteral {
  if (literal.kind !== "integer") return { tag: "literal", ...literal };
  return natLiteral(literal.value < 0n ? -literal.value : literal.value);
}

/** `Γ ⊢ literal ⇒` its builtin type, with no overloading. */
export function typedLiteral(
  checker: Checker,
  env: Environment,
  span: Span,
  literal: Literal | NatLiteral,
): Typed {
  const type = checker.builtin(env, span, builtinOfLiteral(literal));
  return { term: literal, type: delay(null, type.term) };
}

/** A literal, passed through `fromNat`, `fromNeg` or `fromString` where that is in scope. */
export function applyLiteral(
  checker: Checker,
  env: Environment,
  literal: SourceLiteral,
  operands: readonly Operand[],
  target: Target,
): Typed {
  const { span } = target;
  const typed = typedLiteral(checker, env, span, coreLiteral(literal));
  const negative = literal.kind === "integer" && literal.value < 0n;
  const role = literal.kind === "string" ? "FROMSTRING" : literal.kind === "integer" && "FROMNAT";
  const overloading = negative
    ? checker.builtin(env, span, "FROMNEG")
    : role && checker.machine.builtins.get(role);
  if (!overloading || !(negative || (role && checker.dependencies.ask(env, role).length > 0))) {
    return applyTo(checker, env, new Application(typed.term, typed.type), operands, target);
  }
  checker.output.unwritten.add(overloading.name);
  const body = { kind: "elaborated", ...typed, span } as const;
  const operand = { hiding: "visible", label: null, body, span } as const;
  const head = globalHead(checker, env, overloading);
  const first = checker.store.constraints.length;
  const result = applyTo(checker, env, head, [operand, ...operands], {
    ...target,
    saturated: true,
  });
  if (!env.mode.isTrial) searchKnownGoals(checker, env, first);
  return result;
}

/**
 * Runs the instance searches from constraint `first` on whose goals have no metas. The application
 * around a literal can tell them nothing, and until they are run no type that mentions it computes.
 */
function searchKnownGoals({ machine, store }: Checker, env: Environment, first: number): void {
  for (let at = first; at < store.constraints.length; at++) {
    const constraint = store.constraints[at];
    const { subject, done, blockers } = constraint;
    const isNew = subject.kind === "instance" && !done && blockers.length === 0;
    if (isNew && blockersIn(machine, subject.type).length === 0) store.retry(constraint, env.mode);
  }
}
