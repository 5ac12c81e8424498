// The primitives that return proofs of equality, and strict application.
import { VISIBLE } from "../../syntax/arg-info.ts";
import { apply } from "../eval/evaluate.ts";
import type { Machine, Primitive } from "../eval/machine.ts";
import { constructorOf } from "../syntax/definitions.ts";
import type { Head, Value } from "../syntax/model.ts";
import { natLiteral } from "../syntax/terms.ts";
import { sameLiteral } from "../syntax/values.ts";
import { builtinCon, type PrimitiveTable } from "./marshal.ts";

/** `refl` takes its point as an argument when that is an index of the equality type. */
function reflexivity(machine: Machine, point: Value): Value {
  const refl = builtinCon(machine, "REFL");
  return constructorOf(refl.global).infos.length === 0
    ? refl
    : builtinCon(machine, "REFL", [point]);
}

/**
 * `∀ a b → f a ≡ f b → a ≡ b`, which computes when the hypothesis does, or at once on equal
 * literals: the standard library proves the hypothesis by counting up to a 64-bit word.
 */
const injectivity: Primitive = {
  arity: 3,
  run(machine, args) {
    const [left, right] = [machine.whnf(args[0]), machine.whnf(args[1])];
    if (left.tag === "literal" && right.tag === "literal" && sameLiteral(left, right)) {
      return reflexivity(machine, left);
    }
    const proof = machine.whnf(args[2]);
    return proof.tag === "con" ? reflexivity(machine, args[0]) : machine.stuckOn(proof);
  },
};

/** The type of the two sides is the argument at `typeAt`; they and the proof follow it. */
function eraseEquality(typeAt: number): Primitive {
  return {
    arity: typeAt + 4,
    run(machine, args) {
      const [type, left, right] = args.slice(typeAt);
      return machine.convertible(left, right, type) ? reflexivity(machine, left) : null;
    },
  };
}

function isCanonical(value: Head): boolean {
  if (value.tag !== "call") return !["rigid", "flex", "unknown"].includes(value.tag);
  const { kind } = value.global.definition;
  return kind === "data" || kind === "record";
}

/** Takes `{a} {b} {A} {B} x f`, and computes once `x` has a canonical head. */
function strict(finish: (machine: Machine, result: Value) => Value): Primitive {
  return {
    arity: 6,
    run(machine, args) {
      const value = machine.whnf(args[4]);
      if (!isCanonical(value)) return machine.stuckOn(value);
      const closed = value.tag === "con" ? closedNumber(machine, value) : null;
      return finish(machine, apply(args[5], closed ?? value, VISIBLE));
    },
  };
}

/** `suc` of a literal as a literal, so that a strict accumulator does not grow into a chain. */
function closedNumber(machine: Machine, value: Head & { tag: "con" }): Value | null {
  if (value.global !== machine.builtins.get("SUC") || value.args.length !== 1) return null;
  const predecessor = machine.force(value.args[0]);
  return predecessor.tag === "nat" ? natLiteral(predecessor.value + 1n) : null;
}

/** The name of `primEraseEquality` for an equality type that takes this many levels. */
export const eraseEqualityName = (levels: number) => `primEraseEquality/${levels}`;

export const PROOF_PRIMITIVES: PrimitiveTable = {
  ...Object.fromEntries(
    [0, 1, 2, 3].map((levels) => [eraseEqualityName(levels), eraseEquality(levels)]),
  ),
  primForce: strict((_, result) => result),
  primForceLemma: strict(reflexivity),
  primCharToNatInjective: injectivity,
  primStringToListInjective: injectivity,
  primStringFromListInjective: injectivity,
  primWord64ToNatInjective: injectivity,
  primFloatToWord64Injective: injectivity,
  primQNameToWord64sInjective: injectivity,
  primMetaToNatInjective: injectivity,
};
