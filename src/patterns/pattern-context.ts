// Reads the outcome of splitting out of a pattern problem, as a context and terms in it.
import { delay } from "../core/eval/evaluate.ts";
import { enter, OutOfScope, Reader } from "../core/eval/read-back.ts";
import { bug } from "../core/syntax/bug.ts";
import type { Context, Field, Pattern, Term, Value, Variable } from "../core/syntax/model.ts";
import type { VarLevel } from "../core/syntax/numbers.ts";
import { binding, varPattern } from "../core/syntax/terms.ts";
import type { PatternProblem } from "./pattern-problem.ts";

export class PatternContext {
  /** The unsolved variables, each after those that its type needs. */
  context: Context;
  /** The part of the outer context that no split has touched, with which `context` starts. */
  readonly prefix: Context;
  private readonly reader: Reader;

  /** `rebind` says how each variable is to be bound in the new context. */
  constructor(
    private readonly problem: PatternProblem,
    roots: readonly Variable[],
    private readonly rebind: (variable: Variable) => Variable["binder"] = ({ binder }) => binder,
  ) {
    const outer = problem.outer.variables();
    const touched = outer.findIndex(
      (variable) =>
        variable.solution !== null ||
        (variable.binder.info.erased && problem.recoverable.has(variable)),
    );
    this.context = this.prefix = touched < 0 ? problem.outer : problem.outer.prefix(touched);
    this.reader = new Reader(problem.machine, this.prefix);
    for (const variable of problem.leaves([...outer.slice(this.prefix.depth), ...roots])) {
      this.place(variable, []);
    }
  }

  private place(variable: Variable, waiting: readonly Variable[]): void {
    if (waiting.includes(variable)) bug("the types of pattern variables form no cycle");
    while (this.reader.levelOf(variable) < 0) {
      try {
        const type = this.reader.read(this.problem.typeOf(variable));
        this.context = enter(this.context, binding(this.rebind(variable), type));
        this.reader.bind(variable);
      } catch (error) {
        if (!(error instanceof OutOfScope) || this.problem.age(error.variable) < 0) throw error;
        this.place(error.variable, [...waiting, variable]);
      }
    }
  }

  levelOf(variable: Variable): VarLevel {
    return this.reader.levelOf(variable);
  }

  term(value: Value): Term {
    return this.reader.read(value);
  }

  /** A value of the problem as a value of the new context, which outlives the speculation. */
  value(value: Value): Value {
    return delay(this.context.env, this.term(value));
  }

  pattern(root: Variable | Field, absurd?: ReadonlySet<Variable>): Pattern {
    if ("tag" in root) return root;
    const shape = this.problem.shapes.get(root);
    if (shape && "con" in shape) {
      const args = shape.args.map((arg) => this.pattern(arg, absurd));
      if (!shape.parameters) return { tag: "con", global: shape.con, args };
      const parameters = {
        ...shape.parameters,
        args: shape.parameters.args.map((arg) => this.term(arg)),
      };
      return { tag: "con", global: shape.con, args, parameters };
    }
    if (shape) return shape;
    if (root.solution !== null) return { tag: "dot", term: this.term(root.solution) };
    return varPattern(this.reader.levelOf(root), absurd?.has(root));
  }
}
