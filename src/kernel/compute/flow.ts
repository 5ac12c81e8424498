// Follows one argument of a function through its case tree, without types.
import type { Env, Tree, Value, Variable } from "../language/model.ts";
import { eliminate, evaluate, lookup, push } from "./evaluate.ts";
import { inductiveOf, type Machine } from "./machine.ts";
import { untyped } from "./occurrence.ts";

/**
 * The values that a function can return when the argument at `position` is `variable`. Null if the
 * function may match on that argument, or takes a projection before it. A `position` of -1 follows
 * no argument.
 */
export function resultsOf(
  machine: Machine,
  root: Tree,
  position: number,
  variable: Variable,
): Value[] | null {
  const results: Value[] = [];
  const argument = (at: number) => (at === position ? variable : untyped(machine)).value;
  const isFollowed = (value: Value) => value.tag === "rigid" && value.variable === variable;

  function visit(tree: Tree, outer: Env, taken: number): boolean {
    let env = outer;
    switch (tree.tag) {
      case "intro":
        for (let i = 0; i < tree.count; i++) env = push(env, argument(taken + i));
        return visit(tree.next, env, taken + tree.count);
      case "split": {
        const { constructors, record } = inductiveOf(tree.owner);
        const scrutinee = lookup(env, tree.level);
        if (isFollowed(scrutinee) && !record?.eta) return false;
        if (tree.otherwise && !visit(tree.otherwise, env, taken)) return false;
        return tree.branches.every((branch, index) => {
          let inner = env;
          for (let i = 0; i < constructors[index].arity; i++) {
            const whole = record?.eta ? scrutinee : null;
            inner = push(inner, whole ? eliminate(whole, [tree.owner.field(i)]) : argument(-2));
          }
          return branch === null || visit(branch, inner, taken);
        });
      }
      case "literals":
        return (
          !isFollowed(lookup(env, tree.level)) &&
          tree.cases.every(({ next }) => visit(next, env, taken)) &&
          visit(tree.otherwise, env, taken)
        );
      case "fields":
        return taken > position && tree.branches.every((next) => visit(next, env, taken + 1));
      case "absurd":
        return true;
      case "body": {
        let result = evaluate(env, tree.term);
        for (let at = taken; at <= position; at++) {
          if (result.tag !== "lam" && result.tag !== "call" && result.tag !== "rigid") return false;
          result = eliminate(result, [argument(at)]);
        }
        results.push(result);
        return true;
      }
    }
  }
  return visit(root, null, 0) ? results : null;
}
