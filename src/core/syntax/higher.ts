// How Cubical Agda shows in the core language. A path is applied like a function, to an argument that
// is marked `PATH_ARGUMENT`. A path constructor is a call and no `Con`: its boundary may need the
// parameters of its type, and at an end of the interval it reduces like any other path.
import { argInfo, PATH_ARGUMENT } from "../../syntax/arg-info.ts";
import type { LanguageOptions } from "../../syntax/language-options.ts";
import { IRRELEVANCE } from "../../syntax/modality.ts";
import { constructorOf } from "./definitions.ts";
import type { Binder, Global, Head, Pi, Spine, Value, Variable } from "./model.ts";
import { binder } from "./terms.ts";
import { call, con } from "./values.ts";

/** An end of the interval: false for `i0`, true for `i1`. */
export type End = boolean;
export const ENDS: readonly End[] = [false, true];

export const PATH_BINDER: Binder = binder("i", PATH_ARGUMENT, null);

/** The argument of `Partial φ A`. No program can write its label. */
export const PARTIAL_BINDER: Binder = binder("o", argInfo("visible", IRRELEVANCE), "@finite");

/** Of a type of partial elements, or of the variable that a face in a clause has matched. */
export function isPartialType({ binder }: Pi | Variable): boolean {
  return binder.label === PARTIAL_BINDER.label;
}

export function isPathConstructor({ definition }: Global): boolean {
  return definition.kind === "constructor" && definition.infos.includes(PATH_ARGUMENT);
}

/** Whether a type has path constructors. Its other constructors may then be equal too. */
export function isHigher({ definition }: Global): boolean {
  return definition.kind === "data" && !!definition.constructors?.some(isPathConstructor);
}

/** How a path constructor takes the parameters of `type`, and then its own arguments. */
export function pathConstructorInfos(constructor: Global, type: Pick<Spine, "infos">) {
  const { parameterCount, infos } = constructorOf(constructor);
  return [...type.infos.slice(0, parameterCount).map((info) => argInfo("hidden", info)), ...infos];
}

/** The value that a constructor builds. `parameters` is null unless it is a path constructor. */
export function constructed(
  constructor: Global,
  parameters: Spine | null,
  args: readonly Value[],
): Head {
  if (!parameters) return con(constructor, args);
  const infos = pathConstructorInfos(constructor, parameters);
  return call(constructor, [...parameters.args, ...args], infos);
}

/**
 * Whether a constructor is injective and apart from the others. The ends of the interval are not. Nor,
 * under `--cubical`, is one of a type that may yet get a path constructor.
 */
export function isInjectiveConstructor({ cubical }: LanguageOptions, constructor: Global): boolean {
  const { owner } = constructorOf(constructor);
  const { definition } = owner;
  if (definition.kind !== "data") return definition.kind === "record";
  return definition.constructors ? !isHigher(owner) : !cubical;
}
