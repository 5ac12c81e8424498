// Generalisation over declared variables.
//
// While a type is first checked, the variables that it mentions are `ambient`: rigid, and in no
// context. Those and the metas left in their types are then put in order as a telescope. If that
// check left nothing open, its result is read back under the telescope; otherwise it is undone
// and the type is checked again with the telescope bound in the ordinary way.
import { walk } from "../../core/analysis/free-variables.ts";
import { codomain, delay } from "../../core/eval/evaluate.ts";
import { DeepReader, telescopeOf } from "../../core/eval/read-back.ts";
import { AMBIENT_LEVEL, isHidden } from "../../core/syntax/cohesion.ts";
import {
  type Binding,
  type Blocker,
  Meta,
  type Term,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import type { MetaId } from "../../core/syntax/numbers.ts";
import { binder, binding, piOver, someSubterm, UNTYPED } from "../../core/syntax/terms.ts";
import type { Expr, VariableMention } from "../../scope/names/abstract.ts";
import type { QName } from "../../scope/names/names.ts";
import { argInfo } from "../../syntax/arg-info.ts";
import {
  composed,
  CRISPNESS,
  type Modality,
  modalityFault,
  UNRESTRICTED,
} from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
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
import { settle, settleLevels } from "./settle.ts";
import { solveConstrainedSizes } from "./sized-types.ts";

interface Mention {
  readonly name: QName;
  readonly nested: readonly Meta[];
  /** How each of those is declared. */
  readonly modalities: ReadonlyMap<Meta, Modality>;
  readonly variable: Variable;
}

/** A generalised variable, with the name that mentions it if there is one. */
interface Placed {
  readonly entry: Binding;
  readonly name: QName | null;
  /** It only holds the place of a meta, which is made anew and not bound. */
  readonly staysOpen: boolean;
}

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

/**
 * Puts variables and metas in order, each after what its type needs, and otherwise the older first.
 * Users bind these arguments by position, so the order must be Agda's.
 */
class Ordering {
  readonly generalized: Placed[] = [];
  readonly reader: DeepReader;
  /** A meta in the solution of the meta `x.A` is named `x.A.1`, and so on. */
  private readonly names = new Map<Meta, string>();
  private readonly started = new Set<Variable>();
  private readonly placeHolders = new Set<Variable>();

  constructor(
    private readonly checker: Checker,
    private readonly env: Environment,
    private readonly mentions: readonly Mention[],
    private readonly firstMeta: MetaId,
    private readonly span: Span,
    private readonly leftOpen: ReadonlySet<Blocker>,
  ) {
    this.reader = new DeepReader(checker.machine, env.context);
    const nested = mentions.flatMap((each) => each.nested);
    for (const meta of nested) this.names.set(meta, meta.hint);
    for (const { hint, flex } of nested) {
      const parts = blockersIn(checker.machine, flex)
        .filter((each) => each instanceof Meta)
        .sort((one, other) => one.id - other.id);
      const alone = checker.machine.force(flex).tag === "flex";
      parts.forEach((meta, i) => {
        if (!this.names.has(meta)) this.names.set(meta, alone ? hint : `${hint}.${i + 1}`);
      });
    }
  }

  placeMeta(meta: Meta): void {
    const { checker, env } = this;
    if (
      meta.solution !== null ||
      meta.kind === "goal" ||
      meta.kind === "sort" ||
      meta.kind === "guard"
    )
      return;
    if (meta.horizon < this.firstMeta || !env.context.startsWith(meta.context)) return;
    const info = argInfo(meta.kind === "instance" ? "instance" : "hidden", this.modalityOf(meta));
    const variable = new Variable(
      binder(this.names.get(meta) ?? (meta.hint || "_"), info, null),
      meta.type,
    );
    variable.ambient = true;
    variable.since = this.firstMeta;
    if (this.leftOpen.has(meta)) this.placeHolders.add(variable);
    checker.store.solve(meta, { tag: "ambient", variable });
    this.place(variable);
  }

  /** A meta that stands for several declared variables is as usable as the most usable of them. */
  private modalityOf(meta: Meta): Modality {
    const declared = this.mentions
      .flatMap(({ modalities }) => [...modalities])
      .filter(([{ flex }]) => {
        const solved = this.checker.machine.force(flex);
        return solved.tag === "flex" && solved.meta === meta;
      })
      .map(([, modality]) => modality);
    const isWeakest = (one: Modality) => declared.every((other) => !modalityFault(one, other));
    const isCrisp = isHidden(meta.usage.lock, "continuous", AMBIENT_LEVEL);
    return composed(declared.find(isWeakest) ?? UNRESTRICTED, isCrisp ? CRISPNESS : UNRESTRICTED);
  }

  placeAllIn(value: Value): void {
    const needed = new Set<Meta | Variable>();
    walk(this.checker.machine, value, (part) => {
      if (part.tag === "flex") needed.add(part.meta);
      else if (part.tag === "rigid" && part.variable.ambient) needed.add(part.variable);
      return true;
    });
    const age = (part: Meta | Variable) => (part instanceof Meta ? part.id : part.before - 0.5);
    for (const each of [...needed].sort((one, other) => age(one) - age(other))) {
      if (each instanceof Meta) this.placeMeta(each);
      else this.place(each);
    }
  }

  place(variable: Variable): void {
    const { reader } = this;
    if (reader.levelOf(variable) >= 0) return;
    if (this.started.has(variable))
      abandon(this.env, this.span, { code: "GeneralizeCyclicDependency" });
    this.started.add(variable);
    this.placeAllIn(variable.type);
    const name = this.mentions.find((each) => each.variable === variable)?.name ?? null;
    const entry = binding(variable.binder, reader.read(variable.type));
    this.generalized.push({ entry, name, staysOpen: this.placeHolders.has(variable) });
    reader.bind(variable);
  }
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
