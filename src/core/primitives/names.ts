// Quoted names and metavariables.
import type { QName } from "../../scope/names/names.ts";
import type { Primitive } from "../eval/machine.ts";
import {
  binary,
  builtinCon,
  type Output,
  type PrimitiveTable,
  readMeta,
  readName,
  unary,
  writeBool,
  writeFloat,
  writeNat,
  writePair,
  writeString,
  writeWord,
} from "./marshal.ts";
import { precedes, wordsOf } from "./name-order.ts";

export const ASSOCIATIVITIES = {
  left: "ASSOCLEFT",
  right: "ASSOCRIGHT",
  none: "ASSOCNON",
} as const;

const writeFixity: Output<QName> = (machine, name) => {
  const fixity = name.canonical.fixity;
  const level = fixity?.level ?? null;
  return builtinCon(machine, "FIXITYFIXITY", [
    builtinCon(machine, ASSOCIATIVITIES[fixity?.associativity ?? "none"]),
    level !== null
      ? builtinCon(machine, "PRECRELATED", [writeFloat(machine, level)])
      : builtinCon(machine, "PRECUNRELATED"),
  ]);
};

/** Fixities and places are in no definition, so a reload cannot tell that they have changed. */
const introspective = ({ arity, run }: Primitive): Primitive => ({
  arity,
  run(machine, args) {
    machine.introspections++;
    return run(machine, args);
  },
});

export const NAME_PRIMITIVES: PrimitiveTable = {
  primQNameEquality: binary(readName, writeBool, (a, b) => a === b),
  primQNameLess: introspective(binary(readName, writeBool, precedes)),
  primShowQName: unary(readName, writeString, (name) => name.qualified),
  primQNameFixity: introspective(unary(readName, writeFixity, (name) => name)),
  primQNameToWord64s: unary(readName, writePair(writeWord, writeWord), wordsOf),
  primMetaEquality: binary(readMeta, writeBool, (a, b) => a.id === b.id),
  primMetaLess: binary(readMeta, writeBool, (a, b) => a.id < b.id),
  primShowMeta: unary(readMeta, writeString, (meta) => `_${meta.id}`),
  primMetaToNat: unary(readMeta, writeNat, (meta) => BigInt(meta.id)),
};
