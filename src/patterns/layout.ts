// Where the parts of a call's arguments are, at one node of a case tree that is being built.
import { constructorOf, etaRecordOf } from "../core/syntax/definitions.ts";
import type { CaseTree, Global, Slot } from "../core/syntax/model.ts";

/** A position of the spine, or an argument of the constructor `head` that stands at `parent`. */
export type Path =
  number | { readonly parent: Path; readonly head: Global; readonly index: number };

export class Layout {
  /** For each slot that the nodes above have unpacked, the number of its first part. */
  private readonly firstParts = new Map<Slot, number>();
  private unpacked = 0;

  /** Null if the nodes above have not unpacked what holds it. */
  private slotOf(path: Path): Slot | null {
    if (typeof path === "number") return path;
    const holder = this.slotOf(path.parent);
    const first = holder === null ? undefined : this.firstParts.get(holder);
    return first === undefined ? null : ~(first + path.index);
  }

  /** The branch for the constructor `head` in `slot`, whose arguments `build` can reach. */
  branch(slot: Slot, head: Global, build: () => CaseTree) {
    const arity = constructorOf(head).infos.length;
    const before = this.firstParts.get(slot);
    this.firstParts.set(slot, this.unpacked);
    this.unpacked += arity;
    const tree = build();
    this.unpacked -= arity;
    if (before === undefined) this.firstParts.delete(slot);
    else this.firstParts.set(slot, before);
    return { head, arity, tree };
  }

  /** The node that unpacks a value which can only be built by `head`. */
  unpack(slot: Slot, head: Global, build: () => CaseTree): CaseTree {
    const record = etaRecordOf(head);
    const branch = this.branch(slot, head, build);
    if (record) return { kind: "eta", slot, fields: record.fields, next: branch.tree };
    return { kind: "split", slot, branches: [branch], otherwise: null };
  }

  /**
   * The tree that `build` makes of the slots of `paths`. A path may lead through a constructor that
   * was never split on, because unification has forced it; that is unpacked first.
   */
  reach(paths: readonly Path[], build: (slots: readonly Slot[]) => CaseTree): CaseTree {
    const slots: Slot[] = [];
    for (const path of paths) {
      const slot = this.slotOf(path);
      if (slot !== null) slots.push(slot);
      else if (typeof path !== "number") {
        const again = () => this.reach(paths, build);
        return this.reach([path.parent], ([holder]) => this.unpack(holder, path.head, again));
      }
    }
    return build(slots);
  }
}
