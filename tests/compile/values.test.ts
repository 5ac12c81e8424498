// What compiled definitions compute, and what they leave uncomputed.
import t from "tap";
import { fieldsOf, programs, usingKit } from "./support.ts";

const values = programs(t).load("Values");

t.test("types, proofs and erased arguments are never computed", async (t) => {
  t.strictSame(values.erased, [6n, 10n ** 21n]);
  t.equal(values.calledProofs, 3n);
  t.equal(values.computedTypes, 9n);
  t.equal(values.evidenceRead, 5n, "evidence is computed once it is read");
});

t.test("a variable that an erased argument binds is read where it is present", async (t) => {
  t.strictSame(values.fromErased, [4n, 5n, 6n]);
});

t.test("laziness", async (t) => {
  t.equal(values.unchosenBranch, 1n);
  t.equal(values.ownField, 21n);
  t.strictSame(values.forcedUnread, [4n]);
  t.strictSame(values.lazy, [100000n, 2880067194370816120n]);
});

t.test("loops", async (t) => {
  t.strictSame(fieldsOf(values.loops), [9n, false]);
  t.strictSame(values.closuresInLoop, [10n, 11n, 12n]);
  t.strictSame(values.swapped, [5n, 8n]);
  t.equal(values.handedOn, 3n);
  t.strictSame(values.dependentSum, [7n]);
});

t.test("clauses and literals", async (t) => {
  t.strictSame(values.clauses, [1n, 2n, 7n, 15n, 1n, 2n, 3n, 4n]);
  t.strictSame(fieldsOf(values.names), ["Values.huge", [true, false, true]]);
  const [rounded, shown] = fieldsOf(values.floats);
  t.strictSame([fieldsOf(rounded), shown], [[-2n], "3.333333333333333e-2"]);
});

t.test("a library's own naturals and their operations are native", async (t) => {
  const own = `
data ℕ : Set where
  next : ℕ → ℕ
  none : ℕ
{-# BUILTIN NATURAL ℕ #-}
add : ℕ → ℕ → ℕ
add none n = n
add (next m) n = next (add m n)
{-# BUILTIN NATPLUS add #-}`;
  t.equal(
    programs(t, { "Own.agda": own })
      .load("Own")
      .add(10n ** 30n)(1n),
    10n ** 30n + 1n,
  );
});

t.test("a long literal list, and a clause that is missing", async (t) => {
  const long = `long : List Nat\nlong = ${"1 ∷ ".repeat(5000)}[]`;
  const partial = "{-# NON_COVERING #-}\npartial : Nat → Nat\npartial zero = 1";
  const edges = programs(t, { "Edges.agda": usingKit(`${long}\n${partial}`) }).load("Edges");
  t.equal(edges.long.length, 5000);
  t.equal(edges.partial(0n), 1n);
  t.throws(() => edges.partial(1n), /No clause of Edges.partial matches/);
});
