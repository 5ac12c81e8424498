// The pragmas that turn a check off for the declaration after them.
import type { Declaration } from "../../syntax/concrete.ts";
import type { SimpleCode, WarningCode } from "../names/problems.ts";
import type { Checks } from "./items.ts";

interface CheckPragma {
  readonly checks: Checks;
  readonly unsafe: SimpleCode;
  readonly misplaced: WarningCode;
  readonly precedes: readonly string[];
}

const FUNCTIONS = ["signature", "clause", "unparsed", "unquote", "mutual", "interleaved"];
const TYPES = ["data", "record"];

export const CHECK_PRAGMAS: ReadonlyMap<string, CheckPragma> = new Map<string, CheckPragma>([
  [
    "TERMINATING",
    {
      checks: { termination: "terminating" },
      unsafe: "SafeFlagTerminating",
      misplaced: "InvalidTerminationCheckPragma",
      precedes: FUNCTIONS,
    },
  ],
  [
    "NON_TERMINATING",
    {
      checks: { termination: "non-terminating" },
      unsafe: "SafeFlagNonTerminating",
      misplaced: "InvalidTerminationCheckPragma",
      precedes: FUNCTIONS,
    },
  ],
  [
    "NON_COVERING",
    {
      checks: { coverageCheck: false },
      unsafe: "SafeFlagNoCoverageCheck",
      misplaced: "InvalidCoverageCheckPragma",
      precedes: FUNCTIONS,
    },
  ],
  [
    "NO_POSITIVITY_CHECK",
    {
      checks: { positivityCheck: false },
      unsafe: "SafeFlagNoPositivityCheck",
      misplaced: "InvalidNoPositivityCheckPragma",
      precedes: [...TYPES, "mutual", "interleaved"],
    },
  ],
  [
    "NO_UNIVERSE_CHECK",
    {
      checks: { universeCheck: false },
      unsafe: "SafeFlagNoUniverseCheck",
      misplaced: "InvalidNoUniverseCheckPragma",
      precedes: TYPES,
    },
  ],
]);

/** Whether this pragma changes how what follows it is checked. */
export function isCheckPragma(declaration: Declaration): boolean {
  return (
    declaration.kind === "pragma" &&
    (CHECK_PRAGMAS.has(declaration.keyword) || declaration.keyword === "CATCHALL")
  );
}
