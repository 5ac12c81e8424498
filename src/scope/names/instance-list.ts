// The instances that a frame brings into scope. They only grow in number as it goes on, so the scopes
// of all its times share one list, and whoever indexes that list does so once.
import type { QName } from "./names.ts";

/** The first `count` of `names`. The array may grow, but what it holds never changes. */
export interface InstanceLayer {
  readonly names: readonly QName[];
  readonly count: number;
}

export function namesOf(layers: readonly InstanceLayer[]): QName[] {
  return layers.flatMap(({ names, count }) => names.slice(0, count));
}

/** Whatever may bring instances, given whether qualified names count. */
export interface InstanceSource {
  readonly item: (qualified: boolean) => readonly QName[];
  readonly time: number;
}

/** A list as it stood at one time. */
export interface InstancePrefix extends InstanceLayer {
  readonly positions: ReadonlyMap<QName, number>;
}

export class InstanceList {
  private readonly names: QName[] = [];
  private readonly positions = new Map<QName, number>();
  /** For each `n`, how many names the first `n` sources have brought. */
  private readonly counts = [0];

  constructor(
    private readonly sources: readonly InstanceSource[],
    private readonly qualified: boolean,
    private readonly outer: readonly InstancePrefix[],
  ) {}

  /** The layers of the frames around, and then this one as it stands at `time`. None is empty. */
  at(time: number): readonly InstancePrefix[] {
    const { names, positions, counts, sources, outer } = this;
    const wanted = countUntil(sources, time);
    while (counts.length <= wanted) {
      for (const name of sources[counts.length - 1].item(this.qualified)) {
        if (positions.has(name) || outer.some((layer) => holds(layer, name))) continue;
        positions.set(name, names.length);
        names.push(name);
      }
      counts.push(names.length);
    }
    const count = counts[wanted];
    return count === 0 ? outer : [...outer, { names, count, positions }];
  }
}

function holds({ positions, count }: InstancePrefix, name: QName): boolean {
  return (positions.get(name) ?? count) < count;
}

function countUntil(sources: readonly InstanceSource[], time: number): number {
  let [low, high] = [0, sources.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sources[middle].time <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}
