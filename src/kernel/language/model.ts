// The kernel's language. Terms remember their last value and values hold terms, so both are
// declared here. docs/kernel.md gives their meaning.

// ---- Terms

/** The level of the `ω` universes is a constant. */
export type Universe = "Set" | "Prop" | "Setω" | "Propω";

export type LiteralKind = "char" | "string" | "float" | "word" | "name" | "meta";

/** A number of any data type that has just a zero and a successor. */
export interface Numeral {
  readonly tag: "numeral";
  readonly value: bigint;
}

/** Words and metas are `bigint`s, floats are `number`s, and the rest are strings. */
export interface Literal {
  readonly tag: "literal";
  readonly kind: LiteralKind;
  readonly value: string | number | bigint;
}

export interface LevelType {
  readonly tag: "level-type";
}

/** The maximum of `constant` and of each `atoms[i] + offsets[i]`. */
export interface Maximum<Atom> {
  readonly tag: "level";
  readonly constant: bigint;
  readonly atoms: readonly Atom[];
  readonly offsets: readonly bigint[];
}

/** A projection, as it stands in a spine. */
export interface Field {
  readonly tag: "field";
  readonly record: Constant;
  readonly index: number;
  readonly irrelevant: boolean;
}

/** What the kernel has worked out about a term. None of it comes from an export. */
export interface Memo {
  /** The term's value in `env`. */
  env: Env;
  value: Value | null;
  /** A type that it has in `context`, during `epoch`, at `access` and above. */
  context: Env;
  type: Value | null;
  epoch: number;
  access: number;
}

interface Node {
  /** Every free variable has a level below this. */
  readonly scope: number;
  readonly hash: number;
  /** Only a term that is used more than once has one. */
  memo: Memo | null;
  /** The last traversal that met it. */
  visitor: object | null;
}

/**
 * A variable is named by a level. A binder says which level it binds, and hides every variable of
 * that level or above, so a term means the same however many binders are put around it.
 */
export type Shape =
  | { readonly tag: "var"; readonly level: number }
  | { readonly tag: "constant"; readonly constant: Constant }
  | { readonly tag: "app"; readonly head: Term; readonly args: readonly Term[] }
  | { readonly tag: "project"; readonly head: Term; readonly field: Field }
  /** With all of its fields and none of the parameters of `owner`. */
  | {
      readonly tag: "con";
      readonly owner: Constant;
      readonly index: number;
      readonly args: readonly Term[];
    }
  | { readonly tag: "lam"; readonly level: number; readonly body: Term }
  | {
      readonly tag: "pi";
      readonly level: number;
      readonly irrelevant: boolean;
      readonly domain: Term;
      readonly body: Term;
    }
  | { readonly tag: "sort"; readonly universe: Universe; readonly size: Term }
  | Maximum<Term>
  | { readonly tag: "atom"; readonly atom: Numeral | Literal | LevelType };

export type Term = Shape & Node;
export type TermOf<Tag extends Term["tag"]> = Extract<Term, { readonly tag: Tag }>;

// ---- Declarations

/** Each variable that a tree binds gets the next level, starting from 0. */
export type Tree =
  | { readonly tag: "intro"; readonly count: number; readonly next: Tree }
  /**
   * A branch binds the fields of its constructor. A constructor without one goes to `otherwise`,
   * which binds nothing, or else must be impossible.
   */
  | {
      readonly tag: "split";
      readonly level: number;
      readonly owner: Constant;
      readonly branches: readonly (Tree | null)[];
      readonly otherwise: Tree | null;
    }
  | {
      readonly tag: "literals";
      readonly level: number;
      readonly cases: readonly { readonly literal: Literal; readonly next: Tree }[];
      readonly otherwise: Tree;
    }
  /** Copatterns: a branch for each field of the result. */
  | { readonly tag: "fields"; readonly record: Constant; readonly branches: readonly Tree[] }
  /** Some variable has an empty type. */
  | { readonly tag: "absurd" }
  | Leaf;

export interface Leaf {
  readonly tag: "body";
  readonly term: Term;
}

export interface Constructor {
  readonly name: string;
  readonly arity: number;
  /** Under the parameters of its type, which have the levels from 0. */
  readonly type: Term;
}

export interface Inductive {
  readonly kind: "inductive";
  readonly type: Term;
  readonly parameters: number;
  readonly constructors: readonly Constructor[];
  /** Null for a data type. A record has one constructor and no indices. */
  readonly record: {
    readonly fields: readonly { readonly name: string; readonly irrelevant: boolean }[];
    readonly eta: boolean;
    readonly coinductive: boolean;
    /** A hint that says where eta must stop. */
    readonly recursive: boolean;
  } | null;
}

export interface FunctionDeclaration {
  readonly kind: "function";
  readonly type: Term;
  readonly irrelevant: boolean;
  readonly tree: Tree;
  /** A hint: the operation on numerals that it computes. */
  readonly arithmetic: string | null;
}

export interface PrimitiveDeclaration {
  readonly kind: "primitive";
  readonly type: Term;
  readonly primitive: string;
  /** Which of two constructors stands for truth, and which for the integers from zero up. */
  readonly trueIndex: number;
  readonly positiveIndex: number;
}

