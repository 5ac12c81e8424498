// Builds the type of a `with` function, as the manual's "Technical details" of with-abstraction
// describe it: the context is cut in two, and the scrutinees are abstracted from what follows.
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { Normalizer, OutOfScope, Reader } from "../../core/eval/read-back.ts";
import { ENDS } from "../../core/syntax/higher.ts";
import type {
  Binder,
  Binding,
  Context,
  Head,
  Term,
  Value,
  Variable,
} from "../../core/syntax/model.ts";
import { binding, piOver, withInfo } from "../../core/syntax/terms.ts";
import { envOf } from "../../core/syntax/values.ts";
import { argInfo } from "../../syntax/arg-info.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { abstractorFor } from "./abstraction.ts";
import type { Boundary } from "./boundary.ts";

/** A new argument of the `with` function. */
export interface Scrutinee {
  /** Its type may mention the variables of the scrutinees before it. */
  readonly variable: Variable;
  /** What the parent passes for it. */
  readonly value: Value;
  /** Whether occurrences of `value` in what follows become the variable. */
  readonly abstracted: boolean;
  /** A scrutinee that is not abstracted from this one's type. */
  readonly exempt: Variable | null;
}

export interface WithType {
  /** The start of the parent's context, which the function is defined in. */
  readonly prefix: Context;
  /** The function's type in `prefix`, and its arguments, in order, as the parent knows them. */
  readonly type: Term;
  readonly arguments: readonly Variable[];
  /** Those of the arguments that it takes as a path does. */
  readonly points: readonly Variable[];
  /** The variables whose types changed, directly or through others. */
  readonly retyped: ReadonlySet<Variable>;
  /** Further arguments: copies of those retyped variables that `let` and modules still need. */
  readonly copies: readonly Variable[];
  readonly changed: boolean;
}

const MOST_PARTS = 50_000;
const TOO_LARGE = new Error("a normal form has too many parts");

class BoundedNormalizer extends Normalizer {
  private left = MOST_PARTS;

  protected override readHead(value: Head): Term {
    if (--this.left < 0) throw TOO_LARGE;
    return super.readHead(value);
  }
}

function closeOver(machine: Machine, variables: Set<Variable>): Set<Variable> {
  for (const variable of variables) {
    for (const next of freeVariables(machine, variable.type)) variables.add(next);
  }
  return variables;
}

/**
 * For `Γ ⊢ target` and scrutinees in `Γ`, the type `Γ₁ → ws → Γ₂[ws] → target[ws]`, where `Γ₁ Γ₂` is
 * `Γ` reordered. Putting the scrutinees back gives the old types; that it is well typed is not known.
 */
