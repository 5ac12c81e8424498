// What data and record types share: parameters, sorts and the size of what constructors store.
import { mentions } from "../../core/analysis/free-variables.ts";
import { delay } from "../../core/eval/evaluate.ts";
import { telescopeOf } from "../../core/eval/read-back.ts";
import { openPis } from "../../core/eval/typing.ts";
import type { Definition, Global, Term, Value, Variable } from "../../core/syntax/model.ts";
import { hidden, piOver } from "../../core/syntax/terms.ts";
import type { Declaration, Telescope, TypeSignature } from "../../scope/names/abstract.ts";
import type { LanguageOptions } from "../../syntax/language-options.ts";
import { isUnrestricted } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
import { assumeSet, isLarge, isProp, sortFits, sortOf } from "../../unify/sorts/sorts.ts";
import { generalizeTelescope, generalizeType } from "../constraints/generalize.ts";
import { settle } from "../constraints/settle.ts";
import { checkLet, checkTelescope } from "../expression/binders.ts";
import type { Checker } from "../state/checker.ts";
import { type Environment, inType, nameVariable } from "../state/environment.ts";
import type { Member } from "../state/mutual-block.ts";
import { abandon, Abandon } from "../state/recovery.ts";
import { declareMember, inDefinition } from "./signatures.ts";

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
  } else if (sort.tag !== "sort") abandon(env, span, { code: "ShouldBeASort", type: result });
  settle(checker, env.mode);
  const known = machine.whnf(sort);
  const dependent = known.tag === "sort" && machine.whnf(known.level).tag !== "flex";
  if (dependent && indices.some((index) => mentions(machine, known, index))) {
    abandon(env, span, { code: "SortCannotDependOnItsIndex", type });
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

/** With K, what a constructor stores is only needed by the type checker. */
export function inStoredType(options: LanguageOptions, env: Environment): Environment {
  return options.withoutK ? env : inType(env);
}

/** Closes the type of a constructor or projection over the context, all of it hidden. */
export function overParameters(env: Environment, type: Term): Term {
  return piOver(hidden(telescopeOf(env.context)), type);
}
