// A constructor or projection from `module N = M args` only fits a type whose parameters are `args`.
import { openPis, SpineTyper } from "../../core/eval/typing.ts";
import type { Global, Value } from "../../core/syntax/model.ts";
import type { QName } from "../../scope/names/names.ts";
import { RELEVANT } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { insertHidden } from "../application/arguments.ts";
import { globalHead } from "../application/heads.ts";
import type { Checker } from "../state/checker.ts";
import { type Environment, inType } from "../state/environment.ts";
import { Abandon, abandon } from "../state/recovery.ts";

/** A constructor pattern or copattern, all of whose meanings come from module applications. */
export interface AppliedName {
  /** They all stand for one constructor or projection. */
  readonly names: readonly QName[];
  /** The type that is matched on, or projected from. */
  readonly type: Value;
  readonly span: Span;
}

/** One meaning must fit as it stands, or else just one by solving metas. Nothing stays solved. */
export function requireParameters(checker: Checker, env: Environment, use: AppliedName): void {
  const { names, type, span } = use;
  const outcomes = names.map((name) => {
    try {
      return checker.machine.trail.speculate(() => compareParameters(checker, env, name, use));
    } catch (error) {
      if (error instanceof Abandon) return error;
      throw error;
    }
  });
  const fitting = outcomes.filter((outcome) => !(outcome instanceof Abandon));
  if (fitting.length === 0) throw outcomes[0];
  if (fitting.length === 1 || fitting.includes("equal")) return;
  const code =
    names[0].kind === "field"
      ? "AmbiguousProjection"
      : "CantResolveOverloadedConstructorsTargetingSameDatatype";
  abandon(env, span, { code, names, type });
}

function compareParameters(
  checker: Checker,
  env: Environment,
  name: QName,
  { names, type, span }: AppliedName,
): "equal" | "unifiable" {
  const { machine, store, conversion } = checker;
  const { definition } = checker.global(name.canonical);
  const head = globalHead(checker, env, checker.global(name));
  if (definition.kind !== "constructor" && definition.kind !== "projection") return "equal";
  if (definition.parameterCount === 0) return "equal";
  if (names.length === 1 && isUnderParameters(checker.global(name))) return "equal";
  const open = store.metas.filter(({ solution }) => solution === null);
  const constraints = store.constraints.length;
  insertHidden(checker, inType(env), head, span, head.parameterCount);
  const { variables, result } = openPis(machine, head.type);
  const own = machine.whnf(
    definition.kind === "constructor" ? result : (variables.at(0)?.type ?? result),
  );
  const matched = machine.whnf(type);
  if (own.tag !== "call" || matched.tag !== "call" || own.global !== matched.global) return "equal";
  const typer = new SpineTyper(machine, matched);
  for (let i = 0; i < definition.parameterCount; i++) {
    if (matched.infos[i].relevance !== RELEVANT) continue;
    checker.require(env, checker.site(env, span, own.args[i], matched.args[i]), () =>
      conversion.terms(own.args[i], matched.args[i], typer.domainAt(i)),
    );
  }
  const waits = store.openConstraints(constraints).length > 0;
  return waits || open.some(({ solution }) => solution) ? "unifiable" : "equal";
}

/**
 * Agda does not compare the parameters if the application itself has some, and libraries rely on it.
 * No harm comes of that: a match takes its parameters from the type, never from the name.
 */
function isUnderParameters({ definition }: Global): boolean {
  return definition.kind === "alias" && definition.arity > 0;
}
