// Termination and guardedness of the functions of a block.
import { eliminate, evaluate } from "../compute/evaluate.ts";
import type { Machine } from "../compute/machine.ts";
import { openPis, typeOfConstant, valuesOf } from "../compute/types.ts";
import { collectConstants, leavesOf } from "../language/dependencies.ts";
import type {
  Call,
  Constant,
  Elimination,
  FunctionDeclaration,
  Leaf,
  Value,
} from "../language/model.ts";
import { leavesSelected, sitesIn } from "./calls.ts";
import { type Place, TreeWalk } from "./case-tree.ts";
import type { Constructors } from "./inductive.ts";
import { isObservation, type Measure, Measures, type Sizing } from "./measure.ts";
import { type CallEdge, findLoop, UNKNOWN } from "./size-change.ts";
import type { Typing } from "./typing.ts";

/** How hard the search for a descent tries. Each choice is sound. */
interface Effort extends Sizing {
  /** A call leads only to the leaves that it can select. */
  readonly selects: boolean;
  /** A helper may be given the parts of a pattern, and put them together again. */
  readonly extraDepth: number;
  /** What stands around a call is unfolded, which may cost as much as normalising a proof. */
  readonly unfolds: boolean;
}

/** Each adds to the one before it. */
const EFFORTS: readonly Partial<Effort>[] = [
  {},
  { selects: true },
  { reduces: true, extraDepth: 2 },
  { unfolds: true },
  { skipsForced: true },
];

/** A node of the call graph: the recursive leaves of a function that some call may select. */
interface Target {
  readonly constant: Constant;
  readonly leaves: readonly Leaf[];
}

/** The functions of a block, and a number for each of their leaves that mentions one of them. */
interface Recursion {
  readonly functions: ReadonlyMap<Constant, FunctionDeclaration>;
  readonly leaves: ReadonlyMap<Leaf, number>;
}

/** Which arguments may shrink, and whether the result may guard. */
interface Mask {
  at(position: number): boolean;
  readonly result: boolean;
}

/**
 * Without K, an equation between types may permute their values. A value then counts only if the
 * function's own type says that it is inductive.
 */
function maskOf(machine: Machine, caller: Constant): Mask {
  if (machine.theory.withK) return { at: () => true, result: true };
  const isInductive = (type: Value) => {
    const head = machine.whnf(openPis(machine, type).result);
    return head.tag === "call" && head.constant.declaration.kind === "inductive";
  };
  const { variables, result } = openPis(machine, typeOfConstant(caller));
  const counts = [...variables.map(({ type }) => isInductive(type)), isInductive(result)];
  const last = counts[variables.length];
  return { at: (position) => counts[position] ?? last, result: last };
}

const observations = (spine: readonly Elimination[]) => spine.filter(isObservation).length;

/**
 * The measures of a call are first the number of observations that its result must bear, and then
 * the count and the height of each argument.
 */
class CallGraph {
  private readonly machine: Machine;
  private readonly measures: Measures;
  private readonly targets = new Map<string | Constant, Target>();
  private readonly calls = new Map<Leaf, Omit<CallEdge<Target>, "from">[]>();

  constructor(
    private readonly typing: Typing,
    private readonly constructors: Constructors,
    private readonly recursion: Recursion,
    private readonly effort: Effort,
  ) {
    this.machine = typing.machine;
    this.measures = new Measures(typing.conversion, constructors, effort);
  }

  findLoop(): Constant | null {
    const { machine } = this;
    for (const [caller, declaration] of this.recursion.functions) {
      const mask = maskOf(machine, caller);
      const atLeaf = (leaf: Leaf, place: Place) => this.addCalls(mask, leaf, place);
      const [fault] = new TreeWalk(this.typing, this.constructors, caller, atLeaf).run(declaration);
      if (fault) throw fault;
    }
    const edges = [...this.targets.values()].flatMap((from) =>
      from.leaves.flatMap((leaf) => this.calls.get(leaf) ?? []).map((call) => ({ ...call, from })),
    );
    const depth = machine.theory.terminationDepth + this.effort.extraDepth;
    return findLoop(edges, depth, () => machine.tick())?.constant ?? null;
  }

