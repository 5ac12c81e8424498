// A clause that applies a path, or matches a path constructor, has a boundary to keep. Its `with`
// function does so by being a path itself, between what the clause's left-hand side is at the ends.
import { call } from "../../core/syntax/values.ts";
import { pathVariables } from "../../core/cubical/motive.ts";
import { operationsOf, passing } from "../../core/cubical/operations.ts";
import { patternValues } from "../../core/eval/clause.ts";
import { delay } from "../../core/eval/evaluate.ts";
import { enter, enterAll, Normalizer, OutOfScope } from "../../core/eval/read-back.ts";
import { type End, ENDS } from "../../core/syntax/higher.ts";
import type { Binding, Context, Term, Value, Variable } from "../../core/syntax/model.ts";
import {
  appTerm,
  conTerm,
  lamOver,
  lamTerm,
  piOver,
  shiftTerm,
  withInfo,
} from "../../core/syntax/terms.ts";
import { PATH_ARGUMENT } from "../../syntax/arg-info.ts";
import type { Span } from "../../syntax/span.ts";
import { sortOf } from "../../unify/sorts/sorts.ts";
import type { Checker } from "../state/checker.ts";
import type { ClauseSite, Environment } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";

export class Boundary {
  /** The variables of the clause that it has a boundary in. */
  readonly points: readonly Variable[];

  constructor(
    private readonly checker: Checker,
    private readonly env: Environment,
    private readonly site: ClauseSite,
    private readonly span: Span,
  ) {
    const variables = checker.options.cubical ? site.context.variables() : [];
    this.points =
      variables.length === 0
        ? []
        : pathVariables(site.patterns, site.infos).map((level) => variables[level]);
  }

  /** The left-hand side with `point` at `end`. */
  at(point: Variable, end: End): Value {
    const { machine } = this.checker;
    const { global, patterns, infos, context } = this.site;
    const restriction = operationsOf(machine).restriction(new Map([[point, end]]), false);
    return machine.whnf(restriction.of(call(global, patternValues(patterns, context.env), infos)));
  }

  /**
   * `piOver(telescope, result)` in `prefix`, but with a path type for each position in `paths`. Its two
   * ends live under the whole telescope, like `result`.
   */
  over(
    prefix: Context,
    telescope: readonly Binding[],
    result: Term,
    paths: ReadonlyMap<number, readonly Term[]>,
  ): Term {
    const kan = operationsOf(this.checker.machine);
    const binders = telescope.map(({ binder }, k) =>
      paths.has(k) ? withInfo(binder, PATH_ARGUMENT) : binder,
    );
    return telescope.reduceRight((rest: Term, entry, k) => {
      const ends = paths.get(k);
      if (!ends) return piOver([entry], rest);
      const level = this.levelOf(enterAll(prefix, telescope.slice(0, k)), entry, rest);
      const endAt = (end: End) =>
        shiftTerm(
          0,
          [conTerm(kan.builtin(end ? "IONE" : "IZERO"), [])],
          lamOver(binders.slice(k + 1), ends[Number(end)]),
        );
      const args = [level, lamTerm(entry.binder, rest), ...ENDS.map(endAt)];
      return appTerm(
        this.checker.builtin(this.env, this.span, "PATHP").term,
        args,
        passing("hvvv"),
      );
    }, result);
  }

  /** The level of `type`, which lives under `context` and `point`, and must not depend on the latter. */
  private levelOf(context: Context, point: Binding, type: Term): Term {
    const { machine, conversion } = this.checker;
    const inner = enter(context, point);
    const value = delay(inner.env, type);
    const sort = sortOf(conversion, value);
    try {
      if (sort.tag === "sort" && sort.kind === "Set")
        return new Normalizer(machine, context).read(sort.level);
    } catch (error) {
      if (!(error instanceof OutOfScope)) throw error;
    }
    return abandon({ ...this.env, context: inner, locals: null }, this.span, {
      code: "PathAbstractionFailed",
      type: value,
    });
  }
}
