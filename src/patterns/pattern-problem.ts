// The variables of a left-hand side while it is being split. Variables are solved in place through
// the trail, so all of this happens inside a speculation, and its results are read out as terms.
import { codomain } from "../core/eval/evaluate.ts";
import type { Machine } from "../core/eval/machine.ts";
import { appliedType } from "../core/eval/typing.ts";
import { constructorOf } from "../core/syntax/definitions.ts";
import { constructed } from "../core/syntax/higher.ts";
import {
  type Binder,
  type Context,
  type Global,
  type Literal,
  type Spine,
  type Value,
  Variable,
} from "../core/syntax/model.ts";
import { type VarLevel, varLevel } from "../core/syntax/numbers.ts";
import { withInfo } from "../core/syntax/terms.ts";
import { infoWithin } from "../syntax/arg-info.ts";
import { type Modality, UNRESTRICTED } from "../syntax/modality.ts";
import type { Conversion } from "../unify/conversion.ts";

/** How a variable was matched. One that is solved and has no shape is forced: a dot pattern. */
type MatchedAs =
  /** `parameters` are those of the type, for a path constructor. */
  | { readonly con: Global; readonly args: readonly Variable[]; readonly parameters?: Spine }
  | Literal;

export class PatternProblem {
  readonly machine: Machine;
  readonly shapes = new Map<Variable, MatchedAs>();
  /** Of two variables that are equated, the one that is more willing gets solved. */
  readonly willingness = new Map<Variable, number>();
  /** Erased variables that can be read off from a variable that is not erased. */
  readonly recoverable = new Set<Variable>();
  private readonly unfoldedTypes = new Map<Variable, Value>();
  private readonly ages = new Map<Variable, number>();

  /** The variables of `outer` may be solved too: matching can refine a module's parameters. */
  constructor(
    readonly conversion: Conversion,
    readonly outer: Context,
  ) {
    this.machine = conversion.machine;
  }

  fresh(binder: Binder, type: Value): Variable {
    return this.adopt(new Variable(binder, type));
  }

  /** Makes a variable of no context a variable of this problem. */
  adopt(variable: Variable): Variable {
    this.ages.set(variable, this.outer.depth + this.ages.size);
    return variable;
  }

  /** The order in which the variables came to be; -1 for one that is not of this problem. */
  age(variable: Variable): VarLevel {
    const { context } = variable;
    if (context && this.outer.startsWith(context)) return context.lastLevel;
    return varLevel(this.ages.get(variable) ?? -1);
  }

  /** The type of a variable, in a form by which the variables can be put in order. */
  typeOf(variable: Variable): Value {
    return this.unfoldedTypes.get(variable) ?? variable.type;
  }

  /** Gives a variable an equal type that mentions no more variables than its own. */
  retype(variable: Variable, type: Value): void {
    const before = this.typeOf(variable);
    this.unfoldedTypes.set(variable, type);
    this.machine.trail.record(() => this.unfoldedTypes.set(variable, before));
  }

  /** New variables for the arguments of a constructor of the given type, and its result type. */
  openConstructor(
    constructor: Global,
    type: Value,
    modality: Modality = UNRESTRICTED,
  ): { readonly args: Variable[]; readonly result: Value } {
    const args: Variable[] = [];
    let result = type;
    for (let i = constructorOf(constructor).infos.length; i > 0; i--) {
      const pi = appliedType(this.machine, result);
      if (pi.tag !== "pi") break;
      const variable = this.fresh(
        withInfo(pi.binder, infoWithin(modality, pi.binder.info)),
        pi.domain,
      );
      args.push(variable);
      result = codomain(pi, variable.value);
    }
    return { args, result };
  }

  /** Records that `variable` is matched as `shape`. */
  match(variable: Variable, shape: MatchedAs): void {
    this.shapes.set(variable, shape);
    this.machine.trail.record(() => this.shapes.delete(variable));
    const values = "con" in shape ? shape.args.map((arg) => arg.value) : [];
    this.machine.assignVariable(
      variable,
      "con" in shape ? constructed(shape.con, shape.parameters ?? null, values) : shape,
    );
  }

  /** The variables that have been matched or forced. */
  solved(): Variable[] {
    return [...this.outer.variables(), ...this.ages.keys()].filter(({ solution }) => solution);
  }

  /** The variables that are still unsolved under `roots`, from left to right. */
  leaves(roots: readonly Variable[]): Variable[] {
    return roots.flatMap((variable) => {
      const shape = this.shapes.get(variable);
      if (shape) return "con" in shape ? this.leaves(shape.args) : [];
      return variable.solution === null ? [variable] : [];
    });
  }
}
