// The state of scoping one list of declarations.
import type * as C from "../../syntax/concrete.ts";
import type * as A from "../names/abstract.ts";
import type { Item, OpaqueGroup, Setting } from "../blocks/items.ts";
import type { Placement } from "../expressions/modules.ts";
import { Fixities } from "../names/fixities.ts";
import type { NameKind, QName } from "../names/names.ts";
import { declareName } from "../names/resolve.ts";
import type { Frame } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import { PolarityPragmas } from "./polarities.ts";

export class Body {
  readonly fixities: Fixities;
  /** The name that each signature declared. */
  readonly declared = new Map<Item, QName>();
  /** The parameters of each data or record signature. */
  readonly parameters = new Map<Item, A.Telescope>();
  readonly opaqueBlocks = new Map<OpaqueGroup, A.OpaqueBlock>();
  readonly polarities: PolarityPragmas;
  private path: string | undefined;
  /** In a record, its fields by their signatures. */
  fields: ReadonlyMap<C.Declaration, QName> | null = null;

  constructor(
    readonly cx: Scoper,
    readonly frame: Frame,
    readonly declarations: readonly C.Declaration[],
    readonly place: Placement["place"] = "module",
  ) {
    this.fixities = new Fixities(cx, declarations);
    this.polarities = new PolarityPragmas(cx, declarations);
  }

  /** The keys of the modules around it. */
  get modulePath(): string {
    const from = (module: QName | null): string =>
      module ? ` ${module.key}${from(module.parent)}` : "";
    return (this.path ??= from(this.frame.module));
  }

  /** A name with the fixity that this list gives it; not yet in scope. */
  create(
    { text, span }: C.Name,
    kind: NameKind,
    isInstance = false,
    parent = this.frame.module,
  ): QName {
    const name = this.cx.newName(text, kind, parent, span);
    name.traits = this.fixities.claim(text);
    this.fixities.mention(name);
    name.isInstance = isInstance;
    return name;
  }

  /** `isFree` says that the name is known to clash with none. */
  declare(name: QName, { isPrivate }: Pick<Setting, "isPrivate">, isFree = false): void {
    const { text, site, fixity } = name;
    if (site && !fixity && text.length > 1 && (text.startsWith("_") || text.endsWith("_")))
      this.cx.warn("UnknownFixityInMixfixDecl", site, text);
    if (isFree && text !== "_") this.frame.declare(name, !isPrivate);
    else declareName(this.cx, this.frame, name, !isPrivate);
  }

  /** Completes a declaration with the modifiers and scope that hold now. */
  emit(
    body: A.DeclarationBody,
    span: A.Declaration["span"],
    scope: A.ScopeView = this.frame.scope,
  ): A.Declaration {
    return { ...body, modifiers: this.cx.modifiers, scope, span };
  }

  /** Scopes the type of `name`, and collects its generalisable variables. */
  signature(
    name: QName,
    written: C.DeclarationOf<"signature">,
    scope = this.frame.scope,
  ): A.TypeSignature {
    const { cx } = this;
    cx.owner = name.key;
    const [type, variables] = cx.generalising(() => cx.rules.expr(cx, written.type, scope));
    return { name, info: written.attributes.info, variables, type, span: written.span };
  }
}
