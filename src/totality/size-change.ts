// The size-change principle (Lee, Jones and Ben-Amram), with counted decreases: no infinite
// sequence of calls exists if, along every way from a function back to itself, something shrinks.
import { cycles } from "./references.ts";

/** By how much an argument is known to be smaller; negative if it may be larger by that much. */
export type Decrease = number;

export const UNRELATED: Decrease = -128;

/** The relations between the parameters of a caller and the arguments of one call. */
export class Matrix {
  readonly cells: Int8Array;

  /** Decreases count up to `depth`, and those of several calls may be negative by one less. */
  constructor(
    readonly parameters: number,
    readonly args: number,
    private readonly depth: number,
  ) {
    this.cells = new Int8Array(parameters * args).fill(UNRELATED);
  }

  /** Records a relation, unless a better one is known. One call may increase by any amount. */
  relate(parameter: number, arg: number, decrease: Decrease): void {
    const at = parameter * this.args + arg;
    this.cells[at] = Math.max(this.cells[at], Math.min(decrease, this.depth));
  }

  /** This call, followed by one that its callee makes. */
  followedBy(next: Matrix): Matrix {
    const result = new Matrix(this.parameters, next.args, this.depth);
    const shared = Math.min(this.args, next.parameters);
    for (let parameter = 0; parameter < this.parameters; parameter++) {
      for (let middle = 0; middle < shared; middle++) {
        const first = this.cells[parameter * this.args + middle];
        if (first === UNRELATED) continue;
        for (let arg = 0; arg < next.args; arg++) {
          const second = next.cells[middle * next.args + arg];
          if (second !== UNRELATED && first + second > -this.depth)
            result.relate(parameter, arg, first + second);
        }
      }
    }
    return result;
  }

  /** Whether it knows nothing that `other`, which has the same shape, does not. */
  weakerThan(other: Matrix): boolean {
    const [mine, theirs] = [this.cells, other.cells];
    for (let i = 0; i < mine.length; i++) if (mine[i] > theirs[i]) return false;
    return true;
  }

  /** Whether repeating this call of a function by itself shrinks some parameter for ever. */
  descends(): boolean {
    const size = Math.min(this.parameters, this.args);
    const shrinks = ({ cells, args }: Matrix) => {
      for (let i = 0; i < size; i++) if (cells[i * args + i] > 0) return true;
      return false;
    };
    if (shrinks(this)) return true;
    let power = this.followedBy(this);
    for (let rounds = 2; rounds <= size; rounds++, power = power.followedBy(this)) {
      if (shrinks(power)) return true;
    }
    return false;
  }
}

/** A call, with one matrix for each measure. A descent must keep to one measure throughout. */
interface Edge<Node> {
  readonly caller: Node;
  readonly callee: Node;
  readonly matrices: readonly Matrix[];
}

interface Path<E> {
  readonly matrices: readonly Matrix[];
  readonly last: E;
  readonly before: Path<E> | null;
  superseded: boolean;
}

function composed(first: readonly Matrix[], second: readonly Matrix[]): Matrix[] {
  const same = (matrices: readonly Matrix[]) => matrices.every((each) => each === matrices[0]);
  const shared = same(first) && same(second) ? first[0].followedBy(second[0]) : null;
  return first.map((matrix, i) => shared ?? matrix.followedBy(second[i]));
}

const weaker = (left: readonly Matrix[], right: readonly Matrix[]) =>
  left.every((matrix, i) => matrix.weakerThan(right[i]));

/**
 * The calls of some cycles along which nothing shrinks; none if the functions terminate. Every
 * function is dropped from the graph once the cycles through it have been searched, and only the
 * weakest paths to each function are kept, since the others can do no worse.
 */
export function badCycles<Node, E extends Edge<Node>>(
  nodes: readonly Node[],
  edges: readonly E[],
): E[] {
  const outgoing = new Map(nodes.map((node): [Node, E[]] => [node, []]));
  for (const edge of edges) outgoing.get(edge.caller)?.push(edge);
  const guilty = new Set<E>();
  // It loses entries on the way.
  for (const start of outgoing.keys()) {
    const weakest = new Map<Node, Path<E>[]>();
    const pending: Path<E>[] = [];
    const extend = (before: Path<E> | null, last: E) => {
      if (!outgoing.has(last.callee)) return;
      const matrices = before ? composed(before.matrices, last.matrices) : last.matrices;
      const path: Path<E> = { matrices, last, before, superseded: false };
      if (last.callee === start && !matrices.some((matrix) => matrix.descends())) {
        for (const edge of edgesOf(path)) guilty.add(edge);
        return;
      }
      const others = weakest.get(last.callee) ?? [];
      if (others.some((other) => weaker(other.matrices, matrices))) return;
      for (const other of others) other.superseded = weaker(matrices, other.matrices);
      weakest.set(last.callee, [...others.filter((other) => !other.superseded), path]);
      pending.push(path);
    };
    for (const edge of outgoing.get(start) ?? []) extend(null, edge);
    // Paths grow by one call in each round, so the cycles reported are the shortest bad ones.
    while (pending.length > 0 && guilty.size === 0) {
      for (const path of pending.splice(0)) {
        if (path.superseded) continue;
        for (const edge of outgoing.get(path.last.callee) ?? []) extend(path, edge);
      }
    }
    if (guilty.size > 0) break;
    outgoing.delete(start);
    dropAcyclic(outgoing);
  }
  return [...guilty];
}

function dropAcyclic<Node>(outgoing: Map<Node, readonly Edge<Node>[]>): void {
  const callees = (node: Node) => new Set(outgoing.get(node)?.map(({ callee }) => callee));
  const cyclic = new Set(cycles([...outgoing.keys()], callees).flat());
  for (const node of outgoing.keys()) if (!cyclic.has(node)) outgoing.delete(node);
}

function edgesOf<E>(path: Path<E>): E[] {
  const edges: E[] = [];
  for (let rest: Path<E> | null = path; rest; rest = rest.before) edges.push(rest.last);
  return edges.reverse();
}
