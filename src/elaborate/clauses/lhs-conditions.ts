// Conditions on a left-hand side that can only be checked once its context is known.
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { openPis, SpineTyper } from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import type { Value, Variable } from "../../core/syntax/model.ts";
import type { PatternProblem } from "../../patterns/pattern-problem.ts";
import type { QName } from "../../scope/names/names.ts";
import { RELEVANT } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { existsAtRunTime } from "../../unify/metas/usable.ts";
import { isLarge, sortOf } from "../../unify/sorts/sorts.ts";
import { insertHidden } from "../application/arguments.ts";
import { globalHead } from "../application/heads.ts";
import type { Checker } from "../state/checker.ts";
import { type Environment, inType } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";

/** A constructor from `module N = M args` only matches a type whose parameters are those `args`. */
export function requireParameters(
  checker: Checker,
  env: Environment,
  name: QName,
  type: Value,
  span: Span,
): void {
  const { machine } = checker;
  const { parameterCount } = constructorOf(checker.global(name.canonical));
  if (parameterCount === 0) return;
  machine.trail.speculate(() => {
    const head = globalHead(checker, env, checker.global(name));
    insertHidden(checker, inType(env), head, span, head.parameterCount);
    const [built, matched] = [machine.whnf(openPis(machine, head.type).result), machine.whnf(type)];
    if (built.tag !== "call" || matched.tag !== "call") return;
    const typer = new SpineTyper(machine, matched);
    for (let i = 0; i < parameterCount; i++) {
      if (matched.infos[i].relevance !== RELEVANT) continue;
      checker.require(env, checker.site(env, span, built.args[i], matched.args[i]), () =>
        checker.conversion.terms(built.args[i], matched.args[i], typer.domainAt(i)),
      );
    }
  });
}

/**
 * Without K, matching on an indexed family transports the right-hand side along equations. Its
 * type must then exist at run time, and for Cubical Agda to transport it, it must be small.
 */
export function requireTransport(
  checker: Checker,
  env: Environment,
  [type, ...others]: readonly Value[],
  span: Span,
): void {
  const sort = checker.options.cubicalCompatible && sortOf(checker.conversion, type);
  if (sort && sort.tag === "sort" && isLarge(sort))
    abandon(env, span, { code: "CannotGenerateHCompClause", type });
  const all = [type, ...others];
  const erased = ({ binder }: Variable) => binder.info.erased;
  for (const type of env.usage.erased ? [] : all) {
    if (!existsAtRunTime(checker.store, type, erased))
      abandon(env, span, { code: "UnusableAtModality", type });
  }
}

/** The types of the run-time arguments that mention a variable which unification has equated. */
export function transportedTypes(problem: PatternProblem, roots: readonly Variable[]): Value[] {
  const { machine } = problem;
  if (!machine.options.erasure || !machine.options.cubicalCompatible) return [];
  const forced = problem.solved().filter((variable) => !problem.shapes.has(variable));
  const equated = new Set(forced.flatMap(({ value }) => [...freeVariables(machine, value)]));
  const kept = problem.leaves(roots).filter(({ binder }) => !binder.info.erased);
  return kept
    .map(({ type }) => type)
    .filter((type) => [...freeVariables(machine, type)].some((each) => equated.has(each)));
}
