// What is known at one point of a proof: the variables so far, and how they were split. A situation
// lasts, with all that was learnt in it, so that a deeper round of the search need not start again.
import type { Machine } from "../../../core/eval/machine.ts";
import { extendAll, openPis } from "../../../core/eval/typing.ts";
import type { Context, Global, Value, Variable } from "../../../core/syntax/model.ts";
import type { Forms } from "./forms.ts";
import { type Lemma, LemmaIndex } from "./lemmas.ts";

/** A variable that is an argument of the function being defined, or a part of one. */
interface Origin {
  readonly position: number;
  readonly isSmaller: boolean;
  /** The arguments that were split before it. A call on it leaves them as they are. */
  readonly kept: ReadonlyMap<number, Variable>;
}

/**
 * The recursive calls that terminate. Each is on a part of one argument, with the arguments that were
 * split earlier unchanged, so that those of all cases together descend lexicographically.
 */
export class Recursion {
  constructor(
    private readonly machine: Machine,
    private readonly self: Lemma,
    /** How many arguments the left-hand side has. */
    private readonly arity = 0,
    private readonly origins: ReadonlyMap<Variable, Origin> = new Map(),
    private readonly split: ReadonlyMap<number, Variable> = new Map(),
  ) {}

  /** With further arguments on the left-hand side. */
  extended(args: readonly Value[]): Recursion {
    const origins = new Map(this.origins);
    const visit = (value: Value, position: number, isSmaller: boolean): void => {
      const head = this.machine.force(value);
      if (head.tag === "con") for (const arg of head.args) visit(arg, position, true);
      else if (head.tag === "rigid" && head.args.length === 0 && !origins.has(head.variable))
        origins.set(head.variable, { position, isSmaller, kept: new Map() });
    };
    // A variable can be in several arguments, and the last is the one that was written.
    for (let i = args.length - 1; i >= 0; i--) visit(args[i], this.arity + i, false);
    return new Recursion(this.machine, this.self, this.arity + args.length, origins, this.split);
  }

  /** After `variable` is matched with a constructor of `args`. */
  matched(variable: Variable, args: readonly Variable[], isRecursive: boolean): Recursion {
    const origin = this.origins.get(variable);
    if (!origin) return this;
    const { position, isSmaller } = origin;
    const inner = { position, isSmaller: true, kept: isSmaller ? origin.kept : this.split };
    const origins = new Map([...this.origins, ...args.map((arg) => [arg, inner] as const)]);
    const split =
      isSmaller || !isRecursive ? this.split : new Map([...this.split, [position, variable]]);
    return new Recursion(this.machine, this.self, this.arity, origins, split);
  }

  calls(): Lemma[] {
    const { machine, self } = this;
    const { variables } = openPis(machine, self.typed().type);
    const whole = [...this.origins].filter(([, { isSmaller }]) => !isSmaller);
    const preferred = new Map(whole.map(([variable, { position }]) => [position, variable]));
    return [...this.origins].flatMap(([variable, { position, isSmaller, kept }]) => {
      const parameter: Variable | undefined = variables[position];
      const [own, wanted] = [variable, parameter].map(
        (each) => each && formerOf(machine, each.type),
      );
      if (!isSmaller || !own || (wanted && wanted !== own)) return [];
      return { ...self, preferred, fixed: new Map([...kept, [position, variable]]) };
    });
  }
}

/** The data or record type that a type is an instance of. */
export function formerOf(machine: Machine, type: Value): Global | null {
  const head = machine.whnf(type);
  const kind = head.tag === "call" && head.global.definition.kind;
  return head.tag === "call" && (kind === "data" || kind === "record") ? head.global : null;
}

export function variableLemma(variable: Variable, type = variable.type): Lemma {
  const typed = { value: variable.value, type };
  return { source: { kind: "variable", variable }, standing: "local", typed: () => typed };
}

export class Situation {
  private known: LemmaIndex | null = null;

  constructor(
    private readonly machine: Machine,
    private readonly forms: Forms,
    /** A variable that was split stays in it, with its solution. */
    readonly context: Context,
    readonly hypotheses: readonly Lemma[],
    readonly recursion: Recursion | null,
    /** Whether the type of a hypothesis may have a meta of the search, so that nothing here lasts. */
    readonly isProvisional = false,
  ) {}

  /** The hypotheses, and then the recursive calls. */
  get index(): LemmaIndex {
    if (this.known) return this.known;
    const index = new LemmaIndex(this.machine, this.forms, this.context);
    for (const lemma of [...this.hypotheses, ...(this.recursion?.calls() ?? [])]) {
      if (lemma.source.kind !== "variable" || !lemma.source.variable.solution) index.add(lemma);
    }
    return (this.known = index);
  }

  /** With more variables, which are in no context yet. */
  extended(
    variables: readonly Variable[],
    changes: Partial<Pick<Situation, "hypotheses" | "recursion" | "isProvisional">> = {},
  ): Situation {
    const { hypotheses, recursion, isProvisional } = { ...this, ...changes };
    // What was bound last is most likely meant to be used, unless it would have to be named first.
    const isHidden = ({ binder }: Variable) => Number(binder.info.hiding !== "visible");
    const fresh = variables
      .toSorted((one, other) => isHidden(one) - isHidden(other))
      .map((each) => variableLemma(each));
    return new Situation(
      this.machine,
      this.forms,
      extendAll(this.context, variables),
      [...fresh, ...hypotheses],
      recursion,
      isProvisional,
    );
  }
}
