// Files the instances of a scope by their class and by one type former among its arguments, so that a
// search does not look at each of them. It only narrows: what it gives is still to be tested.
import type { Global, Variable } from "../../core/syntax/model.ts";
import type { QName } from "../../scope/names/names.ts";

/** For each argument of a class, the head that it will always have, if there is one. */
export type Formers = readonly (Global | null)[];

/** Where an instance is filed. It may fit `any` goal, or be about to change and wait until `later`. */
export type InstanceKey = { readonly head: Global; readonly formers: Formers } | "any" | "later";

/** The positions, in ascending order, of the instances of a class that are filed by one argument. */
interface Shelf {
  readonly all: number[];
  readonly byFormer: Map<Global, number[]>;
}

export class InstanceIndex {
  private filed = 0;
  private readonly unkeyed: number[] = [];
  /** For each class, a shelf for each argument. That of -1 has the instances with no former. */
  private readonly classes = new Map<Global | Variable, Map<number, Shelf>>();

  constructor(
    private readonly names: readonly QName[],
    private readonly keyOf: (name: QName) => InstanceKey,
  ) {}

  /** Those of the first `count` names that may fit such a goal, in their order. */
  lookUp(count: number, head: Global | Variable, formers: Formers): QName[] {
    while (this.filed < count) {
      const key = this.keyOf(this.names[this.filed]);
      if (key === "later") break;
      this.file(this.filed++, key);
    }
    const lists = [...(this.classes.get(head) ?? [])].flatMap(([argument, { all, byFormer }]) => {
      const former = formers[argument];
      return former ? (byFormer.get(former) ?? []) : all;
    });
    return [...this.unkeyed, ...lists]
      .filter((position) => position < count)
      .sort((one, other) => one - other)
      .map((position) => this.names[position])
      .concat(this.names.slice(this.filed, count));
  }

  private file(position: number, key: Exclude<InstanceKey, "later">): void {
    if (key === "any") return void this.unkeyed.push(position);
    const argument = key.formers.findLastIndex(Boolean);
    const shelves = entryOf(this.classes, key.head, () => new Map<number, Shelf>());
    const shelf = entryOf(shelves, argument, (): Shelf => ({ all: [], byFormer: new Map() }));
    shelf.all.push(position);
    const former = key.formers[argument];
    if (former) entryOf(shelf.byFormer, former, () => []).push(position);
  }
}

function entryOf<Key, Item>(map: Map<Key, Item>, key: Key, make: () => NoInfer<Item>): Item {
  let item = map.get(key);
  if (item === undefined) map.set(key, (item = make()));
  return item;
}
