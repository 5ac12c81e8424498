// Groups a list of declarations: which clauses define which function, and under which modifiers.
import { itemsOf } from "../../syntax/concrete.ts";
import { NO_ATTRIBUTES } from "../../syntax/grammar/binders.ts";
import { type Span, spanning } from "../../syntax/span.ts";
import type { Fixities } from "../names/fixities.ts";
import type { NameKind } from "../names/names.ts";
import type { Scoper } from "../names/scoper.ts";
import { sketch } from "../operators/operators.ts";
import { intendedNames, warnIfIdle } from "./blocks.ts";
import { CHECK_PRAGMAS, isCheckPragma } from "./check-pragmas.ts";
import {
  type Checks,
  type FunctionItem,
  type Item,
  joinChecks,
  NO_CHECKS,
  type Setting,
  type SignatureItem,
  type TypeDefinitionItem,
  type TypeSignatureItem,
} from "./items.ts";
import { inferMutualBlocks, mutualBlock, signaturesFirst, withoutNesting } from "./mutual.ts";
import { type AnySignature, WaitingSignatures } from "./waiting.ts";
import type * as C from "../../syntax/concrete.ts";

type Block = C.DeclarationOf<"block">;

/** The kinds of name whose blocks hold signatures only. */
const AXIOMS: readonly NameKind[] = ["postulate", "primitive", "variable", "field"];

const PUBLIC: Setting = {
  isPrivate: false,
  isInstance: false,
  isAbstract: false,
  opaque: null,
  kind: "function",
};

function resultOf(type: C.Expr): C.Expr {
  if (type.kind === "pi" || type.kind === "arrow") return resultOf(type.body);
  return type.kind === "parens" ? resultOf(type.inner) : type;
}

function unbracketed(expr: C.Expr): C.Expr {
  return expr.kind === "parens" ? unbracketed(expr.inner) : expr;
}

/** The `x` of `x = e`, which needs no signature. */
function soleName(written: C.Expr): C.Name | null {
  const lhs = unbracketed(written);
  if (lhs.kind === "underscore") return { qualifier: [], text: "_", span: lhs.span };
  return lhs.kind === "name" && lhs.name.qualifier.length === 0 ? lhs.name : null;
}

class Grouper {
  readonly items: Item[] = [];
  private readonly waiting: WaitingSignatures;
  /** In an interleaved block, the definitions that may yet grow. */
  private readonly begun = new Map<Item, FunctionItem | TypeDefinitionItem>();
  /** The function whose clause came last, if nothing has come since. */
  private current: FunctionItem | null = null;
  private checks: Checks = NO_CHECKS;
  private catchAll = false;

  constructor(
    private readonly cx: Scoper,
    private readonly fixities: Fixities,
    private readonly within: "mutual" | "interleaved" | null,
  ) {
    this.waiting = new WaitingSignatures(fixities);
  }

  list(declarations: readonly C.Declaration[], setting: Setting): void {
    declarations.forEach((declaration, index) => {
      if (declaration.kind === "pragma" && isCheckPragma(declaration)) {
        const next = declarations.find((other, at) => at > index && !isCheckPragma(other));
        return this.checkPragma(declaration, next);
      }
      // The termination checker finds its own measure.
      if (declaration.kind === "pragma" && declaration.keyword === "MEASURE") return;
      if (declaration.kind !== "clause" && declaration.kind !== "unparsed") this.current = null;
      if (this.fitsBlock(declaration, setting)) this.declaration(declaration, setting);
      this.checks = NO_CHECKS;
      this.catchAll = false;
    });
    this.current = null;
  }

  /** Reports the signatures that never got a definition. */
  finish(): void {
    const missing = this.waiting.all.filter(
      ({ defined, declaration }) => !defined && !this.cx.isSuspect([declaration.name.text]),
    );
    if (missing.length === 0) return;
    const spans = missing.map((item) =>
      item.kind === "signature" ? item.declaration.name.span : item.span,
    );
    const subject = missing.map(({ declaration }) => declaration.name.text).join(", ");
    // A second signature where a definition was meant also clashes, and this is the cause.
    const signatures = withoutNesting(this.items).flatMap((item) =>
      item.kind === "signature" || item.kind === "type-signature"
        ? [item.declaration.name.text]
        : [],
    );
    const repeated = missing.some(
      ({ declaration: { name } }) =>
        name.text !== "_" && signatures.indexOf(name.text) !== signatures.lastIndexOf(name.text),
    );
    this.cx.report(
      { code: "MissingDefinitions", subject },
      spanning(spans[0], spans[spans.length - 1]),
      repeated ? "error" : "deferred",
    );
  }

