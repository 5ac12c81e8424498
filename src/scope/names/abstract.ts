// The abstract tree: names resolved, operators parsed, and sugar (do, idiom brackets, sections,
// syntax declarations, pattern synonyms) expanded. Parentheses are gone, and spans exclude them.
import type { ArgInfo, Hiding } from "../../syntax/arg-info.ts";
import type { Version } from "../../syntax/generations.ts";
import type { SourceLiteral } from "../../syntax/literal.ts";
import type { Precedence } from "../../syntax/notation.ts";
import type { Span } from "../../syntax/span.ts";
import type { InstanceLayer } from "./instance-list.ts";
import type { LocalName, QName } from "./names.ts";

/** The names visible at one place. Later declarations do not change it. */
export interface ScopeView {
  /** The instances that can be named here, each once; `qualified` admits those behind a dot. */
  instances(qualified: boolean): readonly InstanceLayer[];
  /** The record types that can be named here, qualified or not. Slow. */
  records(): readonly QName[];
  /** Whether `name` or a copy of it can be written here without qualification. */
  hasUnqualified(name: QName): boolean;
}

export interface Argument<Body> {
  readonly hiding: Hiding;
  /** The `x` of `{x = e}`. */
  readonly label: string | null;
  readonly body: Body;
  readonly span: Span;
}

export interface WrittenBinder {
  readonly name: LocalName;
  /** The name that callers use: `x` in `{x = y : A}`. Null unless written so. */
  readonly label: string | null;
  readonly info: ArgInfo;
  /** The record pattern of `λ (a , b) →` or `(p@(a , b) : A)`. */
  readonly pattern: WrittenPattern | null;
  readonly tactic: Expr | null;
  /** An instance field marked `overlap`. */
  readonly overlap?: boolean;
  readonly span: Span;
}

/** Binders that share a type, which is scoped before any of them; or a `let` or `open`. */
export type TelescopeItem =
  | {
      readonly kind: "binders";
      readonly binders: readonly WrittenBinder[];
      readonly type: Expr | null;
    }
  | { readonly kind: "let"; readonly bindings: readonly LetBinding[] };

export type Telescope = readonly TelescopeItem[];

export type LetBinding = { readonly span: Span } & (
  | {
      /** `f x = e` arrives as `f = λ x → e`. */
      readonly kind: "define";
      readonly name: LocalName;
      readonly info: ArgInfo;
      readonly isInstance: boolean;
      readonly type: Expr | null;
      /** The generalisable variables of `type` that no signature around it generalises. */
      readonly variables?: readonly VariableMention[];
      readonly value: Expr;
    }
  | { readonly kind: "pattern"; readonly pattern: WrittenPattern; readonly value: Expr }
  | { readonly kind: "application"; readonly application: ModuleApplication }
  /** Follows every binding that changes the global names in scope. */
  | { readonly kind: "scope"; readonly scope: ScopeView }
);

/** `module name telescope = target args`; `open M args` makes an anonymous one. */
export interface ModuleApplication {
  readonly name: QName;
  readonly variables: readonly VariableMention[];
  readonly telescope: Telescope;
  readonly target: QName;
  readonly args: readonly Argument<Expr>[];
  /** `target {{...}}` */
  readonly byInstance: boolean;
  readonly erased: boolean;
  readonly span: Span;
}

export interface FieldAssignment<Body> {
  readonly field: string;
  readonly body: Body;
  readonly span: Span;
}

/** `M args using (...)` inside `record { ... }`: supplies the fields that nothing else assigns. */
export interface ModuleAssignment {
  /** Null when the module is named without arguments. */
  readonly application: ModuleApplication | null;
  /** The module's export of that name, if any. */
  lookup(field: string): Expr | null;
  readonly span: Span;
}

export interface Hole {
  readonly kind: "hole";
  /** Includes the local names. */
  readonly scope: ScopeView;
  /** Its place among the operators around it; `top` inside brackets. */
  readonly precedence?: Precedence;
  readonly span: Span;
}

