// One declaration, or one scope, with very many parts must cost no more than they do one by one.
import { statSync } from "node:fs";
import t from "tap";
import { sessions } from "../support/in-process.ts";

const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");

t.test("a record with many fields is stored in linear space", async (t) => {
  const { write, check, path } = sessions(t);
  const program = (count, last) => `{-# OPTIONS --safe #-}
record Chain (P : {A : Set} → A → Set) : Set₁ where
  field
    A0 : Set
    a0 : A0
${lines(count, (i) => `    a${i + 1} : P a0`)}    last : P a${count}
open Chain
use : (P : {A : Set} → A → Set) (c : Chain P) → P (a${last} c)
use P c = last c
`;
  const bytes = (count) => {
    write("Wide.agda", program(count, count));
    t.equal(check("Wide.agda").status, 0);
    return statSync(path("Wide.lacunai")).size;
  };
  const [half, whole] = [bytes(150), bytes(300)];
  t.ok(whole < 2.2 * half, `${half} bytes, then ${whole}`);
  t.match(sessions(t).start()(program(50, 49)).reports, [{ code: "UnequalTerms" }]);
});

t.test("a search does not try the instances for other types", async (t) => {
  const count = 100;
  const program = (wanted) => `record Default (A : Set) : Set where
  field default : A
open Default {{...}}
${lines(count, (i) => `data T${i} : Set where\npostulate instance i${i} : Default T${i}`)}
data Other : Set where
${lines(count, (i) => `found${i} : ${wanted(i)}\nfound${i} = default`)}`;
  const { reports, elaboration } = sessions(t).start()(program((i) => `T${i}`));
  t.same(reports, []);
  t.ok(elaboration.checked.checker.conversion.comparisons < 30 * count);
  const missing = sessions(t).start()(program((i) => (i === 0 ? "Other" : `T${i}`)));
  t.match(missing.reports, [{ code: "InstanceNoCandidate" }]);
});

t.test("a bad cycle is found behind a long good one", async (t) => {
  const count = 200;
  const program = (last) => `open import Agda.Builtin.Nat
${lines(count, (i) => `f${i} : Nat → Nat`)}
${lines(count - 1, (i) => `f${i} zero = zero\nf${i} (suc n) = f${i + 1} n`)}
f${count - 1} n = ${last}
`;
  t.same(sessions(t).start()(program("f0 n")).reports, []);
  t.match(sessions(t).start()(program(`f0 n + f${count - 1} n`)).reports, [
    { code: "TerminationIssue" },
  ]);
});
