// The names that each declaration of a module is written with. Its core terms may have lost them:
// a `variable` leaves only its type, and inference may copy what a name unfolds to.
import type { ScopedModule } from "../../scope/check.ts";
import type { Declaration, Telescope } from "../../scope/names/abstract.ts";
import { namesOf } from "../../scope/names/instance-list.ts";
import { QName } from "../../scope/names/names.ts";
import type { Span } from "../../syntax/span.ts";

export interface WrittenUses {
  /** With the module that it stands in, which answers for the names in its header. */
  readonly names: QName[];
  /** The imported instances in scope, which it can use without writing them. */
  readonly instances: QName[];
}

function spansOf(telescope: Telescope): Span[] {
  return telescope.flatMap((item) =>
    item.kind === "let" ? item.bindings.map(({ span }) => span) : (item.type?.span ?? []),
  );
}

/** The names that a declaration defines, and its text without that of its members. */
function partsOf(declaration: Declaration): { names: readonly QName[]; spans: readonly Span[] } {
  const spans = [declaration.span];
  switch (declaration.kind) {
    case "signature":
    case "type-signature":
      return { names: [declaration.signature.name], spans };
    case "function":
    case "data":
      return { names: [declaration.name], spans };
    case "record":
    case "module":
      return { names: [declaration.name], spans: spansOf(declaration.telescope) };
    case "application":
      return { names: [declaration.application.name], spans };
    case "unquote":
      return { names: declaration.names, spans };
    case "mutual":
    case "pragma":
    case "invalid":
      return { names: [], spans: [] };
  }
}

export function writtenUses({ declarations, mentions }: ScopedModule): Map<QName, WrittenUses> {
  const uses = new Map<QName, WrittenUses>();
  const byPlace = mentions.toSorted((a, b) => a.written.span.from - b.written.span.from);
  /** The position of the first mention at or after an offset. */
  const firstFrom = (offset: number): number => {
    let [low, high] = [0, byPlace.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (byPlace[middle].written.span.from < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const visit = (declaration: Declaration): void => {
    const { names, spans } = partsOf(declaration);
    const written = spans
      .flatMap(({ from, to }) => byPlace.slice(firstFrom(from), firstFrom(to)))
      .flatMap((mention) => mention.names)
      .filter((name) => name instanceof QName);
    for (const name of names) {
      const earlier = uses.get(name);
      const instances = namesOf(declaration.scope.instances(true)).filter(
        ({ topModule }) => topModule !== name.topModule,
      );
      uses.set(name, {
        names: [...(earlier?.names ?? (name.parent ? [name.parent] : [])), ...written],
        instances: [...(earlier?.instances ?? []), ...instances],
      });
    }
    if ("body" in declaration) declaration.body.forEach(visit);
  };
  declarations.forEach(visit);
  return uses;
}
