// The data of the core language. Terms, values, metas and definitions refer to each other, so
// they are declared together; `terms.ts` and `values.ts` build them.
import type { QName } from "../../scope/names/names.ts";
import type { ArgInfo } from "../../syntax/arg-info.ts";
import { isUnrestricted, type Modality } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { metaId, type MetaId, type VarIndex, type VarLevel, varLevel } from "./numbers.ts";

// ---- Shared by terms and values

export interface NatLiteral {
  readonly tag: "nat";
  readonly value: bigint;
}

export type Literal = { readonly tag: "literal" } & (
  | { readonly kind: "char" | "string"; readonly value: string }
  | { readonly kind: "float"; readonly value: number }
  | { readonly kind: "word"; readonly value: bigint }
  | { readonly kind: "name"; readonly value: QName }
  | { readonly kind: "meta"; readonly value: Meta }
);

/** A projection. It only stands among arguments: `r .f x` has the arguments `.f` and `x`. */
export interface Field {
  readonly tag: "field";
  readonly global: Global;
}

/**
 * The type of something whose type nobody has computed, such as the variable of a lambda that is
 * opened in passing. It has no eta rule and no arguments, and it is never the type of a mistake.
 */
export interface Untyped {
  readonly tag: "untyped";
}

/** A value that does not matter, or the result of an ill-typed elimination. It is no type. */
export interface Unknown {
  readonly tag: "unknown";
}

/** The level of the `ω` sorts is a constant; that of the last three is zero. */
export type SortKind =
  "Set" | "Prop" | "SSet" | "Setω" | "Propω" | "SSetω" | "SizeUniv" | "LevelUniv" | "IUniv";

/** The maximum of `constant` and of each `atoms[i] + offsets[i]`. */
export interface LevelOf<Atom> {
  readonly tag: "level";
  readonly constant: number;
  readonly atoms: readonly Atom[];
  readonly offsets: readonly number[];
}

export interface Binder {
  readonly name: string;
  /** What `{label = e}` must say to pass this argument. Null if it cannot be passed by name. */
  readonly label: string | null;
  readonly info: ArgInfo;
}

// ---- Terms: de Bruijn indices. They are only evaluated or stored; analyses look at values.

export type Term =
  | { readonly tag: "var"; readonly index: VarIndex }
  | { readonly tag: "global"; readonly global: Global }
  /** Without the parameters of its type, and perhaps with too few arguments. */
  | { readonly tag: "con"; readonly global: Global; readonly args: readonly Term[] }
  | {
      readonly tag: "app";
      readonly head: Term;
      readonly args: readonly Term[];
      readonly infos: readonly ArgInfo[];
    }
  | { readonly tag: "lam"; readonly binder: Binder; readonly body: Term }
  | PiTerm
  | { readonly tag: "sort"; readonly kind: SortKind; readonly level: Term }
  | LevelOf<Term>
  /** Stands in an environment that matches the meta's own context. */
  | { readonly tag: "meta"; readonly meta: Meta }
  /** `body`, in the environment without its last `drop` entries and then extended by `args`. */
  | {
      readonly tag: "shift";
      readonly drop: number;
      readonly args: readonly Term[];
      readonly body: Term;
    }
  /** Remembers its last evaluation, so the uses of a `let` share one value. */
  | { readonly tag: "shared"; readonly body: Term; env: ValueEnv; value: Value | null }
  /** The type of `global` applied to `args`, which must not pass its module's parameters. */
  | { readonly tag: "type-of"; readonly global: Global; readonly args: readonly Term[] }
  /** A variable being generalised, which is in no context yet. Never stored. */
  | { readonly tag: "ambient"; readonly variable: Variable }
  | NatLiteral
  | Literal
  | Field
  | Unknown
  | Untyped;

export interface PiTerm {
  readonly tag: "pi";
  readonly binder: Binder;
  readonly domain: Term;
  /** The `t` of `@(tactic t)`, scoped like `domain`. */
  readonly tactic: Term | null;
  readonly body: Term;
}

/** One entry of a telescope; its terms live under the entries before it. */
export interface Binding {
  readonly binder: Binder;
  readonly type: Term;
  readonly tactic: Term | null;
}

// ---- Values

export type ValueEnv = { readonly value: Value; readonly next: ValueEnv } | null;

export interface Thunk {
  readonly tag: "thunk";
  readonly env: ValueEnv;
  readonly term: Term;
  value: Head | null;
}

/** `args` may hold `Field`s; `infos` runs beside it. */
export interface Spine {
  readonly args: readonly Value[];
  readonly infos: readonly ArgInfo[];
}

