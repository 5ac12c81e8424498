// Where a helper can be declared: beside the outermost function around the goal, unless its type
// names something that only exists further in.
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { DeepReader } from "../../core/eval/read-back.ts";
import type { Value, Variable } from "../../core/syntax/model.ts";
import { someSubterm } from "../../core/syntax/terms.ts";
import type { QName } from "../../scope/names/names.ts";
import { Scope } from "../../scope/names/scope.ts";
import { forEachNode } from "../../scope/names/tree.ts";
import type { GoalPlace } from "../goal/place.ts";

export interface Home {
  /** With the parameters of the modules around it. */
  readonly scope: Scope;
  /**
   * The variables that the helper does not take: the parameters of the top-level module, and of any
   * other whose definitions its type mentions, since those are applied to them.
   */
  readonly shared: ReadonlySet<Variable>;
}

/** `type` is the helper's, abstracted over every variable. */
export function homeOf(place: GoalPlace, type: Value): Home {
  const { machine, env, document } = place;
  const term = new DeepReader(machine, env.context).read(type);
  const isMentioned = (module: QName) =>
    someSubterm(term, (part) => "global" in part && part.global.name.isWithin(module));
  const whereBlocks = new Set<QName>();
  forEachNode(document.elaboration.scoped.declarations, (node) => {
    if (node.kind === "where") whereBlocks.add(node.module);
  });
  // From the inside out. The frame of a `let` has the module of the one around it.
  const top = Scope.of(document.elaboration.scoped.inside).frame;
  const scopes: Scope[] = [];
  for (
    let scope: Scope | null = place.scope;
    scope;
    scope = scope.frame === top ? null : scope.frame.outer
  ) {
    if (scope.frame === top || scope.frame.outer?.module !== scope.module) scopes.push(scope);
  }
  const needed = scopes.findIndex(
    ({ module }, index) => index === scopes.length - 1 || isMentioned(module),
  );
  const outside = scopes.findLastIndex(({ module }) => whereBlocks.has(module)) + 1;
  const { frame, time } = scopes[Math.min(needed, outside)];
  let parameters = env.modules;
  while (parameters && parameters.module !== scopes[needed].module) parameters = parameters.next;
  return {
    scope: new Scope(frame, time, frame.outer?.locals ?? null),
    shared: new Set(parameters?.args.flatMap((arg) => [...freeVariables(machine, arg)])),
  };
}
