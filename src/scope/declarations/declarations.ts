// Scopes a list of declarations, in the order that grouping gives them.
import { dotted } from "../../syntax/concrete.ts";
import { groupDeclarations } from "../blocks/group.ts";
import type { Item, OpaqueGroup, OtherItem, SignatureItem, UnquoteItem } from "../blocks/items.ts";
import { scopeTelescope } from "../expressions/bindings.ts";
import { moduleStatement, refuseTactics } from "../expressions/modules.ts";
import { openContents } from "../names/directives.ts";
import type { QName } from "../names/names.ts";
import { listedMembers, ModuleContents } from "../names/namespace.ts";
import { checkModuleName, meaningOf, reportUnresolved } from "../names/resolve.ts";
import type { Frame, Scope } from "../names/scope.ts";
import { PLAIN, type Scoper } from "../names/scoper.ts";
import { Body } from "./body.ts";
import { plainFunction, scopeFunction, scopePlainFunction } from "./functions.ts";
import { scopePragma, scopeWarning } from "./pragmas.ts";
import { declareSynonym, scopeDisplay } from "./templates.ts";
import { scopeTracked } from "./tracking.ts";
import { scopeTypeDefinition, scopeTypeSignature } from "./types.ts";
import type * as C from "../../syntax/concrete.ts";
import type * as A from "../names/abstract.ts";

/** Resolves the names in `declarations`, and adds what they declare to `frame`. */
export function scopeDeclarations(
  cx: Scoper,
  declarations: readonly C.Declaration[],
  frame: Frame,
): A.Declaration[] {
  return scopeBody(new Body(cx, frame, declarations));
}

export function scopeBody(body: Body): A.Declaration[] {
  const { cx } = body;
  const { mentioned, owner } = cx;
  cx.mentioned = null;
  for (const span of body.fixities.spans) cx.history?.omitStatement(span);
  const scoped = scopeItems(
    body,
    groupDeclarations(cx, body.declarations, body.fixities),
    cx.modifiers,
  );
  body.fixities.warnOfUnclaimed();
  body.polarities.warnOfUnclaimed();
  Object.assign(cx, { mentioned, owner });
  return scoped;
}

function scopeItems(body: Body, items: readonly Item[], outer: A.Modifiers): A.Declaration[] {
  const { cx } = body;
  const { modifiers: before, history } = cx;
  const scoped = items.flatMap((item) => {
    cx.modifiers = modifiersOf(body, item, outer);
    cx.history = item.kind === "other" && item.declaration.kind === "module" ? history : null;
    const scoping = () => {
      if (item.kind !== "mutual") return scopeItem(body, item);
      const members = scopeItems(body, item.items, outer);
      return members.length > 0 ? [body.emit({ kind: "mutual", body: members }, item.span)] : [];
    };
    // A module goes on with the history itself.
    if (!history || cx.history) return scoping();
    const plain = plainFunction(item);
    return plain
      ? scopePlainFunction(body, history, item, plain)
      : scopeTracked(body, history, item, scoping);
  });
  cx.modifiers = before;
  cx.history = history;
  return scoped;
}

function modifiersOf(body: Body, { kind, setting, checks }: Item, outer: A.Modifiers): A.Modifiers {
  const opaque = setting.opaque ? opaqueBlock(body, setting.opaque, outer) : outer.opaque;
  return {
    abstract: outer.abstract || setting.isAbstract,
    private: outer.private || setting.isPrivate,
    opaque: kind === "type-signature" || kind === "type-definition" ? null : opaque,
    termination: checks.termination ?? outer.termination,
    coverageCheck: checks.coverageCheck ?? outer.coverageCheck,
    positivityCheck: checks.positivityCheck ?? outer.positivityCheck,
    universeCheck: checks.universeCheck ?? true,
  };
}

