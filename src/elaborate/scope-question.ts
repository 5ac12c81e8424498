// All that checking asks of a scope. A reload asks again, to see whether the answers still hold.
import type { ScopeView } from "../scope/abstract.ts";
import type { QName } from "../scope/names.ts";
import type { Machine } from "../core/machine.ts";

/** The last two ask whether the function that overloads literals can be written unqualified. */
export type ScopeQuestion = "instances" | "records" | "FROMNAT" | "FROMSTRING";

export function answer(
  { options, builtins }: Machine,
  scope: ScopeView,
  question: ScopeQuestion,
): readonly QName[] {
  if (question === "instances") return scope.instances(options.qualifiedInstances);
  if (question === "records") return scope.records();
  const name = builtins.get(question)?.name;
  return name && scope.hasUnqualified(name) ? [name] : [];
}