export interface Rigid extends Spine {
  readonly tag: "rigid";
  readonly variable: Variable;
}

/** A meta, with a value in `env` for each variable of its context. It may have been solved. */
export interface Flex extends Spine {
  readonly tag: "flex";
  readonly meta: Meta;
  readonly env: ValueEnv;
  /** The instantiated solution, valid while the machine is in `epoch`. */
  next: Value | null;
  epoch: number;
}

/** A folded application of a definition, glued to its unfolding. */
export interface Call extends Spine {
  readonly tag: "call";
  readonly global: Global;
  /** The call that this one extends with more arguments, whose unfolding it shares. */
  readonly base: Call | null;
  /** The unfolding, or null if stuck; valid while the machine is in `epoch`. */
  next: Value | null;
  epoch: number;
  /** What a stuck call waits for. Null if nothing can make it reduce. */
  blocker: Blocker | null;
  /** The constructor in whose arguments its value may take its place. See `long-run.ts`. */
  holder: Con | null;
  /** How many steps have built the constructors above it in one go. See `ahead` in `compile.ts`. */
  streak: number;
}

export interface Con {
  readonly tag: "con";
  readonly global: Global;
  readonly args: readonly Value[];
}

export interface Lam {
  readonly tag: "lam";
  readonly binder: Binder;
  readonly env: ValueEnv;
  readonly body: Term;
}

export interface Pi {
  readonly tag: "pi";
  readonly binder: Binder;
  readonly domain: Value;
  readonly env: ValueEnv;
  readonly term: PiTerm;
}

export interface Sort {
  readonly tag: "sort";
  readonly kind: SortKind;
  readonly level: Value;
}

export type Level = LevelOf<Value>;

export type Head =
  | Rigid
  | Flex
  | Call
  | Con
  | Lam
  | Pi
  | Sort
  | Level
  | NatLiteral
  | Literal
  | Field
  | Unknown
  | Untyped;

export type Value = Head | Thunk;

/** An unsolved meta, or a definition that is declared and not yet complete. */
export type Blocker = Meta | Global;

export const NO_ARGS: readonly never[] = [];

/** A bound variable. Variables are compared by identity, so none can be captured by mistake. */
export class Variable {
  readonly value: Rigid = { tag: "rigid", variable: this, args: NO_ARGS, infos: NO_ARGS };
  /** The context that ends with this variable; null for one opened in passing. */
  context: Context | null = null;
  /** Set through the trail while patterns are unified, and undone afterwards. */
  solution: Value | null = null;
  /** Being generalised: any term may mention it, and so may the metas numbered `since` and up. */
  ambient = false;
  since = metaId(0);
  /** For such a variable, the number of the first meta that was made after it. */
  before = metaId(0);

  constructor(
    readonly binder: Binder,
    readonly type: Value,
  ) {}
}

/** A list of variables. Its `env` maps each to itself. */
export class Context {
  static readonly EMPTY = new Context(null, null, null);

  readonly depth: number;
  readonly env: ValueEnv;
  /** Whether some variable has a modality. */
  readonly modal: boolean;

  private constructor(
    readonly parent: Context | null,
    readonly variable: Variable | null,
    /** The last variable's type as a term, once someone has needed it. */
    public binding: Binding | null,
  ) {
    const info = variable?.binder.info;
    this.depth = parent ? parent.depth + 1 : 0;
    this.env = parent && variable ? { value: variable.value, next: parent.env } : null;
    this.modal = !!parent && !!info && (parent.modal || !isUnrestricted(info));
  }

  /** The position of the last variable. */
  get lastLevel(): VarLevel {
    return varLevel(this.depth - 1);
  }

  extend(variable: Variable, binding: Binding | null = null): Context {
    return (variable.context = new Context(this, variable, binding));
  }

  prefix(depth: number): Context {
    if (depth >= this.depth) return this;
    let context = this.parent ?? this;
    while (context.depth > depth && context.parent) context = context.parent;
    return context;
  }

  startsWith(other: Context): boolean {
    return this.prefix(other.depth) === other;
  }

  /** The variables from position `from` on, outermost first. */
  variables(from = 0): Variable[] {
    const variables = new Array<Variable>(Math.max(0, this.depth - from));
    let env = this.env;
    for (let i = variables.length - 1; i >= 0 && env; i--, env = env.next) {
      variables[i] = (env.value as Rigid).variable;
    }
    return variables;
  }
}

