/** A stretch of one source text, in UTF-16 offsets from its start. The end is exclusive. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export function spanning(first: Span, last: Span): Span {
  return { from: first.from, to: last.to };
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

/** Whether they overlap, or one ends where the other starts. */
export function meets(one: Span, other: Span): boolean {
  return one.from <= other.to && other.from <= one.to;
}

/**
 * Those of `items`, which are in order, that may meet `wanted`. Each is taken to reach as far as the
 * next, since the span of a function's block ends with its first clause.
 */
export function reaching<Item extends { readonly span: Span }>(
  items: readonly Item[],
  wanted: Span,
): Item[] {
  return items.filter(({ span: { from, to } }, at) =>
    meets({ from, to: Math.max(to, items[at + 1]?.span.from ?? Infinity) }, wanted),
  );
}
