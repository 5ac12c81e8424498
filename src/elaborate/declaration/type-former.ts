// What data and record types share: parameters, sorts and the size of what constructors store.
import { mentions } from "../../core/analysis/free-variables.ts";
import { delay } from "../../core/eval/evaluate.ts";
import { telescopeOf } from "../../core/eval/read-back.ts";
import { instantiate, openPis } from "../../core/eval/typing.ts";
import {
  type Definition,
  type Global,
  Meta,
  type Term,
  type Value,
  type Variable,
} from "../../core/syntax/model.ts";
import { hidden, piOver } from "../../core/syntax/terms.ts";
import type { Declaration, Telescope, TypeSignature } from "../../scope/names/abstract.ts";
import { isUnrestricted } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
import { existsAtRunTime } from "../../unify/metas/usable.ts";
import { assumeSet, isLarge, isProp, sortFits, sortOf } from "../../unify/sorts/sorts.ts";
import { generalizeTelescope, generalizeType } from "../constraints/generalize.ts";
import { settle } from "../constraints/settle.ts";
import { checkLet, checkTelescope } from "../expression/binders.ts";
import type { Checker } from "../state/checker.ts";
import { type Environment, inType, nameVariable } from "../state/environment.ts";
import type { Member } from "../state/mutual-block.ts";
import { abandon, Abandon } from "../state/recovery.ts";
import { declareMember, inDefinition } from "./signatures.ts";

/** Declares a data or record type. It is not known to be empty, or to have eta, until it is defined. */
export function checkTypeSignature(
  checker: Checker,
  outer: Environment,
  signature: TypeSignature,
  parameters: Telescope,
): void {
  const { name, variables, span } = signature;
  const place = inDefinition(checker.options, outer, signature.info);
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
  const member = checker.block.members.get(checker.global(name));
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
        if (label !== null) abandon(env, span, { code: "NoParameterOfName", text: label });
        return abandon(env, span, { code: "UnexpectedParameter" });
      }
      if (!isUnrestricted(info)) {
        abandon(env, span, { code: "UnexpectedModalityAnnotationInParameter" });
      }
      if (annotation) checker.requireSubtype(env, span, variable.type, annotation);
      env = nameVariable(env, name, variable);
    }
  }
  const missing = rest.find(({ binder }) => binder.info.hiding === "visible");
  if (missing) {
    abandon(env, whole, { code: "ExpectedBindingForParameter", text: missing.binder.name });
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

/** The indices and the sort of a data or record type, whose definition is at `span`. */
export function openSort(
  checker: Checker,
  member: Member,
  span: Span,
): { indices: Variable[]; sort: Value } {
  const { machine } = checker;
  const { env, type } = member;
  const { variables: indices, result } = openPis(machine, type);
  const sort = machine.whnf(result);
  if (sort.tag === "flex")
    checker.requireSubtype(env, span, sort, checker.newSortMeta(env, span).flex);
  settle(checker, env.mode);
  const known = machine.whnf(sort);
  const isOpen = (known.tag === "sort" ? machine.whnf(known.level) : known).tag === "flex";
  if (!isOpen && indices.some((index) => mentions(machine, known, index)))
    abandon(env, span, { code: "SortCannotDependOnItsIndex", type });
  if (known.tag !== "sort" && known.tag !== "flex")
    abandon(env, span, { code: "ShouldBeASort", type: result });
  refuseSpecialSort(checker, member, known, false);
  return { indices, sort };
}

/**
 * The universes of sizes, of levels and of the interval hold nothing else. And while its universe is unknown, the
 * constructors of a type are told apart, so it may not turn out to be a proposition `late`.
 */
function refuseSpecialSort(checker: Checker, member: Member, universe: Value, late: boolean): void {
  const { machine, options } = checker;
  const { env, span, global } = member;
  const sort = machine.whnf(universe);
  if (
    sort.tag === "flex" &&
    (options.prop || options.sizedTypes || options.levelUniverse || machine.cubical)
  ) {
    const again = () => refuseSpecialSort(checker, member, universe, true);
    checker.later(env, span, { kind: "check", type: universe }, [sort.meta], again);
  }
  if (sort.tag !== "sort") return;
  if (
    sort.kind === "SizeUniv" ||
    sort.kind === "IUniv" ||
    (sort.kind === "LevelUniv" && options.levelUniverse)
  )
    abandon(env, span, { code: "SortDoesNotAdmitDataDefinitions", name: global.name, sort });
  if (late && isProp(sort)) {
    const feature = "inferring that a data or record type is in Prop; write its universe out";
    abandon(env, span, { code: "Unsupported", feature });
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
    abandon(env, span, {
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

/** Whether `requireFits` would pass with nothing solved or postponed. It changes nothing. */
export function fitsAlready(...request: Parameters<typeof requireFits>): boolean {
  const [{ machine, store }] = request;
  const open = store.metas.filter(({ solution }) => solution === null);
  const constraints = store.constraints.length;
  try {
    return machine.trail.speculate(() => {
      requireFits(...request);
      return store.constraints.length === constraints && open.every(({ solution }) => !solution);
    });
  } catch (error) {
    if (error instanceof Abandon) return false;
    throw error;
  }
}

/**
 * Without K, the type of a constructor must exist at run time, as transport along an equation of
 * types computes with it. `env` binds the parameters. The check waits for the metas in the type.
 */
export function requireAtRunTime(
  checker: Checker,
  env: Environment,
  con: Global,
  span: Span,
): void {
  const { machine, options, store } = checker;
  if (!options.withoutK || !options.erasure || con.entry.info.erased) return;
  const parameters = env.context.variables().map(({ value }) => value);
  const type = instantiate(machine, con.type, parameters);
  const blockers = blockersIn(machine, type).filter((blocker) => blocker instanceof Meta);
  if (blockers.length > 0) {
    const again = () => requireAtRunTime(checker, env, con, span);
    checker.later(env, span, { kind: "check", type }, blockers, again);
  } else if (!existsAtRunTime(store, type, ({ binder }) => binder.info.erased)) {
    abandon(env, span, { code: "UnusableAtModality", type });
  }
}

/** Closes the type of a constructor or projection over the context, all of it hidden. */
export function overParameters(env: Environment, type: Term): Term {
  return piOver(hidden(telescopeOf(env.context)), type);
}
