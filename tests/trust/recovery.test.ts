// One load reports each independent error once, and keeps the goals around and inside it.
import t from "tap";
import { PRELUDE } from "../support/editing.ts";
import { workspace } from "../support/lacuna.ts";

const server = workspace(t).serve();
const load = (body) => server.request("load", { file: "Test.agda", text: PRELUDE + body });

/** A body, the codes of its errors, and the types of its goals, with `_` for one not known. */
const CASES = {
  "parse, scope and type errors": [
    "a : Nat\na = ?\nb = (1 +\nc = nope\nd : Bool\nd = 1\ne : Nat\ne = b + c\nf : Bool\nf = ?",
    ["ParseError", "NotInScope", "UnequalTerms"],
    ["Nat", "Bool"],
  ],
  "other clauses": [
    "f : Nat → Bool\nf 0 = ?\nf 1 = 2\nf true = false\nf n = ?",
    ["UnequalTerms", "ConstructorPatternInWrongDatatype"],
    ["Bool", "Bool"],
  ],
  "users of a failed definition": [
    "f : Nat\nf = true\np : f ≡ 1\np = refl\nq : Vec Nat f\nq = ?",
    ["UnequalTerms"],
    ["Vec Nat f"],
  ],
  "an unknown operator": ["f : Nat\nf = 1 ⊕ 2", ["NotInScope"], []],
  "a later argument": ["f : List Nat\nf = true ∷ ? ∷ ?", ["UnequalTerms"], ["Nat", "List Nat"]],
  "under a result of the wrong type": ["f : Bool\nf = ? + 1", ["UnequalTerms"], ["Nat"]],
  "an argument of an unknown name": ["f : Nat\nf = nope ? + ?", ["NotInScope"], ["_", "Nat"]],
  "an argument too many": ["f : Nat\nf = suc ? ?", ["CannotApply"], ["Nat", "_"]],
  "the body of a let": ["f : Bool\nf = let x = nope in ?", ["NotInScope"], ["Bool"]],
  "under a pattern": [
    "f : Σ Nat (λ _ → Nat) → Nat\nf = λ (a , b) → true + ?",
    ["UnequalTerms"],
    ["Nat"],
  ],
  "a later field": [
    "f : Σ Nat (λ _ → Bool)\nf = record { fst = true ; snd = ? }",
    ["UnequalTerms"],
    ["Bool"],
  ],
  "after a failed where": [
    "f : Nat\nf = g + ?\n  where\n  g : Nope\n  g = 1",
    ["NotInScope"],
    ["Nat"],
  ],
  "later in a signature": ["f : Nope → Vec Nat ?\nf _ = nil\ng = f 1", ["NotInScope"], ["Nat"]],
  "under a failed signature": [
    "f : Nope → Nat → Bool\nf x 0 = ?\nf x (suc n) = f x ?\ng : Nat\ng = f",
    ["NotInScope"],
    ["Bool", "Nat"],
  ],
};

for (const [name, [body, codes, types]] of Object.entries(CASES)) {
  t.test(name, async (t) => {
    const { diagnostics, goals, metas } = await load(`${body}\n`);
    t.same(
      diagnostics.map(({ code }) => code),
      codes,
    );
    t.same(
      goals.map(({ type }) => type.replace(/^_\S*\d$/, "_")),
      types,
    );
    t.same(metas, []);
  });
}

t.test("a goal after an error in its clause takes what fits, and only that", async (t) => {
  const { goals } = await load("f : Nat → Nat\nf n = true + ?\n");
  const give = (expression) => server.request("give", { goal: goals[0].id, expression });
  await t.rejects(give("false"), { code: 1 });
  t.match(await give("n"), { goals: { length: 0 }, diagnostics: [{ code: "UnequalTerms" }] });
});
