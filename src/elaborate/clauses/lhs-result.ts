// Turns a finished left-hand side into the environment of its right-hand side.
import { delay, demand } from "../../core/eval/evaluate.ts";
import { quoteShared } from "../../core/eval/read-back.ts";
import {
  type Binder,
  type Term,
  type Value,
  type ValueEnv,
  Variable,
} from "../../core/syntax/model.ts";
import { binder as newBinder } from "../../core/syntax/terms.ts";
import { usageUnder, variableFault } from "../../core/syntax/usage.ts";
import { asVariable, envOf, valuesOf } from "../../core/syntax/values.ts";
import { PatternContext } from "../../patterns/pattern-context.ts";
import { checkEmpty } from "../../patterns/split.ts";
import type { WrittenClause } from "../../scope/names/abstract.ts";
import { LocalName } from "../../scope/names/names.ts";
import { type ArgInfo, argInfo, infoWithin, VISIBLE } from "../../syntax/arg-info.ts";
import { erasureIf, IRRELEVANCE, RELEVANT } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { ANY_SORT } from "../../unify/metas/comparer.ts";
import { existsAtRunTime } from "../../unify/metas/usable.ts";
import { recheck } from "../constraints/recheck.ts";
import { adviseOnPatternVariable } from "../expression/advice.ts";
import type { Checker } from "../state/checker.ts";
import {
  type ClauseSite,
  define,
  type Environment,
  inType,
  refine,
  underModality,
} from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";
import type { ClauseSubject, LhsSlot } from "../state/subject.ts";
import { requireParameters } from "./applied-names.ts";
import {
  refuseDefinitionsIn,
  requireRunTimeSolutions,
  requireSmall,
  requireTransport,
  transportedTypes,
} from "./lhs-conditions.ts";
import type { Matched } from "./lhs-equations.ts";
import { infoOf, LhsChecker } from "./lhs.ts";

export interface CheckedLhs {
  readonly env: Environment;
  readonly site: ClauseSite;
  /** Empty unless it was asked for. */
  readonly slots: readonly LhsSlot<Term>[];
  /** Whether a `with` that this clause continues has changed a type, perhaps of one of `slots`. */
  readonly retyped: boolean;
  readonly hasAbsurd: boolean;
  /** See `Clause.face`. */
  readonly face: number | null;
}

/** `source` is null for the clause that a `rewrite` generates. */
export function checkLhs(
  checker: Checker,
  subject: ClauseSubject,
  source: WrittenClause | null,
  span: Span,
  keepSlots: boolean,
): CheckedLhs {
  const clause = source ?? { ellipsis: true, items: [], lhsSpan: span };
  const lhs = new LhsChecker(checker, subject, clause);
  const read = checker.machine.trail.speculate(() => {
    lhs.run();
    if (!subject.env.usage.erased && !lhs.modality.erased) {
      requireRunTimeSolutions(lhs.problem, subject.env, lhs.equations.indexed);
    }
    return readOut(checker, lhs, source, keepSlots);
  });
  const { env, dots, absurds } = read;

  for (const suspect of read.suspects) requireStillTyped(checker, env, suspect);
  for (const { expr, value, type, info } of dots) {
    if (!source?.generated) refuseDefinitionsIn(env, expr);
    const place = underModality(inType(env), IRRELEVANCE);
    const written = delay(env.context.env, checker.check(place, expr, type));
    if (info.relevance === RELEVANT)
      checker.requireEqual(env, expr.span, written, value, type, "forced-pattern");
  }
  for (const { name, type } of read.variables) adviseOnPatternVariable(checker, env, name, type);
  for (const use of read.applied) requireParameters(checker, env, use);
  if (
    lhs.equations.indexed &&
    lhs.equations.matchesSmallFamily &&
    checker.options.cubicalCompatible
  )
    requireSmall(checker, env, read.site.type, lhs.equations.indexed);
  if (lhs.equations.indexed && checker.options.withoutK)
    requireTransport(
      checker,
      env,
      [read.site.type, ...read.transported],
      read.recovered,
      lhs.equations.indexed,
    );
  for (const { type, span } of absurds) requireEmpty(checker, env, type, span);
  const retyped = !!subject.parent?.retyped;
  return {
    env,
    site: read.site,
    slots: read.slots,
    retyped,
    hasAbsurd: absurds.length > 0,
    face: lhs.face,
  };
}

/** A parent's pattern need not keep its type when `with` has changed the types of its variables. */
function requireStillTyped(checker: Checker, env: Environment, suspect: Matched & { span: Span }) {
  const { value, type, span } = suspect;
  const fail = () => abandon(env, span, { code: "IllTypedPatternAfterWithAbstraction", type });
  recheck(checker, env, type, ANY_SORT, { span, fail });
  recheck(checker, env, value, type, { span, fail });
}