export type Declaration =
  | FunctionDeclaration
  | Inductive
  | PrimitiveDeclaration
  | { readonly kind: "postulate"; readonly type: Term; readonly irrelevant: boolean }
  | { readonly kind: "literal-type"; readonly type: Term; readonly literals: LiteralKind }
  /** What the language cannot express (`unsupported`), or what has a part missing (`refused`). */
  | { readonly kind: "omitted"; readonly fault: FaultKind; readonly reason: string };

export type FaultKind = "refused" | "unsupported";

/** The variant of the theory in which a declaration is made. No choice of these proves falsehood. */
export interface Theory {
  readonly withK: boolean;
  readonly guardedness: boolean;
  readonly largeIndices: boolean;
  /** A hint that it pays to ask whether a type is a proposition. */
  readonly prop: boolean;
  readonly terminationDepth: number;
  /** A feature of its module that the kernel has no rules for, and that may explain a mismatch. */
  readonly beyond: string | null;
}

export const STRICTEST: Theory = {
  withK: false,
  guardedness: false,
  largeIndices: false,
  prop: false,
  terminationDepth: 1,
  beyond: null,
};

/** `declared`: its type is checked. `defined`: all of it is, but not yet its block as a whole. */
export type Status = "new" | "declared" | "defined" | "verified" | "failed";

/** Computes a call directly, or gives null. */
export interface Native {
  readonly arity: number;
  run(args: readonly Value[]): Value | null;
}

export class Constant {
  status: Status = "new";
  /** Whether it, or something that it mentions, needs the axiom K. */
  usesK = false;
  /** While a function is being checked, the leaves that have passed. Only those reduce. */
  checkedLeaves: Set<Leaf> | null = null;
  /** Likewise the constructors of a data type, which later ones may mention. */
  checkedConstructors: Set<number> | null = null;
  /** Undefined until it is first asked for. */
  native: Native | null | undefined = undefined;
  typeValue: Value | null = null;
  readonly call: Call = {
    tag: "call",
    constant: this,
    spine: [],
    base: null,
    next: null,
    epoch: -1,
    twin: null,
    twinEpoch: -1,
  };
  readonly hash: number;
  private readonly fields: Field[] = [];
  private fetched: Declaration | null = null;

  constructor(
    readonly name: string,
    readonly theory: Theory,
    /** A hint: of two calls, that of the higher rank is unfolded first. */
    readonly rank: number,
    private readonly fetch: () => Declaration,
  ) {
    let hash = rank | 0;
    for (let i = 0; i < name.length; i++) hash = (Math.imul(hash, 31) + name.charCodeAt(i)) | 0;
    this.hash = hash;
  }

  get declaration(): Declaration {
    return (this.fetched ??= this.fetch());
  }

  /** There is one object for each field, so fields are compared by identity. */
  field(index: number): Field {
    return (this.fields[index] ??= new Projection(this, index));
  }
}

/** A term may mention a field before its record has been read. */
class Projection implements Field {
  readonly tag = "field";

  constructor(
    readonly record: Constant,
    readonly index: number,
  ) {}

  get irrelevant(): boolean {
    const { declaration } = this.record;
    return declaration.kind === "inductive" && !!declaration.record?.fields[this.index]?.irrelevant;
  }
}

// ---- Values

/** The levels fall along the list. */
export type Env = { readonly level: number; readonly value: Value; readonly next: Env } | null;

export type Elimination = Value | Field;

export interface Thunk {
  readonly tag: "thunk";
  readonly env: Env;
  readonly term: Term;
  value: Head | null;
}

export interface Rigid {
  readonly tag: "rigid";
  readonly variable: Variable;
  readonly spine: readonly Elimination[];
}

/** A constant under eliminations, glued to what it unfolds to. */
export interface Call {
  readonly tag: "call";
  readonly constant: Constant;
  readonly spine: readonly Elimination[];
  /** The call with a shorter spine whose unfolding this one shares. */
  readonly base: Call | null;
  /** The unfolding, or null if it is stuck, as found in `epoch`. */
  next: Value | null;
  epoch: number;
  /** A call that was found equal to this one in `twinEpoch`. */
  twin: Call | null;
  twinEpoch: number;
}

export interface Con {
  readonly tag: "con";
  readonly owner: Constant;
  readonly index: number;
  readonly args: readonly Value[];
}

export interface Lam {
  readonly tag: "lam";
  readonly env: Env;
  readonly term: TermOf<"lam">;
}

export interface Pi {
  readonly tag: "pi";
  readonly env: Env;
  readonly term: TermOf<"pi">;
  readonly domain: Value;
}

export interface Sort {
  readonly tag: "sort";
  readonly universe: Universe;
  readonly size: Value;
}

export type Level = Maximum<Value>;
export type Neutral = Rigid | Call;
export type Head = Neutral | Con | Lam | Pi | Sort | Level | Numeral | Literal | LevelType;
export type Value = Head | Thunk;

const NO_SPINE: readonly Elimination[] = [];

/** Variables are compared by identity. `age` rises with each binder; a field has its record's. */
export class Variable {
  readonly value: Rigid = { tag: "rigid", variable: this, spine: NO_SPINE };
  /** What it stands for in the branch of a case tree that is being checked. */
  solution: Value | null = null;
  /** Whether the solution comes from a split on this very variable, and not from an equation. */
  matched = false;

  constructor(
    readonly age: number,
    readonly type: Value,
    readonly irrelevant: boolean,
  ) {}
}
