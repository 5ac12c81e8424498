// The lemmas with which proofs are glued together. They are known by their types, so they need be
// neither hints nor named as usual.
import type { Machine } from "../../../core/eval/machine.ts";
import { constructorType, openPis } from "../../../core/eval/typing.ts";
import type { Binder, Global, Head, Value, Variable } from "../../../core/syntax/model.ts";
import { asVariable } from "../../../core/syntax/values.ts";
import { asInductive } from "../../../patterns/split.ts";
import type { Lemma } from "./lemmas.ts";
import type { Proof } from "./proof.ts";

export type ToolKind = "sym" | "trans" | "cong" | "cong₂" | "subst" | "absurd";

/** A lemma that takes just the visible arguments that its kind says. */
export class Tool {
  constructor(
    readonly lemma: Lemma,
    private readonly binders: readonly Binder[],
  ) {}

  applied(...proofs: Proof[]): Proof {
    const spine = proofs.map((proof, i) => ({ binder: this.binders[i], proof }));
    return { kind: "apply", source: this.lemma.source, spine };
  }
}

/** Whether a type former is an equality: its one constructor proves `x ≡ x` from nothing else. */
export function isEquality(machine: Machine, global: Global): boolean {
  const { definition } = global;
  if (definition.kind !== "data" || definition.constructors?.length !== 1) return false;
  const { variables, result } = openPis(machine, definition.constructors[0].type);
  const type = machine.whnf(result);
  if (type.tag !== "call" || type.args.length < 2 || definition.indexCount === 0) return false;
  const [left, right] = type.args.slice(-2).map((side) => asVariable(machine.whnf(side)));
  const own = variables.slice(definition.parameterCount);
  return left !== null && left === right && own.every((variable) => variable === left);
}

/** A data type without constructors, or a record around one. */
export function isPlainlyEmpty(machine: Machine, type: Value): boolean {
  const inductive = asInductive(machine, type);
  if (!inductive) return false;
  const { definition } = inductive.type.global;
  if (definition.kind !== "record") return inductive.constructors.length === 0;
  if (definition.fields.length !== 1 || definition.recursive) return false;
  const own = constructorType(machine, inductive.constructors[0], inductive.type);
  return isPlainlyEmpty(machine, openPis(machine, own).variables[0].type);
}

/** The kind of tool that a type is of, the type former that it is for, and its visible binders. */
export function toolOfType(
  machine: Machine,
  type: Value,
): { kind: ToolKind; former: Global; binders: Binder[] } | null {
  const { variables, result: rest } = openPis(machine, type);
  const shown = variables.filter(({ binder }) => binder.info.hiding === "visible");
  const proof = shown.length === 3 ? shown[1] : shown.at(-1);
  const premise = proof && shown.length <= 3 ? machine.whnf(proof.type) : null;
  if (premise?.tag !== "call") return null;
  const [former, result] = [premise.global, machine.whnf(rest)];
  const found = (kind: ToolKind) => ({ kind, former, binders: shown.map(({ binder }) => binder) });

  const own = (value: Value): Variable | null => {
    const variable = asVariable(machine.whnf(value));
    return variable && variables.includes(variable) ? variable : null;
  };
  if (shown.length === 1 && own(result))
    return isPlainlyEmpty(machine, premise) ? found("absurd") : null;
  if (!isEquality(machine, former)) return null;

  const sides = (equation: Head): readonly Value[] =>
    equation.tag === "call" && equation.global === former ? equation.args.slice(-2) : [];
  const [x, y] = sides(premise).map(own);
  const [left, right] = sides(result);
  if (!x || !y || x === y || !own(x.type)) return null;
  /** Whether a value is the first visible argument, applied to `args`. */
  const isApplied = (value: Value | undefined, ...args: (Variable | null | undefined)[]) => {
    const head = value && machine.whnf(value);
    if (head?.tag !== "rigid" || head.variable !== shown[0]) return false;
    return (
      head.args.length === args.length &&
      head.args.every((arg, i) => args[i] && own(arg) === args[i])
    );
  };
  if (shown.length === 3) {
    const [u, v] = sides(machine.whnf(shown[2].type)).map(own);
    if (u !== v && isApplied(left, x, u) && isApplied(right, y, v)) return found("cong₂");
    return isApplied(shown[2].type, x) && isApplied(result, y) ? found("subst") : null;
  }
  if (!left) return null;
  if (shown.length === 1) return own(left) === y && own(right) === x ? found("sym") : null;
  if (isApplied(left, x) && isApplied(right, y)) return found("cong");
  const [from, middle] = sides(machine.whnf(shown[0].type)).map(own);
  const isChain = from && from !== x && from !== y && middle === x;
  return isChain && own(left) === from && own(right) === y ? found("trans") : null;
}