  private checkPragma(
    { keyword, span }: C.DeclarationOf<"pragma">,
    next: C.Declaration | undefined,
  ): void {
    const follows = next?.kind === "block" ? next.keyword : (next?.kind ?? "");
    const pragma = CHECK_PRAGMAS.get(keyword);
    if (!pragma) {
      if (follows === "clause") this.catchAll = true;
      else this.cx.warn("InvalidCatchallPragma", span, keyword);
      return;
    }
    this.cx.refuseIfSafe(pragma.unsafe, span, keyword);
    if (pragma.precedes.includes(follows)) this.checks = { ...this.checks, ...pragma.checks };
    else this.cx.warn(pragma.misplaced, span, keyword);
  }

  private fitsBlock(declaration: C.Declaration, { kind }: Setting): boolean {
    const { span } = declaration;
    if (kind === "macro" && (declaration.kind === "data" || declaration.kind === "record"))
      this.cx.error("Syntax.BadMacroDef", span);
    if (
      !AXIOMS.includes(kind) ||
      declaration.kind === "signature" ||
      declaration.kind === "unparsed"
    )
      return true;
    if (declaration.kind === "block") {
      if (
        declaration.keyword === "instance" ||
        (declaration.keyword === "private" && kind === "postulate")
      )
        return true;
    } else if (
      kind === "postulate" &&
      ["pragma", "fixity", "syntax", "display", "warning"].includes(declaration.kind)
    ) {
      return true;
    }
    this.cx.error("Syntax.WrongContentBlock", span, kind);
    this.cx.suspect(intendedNames(declaration));
    return false;
  }

  private declaration(declaration: C.Declaration, setting: Setting): void {
    const { span } = declaration;
    switch (declaration.kind) {
      case "fixity":
      case "syntax":
        return;
      case "signature":
        this.signature(declaration, setting);
        return;
      case "clause":
        return this.clause(declaration, setting);
      case "unparsed":
        return this.unparsed(declaration, setting);
      case "data":
      case "record":
        return this.type(declaration, setting);
      case "block":
        return this.block(declaration, setting);
      case "unquote":
        return this.unquote(declaration, setting);
      case "unfolding":
        return this.cx.error("Syntax.UnfoldingOutsideOpaque", span);
      case "module":
        if (this.within === "mutual") this.cx.error("NotAllowedInMutual", span, "module");
        break;
      default:
    }
    this.items.push({ kind: "other", declaration, setting, checks: NO_CHECKS, span });
  }

  private signature(declaration: C.DeclarationOf<"signature">, setting: Setting): SignatureItem {
    const { span, name } = declaration;
    const item: SignatureItem = {
      kind: "signature",
      declaration,
      defined: false,
      setting,
      checks: this.checks,
      span,
    };
    this.items.push(item);
    if (AXIOMS.includes(setting.kind)) return item;
    if (name.text === "_" && this.waiting.named("_").some(({ defined }) => !defined)) {
      this.cx.error("Syntax.DuplicateAnonDeclaration", name.span);
    }
    this.waiting.add(item);
    return item;
  }

  /** The function that a clause with these names on its left belongs to, begun now if need be. */
  private functionFor(names: readonly string[], setting: Setting, span: Span): FunctionItem | null {
    const { current } = this;
    if (current && (names.includes("...") || this.continues(current, names))) return current;
    const candidates = this.waiting.definedBy(names).filter((item) => item.kind === "signature");
    const signature = candidates.at(0);
    if (!signature) return null;
    if (candidates.length > 1) {
      const rivals = [...new Set(candidates.map(({ declaration }) => declaration.name.text))];
      if (rivals.length > 1) this.cx.error("Syntax.AmbiguousFunClauses", span, rivals.join(", "));
    }
    const begun = this.begun.get(signature);
    return begun?.kind === "function" ? begun : this.begin(signature, setting, span);
  }

  private continues({ signature }: FunctionItem, names: readonly string[]): boolean {
    const { name, span } = signature.declaration;
    // A definition without a signature or without a name has one clause.
    return span !== name.span && name.text !== "_" && this.waiting.mayDefine(name.text, names);
  }

  private begin(signature: SignatureItem, setting: Setting, span: Span): FunctionItem {
    const checks = joinChecks(signature.checks, this.checks);
    const item: FunctionItem = {
      kind: "function",
      signature,
      clauses: [],
      broken: false,
      setting,
      checks,
      span,
    };
    if (setting.isInstance) signature.setting = { ...signature.setting, isInstance: true };
    this.define(signature, item);
    return item;
  }

