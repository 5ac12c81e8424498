import type { SortKind } from "./model.ts";

/** The `BUILTIN` pragma that names each kind of sort. */
export const SORT_BUILTINS: Readonly<Record<SortKind, string>> = {
  Set: "TYPE",
  Prop: "PROP",
  SSet: "STRICTSET",
  Setω: "SETOMEGA",
  Propω: "PROPOMEGA",
  SSetω: "STRICTSETOMEGA",
  SizeUniv: "SIZEUNIV",
  LevelUniv: "LEVELUNIV",
};
