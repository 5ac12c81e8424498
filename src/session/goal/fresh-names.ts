import type { Variable } from "../../core/syntax/model.ts";
import { enclose } from "../../print/terms/phrase.ts";
import { nextName } from "../../print/terms/variable-names.ts";
import type { Scope } from "../../scope/names/scope.ts";

/** Names for new variables, which hide nothing that is in scope. */
export class FreshNames {
  private readonly taken: Set<string>;

  /** `freed` are local names that are about to go, and `avoided` are others not to capture. */
  constructor(
    private readonly scope: Scope,
    private readonly freed: ReadonlySet<string> = new Set(),
    avoided: Iterable<string> = [],
  ) {
    this.taken = new Set(avoided);
  }

  private isFree(name: string): boolean {
    const { scope, taken, freed } = this;
    return (
      !taken.has(name) &&
      (freed.has(name) || !scope.local(name)) &&
      !scope.names([], name).some((entry) => entry.name.kind !== "variable")
    );
  }

  /** `wanted` may be `_`, or dotted as the name of a generalised variable is. */
  take(wanted: string): string {
    let name = wanted.slice(wanted.lastIndexOf(".") + 1);
    if (name === "_" || name === "") name = "x";
    while (!this.isFree(name)) name = nextName(name);
    this.taken.add(name);
    return name;
  }

  /** A binder or pattern for this argument, in its braces if it is hidden. */
  bind({ binder: { name, info } }: Variable): string {
    return info.hiding === "visible" ? this.take(name) : enclose(info.hiding, this.take(name));
  }
}