/** What a block unfolds is resolved when its first member is reached. */
function opaqueBlock(body: Body, group: OpaqueGroup, outer: A.Modifiers): A.OpaqueBlock {
  const { cx, frame, opaqueBlocks } = body;
  const known = opaqueBlocks.get(group);
  if (known) return known;
  const enclosing = group.outer ? opaqueBlock(body, group.outer, outer) : outer.opaque;
  const listed = group.unfolding.flatMap((name) => {
    const meaning = meaningOf(frame.scope, name);
    if (meaning.kind === "unknown" || meaning.kind === "ambiguous")
      reportUnresolved(cx, frame.scope, name, meaning);
    else if (
      meaning.kind === "global" &&
      ["function", "macro", "postulate"].includes(meaning.names[0].kind)
    )
      return cx.mention(name, meaning.names, frame.scope);
    else cx.warn("UnfoldingWrongName", name.span, dotted(name));
    return [];
  });
  const members: QName[] = [];
  const block = {
    get members() {
      return [...members, ...(enclosing?.members ?? [])];
    },
    unfolding: [...(enclosing?.unfolding ?? []), ...listed],
  };
  opaqueBlocks.set(group, block);
  cx.opaqueMembers.set(block, members);
  return block;
}

function scopeItem(body: Body, item: Exclude<Item, { kind: "mutual" }>): A.Declaration[] {
  switch (item.kind) {
    case "signature":
      return scopeSignature(body, item);
    case "function": {
      const name = body.declared.get(item.signature);
      if (!name) throw new Error("a function came before its signature");
      return [scopeFunction(body, item, name)];
    }
    case "type-signature":
      return [scopeTypeSignature(body, item)];
    case "type-definition":
      return scopeTypeDefinition(body, item, scopeBody);
    case "unquote":
      return scopeUnquote(body, item);
    case "other":
      return scopeOther(body, item);
  }
}

function joinOpaqueBlock({ modifiers, opaqueMembers }: Scoper, name: QName): void {
  if (modifiers.opaque) opaqueMembers.get(modifiers.opaque)?.push(name);
}

function scopeSignature(body: Body, item: SignatureItem): A.Declaration[] {
  const { cx, frame } = body;
  const { declaration, setting, span } = item;
  const { kind } = setting;
  if (kind === "field") {
    const field = body.fields?.get(declaration);
    if (field) body.declare(field, { isPrivate: false });
    else if (!body.fields) cx.error("FieldOutsideRecord", span, declaration.name.text);
    return [];
  }
  const { info, tactic } = declaration.attributes;
  if (kind === "postulate") cx.refuseIfSafe("SafeFlagPostulate", span, declaration.name.text);
  if (kind !== "variable" && info.hiding !== "visible")
    cx.error("HiddenNotInArgumentPosition", span, declaration.name.text);
  if (kind === "variable" && info.hiding === "hidden")
    cx.warn("HiddenGeneralize", span, declaration.name.text);
  if (kind !== "variable" && info.polarity !== "mixed")
    cx.error("TopLevelPolarity", span, declaration.name.text);
  if (kind !== "variable" && tactic) cx.warn("UselessTactic", tactic.span);
  const name = body.create(declaration.name, kind, setting.isInstance && kind !== "variable");
  const { scope } = frame;
  const signature = body.signature(name, declaration, scope);
  body.declare(name, setting);
  body.declared.set(item, name);
  if (kind === "function" || kind === "macro") joinOpaqueBlock(cx, name);
  const pragma = kind === "postulate" ? body.polarities.claim(name) : null;
  return [
    body.emit({ kind: "signature", signature }, span, scope),
    ...(pragma ? [body.emit({ kind: "pragma", pragma }, span)] : []),
  ];
}

function scopeUnquote(
  body: Body,
  { declaration, signatures, setting, span }: UnquoteItem,
): A.Declaration[] {
  const { cx, frame } = body;
  const { form } = declaration;
  let names = signatures.flatMap((signature) => body.declared.get(signature) ?? []);
  let dataModule: QName | null = null;
  // The expression refers to the names as values of type `Name`; the elaborator quotes them.
  if (form === "declare") {
    // Only the metaprogram can tell which of them are instances.
    names = declaration.names.map((name) => body.create(name, "function", true));
    for (const name of names) joinOpaqueBlock(cx, name);
  } else if (form === "data") {
    const [written, ...rest] = declaration.names;
    const module = cx.newModule(written.text, frame.module, written.span);
    dataModule = module;
    const constructors = rest.map((name) => body.create(name, "constructor", false, module));
    names = [body.create(written, "data"), ...constructors];
    const contents = new ModuleContents(module, listedMembers(constructors, new Map(), []));
    if (checkModuleName(cx, frame.scope, written))
      frame.declareModule(written.text, { name: module, contents }, !setting.isPrivate);
  }
  if (form !== "define") for (const name of names) body.declare(name, setting);
  cx.owner = names[0]?.key ?? "unquote";
  const expr = cx.rules.expr(cx, declaration.expr, frame.scope);
  return [
    body.emit(
      { kind: "unquote", declares: form !== "define", names, module: dataModule, expr },
      span,
    ),
  ];
}

