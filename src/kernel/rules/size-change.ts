// The size-change principle (Lee, Jones and Ben-Amram), with weights.

export const UNKNOWN = -Infinity;

/**
 * One call, or a chain of them. `falls[i][j]` is a number by which measure `j` of the callee is at
 * least below measure `i` of the caller.
 */
export interface CallEdge<Node> {
  readonly from: Node;
  readonly to: Node;
  readonly falls: readonly (readonly number[])[];
}

type Matrix = CallEdge<unknown>["falls"];

/** Keeps the matrices finite in number. Lowering an entry is always sound. */
function clamp(fall: number, depth: number): number {
  return fall <= -depth ? UNKNOWN : Math.min(fall, depth);
}

function compose(first: Matrix, second: Matrix, depth: number): Matrix {
  return first.map((row) => {
    const result = new Array<number>(second[0].length).fill(UNKNOWN);
    row.forEach((fall, middle) => {
      if (fall === UNKNOWN) return;
      second[middle].forEach((more, j) => {
        result[j] = Math.max(result[j], clamp(fall + more, depth));
      });
    });
    return result;
  });
}

const saysNoMore = (one: Matrix, other: Matrix) =>
  one.every((row, i) => row.every((fall, j) => fall <= other[i][j]));

/** Whether repeating a call for ever makes some measure fall for ever: it has a positive cycle. */
function descends(falls: Matrix): boolean {
  const best = falls.map((row) => [...row]);
  for (let via = 0; via < best.length; via++) {
    for (const row of best) {
      if (row[via] === UNKNOWN) continue;
      for (let j = 0; j < row.length; j++) row[j] = Math.max(row[j], row[via] + best[via][j]);
    }
  }
  return best.some((row, i) => row[i] > 0);
}

/**
 * A node from which calls may go on for ever, if there is one. By Ramsey's theorem an endless chain
 * is, from some point on, made of stretches that all have one matrix, so each such matrix must
 * descend. All the matrices of a node have its number of measures, which is at least one.
 */
export function findLoop<Node>(
  calls: readonly CallEdge<Node>[],
  depth: number,
  tick: () => void,
): Node | null {
  const weakest = new Map<Node, Map<Node, Matrix[]>>();
  const queue: CallEdge<Node>[] = [];
  function add(edge: CallEdge<Node>): void {
    const targets = weakest.get(edge.from) ?? new Map<Node, Matrix[]>();
    const known = targets.get(edge.to) ?? [];
    if (known.some((falls) => (tick(), saysNoMore(falls, edge.falls)))) return;
    const kept = known.filter((falls) => !saysNoMore(edge.falls, falls));
    weakest.set(edge.from, targets.set(edge.to, [...kept, edge.falls]));
    queue.push(edge);
  }
  for (const call of calls) {
    add({ ...call, falls: call.falls.map((row) => row.map((fall) => clamp(fall, depth))) });
  }
  const steps = [...queue];
  for (const { from, to, falls } of queue) {
    if (from === to && !descends(falls)) return from;
    for (const next of steps) {
      if (next.from === to) add({ from, to: next.to, falls: compose(falls, next.falls, depth) });
    }
  }
  return null;
}
