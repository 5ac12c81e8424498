// Termination and guardedness of the functions of a block.
import { demand, evaluate } from "../compute/evaluate.ts";
import { inductiveOf, type Machine, OUT_OF_FUEL } from "../compute/machine.ts";
import { partsOf } from "../compute/occurrence.ts";
import { openPis, typeOfConstant } from "../compute/types.ts";
import { collectConstants } from "../language/dependencies.ts";
import type { Call, Constant, Elimination, Head, Leaf, Value } from "../language/model.ts";
import { type Place, TreeWalk } from "./case-tree.ts";
import type { Constructors } from "./inductive.ts";
import { Measures } from "./measure.ts";
import { type CallEdge, findLoop, UNKNOWN } from "./size-change.ts";
import type { Typing } from "./typing.ts";

/** A call in the body of a leaf. It is `guarded` if only constructors and lambdas surround it. */
interface Site {
  readonly call: Call;
  readonly guarded: boolean;
}

/** The number of coinductive projections in a spine. */
function observations(spine: readonly Elimination[]): number {
  const observes = (part: Elimination) =>
    part.tag === "field" && inductiveOf(part.record).record?.coinductive;
  return spine.filter(observes).length;
}

/**
 * The measures of a call are first the number of observations that its result must bear, and then
 * one for each place of its spine: the size of an argument, or the position of a field.
 */
class CallGraph {
  private readonly machine: Machine;
  private readonly measures: Measures;
  private readonly calls: CallEdge<Constant>[] = [];

  constructor(
    private readonly typing: Typing,
    private readonly constructors: Constructors,
    private readonly functions: ReadonlySet<Constant>,
    private readonly reduces: boolean,
  ) {
    this.machine = typing.machine;
    this.measures = new Measures(typing.conversion, constructors, reduces);
  }

  findLoop(): Constant | null {
    for (const caller of this.functions) {
      const { declaration } = caller;
      if (declaration.kind !== "function") continue;
      const counts = this.countedArguments(caller);
      const atLeaf = (leaf: Leaf, place: Place) => this.addCalls(caller, counts, leaf, place);
      const [fault] = new TreeWalk(this.typing, this.constructors, caller, atLeaf).run(declaration);
      if (fault) throw fault;
    }
    const { terminationDepth } = this.machine.theory;
    return findLoop(this.padded(), terminationDepth, () => this.machine.tick());
  }

  /** Gives all the matrices of a function the same number of measures. */
  private padded(): CallEdge<Constant>[] {
    const widths = new Map<Constant, number>();
    const widen = (node: Constant, to: number) => widths.set(node, Math.max(widthOf(node), to));
    const widthOf = (node: Constant) => widths.get(node) ?? 1;
    for (const { from, falls } of this.calls) widen(from, falls.length);
    return this.calls.map(({ from, to, falls }) => ({
      from,
      to,
      falls: Array.from({ length: widthOf(from) }, (_, i) =>
        Array.from({ length: widthOf(to) }, (_, j) => falls[i]?.[j] ?? UNKNOWN),
      ),
    }));
  }

  /**
   * Without K, an equation between types may permute their values. A value then counts only if the
   * function's own type says that it is inductive. The last answer is for the result.
   */
  private countedArguments(caller: Constant): { at(position: number): boolean; result: boolean } {
    const { machine } = this;
    if (machine.theory.withK) return { at: () => true, result: true };
    const isInductive = (type: Value) => {
      const head = machine.whnf(openPis(machine, type).result);
      return head.tag === "call" && head.constant.declaration.kind === "inductive";
    };
    const { variables, result } = openPis(machine, typeOfConstant(caller));
    const counts = variables.map(({ type }) => isInductive(type));
    return {
      at: (position) => counts[position] ?? isInductive(result),
      result: isInductive(result),
    };
  }

  private addCalls(
    caller: Constant,
    counts: ReturnType<CallGraph["countedArguments"]>,
    { term }: Leaf,
    { context, spine }: Place,
  ): void {
    const { measures, machine } = this;
    if (![...collectConstants(term, new Set())].some((each) => this.functions.has(each))) return;
    const patterns = spine.map((part, position) => {
      if (part.tag === "field") return part;
      return counts.at(position) ? measures.ofPattern(part) : null;
    });
    for (const { call, guarded } of this.sitesIn(evaluate(context, term))) {
      const args = call.spine.map((part) =>
        part.tag === "field" ? part : measures.ofArgument(part),
      );
      const rows = patterns.map((pattern) => {
        const falls = args.map((argument) => {
          if (pattern === null) return UNKNOWN;
          if ("rest" in pattern)
            return "rest" in argument ? measures.fall(pattern, argument) : UNKNOWN;
          const comparable = "record" in argument && argument.record === pattern.record;
          return comparable && argument.index <= pattern.index
            ? pattern.index - argument.index
            : UNKNOWN;
        });
        return [UNKNOWN, ...falls];
      });
      const guards = guarded && counts.result && machine.theory.guardedness;
      const depth = guards ? observations(spine) - observations(call.spine) : UNKNOWN;
      this.calls.push({ from: caller, to: call.constant, falls: [[depth], ...rows] });
    }
  }

  private sitesIn(body: Value): Site[] {
    const sites: Site[] = [];
    /** Whether each value has only been met under guard. */
    const seen = new Map<Head, boolean>();
    const visit = (part: Elimination, guarded: boolean): void => {
      if (part.tag === "field") return;
      // A pattern variable holds a value that is already there, whatever it is equal to.
      const value = demand(part);
      const before = seen.get(value);
      if (before === false || before === guarded) return;
      seen.set(value, guarded);
      this.machine.tick();
      if (value.tag === "call" && this.functions.has(value.constant)) {
        sites.push({ call: value, guarded });
      }
      const keepsGuard = guarded && (value.tag === "con" || value.tag === "lam");
      for (const each of partsOf(this.machine, value)) visit(each, keepsGuard);
    };
    visit(body, true);
    return sites;
  }
}

/** A function of the block that may not terminate, if there is one. */
export function findNonTerminating(
  typing: Typing,
  constructors: Constructors,
  block: readonly Constant[],
): Constant | null {
  const functions = new Set(block.filter(({ declaration }) => declaration.kind === "function"));
  const attempt = (reduces: boolean) =>
    new CallGraph(typing, constructors, functions, reduces).findLoop();
  const suspect = attempt(false);
  if (suspect === null) return null;
  try {
    return attempt(true);
  } catch (error) {
    if (error === OUT_OF_FUEL) return suspect;
    throw error;
  }
}
