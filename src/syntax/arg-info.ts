export type Hiding = "visible" | "hidden" | "instance";

/** Ordered: a variable may be used wherever the position is at least as irrelevant as it is. */
export const RELEVANT = 0;
export const SHAPE_IRRELEVANT = 1;
export const IRRELEVANT = 2;
export type Relevance = typeof RELEVANT | typeof SHAPE_IRRELEVANT | typeof IRRELEVANT;

/** How an argument is passed. Interned, so two are equal exactly when they are the same object. */
export interface ArgInfo {
  /** The position in `ARG_INFOS`. */
  readonly id: number;
  readonly hiding: Hiding;
  readonly relevance: Relevance;
  readonly erased: boolean;
}

const HIDINGS: readonly Hiding[] = ["visible", "hidden", "instance"];
const RELEVANCES: readonly Relevance[] = [RELEVANT, SHAPE_IRRELEVANT, IRRELEVANT];

export const ARG_INFOS: readonly ArgInfo[] = HIDINGS.flatMap((hiding) =>
  RELEVANCES.flatMap((relevance) => [false, true].map((erased) => ({ hiding, relevance, erased }))),
).map((info, id) => ({ id, ...info }));

export function argInfo(hiding: Hiding, relevance: Relevance = RELEVANT, erased = false): ArgInfo {
  const row = hiding === "visible" ? 0 : hiding === "hidden" ? 1 : 2;
  return ARG_INFOS[row * 6 + relevance * 2 + (erased ? 1 : 0)];
}

export function withHiding(info: ArgInfo, hiding: Hiding): ArgInfo {
  return argInfo(hiding, info.relevance, info.erased);
}

export const VISIBLE = argInfo("visible");
export const HIDDEN = argInfo("hidden");
