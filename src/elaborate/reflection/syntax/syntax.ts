// Reflected syntax as metaprograms hand it over: scoped by de Bruijn indices, and not yet checked.
import type { Literal, Meta, NatLiteral } from "../../../core/syntax/model.ts";
import type { QName } from "../../../scope/names/names.ts";
import type { ArgInfo, Hiding } from "../../../syntax/arg-info.ts";

export interface Arg<Body> {
  readonly info: ArgInfo;
  readonly body: Body;
}

export type Args = readonly Arg<Reflected>[];

export type Reflected =
  | { readonly kind: "var"; readonly index: number; readonly args: Args }
  | { readonly kind: "con" | "def"; readonly name: QName; readonly args: Args }
  | { readonly kind: "meta"; readonly meta: Meta; readonly args: Args }
  | { readonly kind: "pat-lam"; readonly clauses: readonly ReflectedClause[]; readonly args: Args }
  | {
      readonly kind: "lam";
      readonly hiding: Hiding;
      readonly name: string;
      readonly body: Reflected;
    }
  | { readonly kind: "pi"; readonly entry: ReflectedBinding; readonly body: Reflected }
  | {
      readonly kind: "sort";
      readonly sort: "Set" | "Prop" | "Setω";
      readonly level: Reflected | number;
    }
  | { readonly kind: "lit"; readonly literal: Literal | NatLiteral }
  | { readonly kind: "unknown" };

/** One variable of a telescope. */
export interface ReflectedBinding {
  readonly name: string;
  readonly info: ArgInfo;
  readonly type: Reflected;
}

export type ReflectedPattern =
  | { readonly kind: "con"; readonly name: QName; readonly args: readonly Arg<ReflectedPattern>[] }
  | { readonly kind: "dot"; readonly term: Reflected }
  | { readonly kind: "var" | "absurd"; readonly index: number }
  | { readonly kind: "lit"; readonly literal: Literal | NatLiteral }
  | { readonly kind: "proj"; readonly name: QName };

export interface ReflectedClause {
  /** The outermost variable comes first. */
  readonly telescope: readonly ReflectedBinding[];
  readonly patterns: readonly Arg<ReflectedPattern>[];
  /** Null in an absurd clause. */
  readonly body: Reflected | null;
}

export type ErrorPart =
  | { readonly kind: "string"; readonly text: string }
  | { readonly kind: "term"; readonly term: Reflected }
  | { readonly kind: "pattern"; readonly pattern: ReflectedPattern }
  | { readonly kind: "name"; readonly name: QName };
