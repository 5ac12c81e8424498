import { composed, MODALITIES, type Modality, modalityIndex, UNRESTRICTED } from "./modality.ts";

export type Hiding = "visible" | "hidden" | "instance";

/** How an argument is passed. Interned, so two are equal exactly when they are the same object. */
export interface ArgInfo extends Required<Modality> {
  /** The position in `ARG_INFOS`. */
  readonly id: number;
  readonly hiding: Hiding;
}

const HIDINGS: readonly Hiding[] = ["visible", "hidden", "instance"];

export const ARG_INFOS: readonly ArgInfo[] = [
  ...HIDINGS.flatMap((hiding) => MODALITIES.map((modality) => ({ hiding, ...modality }))),
  { hiding: HIDINGS[0], ...MODALITIES[modalityIndex(UNRESTRICTED)] },
].map((info, id) => ({ id, ...info }));

/** The one object for this hiding and modality, so that two can be compared with `===`. */
export function argInfo(hiding: Hiding, modality: Modality = UNRESTRICTED): ArgInfo {
  const row = hiding === "visible" ? 0 : hiding === "hidden" ? 1 : 2;
  return ARG_INFOS[row * MODALITIES.length + modalityIndex(modality)];
}

/** An argument passed as `inner`, as a part of something that has the modality `outer`. */
export function infoWithin(outer: Modality, inner: ArgInfo): ArgInfo {
  return argInfo(inner.hiding, composed(outer, inner));
}

export const VISIBLE = argInfo("visible");
export const HIDDEN = argInfo("hidden");

/** A point of the interval that a path is applied to. But for its identity, it is `VISIBLE`. */
export const PATH_ARGUMENT = ARG_INFOS[ARG_INFOS.length - 1];
