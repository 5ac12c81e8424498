// Keeps the holes that an error would cut off. A part of an expression that fails gives way to a
// stand-in that never reduces, and checking goes on only to find goals: the first error is thrown
// again at the end, so nothing checked this way is ever defined.
import type { Term, Value } from "../../core/syntax/model.ts";
import type { Expr } from "../../scope/names/abstract.ts";
import { forEachNode } from "../../scope/names/tree.ts";
import type { Checker, Elaborated } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import type { ModuleOutput } from "../state/output.ts";
import { Abandon, Blocked, type Recovery, type Salvage } from "../state/recovery.ts";
import { checkLet, checkPi } from "./binders.ts";
import { checkLambda } from "./lambda.ts";

const isSetback = (error: unknown) => error instanceof Abandon || error instanceof Blocked;

/** How many holes of a part of the abstract tree are goals, and how many are not. */
export function countHoles(output: ModuleOutput, part: unknown): { goals: number; lost: number } {
  const count = { goals: 0, lost: 0 };
  forEachNode(part, (node) => {
    if (node.kind === "hole")
      count[output.goals.some(({ hole }) => hole === node) ? "goals" : "lost"]++;
  });
  return count;
}

/** Runs `work`, which checks `root`, past any error that would leave a hole of `root` unreached. */
export function keepingHoles<T>(recovery: Recovery, root: unknown, work: () => T): T {
  const outer = recovery.salvage;
  const salvage: Salvage = { root, failure: null, retried: null };
  recovery.salvage = salvage;
  try {
    const result = work();
    if (salvage.failure) throw salvage.failure;
    return result;
  } catch (error) {
    throw (isSetback(error) && salvage.failure) || error;
  } finally {
    recovery.salvage = outer;
  }
}

/**
 * Answers `error`, which came of checking `expr` against `type` (null if that was not known), with a
 * stand-in, or throws it.
 */
export function standIn(
  checker: Checker,
  env: Environment,
  expr: Expr | Elaborated,
  type: Value | null,
  error: unknown,
): { term: Term; type: Value } {
  if (!(error instanceof Abandon)) throw error;
  // An unknown name among the arguments may be an operator, and then they are no arguments at all.
  const misread = expr.kind === "apply" && expr.args.some(({ body }) => body.kind === "invalid");
  const failure = misread ? new Abandon(null) : error;
  const { salvage } = checker.recovery;
  if (!salvage || checker.machine.trail.recording) throw failure;
  if (!salvage.failure && countHoles(checker.output, salvage.root).lost === 0) throw failure;
  salvage.failure ??= failure;
  if (expr.kind !== "elaborated" && !(salvage.retried ??= new Set()).has(expr)) {
    salvage.retried.add(expr);
    reachHoles(checker, env, expr, type);
  }
  const given = type ?? checker.newTypeMeta(env, expr.span).flex;
  return { term: checker.newMeta(env, "guard", given, expr.span).term, type: given };
}

/** Tries ways of checking `expr` that ask less and less of it, while it has holes to reach. */
function reachHoles(checker: Checker, env: Environment, expr: Expr, expected: Value | null): void {
  const anyType = () => checker.newTypeMeta(env, expr.span).flex;
  const attempt = (part: Expr, work: () => unknown) => {
    if (countHoles(checker.output, part).lost === 0) return;
    try {
      work();
    } catch (error) {
      if (!isSetback(error)) throw error;
    }
  };
  const alone = (part: Expr) => attempt(part, () => checker.check(env, part, anyType()));
  switch (expr.kind) {
    case "apply":
      if (countHoles(checker.output, expr).goals === 0)
        attempt(expr, () => checker.infer(env, expr));
      return [expr.head, ...expr.args.map(({ body }) => body)].forEach(alone);
    // With patterns these three are first checked in a speculation, which undoes their goals.
    case "lambda":
      if (expected) attempt(expr, () => checkLambda(checker, env, expr, expected));
      return attempt(expr, () => checkLambda(checker, env, expr, anyType()));
    case "let":
      return attempt(expr, () =>
        checker.check(checkLet(checker, env, expr.bindings), expr.body, expected ?? anyType()),
      );
    case "pi":
      return attempt(expr, () => checkPi(checker, env, expr));
    case "record":
    case "record-update":
      return expr.fields.map(({ body }) => body).forEach(alone);
    default:
  }
}
