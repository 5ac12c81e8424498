import t from "tap";
import { tables } from "../support/editing.ts";

const table = tables(t);

const UNARY = "f : Nat → Nat";

table("a give is bracketed only where its place needs it", "give", [
  [UNARY, "f n = ?", "n + 1", "f n = n + 1"],
  [UNARY, "f n = suc ?", "n + 1", "f n = suc (n + 1)"],
  [UNARY, "f n = suc (?)", "n + 1", "f n = suc (n + 1)"],
  [UNARY, "f n = suc ?", "(n + 1)", "f n = suc (n + 1)"],
  [UNARY, "f n = ? + 2", "n + 1", "f n = n + 1 + 2"],
  [UNARY, "f n = 2 - ?", "n - 1", "f n = 2 - (n - 1)"],
  [UNARY, "f n = 2 + ?", "n * n", "f n = 2 + n * n"],
  [UNARY, "f n = 2 * ?", "n + n", "f n = 2 * (n + n)"],
  [UNARY, "f n = ? n", "_+_ 1", "f n = _+_ 1 n"],
  [UNARY, "f n = ? n", "1 +_", "f n = (1 +_) n"],
  [UNARY, "f n = ? + n", "let m = n in m", "f n = (let m = n in m) + n"],
  ["g : (Nat → Nat) → Nat\ng h = h 0\nf : Nat", "f = ? + 1", "g λ m → m", "f = (g λ m → m) + 1"],
  [UNARY, "f n = suc{!!}", "n", "f n = suc n"],
]);

table("a give keeps the layout valid", "give", [
  [
    UNARY,
    "f n = ?",
    "let a = 1\n    b = 2\nin a + b",
    "f n = let a = 1\n          b = 2\n      in a + b",
  ],
  [
    UNARY,
    "f n = {!  !} + a where b = 1\n                       a = b",
    "n",
    "f n = n + a where b = 1\n                  a = b",
  ],
  [
    UNARY,
    "f n = {! let a = 1\n             b = 2 in a !}",
    "let a = 1\n             b = 2 in a",
    "f n = let a = 1\n          b = 2 in a",
  ],
  [
    "f : Σ (Nat → Nat) λ _ → Nat",
    "f = record { fst = ? ; snd = 1 }",
    "λ where n → n",
    "f = record { fst = (λ where n → n) ; snd = 1 }",
  ],
  [UNARY, "f n = ? + 1", "n -- why", "f n = n -- why\n       + 1"],
]);

table("a give that is wrong is refused", "give", [
  [UNARY, "f n = ?", "true", "refused UnequalTerms"],
  [UNARY, "f n = ?", "f n", "refused TerminationIssue"],
  [UNARY, "f n = ?", "m", "refused NotInScope"],
  [UNARY, "f n = ?", "(n", "refused ParseError"],
  [UNARY, "f n = ?", "n\npostulate bad : ⊥", "refused ParseError"],
  [UNARY, "f n = ?", " ", "refused Interaction.EmptyInput"],
  [UNARY, "f n = ?\n_ : f 0 ≡ 1\n_ = refl", "2", "refused UnequalTerms"],
  ["f : .Nat → Nat", "f n = ?", "n", "refused VariableIsIrrelevant"],
  [`g : missing\ng = 1\n${UNARY}`, "f n = ?", "g true", "refused Interaction.DependsOnError"],
]);

table("refine adds as few holes as fit", "refine", [
  [UNARY, "f n = ?", "suc", "f n = suc ?"],
  [UNARY, "f = ?", "suc", "f = suc"],
  [UNARY, "f n = 2 * ?", "_+_", "f n = 2 * (? + ?)"],
  [UNARY, "f n = ?", "n +_", "f n = n + ?"],
  [UNARY, "f n = ?", "_* (n + 1)", "f n = ? * (n + 1)"],
  [UNARY, "f n = suc ?", "_+_ n", "f n = suc (n + ?)"],
  [UNARY, "f n = ?", "λ m → m + n", "f n = ? + n"],
  [UNARY, "f n = ?", "λ m → m + m", "f n = (λ m → m + m) ?"],
  [UNARY, "f n = ?", "_==_", "refused UnequalTerms"],
]);

table("refine without an expression introduces", "refine", [
  ["f : (n : Nat) → Bool → Bool → Nat", "f = ?", "", "f = λ n x x₁ → ?"],
  ["f : Nat → (n : Nat) → Nat", "f n = ?", "", "f n = λ n₁ → ?"],
  ["f : Σ Nat (λ n → n ≡ 0)", "f = ?", "", "f = ? , ?"],
  ["record R : Set where field a b : Nat\nf : R", "f = ?", "", "f = record { a = ? ; b = ? }"],
  ["f : Vec Nat 1", "f = ?", "", "f = ? :: ?"],
  ["f : Bool", "f = ?", "", "refused Interaction.IntroConstructorUnknown"],
  ["f : 0 ≡ 1", "f = ?", "", "refused Interaction.IntroNotFound"],
]);

table("a draft that has lines at the margin is indented", "give", [
  ["f : Nat", "f = {! suc\n1 !}", "suc\n1", "f = suc\n  1"],
  [
    "f : Nat",
    "f = g\n  where g = {! suc\n   1 !}",
    "suc\n   1",
    "f = g\n  where g = suc\n          1",
  ],
  [
    "f : Nat → Nat",
    "f = {! λ where\nzero → 1\n_ →\n  2 !}",
    "λ where\nzero → 1\n_ →\n  2",
    "f = λ where\n  zero → 1\n  _ →\n    2",
  ],
]);

table("a lambda between the words of an operator is bracketed", "give", [
  ["postulate ⟦_⟧ : (Nat → Nat) → Nat", "f = ⟦ ? ⟧", "λ x → x", "f = ⟦ (λ x → x) ⟧"],
]);

table("a large record is introduced one field a line", "refine", [
  [
    "record R : Set where field a b c d : Nat\nr : R",
    "r = ?",
    "",
    "r = record { a = ?\n           ; b = ?\n           ; c = ?\n           ; d = ?\n           }",
  ],
]);

table("a goal that is solved by a variable without a name", "solve", [
  [
    "f : ∀ {n} → Vec Nat n → Set",
    "f v = _≡_ {A = Vec Nat ?} v v",
    undefined,
    "f v = _≡_ {A = Vec Nat _} v v",
  ],
]);
