// Data and record types.
import { argInfo, type ArgInfo } from "../../syntax/arg-info.ts";
import { erasureIf, RELEVANT } from "../../syntax/modality.ts";
import { intendedNames } from "../blocks/blocks.ts";
import type { Item, TypeDefinitionItem, TypeSignatureItem } from "../blocks/items.ts";
import { LetScoper, scopeTelescope } from "../expressions/bindings.ts";
import { LocalName, type QName } from "../names/names.ts";
import { listedMembers, ModuleContents, NONE } from "../names/namespace.ts";
import { checkModuleName } from "../names/resolve.ts";
import type { Scope } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import { Body } from "./body.ts";
import type * as C from "../../syntax/concrete.ts";
import type * as A from "../names/abstract.ts";

type Signature = C.DeclarationOf<"signature">;

/** A constructor or field. */
interface Member {
  readonly signature: Signature;
  readonly isInstance: boolean;
}

function scopeParameters(cx: Scoper, bindings: readonly C.Binding[], scope: Scope) {
  for (const binding of bindings) {
    if (binding.kind === "let") cx.error("IllegalLetInTelescope", binding.span);
    else if (binding.binders.some(({ pattern }) => pattern))
      cx.error("IllegalPatternInTelescope", binding.span);
  }
  return scopeTelescope(cx, bindings, scope);
}

export function scopeTypeSignature(body: Body, item: TypeSignatureItem): A.Declaration {
  const { cx, frame } = body;
  const { declaration, span } = item;
  const name = body.create(declaration.name, declaration.kind);
  cx.owner = name.key;
  const [{ parameters, type }, variables] = cx.generalising(() => {
    const { telescope, scope } = scopeParameters(cx, declaration.parameters, frame.scope);
    return {
      parameters: telescope,
      type: cx.rules.expr(cx, declaration.type ?? { kind: "invalid", span }, scope),
    };
  });
  body.declare(name, item.setting);
  body.declared.set(item, name);
  body.parameters.set(item, parameters);
  const info = argInfo("visible", erasureIf(declaration.erased));
  const signature = { name, info, variables, type, span: { from: span.from, to: type.span.to } };
  return body.emit({ kind: "type-signature", signature, parameters }, signature.span);
}

/** The signatures of a `data` or `field` block, through `instance` blocks. */
function membersOf(
  cx: Scoper,
  declarations: readonly C.Declaration[],
  of: "data" | "field",
  isInstance = false,
): Member[] {
  return declarations.flatMap((declaration): Member[] => {
    if (declaration.kind === "signature") return [{ signature: declaration, isInstance }];
    if (declaration.kind === "block" && declaration.keyword === "instance") {
      return membersOf(cx, declaration.body, of, true);
    }
    cx.suspect(intendedNames(declaration));
    if (declaration.kind === "unparsed") return [];
    if (declaration.kind === "pragma" && of === "data")
      cx.error("IllegalDeclarationInDataDefinition", declaration.span);
    else cx.error("Syntax.WrongContentBlock", declaration.span, of);
    return [];
  });
}

function withoutDuplicates(
  cx: Scoper,
  members: readonly Member[],
  code: "DuplicateConstructors" | "DuplicateFields",
): Member[] {
  const seen = new Map<string, Signature>();
  return members.filter(({ signature }) => {
    const { text, span } = signature.name;
    const first = text === "_" ? undefined : seen.get(text);
    if (first) cx.error(code, { from: first.span.from, to: span.to }, text);
    else seen.set(text, signature);
    return !first;
  });
}

function reportMissingSignature(body: Body, { declaration, span }: TypeDefinitionItem): void {
  const { cx, frame } = body;
  const { text } = declaration.name;
  const [previous] = frame.scope.names(NONE, text).map(({ name }) => name);
  if (previous?.kind === declaration.kind && previous.parent !== frame.module) {
    cx.error("DefinitionInDifferentModule", span, text);
  } else if (previous) {
    cx.report({ code: "ClashingDefinition", name: text, previous }, span);
  } else if (!cx.isSuspect([text])) {
    cx.error(
      declaration.kind === "data" ? "MissingTypeSignature.Data" : "MissingTypeSignature.Record",
      span,
      text,
    );
  }
  cx.suspect(intendedNames(declaration));
}

/** What the definitions of data and record types have in common. */
interface Head {
  readonly name: QName;
  readonly module: QName;
  readonly parameters: A.RepeatedParameters;
  /** With the parameters. */
  readonly scope: Scope;
  readonly isPrivate: boolean;
  declareModule(contents: ModuleContents): void;
}

