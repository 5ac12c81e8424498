// How a value may be used. Relevance and erasure are ordered from the most usable to the least, and
// compose by taking the less usable. Cohesion is a property of binders and arguments alone: a position
// has none, and a crisp argument instead hides the variables that are not crisp.

export const RELEVANT = 0;
export const SHAPE_IRRELEVANT = 1;
export const IRRELEVANT = 2;
export type Relevance = typeof RELEVANT | typeof SHAPE_IRRELEVANT | typeof IRRELEVANT;

/** `crisp` is `@♭`. A `squashed` variable, `@⊤`, is one that a crisp definition may not use. */
export type Cohesion = "continuous" | "crisp" | "squashed";

/** Where a function may use its argument: `@mixed`, `@++`, `@+`, `@-` or `@unused`. */
export type Annotation = "mixed" | "strict" | "positive" | "negative" | "unused";

export const ANNOTATIONS: Readonly<Record<Annotation, string>> = {
  mixed: "mixed",
  strict: "++",
  positive: "+",
  negative: "-",
  unused: "unused",
};

export interface Modality {
  readonly relevance: Relevance;
  /** Absent at run time: `@0`. */
  readonly erased: boolean;
  /** Continuous if absent. */
  readonly cohesion?: Cohesion;
  /** Mixed if absent. No position has one: `totality/annotations.ts` checks the finished terms. */
  readonly polarity?: Annotation;
}

/** The axis on which something may not be used. */
export type ModalityFault = "irrelevant" | "erased" | "continuous";

const RELEVANCES: readonly Relevance[] = [RELEVANT, SHAPE_IRRELEVANT, IRRELEVANT];

const COHESIONS: readonly Cohesion[] = ["continuous", "crisp", "squashed"];

const POLARITIES = Object.keys(ANNOTATIONS) as Annotation[];

export const MODALITIES: readonly Required<Modality>[] = POLARITIES.flatMap((polarity) =>
  COHESIONS.flatMap((cohesion) =>
    RELEVANCES.flatMap((relevance) =>
      [false, true].map((erased) => ({ relevance, erased, cohesion, polarity })),
    ),
  ),
);

/** The position of a modality in `MODALITIES`. */
export function modalityIndex({
  relevance,
  erased,
  cohesion,
  polarity = "mixed",
}: Modality): number {
  const page = polarity === "mixed" ? 0 : 18 * POLARITIES.indexOf(polarity);
  const block = cohesion === "crisp" ? 6 : cohesion === "squashed" ? 12 : 0;
  return page + block + relevance * 2 + (erased ? 1 : 0);
}

/** The unit of composition. */
export const UNRESTRICTED: Modality = { relevance: RELEVANT, erased: false };
export const IRRELEVANCE: Modality = { ...UNRESTRICTED, relevance: IRRELEVANT };
export const SHAPE_IRRELEVANCE: Modality = { ...UNRESTRICTED, relevance: SHAPE_IRRELEVANT };
export const ERASURE: Modality = { ...UNRESTRICTED, erased: true };

export const CRISPNESS: Modality = { ...UNRESTRICTED, cohesion: "crisp" };

export function erasureIf(erased: boolean): Modality {
  return erased ? ERASURE : UNRESTRICTED;
}

/** Where the type of a binder stands. The values of `.A` are irrelevant, and the type is not. */
export function domainModality({ erased, cohesion }: Modality): Modality {
  return { relevance: RELEVANT, erased, cohesion };
}

export function isUnrestricted(modality: Modality): boolean {
  return modalityIndex(modality) === 0;
}

/** The modality of something that is `inner` inside something that is `outer`. */
export function composed(outer: Modality, inner: Modality): Modality {
  return {
    relevance: outer.relevance > inner.relevance ? outer.relevance : inner.relevance,
    erased: outer.erased || inner.erased,
    cohesion: composedCohesion(outer.cohesion, inner.cohesion),
    polarity: inner.polarity,
  };
}

function composedCohesion(
  outer: Cohesion = "continuous",
  inner: Cohesion = "continuous",
): Cohesion {
  return outer === "continuous" || inner === "squashed" ? inner : outer;
}

/** The order: null if what has the modality `thing` may be used at a position that has `position`. */
export function modalityFault(thing: Modality, position: Modality): ModalityFault | null {
  if (thing.relevance > position.relevance) return "irrelevant";
  return thing.erased && !position.erased ? "erased" : null;
}
