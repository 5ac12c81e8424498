import { PUBLIC, type Visibility } from "../eval/knowledge.ts";
import type { Global } from "../syntax/model.ts";

/** What could be unfolded while `global` was defined. */
export function visibilityInside(global: Global): Visibility {
  const { abstractIn, unfolds } = global.entry.attributes;
  if (!abstractIn && !unfolds) return PUBLIC;
  return {
    abstractIn: abstractIn ?? null,
    unfolds: unfolds ? new Set(unfolds) : null,
    override: null,
  };
}
