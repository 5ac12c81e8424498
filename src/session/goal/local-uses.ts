import type { LocalName } from "../../scope/names/names.ts";
import { forEachNode } from "../../scope/names/tree.ts";
import type { Span } from "../../syntax/span.ts";

/** Where a part of the abstract tree mentions a bound variable. */
export function usesOf(name: LocalName, part: unknown): Span[] {
  const spans: Span[] = [];
  forEachNode(part, (node) => node.kind === "local" && node.name === name && spans.push(node.span));
  return spans;
}
