// What the uses of an argument mean for comparing two applications of a definition.
import type { Machine } from "../eval/machine.ts";
import { openPis } from "../eval/typing.ts";
import type { Global } from "../syntax/model.ts";
import type { Polarity } from "../syntax/variance.ts";
import { argumentOccurrence, ignoresArgument, usesRelevantly } from "./argument-uses.ts";

/** How applications of `global` vary with the argument at `position`. */
export function polarityAt(machine: Machine, global: Global, position: number): Polarity {
  const { definition } = global;
  const unfinished = definition.kind === "function" && !definition.complete;
  if (unfinished || !machine.sees(global)) return "invariant";
  const { polarities } = machine.argumentUses(global);
  return (polarities[position] ??= findPolarity(machine, global, position));
}

/** An argument may only vary if no type changes with it, but for those of ignored arguments. */
function findPolarity(machine: Machine, global: Global, position: number): Polarity {
  const { variables, result } = openPis(machine, global.type);
  const variable = variables.at(position);
  if (!variable || usesRelevantly(machine, result, variable)) return "invariant";
  for (let later = variables.length - 1; later > position; later--) {
    if (!usesRelevantly(machine, variables[later].type, variable)) continue;
    if (polarityAt(machine, global, later) !== "nonvariant") return "invariant";
  }
  const occurrence = argumentOccurrence(machine, global, position);
  if (occurrence === "mixed" || occurrence === "typing") return "invariant";
  if (occurrence !== "unused") return occurrence === "negative" ? "contravariant" : "covariant";
  if (ignoresArgument(machine, global, position)) return "nonvariant";
  // The unused parameters of a type still tell its instances apart, unless they are sizes.
  const { kind } = global.definition;
  return kind === "data" || kind === "record" ? "covariant" : "invariant";
}
