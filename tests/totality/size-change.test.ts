import fc from "fast-check";
import t from "tap";
import { badCycles, Matrix, UNRELATED } from "../../src/totality/size-change.ts";

const FUNCTIONS = [0, 1, 2];
const ARITY = 2;
const POSITIONS = [...Array(ARITY).keys()];

const call = fc.record({
  caller: fc.constantFrom(...FUNCTIONS),
  callee: fc.constantFrom(...FUNCTIONS),
  cells: fc.array(fc.constantFrom(UNRELATED, 0, 1), {
    minLength: ARITY ** 2,
    maxLength: ARITY ** 2,
  }),
});

function compose(first, second) {
  const through = (from, middle, to) => {
    const both = [first.cells[from * ARITY + middle], second.cells[middle * ARITY + to]];
    return both.includes(UNRELATED) ? UNRELATED : Math.max(...both);
  };
  const cells = POSITIONS.flatMap((from) =>
    POSITIONS.map((to) => Math.max(...POSITIONS.map((middle) => through(from, middle, to)))),
  );
  return { caller: first.caller, callee: second.callee, cells };
}

/** The criterion as Lee, Jones and Ben-Amram state it: on the whole closure, with no pruning. */
function terminates(calls) {
  const key = ({ caller, callee, cells }) => `${caller} ${callee} ${cells}`;
  const closure = new Map(calls.map((each) => [key(each), each]));
  for (const path of closure.values()) {
    for (const next of calls.filter(({ caller }) => caller === path.callee)) {
      closure.set(key(compose(path, next)), compose(path, next));
    }
  }
  return [...closure.values()]
    .filter((path) => path.caller === path.callee && key(compose(path, path)) === key(path))
    .every(({ cells }) => POSITIONS.some((i) => cells[i * ARITY + i] === 1));
}

t.test("the pruned search agrees with the full closure", async (t) => {
  const outcomes = new Set();
  const property = fc.property(fc.array(call, { minLength: 2, maxLength: 6 }), (calls) => {
    const edges = calls.map(({ caller, callee, cells }) => {
      const matrix = new Matrix(ARITY, ARITY, 1);
      matrix.cells.set(cells);
      return { caller, callee, matrices: [matrix] };
    });
    outcomes.add(terminates(calls));
    return terminates(calls) === (badCycles(FUNCTIONS, edges).length === 0);
  });
  t.equal(fc.check(property, { seed: 1, numRuns: 600 }).counterexample, null);
  t.equal(outcomes.size, 2);
});
