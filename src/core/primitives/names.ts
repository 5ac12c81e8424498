// Quoted names and metavariables.
import type { QName } from "../../scope/names/names.ts";
import type { Primitive } from "../eval/machine.ts";
import { fingerprint } from "./fingerprint.ts";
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

/** Where a name is declared. An interface file keeps no place for one that the checker made. */
function rank({ site, isGenerated }: QName): number {
  return isGenerated ? Number.MAX_SAFE_INTEGER : (site?.from ?? 0);
}

/**
 * A strict total order: by module, and within one in the order of declaration. It must read nothing
 * that an import changes, or a closed term would have two values.
 */
function precedes(left: QName, right: QName): boolean {
  if (left.topModule !== right.topModule) return left.topModule < right.topModule;
  const distance = rank(right) - rank(left);
  return distance === 0 ? left.key < right.key : distance > 0;
}

const ASSOCIATIVITIES = { left: "ASSOCLEFT", right: "ASSOCRIGHT", none: "ASSOCNON" } as const;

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
  primQNameToWord64s: unary(readName, writePair(writeWord, writeWord), (name) =>
    fingerprint(`${name.topModule} ${name.key}`),
  ),
  primMetaEquality: binary(readMeta, writeBool, (a, b) => a.id === b.id),
  primMetaLess: binary(readMeta, writeBool, (a, b) => a.id < b.id),
  primShowMeta: unary(readMeta, writeString, (meta) => `_${meta.id}`),
  primMetaToNat: unary(readMeta, writeNat, (meta) => BigInt(meta.id)),
};
