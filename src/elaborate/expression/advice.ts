// Warnings about programs that check, but are unlikely to mean what their author thinks.
import { openPis } from "../../core/eval/typing.ts";
import type { Value } from "../../core/syntax/model.ts";
import type { LocalName, QName } from "../../scope/names/names.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";

/** An instance that search can never use. `type` is its type in `env`. */
export function adviseOnInstance(
  checker: Checker,
  env: Environment,
  name: QName,
  type: Value,
): void {
  if (!name.isInstance || !name.site) return;
  const { variables, result } = openPis(checker.machine, type);
  const { tag } = checker.machine.whnf(result);
  if (variables.some(({ binder }) => binder.info.hiding === "visible"))
    checker.output.report("warning", env, name.site, { code: "InstanceWithExplicitArg", name });
  else if (tag === "rigid" || tag === "sort")
    checker.output.report("warning", env, name.site, { code: "WrongInstanceDeclaration", name });
}

/** A pattern variable named like a constructor of its type, which is then not in scope. */
export function adviseOnPatternVariable(
  checker: Checker,
  env: Environment,
  { text, site }: LocalName,
  type: Value,
): void {
  // The type is not unfolded: that would cost every clause time for a rare warning.
  const head = checker.machine.force(type);
  const definition = head.tag === "call" ? head.global.definition : null;
  if (definition?.kind !== "data") return;
  const name = definition.constructors?.find((each) => each.name.text === text)?.name;
  if (name)
    checker.output.report("warning", env, site, { code: "PatternShadowsConstructor", name });
}
