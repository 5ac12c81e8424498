// The concrete tree: what was written, before names are resolved or operators parsed.
import type { ArgInfo, Hiding } from "./arg-info.ts";
import type { Version } from "./generations.ts";
import type { SourceLiteral } from "./literal.ts";
import type { Fixity, Notation } from "./notation.ts";
import type { Span } from "./span.ts";

export interface Name {
  /** The modules before the last dot. */
  readonly qualifier: readonly string[];
  readonly text: string;
  readonly span: Span;
}

/** The name as it is written, with its qualifier. */
export function dotted(name: Pick<Name, "qualifier" | "text">): string {
  return name.qualifier.length === 0 ? name.text : `${name.qualifier.join(".")}.${name.text}`;
}

export interface Attributes {
  readonly info: ArgInfo;
  readonly tactic: Expr | null;
}

export interface Binder extends Attributes {
  /** `_` if it has none. */
  readonly name: Name;
  readonly label: string | null;
  readonly pattern: Expr | null;
  readonly span: Span;
}

export type Binding = { readonly span: Span } & (
  | { readonly kind: "binders"; readonly binders: readonly Binder[]; readonly type: Expr | null }
  | { readonly kind: "let"; readonly declarations: readonly Declaration[] }
);

export interface LambdaClause {
  readonly patterns: readonly Expr[];
  /** Null in an absurd clause. */
  readonly body: Expr | null;
  readonly catchAll: boolean;
  readonly span: Span;
}

export interface DoStatement {
  /** The `p` of `p ← e`. */
  readonly pattern: Expr | null;
  readonly expr: Expr;
  readonly alternatives: readonly LambdaClause[];
  readonly span: Span;
}

export type RecordItem = { readonly span: Span } & (
  | { readonly kind: "field"; readonly name: Name; readonly value: Expr }
  | {
      readonly kind: "module";
      readonly name: Name;
      readonly args: readonly Expr[];
      readonly directive: ImportDirective;
    }
);

/** Patterns are parsed as expressions, and told apart when they are scoped. */
export type Expr = { readonly span: Span } & (
  | { readonly kind: "name"; readonly name: Name }
  | { readonly kind: "literal"; readonly literal: SourceLiteral }
  | { readonly kind: "hole" | "underscore" | "absurd" | "ellipsis" }
  | { readonly kind: "quote" | "quoteTerm" | "unquote" }
  /** Two or more atoms side by side. */
  | { readonly kind: "sequence"; readonly items: readonly Expr[] }
  | { readonly kind: "parens"; readonly inner: Expr }
  /** `inner` is null in the absurd `{}`. */
  | {
      readonly kind: "braces";
      readonly hiding: Hiding;
      readonly label: string | null;
      readonly inner: Expr | null;
    }
  | { readonly kind: "dot" | "double-dot" | "tactic"; readonly inner: Expr }
  | { readonly kind: "as"; readonly name: Name; readonly inner: Expr }
  /** `head | e₁ | e₂` */
  | { readonly kind: "bars"; readonly head: Expr; readonly rest: readonly Expr[] }
  | { readonly kind: "equals"; readonly left: Expr; readonly right: Expr }
  | { readonly kind: "lambda" | "pi"; readonly telescope: readonly Binding[]; readonly body: Expr }
  | { readonly kind: "absurd-lambda"; readonly hiding: Hiding }
  | {
      readonly kind: "pattern-lambda";
      readonly clauses: readonly LambdaClause[];
      readonly erased: boolean;
    }
  | {
      readonly kind: "arrow";
      readonly attributes: Attributes;
      readonly domain: Expr;
      readonly body: Expr;
    }
  /** Without a body it is a statement of a `do` block. */
  | {
      readonly kind: "let";
      readonly declarations: readonly Declaration[];
      readonly body: Expr | null;
    }
  | { readonly kind: "do"; readonly statements: readonly DoStatement[] }
  | { readonly kind: "idiom"; readonly alternatives: readonly Expr[] }
  | { readonly kind: "record"; readonly base: Expr | null; readonly items: readonly RecordItem[] }
  /** Stands where a parse error has been reported. */
  | { readonly kind: "invalid" }
);

/** The atoms of an application, or the expression alone. */
export function itemsOf(expr: Expr): readonly Expr[] {
  return expr.kind === "sequence" ? expr.items : [expr];
}

/** The inverse of `itemsOf`. `items` is not empty. */
export function sequenceOf(items: readonly Expr[]): Expr {
  if (items.length === 1) return items[0];
  const span = { from: items[0].span.from, to: items[items.length - 1].span.to };
  return { kind: "sequence", items, span };
}

/** Expressions with bars between them. */
export function barred([head, ...rest]: readonly Expr[]): Expr {
  if (rest.length === 0) return head;
  return {
    kind: "bars",
    head,
    rest,
    span: { from: head.span.from, to: rest[rest.length - 1].span.to },
  };
}

export interface ImportedName {
  readonly isModule: boolean;
  readonly name: Name;
}

export interface Renaming extends ImportedName {
  readonly to: Name;
  readonly fixity: Fixity | null;
}

export interface ImportDirective {
  readonly using: readonly ImportedName[] | null;
  readonly hiding: readonly ImportedName[];
  readonly renaming: readonly Renaming[];
  /** Where the keyword `public` stands, if it does. */
  readonly isPublic: Span | null;
}

