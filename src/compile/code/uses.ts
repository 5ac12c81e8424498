// How code uses its variables, and what it costs.
import type { Global } from "../../core/syntax/model.ts";
import { childrenOf, type Code, type Local } from "./code.ts";

/**
 * Sets `uses` and `isCaptured` of each variable that the closed `root` binds. Uses in the value of
 * an unused `let`, or in an argument that the callee does not take, do not count.
 */
export function countUses(
  root: Code,
  takes: (callee: Global, position: number) => boolean = () => true,
): void {
  const depths = new Map<Local, number>();
  const declare = (local: Local, depth: number) => {
    local.uses = 0;
    local.isCaptured = false;
    depths.set(local, depth);
  };
  const visit = (code: Code, depth: number): void => {
    if (code.kind === "local") {
      code.local.uses++;
      if (depths.get(code.local) !== depth) code.local.isCaptured = true;
    } else if (code.kind === "lambda") {
      for (const param of code.params) declare(param, depth + 1);
      visit(code.body, depth + 1);
    } else if (code.kind === "let") {
      declare(code.local, depth);
      visit(code.body, depth);
      if (code.local.uses > 0 || code.isForced) visit(code.value, depth);
    } else if (code.kind === "call") {
      code.args.forEach((arg, i) => takes(code.global, i) && visit(arg, depth));
    } else for (const child of childrenOf(code)) visit(child, depth);
  };
  visit(root, 0);
}

/** Whether the code only makes a closure, and runs none of its parts now. */
export function isSuspended(code: Code): boolean {
  return (
    code.kind === "lambda" || code.kind === "delay" || (code.kind === "build" && code.onDemand)
  );
}

/** Whether every run of the code reads the variable. */
export function surelyReads(code: Code, local: Local): boolean {
  const reads = (part: Code) => surelyReads(part, local);
  if (code.kind === "local") return code.local === local;
  if (code.kind === "match" || code.kind === "if") {
    const [subject, ...branches] = childrenOf(code);
    return reads(subject) || branches.every(reads);
  }
  return !isSuspended(code) && childrenOf(code).some(reads);
}

const CHEAP: ReadonlySet<Code["kind"]> = new Set([
  "local",
  "erased",
  "literal",
  "let",
  "build",
  "field",
  "match",
  "if",
  "operator",
]);

/** Whether the code calls nothing, so that it cannot fail or loop, and is not worth delaying. */
export function isCheap(code: Code): boolean {
  return isSuspended(code) || (CHEAP.has(code.kind) && childrenOf(code).every(isCheap));
}

/** Whether the code has at most `limit` parts. */
export function fitsIn(limit: number, root: Code): boolean {
  let left = limit;
  const fits = (code: Code): boolean => --left >= 0 && childrenOf(code).every(fits);
  return fits(root);
}
