// The signature of a function that would solve a goal when applied to given arguments.
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { delay } from "../../core/eval/evaluate.ts";
import { DeepReader } from "../../core/eval/read-back.ts";
import { type Binding, type Context, type Value, Variable } from "../../core/syntax/model.ts";
import { binder, binding, piOver } from "../../core/syntax/terms.ts";
import { asVariable } from "../../core/syntax/values.ts";
import { argInfo, type Hiding, VISIBLE } from "../../syntax/arg-info.ts";
import { itemsOf } from "../../syntax/concrete.ts";
import { parseExpression } from "../../syntax/grammar/parse.ts";
import { readInput } from "../goal/input.ts";
import type { GoalPlace } from "../goal/place.ts";
import type { Rewrite } from "../goal/rewrite.ts";

/** The parameters of the modules around the goal's clause, which a helper beside it shares. */
function sharedContext({ env }: GoalPlace): Context {
  let root = env.clause;
  while (root?.parent) root = root.parent;
  return env.context.prefix(root?.captured ?? 0);
}

/**
 * `application` is `name e₁ … eₙ`. The result abstracts over the arguments that are variables, and
 * over other variables as hidden arguments where its types need them.
 */
export function helperSignature(place: GoalPlace, application: string, how: Rewrite): string {
  const { source, expr, diagnostics } = parseExpression(application.trim());
  const [head, ...args] = itemsOf(expr);
  if (diagnostics.length > 0 || head.kind !== "name") {
    place.refuse(
      "Interaction.ExpectedApplication",
      "Write the helper's name and then its arguments.",
    );
  }
  const { machine } = place;
  return place.speculate(() => {
    const prefix = sharedContext(place);
    const reader = new DeepReader(machine, prefix);
    const telescope: Binding[] = [];
    const read = (given: Value) => {
      const type = place.rewritten(given, how);
      const byAge = [...freeVariables(machine, type)].sort(
        (a, b) => (a.context?.depth ?? 0) - (b.context?.depth ?? 0),
      );
      for (const needed of byAge) if (reader.levelOf(needed) < 0) bind(needed, "hidden");
      return reader.read(type);
    };
    const bind = (variable: Variable, hiding: Hiding): void => {
      const type = read(variable.type);
      const name = place.names.get(variable) ?? variable.binder.name;
      telescope.push(binding(binder(name, argInfo(hiding, variable.binder.info)), type));
      reader.bind(variable);
    };
    for (const arg of args) {
      const [hiding, inner] =
        arg.kind === "braces" ? [arg.hiding, arg.inner ?? arg] : ["visible" as const, arg];
      const { value, type } = place.elaborate(readInput(place, source.slice(inner.span)).expr);
      const variable = asVariable(machine.force(value));
      bind(
        variable && reader.levelOf(variable) < 0
          ? variable
          : new Variable(binder("_", VISIBLE), type),
        hiding,
      );
    }
    const result = read(place.goal.meta.type);
    // The clause's own variables are not in scope where the helper is declared.
    const outside = { ...place.env, context: prefix, scope: place.scope.frame.scope };
    const printer = place.printer({ names: undefined, namedFirst: [] }, outside);
    return `${head.name.text} : ${printer.print(delay(prefix.env, piOver(telescope, result)))}`;
  });
}
