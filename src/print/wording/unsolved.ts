// What a batch run says of each hole or meta that is left open.
import type { Meta } from "../../core/syntax/model.ts";
import type { CheckedModule } from "../../elaborate/module.ts";
import type { ScopeView } from "../../scope/names/abstract.ts";
import { type GoalIds, printerAt } from "../terms/in-environment.ts";

/** `?: A` for a hole, `_x_3 : A` for a meta. `scope` serves where the meta has recorded none. */
export function describeUnsolved(
  { checker, env }: CheckedModule,
  scope: ScopeView,
  meta: Meta,
  goalId: GoalIds,
): string {
  const place = checker.output.places.get(meta) ?? {
    ...env,
    scope,
    context: meta.context,
    locals: null,
  };
  const printer = printerAt(checker.machine, place, { goalId });
  if (meta.kind === "sort") return `${printer.meta(meta)}, a universe`;
  const type = printer.print(meta.type);
  if (meta.kind === "goal") return `? : ${type}`;
  const role = meta.kind === "instance" ? "instance" : "implicit";
  return `${printer.meta(meta)} : ${type}${meta.hint ? `  (the ${role} argument ${meta.hint})` : ""}`;
}