/** One `|`-separated item after `with`, `rewrite` or `using`. */
export interface ClauseStep {
  readonly keyword: "with" | "rewrite" | "using";
  /** The `p` of `p ← e`. */
  readonly pattern: Expr | null;
  readonly expr: Expr;
  /** The `eq` of `e in eq`. */
  readonly equation: Name | null;
  /** Whether the keyword precedes it, and not a bar. */
  readonly first: boolean;
}

export interface WhereBlock {
  /** Null after a plain `where`. */
  readonly name: Name | null;
  readonly erased: boolean;
  readonly body: readonly Declaration[];
  readonly span: Span;
}

export type BlockKeyword =
  | "abstract"
  | "field"
  | "instance"
  | "interleaved"
  | "macro"
  | "mutual"
  | "opaque"
  | "postulate"
  | "primitive"
  | "private"
  | "variable";

/** `M args`, or `M {{...}}`. */
export interface ModuleExpr {
  readonly name: Name;
  readonly args: readonly Expr[];
  readonly byInstance: boolean;
}

export interface Word {
  readonly text: string;
  readonly span: Span;
}

export type DeclarationBody =
  /** `a b : A` arrives as two signatures. */
  | {
      readonly kind: "signature";
      readonly name: Name;
      readonly attributes: Attributes;
      readonly overlap: boolean;
      readonly type: Expr;
    }
  | {
      readonly kind: "clause";
      readonly attributes: Attributes;
      readonly lhs: Expr;
      /** The `namesIn` of `lhs`. */
      readonly lhsNames: readonly string[];
      readonly steps: readonly ClauseStep[];
      readonly rhs: Expr | null;
      readonly where: WhereBlock | null;
    }
  /** A signature has no `body`, and a definition apart from its signature has no `type`. */
  | {
      readonly kind: "data" | "record";
      readonly name: Name;
      readonly erased: boolean;
      readonly parameters: readonly Binding[];
      readonly type: Expr | null;
      readonly body: readonly Declaration[] | null;
    }
  | { readonly kind: "constructor"; readonly name: Name }
  | {
      readonly kind: "directive";
      readonly word: "inductive" | "coinductive" | "eta-equality" | "no-eta-equality" | "pattern";
    }
  | {
      readonly kind: "block";
      readonly keyword: BlockKeyword;
      readonly keywordSpan: Span;
      readonly body: readonly Declaration[];
    }
  | { readonly kind: "unfolding"; readonly names: readonly Name[] }
  | { readonly kind: "fixity"; readonly fixity: Fixity; readonly names: readonly Name[] }
  | { readonly kind: "syntax"; readonly name: Name; readonly notation: Notation }
  | {
      readonly kind: "synonym";
      readonly name: Name;
      readonly parameters: readonly Binder[];
      readonly pattern: Expr;
    }
  | { readonly kind: "open"; readonly module: ModuleExpr; readonly directive: ImportDirective }
  | {
      readonly kind: "import";
      readonly module: ModuleExpr;
      readonly alias: Name | null;
      readonly opens: boolean;
      readonly directive: ImportDirective;
    }
  | {
      readonly kind: "application";
      readonly name: Name;
      readonly erased: boolean;
      readonly parameters: readonly Binding[];
      readonly module: ModuleExpr;
      readonly opens: boolean;
      readonly directive: ImportDirective;
    }
  | {
      readonly kind: "module";
      readonly name: Name;
      readonly erased: boolean;
      readonly parameters: readonly Binding[];
      readonly body: readonly Declaration[];
    }
  /** Under `unquoteDecl data`, the first name is the type and the others are its constructors. */
  | {
      readonly kind: "unquote";
      readonly form: "declare" | "define" | "data";
      readonly names: readonly Name[];
      readonly expr: Expr;
    }
  /** `text` is the pragma as written, from which foreign code is cut. */
  | {
      readonly kind: "pragma";
      readonly keyword: string;
      readonly words: readonly Word[];
      readonly text: string;
    }
  | { readonly kind: "display"; readonly lhs: Expr; readonly rhs: Expr }
  /** `WARNING_ON_USAGE`, or without a name `WARNING_ON_IMPORT`. */
  | { readonly kind: "warning"; readonly name: Name | null; readonly message: string }
  /** A statement with a parse error. `words` are its names; for a clause, those on its left. */
  | {
      readonly kind: "unparsed";
      readonly guess: "clause" | "open" | "other";
      readonly words: readonly string[];
    };

export type Declaration = DeclarationBody & {
  readonly span: Span;
  /** Statements of one version are the same but for their place. See `recall.ts`. */
  readonly version?: Version;
};

export type ExprOf<Kind extends Expr["kind"]> = Expr & { readonly kind: Kind };
export type DeclarationOf<Kind extends Declaration["kind"]> = Declaration & { readonly kind: Kind };

/** The names in a pattern, from left to right. Those of dot patterns do not count. */
export function namesIn(expr: Expr, names: string[] = []): string[] {
  switch (expr.kind) {
    case "name":
      names.push(expr.name.text);
      break;
    case "underscore":
      names.push("_");
      break;
    case "ellipsis":
      names.push("...");
      break;
    case "sequence":
      for (const item of expr.items) namesIn(item, names);
      break;
    case "bars":
      for (const item of [expr.head, ...expr.rest]) namesIn(item, names);
      break;
    case "parens":
    case "as":
    case "braces":
      if (expr.inner) namesIn(expr.inner, names);
      break;
    default:
  }
  return names;
}
