// What the search finds: a term, with the case splits in it, and as yet without names.
import type { Binder, Global, Value, Variable } from "../../../core/syntax/model.ts";
import type { Phrase } from "../../../print/terms/phrase.ts";

/** What an application starts with. */
export type Source =
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "constructor"; readonly con: Global }
  /** A definition, a `let` or a hint, which is written the same everywhere. */
  | { readonly kind: "named"; readonly phrase: (operands: readonly Phrase[]) => Phrase };

export interface Argument {
  readonly binder: Binder;
  readonly proof: Proof;
}

export interface Projection {
  readonly field: Global;
}

export interface Branch {
  readonly con: Global;
  readonly args: readonly Variable[];
  /** The other variables that matching has forced to be constructors without arguments. */
  readonly constants?: ReadonlyMap<Variable, Global>;
  readonly body: Proof;
}

/** The last four kinds stand only at the top of a clause or directly under a lambda. */
export type Proof =
  /** Found by unification. It mentions no meta of the search, and no variable that was split. */
  | { readonly kind: "value"; readonly value: Value }
  | {
      readonly kind: "apply";
      readonly source: Source;
      readonly spine: readonly (Argument | Projection)[];
    }
  | { readonly kind: "lambda"; readonly parameters: readonly Variable[]; readonly body: Proof }
  | { readonly kind: "absurd"; readonly variable: Variable }
  | {
      readonly kind: "split";
      readonly variable: Variable;
      readonly branches: readonly Branch[];
      /** For the constructors that have no branch. */
      readonly otherwise?: Proof;
    }
  | { readonly kind: "rewrite"; readonly equation: Proof; readonly body: Proof }
  | {
      readonly kind: "with";
      readonly scrutinee: Proof;
      readonly variable: Variable;
      readonly body: Proof;
    };

export const variableProof = (variable: Variable): Proof => ({
  kind: "apply",
  source: { kind: "variable", variable },
  spine: [],
});

/** The proof and all that is inside it, the outermost first. */
export function partsOf(proof: Proof): Proof[] {
  const inner = (): readonly Proof[] => {
    switch (proof.kind) {
      case "value":
      case "absurd":
        return [];
      case "apply":
        return proof.spine.flatMap((each) => ("proof" in each ? each.proof : []));
      case "lambda":
        return [proof.body];
      case "split":
        return [
          ...proof.branches.map(({ body }) => body),
          ...(proof.otherwise ? [proof.otherwise] : []),
        ];
      case "rewrite":
        return [proof.equation, proof.body];
      case "with":
        return [proof.scrutinee, proof.body];
    }
  };
  return [proof, ...inner().flatMap(partsOf)];
}

/** Whether it can only be written with patterns. */
export const matches = ({ kind }: Proof): boolean =>
  kind !== "value" && kind !== "apply" && kind !== "lambda";
