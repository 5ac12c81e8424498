// Conditions on a left-hand side that can only be checked once its context is known.
import { constructorOf } from "../core/definitions.ts";
import type { Value, Variable } from "../core/model.ts";
import { openPis, SpineTyper } from "../core/typing.ts";
import type { QName } from "../scope/names.ts";
import type { Span } from "../syntax/span.ts";
import { existsAtRunTime } from "../unify/usable.ts";
import { insertHidden } from "./arguments.ts";
import type { Checker } from "./checker.ts";
import { type ClauseSite, type Environment, inType } from "./environment.ts";
import { globalHead } from "./heads.ts";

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
      if (matched.infos[i].relevance !== 0) continue;
      checker.require(env, checker.site(env, span, built.args[i], matched.args[i]), () =>
        checker.conversion.terms(built.args[i], matched.args[i], typer.domainAt(i)),
      );
    }
  });
}

/**
 * Without K, matching on an indexed family transports the right-hand side along equations. Its
 * type must then exist at run time.
 */
export function requireTransport(
  checker: Checker,
  env: Environment,
  { type }: ClauseSite,
  span: Span,
): void {
  const erased = ({ binder }: Variable) => binder.info.erased;
  if (!env.usage.erased && !existsAtRunTime(checker.store, type, erased)) {
    checker.fail(env, span, { code: "UnusableAtModality", type });
  }
}
