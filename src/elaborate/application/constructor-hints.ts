// Narrows down an overloaded constructor by its arguments, while the expected type is unknown.
// It looks only at the heads of the written arguments, and checks nothing.
import type { Machine } from "../../core/eval/machine.ts";
import { asPathType, openArguments, openPis } from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import { isPathConstructor } from "../../core/syntax/higher.ts";
import type { Global, Value } from "../../core/syntax/model.ts";
import type { Expr } from "../../scope/names/abstract.ts";
import type { Checker, Elaborated, Operand } from "../state/checker.ts";
import { type Environment, findLocal } from "../state/environment.ts";

/** The data type, record type or postulate at the end of a type. */
function formerOf(machine: Machine, type: Value): Global | null {
  const result = machine.whnf(openPis(machine, type).result);
  if (result.tag !== "call") return null;
  // A path may yet be applied.
  if (asPathType(machine, result)) return null;
  const { kind } = result.global.definition;
  return kind === "data" || kind === "record" || kind === "postulate" ? result.global : null;
}

/** The formers in which the type of `expr` can end. Null if its head does not tell. */
function possibleFormers(
  checker: Checker,
  env: Environment,
  expr: Expr | Elaborated,
): Global[] | null {
  const [head, operands] = expr.kind === "apply" ? [expr.head, expr.args] : [expr, []];
  if (operands.some(({ body }) => body.kind === "postfix")) return null;
  if (head.kind === "constructor") {
    const all = head.names.map((name) => checker.global(name.canonical));
    if (all.some((each) => each.definition.kind !== "constructor" || isPathConstructor(each)))
      return null;
    return fittingArguments(checker, env, all, operands).map((each) => constructorOf(each).owner);
  }
  let type: Value | undefined;
  if (head.kind === "elaborated") type = head.type;
  else if (head.kind === "local") type = findLocal(env, head.name)?.type;
  else if (head.kind === "global" && head.name.kind === "variable")
    type = findLocal(env, head.name)?.type;
  else if (head.kind === "global" && head.name.kind !== "macro")
    type = checker.global(head.name).type;
  const former = type && formerOf(checker.machine, type);
  return former ? [former] : null;
}

/** Those of the constructors that no visible operand rules out. */
export function fittingArguments(
  checker: Checker,
  env: Environment,
  constructors: readonly Global[],
  operands: readonly Operand[],
): Global[] {
  const { machine } = checker;
  if (constructors.length === 1) return [...constructors];
  const written = operands
    .filter(({ hiding }) => hiding === "visible")
    .map(({ body }) => possibleFormers(checker, env, body));
  return constructors.filter(({ type }) => {
    const domains = openArguments(machine, type).variables.filter(
      ({ binder }) => binder.info.hiding === "visible",
    );
    if (domains.length < written.length) return false;
    return domains.every((domain, i) => {
      const former = formerOf(machine, domain.type);
      return former === null || (written.at(i)?.includes(former) ?? true);
    });
  });
}

/** Whether checking an operand against an unknown type could go astray, by its hidden arguments. */
export function needsItsType(machine: Machine, env: Environment, { body }: Operand): boolean {
  if (body.kind === "apply") return body.args.some((each) => needsItsType(machine, env, each));
  const local = body.kind === "local" && findLocal(env, body.name);
  const type = local && machine.whnf(local.type);
  if (type) return type.tag === "pi" && type.binder.info.hiding !== "visible";
  return ["lambda", "pattern-lambda", "absurd-lambda", "let", "record"].includes(body.kind);
}
