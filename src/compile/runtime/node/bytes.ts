// `Data.Word8`, `Data.Word64` and `Data.Bytestring`. A word is a `bigint`, and a byte string a `Uint8Array`.
import { readFileSync, writeFileSync } from "node:fs";
import { showString } from "../../../core/primitives/show.ts";
import { fail } from "../runtime.ts";
import { type Bindings, command, query } from "./actions.ts";

function wordsOf(width: bigint): Bindings {
  const bit = (position: bigint) => (position < width ? 1n << position : 0n);
  return {
    testBit: (word: bigint, position: bigint) => (word & bit(position)) !== 0n,
    setBit: (word: bigint, position: bigint) => word | bit(position),
    clearBit: (word: bigint, position: bigint) => word & ~bit(position),
    show: (word: bigint) => `${word}`,
  };
}

export const WORD64 = wordsOf(64n);

export const WORD8: Bindings = {
  ...wordsOf(8n),
  fromNat: (number: bigint) => number & 0xffn,
  toNat: (word: bigint) => word,
  "_+_": (a: bigint, b: bigint) => (a + b) & 0xffn,
};

/** As Haskell shows it: past ASCII, by decimal escapes. */
function showBytes(bytes: Uint8Array): string {
  const escape = (char: string, digit = "") => `\\${char.charCodeAt(0)}${digit && `\\&${digit}`}`;
  return showString(Buffer.from(bytes).toString("latin1")).replace(
    /([\xa0-\xff])(\d)?/g,
    (_, char, digit) => escape(char, digit),
  );
}

export const BYTESTRING: Bindings = {
  index: (bytes: Uint8Array, at: bigint) =>
    at < bytes.length
      ? BigInt(bytes[Number(at)])
      : fail(`index: ${bytes.length} bytes have no index ${at}.`),
  length: (bytes: Uint8Array) => BigInt(bytes.length),
  take: (count: bigint, bytes: Uint8Array) => bytes.subarray(0, Number(count)),
  drop: (count: bigint, bytes: Uint8Array) => bytes.subarray(Number(count)),
  show: showBytes,
};

export const BYTESTRING_IO: Bindings = {
  readFile: query((path: string) => readFileSync(path)),
  writeFile: command((path: string, bytes: Uint8Array) => writeFileSync(path, bytes)),
};

type Builder = Uint8Array | readonly [Builder, Builder];

function toBytestring(builder: Builder): Uint8Array {
  const chunks: Uint8Array[] = [];
  const pending = [builder];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next instanceof Uint8Array) chunks.push(next);
    else pending.push(next[1], next[0]);
  }
  return Buffer.concat(chunks);
}

export const BUILDER: Bindings = {
  toBytestring,
  bytestring: (bytes: Uint8Array): Builder => bytes,
  word8: (word: bigint): Builder => Uint8Array.of(Number(word)),
  empty: new Uint8Array(),
  "_<>_": (left: Builder, right: Builder): Builder => [left, right],
};
