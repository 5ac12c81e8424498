// Walks a part of a file's abstract tree, and leaves the rest of a reloaded file unscoped.
import type { Declaration } from "../../scope/names/abstract.ts";
import { forEachNode, type Node } from "../../scope/names/tree.ts";
import { reaching, type Span } from "../../syntax/span.ts";
import type { Document } from "./document.ts";
/** Only what meets `within` is looked at. `checkpoint` is called between declarations. */
export interface Extent {
  readonly within?: Span;
  /** The very spans of declarations that are not looked into, and whose names may then be missing. */
  readonly except?: ReadonlySet<Span>;
  readonly checkpoint?: () => void;
}

/** Like `forEachNode` on a file, but for modules themselves. It scopes what has been put off. */
export function forEachNodeIn(
  { analysis }: Document,
  { within, except, checkpoint }: Extent,
  visit: (node: Node) => void,
): void {
  const walk = (declarations: readonly Declaration[]): void => {
    for (const declaration of within ? reaching(declarations, within) : declarations) {
      if (except?.has(declaration.span)) continue;
      checkpoint?.();
      forEachNode(declaration.kind === "module" ? declaration.telescope : declaration, visit);
      if (declaration.kind === "module") walk(declaration.body);
    }
  };
  walk(analysis.scoped?.declarations ?? []);
}
