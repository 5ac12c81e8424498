// Mutual blocks: inferring them, ordering written ones, and sharing their pragmas.
import { type Span, spanning } from "../../syntax/span.ts";
import type { Scoper } from "../names/scoper.ts";
import { type Checks, type Item, type MutualItem, NO_CHECKS, type Setting } from "./items.ts";

/** The pragmas that speak of a definition, and so wait for it in an old-style block. */
const AFTER_DEFINITIONS: ReadonlySet<string> = new Set([
  ...["INLINE", "NOINLINE", "ETA", "STATIC", "COMPILE", "FOREIGN", "REWRITE", "BUILTIN"],
  "NOT_PROJECTION_LIKE",
]);

function isDefinition(item: Item): boolean {
  switch (item.kind) {
    case "function":
    case "type-definition":
      return true;
    case "unquote":
      return item.declaration.form === "define";
    case "other": {
      const { declaration } = item;
      if (declaration.kind === "pragma") return AFTER_DEFINITIONS.has(declaration.keyword);
      return declaration.kind === "synonym" || declaration.kind === "display";
    }
    default:
      return false;
  }
}

/** An old-style `mutual` block has all its signatures checked before its definitions. */
export function signaturesFirst(items: readonly Item[]): Item[] {
  return [...items.filter((item) => !isDefinition(item)), ...items.filter(isDefinition)];
}

export function withoutNesting(items: readonly Item[]): readonly Item[] {
  if (items.every(({ kind }) => kind !== "mutual")) return items;
  return items.flatMap((item) => (item.kind === "mutual" ? item.items : [item]));
}

/** A pragma about termination, coverage or positivity holds for the whole of its block. */
export function mutualBlock(
  cx: Scoper,
  items: readonly Item[],
  setting: Setting,
  own: Checks,
  span: Span,
): MutualItem {
  if (own === NO_CHECKS && items.every(({ checks }) => checks === NO_CHECKS))
    return { kind: "mutual", items, setting, checks: own, span };
  let shared: Checks = own;
  for (const { checks } of items) {
    const { termination = shared.termination, positivityCheck = shared.positivityCheck } = checks;
    if (shared.termination && termination !== shared.termination)
      cx.error("Syntax.InvalidMeasureMutual", span);
    shared = { ...shared, termination, positivityCheck };
  }
  const { termination, positivityCheck, coverageCheck } = shared;
  for (const item of items) {
    item.checks = {
      ...item.checks,
      termination,
      positivityCheck,
      coverageCheck: coverageCheck ?? item.checks.coverageCheck,
    };
  }
  return { kind: "mutual", items, setting, checks: shared, span };
}

function needsBlock(item: Item): boolean {
  if (item.kind !== "signature") return item.kind === "type-signature" || item.kind === "unquote";
  return item.setting.kind === "function" || item.setting.kind === "macro";
}

/** How many signatures the item leaves waiting for a definition; negative if it supplies some. */
function opened(item: Item): number {
  switch (item.kind) {
    case "signature":
    case "type-signature":
      return Number(item.defined);
    case "function":
      return -1;
    case "type-definition":
      return item.signature ? -1 : 0;
    case "unquote":
      return -item.signatures.length;
    default:
      return 0;
  }
}

/** A block runs from a signature until every signature in it has its definition. */
export function inferMutualBlocks(cx: Scoper, items: readonly Item[]): Item[] {
  const result: Item[] = [];
  let block: Item[] = [];
  let waiting = 0;
  for (const item of items) {
    if (block.length === 0 && !needsBlock(item)) {
      result.push(item);
      continue;
    }
    block.push(item);
    waiting += opened(item);
    if (waiting > 0) continue;
    const span = spanning(block[0].span, item.span);
    result.push(mutualBlock(cx, withoutNesting(block), block[0].setting, NO_CHECKS, span));
    block = [];
  }
  return result;
}