export type Expr =
  | Hole
  | ({ readonly span: Span } & (
      | { readonly kind: "local"; readonly name: LocalName }
      /** Anything but a constructor or field. `suffix` is the number in `Set₁` or `Setω2`. */
      | { readonly kind: "global"; readonly name: QName; readonly suffix: number | null }
      /** More than one name when it is overloaded. Likewise for projections. */
      | { readonly kind: "constructor"; readonly names: readonly QName[] }
      | { readonly kind: "projection"; readonly names: readonly QName[] }
      /** `.field`; only as an argument of an application. */
      | { readonly kind: "postfix"; readonly names: readonly QName[] }
      /** `head` is never itself an application, and `args` is not empty. */
      | { readonly kind: "apply"; readonly head: Expr; readonly args: readonly Argument<Expr>[] }
      | { readonly kind: "lambda"; readonly telescope: Telescope; readonly body: Expr }
      | { readonly kind: "absurd-lambda"; readonly hiding: Hiding }
      | {
          readonly kind: "pattern-lambda";
          readonly clauses: readonly WrittenClause[];
          readonly erased: boolean;
        }
      /** `A → B` has one binder named `_`. */
      | {
          readonly kind: "pi";
          readonly telescope: Telescope;
          readonly body: Expr;
          /** Written `A → B`, `{A} → B` or `.A → B`, with no colon. */
          readonly arrow: boolean;
        }
      | { readonly kind: "let"; readonly bindings: readonly LetBinding[]; readonly body: Expr }
      | {
          readonly kind: "record";
          readonly fields: readonly FieldAssignment<Expr>[];
          readonly modules: readonly ModuleAssignment[];
        }
      | {
          readonly kind: "record-update";
          readonly record: Expr;
          readonly fields: readonly FieldAssignment<Expr>[];
        }
      | { readonly kind: "literal"; readonly literal: SourceLiteral }
      /** One that is `omitted` was not written, so an instance argument there is still sought. */
      | { readonly kind: "underscore"; readonly omitted?: true }
      | { readonly kind: "quote"; readonly name: QName }
      /** The keywords `quoteTerm` and `unquote`, usually at the head of an application. */
      | { readonly kind: "quote-term" }
      | { readonly kind: "unquote" }
      /** Stands where an error has been reported already. */
      | { readonly kind: "invalid" }
    ));

export type WrittenPattern = { readonly span: Span } & (
  | { readonly kind: "variable"; readonly name: LocalName }
  | { readonly kind: "wildcard" }
  | {
      readonly kind: "constructor";
      readonly names: readonly QName[];
      readonly args: readonly Argument<WrittenPattern>[];
      /** Written `.c p`: the types must determine the constructor, with no split. */
      readonly forced?: boolean;
    }
  /** `expr` sees every variable of the left-hand side. */
  | { readonly kind: "dot"; readonly expr: Expr }
  | { readonly kind: "absurd" }
  /** `(point = end)`, in a system. Both sides see every variable of the left-hand side. */
  | { readonly kind: "face"; readonly point: Expr; readonly end: Expr }
  | { readonly kind: "literal"; readonly literal: SourceLiteral }
  | { readonly kind: "quote"; readonly name: QName }
  | { readonly kind: "as"; readonly name: LocalName; readonly pattern: WrittenPattern }
  | { readonly kind: "record"; readonly fields: readonly FieldAssignment<WrittenPattern>[] }
  | { readonly kind: "invalid" }
);

/** A left-hand side in spine form: `fst (f x) y | p` is `x`, `.fst`, `y`, `| p`. */
export type LhsItem =
  | { readonly kind: "argument"; readonly argument: Argument<WrittenPattern> }
  /** `hiding` is how a projection that is written first is passed what follows it. */
  | {
      readonly kind: "projection";
      readonly names: readonly QName[];
      readonly hiding?: Hiding;
      readonly span: Span;
    }
  | { readonly kind: "with"; readonly argument: Argument<WrittenPattern> };

export interface WrittenClause {
  /** Starts with `...`: the parent's variables stay in scope and `items` holds only what follows. */
  readonly ellipsis: boolean;
  readonly items: readonly LhsItem[];
  readonly rhs: Rhs;
  readonly catchAll: boolean;
  /** Made from `p ← e` in a `do` or `with`, so its text is not that of a clause. */
  readonly generated?: boolean;
  readonly lhsSpan: Span;
  readonly span: Span;
}

export interface WithArgument {
  readonly expr: Expr;
  readonly hiding: Hiding;
  /** Written `.e`. */
  readonly irrelevant?: boolean;
  /** The `eq` of `with e in eq`, in scope in every clause of the `with`. */
  readonly equation: LocalName | null;
}

export type Rhs =
  | { readonly kind: "expr"; readonly expr: Expr }
  | { readonly kind: "absurd" }
  /** `with p ← e` arrives as a `with` whose one clause is `... | p`. */
  | {
      readonly kind: "with";
      readonly args: readonly WithArgument[];
      readonly clauses: readonly WrittenClause[];
    }
  | { readonly kind: "rewrite"; readonly equation: Expr; readonly next: Rhs }
  | { readonly kind: "using"; readonly binding: LetBinding; readonly next: Rhs }
  | {
      readonly kind: "where";
      /** Written `module M where` or `module _ where`, so that its members can be used outside. */
      readonly exported: boolean;
      readonly module: QName;
      readonly erased: boolean;
      readonly declarations: readonly Declaration[];
      /** The scope of `next`. */
      readonly scope: ScopeView;
      readonly next: Rhs;
    };

export interface OpaqueBlock {
  /** Its own and those of enclosing opaque blocks, later ones included. */
  readonly members: readonly QName[];
  /** As listed, with those of enclosing opaque blocks; not closed under transitivity. */
  readonly unfolding: readonly QName[];
}

