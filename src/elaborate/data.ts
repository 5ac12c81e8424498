// Data types, and what they share with records: parameters, sorts and the size of constructors.
import { constructorOf } from "../core/definitions.ts";
import { apply, codomain, delay } from "../core/evaluate.ts";
import { mentions } from "../core/free-variables.ts";
import type { Call, Definition, Global, Term, Value, Variable } from "../core/model.ts";
import { telescopeOf } from "../core/read-back.ts";
import { hidden, piOver } from "../core/terms.ts";
import { applyToVariables, instantiate, openPis, SpineTyper } from "../core/typing.ts";
import { asVariable } from "../core/values.ts";
import type { Declaration, Telescope, TypeSignature } from "../scope/abstract.ts";
import { IRRELEVANT, RELEVANT } from "../syntax/arg-info.ts";
import type { Span } from "../syntax/span.ts";
import { contracted } from "../unify/assign.ts";
import { blockersIn } from "../unify/comparer.ts";
import { assumeSet, buildsProof, isLarge, isProp, sortFits, sortOf } from "../unify/sorts.ts";
import { adviseOnInstance } from "./advice.ts";
import { checkLet, checkTelescope } from "./binders.ts";
import { Abandon, type Checker, type Member } from "./checker.ts";
import {
  bindOpened,
  type Environment,
  inType,
  nameVariable,
  withoutRevived,
} from "./environment.ts";
import { generalizeTelescope, generalizeType } from "./generalize.ts";
import { declareSection } from "./sections.ts";
import { settle } from "./settle.ts";
import { declaredInfo, declareMember, inDefinition } from "./signatures.ts";

export function checkTypeSignature(
  checker: Checker,
  outer: Environment,
  signature: TypeSignature,
  parameters: Telescope,
): void {
  const { name, variables, span } = signature;
  const place = inDefinition(outer, signature.info);
  // A record has no indices, so the variables in its sort are parameters too.
  const result = name.kind === "record" ? signature.type : null;
  const check = (inner: Environment) => checkTelescope(checker, inner, parameters);
  const env = generalizeTelescope(checker, place, variables, span, check, result);
  const { term } = generalizeType(checker, env, variables, span, (inner) =>
    checker.checkType(inType(inner), signature.type),
  );
  const parameterCount = env.context.depth;
  const definition: Definition =
    name.kind === "data"
      ? { kind: "data", parameterCount, indexCount: 0, constructors: null }
      : {
          kind: "record",
          parameterCount,
          con: null,
          fields: [],
          namedConstructor: false,
          eta: false,
          coinductive: false,
          recursive: false,
          matchable: false,
        };
  declareMember(checker, env, signature, term, definition);
}

/** The signature of a data or record type, with its parameters under the definition's names. */
export function resumeSignature(
  checker: Checker,
  outer: Environment,
  { name, parameters, span: whole }: Declaration & { readonly kind: "data" | "record" },
): Member {
  const member = checker.block.get(checker.global(name));
  if (!member) throw new Abandon(null);
  let env: Environment = { ...member.env, scope: outer.scope, owner: outer.owner };
  if (!parameters) return { ...member, env };
  const rest = env.context.variables(outer.context.depth);
  for (const item of parameters) {
    if (item.kind === "let") {
      env = checkLet(checker, env, item.bindings);
      continue;
    }
    const annotation =
      item.type && delay(env.context.env, checker.checkType(inType(env), item.type));
    for (const { name, label, info, span } of item.binders) {
      const skipped = ({ binder }: Variable) =>
        binder.info.hiding !== "visible" &&
        (binder.info.hiding !== info.hiding ||
          (label !== null && label !== binder.label) ||
          isGeneralized(member.env, binder));
      while (rest.length > 0 && skipped(rest[0]) && rest[0].binder.label !== (label ?? name.text))
        rest.shift();
      const variable = rest.shift();
      if (variable?.binder.info.hiding !== info.hiding) {
        if (label !== null) checker.fail(env, span, { code: "NoParameterOfName", text: label });
        return checker.fail(env, span, { code: "UnexpectedParameter" });
      }
      if (info.relevance !== RELEVANT || info.erased) {
        checker.fail(env, span, { code: "UnexpectedModalityAnnotationInParameter" });
      }
      if (annotation) checker.requireSubtype(env, span, variable.type, annotation);
      env = nameVariable(env, name, variable);
    }
  }
  const missing = rest.find(({ binder }) => binder.info.hiding === "visible");
  if (missing) {
    checker.fail(env, whole, { code: "ExpectedBindingForParameter", text: missing.binder.name });
  }
  return { ...member, env };
}

/** Whether a parameter came from a `variable`, so that a definition need not repeat it. */
function isGeneralized(env: Environment, binder: Variable["binder"]): boolean {
  for (let local = env.locals; local; local = local.next) {
    if (local.value.tag === "rigid" && local.value.variable.binder === binder)
      return "kind" in local.key;
  }
  return true;
}

/** The indices and the sort of a data or record type. */
export function openSort(
  checker: Checker,
  { env, type, span }: Member,
): { indices: Variable[]; sort: Value } {
  const { machine } = checker;
  const { variables: indices, result } = openPis(machine, type);
  const sort = machine.whnf(result);
  if (sort.tag === "flex") {
    checker.requireSubtype(env, span, sort, checker.newSortMeta(env, span).flex);
  } else if (sort.tag !== "sort") checker.fail(env, span, { code: "ShouldBeASort", type: result });
  settle(checker);
  const known = machine.whnf(sort);
  const dependent = known.tag === "sort" && machine.whnf(known.level).tag !== "flex";
  if (dependent && indices.some((index) => mentions(machine, known, index))) {
    checker.fail(env, span, { code: "SortCannotDependOnItsIndex", type });
  }
  if (checker.options.prop && known.tag === "flex") refuseLateProp(checker, env, span, known);
  return { indices, sort };
}