function scopeOther(body: Body, { declaration, setting, span }: OtherItem): A.Declaration[] {
  const { cx, frame, place } = body;
  const { scope } = frame;
  const emitPragma = (pragma: A.Pragma | null) =>
    pragma ? [body.emit({ kind: "pragma", pragma }, span)] : [];
  if (["pragma", "display", "warning"].includes(declaration.kind)) cx.pragmas++;
  switch (declaration.kind) {
    case "open":
    case "import":
    case "application": {
      if (setting.isAbstract && declaration.kind !== "application")
        cx.warn("OpenImportAbstract", span);
      cx.owner = `${frame.module.key}=${dotted(declaration.module.name)}`;
      const application = moduleStatement(cx, declaration, {
        frame,
        isPrivate: setting.isPrivate,
        place,
      });
      return application ? [body.emit({ kind: "application", application }, span, scope)] : [];
    }
    case "module":
      return scopeSubmodule(body, declaration, setting.isPrivate);
    case "synonym":
      declareSynonym(body, declaration, setting);
      return [];
    case "pragma":
      return emitPragma(scopePragma(body, declaration, setting));
    case "display":
      return emitPragma(scopeDisplay(cx, scope, declaration));
    case "warning":
      scopeWarning(body, declaration);
      return [];
    case "unparsed":
      frame.markIncomplete();
      return [];
    default:
      cx.error(
        "MisplacedDeclaration",
        span,
        declaration.kind === "directive" ? declaration.word : declaration.kind,
      );
      return [];
  }
}

/** The first name declared, which tells an anonymous module from its siblings. */
function firstName(declarations: readonly C.Declaration[]): string {
  for (const declaration of declarations) {
    const text =
      declaration.kind === "block"
        ? firstName(declaration.body)
        : declaration.kind === "signature"
          ? declaration.name.text
          : "";
    if (text !== "") return text;
  }
  return "";
}

export function scopeModule(
  cx: Scoper,
  name: QName,
  { parameters, erased, body }: Pick<C.DeclarationOf<"module">, "parameters" | "erased" | "body">,
  outer: Scope,
): { definition: A.DeclarationBody; frame: Frame } {
  const before = cx.modifiers;
  cx.owner = name.key;
  refuseTactics(cx, parameters);
  const [{ telescope, scope }, variables] = cx.generalising(() =>
    scopeTelescope(cx, parameters, outer),
  );
  const frame = scope.enter(name);
  // Neither `abstract` nor `opaque` reaches into a module.
  cx.modifiers = { ...PLAIN, private: before.private };
  const wasErased = cx.inErasedModule;
  cx.inErasedModule ||= erased;
  const members = scopeDeclarations(cx, body, frame);
  cx.inErasedModule = wasErased;
  cx.modifiers = before;
  return {
    definition: { kind: "module", name, variables, telescope, erased, body: members },
    frame,
  };
}

function scopeSubmodule(
  body: Body,
  declaration: C.DeclarationOf<"module">,
  isPrivate: boolean,
): A.Declaration[] {
  const { cx, frame } = body;
  const { name: written, span } = declaration;
  const { scope } = frame;
  if (written.qualifier.length > 0) cx.error("QualifiedLocalModule", written.span, dotted(written));
  const free = checkModuleName(cx, scope, written);
  const name = cx.newModule(written.text, frame.module, written.span, firstName(declaration.body));
  const { definition, frame: inner } = scopeModule(cx, name, declaration, scope);
  if (written.text === "_") openContents(cx, frame, inner.close(), !isPrivate, span);
  else if (free) frame.declareModule(written.text, { name, contents: inner.close() }, !isPrivate);
  if (written.text === "_" && inner.incompleteFrom < Infinity) frame.markIncomplete();
  return [body.emit(definition, span, scope)];
}
