// The arguments on which neither the result of a function nor its type can depend.
import type { Constant, Elimination, Head, Tree, Variable } from "../language/model.ts";
import { Fixpoint } from "./fixpoint.ts";
import { resultsOf } from "./flow.ts";
import type { Machine } from "./machine.ts";
import { partsOf, untyped } from "./occurrence.ts";
import { openPis, typeOfConstant } from "./types.ts";

export class UnusedArguments {
  private readonly used = new Fixpoint<number>();

  constructor(private readonly machine: Machine) {}

  /** Whether the argument at `position` of this spine of `constant` makes no difference. */
  has(constant: Constant, spine: readonly Elimination[], position: number): boolean {
    return !this.used.isBusy && this.seemsUnused(constant, spine, position);
  }

  private seemsUnused(
    constant: Constant,
    spine: readonly Elimination[],
    position: number,
  ): boolean {
    const { declaration, status } = constant;
    if (declaration.kind !== "function" || status !== "verified") return false;
    if (spine.slice(0, position + 1).some(({ tag }) => tag === "field")) return false;
    const compute = () => Number(this.isUsed(constant, declaration.tree, position));
    return this.used.get(constant, position, compute) === 0;
  }

  private isUsed(constant: Constant, tree: Tree, position: number): boolean {
    const { machine } = this;
    const argument = untyped(machine);
    const results = resultsOf(machine, tree, position, argument);
    if (results === null || results.some(this.finder(argument))) return true;

    const { variables, result } = openPis(machine, typeOfConstant(constant));
    if (position >= variables.length) return true;
    const isIn = this.finder(variables[position]);
    const spine = variables.map(({ value }) => value);
    const needs = ({ type }: Variable, at: number) =>
      at > position && isIn(type) && !this.seemsUnused(constant, spine, at);
    return isIn(result) || variables.some(needs);
  }

  /** Tells whether a value has `variable` anywhere but in unused arguments. */
  private finder(variable: Variable): (part: Elimination) => boolean {
    const seen = new Map<Head, boolean>();
    const isIn = (part: Elimination): boolean => {
      if (part.tag === "field") return false;
      const value = this.machine.force(part);
      if (value.tag === "rigid" && value.variable === variable) return true;
      let found = seen.get(value);
      if (found === undefined) {
        this.machine.tick();
        found = partsOf(this.machine, value).some(
          (each, at) =>
            isIn(each) &&
            !(value.tag === "call" && this.seemsUnused(value.constant, value.spine, at)),
        );
        seen.set(value, found);
      }
      return found;
    };
    return isIn;
  }
}