/** While its universe is unknown, the constructors of a type are told apart, so it is no proposition. */
function refuseLateProp(checker: Checker, env: Environment, span: Span, universe: Value): void {
  const known = checker.machine.whnf(universe);
  if (known.tag === "flex") {
    const again = () => refuseLateProp(checker, env, span, universe);
    checker.later(env, span, { kind: "check", type: universe }, [known.meta], again);
  } else if (known.tag === "sort" && isProp(known)) {
    const feature = "inferring that a data or record type is in Prop; write its universe out";
    checker.fail(env, span, { code: "Unsupported", feature });
  }
}

/** Requires values of `type` to be small enough to be stored in `owner`, which is in `sort`. */
export function requireFits(
  checker: Checker,
  env: Environment,
  owner: Global,
  type: Value,
  sort: Value,
  span: Span,
): void {
  if (!env.owner.modifiers.universeCheck) return;
  const { machine, conversion, store } = checker;
  let needed: Value | undefined;
  const fail = () =>
    checker.fail(env, span, {
      code: "ConstructorDoesNotFitInData",
      name: owner.name,
      type,
      sort,
      needed,
    });
  const fits = (): boolean => {
    const outer = machine.whnf(sort);
    const inner = sortOf(conversion, type, outer.tag === "sort" && !isLarge(outer));
    if (
      inner.tag === "flex" &&
      outer.tag === "sort" &&
      !isLarge(outer) &&
      assumeSet(conversion, inner)
    )
      return fits();
    if (inner.tag === "sort") needed = inner;
    if (inner.tag === "sort" && outer.tag === "sort") return sortFits(conversion, inner, outer);
    const blockers = inner.tag === "blocked" ? inner.blockers : blockersIn(machine, inner);
    const subject = { kind: "has-sort", left: type, right: sort } as const;
    return store.defer(subject, "unify", [...blockers, ...blockersIn(machine, outer)], fits);
  };
  checker.require(env, { span, fail }, fits);
}

/** With K, what a constructor stores is only needed by the type checker. */
export function inStoredType(checker: Checker, env: Environment): Environment {
  return checker.options.withoutK ? env : inType(env);
}

export function checkData(
  checker: Checker,
  outer: Environment,
  declaration: Declaration & { readonly kind: "data" },
): void {
  const { options } = checker;
  const member = resumeSignature(checker, outer, declaration);
  const { global, env, span } = member;
  const { indices, sort } = openSort(checker, member);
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
    const ok = checker.recover(() => checkConstructor(checker, env, global, sort, signature));
    if (!ok) checker.failed.add(global);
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
  const env = inDefinition(outer, info);
  // The result's parameters may settle metas that would otherwise be generalised.
  const check = (inner: Environment) => {
    const type = checker.checkType(inStoredType(checker, inner), written);
    const opened = openPis(machine, delay(inner.context.env, type));
    const target = targetOf(checker, inner, env, owner, opened.variables, opened.result, span);
    const typer = new SpineTyper(machine, target);
    parameters.forEach(({ value, binder }, i) => {
      if (binder.info.relevance === IRRELEVANT) return;
      checker.requireEqual(inner, span, target.args[i], value, typer.domainAt(i), "parameter");
    });
    return type;
  };
  const parameters = env.context.variables();
  const { term } = generalizeType(
    checker,
    withoutRevived(env, outer.usage),
    variables,
    span,
    check,
  );
  settle(checker);
  const { variables: args, result } = openPis(machine, delay(env.context.env, term));
  const target = targetOf(checker, env, env, owner, args, result, span);

  const determined = new Set<Variable>();
  if (options.forcing)
    for (const index of target.args.slice(parameters.length))
      collectForced(checker, index, determined);
  const forced = args.map((arg) => determined.has(arg));
  args.forEach((arg, i) => {
    if (!(forced[i] && options.largeIndices))
      requireFits(checker, env, owner, arg.type, sort, span);
  });
  adviseOnInstance(checker, env, name, delay(env.context.env, term));
  const infos = args.map(({ binder }) => binder.info);
  checker.declare(name, {
    type: overParameters(env, term),
    info: declaredInfo(env, info),
    definition: { kind: "constructor", owner, parameterCount: parameters.length, infos, forced },
    attributes: {},
  });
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
  return checker.fail(env, span, { code: "ShouldEndInApplicationOfTheDatatype", type: result });
}

/** Closes the type of a constructor or projection over the context, all of it hidden. */
export function overParameters(env: Environment, type: Term): Term {
  return piOver(hidden(telescopeOf(env.context)), type);
}

/** Adds the variables that stand in an index below constructors only. */
function collectForced(checker: Checker, index: Value, found: Set<Variable>): void {
  const value = contracted(checker.machine, index);
  const variable = asVariable(value);
  if (variable) found.add(variable);
  if (value.tag !== "con" || buildsProof(checker.machine, value.global)) return;
  const { infos } = constructorOf(value.global);
  value.args.forEach(
    (arg, i) => infos[i].relevance === RELEVANT && collectForced(checker, arg, found),
  );
}
