// Generalisation over declared variables.
//
// While a type is first checked, the variables that it mentions are `ambient`: rigid, and in no
// context. Those and the metas left in their types are then put in order as a telescope. If that
// check left nothing open, its result is read back under the telescope; otherwise it is undone
// and the type is checked again with the telescope bound in the ordinary way.
import { codomain, delay } from "../../core/eval/evaluate.ts";
import { telescopeOf } from "../../core/eval/read-back.ts";
import { type Blocker, Meta, type Term, Variable } from "../../core/syntax/model.ts";
import { binder, piOver, someSubterm, UNTYPED } from "../../core/syntax/terms.ts";
import type { Expr, VariableMention } from "../../scope/names/abstract.ts";
import type { QName } from "../../scope/names/names.ts";
import { argInfo } from "../../syntax/arg-info.ts";
import type { Modality } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import type { Store } from "../../unify/metas/store.ts";
import { assumeSet } from "../../unify/sorts/sorts.ts";
import { globalHead } from "../application/heads.ts";
import type { Checker } from "../state/checker.ts";
import { requireCohesive } from "../state/crisp-context.ts";
import {
  bindOpened,
  bindVariable,
  define,
  type Environment,
  findLocal,
  inDomain,
  inType,
} from "../state/environment.ts";
import { abandon, Abandon } from "../state/recovery.ts";
import { type Mention, Ordering, type Placed } from "./ordering.ts";
import { settle, settleLevels } from "./settle.ts";
import { solveConstrainedSizes } from "./sized-types.ts";

type Generalized = readonly Placed[];

function mention(
  checker: Checker,
  env: Environment,
  { name, text }: VariableMention,
  span: Span,
): Mention {
  const global = checker.global(name);
  const { definition, info } = global.entry;
  if (definition.kind !== "variable") throw new Abandon(null);
  const head = globalHead(checker, env, global);
  let type = head.type;
  const nested: Meta[] = [];
  const modalities = new Map<Meta, Modality>();
  while (head.args.length + nested.length < definition.nested) {
    const pi = checker.machine.force(type);
    if (pi.tag !== "pi") break;
    const meta = checker.newMeta(
      inDomain(inType(env), pi.binder.info),
      "plain",
      pi.domain,
      span,
      `${text}.${pi.binder.name}`,
    );
    modalities.set(meta, pi.binder.info);
    nested.push(meta);
    type = codomain(pi, meta.flex);
  }
  const hiding = info.hiding === "instance" ? "instance" : "hidden";
  const variable = new Variable(binder(text, argInfo(hiding, info)), type);
  variable.ambient = true;
  variable.before = checker.store.nextId;
  return { name, nested, modalities, variable };
}

/** The type of a crisp variable may have been generalised over others, which must be crisp too. */
function requireCrispTypes(checker: Checker, env: Environment, span: Span, all: Generalized): void {
  if (!checker.options.cohesion) return;
  const telescope = piOver(
    all.map(({ entry }) => entry),
    UNTYPED,
  );
  requireCohesive(checker, env, env.context, delay(env.context.env, telescope), span);
}

function bindAmbient(env: Environment, { name, variable }: Mention): Environment {
  const {
    value,
    type,
    binder: { info },
  } = variable;
  return define(
    env,
    name,
    { tag: "ambient", variable },
    value,
    type,
    info,
    info.hiding === "instance",
  );
}

interface FirstCheck {
  readonly generalized: Generalized;
  /** The type under the telescope, if the first check can be kept. */
  readonly term: Term | null;
}

/** Runs `work`, in which metas that are older than it must not come to mention its variables. */
function generalizing<T>(store: Store, work: () => T): T {
  const outer = store.generalizingFrom;
  store.generalizingFrom = store.nextId;
  try {
    return work();
  } finally {
    store.generalizingFrom = outer;
  }
}

/**
 * Generalises every meta if the constraints allow it. Otherwise the `constrained` ones are left for the
 * definition to solve: `a ⊔ ?p = a` does not hold of every `p`.
 */
function orderFreely(
  { machine }: Checker,
  constrained: readonly Blocker[],
  order: (leftOpen: ReadonlySet<Blocker>) => Ordering,
): Ordering {
  if (constrained.length === 0) return order(new Set());
  try {
    return machine.trail.attempt(
      () => order(new Set()),
      () => true,
    );
  } catch (error) {
    if (!(error instanceof Abandon)) throw error;
    return order(new Set(constrained));
  }
}