export function withType(
  checker: Checker,
  env: Environment,
  scrutinees: readonly Scrutinee[],
  target: Value,
  boundary: Boundary,
): WithType {
  const { machine } = checker;
  const { context } = env;
  const normal = (value: Value, reader = new Normalizer(machine, context)) => {
    for (const { variable } of scrutinees) reader.bind(variable);
    const values = scrutinees.map(({ variable }) => variable.value);
    return delay(envOf(values, context.env), reader.read(value));
  };

  // A normal form may have fewer variables, but that of a proof can be too large to look at.
  const normalIfSmall = (value: Value) => {
    try {
      return normal(value, new BoundedNormalizer(machine, context));
    } catch (error) {
      if (error !== TOO_LARGE) throw error;
      return value;
    }
  };

  // No type before the last variable of a scrutinee can contain that scrutinee.
  const needed = new Set<Variable>();
  let cut = context.depth;
  for (const { variable, value, abstracted } of scrutinees) {
    const free = abstracted ? [...freeVariables(machine, normalIfSmall(value))] : [];
    if (abstracted)
      cut = Math.min(cut, Math.max(0, ...free.map((each) => each.context?.depth ?? 0)));
    for (const each of [...free, ...freeVariables(machine, normalIfSmall(variable.type))])
      needed.add(each);
  }
  for (const { variable } of scrutinees) needed.delete(variable);
  closeOver(checker.machine, needed);
  const all = context.variables();
  const points = boundary.points.filter((point) => !needed.has(point));
  cut = Math.min(cut, ...points.map((point) => all.indexOf(point)));
  while (cut < all.length && needed.has(all[cut])) cut++;
  const prefix = context.prefix(cut);
  const before = all.slice(cut).filter((variable) => needed.has(variable));
  const after = all.slice(cut).filter((variable) => !needed.has(variable));
  const order = [...before, ...scrutinees.map(({ variable }) => variable), ...after];

  // Types are kept as values over the old variables, and one that does not change stays folded.
  const lean = ({ type }: Variable) => {
    const unfolded = normalIfSmall(type);
    // A variable that is only mentioned before unfolding must not stand in the way of matching.
    return freeVariables(machine, unfolded).size < freeVariables(machine, type).size
      ? unfolded
      : type;
  };
  const types = [
    ...before.map(({ type }) => type),
    ...scrutinees.map(({ variable }) => lean(variable)),
    ...after.map(({ type }) => type),
    target,
    ...points.flatMap((point) => ENDS.map((end) => boundary.at(point, end))),
  ];
  const orderEnv = envOf(
    order.map((variable) => variable.value),
    prefix.env,
  );
  const retyped = new Set<Variable>();
  let changed = false;
  for (let i = scrutinees.length - 1; i >= 0; i--) {
    const { variable, value, abstracted } = scrutinees[i];
    if (!abstracted) continue;
    const reader = abstractorFor(checker.conversion, prefix, value, variable);
    for (const each of order) reader.bind(each);
    for (let at = before.length + i + 1; at < types.length; at++) {
      if (scrutinees[at - before.length]?.exempt === variable) continue;
      reader.found = false;
      const term = reader.read(types[at]);
      if (!reader.found) continue;
      types[at] = delay(orderEnv, term);
      changed = true;
      if (at >= before.length + scrutinees.length && at < order.length) retyped.add(order[at]);
    }
  }
  const mentionsRetyped = (value: Value) =>
    [...freeVariables(machine, value)].some((each) => retyped.has(each));
  // A folded type may pass a retyped variable to a function that expects the old type and drops it.
  const first = retyped.size > 0 ? before.length + scrutinees.length : types.length;
  for (let at = first; at < types.length; at++) {
    if (!mentionsRetyped(types[at])) continue;
    types[at] = normal(types[at]);
    if (at < order.length && mentionsRetyped(types[at])) retyped.add(order[at]);
  }
  const copies = retyped.size > 0 ? neededAsTheyWere(checker, env, prefix, after, retyped) : [];

  const reader = new Reader(machine, prefix);
  const read = (value: Value): Term => {
    try {
      return reader.read(value);
    } catch (error) {
      if (!(error instanceof OutOfScope)) throw error;
      return reader.read(normal(value));
    }
  };
  const telescope: Binding[] = order.map((variable, i) => {
    const entry = binding(variable.binder, read(types[i]));
    reader.bind(variable);
    return entry;
  });
  const levels = copies.map((variable) => reader.levelOf(variable));
  for (const variable of copies) {
    const copy: Binder = withInfo(variable.binder, argInfo("hidden", variable.binder.info));
    telescope.push(binding(copy, read(variable.type)));
    reader.bind(variable);
  }
  copies.forEach((variable, i) => reader.alias(variable, levels[i]));
  const [result, ...ends] = types.slice(order.length).map(read);
  const paths = new Map(
    points.map((point, k) => [order.indexOf(point), ends.slice(2 * k, 2 * k + 2)]),
  );
  const type =
    paths.size === 0 ? piOver(telescope, result) : boundary.over(prefix, telescope, result, paths);
  return { prefix, type, points, arguments: order, retyped, copies, changed };
}

/** The retyped variables that the values of `let`s and the arguments of modules mention. */
function neededAsTheyWere(
  checker: Checker,
  env: Environment,
  prefix: Context,
  after: readonly Variable[],
  retyped: ReadonlySet<Variable>,
): Variable[] {
  const values: Value[] = [];
  for (let local = env.locals; local && local.context.depth > prefix.depth; local = local.next) {
    if (local.term.tag !== "var") values.push(local.value, local.type);
  }
  for (let frame = env.modules; frame; frame = frame.next) values.push(...frame.args);
  const free = new Set(values.flatMap((value) => [...freeVariables(checker.machine, value)]));
  closeOver(checker.machine, free);
  return after.filter((variable) => retyped.has(variable) && free.has(variable));
}
