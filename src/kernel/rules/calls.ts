// Finds the recursive calls in a value, and the leaves that each of them may select.
import { argumentsOf, call, demand, eliminate, evaluate, push } from "../compute/evaluate.ts";
import { inductiveOf, type Machine } from "../compute/machine.ts";
import { partsOf, untyped } from "../compute/occurrence.ts";
import { isPropFamily } from "../compute/types.ts";
import { leavesOf, subtreesOf } from "../language/dependencies.ts";
import type { Call, Constant, Elimination, Head, Leaf, Tree, Value } from "../language/model.ts";
import { sameLiteral } from "../language/terms.ts";

/** A call is `guarded` if only constructors and lambdas surround it. */
export interface Site {
  readonly call: Call;
  readonly guarded: boolean;
}

/** The call under as many new lambdas as its case tree lacks arguments to begin. */
function saturated(machine: Machine, value: Call): Call {
  const { declaration } = value.constant;
  if (declaration.kind !== "function" || declaration.tree.tag !== "intro") return value;
  const length = declaration.tree.count - value.spine.length;
  if (length <= 0) return value;
  const further = Array.from({ length }, () => untyped(machine).value);
  return call(value.constant, [...value.spine, ...further], null);
}

/** The result of a saturated call of a wrapper: a function that matches on nothing. */
function unwrapped({ constant: { declaration }, spine }: Call): Value | null {
  if (declaration.kind !== "function") return null;
  const { tree } = declaration;
  const [count, leaf] = tree.tag === "intro" ? [tree.count, tree.next] : [0, tree];
  if (leaf.tag !== "body") return null;
  const env = argumentsOf(spine.slice(0, count)).reduce(push, null);
  return eliminate(evaluate(env, leaf.term), spine, count);
}

/** With `reduces`, whatever stands around a call is unfolded first, and so are recursive wrappers. */
export function sitesIn(
  machine: Machine,
  functions: ReadonlyMap<Constant, unknown>,
  body: Value,
  reduces: boolean,
): Site[] {
  const isRecursive = (value: Head): value is Call =>
    value.tag === "call" && functions.has(value.constant);
  const holding = new Map<Head, boolean>();
  // Solutions are not followed: a pattern variable holds a value that is already there.
  function holdsCall(part: Elimination): boolean {
    if (part.tag === "field") return false;
    const value = demand(part);
    let holds = holding.get(value);
    if (holds === undefined) {
      machine.tick();
      holding.set(value, (holds = isRecursive(value) || partsOf(machine, value).some(holdsCall)));
    }
    return holds;
  }

  const sites: Site[] = [];
  /** Each unfolded wrapper has a search of its own, so a call that leads back to itself is seen. */
  function search(root: Value, rootGuarded: boolean, wrappers: readonly Constant[]): void {
    /** Whether each value has only been met under guard. */
    const seen = new Map<Head, boolean>();
    function visit(part: Elimination, guarded: boolean): void {
      if (part.tag === "field" || (reduces && !holdsCall(part))) return;
      const value = demand(part);
      const before = seen.get(value);
      if (before === false || before === guarded) return;
      seen.set(value, guarded);
      machine.tick();
      if (reduces && value.tag === "call") {
        const whole = saturated(machine, value);
        const unfolded = machine.unfold(whole);
        if (unfolded) return visit(unfolded, guarded);
        const inner = isRecursive(value) && !wrappers.includes(value.constant) && unwrapped(whole);
        if (inner) return search(inner, guarded, [...wrappers, value.constant]);
      }
      if (isRecursive(value)) sites.push({ call: value, guarded });
      const keepsGuard = guarded && (value.tag === "con" || value.tag === "lam");
      for (const each of partsOf(machine, value)) visit(each, keepsGuard);
    }
    visit(root, rootGuarded);
  }
  search(body, true, []);
  return sites;
}

/**
 * The leaves that a call may come to, whatever its variables and further arguments are. A proof or
 * an irrelevant value rules out none, since any other may stand in for it.
 */
export function leavesSelected(
  machine: Machine,
  root: Tree,
  spine: readonly Elimination[],
): Leaf[] {
  const unknown = (length: number) => new Array<null>(length).fill(null);

  function visit(tree: Tree | null, known: readonly (Value | null)[], at: number): Leaf[] {
    machine.tick();
    switch (tree?.tag) {
      case "intro": {
        const args = unknown(tree.count).map((_, i) => spine.at(at + i) ?? null);
        const values = args.map((each) => (each?.tag === "field" ? null : each));
        return visit(tree.next, [...known, ...values], at + tree.count);
      }
      case "split": {
        const scrutinee = known[tree.level];
        const isVisible = scrutinee && !isPropFamily(machine, tree.owner);
        const value = isVisible ? machine.constructorOf(scrutinee, tree.owner) : null;
        if (value && !tree.branches[value.index]) return visit(tree.otherwise, known, at);
        if (value) return visit(tree.branches[value.index], [...known, ...value.args], at);
        const { constructors } = inductiveOf(tree.owner);
        return tree.branches
          .flatMap((next, i) => visit(next, [...known, ...unknown(constructors[i].arity)], at))
          .concat(visit(tree.otherwise, known, at));
      }
      case "literals": {
        const scrutinee = known[tree.level];
        const value = scrutinee && machine.whnf(scrutinee);
        if (value?.tag !== "literal")
          return subtreesOf(tree).flatMap((next) => visit(next, known, at));
        const chosen = tree.cases.find(({ literal }) => sameLiteral(literal, value));
        return visit(chosen?.next ?? tree.otherwise, known, at);
      }
      case "fields":
        return tree.branches.flatMap((next, index) => {
          const field = tree.record.field(index);
          if (at < spine.length && spine[at] !== field) return [];
          return field.irrelevant ? leavesOf(next) : visit(next, known, at + 1);
        });
      case "body":
        return [tree];
      case "absurd":
      case undefined:
        return [];
    }
  }
  return visit(root, [], 0);
}