/** What the blocks and pragmas around a declaration say about it. */
export interface Modifiers {
  readonly abstract: boolean;
  /** In a `private` block or module, or local to a `where` block without a name. */
  readonly private: boolean;
  readonly opaque: OpaqueBlock | null;
  readonly termination: "check" | "terminating" | "non-terminating";
  readonly coverageCheck: boolean;
  readonly positivityCheck: boolean;
  readonly universeCheck: boolean;
}

/** A generalisable variable, with the name by which it is first mentioned. Its argument takes that. */
export interface VariableMention {
  readonly name: QName;
  readonly text: string;
}

/** A name with its type. `variables` are the generalisable ones mentioned, in source order. */
export interface TypeSignature {
  readonly name: QName;
  /** The relevance and erasure of the definition itself. */
  readonly info: ArgInfo;
  readonly variables: readonly VariableMention[];
  readonly type: Expr;
  readonly span: Span;
}

/** Parameters as a definition apart from its signature repeats them; null if the two are one. */
export type RepeatedParameters = Telescope | null;

export type DeclarationBody =
  /** A function, macro, postulate, primitive or generalisable variable, by `name.kind`. */
  | { readonly kind: "signature"; readonly signature: TypeSignature }
  /** Always after its signature; `x = e` alone gets the signature `x : _`. */
  | { readonly kind: "function"; readonly name: QName; readonly clauses: readonly WrittenClause[] }
  /** Of a data or record type, by `name.kind`. `variables` covers the parameters too. */
  | {
      readonly kind: "type-signature";
      readonly signature: TypeSignature;
      readonly parameters: Telescope;
    }
  | {
      readonly kind: "data";
      readonly name: QName;
      readonly module: QName;
      readonly parameters: RepeatedParameters;
      readonly constructors: readonly TypeSignature[];
    }
  | {
      readonly kind: "record";
      readonly name: QName;
      readonly module: QName;
      readonly parameters: RepeatedParameters;
      /** Its parent is the module around the record. Made up when the record names none. */
      readonly constructorName: QName;
      readonly namedConstructor: boolean;
      readonly induction: "inductive" | "coinductive" | null;
      readonly eta: boolean | null;
      readonly patternDirective: boolean;
      /** One binder for each of `fields`; declarations before the last field appear as lets. */
      readonly telescope: Telescope;
      /** Generalisable variables in field types, by the field's position. */
      readonly fieldVariables: readonly (readonly VariableMention[])[];
      readonly fields: readonly QName[];
      /** Everything but the fields, scoped as members of the record module. */
      readonly body: readonly Declaration[];
    }
  | {
      readonly kind: "module";
      readonly name: QName;
      readonly variables: readonly VariableMention[];
      readonly telescope: Telescope;
      readonly erased: boolean;
      readonly body: readonly Declaration[];
    }
  | { readonly kind: "application"; readonly application: ModuleApplication }
  /** Every signature with its definition is in one, written or inferred, and they do not nest. */
  | {
      readonly kind: "mutual";
      readonly body: readonly Declaration[];
      /** Blocks of one version are the same but for their place; `body` may be made on first use. */
      readonly version?: Version;
    }
  | {
      readonly kind: "unquote";
      /** `unquoteDecl` declares its names; those of `unquoteDef` have signatures already. */
      readonly declares: boolean;
      readonly names: readonly QName[];
      /** For `unquoteDecl data`, whose names are the type and its constructors, the type's module. */
      readonly module: QName | null;
      readonly expr: Expr;
    }
  | { readonly kind: "pragma"; readonly pragma: Pragma }
  /** Names whose declaration failed with an error that has been reported already. */
  | { readonly kind: "invalid"; readonly names: readonly QName[] };

export type Declaration = DeclarationBody & {
  readonly modifiers: Modifiers;
  /** The global names visible to this declaration. */
  readonly scope: ScopeView;
  readonly span: Span;
};

type Overlap = "OVERLAPPING" | "OVERLAPPABLE" | "OVERLAPS" | "INCOHERENT";

export type Pragma =
  /** `declares` when the pragma itself introduces the name, as for the sorts and sizes. */
  | {
      readonly kind: "builtin";
      readonly builtin: string;
      readonly names: readonly QName[];
      readonly declares: boolean;
    }
  | { readonly kind: "rewrite"; readonly names: readonly QName[] }
  | { readonly kind: "overlap"; readonly mode: Overlap; readonly names: readonly QName[] }
  | { readonly kind: "polarity"; readonly name: QName; readonly polarities: readonly string[] }
  | {
      readonly kind: "flag";
      readonly flag:
        | "INLINE"
        | "NOINLINE"
        | "STATIC"
        | "INJECTIVE"
        | "INJECTIVE_FOR_INFERENCE"
        | "NOT_PROJECTION_LIKE"
        | "ETA";
      readonly name: QName;
    }
  | {
      readonly kind: "display";
      readonly name: QName;
      readonly patterns: readonly Argument<WrittenPattern>[];
      readonly expr: Expr;
    }
  | {
      readonly kind: "compile";
      readonly backend: string;
      readonly name: QName;
      readonly text: string;
    }
  | { readonly kind: "foreign"; readonly backend: string; readonly text: string };
