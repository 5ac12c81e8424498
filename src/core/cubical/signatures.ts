// The types of constructors and data types as terms, for the rules to instantiate along a line.
import type { Machine } from "../eval/machine.ts";
import { quote, telescopeOf } from "../eval/read-back.ts";
import { extendAll, openArguments } from "../eval/typing.ts";
import { Context, type Entry, type Global, type Term } from "../syntax/model.ts";

export interface OpenSignature {
  /** The type of each argument after the parameters, under those and the arguments before it. */
  readonly types: readonly Term[];
  /** Of a constructor, the indices of what it builds, under all its arguments. */
  readonly indices: readonly Term[];
}

const SIGNATURES = new WeakMap<Entry, OpenSignature>();

/** For a constructor, or for a data type, whose arguments are its indices. */
export function signatureOf(machine: Machine, global: Global): OpenSignature {
  const { entry, definition, type } = global;
  let signature = SIGNATURES.get(entry);
  if (signature) return signature;
  const count = "parameterCount" in definition ? (definition.parameterCount ?? 0) : 0;
  const { variables, result } = openArguments(machine, type);
  const context = extendAll(Context.EMPTY, variables);
  const target = machine.whnf(result);
  signature = {
    types: telescopeOf(context, count).map((each) => each.type),
    indices:
      target.tag === "call" ? target.args.slice(count).map((index) => quote(context, index)) : [],
  };
  SIGNATURES.set(entry, signature);
  return signature;
}
