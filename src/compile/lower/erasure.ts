// What is absent at run time, and what is only computed if someone looks at it.
import { openClause } from "../../core/eval/clause.ts";
import { openPis, typeOfNeutral, isNeutral } from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import type { Global, Head, Value, Variable } from "../../core/syntax/model.ts";
import { type Modality, RELEVANT } from "../../syntax/modality.ts";
import type { Program } from "./program.ts";

export const isAbsent = ({ erased, relevance }: Modality): boolean =>
  erased || relevance !== RELEVANT;

/** The constructors that a value of the type can have at run time. Null if it is no data or record type. */
export function constructorsOf({ definition }: Global): Global[] | null {
  const all =
    definition.kind === "data"
      ? definition.constructors
      : definition.kind === "record" && definition.con
        ? [definition.con]
        : null;
  return all && all.filter(({ entry }) => !entry.info.erased);
}

export function memoized<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Result;
  };
}

/** The greatest solution of a recursive test: a type is assumed to pass while it is being tested. */
function coinductively(test: (type: Global) => boolean): (type: Global) => boolean {
  const known = new Map<Global, boolean>();
  const assumed = new Set<Global>();
  return (type) => {
    if (assumed.has(type)) return true;
    let passes = known.get(type);
    if (passes !== undefined) return passes;
    assumed.add(type);
    passes = test(type);
    assumed.delete(type);
    if (!passes || assumed.size === 0) known.set(type, passes);
    return passes;
  };
}

/** Metaprograms, like types, exist only while a program is checked. */
const TYPE_LEVEL = ["LEVEL", "SIZE", "SIZELT", "ISONE", "AGDATCM"] as const;

export class Erasure {
  constructor(private readonly program: Program) {}

  /** The arguments of a function type, and its result in weak head normal form. */
  open(type: Value): { readonly variables: Variable[]; readonly result: Head } {
    const { variables, result } = openPis(this.program.machine, type);
    return { variables, result: this.program.machine.whnf(result) };
  }

  /** The arguments of a constructor, without the parameters of its type. */
  argumentsOf(con: Global): Variable[] {
    return this.open(con.type).variables.slice(constructorOf(con).parameterCount);
  }

  readonly isPathConstructor = memoized((con: Global) => {
    const { result } = this.open(con.type);
    return result.tag !== "call" || result.global !== constructorOf(con).owner;
  });

  /** Whether the values of `type` are types, families of types, levels, sizes or metaprograms. */
  isTypeLevel(type: Value): boolean {
    return this.endsAtTypeLevel(this.open(type).result);
  }

  private endsAtTypeLevel(result: Head): boolean {
    return (
      result.tag === "sort" ||
      (result.tag === "call" &&
        TYPE_LEVEL.some((builtin) => this.program.is(result.global, builtin)))
    );
  }

  /** Whether nothing can be learnt from a value of `type`. */
  isErased(type: Value): boolean {
    const { machine } = this.program;
    const { variables, result } = this.open(type);
    if (this.endsAtTypeLevel(result)) return true;
    if (!isNeutral(result)) return false;
    const sort = machine.whnf(typeOfNeutral(machine, result));
    if (sort.tag === "sort" && (sort.kind === "Prop" || sort.kind === "Propω")) return true;
    if (result.tag !== "call") return false;
    if (!this.isErasable(result.global)) return this.computesErased(result.global);
    // Foreign code calls a function into a unit type for its effect.
    return variables.length === 0 || !isUnit(result.global);
  }

  isErasedVariable({ binder, type }: Variable): boolean {
    return isAbsent(binder.info) || this.isErased(type);
  }

  /** A type with at most one constructor, whose arguments are all erased: `⊥`, `⊤`, `_≡_`, `Acc`. */
  readonly isErasable = coinductively((type) => {
    const constructors = constructorsOf(type);
    if (!constructors || constructors.length > 1 || this.isForeign(type)) return false;
    return constructors.every((con) =>
      this.argumentsOf(con).every((each) => this.isErasedVariable(each)),
    );
  });

  /** A function whose every clause gives an erased type, such as `T : Bool → Set`. */
  private readonly computesErased = coinductively(({ definition }) => {
    if (definition.kind !== "function" || !definition.reduces) return false;
    return definition.clauses.every((clause) => {
      const { body } = openClause(clause);
      return body === null || this.isErased(body);
    });
  });

  /**
   * An indexed family that holds nothing but its indices and more of its kind, such as `_≤_`. Its
   * values can be told apart, so they are not erased; but they are mostly proofs that nobody reads.
   */
  readonly isEvidence = coinductively((type) => {
    const { definition } = type;
    if (definition.kind !== "data" || definition.indexCount === 0 || this.isForeign(type))
      return false;
    return (constructorsOf(type) ?? []).every((con) =>
      this.argumentsOf(con).every((argument, i) => {
        if (constructorOf(con).forced[i] || this.isErasedVariable(argument)) return true;
        const held = this.program.machine.whnf(argument.type);
        return held.tag === "call" && this.isEvidence(held.global);
      }),
    );
  });

  /** Whether pragmas say how the values of a data or record type are made and taken apart. */
  isForeign(type: Global): boolean {
    return [type, ...(constructorsOf(type) ?? [])].some(
      (each) => this.program.bindingOf(each) !== undefined,
    );
  }

  /** For each argument of a constructor, whether its values hold it. */
  readonly storedBy = memoized((con: Global) =>
    this.argumentsOf(con).map((each) => !this.isErasedVariable(each)),
  );

  /** A binding is called even where its result says nothing. */
  readonly isErasedDefinition = memoized((global: Global) => {
    if (isAbsent(global.entry.info)) return true;
    return this.program.bindingOf(global) === undefined
      ? this.isErased(global.type)
      : this.isTypeLevel(global.type);
  });

  /** For each argument of a definition, whether it is erased whatever the others are. */
  readonly erasedArguments = memoized((global: Global) =>
    this.open(global.type).variables.map((each) => this.isErasedVariable(each)),
  );
}

function isUnit(type: Global): boolean {
  const { definition } = type;
  const [con] = constructorsOf(type) ?? [];
  return (
    !!con &&
    constructorOf(con).infos.length === 0 &&
    !(definition.kind === "data" && definition.indexCount > 0)
  );
}
