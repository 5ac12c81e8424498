// The size-change principle (Lee, Jones and Ben-Amram), with weights.

export const UNKNOWN = -Infinity;

/**
 * One call. `falls[i][j]` is a number by which measure `j` of the callee is at least below measure
 * `i` of the caller. An entry that is missing is unknown.
 */
export interface CallEdge<Node> {
  readonly from: Node;
  readonly to: Node;
  readonly falls: readonly (readonly number[])[];
}

/** The known falls of a chain of calls: for each measure of the caller, by measure of the callee. */
type Matrix = readonly ReadonlyMap<number, number>[];

/** Keeps the matrices of longer chains finite in number. Lowering an entry is always sound. */
function record(row: Map<number, number>, column: number, fall: number, depth: number): void {
  if (fall > Math.max(-depth, row.get(column) ?? UNKNOWN)) row.set(column, Math.min(fall, depth));
}

function compose(first: Matrix, second: Matrix, depth: number): Matrix {
  return first.map((row) => {
    const result = new Map<number, number>();
    for (const [middle, fall] of row) {
      for (const [column, more] of second[middle] ?? []) record(result, column, fall + more, depth);
    }
    return result;
  });
}

function saysNoMore(one: Matrix, other: Matrix): boolean {
  return one.every((row, i) => {
    for (const [column, fall] of row) if (fall > (other[i]?.get(column) ?? UNKNOWN)) return false;
    return true;
  });
}

/** Whether repeating a call for ever makes some measure fall for ever: it has a positive cycle. */
function descends(falls: Matrix): boolean {
  const best = falls.map((row) => new Map(row));
  for (let via = 0; via < best.length; via++) {
    for (const [i, row] of best.entries()) {
      const first = row.get(via);
      if (first === undefined) continue;
      for (const [column, more] of [...best[via]]) record(row, column, first + more, Infinity);
      if ((row.get(i) ?? 0) > 0) return true;
    }
  }
  return false;
}

/**
 * A node from which calls may go on for ever, if there is one. By Ramsey's theorem an endless chain
 * is, from some point on, made of stretches that all have one matrix, so each such matrix must
 * descend. A chain that says more than another between the same nodes need not be followed.
 */
export function findLoop<Node>(
  calls: readonly CallEdge<Node>[],
  depth: number,
  tick: () => void,
): Node | null {
  type Chain = { readonly from: Node; readonly to: Node; readonly matrix: Matrix };
  const weakest = new Map<Node, Map<Node, Matrix[]>>();
  const queue: Chain[] = [];
  function add(chain: Chain): void {
    const targets = weakest.get(chain.from) ?? new Map<Node, Matrix[]>();
    const known = targets.get(chain.to) ?? [];
    if (known.some((matrix) => (tick(), saysNoMore(matrix, chain.matrix)))) return;
    const kept = known.filter((matrix) => !saysNoMore(chain.matrix, matrix));
    weakest.set(chain.from, targets.set(chain.to, [...kept, chain.matrix]));
    queue.push(chain);
  }
  for (const { from, to, falls } of calls) {
    const matrix = falls.map(() => new Map<number, number>());
    falls.forEach((row, i) => row.forEach((fall, j) => record(matrix[i], j, fall, Infinity)));
    add({ from, to, matrix });
  }
  const steps = new Map<Node, Chain[]>();
  for (const step of queue) steps.set(step.from, [...(steps.get(step.from) ?? []), step]);
  for (const { from, to, matrix } of queue) {
    if (from === to && !descends(matrix)) return from;
    for (const next of steps.get(to) ?? []) {
      add({ from, to: next.to, matrix: compose(matrix, next.matrix, depth) });
    }
  }
  return null;
}
