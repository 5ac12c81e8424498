// By eta a variable of a record type is a tuple of variables, one for each path of projections.
// Pruning and the check for linearity look at these parts, so that no context has to be expanded.
import { walk } from "../../core/analysis/free-variables.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { isNeutral } from "../../core/eval/typing.ts";
import type { Global, Head, Rigid, Value, Variable } from "../../core/syntax/model.ts";

/** The projections that select a part of a variable. The empty path selects all of it. */
export type Path = readonly Global[];

/** The projections that stand before the first argument. */
export function pathOf({ args }: Rigid): Path {
  const path: Global[] = [];
  for (const arg of args) {
    if (arg.tag !== "field") break;
    path.push(arg.global);
  }
  return path;
}

/** Whether one of two parts of a variable holds the other. */
export function overlap(one: Path, other: Path): boolean {
  return one.every((field, i) => i >= other.length || field === other[i]);
}

/**
 * The arguments of a stuck call, as far as matching has reduced them. A name from a `where` block
 * takes all the variables of its clause, most of which are gone once it is unfolded.
 */
function reducedParts(machine: Machine, value: Value): Value[] {
  if (value.tag !== "call") return [value];
  return value.args.flatMap((arg) => {
    const head = machine.force(arg);
    return head.tag === "call" && head.next !== null
      ? reducedParts(machine, machine.whnf(head))
      : [arg];
  });
}

/** The parts of variables that a value mentions. */
export class MentionedParts {
  hasMeta = false;
  private readonly paths = new Map<Variable, Path[]>();

  /** With `unfolding`, those of its normal form. */
  constructor(machine: Machine, value: Value, unfolding = false) {
    const pending = reducedParts(machine, value);
    const bound = new Set<Variable>();
    const visit = (part: Head) => {
      const reduced = unfolding && part.tag === "call" ? machine.whnf(part) : part;
      if (reduced !== part) {
        pending.push(reduced);
        return false;
      }
      // A path at an end is what its type says, which may have other variables.
      const end = isNeutral(part) && machine.cubical?.atEndpoint(part);
      if (end) pending.push(end);
      if (part.tag === "flex") this.hasMeta = true;
      if (part.tag !== "rigid" || bound.has(part.variable)) return true;
      const paths = this.paths.get(part.variable);
      if (paths) paths.push(pathOf(part));
      else this.paths.set(part.variable, [pathOf(part)]);
      return true;
    };
    for (const part of pending) walk(machine, part, visit, { bound, inline: true });
  }

  get variables(): Variable[] {
    return [...this.paths.keys()];
  }

  overlaps(part: Rigid): boolean {
    const path = pathOf(part);
    return this.paths.get(part.variable)?.some((each) => overlap(each, path)) ?? false;
  }
}
