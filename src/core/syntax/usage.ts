// The rules for using irrelevant, erased and continuous things.
import {
  composed,
  IRRELEVANT,
  type Modality,
  type ModalityFault,
  RELEVANT,
  SHAPE_IRRELEVANT,
} from "../../syntax/modality.ts";
import { lockUnder, isHidden, movedLock } from "./cohesion.ts";
import type { Usage } from "./model.ts";
import type { VarLevel } from "./numbers.ts";

export const RUN_TIME: Usage = {
  relevance: RELEVANT,
  erased: false,
  irrelevantBelow: 0,
  shapeBelow: 0,
  nesting: 0,
};

/**
 * The usage inside an argument of the modality `argument`, in a context of the given depth. Only the
 * variables bound so far become usable: a function written there must still ignore its own
 * irrelevant arguments, or it would tell apart values that conversion takes for equal.
 */
export function usageUnder(usage: Usage, argument: Modality, depth: number): Usage {
  const lock = lockUnder(usage.lock, argument.cohesion, depth);
  const isSame = argument.relevance === RELEVANT && (!argument.erased || usage.erased);
  if (isSame && lock === usage.lock) return usage;
  const { relevance, erased } = composed(usage, argument);
  return {
    relevance,
    erased,
    irrelevantBelow: argument.relevance === IRRELEVANT ? depth : usage.irrelevantBelow,
    shapeBelow: argument.relevance === RELEVANT ? usage.shapeBelow : depth,
    nesting: usage.nesting + (argument.relevance === RELEVANT ? 0 : 1),
    lock,
  };
}

export function atCompileTime(usage: Usage, erased = true): Usage {
  return usage.erased === erased ? usage : { ...usage, erased };
}

/** Why a variable with the modality `bound`, at position `level`, may not be used, if it may not. */
export function variableFault(
  usage: Usage,
  bound: Modality,
  level: VarLevel,
): ModalityFault | null {
  if (bound.relevance === IRRELEVANT && level >= usage.irrelevantBelow) return "irrelevant";
  if (bound.relevance === SHAPE_IRRELEVANT && level >= usage.shapeBelow) return "irrelevant";
  if (isHidden(usage.lock, bound.cohesion, level)) return "continuous";
  return bound.erased && !usage.erased ? "erased" : null;
}

/** `usage` in a context that keeps only its first `depth` variables in their places. */
export function usageBelow(usage: Usage, depth: number): Usage {
  return movedUsage(usage, (own) => Math.min(own, depth));
}

/** `usage` after the variables of its context have moved, where `moved` maps depths to depths. */
export function movedUsage(usage: Usage, moved: (depth: number) => number): Usage {
  return {
    ...usage,
    irrelevantBelow: moved(usage.irrelevantBelow),
    shapeBelow: moved(usage.shapeBelow),
    lock: movedLock(usage.lock, moved),
  };
}