  private define(signature: AnySignature, item: FunctionItem | TypeDefinitionItem): void {
    signature.defined = true;
    this.items.push(item);
    if (this.within === "interleaved" && signature.declaration.name.text !== "_")
      this.begun.set(signature, item);
    else this.waiting.delete(signature);
  }

  private clause(clause: C.DeclarationOf<"clause">, setting: Setting): void {
    const { attributes, lhsNames: names, span } = clause;
    let item = this.functionFor(names, setting, span);
    const name = item ? null : soleName(clause.lhs);
    if (name) {
      const type: C.Expr = { kind: "underscore", span: name.span };
      const signature = {
        kind: "signature",
        name,
        attributes,
        overlap: false,
        type,
        span: name.span,
      } as const;
      item = this.begin(this.signature(signature, setting), setting, span);
    }
    this.current = item;
    if (item) {
      if (attributes !== NO_ATTRIBUTES && attributes !== item.signature.declaration.attributes)
        this.cx.warn("MisplacedAttributes", unbracketed(clause.lhs).span);
      item.clauses.push({ clause, catchAll: this.catchAll });
      return;
    }
    const head = names.slice(0, 1);
    if (!this.cx.isSuspect(names) && !(head[0] === "..." && this.cx.hasFailed)) {
      this.cx.error("MissingTypeSignature.Function", span, sketch(unbracketed(clause.lhs)));
    }
    this.cx.suspect(head);
    this.drop(span);
  }

  private unparsed(declaration: C.DeclarationOf<"unparsed">, setting: Setting): void {
    const { guess, words, span } = declaration;
    this.current = guess === "clause" ? this.functionFor(words, setting, span) : null;
    if (this.current) this.current.broken = true;
    else if (guess === "open")
      this.items.push({ kind: "other", declaration, setting, checks: NO_CHECKS, span });
    else {
      this.cx.suspect(words);
      this.drop(span);
    }
  }

  /** A faulty statement that declares nothing, such as one that is half typed. */
  private drop(span: Span): void {
    this.cx.asides++;
    this.cx.history?.omitStatement(span);
  }

  private type(declaration: C.DeclarationOf<"data" | "record">, setting: Setting): void {
    const { name, type, body, span } = declaration;
    const { checks } = this;
    if (type) {
      const item: TypeSignatureItem = {
        kind: "type-signature",
        declaration,
        defined: false,
        setting,
        checks,
        span,
      };
      this.items.push(item);
      this.waiting.add(item);
      if (body) this.defineType(item, declaration, body, setting);
    } else if (name.text === "_") {
      if (this.within !== "interleaved")
        return this.cx.warn(
          body?.length ? "InvalidConstructorBlock" : "EmptyConstructor",
          span,
          "data _",
        );
      for (const member of body ?? []) this.looseConstructor(member, declaration, setting);
    } else {
      const signature = this.waiting
        .named(name.text)
        .find((item) => item.kind === "type-signature");
      if (signature && signature.declaration.kind !== declaration.kind) {
        this.cx.error("Syntax.WrongDefinition", name.span, name.text);
        this.cx.suspect([name.text]);
      } else if (signature) {
        // The parts of an interleaved definition need not repeat the parameters.
        const inherits = this.within === "interleaved" && declaration.parameters.length === 0;
        const { parameters } = inherits ? signature.declaration : declaration;
        this.defineType(signature, { ...declaration, parameters }, body ?? [], setting);
      } else if (this.within === "interleaved" && declaration.kind === "data") {
        this.cx.error("MissingDataDeclaration", name.span, name.text);
        this.cx.suspect(intendedNames(declaration));
      } else {
        this.items.push({
          kind: "type-definition",
          declaration,
          signature: null,
          body: [...(body ?? [])],
          setting,
          checks,
          span,
        });
      }
    }
  }

  private defineType(
    signature: TypeSignatureItem,
    declaration: C.DeclarationOf<"data" | "record">,
    body: readonly C.Declaration[],
    setting: Setting,
  ): void {
    const begun = this.begun.get(signature);
    if (begun?.kind === "type-definition" && declaration.kind === "data") {
      begun.body.push(...body);
      return;
    }
    if (begun) {
      this.cx.error("Syntax.DuplicateDefinition", declaration.span, declaration.name.text);
      this.cx.suspect(intendedNames(declaration));
      return;
    }
    const checks = (signature.checks = joinChecks(signature.checks, this.checks));
    const { span } = declaration;
    this.define(signature, {
      kind: "type-definition",
      declaration,
      signature,
      body: [...body],
      setting,
      checks,
      span,
    });
  }

