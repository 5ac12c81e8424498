// The rules for using irrelevant and erased things.
import { type ArgInfo, IRRELEVANT, RELEVANT, SHAPE_IRRELEVANT } from "../syntax/arg-info.ts";
import type { Usage } from "./model.ts";

export const RUN_TIME: Usage = {
  relevance: RELEVANT,
  irrelevantBelow: 0,
  shapeBelow: 0,
  nesting: 0,
  erased: false,
};

/** The usage inside an argument passed as `info`, in a context of the given depth. */
export function usageUnder(usage: Usage, info: ArgInfo, depth: number): Usage {
  if (info.relevance === RELEVANT && (!info.erased || usage.erased)) return usage;
  return {
    relevance: info.relevance > usage.relevance ? info.relevance : usage.relevance,
    irrelevantBelow: info.relevance === IRRELEVANT ? depth : usage.irrelevantBelow,
    shapeBelow: info.relevance === RELEVANT ? usage.shapeBelow : depth,
    nesting: usage.nesting + (info.relevance === RELEVANT ? 0 : 1),
    erased: usage.erased || info.erased,
  };
}

export function atCompileTime(usage: Usage, erased = true): Usage {
  return usage.erased === erased ? usage : { ...usage, erased };
}

/** Why a variable bound as `info` at position `level` may not be used, if it may not. */
export function variableFault(
  usage: Usage,
  info: ArgInfo,
  level: number,
): "irrelevant" | "erased" | null {
  if (info.relevance === IRRELEVANT && level >= usage.irrelevantBelow) return "irrelevant";
  if (info.relevance === SHAPE_IRRELEVANT && level >= usage.shapeBelow) return "irrelevant";
  return info.erased && !usage.erased ? "erased" : null;
}

/** Why a definition declared as `info` may not be used, if it may not. */
export function definitionFault(usage: Usage, info: ArgInfo): "irrelevant" | "erased" | null {
  if (info.relevance > usage.relevance) return "irrelevant";
  return info.erased && !usage.erased ? "erased" : null;
}
