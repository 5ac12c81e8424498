// Fixity and syntax declarations hold throughout the list of declarations that they stand in.
import type { Declaration, Name } from "../../syntax/concrete.ts";
import type { Span } from "../../syntax/span.ts";
import type { LocalName, QName, Traits } from "./names.ts";
import { append } from "./namespace.ts";
import type { Scoper } from "./scoper.ts";

export class Fixities {
  /** Of the declarations, whose only effect is on the traits of the names that claim them. */
  readonly spans: Span[] = [];
  private readonly table = new Map<string, { traits: Traits; name: Name }>();
  private readonly written = new Map<string, Name[]>();
  private readonly claimed = new Set<string>();

  constructor(
    private readonly cx: Scoper,
    declarations: readonly Declaration[],
  ) {
    this.collect(declarations);
  }

  private collect(declarations: readonly Declaration[]): void {
    for (const declaration of declarations) {
      if (declaration.kind === "block") this.collect(declaration.body);
      else if (declaration.kind === "syntax")
        this.add(declaration.name, { notation: declaration.notation });
      else if (declaration.kind === "fixity") {
        for (const name of declaration.names) this.add(name, { fixity: declaration.fixity });
      }
      if (declaration.kind === "syntax" || declaration.kind === "fixity")
        this.spans.push(declaration.span);
    }
  }

  private add(name: Name, added: Traits): void {
    append(this.written, name.text, name);
    const old = this.table.get(name.text);
    if (old && (added.fixity ? old.traits.fixity : old.traits.notation)) {
      this.cx.error("MultipleFixityDecls", old.name.span, name.text);
    }
    this.table.set(name.text, { traits: { ...old?.traits, ...added }, name: old?.name ?? name });
  }

  /** Fresh traits for a name that is being declared. */
  claim(text: string): Traits {
    const found = this.table.get(text);
    if (!found) return {};
    this.claimed.add(text);
    return { ...found.traits };
  }

  /** Records that the fixity and syntax declarations for this spelling are about `name`. */
  mention(name: QName | LocalName): void {
    for (const written of this.written.get(name.text) ?? []) this.cx.mention(written, [name]);
  }

  warnOfUnclaimed(): void {
    for (const [text, { name }] of this.table) {
      if (this.claimed.has(text) || this.cx.isSuspect([text])) continue;
      this.cx.warn("UnknownNamesInFixityDecl", name.span, text);
    }
  }
}