type MemberScoper = (body: Body) => A.Declaration[];

export function scopeTypeDefinition(
  body: Body,
  item: TypeDefinitionItem,
  scopeMembers: MemberScoper,
): A.Declaration[] {
  const { cx, frame } = body;
  const { declaration, signature } = item;
  const name = signature && body.declared.get(signature);
  if (!name) {
    reportMissingSignature(body, item);
    return [];
  }
  cx.owner = name.key;
  const { isPrivate } = signature.setting;
  const free = checkModuleName(cx, frame.scope, declaration.name);
  const module = cx.newModule(name.text, frame.module, name.site);
  const shared = declaration.parameters === signature.declaration.parameters;
  const { telescope: parameters, scope } = shared
    ? { telescope: null, scope: rebind(body, signature) }
    : scopeParameters(cx, declaration.parameters, frame.scope);
  for (const binding of shared ? [] : declaration.parameters) {
    if (binding.kind === "binders" && binding.type)
      cx.error("UnexpectedTypeSignatureForParameter", binding.span);
  }
  const declareModule = (contents: ModuleContents) => {
    if (free) frame.declareModule(name.text, { name: module, contents }, !isPrivate);
  };
  const head = { name, module, parameters, scope, isPrivate, declareModule };
  const definition =
    declaration.kind === "data"
      ? scopeData(body, item, head)
      : scopeRecord(body, item, head, scopeMembers);
  return [body.emit(definition, item.span)];
}

/** The present scope, with the variables of a signature's parameters. */
function rebind(body: Body, signature: Item): Scope {
  const binders = (body.parameters.get(signature) ?? []).flatMap((item) =>
    item.kind === "binders" ? item.binders : [],
  );
  return binders.reduce((scope, { name }) => scope.bind(name), body.frame.scope);
}

/**
 * No constructor or field is crisp or has a polarity. By eta, a crisp field would make every value of
 * its record so, and a projection would give back what an `@unused` field has stored.
 */
function asMember(cx: Scoper, { name }: Signature, info: ArgInfo): ArgInfo {
  if (info.cohesion !== "continuous") cx.warn("FixingCohesion", name.span, name.text);
  if (info.polarity !== "mixed") cx.warn("FixingPolarity", name.span, name.text);
  return argInfo(info.hiding, { ...info, cohesion: "continuous", polarity: "mixed" });
}

function scopeData(body: Body, item: TypeDefinitionItem, head: Head): A.DeclarationBody {
  const { name, module, parameters, scope } = head;
  const members = withoutDuplicates(
    body.cx,
    membersOf(body.cx, item.body, "data"),
    "DuplicateConstructors",
  );
  // The type of a constructor may mention those before it.
  const constructors = members.map(({ signature, isInstance }) => {
    const constructor = body.create(signature.name, "constructor", isInstance, module);
    const scoped = body.signature(constructor, signature, body.frame.scope.withLocalsOf(scope));
    body.declare(constructor, head);
    const { hiding, relevance, erased } = asMember(body.cx, signature, scoped.info);
    if (relevance !== RELEVANT)
      body.cx.warn("FixingRelevance", signature.name.span, constructor.text);
    if (hiding !== "visible")
      body.cx.error("HiddenNotInArgumentPosition", signature.span, constructor.text);
    return { ...scoped, info: argInfo(hiding, erasureIf(erased)) };
  });
  const names = constructors.map((constructor) => constructor.name);
  head.declareModule(new ModuleContents(module, listedMembers(names, new Map(), [])));
  return { kind: "data", name, module, parameters, constructors };
}

interface Directives {
  named: { name: C.Name; isInstance: boolean } | null;
  induction: "inductive" | "coinductive" | null;
  eta: boolean | null;
  patternDirective: boolean;
}

/** Takes the directives out of a record's body. Of two that conflict, the first holds. */
function splitDirectives(
  cx: Scoper,
  declarations: readonly C.Declaration[],
): [Directives, C.Declaration[]] {
  const found: Directives = { named: null, induction: null, eta: null, patternDirective: false };
  const set = <Key extends keyof Directives>(
    key: Key,
    value: Directives[Key],
    at: C.Declaration,
  ) => {
    if (found[key] === null || (key === "patternDirective" && !found[key])) found[key] = value;
    else cx.warn("DuplicateRecordDirective", at.span);
  };
  const rest = declarations.filter((declaration) => {
    const isInstance =
      declaration.kind === "block" &&
      declaration.keyword === "instance" &&
      declaration.body.length === 1;
    const inner = isInstance ? declaration.body[0] : declaration;
    if (inner.kind === "constructor") set("named", { name: inner.name, isInstance }, inner);
    else if (declaration.kind !== "directive") return true;
    else if (declaration.word === "pattern") set("patternDirective", true, declaration);
    else if (declaration.word === "inductive" || declaration.word === "coinductive")
      set("induction", declaration.word, declaration);
    else set("eta", declaration.word === "eta-equality", declaration);
    return false;
  });
  return [found, rest];
}

