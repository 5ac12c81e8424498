import type { Machine } from "../../core/eval/machine.ts";
import { showChar, showFloat, showString } from "../../core/primitives/show.ts";
import type { Call, Con, Head, Literal } from "../../core/syntax/model.ts";
import type { SourceLiteral } from "../../syntax/literal.ts";
import type { PhrasePrinter } from "./phrase-printer.ts";
import { atom, type Phrase } from "./phrase.ts";
import { argumentsOf } from "./refold.ts";

export function literalText(
  literal: SourceLiteral | (Literal & { kind: "word" | "char" | "string" | "float" }),
): string {
  switch (literal.kind) {
    case "char":
      return showChar(literal.value);
    case "string":
      return showString(literal.value);
    case "float":
      return showFloat(literal.value);
    default:
      return String(literal.value);
  }
}

/** `U+00E9 U+0301`, for text that looks like other text or like nothing. */
export const codePoints = (text: string): string =>
  [...text]
    .map((letter) => `U+${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`)
    .join(" ");

/** `fromNat 3` is how the elaborator reads `3`. */
export function overloadedLiteral(printer: PhrasePrinter, call: Call): Phrase | null {
  const { machine } = printer;
  const builtin = (["FROMNAT", "FROMNEG", "FROMSTRING"] as const).find(
    (key) => machine.builtins.get(key) === call.global,
  );
  const [only, other] = builtin
    ? argumentsOf(call).filter(({ info }) => info.hiding === "visible")
    : [];
  const value = only && !other ? machine.force(only.value) : null;
  if (value?.tag !== "nat" && value?.tag !== "literal") return null;
  return atom((builtin === "FROMNEG" ? "-" : "") + printer.phrase(value).text);
}

/** The number that a chain of `suc` on a literal or `zero` spells. */
export function numeral(machine: Machine, start: Con): bigint | null {
  const [zero, suc] = [machine.builtins.get("ZERO"), machine.builtins.get("SUC")];
  let count = 0n;
  let value: Head = start;
  for (; value.tag === "con" && value.global === suc && value.args.length === 1; count++)
    value = machine.force(value.args[0]);
  if (value.tag === "nat") return count + value.value;
  return value.tag === "con" && value.global === zero ? count : null;
}
