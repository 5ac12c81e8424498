// Declarations after grouping: blocks dissolved, clauses gathered, mutual blocks made explicit.
import type * as C from "../../syntax/concrete.ts";
import type { Span } from "../../syntax/span.ts";
import type { Modifiers } from "../names/abstract.ts";
import type { NameKind } from "../names/names.ts";

export interface OpaqueGroup {
  readonly unfolding: readonly C.Name[];
  readonly outer: OpaqueGroup | null;
}

/** What the blocks around a declaration say. */
export interface Setting {
  readonly isPrivate: boolean;
  readonly isInstance: boolean;
  readonly isAbstract: boolean;
  readonly opaque: OpaqueGroup | null;
  /** What a type signature declares here. */
  readonly kind: NameKind;
}

/** What the pragmas before a declaration say. */
export type Checks = Partial<
  Pick<Modifiers, "termination" | "coverageCheck" | "positivityCheck" | "universeCheck">
>;

/** Those of a declaration that no pragma speaks of are this very object. */
export const NO_CHECKS: Checks = Object.freeze({});

export const joinChecks = (old: Checks, added: Checks): Checks =>
  added === NO_CHECKS ? old : { ...old, ...added };

export interface ClauseItem {
  readonly clause: C.DeclarationOf<"clause">;
  readonly catchAll: boolean;
}

interface Common {
  setting: Setting;
  checks: Checks;
  readonly span: Span;
}

export interface SignatureItem extends Common {
  readonly kind: "signature";
  readonly declaration: C.DeclarationOf<"signature">;
  defined: boolean;
}

export interface TypeSignatureItem extends Common {
  readonly kind: "type-signature";
  readonly declaration: C.DeclarationOf<"data" | "record">;
  defined: boolean;
}

export interface FunctionItem extends Common {
  readonly kind: "function";
  readonly signature: SignatureItem;
  readonly clauses: ClauseItem[];
  /** One of its clauses did not parse. */
  broken: boolean;
}

export interface TypeDefinitionItem extends Common {
  readonly kind: "type-definition";
  readonly declaration: C.DeclarationOf<"data" | "record">;
  /** Null if it is missing, which is an error. */
  readonly signature: TypeSignatureItem | null;
  readonly body: C.Declaration[];
}

export interface UnquoteItem extends Common {
  readonly kind: "unquote";
  readonly declaration: C.DeclarationOf<"unquote">;
  /** Those that `unquoteDef` defines. */
  readonly signatures: readonly SignatureItem[];
}

export interface MutualItem extends Common {
  readonly kind: "mutual";
  readonly items: readonly Item[];
}

export interface OtherItem extends Common {
  readonly kind: "other";
  readonly declaration: C.Declaration;
}

export type Item =
  | SignatureItem
  | TypeSignatureItem
  | FunctionItem
  | TypeDefinitionItem
  | UnquoteItem
  | MutualItem
  | OtherItem;