  /** Null if the call selects no recursive leaf. The least effort takes it to select them all. */
  private targetOf({ constant, spine }: Call): Target | null {
    const whole = this.effort.selects ? undefined : this.targets.get(constant);
    if (whole) return whole;
    const { functions, leaves: numbers } = this.recursion;
    const tree = functions.get(constant)?.tree ?? { tag: "absurd" };
    const selected = this.effort.selects
      ? leavesSelected(this.machine, tree, spine)
      : leavesOf(tree);
    const leaves = selected.filter((leaf) => numbers.has(leaf));
    const key = this.effort.selects ? leaves.map((leaf) => numbers.get(leaf)).join() : constant;
    if (leaves.length > 0 && !this.targets.has(key)) this.targets.set(key, { constant, leaves });
    return this.targets.get(key) ?? null;
  }

  /** The leaf is given every argument that its type shows. No recursive leaf reduces meanwhile. */
  private addCalls(mask: Mask, leaf: Leaf, place: Place): void {
    const { measures, machine, recursion } = this;
    if (!recursion.leaves.has(leaf)) return;
    const further = valuesOf(openPis(machine, place.target).variables);
    const spine = [...place.spine, ...further];
    const body = eliminate(evaluate(place.context, leaf.term), further);
    machine.withholding(recursion.leaves, () => {
      const patterns = spine.map((part, position) =>
        part.tag !== "field" && mask.at(position) ? measures.ofPattern(part) : null,
      );
      const sites = sitesIn(machine, recursion.functions, body, this.effort.unfolds);
      const calls = sites.flatMap(({ call, guarded }) => {
        const to = this.targetOf(call);
        if (to === null) return [];
        const guards = guarded && mask.result && machine.theory.guardedness;
        const depth = guards ? observations(spine) - observations(call.spine) : UNKNOWN;
        return { to, falls: [[depth], ...this.falls(patterns, call.spine)] };
      });
      this.calls.set(leaf, calls);
    });
  }

  private falls(patterns: readonly (Measure | null)[], spine: readonly Elimination[]): number[][] {
    const { measures } = this;
    const args = spine.map((part) => (part.tag === "field" ? null : measures.ofArgument(part)));
    return patterns.flatMap((pattern) => {
      const [counts, heights] = [[UNKNOWN], [UNKNOWN]];
      for (const argument of args) {
        counts.push(
          pattern && argument ? measures.fallInCount(pattern, argument) : UNKNOWN,
          UNKNOWN,
        );
        heights.push(
          UNKNOWN,
          pattern && argument ? measures.fallInHeight(pattern, argument) : UNKNOWN,
        );
      }
      return [counts, heights];
    });
  }
}

/** A function of the block that may not terminate, if there is one. */
export function findNonTerminating(
  typing: Typing,
  constructors: Constructors,
  block: readonly Constant[],
): Constant | null {
  const functions = new Map<Constant, FunctionDeclaration>();
  for (const member of block) {
    if (member.declaration.kind === "function") functions.set(member, member.declaration);
  }
  const recurs = ({ term }: Leaf) =>
    [...collectConstants(term, new Set())].some((each) => functions.has(each));
  const recursive = [...functions.values()].flatMap(({ tree }) => leavesOf(tree).filter(recurs));
  const leaves = new Map(recursive.map((leaf, number) => [leaf, number]));
  let suspect = null;
  let effort = {
    selects: false,
    reduces: false,
    extraDepth: 0,
    unfolds: false,
    skipsForced: false,
  };
  for (const more of EFFORTS) {
    effort = { ...effort, ...more };
    const found = new CallGraph(typing, constructors, { functions, leaves }, effort).findLoop();
    if (found === null) return null;
    suspect ??= found;
  }
  return suspect;
}