/** What the crisp arguments and definitions around a position have done to the variables before them. */
export interface Lock {
  /** How many there are. A local name that is not crisp is hidden by any later one. */
  readonly count: number;
  /** Continuous variables below this depth are hidden. Unless it is -1, so are the ambient ones. */
  readonly hiddenBelow: number;
  /** Variables below this depth may all be used, since the position is in a squashed argument. */
  readonly freeBelow: number;
}

/** What may be used at a position, whose own modality is the composition of those around it. */
export interface Usage extends Modality {
  /** Irrelevant variables below this depth may be used. Likewise for shape-irrelevant ones. */
  readonly irrelevantBelow: number;
  readonly shapeBelow: number;
  /** How many irrelevant positions this one is inside. */
  readonly nesting: number;
  /** Absent outside of all crisp and squashed arguments. */
  readonly lock?: Lock;
}

/**
 * A `guard` stands for a term that may not be used yet, and is compared with it once it may.
 * A `sort` meta ranges over sorts, and its own type is unknown.
 */
export type MetaKind = "plain" | "goal" | "instance" | "guard" | "sort";

export class Meta {
  /** A term in `context`, and the same as a value. Set through the trail. */
  solution: Term | null = null;
  value: Value | null = null;
  frozen = false;
  /** Of a module's telescope, so that every definition in the module has it in its type. */
  inTelescope = false;
  /** It may mention the ambient variables whose `since` is at most this. At first its own number. */
  horizon: MetaId;
  /** Whether `usage` or `horizon` has narrowed since it was made. See `unify/metas/confine.ts`. */
  isConfined = false;
  /** The instance of its solution that was computed last. */
  lastInstance: Flex | null = null;
  /** Scratch space for traversals that visit each meta once. */
  stamp: object | null = null;
  readonly term: Term = { tag: "meta", meta: this };
  /** The meta in its own context. */
  readonly flex: Flex;

  constructor(
    readonly id: MetaId,
    readonly kind: MetaKind,
    readonly context: Context,
    readonly type: Value,
    public usage: Usage,
    readonly span: Span,
    /** The name of the argument it stands for; may be empty. */
    readonly hint: string,
  ) {
    this.horizon = id;
    this.flex = {
      tag: "flex",
      meta: this,
      env: context.env,
      args: NO_ARGS,
      infos: NO_ARGS,
      next: null,
      epoch: -1,
    };
  }
}

// ---- Definitions

export type Pattern =
  /** Binds the entry of the clause's telescope at this position, counted from its start. */
  | { readonly tag: "var"; readonly level: VarLevel; readonly absurd: boolean }
  | { readonly tag: "dot"; readonly term: Term }
  | {
      readonly tag: "con";
      readonly global: Global;
      readonly args: readonly Pattern[];
      /** Of a path constructor: the parameters of its type, under the clause's telescope. */
      readonly parameters?: { readonly args: readonly Term[]; readonly infos: readonly ArgInfo[] };
    }
  | Literal
  | Field;

/** Closed: the patterns begin with those for the module's parameters. */
export interface Clause {
  readonly telescope: readonly Binding[];
  readonly patterns: readonly Pattern[];
  readonly infos: readonly ArgInfo[];
  /** Under `telescope`. Null in an absurd clause. */
  readonly body: Term | null;
  /** Where the clause is written. Not stored in interface files. */
  readonly span: Span | null;
  /** In a system, the position of the argument that `(i = i0)` stands for. Not stored either. */
  readonly face?: number;
}

/**
 * Where a value is while a case tree runs: position `n` of the call's spine, or `~n` for the `n`th
 * value that the nodes above have unpacked.
 */
export type Slot = number;

/** A constructor, a call if it has `infos`, or without a `global` the value in `slot`. */
export interface PlainBody {
  readonly slot: Slot;
  readonly global: Global | null;
  readonly args: readonly PlainBody[];
  readonly infos: readonly ArgInfo[] | null;
}

/** Selects a clause that has a body. Entry `i` of the clause's telescope is in `slots[i]`. */
export interface Leaf {
  readonly kind: "leaf";
  readonly clause: Clause;
  readonly slots: readonly Slot[];
  /** The body as `plain-body.ts` builds it, or null if it cannot; undefined until it first runs. */
  plain: PlainBody | null | undefined;
}

/** The branch for a constructor, which unpacks its `arity` arguments. */
export interface Branch {
  readonly head: Global;
  readonly arity: number;
  readonly tree: CaseTree;
}

/**
 * The case in which a variable of a higher inductive type or an indexed family is split. A function
 * maps a composition or a transport there to one in its result type, and carries other arguments along.
 */
