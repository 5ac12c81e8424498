// The sort of a type, and comparison of sorts.
import { mentions } from "../../core/analysis/free-variables.ts";
import { codomain } from "../../core/eval/evaluate.ts";
import { PUBLIC, type Visibility } from "../../core/eval/knowledge.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { isNeutral, openPis, typeOfNeutral } from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import { levelMax, levelPlus } from "../../core/syntax/level.ts";
import {
  type Blocker,
  type Flex,
  type Global,
  type Head,
  type Pi,
  type Sort,
  type SortKind,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { LEVEL_ZERO, levelOf, sortTerm } from "../../core/syntax/terms.ts";
import { SET_ZERO, sort } from "../../core/syntax/values.ts";
import { ANY_SORT, blockersIn, type Comparer } from "../metas/comparer.ts";
import { partOf } from "../metas/confine.ts";
import { pruneParts } from "../metas/occurs.ts";
import { equateLevels, levelAtMost, normalize } from "./levels.ts";

/** The sort cannot be told until one of these changes. */
interface UnknownSort {
  readonly tag: "blocked";
  readonly blockers: readonly Blocker[];
}

const LARGE: Partial<Record<SortKind, SortKind>> = { Set: "Setω", Prop: "Propω", SSet: "SSetω" };

export function isLarge({ kind }: Sort): boolean {
  return kind === "Setω" || kind === "Propω" || kind === "SSetω";
}

export function isProp({ kind }: Sort): boolean {
  return kind === "Prop" || kind === "Propω";
}

/** Whether its types are strict sets: K holds for them, and no fibrant type may hold their values. */
export function isStrict({ kind }: Sort): boolean {
  return kind === "SSet" || kind === "SSetω";
}

/** Without `--level-universe`, `LevelUniv` is `Set`. */
function plain(machine: Machine, value: Sort): Sort {
  return value.kind === "LevelUniv" && !machine.options.levelUniverse ? SET_ZERO : value;
}

/** The sort that holds this one. A sort that held itself would give Girard's paradox. */
export function sortOfSort(machine: Machine, given: Sort): Sort {
  const { kind, level } = plain(machine, given);
  if (kind === "SizeUniv") return sort("Setω", LEVEL_ZERO);
  if (kind === "LevelUniv") return sort("Set", levelOf(1));
  if (kind === "IUniv") return sort("SSet", levelOf(1));
  const above = kind === "Prop" ? "Set" : kind === "Propω" ? "Setω" : kind;
  return sort(above, levelPlus(level, 1));
}

function blockedOn(machine: Machine, value: Value): UnknownSort {
  return { tag: "blocked", blockers: blockersIn(machine, value) };
}

/**
 * The sort of a type, or the meta that stands for it. With `small` the caller knows that it is
 * below `Setω`, so the levels in a function type cannot depend on its arguments.
 */
export function sortOf(comparer: Comparer, type: Value, small = false): Sort | Flex | UnknownSort {
  const { machine } = comparer;
  const head = machine.force(type);
  if (head.tag === "sort") return sortOfSort(machine, head);
  if (head.tag === "pi") return sortOfPi(comparer, head, small);
  if (!isNeutral(head) || (head.tag === "flex" && head.meta.kind === "sort")) {
    return blockedOn(machine, head);
  }
  const found = machine.whnf(typeOfNeutral(machine, head));
  if (found.tag === "sort") return plain(machine, found);
  if (found.tag === "flex") return found;
  const reduced = machine.whnf(head);
  if (reduced !== head) return sortOf(comparer, reduced, small);
  return { tag: "blocked", blockers: blockersIn(machine, head, found) };
}

/** The larger of its parts' sorts, or `Setω` if the result's level depends on the argument. */
function sortOfPi(comparer: Comparer, pi: Pi, small: boolean): Sort | UnknownSort {
  const { machine } = comparer;
  const variable = new Variable(pi.binder, pi.domain);
  const sortOfPart = (part: Value) => {
    const found = sortOf(comparer, part, small);
    const onlySets = small && !machine.options.sizedTypes && found.tag === "flex";
    return onlySets && assumeSet(comparer, found) ? sortOf(comparer, part, small) : found;
  };
  const from = sortOfPart(pi.domain);
  const to = sortOfPart(codomain(pi, variable.value));
  const dependence = to.tag === "sort" && levelDependence(comparer, to.level, variable, small);
  if (from.tag !== "sort") return from.tag === "flex" ? blockedOn(machine, from) : from;
  if (to.tag !== "sort") return to.tag === "flex" ? blockedOn(machine, to) : to;
  if (dependence === "unknown") return blockedOn(machine, to);

  // Functions from the interval have composition if their results do. Functions into it do not.
  if (to.kind === "IUniv") return sort(isLarge(from) ? "SSetω" : "SSet", from.level);
  if (to.kind === "SizeUniv" && !isLarge(from)) return to;
  if (to.kind === "LevelUniv" && !isLarge(from))
    return from.kind === "LevelUniv" ? to : sort("Setω", LEVEL_ZERO);
  const large = isStrict(from) ? "SSetω" : (LARGE[to.kind] ?? (isLarge(to) ? to.kind : "Setω"));
  if (isLarge(from)) return sort(large, isLarge(to) ? levelMax(from.level, to.level) : from.level);
  if (isLarge(to)) return sort(large, to.level);
  if (dependence === "depends" || from.kind === "LevelUniv") return sort(large, LEVEL_ZERO);
  return sort(from.kind === "SSet" ? "SSet" : to.kind, levelMax(from.level, to.level));
}

/** Solves the meta of a small sort with `Set _`, where there is no other small sort to choose. */
export function assumeSet({ machine, store }: Comparer, value: Head): boolean {
  const level = machine.builtins.get("LEVEL");
  if (value.tag !== "flex" || value.meta.kind !== "sort" || !store.assignable(value.meta))
    return false;
  const { prop, levelUniverse, twoLevel } = machine.options;
  if (!level || value.meta.solution || prop || levelUniverse || twoLevel || machine.cubical)
    return false;
  const { context, usage } = value.meta;
  const part = { kind: "plain", context, type: level.call, usage, hint: "" } as const;
  store.solve(value.meta, sortTerm("Set", partOf(store, value.meta, part).term));
  return true;
}

function levelDependence(
  comparer: Comparer,
  level: Value,
  variable: Variable,
  small: boolean,
): "none" | "depends" | "unknown" {
  const { machine, store } = comparer;
  let outcome: "none" | "unknown" = "none";
  for (const atom of normalize(comparer, level).atoms) {
    if (!mentions(machine, atom, variable)) continue;
    if (machine.blockerOf(atom) === null) return "depends";
    if (
      small &&
      atom.tag === "flex" &&
      pruneParts(store, atom, (part) => part.variable === variable)
    ) {
      return levelDependence(comparer, level, variable, small);
    }
    outcome = "unknown";
  }
  return outcome;
}

/** The unknown sort of one part of `A → B`, if the other part is too small to give that the sort `wanted`. */
function decisivePart(comparer: Comparer, type: Value, wanted: Sort): Flex | null {
  const { machine } = comparer;
  const pi = machine.force(type);
  if (pi.tag !== "pi") return null;
  const variable = new Variable(pi.binder, pi.domain);
  const [from, to] = [pi.domain, codomain(pi, variable.value)].map((part) =>
    sortOf(comparer, part),
  );
  if (to.tag === "blocked" || mentions(machine, to, variable)) return null;
  const rank = (each: Sort) => (isLarge(each) ? normalize(comparer, each.level).constant : -1);
  const isSmaller = (each: typeof from) =>
    each.tag === "sort" &&
    (each.kind === "Set" || each.kind === "Setω" || isProp(each)) &&
    rank(each) < rank(wanted);
  if (to.tag === "flex" && isSmaller(from)) return to;
  // A domain in `Propω` would do as well as one in `Setω`.
  const isAmbiguous = machine.options.prop && !isStrict(wanted);
  return from.tag === "flex" && isSmaller(to) && !isAmbiguous && !isProp(wanted) ? from : null;
}

/** Requires `type` to have the sort `expected`. No term waits for this. */
export function requireSort(comparer: Comparer, type: Value, expected: Value): boolean {
  const { machine, store } = comparer;
  const wanted = machine.whnf(expected);
  const small = wanted.tag === "sort" && !isLarge(wanted);
  if (small) assumeSet(comparer, machine.whnf(type));
  const found = sortOf(comparer, type, small);
  if (found.tag !== "blocked") return comparer.atoms(found, wanted, ANY_SORT, "at-most");
  if (wanted.tag === "sort" && !isStrict(wanted) && isStrictSet(comparer, type) === true)
    return store.unequal("UnequalSorts", sort(small ? "SSet" : "SSetω", wanted.level), wanted);
  const decisive = wanted.tag === "sort" && !small && decisivePart(comparer, type, wanted);
  if (decisive && store.assignable(decisive.meta))
    return comparer.atoms(decisive, wanted, ANY_SORT);
  const blocker = machine.blockerOf(wanted);
  return store.defer(
    { kind: "has-sort", left: type, right: expected },
    "unify",
    blocker ? [...found.blockers, blocker] : found.blockers,
    () => requireSort(comparer, type, expected),
  );
}

/** `Γ ⊢ left = right`, for sorts. */
export function equateSorts(comparer: Comparer, leftSort: Sort, rightSort: Sort): boolean {
  const { machine, store } = comparer;
  const [left, right] = [plain(machine, leftSort), plain(machine, rightSort)];
  const { universeCheck, omegaInOmega } = machine.options;
  if (left.kind === right.kind) {
    if (isLarge(left) && omegaInOmega) return true;
    if (equateLevels(comparer, left.level, right.level)) return true;
    if (store.mismatch?.code !== "UnequalLevel") return false;
  } else if (
    !universeCheck &&
    (LARGE[left.kind] === right.kind || LARGE[right.kind] === left.kind)
  ) {
    return true;
  }
  return store.unequal("UnequalSorts", left, right);
}

/** `Γ ⊢ inner ≤ outer` under `--cumulativity`, which orders only the sorts of one hierarchy. */
export function sortAtMost(comparer: Comparer, inner: Sort, outer: Sort): boolean {
  const isOrdered = inner.kind === outer.kind || LARGE[inner.kind] === outer.kind;
  return isOrdered ? sortFits(comparer, inner, outer) : equateSorts(comparer, inner, outer);
}

/** Whether a value of a type in `inner` may be stored in a type in `outer`. */
export function sortFits(comparer: Comparer, innerSort: Sort, outerSort: Sort): boolean {
  const { machine, store } = comparer;
  const [inner, outer] = [plain(machine, innerSort), plain(machine, outerSort)];
  const { universeCheck, omegaInOmega } = machine.options;
  let fits: boolean;
  if (inner.kind === "IUniv" || outer.kind === "IUniv")
    fits = inner.kind === outer.kind || isStrict(outer);
  else if (isStrict(inner) && !isStrict(outer)) fits = false;
  else if (inner.kind === "SizeUniv" || inner.kind === "LevelUniv") {
    fits = inner.kind === "SizeUniv" || inner.kind === outer.kind || isLarge(outer);
  } else if (outer.kind === "SizeUniv" || outer.kind === "LevelUniv") fits = false;
  else if (isLarge(inner) !== isLarge(outer)) fits = isLarge(outer) || !universeCheck;
  else fits = (isLarge(inner) && omegaInOmega) || levelAtMost(comparer, inner.level, outer.level);
  return fits || store.unequal("NotLeqSort", inner, outer);
}

export function isIntervalType(comparer: Comparer, type: Value): boolean {
  const found = comparer.machine.cubical && sortOf(comparer, type);
  return found?.tag === "sort" && found.kind === "IUniv";
}

/** Whether a type is a strict set, as a function type is if any part is. Else what that waits for. */
export function isStrictSet(comparer: Comparer, type: Value): boolean | readonly Blocker[] {
  const { machine } = comparer;
  if (!machine.options.twoLevel && !machine.cubical) return false;
  const { variables, result } = openPis(machine, type);
  if (variables.length > 0) {
    const parts = [...variables.map((each) => each.type), result];
    const answers = parts.map(
      (part) => (part === result && isIntervalType(comparer, part)) || isStrictSet(comparer, part),
    );
    return answers.includes(true) || (answers.find(Boolean) ?? false);
  }
  const found = sortOf(comparer, result);
  if (found.tag === "sort") return isStrict(found);
  return found.tag === "flex" ? [found.meta] : found.blockers;
}

/** Whether the type is known to be a proposition, whose values are all equal. */
export function isProposition(comparer: Comparer, type: Value): boolean {
  const { machine } = comparer;
  if (!machine.options.prop) return false;
  let result = machine.force(type);
  while (result.tag === "pi") {
    result = machine.force(codomain(result, new Variable(result.binder, result.domain).value));
  }
  const found = sortOf(comparer, result);
  if (found.tag === "sort") return isProp(found);
  const head = machine.whnf(result);
  const kind = head.tag === "call" && head.global.definition.kind;
  return (
    head.tag === "call" && (kind === "data" || kind === "record") && isInProp(machine, head.global)
  );
}

const TRANSPARENT: Visibility = { ...PUBLIC, override: () => true };

/**
 * Whether a data or record type is a proposition. Its universe may be written with an abstract or
 * opaque name, and where that does not unfold its constructors must still not be told apart.
 */
function isInProp(machine: Machine, { type }: Global): boolean {
  const universe = () => machine.whnf(openPis(machine, type).result);
  let found = universe();
  if (found.tag === "call") found = machine.withVisibility(TRANSPARENT, universe);
  return found.tag === "sort" && isProp(found);
}

/** Whether a constructor builds a proof, which keeps no trace of it or of its arguments. */
export function buildsProof(machine: Machine, constructor: Global): boolean {
  return machine.options.prop && isInProp(machine, constructorOf(constructor).owner);
}

/** No sort holds a function from a small type other than `Level` into `Level`. */
export function hasSortRule(comparer: Comparer, type: Value): boolean {
  const pi = comparer.machine.force(type);
  if (pi.tag !== "pi") return true;
  const from = sortOf(comparer, pi.domain);
  const to = sortOf(comparer, codomain(pi, new Variable(pi.binder, pi.domain).value));
  if (from.tag !== "sort" || to.tag !== "sort" || to.kind !== "LevelUniv") return true;
  return from.kind === "LevelUniv" || isLarge(from);
}
