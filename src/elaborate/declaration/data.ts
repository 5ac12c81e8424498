// Data types and their constructors.
import { apply, codomain, delay } from "../../core/eval/evaluate.ts";
import {
  applyToVariables,
  instantiate,
  openArguments,
  SpineTyper,
} from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import { isInjectiveConstructor } from "../../core/syntax/higher.ts";
import type { Call, Global, Spine, Value, Variable } from "../../core/syntax/model.ts";
import { asVariable } from "../../core/syntax/values.ts";
import type { Declaration, TypeSignature } from "../../scope/names/abstract.ts";
import { PATH_ARGUMENT } from "../../syntax/arg-info.ts";
import { IRRELEVANT, RELEVANT } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { contracted } from "../../unify/metas/eta.ts";
import { buildsProof } from "../../unify/sorts/sorts.ts";
import { generalizeType } from "../constraints/generalize.ts";
import { settle } from "../constraints/settle.ts";
import { adviseOnInstance } from "../expression/advice.ts";
import { declareSection } from "../expression/sections.ts";
import type { Checker } from "../state/checker.ts";
import { bindOpened, type Environment, inType } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";
import { declaredInfo, inDefinition } from "./signatures.ts";
import {
  fitsAlready,
  openSort,
  overParameters,
  requireAtRunTime,
  requireFits,
  resumeSignature,
} from "./type-former.ts";

/** Defines a data type whose signature is in the block. Positivity waits for the end of the block. */
export function checkData(
  checker: Checker,
  outer: Environment,
  declaration: Declaration & { readonly kind: "data" },
): void {
  const { options } = checker;
  const member = resumeSignature(checker, outer, declaration);
  const { global, env, span } = member;
  const { indices, sort } = openSort(checker, member, declaration.span);
  if (indices.some(({ binder }) => binder.info.polarity !== "mixed"))
    abandon(env, span, { code: "DatatypeIndexPolarity", type: member.type });
  const shape = {
    kind: "data",
    parameterCount: env.context.depth,
    indexCount: indices.length,
  } as const;
  checker.update(global, {
    definition: { ...shape, constructors: null },
    attributes: env.owner.attributes,
  });
  declareSection(checker, outer, declaration.module);
  if (options.withoutK && !options.largeIndices) {
    for (const index of indices) requireFits(checker, env, global, index.type, sort, span);
  }
  const constructors = declaration.constructors.flatMap((signature) => {
    const ok = checker.recovery.attempt(() =>
      checkConstructor(checker, env, global, sort, signature),
    );
    if (!ok) checker.recovery.fail(global);
    return ok ? [checker.global(signature.name)] : [];
  });
  checker.update(global, { definition: { ...shape, constructors } });
}

/** A constructor must build `owner` at its own parameters, from arguments that fit in `sort`. */
function checkConstructor(
  checker: Checker,
  outer: Environment,
  owner: Global,
  sort: Value,
  { name, info, variables, type: written, span }: TypeSignature,
): void {
  const { machine, options } = checker;
  const env = inDefinition(options, outer, info);
  // The result's parameters may settle metas that would otherwise be generalised.
  const check = (inner: Environment) => {
    const type = checker.checkType(inType(inner), written);
    const opened = openArguments(machine, delay(inner.context.env, type));
    const target = targetOf(checker, inner, env, owner, opened.variables, opened.result, span);
    const typer = new SpineTyper(machine, target);
    parameters.forEach(({ value, binder }, i) => {
      if (binder.info.relevance === IRRELEVANT) return;
      checker.requireEqual(inner, span, target.args[i], value, typer.domainAt(i), "parameter");
    });
    return type;
  };
  const parameters = env.context.variables();
  const { term } = generalizeType(checker, env, variables, span, check);
  settle(checker, env.mode);
  const { variables: args, result } = openArguments(machine, delay(env.context.env, term));
  const target = targetOf(checker, env, env, owner, args, result, span);

  // Matching would give back what it stores, and so show a use that its type hides from positivity.
  if (args.some(({ binder }) => binder.info.polarity === "unused"))
    abandon(env, span, { code: "Unsupported", feature: "an @unused argument of a constructor" });

  const determined = new Set<Variable>();
  if (options.forcing) collectForced(checker, target, parameters.length, determined);
  const forced = args.map((arg) => determined.has(arg));
  let largeArguments = false;
  for (const [i, { type, binder }] of args.entries()) {
    if (binder.info === PATH_ARGUMENT) continue;
    if (forced[i] && options.largeIndices)
      largeArguments ||= !fitsAlready(checker, env, owner, type, sort, span);
    else requireFits(checker, env, owner, type, sort, span);
  }
  adviseOnInstance(checker, env, name, delay(env.context.env, term));
  const infos = args.map(({ binder }) => binder.info);
  const con = checker.declare(name, {
    type: overParameters(env, term),
    info: declaredInfo(env, info),
    definition: { kind: "constructor", owner, parameterCount: parameters.length, infos, forced },
    attributes: largeArguments ? { largeArguments } : {},
  });
  requireAtRunTime(checker, env, con, span);
}

/** The result of a constructor, which must be its data type. A meta there is solved with it. */
function targetOf(
  checker: Checker,
  outer: Environment,
  env: Environment,
  owner: Global,
  args: readonly Variable[],
  result: Value,
  span: Span,
): Call {
  const { machine } = checker;
  if (machine.whnf(result).tag === "flex") {
    const inner = args.reduce((place, arg) => bindOpened(place, null, arg), outer);
    const parameters = env.context.variables();
    const values = parameters.map(({ value }) => value);
    let type: Value = applyToVariables(owner.call, parameters);
    let pi = machine.whnf(instantiate(machine, owner.type, values));
    while (pi.tag === "pi") {
      const index = checker.newMeta(inType(inner), "plain", pi.domain, span).flex;
      type = apply(type, index, pi.binder.info);
      pi = machine.whnf(codomain(pi, index));
    }
    checker.requireSubtype(inner, span, result, type);
  }
  const target = machine.whnf(result);
  if (target.tag === "call" && target.global === owner) return target;
  return abandon(env, span, { code: "ShouldEndInApplicationOfTheDatatype", type: result });
}

/**
 * Adds the variables that stand below constructors only, in the arguments from position `from` on.
 * An irrelevant argument or a proof determines nothing: a type that counted one as forced could
 * store a large value that its index does not tell, and so be a small universe of all small types.
 */
function collectForced(checker: Checker, spine: Spine, from: number, found: Set<Variable>): void {
  for (let i = from; i < spine.args.length; i++) {
    if (spine.infos[i].relevance !== RELEVANT) continue;
    const value = contracted(checker.machine, spine.args[i]);
    const variable = asVariable(value);
    if (variable) found.add(variable);
    if (value.tag !== "con" || buildsProof(checker.machine, value.global)) continue;
    if (!isInjectiveConstructor(checker.options, value.global)) continue;
    collectForced(
      checker,
      { args: value.args, infos: constructorOf(value.global).infos },
      0,
      found,
    );
  }
}
