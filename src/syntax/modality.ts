// How a value may be used. Each axis is ordered from the most usable to the least, and modalities
// compose by taking the less usable on each axis. A further axis is a field here and nowhere else.

export const RELEVANT = 0;
export const SHAPE_IRRELEVANT = 1;
export const IRRELEVANT = 2;
export type Relevance = typeof RELEVANT | typeof SHAPE_IRRELEVANT | typeof IRRELEVANT;

export interface Modality {
  readonly relevance: Relevance;
  /** Absent at run time: `@0`. */
  readonly erased: boolean;
}

/** The axis on which something may not be used. */
export type ModalityFault = "irrelevant" | "erased";

const RELEVANCES: readonly Relevance[] = [RELEVANT, SHAPE_IRRELEVANT, IRRELEVANT];

export const MODALITIES: readonly Modality[] = RELEVANCES.flatMap((relevance) =>
  [false, true].map((erased) => ({ relevance, erased })),
);

/** The position of a modality in `MODALITIES`. */
export function modalityIndex({ relevance, erased }: Modality): number {
  return relevance * 2 + (erased ? 1 : 0);
}

/** The unit of composition. */
export const UNRESTRICTED: Modality = { relevance: RELEVANT, erased: false };
export const IRRELEVANCE: Modality = { ...UNRESTRICTED, relevance: IRRELEVANT };
export const SHAPE_IRRELEVANCE: Modality = { ...UNRESTRICTED, relevance: SHAPE_IRRELEVANT };
export const ERASURE: Modality = { ...UNRESTRICTED, erased: true };

export function erasureIf(erased: boolean): Modality {
  return erased ? ERASURE : UNRESTRICTED;
}

export function isUnrestricted(modality: Modality): boolean {
  return modalityIndex(modality) === 0;
}

/** The modality of something that is `inner` inside something that is `outer`. */
export function composed(outer: Modality, inner: Modality): Modality {
  return {
    relevance: outer.relevance > inner.relevance ? outer.relevance : inner.relevance,
    erased: outer.erased || inner.erased,
  };
}

/** The order: null if what has the modality `thing` may be used at a position that has `position`. */
export function modalityFault(thing: Modality, position: Modality): ModalityFault | null {
  if (thing.relevance > position.relevance) return "irrelevant";
  return thing.erased && !position.erased ? "erased" : null;
}
