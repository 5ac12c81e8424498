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
 * A node from which calls may go on for ever, if there is one. An endless chain returns for ever to
 * some first node, and in the end avoids those before it. By Ramsey's theorem it then consists of
 * stretches from that node to itself that all have one matrix, so each such matrix must descend.
 */
export function findLoop<Node>(
  calls: readonly CallEdge<Node>[],
  depth: number,
  tick: () => void,
): Node | null {
  type Chain = { readonly to: Node; readonly matrix: Matrix };

  /** A chain that says more than another with the same ends need not be followed. */
  function add(chain: Chain, weakest: Map<Node, Matrix[]>, kept: Chain[]): void {
    const known = weakest.get(chain.to) ?? [];
    tick();
    if (known.some((matrix) => (tick(), saysNoMore(matrix, chain.matrix)))) return;
    const others = known.filter((matrix) => !saysNoMore(chain.matrix, matrix));
    weakest.set(chain.to, [...others, chain.matrix]);
    kept.push(chain);
  }

  const steps = new Map<Node, { weakest: Map<Node, Matrix[]>; chains: Chain[] }>();
  for (const { from, to, falls } of calls) {
    const matrix = falls.map(() => new Map<number, number>());
    falls.forEach((row, i) => row.forEach((fall, j) => record(matrix[i], j, fall, Infinity)));
    const own = steps.get(from) ?? { weakest: new Map(), chains: [] };
    steps.set(from, own);
    add({ to, matrix }, own.weakest, own.chains);
  }
  for (const [start, first] of steps) {
    const [weakest, queue] = [new Map(first.weakest), [...first.chains]];
    for (const { to, matrix } of queue) {
      if (to === start && !descends(matrix)) return start;
      for (const next of steps.get(to)?.chains ?? []) {
        add({ to: next.to, matrix: compose(matrix, next.matrix, depth) }, weakest, queue);
      }
    }
    steps.delete(start);
  }
  return null;
}
