// Blocks that are empty, have no effect, or hold what they may not.
import type { BlockKeyword, Declaration, DeclarationOf } from "../../syntax/concrete.ts";
import type { WarningCode } from "../names/problems.ts";
import type { Scoper } from "../names/scoper.ts";
import { CHECK_PRAGMAS } from "./check-pragmas.ts";

const EMPTY_BLOCKS: Readonly<Record<BlockKeyword, WarningCode | null>> = {
  abstract: "EmptyAbstract",
  field: "EmptyField",
  instance: "EmptyInstance",
  interleaved: "EmptyMutual",
  macro: "EmptyMacro",
  mutual: "EmptyMutual",
  opaque: null,
  postulate: "EmptyPostulate",
  primitive: "EmptyPrimitive",
  private: "EmptyPrivate",
  variable: "EmptyGeneralize",
};

/** The warning for a block that holds none of the kinds of declaration that it acts on. */
const EFFECTS: Partial<
  Record<BlockKeyword, readonly [WarningCode, readonly Declaration["kind"][]]>
> = {
  private: [
    "UselessPrivate",
    [
      "signature",
      "clause",
      "data",
      "record",
      "module",
      "application",
      "open",
      "import",
      "synonym",
      "unquote",
      "pragma",
    ],
  ],
  abstract: [
    "UselessAbstract",
    ["signature", "clause", "data", "record", "module", "open", "import", "unquote"],
  ],
  instance: ["UselessInstance", ["signature", "clause", "unquote"]],
  macro: ["UselessMacro", ["signature", "clause", "unquote"]],
  opaque: ["UselessOpaque", ["signature", "clause", "unquote"]],
};

function holds(body: readonly Declaration[], kinds: readonly Declaration["kind"][]): boolean {
  return body.some((member) =>
    member.kind === "block"
      ? holds(member.body, kinds)
      : member.kind === "unparsed" || kinds.includes(member.kind),
  );
}

/** Warns of a block that is empty, or whose keyword means nothing for what it holds. */
export function warnIfIdle(
  cx: Scoper,
  { keyword, keywordSpan, body, span }: DeclarationOf<"block">,
): void {
  const empty = EMPTY_BLOCKS[keyword];
  const effect = EFFECTS[keyword];
  if (body.length === 0 && empty) cx.warn(empty, span, keyword);
  else if (effect && !holds(body, effect[1])) cx.warn(effect[0], keywordSpan);
  for (const { kind, span } of keyword === "opaque" ? body : [])
    if (kind === "module" || kind === "data" || kind === "record")
      cx.warn("NotAffectedByOpaque", span, kind);
}

/** The functions of a `where` block are checked with their parent, so only it can opt out. */
export function withoutTerminationPragmas(cx: Scoper, body: readonly Declaration[]): Declaration[] {
  return body.flatMap((member): Declaration[] => {
    if (member.kind === "block")
      return [{ ...member, body: withoutTerminationPragmas(cx, member.body) }];
    const pragma = member.kind === "pragma" ? CHECK_PRAGMAS.get(member.keyword) : undefined;
    if (member.kind !== "pragma" || !pragma?.checks.termination) return [member];
    cx.warn("UselessPragma", member.span, member.keyword);
    return [];
  });
}

/** The names that a refused declaration may have been meant to declare. */
export function intendedNames(declaration: Declaration): readonly string[] {
  switch (declaration.kind) {
    case "clause":
      return declaration.lhsNames.slice(0, 1);
    case "block":
      return declaration.body.flatMap(intendedNames);
    case "data":
    case "record":
      return [declaration.name.text, ...(declaration.body ?? []).flatMap(intendedNames)];
    case "signature":
    case "constructor":
    case "synonym":
    case "module":
      return [declaration.name.text];
    case "unparsed":
      return declaration.words;
    default:
      return [];
  }
}