  /** A constructor under `data _ where` belongs to the type that its result mentions. */
  private looseConstructor(
    member: C.Declaration,
    block: C.DeclarationOf<"data" | "record">,
    setting: Setting,
  ): void {
    const inner = member.kind === "block" ? member.body : [member];
    for (const constructor of inner) {
      if (constructor.kind !== "signature") {
        this.cx.error("Syntax.WrongContentBlock", constructor.span, "data");
        continue;
      }
      const names = itemsOf(resultOf(constructor.type)).flatMap((item) =>
        item.kind === "name" ? [item.name.text] : [],
      );
      const owners = this.waiting
        .definedBy(names)
        .filter((item) => item.kind === "type-signature")
        .filter(({ declaration }) => declaration.kind === "data");
      if (owners.length === 1) {
        const written = member.kind === "block" ? { ...member, body: [constructor] } : constructor;
        // It repeats no parameters, so it takes those of the signature.
        this.defineType(
          owners[0],
          { ...owners[0].declaration, span: block.span },
          [written],
          setting,
        );
      } else {
        this.cx.error("Syntax.AmbiguousConstructor", constructor.span, constructor.name.text);
        this.cx.suspect([constructor.name.text]);
      }
    }
  }

  private unquote(declaration: C.DeclarationOf<"unquote">, setting: Setting): void {
    const signatures: SignatureItem[] = [];
    for (const { text, span } of declaration.form === "define" ? declaration.names : []) {
      const signature = this.waiting.named(text).find(({ defined }) => !defined);
      if (signature?.kind !== "signature")
        return this.cx.error("Syntax.UnquoteDefRequiresSignature", span, text);
      signatures.push(signature);
    }
    for (const signature of signatures) {
      signature.defined = true;
      this.waiting.delete(signature);
    }
    this.items.push({
      kind: "unquote",
      declaration,
      signatures,
      setting,
      checks: this.checks,
      span: declaration.span,
    });
  }

  private block(block: Block, setting: Setting): void {
    const { keyword, body } = block;
    warnIfIdle(this.cx, block);
    if (body.length === 0) return;
    switch (keyword) {
      case "private":
        return this.list(body, { ...setting, isPrivate: true });
      case "abstract":
        return this.list(body, { ...setting, isAbstract: true });
      case "instance":
        return this.list(body, { ...setting, isInstance: true });
      case "opaque":
        return this.opaque(block, setting);
      case "mutual":
      case "interleaved":
        return this.mutual(block, keyword, setting);
      default:
        return this.list(body, { ...setting, kind: keyword });
    }
  }

  /** Such a block cannot stand between a signature and its definition. */
  private refuseInterleaving({ keywordSpan }: Block): void {
    const names = this.waiting.all.map(({ declaration }) => declaration.name.text);
    if (this.within || names.length === 0) return;
    if (!this.cx.isSuspect(names))
      this.cx.error("Syntax.DisallowedInterleavedMutual", keywordSpan, names.join(", "));
    this.cx.suspect(names);
  }

  private opaque(block: Block, setting: Setting): void {
    if (this.within) this.cx.error("Syntax.OpaqueInMutual", block.keywordSpan);
    this.refuseInterleaving(block);
    const start = block.body.findIndex((member) => member.kind !== "unfolding");
    const body = start < 0 ? [] : block.body.slice(start);
    const unfolding = block.body
      .slice(0, block.body.length - body.length)
      .flatMap((member) => (member.kind === "unfolding" ? member.names : []));
    this.list(body, { ...setting, opaque: { unfolding, outer: setting.opaque } });
  }

  private mutual(block: Block, style: "mutual" | "interleaved", setting: Setting): void {
    this.refuseInterleaving(block);
    const inner = new Grouper(this.cx, this.fixities, style);
    inner.list(block.body, setting);
    inner.finish();
    const items = withoutNesting(inner.items);
    const ordered = style === "mutual" ? signaturesFirst(items) : items;
    this.items.push(mutualBlock(this.cx, ordered, setting, this.checks, block.span));
  }
}

/** Joins clauses to their signatures, and gathers mutual blocks, both written and inferred. */
export function groupDeclarations(
  cx: Scoper,
  declarations: readonly C.Declaration[],
  fixities: Fixities,
): Item[] {
  const grouper = new Grouper(cx, fixities, null);
  grouper.list(declarations, PUBLIC);
  grouper.finish();
  return inferMutualBlocks(cx, grouper.items);
}