export interface Motive {
  /** The case's variables and patterns. The body is the type of the result. */
  readonly clause: Clause;
  readonly split: VarLevel;
  /** The variables that are the indices of its type. None if they cannot all vary freely. */
  readonly indices: readonly VarLevel[];
  /** The variables that are transported too: those after it, and those that depend on the indices. */
  readonly carried: readonly VarLevel[];
}

/**
 * How a function computes. It is closed, like the clauses. A node that names a position of the spine
 * takes the arguments up to it, and a leaf takes as many as its clause has patterns.
 */
export type CaseTree =
  | Leaf
  /**
   * A constructor without a branch goes to `otherwise`, which unpacks nothing and is well typed
   * without knowing it. If there is none, the indices rule that constructor out, or have forced another.
   */
  | {
      readonly kind: "split";
      readonly slot: Slot;
      readonly branches: readonly Branch[];
      readonly otherwise: CaseTree | null;
      readonly motive?: Motive;
    }
  /** A partial element. Any leaf applies whose `i0` and `i1` patterns match, as they agree. */
  | { readonly kind: "system"; readonly leaves: readonly Leaf[] }
  | {
      readonly kind: "literals";
      readonly slot: Slot;
      readonly branches: readonly { readonly literal: Literal; readonly tree: CaseTree }[];
      readonly otherwise: CaseTree;
    }
  /** Unpacks a record with eta by projection, which never blocks. */
  | {
      readonly kind: "eta";
      readonly slot: Slot;
      readonly fields: readonly Global[];
      readonly next: CaseTree;
    }
  /** One branch for each field that the spine can project at `position`. */
  | {
      readonly kind: "copatterns";
      readonly position: number;
      readonly branches: readonly { readonly head: Global; readonly tree: CaseTree }[];
    }
  /** The type of the value in `slot` is empty. */
  | { readonly kind: "absurd"; readonly slot: Slot }
  | { readonly kind: "missing" };

export type FunctionOrigin =
  | { readonly kind: "declared" }
  /** The first `captured` arguments are the variables in scope where it was written. */
  | { readonly kind: "lambda" | "absurd-lambda" | "sharp"; readonly captured: number }
  /**
   * Applied to its first `arity` arguments it reads `call | scrutinees`: `call` is the parent's
   * left-hand side, under those arguments, and the scrutinees are the `count` from `first` on.
   */
  | {
      readonly kind: "with";
      readonly call: Term;
      readonly arity: number;
      readonly first: number;
      readonly count: number;
    };

export interface FunctionDefinition {
  readonly kind: "function";
  readonly origin: FunctionOrigin;
  readonly clauses: readonly Clause[];
  /** What coverage checking made of the clauses. Null exactly if the function is not `complete`. */
  readonly tree: CaseTree | null;
  /** False while more clauses may come. */
  readonly complete: boolean;
  /** False when it failed its checks or is `NON_TERMINATING`. */
  readonly reduces: boolean;
  /** The primitive that computes it on literals, as for `NATPLUS`. */
  readonly primitive: string | null;
}

export interface DataDefinition {
  readonly kind: "data";
  /** Counts include the parameters of enclosing modules, here and below. */
  readonly parameterCount: number;
  readonly indexCount: number;
  /** Null until they have been checked. */
  readonly constructors: readonly Global[] | null;
}

export interface RecordDefinition {
  readonly kind: "record";
  readonly parameterCount: number;
  /** Null until the fields have been checked. */
  readonly con: Global | null;
  readonly fields: readonly Global[];
  readonly namedConstructor: boolean;
  readonly eta: boolean;
  readonly coinductive: boolean;
  readonly recursive: boolean;
  /** Whether one may match on the constructor; without eta this rules out copatterns. */
  readonly matchable: boolean;
}

/** The type of a constructor starts with the parameters of `owner`, as hidden arguments. */
export interface ConstructorDefinition {
  readonly kind: "constructor";
  readonly owner: Global;
  readonly parameterCount: number;
  readonly infos: readonly ArgInfo[];
  /** Whether each argument is determined by the indices of the constructor's type. */
  readonly forced: readonly boolean[];
}

/** The type of a projection takes the parameters of `owner` and then the record. */
export interface ProjectionDefinition {
  readonly kind: "projection";
  readonly owner: Global;
  readonly parameterCount: number;
  readonly index: number;
}

