// Solves `?m args = value` when the arguments form a pattern.
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { operationOf } from "../../core/cubical/interval.ts";
import { delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { openArguments, typeOfNeutral } from "../../core/eval/typing.ts";
import { etaRecordOf } from "../../core/syntax/definitions.ts";
import {
  Context,
  type Flex,
  type Global,
  type Rigid,
  type Value,
} from "../../core/syntax/model.ts";
import { type VarLevel, varLevel } from "../../core/syntax/numbers.ts";
import { lamOver } from "../../core/syntax/terms.ts";
import { contextOf } from "../../core/syntax/values.ts";
import { PATH_ARGUMENT } from "../../syntax/arg-info.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import { fitsDespiteOpenEquation, hasBoundary } from "./boundary.ts";
import type { Comparer } from "./comparer.ts";
import { confine } from "./confine.ts";
import { contractExpanded } from "./contract.ts";
import { contracted } from "./eta.ts";
import { expandRecordMeta, isHoleOnFace, isSingleton } from "./expand.ts";
import { ANYTHING_GOES, pruneParts, SolutionReader, Unreadable } from "./occurs.ts";
import { MentionedParts, overlap, type Path } from "./parts.ts";
import type { Solver } from "./solver.ts";

/** `changed`: the meta was pruned or expanded, so the question must be asked again. */
export type Assignment = "solved" | "changed" | "blocked" | "impossible";

function longer(one: Path, other: Path): Path {
  return one.length > other.length ? one : other;
}

/** Tells the reader that `arg` is the meta's variable `level`, projected along `fields`. */
function invert(
  machine: Machine,
  reader: SolutionReader,
  arg: Value,
  level: VarLevel,
  fields: readonly Global[],
): boolean {
  const given = contracted(machine, arg);
  // Negation of the interval is its own inverse.
  const negation = given.tag === "call" && operationOf(given) === "primINeg" ? given : null;
  const head = negation ? machine.whnf(negation.args[0]) : given;
  if (head.tag === "con") {
    const record = etaRecordOf(head.global);
    if (!record || head.args.length !== record.fields.length) return false;
    return head.args.every((part, i) => {
      const field = record.fields[i];
      const irrelevant = field.entry.info.relevance === IRRELEVANT;
      if (irrelevant && reader.isIrrelevant) return true;
      return invert(machine, reader, part, level, [...fields, field]) || irrelevant;
    });
  }
  if (head.tag !== "rigid") return false;
  const { variable } = head;
  const path = head.args.flatMap((each) => (each.tag === "field" ? [each.global] : []));
  if (path.length < head.args.length) return false;
  const images = reader.projected?.get(variable) ?? [];
  const isKnown = variable.ambient || reader.levelOf(variable) >= 0;
  const overlapping = images.filter((image) => overlap(image.path, path));
  if (isKnown || overlapping.length > 0) {
    // The part that is given twice is the smaller one. Of a singleton, either copy will do.
    const twice = isKnown ? [path] : overlapping.map((image) => longer(image.path, path));
    const before = reader.ambiguous?.get(variable) ?? [];
    const matters = !isSingleton(machine, typeOfNeutral(machine, head), false);
    (reader.ambiguous ??= new Map()).set(variable, matters ? [...before, ...twice] : before);
    if (isKnown) return true;
  }
  if (path.length === 0 && fields.length === 0 && !negation) reader.alias(variable, level);
  else
    (reader.projected ??= new Map()).set(variable, [
      ...images,
      { path, level, fields, negation: negation?.global },
    ]);
  return true;
}

/**
 * Solves `flex = value`, where both have one type in one context. If the meta's arguments are distinct
 * variables, renaming them carries that typing over to the meta's own context. Otherwise it does not:
 * `?cast A A a = a` would give `?cast : (A B : Set) → A → B` a solution. Such a solution is rechecked.
 */
export function assign(comparer: Comparer, flex: Flex, value: Value): Assignment {
  const { meta } = flex;
  const { machine, store } = comparer;
  // Looking at the other side may have expanded it.
  if (meta.solution !== null) return "changed";
  if (!store.assignable(meta)) return "blocked";
  if (meta.kind === "goal" && isHoleOnFace(machine, value)) return "blocked";
  if (flex.args.some((arg) => arg.tag === "field")) {
    if (isHoleOnFace(machine, flex)) return "blocked";
    return expandRecordMeta(store, meta) ? "changed" : "blocked";
  }

  if (meta.kind === "sort") {
    const sort = machine.whnf(value);
    if (sort.tag !== "sort" && !(sort.tag === "flex" && sort.meta.kind === "sort")) {
      if (machine.blockerOf(sort)) return "blocked";
      store.unequal("UnequalTerms", flex, value);
      return "impossible";
    }
  }

  // The start of the environment is usually the meta's own, and needs no inverting.
  const args: Value[] = [];
  let prefix = meta.context;
  for (let env = flex.env; env && prefix.parent && contextOf(env) !== prefix; env = env.next) {
    args.unshift(env.value);
    prefix = prefix.parent;
  }
  const binders = meta.context.variables(prefix.depth).map((variable) => variable.binder);
  const extra =
    flex.args.length === 0 ? [] : openArguments(machine, meta.type, flex.args.length).variables;
  if (extra.length < flex.args.length) return "blocked";
  const lambdas = extra.map((variable) => variable.binder);
  args.push(...flex.args);
  binders.push(...lambdas);

  const reader = new SolutionReader(store, prefix, meta, meta.usage);
  reader.mayWait = true;
  const isIrrelevant = (i: number) => binders[i].info.relevance === IRRELEVANT;
  const isPattern = args.every(
    (arg, i) => isIrrelevant(i) || invert(machine, reader, arg, varLevel(prefix.depth + i), []),
  );
  // With subtypes, the two sides may be compared at a type that is larger than the meta's.
  let isRenaming = !machine.options.cumulativity;
  args.forEach((arg, i) => {
    // An irrelevant argument adds nothing unless it is a variable that no other one is.
    const head = isIrrelevant(i) ? contracted(machine, arg) : null;
    const repeated = head?.tag === "rigid" && reader.levelOf(head.variable) >= 0;
    if (head && (repeated || !invert(machine, reader, head, varLevel(prefix.depth + i), [])))
      isRenaming = false;
    reader.bindAs(null, binders[i].info);
  });
  if (!isPattern) return pruneAgainst(store, flex, value);

  try {
    const solution = lamOver(lambdas, reader.read(value));
    if (meta.solution !== null) return "changed";
    const isWellTyped = () => comparer.hasType(delay(meta.context.env, solution), meta.type);
    if ((!isRenaming || reader.ambiguous) && meta.kind !== "sort") {
      if (!machine.trail.attempt(isWellTyped, Boolean)) return pruneAgainst(store, flex, value);
      if (meta.solution !== null) return "changed";
    }
    const isInDoubt = machine.cubical !== null && meta.kind !== "sort" && !!store.openEquation;
    if (isInDoubt || lambdas.some(({ info }) => info === PATH_ARGUMENT)) {
      const path = delay(meta.context.env, solution);
      const fits =
        hasBoundary(comparer, path, meta.type, lambdas.length) &&
        (!isInDoubt || fitsDespiteOpenEquation(comparer, path, meta.type));
      if (!fits) return "impossible";
      if (meta.solution !== null) return "changed";
    }
    for (const each of reader.confinements) confine(machine, each);
    if (args.length === 0 && reader.clean) store.solve(meta, solution, value);
    else store.solve(meta, solution);
    if (store.expansions.length > 0) contractExpanded(comparer);
    return "solved";
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    if (meta.solution !== null) return "changed";
    if (!error.certain) return reader.ambiguous ? pruneAgainst(store, flex, value) : "blocked";
    store.unequal(error.code, flex, error.culprit);
    return "impossible";
  }
}

/**
 * What can be learnt from `flex = value` without solving it: neither side can depend on a variable,
 * or a field of one, that the other side lacks.
 */
function pruneAgainst(store: Solver, flex: Flex, value: Value, unfolding = false): Assignment {
  const { machine } = store;
  const other = machine.whnf(value);
  const mentioned = new MentionedParts(machine, other, unfolding);
  // A meta may come to mention a variable that is being generalised without having it as an argument.
  const isAbsent = (part: Rigid) =>
    !mentioned.overlaps(part) && !(part.variable.ambient && mentioned.hasMeta);
  if (pruneParts(store, flex, isAbsent)) return "changed";
  return mentioned.hasMeta && pruneOtherSide(store, flex, other, mentioned) ? "changed" : "blocked";
}

/** How many unfoldings may go into the normal form below. Beyond them the meta stays unsolved. */
const NORMALISING_FUEL = 5000;

/** When nothing else helps: the normal form of `value` may lack variables that it has as it stands. */
export function pruneByNormalForm(store: Solver, flex: Flex, value: Value): void {
  const { machine } = store;
  if (flex.meta.solution !== null || machine.rewrite !== null) return;
  // The first look does the unfolding, and the second finds it done.
  const isSmall = machine.withinFuel(
    NORMALISING_FUEL,
    () => !new MentionedParts(machine, value, true).hasMeta,
  );
  if (isSmall) pruneAgainst(store, flex, value, true);
}

/** Prunes the metas in `value` of the variables that `flex` is not given. */
function pruneOtherSide(
  store: Solver,
  flex: Flex,
  value: Value,
  mentioned: MentionedParts,
): boolean {
  const given = freeVariables(store.machine, flex);
  if (mentioned.variables.every((variable) => variable.ambient || given.has(variable)))
    return false;
  const reader = new SolutionReader(store, Context.EMPTY, null, ANYTHING_GOES);
  for (const variable of given) reader.bindAs(variable, variable.binder.info);
  try {
    reader.read(value);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
  }
  return reader.hasPruned;
}
