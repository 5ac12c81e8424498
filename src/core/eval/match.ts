// The interpreter of case trees. It says what a step is; `compile.ts` makes the same steps faster.
import {
  type Blocker,
  type Branch,
  type Call,
  type CaseTree,
  type Clause,
  type Con,
  type Flex,
  type Global,
  type Head,
  type Leaf,
  type Literal,
  type Motive,
  NO_ARGS,
  type Rigid,
  type Slot,
  type Value,
  type ValueEnv,
} from "../syntax/model.ts";
import { sameLiteral } from "../syntax/values.ts";
import { applySpine, evaluate, joined, project } from "./evaluate.ts";
import { buildPlain, plainBody } from "./plain-body.ts";

/** The reductions of Cubical Agda that are not those of a primitive. See `core/cubical/`. */
export interface CubicalRules {
  /** What a path in the spine gives at an end of the interval, if one is applied to an end. */
  atEndpoint(value: Rigid | Flex | Call): Value | null;
  /** What a path in the spine waits for: its point, which may be an end, or the type that gives that end. */
  pointBlocker(value: Rigid | Flex | Call): Blocker | null;
  /** The step of a call whose split meets `value`, which is no constructor. May use `stuckOn`. */
  onComposition(call: Call, motive: Motive, value: Head): Value | null;
  /** The leaf of a system whose face holds of `args`. May use `stuckOn`. */
  leafOnFace(leaves: readonly Leaf[], args: readonly Value[]): Leaf | null;
}

/** What reduction offers to a case tree. */
export interface Matcher {
  readonly cubical: CubicalRules | null;
  readonly rewrite: ((value: Call | Con) => Value | null) | null;
  readonly stamp: number | null;
  inspect(scrutinee: Value): Head;
  stuck(blocker: Blocker | null): null;
  stuckOn(value: Head): null;
}

/**
 * Runs a case tree. While a comparison that will fail is postponed, a call may be ill typed; what
 * fits no branch is then stuck.
 */
export function match(
  machine: Matcher,
  call: Call,
  root: CaseTree,
  accepts: ((clause: Clause) => boolean) | null,
): Value | null {
  const { args } = call;
  let unpacked: readonly Value[] = NO_ARGS;
  for (let tree: CaseTree | null = root; tree !== null;) {
    switch (tree.kind) {
      case "leaf": {
        const { patterns, body } = tree.clause;
        if (args.length < patterns.length || body === null) return machine.stuck(null);
        if (accepts !== null && !accepts(tree.clause)) return machine.stuck(null);
        if (tree.plain === undefined) tree.plain = plainBody(tree);
        const result = tree.plain
          ? buildPlain(tree.plain, args, unpacked, machine.stamp)
          : evaluate(environmentOf(tree.slots, args, unpacked), body);
        if (args.length === patterns.length) return result;
        return applySpine(result, args, call.infos, patterns.length);
      }
      case "split": {
        if (tree.slot >= args.length) return machine.stuck(null);
        const scrutinee: Value = tree.slot >= 0 ? args[tree.slot] : unpacked[~tree.slot];
        const value: Head =
          scrutinee.tag === "con" && machine.rewrite === null
            ? scrutinee
            : machine.inspect(scrutinee);
        if (value.tag !== "con") {
          if (tree.motive && machine.cubical)
            return machine.cubical.onComposition(call, tree.motive, value);
          return machine.stuckOn(value);
        }
        const branch: Branch | null = branchFor(tree.branches, value.global);
        if (branch === null) tree = tree.otherwise;
        else if (branch.arity !== value.args.length) tree = null;
        else {
          if (branch.arity > 0) unpacked = joined(unpacked, value.args, 0);
          tree = branch.tree;
        }
        break;
      }
      case "eta": {
        if (tree.slot >= args.length) return machine.stuck(null);
        const record: Value = tree.slot >= 0 ? args[tree.slot] : unpacked[~tree.slot];
        unpacked = joined(unpacked, projections(record, tree.fields), 0);
        tree = tree.next;
        break;
      }
      case "copatterns": {
        const projection: Value | undefined = args[tree.position];
        if (projection?.tag !== "field") return machine.stuck(null);
        tree = branchFor(tree.branches, projection.global)?.tree ?? null;
        break;
      }
      case "literals": {
        if (tree.slot >= args.length) return machine.stuck(null);
        const value: Head = machine.inspect(
          tree.slot >= 0 ? args[tree.slot] : unpacked[~tree.slot],
        );
        if (value.tag !== "literal") return machine.stuckOn(value);
        tree = literalBranch(tree, value);
        break;
      }
      case "system":
        tree = machine.cubical && machine.cubical.leafOnFace(tree.leaves, args);
        if (tree === null) return null;
        break;
      case "absurd":
      case "missing":
        return machine.stuck(null);
    }
  }
  return machine.stuck(null);
}

function branchFor<T extends { readonly head: Global }>(
  branches: readonly T[],
  head: Global,
): T | null {
  for (let i = 0; i < branches.length; i++) if (branches[i].head === head) return branches[i];
  return null;
}

function literalBranch(node: CaseTree & { kind: "literals" }, value: Literal): CaseTree {
  return node.branches.find(({ literal }) => sameLiteral(literal, value))?.tree ?? node.otherwise;
}

function environmentOf(
  slots: readonly Slot[],
  spine: readonly Value[],
  unpacked: readonly Value[],
): ValueEnv {
  let env: ValueEnv = null;
  for (let i = 0; i < slots.length; i++)
    env = { value: slots[i] >= 0 ? spine[slots[i]] : unpacked[~slots[i]], next: env };
  return env;
}

function projections(record: Value, fields: readonly Global[]): Value[] {
  return fields.map((field) => project(record, field));
}
