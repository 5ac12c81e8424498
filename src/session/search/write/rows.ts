// A tree of splits as a list of clauses, and names for the variables of each.
import type { Machine } from "../../../core/eval/machine.ts";
import { isNeutral, openPis } from "../../../core/eval/typing.ts";
import { constructorOf } from "../../../core/syntax/definitions.ts";
import type { Variable } from "../../../core/syntax/model.ts";
import { asVariable } from "../../../core/syntax/values.ts";
import { asInductive, type Inductive, isIndexed } from "../../../patterns/split.ts";
import type { Scope } from "../../../scope/names/scope.ts";
import { FreshNames } from "../../goal/fresh-names.ts";
import type { Branch, Proof } from "../facts/proof.ts";
import { formerOf } from "../facts/situation.ts";

export interface Row {
  readonly shapes: ReadonlyMap<Variable, Branch>;
  /** It is no split. */
  readonly body: Proof;
}

export function rowsOf(body: Proof, shapes: Row["shapes"] = new Map()): Row[] {
  if (body.kind !== "split") return [{ shapes, body }];
  const rows = body.branches.flatMap((branch) =>
    rowsOf(branch.body, new Map([...shapes, [body.variable, branch]])),
  );
  return body.otherwise ? [...rows, { shapes, body: body.otherwise }] : rows;
}

/** Whether a constructor holds an element of a type that is a parameter, as that of a vector does. */
function isContainer(machine: Machine, { constructors }: Inductive): boolean {
  const isElement = ({ binder, type }: Variable) =>
    binder.info.hiding === "visible" && asVariable(machine.whnf(type));
  return constructors.some(({ type }) => openPis(machine, type).variables.some(isElement));
}

/** What people call a variable of this type. */
function usualNames(machine: Machine, { type }: Variable): readonly string[] {
  const head = machine.whnf(type);
  if (head.tag === "pi") return ["f", "g", "h"];
  if (head.tag === "call" && head.global === machine.builtins.get("NATURAL"))
    return ["n", "m", "k"];
  if (head.tag === "call" && head.global === machine.builtins.get("LIST"))
    return ["xs", "ys", "zs"];
  const inductive = asInductive(machine, head);
  const isProof = inductive
    ? isIndexed(inductive) && !isContainer(machine, inductive)
    : isNeutral(head) && head.args.length > 0;
  return isProof ? ["p", "q", "r"] : ["x", "y", "z"];
}

/** The variables that can be written at some point of an answer. */
export class Names {
  constructor(
    private readonly machine: Machine,
    private readonly scope: Scope,
    readonly all: ReadonlyMap<Variable, string>,
    /** Words of the text around, which a new variable must not capture. */
    private readonly avoided: readonly string[] = [],
    /** Local names that the answer takes away. */
    private readonly freed: ReadonlySet<string> = new Set(),
  ) {}

  /**
   * With names for `roots`, or for their parts if the row splits them. Of the hidden ones only those
   * that are `revealed` get one, and they choose last.
   */
  binding(roots: readonly Variable[], { shapes }: Row, revealed: ReadonlySet<Variable>): Names {
    const { machine, scope, avoided, freed } = this;
    const all = new Map(this.all);
    const leaves = (variable: Variable, inherited?: string): [Variable, readonly string[]][] => {
      const { name } = variable.binder;
      const isApt =
        name !== "_" && scope.names([], name).every((entry) => entry.name.kind === "variable");
      const own = inherited ?? all.get(variable) ?? (isApt ? name : undefined);
      const shape = shapes.get(variable);
      if (!shape) {
        const isWanted = variable.binder.info.hiding === "visible" || revealed.has(variable);
        const wishes = [...(own ? [own] : []), ...usualNames(machine, variable)];
        return isWanted && !all.has(variable) ? [[variable, wishes]] : [];
      }
      if (freed.has(all.get(variable) ?? "")) all.delete(variable);
      // A part of the same type takes over the name of the whole.
      const { owner } = constructorOf(shape.con);
      return shape.args.flatMap((arg) =>
        leaves(arg, formerOf(machine, arg.type) === owner ? own : undefined),
      );
    };
    const isHidden = ([{ binder }]: [Variable, unknown]) =>
      Number(binder.info.hiding !== "visible");
    const wanting = roots
      .flatMap((root) => leaves(root))
      .sort((one, other) => isHidden(one) - isHidden(other));
    for (const [variable, wishes] of wanting) {
      const take = (wish: string) =>
        new FreshNames(scope, freed, [...avoided, ...all.values()]).take(wish);
      all.set(variable, wishes.find((wish) => take(wish) === wish) ?? take(wishes[0]));
    }
    return new Names(machine, scope, all, avoided, freed);
  }
}
