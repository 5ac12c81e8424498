import type { Primitive } from "../eval/machine.ts";
import { FLOAT_PRIMITIVES } from "./floats.ts";
import { NAME_PRIMITIVES } from "./names.ts";
import { NUMBER_PRIMITIVES } from "./numbers.ts";
import { PROOF_PRIMITIVES } from "./proofs.ts";
import { TEXT_PRIMITIVES } from "./text.ts";

const PRIMITIVES: ReadonlyMap<string, Primitive> = new Map(
  [NUMBER_PRIMITIVES, FLOAT_PRIMITIVES, TEXT_PRIMITIVES, NAME_PRIMITIVES, PROOF_PRIMITIVES].flatMap(
    (table) => Object.entries(table),
  ),
);

/** The operations on `Nat` go by their `BUILTIN` names, the rest by their `prim...` names. */
export function findPrimitive(name: string): Primitive | undefined {
  return PRIMITIVES.get(name);
}
