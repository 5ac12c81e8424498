// A goal, or the inside of the top-level module: somewhere to read, check and print expressions.
import { delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import type { Value, Variable } from "../../core/syntax/model.ts";
import { asVariable } from "../../core/syntax/values.ts";
import { settleForGood } from "../../elaborate/constraints/settle.ts";
import { bodyVisibility } from "../../elaborate/declaration/signatures.ts";
import type { Checker, Typed } from "../../elaborate/state/checker.ts";
import {
  type Environment,
  inType,
  type Local,
  underModality,
} from "../../elaborate/state/environment.ts";
import type { TypeProblem } from "../../elaborate/state/problems.ts";
import { Abandon, Blocked } from "../../elaborate/state/recovery.ts";
import { namedVariables, printerAt } from "../../print/terms/in-environment.ts";
import type { PrintOptions } from "../../print/terms/phrase-printer.ts";
import type { Printer } from "../../print/terms/value.ts";
import { wordProjectProblem } from "../../print/wording/project-problems.ts";
import { describeTypeProblem } from "../../print/wording/type-problems.ts";
import { LIMITS } from "../../project/limits.ts";
import type { Expr } from "../../scope/names/abstract.ts";
import { LocalName } from "../../scope/names/names.ts";
import { Scope } from "../../scope/names/scope.ts";
import { IRRELEVANCE } from "../../syntax/modality.ts";
import type { Document, OpenGoal } from "../document/document.ts";
import { Refusal } from "../document/refusal.ts";
import { agdaDisplay } from "./agda-display.ts";
import { type Rewrite, rewritten, TermTooLarge } from "./rewrite.ts";

export type Display = Pick<
  PrintOptions,
  "showImplicit" | "showIrrelevant" | "asAgda" | "withoutContext"
>;

export type NamedLocal = Local & { readonly key: LocalName };

interface TypedValue {
  readonly value: Value;
  readonly type: Value;
}

export class Place<Goal extends OpenGoal | null = OpenGoal | null> {
  readonly checker: Checker;
  readonly machine: Machine;
  readonly env: Environment;
  readonly scope: Scope;
  /** The local names that can be written here, outermost first. */
  readonly locals: readonly NamedLocal[];
  /** The variables that can be written here, by name. */
  readonly names: ReadonlyMap<Variable, string>;
  private namedFirst: readonly Variable[] | undefined;

  constructor(
    readonly document: Document,
    readonly goal: Goal,
    readonly display: Display = {},
  ) {
    const { checked, scoped } = document.elaboration;
    this.checker = checked.checker;
    this.machine = this.checker.machine;
    this.env = goal?.env ?? { ...checked.env, scope: scoped.inside };
    this.scope = Scope.of(this.env.scope);
    const locals = new Map<LocalName, NamedLocal>();
    for (let local = this.env.locals; local; local = local.next) {
      const { key } = local;
      const visible = key instanceof LocalName && this.scope.local(key.text)?.name === key;
      if (visible && !locals.has(key)) locals.set(key, { ...local, key });
    }
    this.locals = [...locals.values()].reverse();
    this.names = namedVariables(this.machine, this.env);
  }

  /** The variable that a local name stands for, unless it stands for some other value. */
  variableOf(local: Local): Variable | null {
    return asVariable(this.machine.force(local.value));
  }

  printer(options: PrintOptions = {}, env = this.env): Printer {
    const { showImplicit, showIrrelevant, asAgda, withoutContext } = this.display;
    const { goalId } = this.document;
    const namedFirst = (this.namedFirst ??= this.shownInGoal());
    return printerAt(this.machine, env, {
      goalId,
      showImplicit,
      showIrrelevant,
      ...(asAgda && agdaDisplay(this.document, env, this.locals)),
      namedFirst,
      withoutContext,
      ...options,
    });
  }

  /** Of two variables with one name, that which the goal's type shows first gets it. */
  private shownInGoal(): readonly Variable[] {
    const { machine, env, goal } = this;
    if (!goal || env.context.variables().every((variable) => this.names.has(variable))) return [];
    const printer = printerAt(machine, env);
    printer.print(goal.meta.type);
    return [...printer.uses.keys()].filter(
      ({ context }) => context && env.context.startsWith(context),
    );
  }

  rewritten(value: Value, how: Rewrite): Value {
    return rewritten(this.machine, this.env.context, value, how);
  }

  show(value: Value, how: Rewrite = "as-is"): string {
    return this.printer({ zeroAsLiteral: how === "normalized" }).print(this.rewritten(value, how));
  }

  /** As `show`, in several lines if it is long. */
  showType(type: Value, how: Rewrite = "as-is"): string {
    return this.printer({ zeroAsLiteral: how === "normalized" }).lines(this.rewritten(type, how));
  }

  refuse(code: string, message: string): never {
    return this.document.refuse(code, message, this.goal?.hole.span ?? null);
  }

  /** Runs `work` as if it stood here, and undoes all that it does. A fault becomes a refusal. */
  speculate<T>(work: () => T): T {
    const { machine, checker } = this;
    return machine.withVisibility(bodyVisibility(checker.machine, this.env), () =>
      machine.trail.speculate(() => {
        try {
          return work();
        } catch (error) {
          // The values in a fault are worded now, while their metas are still solved.
          if (error instanceof Abandon) this.fail(error.diagnostic?.problem);
          if (error instanceof TermTooLarge) {
            const problem = {
              code: "LimitExceeded",
              what: "the size of a term to show",
              limit: LIMITS.termNodes,
            } as const;
            this.refuse(problem.code, wordProjectProblem(problem));
          }
          if (!(error instanceof Blocked)) throw error;
          const message = `The type ${this.show(error.type)} is not known well enough yet.`;
          return this.refuse("UnsolvedConstraints", message);
        }
      }),
    );
  }

  /** Like `speculate`, but gives the refusal instead of throwing it. */
  attempt<T>(work: () => T): T | Refusal {
    try {
      return this.speculate(work);
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  private fail(problem: TypeProblem | undefined): never {
    if (!problem) this.refuse("Interaction.DependsOnError", DEPENDS_ON_ERROR);
    const show = (env: Environment, value: Value) => this.printer({}, env).lines(value);
    return this.refuse(problem.code, describeTypeProblem(problem, show));
  }

  /** An irrelevant position is the last resort, for there instance search takes any candidate. */
  private infer(expr: Expr): Typed {
    const { checker, machine } = this;
    const env = inType(this.env);
    try {
      return machine.trail.attempt(
        () => checker.infer(env, expr),
        () => true,
      );
    } catch (error) {
      if (!(error instanceof Abandon) || !error.diagnostic?.problem.code.endsWith("IsIrrelevant"))
        throw error;
      return checker.infer(underModality(env, IRRELEVANCE), expr);
    }
  }

  /**
   * Checks against `expected`. Without it, infers, and lets irrelevant and erased things be
   * mentioned. Only inside `speculate`.
   */
  elaborate(expr: Expr, expected?: Value): TypedValue {
    const { checker, env } = this;
    const known = checker.output.diagnostics.length;
    const { term, type } = expected
      ? { term: checker.check(env, expr, expected), type: expected }
      : this.infer(expr);
    settleForGood(checker);
    const fault = checker.output.diagnostics
      .slice(known)
      .find(({ severity }) => severity !== "warning");
    if (fault) this.fail(fault.problem);
    return { value: delay(env.context.env, term), type };
  }
}

export const DEPENDS_ON_ERROR =
  "This uses a declaration or an import that has an error. Mend that first.";

export type GoalPlace = Place<OpenGoal>;