/** The `field` blocks that a declaration is or holds. */
function fieldBlocks(declaration: C.Declaration): C.DeclarationOf<"block">[] {
  if (declaration.kind !== "block" || declaration.keyword === "postulate") return [];
  return declaration.keyword === "field" ? [declaration] : declaration.body.flatMap(fieldBlocks);
}

/** `abstract` has no effect on a field. */
function holdsOnlyFields(declaration: C.Declaration): boolean {
  if (declaration.kind !== "block") return false;
  const { keyword, body } = declaration;
  return keyword === "field" || (keyword === "abstract" && body.every(holdsOnlyFields));
}

/** The fields as a telescope, in which they are variables and the other declarations are lets. */
function scopeFields(inner: Body, outer: Scope) {
  const { cx, declarations, fixities } = inner;
  const last = declarations.findLastIndex((declaration) => fieldBlocks(declaration).length > 0);
  const lets = new LetScoper(cx, outer, fixities, true);
  const telescope: A.TelescopeItem[] = [];
  const fields = new Map<C.Declaration, QName>();
  const fieldVariables: A.VariableMention[][] = [];
  const written = declarations.slice(0, last + 1);
  const all = written.flatMap(fieldBlocks).flatMap((block) => membersOf(cx, block.body, "field"));
  const members = withoutDuplicates(cx, all, "DuplicateFields");
  let start = 0;
  written.forEach((declaration, index) => {
    if (fieldBlocks(declaration).length === 0) return;
    const keyword = declaration.kind === "block" ? declaration.keyword : null;
    if (keyword === "private") cx.error("PrivateRecordField", declaration.span);
    else if (!holdsOnlyFields(declaration)) cx.error("NotValidBeforeField", declaration.span);
    lets.declarations(written.slice(start, index));
    start = index + 1;
    if (lets.bindings.length > 0) telescope.push({ kind: "let", bindings: lets.bindings });
    lets.bindings = [];
    for (const { signature, isInstance } of members) {
      const { attributes, overlap, span } = signature;
      if (span.from < declaration.span.from || span.from >= declaration.span.to) continue;
      const info = asMember(cx, signature, attributes.info);
      // An `instance` block makes the projection an instance, and leaves the field as it is.
      const field = inner.create(signature.name, "field", isInstance || info.hiding === "instance");
      const { type, variables } = inner.signature(field, signature, lets.scope);
      const tactic = attributes.tactic && cx.rules.expr(cx, attributes.tactic, lets.scope);
      const name = new LocalName(field.text, signature.name.span);
      telescope.push({
        kind: "binders",
        binders: [{ name, label: null, info, pattern: null, tactic, overlap, span }],
        type,
      });
      fields.set(signature, field);
      fieldVariables.push([...variables]);
      lets.scope = lets.scope.bind(name, field.traits);
    }
  });
  inner.fields = fields;
  return { telescope, fields: [...fields.values()], fieldVariables };
}

function scopeRecord(
  body: Body,
  item: TypeDefinitionItem,
  head: Head,
  scopeMembers: MemberScoper,
): A.DeclarationBody {
  const { cx } = body;
  const { name, module, parameters, scope } = head;
  const [{ named, ...directives }, declarations] = splitDirectives(cx, item.body);
  const inner = new Body(cx, scope.enter(module), declarations);
  const written = named?.name ?? {
    qualifier: [],
    text: `${name.text}.constructor`,
    span: item.declaration.name.span,
  };
  const constructorName = body.create(written, "constructor", named?.isInstance);
  Object.assign(constructorName.traits, inner.fixities.claim(written.text));
  inner.fixities.mention(constructorName);
  const fields = scopeFields(inner, scope);
  const members = scopeMembers(inner);
  name.traits.recordConstructor = constructorName;
  head.declareModule(inner.frame.close());
  if (named) body.declare(constructorName, head);
  const namedConstructor = named !== null;
  return {
    kind: "record",
    name,
    module,
    parameters,
    constructorName,
    namedConstructor,
    ...directives,
    ...fields,
    body: members,
  };
}
