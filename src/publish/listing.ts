// A highlighted source file, as the HTML and LaTeX back ends take it.
import type { SourceFormat } from "../syntax/literate.ts";

/** Agda's CSS classes. With `Agda` in front they are its LaTeX macros. */
export type Aspect =
  | "Comment"
  | "Keyword"
  | "Symbol"
  | "Pragma"
  | "Number"
  | "String"
  | "Hole"
  | "Argument"
  | "Bound"
  | "Generalizable"
  | "InductiveConstructor"
  | "CoinductiveConstructor"
  | "Datatype"
  | "Field"
  | "Function"
  | "Macro"
  | "Module"
  | "Postulate"
  | "Primitive"
  | "Record";

/** Where a name is declared. Null as an offset means the module as a whole. */
export interface Target {
  readonly module: string;
  readonly offset: number | null;
}

/** A token, a comment or, with no aspect, the white space between them. */
export interface Piece {
  /** Its offset in the source. */
  readonly from: number;
  readonly text: string;
  readonly aspect: Aspect | null;
  readonly isOperator?: boolean;
  readonly target?: Target;
  /** At a declaration, the name by which another module would reach it. */
  readonly label?: string;
  /** The name with its type. */
  readonly signature?: string;
}

export interface Stretch {
  readonly from: number;
  readonly text: string;
}

export type Block =
  | ({ readonly kind: "prose" } & Stretch)
  /** The fences are the delimiters of a literate format. `open` ends with its line. */
  | {
      readonly kind: "code";
      readonly open: Stretch;
      readonly pieces: readonly Piece[];
      readonly close: Stretch;
    };

export interface Listing {
  readonly module: string;
  readonly format: SourceFormat;
  /** Their texts add up to the source. */
  readonly blocks: readonly Block[];
}