/** A module. Its type is a function type of `size` arguments: its whole telescope. */
export interface SectionDefinition {
  readonly kind: "section";
  readonly size: number;
  /** A `where` module whose clause has refined the parameters of the modules around it. */
  readonly refined: boolean;
  /** The modules that a `let` in its header defines, each with how many parameters stand before it. */
  readonly inHeader: readonly { readonly module: QName; readonly after: number }[];
  readonly application: {
    readonly telescope: readonly Binding[];
    readonly target: QName;
    /** Under `telescope`; one for each parameter of `target`. */
    readonly args: readonly Term[];
    readonly infos: readonly ArgInfo[];
  } | null;
}

/** A name seen through a module application. Made on first use and never stored. */
interface AliasDefinition {
  readonly kind: "alias";
  readonly arity: number;
  /** Under `arity` binders. */
  readonly body: Term;
  /** `body` as a closed function of them. */
  readonly value: Term;
  /** For a constructor or projection, the arguments before its own; null if past them. */
  readonly parameterCount: number | null;
}

export type Definition =
  | FunctionDefinition
  | DataDefinition
  | RecordDefinition
  | ConstructorDefinition
  | ProjectionDefinition
  | SectionDefinition
  | AliasDefinition
  | { readonly kind: "postulate" }
  | { readonly kind: "primitive"; readonly primitive: string }
  | { readonly kind: "level"; readonly operation: "zero" | "suc" | "max" }
  | { readonly kind: "sort"; readonly sort: SortKind }
  /** Generalisable. The first `nested` arguments of its type are generalised with it. */
  | { readonly kind: "variable"; readonly nested: number }
  /** Its declaration failed before it had a type. Whatever uses it fails in silence. */
  | { readonly kind: "invalid" };

/** Facts about a definition that modifiers and pragmas add. Plain data, but for the names. */
export interface Attributes {
  /** The module whose abstract definitions see through this one. */
  readonly abstractIn?: QName;
  /** For an opaque definition, all that its block may unfold, itself included. */
  readonly unfolds?: readonly QName[];
  readonly overlap?: "OVERLAPPING" | "OVERLAPPABLE" | "OVERLAPS" | "INCOHERENT" | "FIELD";
  /** A name of an `unquoteDecl`, which scoping takes for an instance, that is not one. */
  readonly notInstance?: boolean;
  readonly inline?: boolean;
  /** Its one clause is written `record { … }`, so a normal form shows its name. Only for printing. */
  readonly spellsRecord?: boolean;
  readonly notProjectionLike?: boolean;
  readonly injective?: boolean;
  readonly injectiveForInference?: boolean;
  /** Of a constructor: `--large-indices` lets it have a forced argument that may not fit its sort. */
  readonly largeArguments?: boolean;
  /** The positions of two level arguments, of which the first must be at most the second. See `glue-levels.ts`. */
  readonly orderedLevels?: readonly number[];
  /** From a `POLARITY` pragma. */
  readonly polarities?: readonly string[];
  /** The checks that a pragma turned off for it. */
  readonly unchecked?: readonly string[];
}

export interface Entry {
  /** Closed: it starts with the parameters of the enclosing modules. */
  readonly type: Term;
  /** Whether the definition itself is irrelevant or erased. */
  readonly info: ArgInfo;
  readonly definition: Definition;
  readonly attributes: Attributes;
}

/** What a name means. The entry is fetched on first use and may be replaced. */
export class Global {
  readonly term: Term = { tag: "global", global: this };
  readonly field: Field = { tag: "field", global: this };
  readonly call: Call = {
    tag: "call",
    global: this,
    args: NO_ARGS,
    infos: NO_ARGS,
    base: null,
    next: null,
    epoch: -1,
    blocker: null,
    holder: null,
    streak: 0,
  };
  /** Whether the machine may unfold it, valid while the machine is in `visibleEpoch`. */
  visible = false;
  visibleEpoch = -1;
  /** Of a function that reduces, its `Runnable` once made. A new entry clears it. */
  compiled: object | null = null;
  private current: Entry | null = null;
  private typeValue: Value | null = null;

  constructor(
    readonly name: QName,
    private readonly fetch: (name: QName) => Entry,
  ) {}

  get entry(): Entry {
    return (this.current ??= this.fetch(this.name));
  }

  get definition(): Definition {
    return this.entry.definition;
  }

  get type(): Value {
    return (this.typeValue ??= {
      tag: "thunk",
      env: null,
      term: this.entry.type,
      value: null,
    });
  }

  /** Returns the entry it had, if any. With null, the next use fetches again. */
  replace(entry: Entry | null): Entry | null {
    const old = this.current;
    if (old?.type !== entry?.type) this.typeValue = null;
    this.current = entry;
    this.compiled = null;
    return old;
  }
}
