// All that checking asks of a scope. A reload asks again, to see whether the answers still hold.
import type { Machine } from "../../core/eval/machine.ts";
import type { ScopeView } from "../../scope/names/abstract.ts";
import { type InstanceLayer, namesOf } from "../../scope/names/instance-list.ts";
import type { QName } from "../../scope/names/names.ts";
import type { Environment } from "./environment.ts";

/** The last two ask whether the function that overloads literals can be written unqualified. */
export type ScopeQuestion = "instances" | "records" | "FROMNAT" | "FROMSTRING";

export function answer(
  { options, builtins }: Machine,
  scope: ScopeView,
  question: ScopeQuestion,
): readonly QName[] {
  if (question === "instances") return namesOf(scope.instances(options.qualifiedInstances));
  if (question === "records") return scope.records();
  const name = builtins.get(question)?.name;
  return name && scope.hasUnqualified(name) ? [name] : [];
}

/** Records what the unit in hand has asked of scopes. `Machine` records the definitions that it read. */
export class Dependencies {
  /** Where set, collects what is asked of each scope. */
  asked: Map<ScopeView, Set<ScopeQuestion>> | null = null;

  constructor(private readonly machine: Machine) {}

  /** With `askInstances`, the only way in which typing rules may read a scope. */
  ask({ scope }: Environment, question: ScopeQuestion): readonly QName[] {
    this.record(scope, question);
    return answer(this.machine, scope, question);
  }

  /** The answer to "instances", without copying it. */
  askInstances({ scope }: Environment): readonly InstanceLayer[] {
    this.record(scope, "instances");
    return scope.instances(this.machine.options.qualifiedInstances);
  }

  private record(scope: ScopeView, question: ScopeQuestion): void {
    this.asked?.set(scope, (this.asked.get(scope) ?? new Set<ScopeQuestion>()).add(question));
  }
}
