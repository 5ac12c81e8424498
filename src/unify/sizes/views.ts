// Sizes in normal form: a maximum of successors of `∞`, variables, metas and stuck terms.
import { apply, applySpine } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { isNeutral, typeOfNeutral } from "../../core/eval/typing.ts";
import type { BuiltinName } from "../../core/syntax/builtins.ts";
import type { Global, Head, Value } from "../../core/syntax/model.ts";
import { UNKNOWN } from "../../core/syntax/terms.ts";
import { VISIBLE } from "../../syntax/arg-info.ts";

/** `atom + offset`; a null atom is `∞`, which successors do not change. */
export interface Size {
  readonly atom: Head | null;
  readonly offset: number;
}

export const INFINITE: Size = { atom: null, offset: 0 };

export function shifted(size: Size, by: number): Size {
  return size.atom === null ? size : { atom: size.atom, offset: size.offset + by };
}

/** The sizes of which `value` is the maximum; just `∞` if that is among them. */
export function sizesOf(machine: Machine, value: Value): Size[] {
  const head = machine.whnf(value);
  if (head.tag !== "call") return [{ atom: head, offset: 0 }];
  const is = (builtin: BuiltinName) => head.global === machine.builtins.get(builtin);
  if (is("SIZEINF")) return [INFINITE];
  if (is("SIZESUC") && head.args.length === 1) {
    return sizesOf(machine, head.args[0]).map((size) => shifted(size, 1));
  }
  if (!is("SIZEMAX") || head.args.length !== 2) return [{ atom: head, offset: 0 }];
  const all = head.args.flatMap((arg) => sizesOf(machine, arg));
  return all.includes(INFINITE) ? [INFINITE] : all;
}

/** Unknown, which equals nothing, if it takes a builtin that is not bound. */
export function sizeValue(machine: Machine, sizes: readonly Size[]): Value {
  const builtin = (name: BuiltinName) => machine.builtins.get(name)?.call ?? UNKNOWN;
  return sizes
    .map(({ atom, offset }) => {
      let value: Value = atom ?? builtin("SIZEINF");
      for (let i = 0; i < offset; i++) value = apply(builtin("SIZESUC"), value, VISIBLE);
      return value;
    })
    .reduce((left, right) => applySpine(builtin("SIZEMAX"), [left, right], [VISIBLE, VISIBLE]));
}

export function isSizeFormer(machine: Machine, global: Global): boolean {
  return global === machine.builtins.get("SIZE") || global === machine.builtins.get("SIZELT");
}

/** For `Size< i` its bound, and for `Size` none. Null for any other type. */
export function asSizeType(machine: Machine, type: Value): { readonly bound: Value | null } | null {
  if (!machine.builtins.has("SIZE")) return null;
  const head = machine.whnf(type);
  if (head.tag !== "call" || !isSizeFormer(machine, head.global)) return null;
  if (head.global === machine.builtins.get("SIZE")) return { bound: null };
  return head.args.length === 1 ? { bound: head.args[0] } : null;
}

/** What the type of a variable or stuck term says that it is smaller than. */
export function boundOf(machine: Machine, atom: Head): Size[] | null {
  if (!isNeutral(atom) || atom.tag === "flex") return null;
  const bound = asSizeType(machine, typeOfNeutral(machine, atom))?.bound;
  return bound ? sizesOf(machine, bound) : null;
}