function requireEmpty(checker: Checker, env: Environment, type: Value, span: Span): void {
  const outcome = checkEmpty(checker.conversion, env.context, newBinder("_", VISIBLE), type);
  if (outcome === true) return;
  if (outcome === false) abandon(env, span, { code: "ShouldBeEmpty", type });
  checker.later(env, span, { kind: "empty", type }, outcome, () =>
    requireEmpty(checker, env, type, span),
  );
}

function readOut(
  checker: Checker,
  lhs: LhsChecker,
  source: WrittenClause | null,
  keepSlots: boolean,
) {
  const { machine } = checker;
  const { problem, equations, subject, spine } = lhs;
  const variableOf = (value: Value) => asVariable(machine.force(value));

  const names = new Map<Variable | null, string>();
  for (const { name, value } of equations.names) {
    const own = asVariable(demand(value));
    const variable = variableOf(value);
    if (own === variable || !names.has(variable)) names.set(variable, name.text);
  }
  const outside = [...subject.context.variables(), ...spine.slice(0, lhs.irrelevantFrom)];
  const freed = new Set(
    lhs.irrelevantFrom < 0
      ? []
      : problem.leaves(outside.filter((each) => each instanceof Variable)),
  );
  const effective = (variable: Variable): ArgInfo => {
    const { hiding, relevance, erased, cohesion, polarity } = variable.binder.info;
    const usable =
      variableFault(subject.env.usage, { relevance, erased: false }, problem.age(variable)) !==
      "irrelevant";
    const resurrected =
      freed.has(variable) || (usable && problem.age(variable) < problem.outer.depth);
    return argInfo(hiding, {
      relevance: resurrected ? RELEVANT : relevance,
      erased: erased && !problem.recoverable.has(variable),
      cohesion,
      polarity,
    });
  };
  const rebind = (variable: Variable): Binder => ({
    name: names.get(variable) ?? variable.binder.name,
    label: variable.binder.label,
    info: effective(variable),
  });
  const roots = spine.filter((each) => each instanceof Variable);
  const settled = new PatternContext(problem, roots, rebind);
  const { context, prefix } = settled;
  const move = <T extends Matched>(each: T): T => ({
    ...each,
    value: settled.value(each.value),
    type: settled.value(each.type),
  });
  const moveEnv = (values: ValueEnv) =>
    envOf(
      valuesOf(values)
        .slice(prefix.depth)
        .map((value) => settled.value(value)),
      prefix.env,
    );

  const images = moveEnv(lhs.images);
  const originals = lhs.originals === lhs.images ? images : moveEnv(lhs.originals);
  const types = lhs.types && moveEnv(lhs.types);
  let env = refine(subject.env, { context, prefix, images, originals, types });

  const variables = [];
  for (const each of equations.names) {
    const value = settled.value(each.value);
    const variable = asVariable(demand(value));
    const type = variable?.type ?? settled.value(each.type);
    const needsErased = () =>
      !existsAtRunTime(checker.store, value, ({ binder }) => binder.info.erased);
    const info =
      variable?.binder.info ?? infoWithin(erasureIf(each.info.erased || needsErased()), each.info);
    env = define(env, each.name, quoteShared(context, value), value, type, info);
    if (variable) variables.push({ name: each.name, type });
  }

  // An instance argument that unification has solved is still a candidate.
  for (const variable of problem
    .solved()
    .filter(({ binder }) => binder.info.hiding === "instance")) {
    const { value, type } = move({ value: variable.value, type: variable.type, info: VISIBLE });
    const name = new LocalName("_", source?.lhsSpan ?? { from: 0, to: 0 });
    env = define(env, name, quoteShared(context, value), value, type, variable.binder.info, true);
  }

  const absurd = new Set(equations.absurds.flatMap(({ value }) => variableOf(value) ?? []));
  const all = [...subject.context.variables(), ...spine];
  const site: ClauseSite = {
    source,
    global: subject.global,
    context,
    patterns: all.map((each) => settled.pattern(each, absurd)),
    infos: all.map(infoOf),
    type: settled.value(lhs.type),
    captured: subject.context.depth,
    parent: subject.parent ? subject.env.clause : null,
  };
  const slots = (keepSlots ? lhs.slots : []).map((slot): LhsSlot<Term> =>
    slot.kind === "projection"
      ? slot
      : { ...slot, value: settled.term(slot.value), type: settled.term(slot.type) },
  );
  return {
    env: { ...env, clause: site, usage: usageUnder(env.usage, lhs.modality, prefix.depth) },
    site,
    slots,
    suspects: subject.parent?.retyped ? equations.inherited.map(move) : [],
    variables,
    dots: equations.dots.map(move),
    transported: transportedTypes(problem, roots).map((type) => settled.value(type)),
    recovered: [...problem.recoverable]
      .filter(({ binder, solution }) => binder.info.erased && solution === null)
      .map((variable) => context.variables()[settled.levelOf(variable)]),
    applied: equations.applied.map((use) => ({ ...use, type: settled.value(use.type) })),
    absurds: equations.absurds.map(move),
  };
}
