import type { Span } from "../syntax/span.ts";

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

/**
 * A definition or a module. One object exists for each, so names are compared by identity.
 *
 * Under `module A = T args`, the copy of a name `x` has the copy of `x.parent` as its parent. The
 * copy of `T`, of an ancestor of `T` and of no module at all is `A` itself.
 */
export class QName {
  /** Declared in an `instance` block. A copy has the flag of its original. */
  isInstance = false;
  /** From its fixity declaration, for `primQNameFixity`. A copy has that of its original. */
  fixity: {
    readonly level: number | null;
    readonly associativity: "left" | "right" | "none";
  } | null = null;

  constructor(
    /** The top-level module that declares it, with dots. For a copy, that of the application. */
    readonly unit: string,
    /** Unique within `unit`, and unchanged by edits to other declarations. */
    readonly key: string,
    /** As written, with underscores: `_+_`. A top-level module has its dots; `_` is anonymous. */
    readonly text: string,
    readonly kind: NameKind,
    /** The enclosing module. A top-level module has none, whatever its dots. */
    readonly parent: QName | null,
    readonly copy: Copy | null,
    /** Where it is declared in the source of `unit`. */
    readonly site: Span | null,
  ) {}

  /** The declaration that this name stands for, through any number of module applications. */
  get canonical(): QName {
    return this.copy ? this.copy.original.canonical : this;
  }

  /** The full dotted name, without anonymous modules. */
  get qualified(): string {
    let text = this.text;
    for (let module = this.parent; module; module = module.parent) {
      if (module.text !== "_") text = `${module.text}.${text}`;
    }
    return text;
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
