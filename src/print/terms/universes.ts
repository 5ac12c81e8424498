// Prints levels and sorts.
import { identical } from "../../core/analysis/identical.ts";
import { isNeutral } from "../../core/eval/typing.ts";
import { SORT_BUILTINS } from "../../core/syntax/builtins.ts";
import { normalLevel } from "../../core/syntax/level.ts";
import type { Head, Sort, Value } from "../../core/syntax/model.ts";
import { asVariable } from "../../core/syntax/values.ts";
import type { PhrasePrinter } from "./phrase-printer.ts";
import type { Phrase } from "./phrase.ts";
import { subscript } from "./variable-names.ts";

function normalised({ machine }: PhrasePrinter, value: Value) {
  const reduce = (part: Value): Head => {
    const inlined = machine.forceInline(part);
    return isNeutral(inlined) ? machine.force(part) : inlined;
  };
  return normalLevel(value, reduce, (left, right) => identical(machine, left, right));
}

export function level(printer: PhrasePrinter, value: Value): Phrase {
  const { constant, atoms, offsets } = normalised(printer, value);
  const plus = (base: Phrase, offset: number): Phrase =>
    offset === 0 ? base : plus(printer.builtin("LEVELSUC", "lsuc", [base]), offset - 1);
  // Variables come in the order in which they were bound, as in Agda.
  const depths = atoms.map(
    (part: Value) => asVariable(printer.machine.force(part))?.context?.depth,
  );
  const order = [...atoms.keys()];
  if (depths.every((depth) => depth !== undefined)) order.sort((i, j) => depths[i] - depths[j]);
  const parts = order.map((index) => plus(printer.phrase(atoms[index]), offsets[index]));
  if (constant > Math.max(-1, ...offsets))
    parts.unshift(plus(printer.builtin("LEVELZERO", "lzero", []), constant));
  return parts.reduce((left, right) => printer.builtin("LEVELMAX", "_⊔_", [left, right]));
}

export function sort(printer: PhrasePrinter, { kind, level: height }: Sort): Phrase {
  const { constant, atoms } = normalised(printer, height);
  if (atoms.length > 0) return printer.builtin(SORT_BUILTINS[kind], kind, [level(printer, height)]);
  const suffix = printer.machine.options.unicode ? subscript(constant) : String(constant);
  return printer.builtin(SORT_BUILTINS[kind], kind, [], constant === 0 ? "" : suffix);
}