function checkFirst(
  checker: Checker,
  outer: Environment,
  names: readonly VariableMention[],
  span: Span,
  check: (env: Environment) => Term,
  mode: "signature" | "variable" | "telescope",
): FirstCheck {
  const { store } = checker;
  const [metas, constraints, globals] = [
    store.metas.length,
    store.constraints.length,
    checker.output.globals.length,
  ];
  const firstMeta = store.nextId;
  const older = store.metas.filter(({ solution }) => solution === null);
  const mentions = names.map((name) => mention(checker, outer, name, span));
  for (const { variable } of mentions) variable.since = firstMeta;
  const term = check(mentions.reduce(bindAmbient, outer));
  settle(checker, outer.mode);
  solveConstrainedSizes(
    checker,
    outer,
    metas,
    mode === "variable" ? store.metas.slice(metas) : mentions.flatMap(({ nested }) => nested),
  );
  if (mode === "variable")
    for (const meta of store.metas.slice(metas)) assumeSet(checker.conversion, meta.flex);
  const value = delay(outer.context.env, term);

  const order = (leftOpen: ReadonlySet<Blocker>) => {
    const ordering = new Ordering(checker, outer, mentions, firstMeta, span, leftOpen);
    for (const { nested, variable } of mentions) {
      const used =
        mode !== "telescope" ||
        someSubterm(term, (part) => part.tag === "ambient" && part.variable === variable);
      if (!used) continue;
      for (const meta of nested) ordering.placeMeta(meta);
      ordering.place(variable);
    }
    if (mode === "variable") ordering.placeAllIn(value);
    if (mode !== "telescope" && leftOpen.size === 0) settle(checker, outer.mode);
    return ordering;
  };
  const constrained = store
    .openConstraints(constraints)
    .flatMap(({ effort, blockers }) => (effort === "instance" ? [] : blockers));
  const { generalized, reader } = orderFreely(
    checker,
    mode === "signature" ? constrained : [],
    order,
  );
  const own = new Set(checker.output.globals.slice(globals));
  const open = (part: Term) =>
    (part.tag === "meta" && part.meta.id >= firstMeta) ||
    (part.tag === "global" && own.has(part.global));
  const finished =
    mode !== "telescope" &&
    own.size === 0 &&
    !generalized.some(({ staysOpen }) => staysOpen) &&
    // The solution of an older meta could come to mention the variables.
    older.every(({ solution }) => solution === null) &&
    store.openConstraints(constraints).length === 0 &&
    store.metas.slice(metas).every((meta) => meta.solution !== null && meta.kind !== "goal");
  if (!finished && generalized.some(({ entry }) => someSubterm(entry.type, open))) {
    abandon(outer, span, {
      code: "Unsupported",
      feature: "generalising over a variable whose type is not settled",
    });
  }
  return { generalized, term: finished ? reader.read(value) : null };
}

function bindAll(
  checker: Checker,
  outer: Environment,
  generalized: Generalized,
  span: Span,
): Environment {
  if (!generalized.some(({ staysOpen }) => staysOpen))
    return generalized.reduce((env, { entry, name }) => bindVariable(env, name, entry), outer);
  let env = outer;
  let values = outer.context.env;
  for (const { entry, name, staysOpen } of generalized) {
    const type = delay(values, entry.type);
    if (staysOpen) {
      const place = inDomain(inType(env), entry.binder.info);
      const meta = checker.newMeta(place, "plain", type, span, entry.binder.name);
      values = { value: meta.flex, next: values };
    } else {
      const variable = new Variable(entry.binder, type);
      env = bindOpened(env, name, variable);
      values = { value: variable.value, next: values };
    }
  }
  return env;
}

function unbound(env: Environment, names: readonly VariableMention[]): VariableMention[] {
  const isFirst = (name: QName, at: number) => names.findIndex((each) => each.name === name) === at;
  return names.filter(({ name }, at) => isFirst(name, at) && !findLocal(env, name));
}

/**
 * Checks a type and binds in front of it the variables that it mentions; for the type of a
 * `variable`, every meta that is left too. Also gives how many it bound.
 */
export function generalizeType(
  checker: Checker,
  env: Environment,
  variables: readonly VariableMention[],
  span: Span,
  check: (env: Environment) => Term,
  mode: "signature" | "variable" = "signature",
): { readonly term: Term; readonly count: number } {
  const names = unbound(env, variables);
  const firstMeta = checker.store.nextId;
  const checkLast = (inner: Environment) => {
    const term = check(inner);
    settleLevels(checker, env.mode, firstMeta);
    return term;
  };
  if (names.length === 0 && mode === "signature") return { term: checkLast(env), count: 0 };
  const { generalized, term } = checker.machine.trail.attempt(
    () => generalizing(checker.store, () => checkFirst(checker, env, names, span, check, mode)),
    (first) => first.term !== null,
  );
  // These may stand for ambient variables, which no later term may mention.
  for (const meta of checker.quotedMetas)
    if (meta.id >= firstMeta) checker.quotedMetas.delete(meta);
  requireCrispTypes(checker, env, span, generalized);
  if (term) {
    const telescope = generalized.map(({ entry }) => entry);
    return { term: piOver(telescope, term), count: telescope.length };
  }
  const inner = bindAll(checker, env, generalized, span);
  const telescope = telescopeOf(inner.context, env.context.depth);
  return { term: piOver(telescope, checkLast(inner)), count: telescope.length };
}

/** Checks a telescope after binding those of the variables that it or `result` mentions. */
export function generalizeTelescope(
  checker: Checker,
  env: Environment,
  variables: readonly VariableMention[],
  span: Span,
  check: (env: Environment) => Environment,
  result: Expr | null = null,
): Environment {
  const names = unbound(env, variables);
  if (names.length === 0) return check(env);
  const asType = (start: Environment) => {
    const inner = check(start);
    const body = result ? checker.checkType(inType(inner), result) : UNTYPED;
    return piOver(telescopeOf(inner.context, env.context.depth), body);
  };
  const { generalized } = checker.machine.trail.speculate(() =>
    generalizing(checker.store, () => checkFirst(checker, env, names, span, asType, "telescope")),
  );
  requireCrispTypes(checker, env, span, generalized);
  return check(bindAll(checker, env, generalized, span));
}
