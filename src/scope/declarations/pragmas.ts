import type * as C from "../../syntax/concrete.ts";
import { dotted } from "../../syntax/concrete.ts";
import { nameOf } from "../../syntax/grammar/token-stream.ts";
import type { Setting } from "../blocks/items.ts";
import type { Pragma } from "../names/abstract.ts";
import type { QName } from "../names/names.ts";
import { NONE } from "../names/namespace.ts";
import type { WarningCode } from "../names/problems.ts";
import { meaningOf, reportUnresolved } from "../names/resolve.ts";
import type { Body } from "./body.ts";

type Written = C.DeclarationOf<"pragma">;

const SORTS = ["TYPE", "PROP", "STRICTSET", "SETOMEGA", "PROPOMEGA", "STRICTSETOMEGA"];
const DECLARING = [
  ...SORTS,
  "LEVELUNIV",
  "CUBEINTERVALUNIV",
  "IZERO",
  "IONE",
  "SIZEUNIV",
  "SIZE",
  "SIZELT",
  "SIZESUC",
  "SIZEINF",
  "SIZEMAX",
];

/** The warning for a pragma whose word is not the name of one definition. */
function misfit(keyword: string): WarningCode {
  if (keyword === "REWRITE") return "NotARewriteRule";
  if (["INLINE", "NOINLINE", "WARNING_ON_USAGE"].includes(keyword)) return "UselessPragma";
  if (["INJECTIVE", "STATIC", "NOT_PROJECTION_LIKE"].includes(keyword))
    return "PragmaExpectsUnambiguousProjectionOrFunction";
  return /^OVERLAP|^INCOHERENT/.test(keyword)
    ? "PragmaExpectsUnambiguousConstructorOrFunction"
    : "PragmaExpectsDefinedSymbol";
}

/** The definition that a word names. A pragma about anything else is ignored, with a warning. */
function single({ cx, frame }: Body, keyword: string, { text, span }: C.Word): QName | null {
  const { scope } = frame;
  const name = nameOf(text, span);
  const meaning = meaningOf(scope, name);
  if (meaning.kind === "unknown" && !scope.isIncomplete && !cx.isSuspect([text])) {
    cx.report({ code: "NotInScope", name: text, scope }, span, "warning");
  } else if (
    meaning.kind === "global" &&
    meaning.names.length === 1 &&
    meaning.suffix === null &&
    !["pattern-synonym", "variable"].includes(meaning.names[0].kind)
  ) {
    return cx.mention(name, meaning.names, scope)[0];
  } else if (meaning.kind !== "unknown") {
    const code = misfit(keyword);
    cx.warn(code, span, code === "UselessPragma" ? keyword : text);
  }
  return null;
}

function builtin(body: Body, { words, span }: Written, setting: Setting): Pragma | null {
  const { cx, frame } = body;
  const { scope } = frame;
  const [{ text: builtin }, ...rest] = words;
  const written = rest.map((word) => nameOf(word.text, word.span));
  if (DECLARING.includes(builtin)) {
    const name = body.create(
      written[0],
      ["IZERO", "IONE"].includes(builtin) ? "constructor" : "postulate",
    );
    if (SORTS.includes(builtin)) name.traits.takesSuffix = true;
    const replaces = scope.names(NONE, name.text).length > 0;
    if (replaces) cx.warn("BuiltinDeclaresIdentifier", span, builtin);

    frame.declare(name, !setting.isPrivate, replaces);
    return { kind: "builtin", builtin, names: [name], declares: true };
  }
  const names: QName[] = [];
  for (const name of written) {
    const meaning = meaningOf(scope, name);
    if (meaning.kind === "local") cx.error("BuiltinMustBeDef", span, builtin);
    else if (meaning.kind !== "global") reportUnresolved(cx, scope, name, meaning);
    if (meaning.kind !== "global") return null;
    names.push(...cx.mention(name, meaning.names, scope));
  }
  return { kind: "builtin", builtin, names, declares: false };
}

/** The text of a pragma after one of its words. */
function textAfter({ text, span }: Written, word: C.Word): string {
  return text.slice(word.span.to - span.from, -"#-}".length).trim();
}

export function scopePragma(body: Body, pragma: Written, setting: Setting): Pragma | null {
  const { cx } = body;
  const { keyword, words, span } = pragma;
  switch (keyword) {
    case "BUILTIN":
      return builtin(body, pragma, setting);
    case "REWRITE":
      if (words.length === 0) cx.warn("EmptyRewritePragma", span, keyword);
      return words.length > 0
        ? { kind: "rewrite", names: words.flatMap((word) => single(body, keyword, word) ?? []) }
        : null;
    case "OVERLAPPING":
    case "OVERLAPPABLE":
    case "OVERLAPS":
    case "INCOHERENT":
      return {
        kind: "overlap",
        mode: keyword,
        names: words.flatMap((word) => single(body, keyword, word) ?? []),
      };
    case "POLARITY":
      // It takes effect where its postulate is declared.
      cx.refuseIfSafe("SafeFlagPolarity", span, keyword);
      return null;
    case "INLINE":
    case "NOINLINE":
    case "STATIC":
    case "INJECTIVE":
    case "INJECTIVE_FOR_INFERENCE":
    case "NOT_PROJECTION_LIKE":
    case "ETA": {
      if (keyword === "ETA") cx.refuseIfSafe("SafeFlagEta", span, keyword);
      if (keyword === "INJECTIVE") cx.refuseIfSafe("SafeFlagInjective", span, keyword);
      const name = single(body, keyword, words[0]);
      return name && { kind: "flag", flag: keyword, name };
    }
    case "COMPILE": {
      cx.refuseIfSafe("PragmaCompiled", span, keyword);
      const name = single(body, keyword, words[1]);
      return (
        name && { kind: "compile", backend: words[0].text, name, text: textAfter(pragma, words[1]) }
      );
    }
    case "FOREIGN":
      return { kind: "foreign", backend: words[0].text, text: textAfter(pragma, words[0]) };
    case "NO_TERMINATION_CHECK":
      cx.warn("PragmaNoTerminationCheck", span, keyword);
      return null;
    default:
      cx.warn("UselessPragma", span, keyword);
      return null;
  }
}

/** `WARNING_ON_USAGE`, or `WARNING_ON_IMPORT` if there is no name. */
export function scopeWarning(body: Body, { name, message }: C.DeclarationOf<"warning">): void {
  const { cx, frame } = body;
  if (!name) {
    cx.importWarning = message;
    return;
  }
  const meaning = meaningOf(frame.scope, name);
  if (meaning.kind !== "global")
    return void single(body, "WARNING_ON_USAGE", { text: dotted(name), span: name.span });
  for (const named of cx.mention(name, meaning.names, frame.scope)) {
    if (named.topModule === cx.request.topModule && !named.copy) named.traits.warning = message;
    else cx.foreignWarnings.set(named, message);
  }
}
