import type { Hiding } from "../../syntax/arg-info.ts";
import type { SourceLiteral } from "../../syntax/literal.ts";
import type { Fixity, Notation } from "../../syntax/notation.ts";
import type { Span } from "../../syntax/span.ts";

export type NameKind =
  | "function"
  | "postulate"
  | "primitive"
  | "macro"
  | "data"
  | "record"
  | "constructor"
  | "field"
  | "variable"
  | "pattern-synonym"
  | "module";

/** Says that a name stands for `original` as seen through a module application. */
export interface Copy {
  readonly application: QName;
  readonly original: QName;
}

export interface TemplateArgument {
  readonly hiding: Hiding;
  readonly label: string | null;
  readonly body: Template;
}

/** The right of a pattern synonym, or a side of a display form. Variables are numbered. */
export type Template =
  | {
      readonly kind: "variable";
      readonly index: number;
      readonly args: readonly TemplateArgument[];
    }
  | {
      readonly kind: "apply";
      readonly names: readonly QName[];
      readonly args: readonly TemplateArgument[];
    }
  | { readonly kind: "wildcard" | "absurd" }
  | { readonly kind: "literal"; readonly literal: SourceLiteral }
  | { readonly kind: "quote"; readonly name: QName }
  | {
      readonly kind: "record";
      readonly fields: readonly { readonly field: string; readonly body: Template }[];
    };

export interface Synonym {
  readonly parameters: readonly { readonly text: string; readonly hiding: Hiding }[];
  readonly body: Template;
}

/** What scoping knows of a declared name. A copy shares the traits of its original. */
export interface Traits {
  fixity?: Fixity;
  notation?: Notation;
  synonym?: Synonym;
  /** Of a record type. */
  recordConstructor?: QName;
  /** A sort that may be written with a level, as in `Set₁`. */
  takesSuffix?: boolean;
  /** A module application made by a `let`, whose parameters start with the whole context. */
  inLet?: boolean;
  /** The text of its `WARNING_ON_USAGE`. */
  warning?: string;
}

const GENERATED_KEY = /@[a-z-]+@\d+$/;

/** The key of a name made on behalf of `owner`. No written name has an `@`, so none can take it. */
export function generatedKey(owner: QName, purpose: string, count: number): string {
  return `${owner.key}@${purpose}@${count}`;
}

/**
 * A definition or a module. One object exists for each, so names are compared by identity.
 *
 * Under `module A = T args`, the copy of a name `x` has the copy of `x.parent` as its parent. The
 * copy of `T`, of an ancestor of `T` and of no module at all is `A` itself.
 */
export class QName {
  /** Declared in an `instance` block. A copy has the flag of its original. */
  isInstance = false;
  traits: Traits = {};
  /** For `module A = T args`, the module `T`. */
  target: QName | null = null;
  private copies: Map<QName, QName> | null = null;

  constructor(
    /** The top-level module that declares it, with dots. For a copy, that of the application. */
    readonly topModule: string,
    /** Unique within `topModule`, and unchanged by edits to other declarations. */
    readonly key: string,
    /** As written, with underscores: `_+_`. A top-level module has its dots; `_` is anonymous. */
    readonly text: string,
    readonly kind: NameKind,
    /** The enclosing module. A top-level module has none, whatever its dots. */
    readonly parent: QName | null,
    readonly copy: Copy | null,
    /** Where it is declared in the source of `topModule`. */
    readonly site: Span | null,
  ) {}

  /** The declaration that this name stands for, through any number of module applications. */
  get canonical(): QName {
    return this.copy ? this.copy.original.canonical : this;
  }

  /** Whether the checker made it, as for a pattern lambda or `freshName`. See `generatedKey`. */
  get isGenerated(): boolean {
    return !this.copy && GENERATED_KEY.test(this.key);
  }

  /** From its fixity declaration, if it has one. */
  get fixity(): Fixity | null {
    return this.traits.fixity ?? null;
  }

  /** The full dotted name, without anonymous modules. */
  get qualified(): string {
    let text = this.text;
    for (let module = this.parent; module; module = module.parent) {
      if (module.text !== "_") text = `${module.text}.${text}`;
    }
    return text;
  }

  /** `original` as seen through this module application. Each copy is made once, on first use. */
  copyOf(original: QName): QName {
    // A pattern synonym is expanded while scoping, so there is nothing in it to instantiate.
    if (original.kind === "pattern-synonym") return original;
    if (original.kind === "module" && this.target?.isWithin(original)) return this;
    this.copies ??= new Map();
    let copy = this.copies.get(original);
    if (!copy) {
      const key = `${this.key}(${original.topModule} ${original.key})`;
      const parent = original.parent ? this.copyOf(original.parent) : this;
      const source = { application: this, original };
      copy = new QName(
        this.topModule,
        key,
        original.text,
        original.kind,
        parent,
        source,
        this.site,
      );
      copy.isInstance = original.isInstance;
      copy.traits = original.traits;
      this.copies.set(original, copy);
    }
    return copy;
  }

  /** Whether this is `module` or is declared somewhere inside it. */
  isWithin(module: QName): boolean {
    return this === module || (this.parent?.isWithin(module) ?? false);
  }
}

/** A variable bound by a lambda, telescope, pattern or `let`. Each binder has its own object. */
export class LocalName {
  constructor(
    /** As written; `_` if it has no name. */
    readonly text: string,
    readonly site: Span,
  ) {}
}
