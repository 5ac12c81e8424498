// Reads the messages for the mistakes that newcomers make, and for the commonest errors.
import t from "tap";
import { reportText } from "../../src/front/cli/batch-output.ts";
import { compatFor } from "../../src/project/options/compat.ts";
import { PRELUDE } from "../support/editing.ts";
import { workspace } from "../support/lacuna.ts";

/** A program, the code of its only error, and what the message must say. */
const CASES = {
  "an arrow for the equals sign": ["f : Nat → Nat\nf n → n", "ParseError", "with '=' and not '→'"],
  "an underscore before a digit": ["step_1 : Nat", "ParseError", /underscore.*use '-'/],
  "an underscore that makes an operator": [
    "is_even : Nat → Bool\nis_even n = true\nb = is 2",
    "NoParseForApplication",
    "The underscore makes is_even an operator. If that is not meant, call it is-even.",
  ],
  "a field to the left of the first": [
    "record R : Set where\n  field x : Nat\n    y : Nat",
    "ParseError",
    "'y' is not aligned",
  ],
  "a field to the right of the first": [
    "record R : Set where\n  field\n    x : Nat\n     y : Nat",
    "ParseError",
    "align it with the others of its block",
  ],
  "a pattern for a parameter": [
    "f : List Nat → Nat\nf [] = 0\nf (_∷_ {A} x xs) = 1",
    "WrongHidingInLHS",
    "The parameters of its type are not among its arguments",
  ],
  "a constructor that fixes a parameter": [
    "data V (n : Nat) : Set where\n  none : V zero",
    "UnequalTerms",
    /n is a parameter.*zero.*make it an index/s,
  ],
  "a match on a type": [
    "f : (A : Set) → A → Nat\nf Nat x = x",
    "UnequalTerms",
    "it is a new variable: only constructors can be matched",
  ],
  "a constructor too large for its universe": [
    "data Box : Set where\n  box : (A : Set) → Box",
    "ConstructorDoesNotFitInData",
    /too large for Set.*Declare Box in a universe at least as large as Set₁/,
  ],
  "an implicit proof": [
    "postulate half : (n : Nat) {even : mod-helper 0 1 n 1 ≡ 0} → Nat\ntwo : Nat\ntwo = half 4",
    "UnsolvedMetaVariables",
    /agda:13\.7-13 +_even_\d+ : mod-helper 0 1 4 1 ≡ 0 +\(the implicit argument even\).*\{name = value\}/s,
  ],
  "types as they are written": [
    "Pair = Σ Nat (λ _ → Nat)\nf : Pair → Vec Nat (1 + 1)\nf p = p",
    "UnequalTerms",
    "Expected\n  Vec Nat (1 + 1)\nbut found\n  Pair",
  ],
  "a misspelt name": ["n = sux 1", "NotInScope", "Did you mean suc?"],
  "a name of a loaded module": [
    "import Agda.Builtin.Maybe\nn = nothing",
    "NotInScope",
    "Agda.Builtin.Maybe exports nothing.",
  ],
  "a misspelt constructor": [
    "f : Nat → Nat\nf (succ n) = n",
    "NoParseForLHS",
    "succ is not one. Did you mean suc?",
  ],
  fixities: ["b = 1 == 2 < 3", "NoParseForApplication", /_==_: infix 4/],
  "missing cases": [
    "f : ∀ n → Vec Nat n → Bool → Nat\nf _ nil true = 0\nf _ (_ :: _) _ = 1",
    "CoverageIssue",
    /Add:\n {2}f _ nil false = \?$/,
  ],
  "a missing case of a lambda": [
    "f : Nat → Nat → Nat\nf m = λ { zero → m }",
    "CoverageIssue",
    /Add:\n {2}\(suc n\) → \?$/,
  ],
  "the calls of a loop": [
    "f g : Nat → Nat\nf n = g (suc n)\ng n = f n",
    "TerminationIssue",
    /f and g may not terminate.*\n {2}g \(suc n\)\n {2}f n/,
  ],
  "an ill-typed with": [
    "postulate Q : ∀ n → n + 0 ≡ n → Set\nf : ∀ n e → Q n e\nf n e with n + 0\n... | w = _",
    "UnequalTerms",
    /`with` or `rewrite` is ill-typed.*\n {2}w\n.*\n {2}n \+ 0\n/,
  ],
  "an open hole": ["f : Vec Nat 2\nf = ?", "UnsolvedInteractionMetas", "12.5-6  ? : Vec Nat 2"],
};

t.test("each mistake gets one error that explains it", async (t) => {
  const cases = Object.entries(CASES);
  const files = cases.map(([, [body]], i) => [
    `M${i}.agda`,
    `${PRELUDE.replace("Test", `M${i}`)}${body}\n`,
  ]);
  const { check, path } = workspace(t, Object.fromEntries(files));
  const { diagnostics } = check(".");
  cases.forEach(([name, [, code, message]], i) => {
    const own = diagnostics.filter(({ file }) => file === path(`M${i}.agda`));
    t.same(
      own.map((each) => each.code),
      [code],
      name,
    );
    t.match(own[0]?.message, message, name);
  });
});

t.test("a terminal shows the line with the range underlined", async (t) => {
  const host = { read: () => new TextEncoder().encode("x : ℕ\nx = 𝔸 true\n") };
  const range = { start: { line: 2, column: 7 }, end: { line: 2, column: 11 } };
  const report = { severity: "error", code: "Code", message: "Why.", file: "A.agda", range };
  const text = (isTerminal, colour) =>
    reportText(report, host, compatFor("2.8.0"), { isTerminal, colour, columns: 80 });
  t.equal(text(false, false), "A.agda:2.7-11: error: [Code]\nWhy.\n\n");
  t.equal(
    text(true, false),
    "A.agda:2.7-11: error: [Code]\n 2 | x = 𝔸 true\n   |       ^^^^\nWhy.\n\n",
  );
  t.match(text(true, true), "\x1b[1;31m^^^^\x1b[0m");
});

t.test("warnings are chosen with -W, and -Werror makes them fail", async (t) => {
  const { run } = workspace(t, { "A.agda": "private\n  infix 4 _~_\npostulate _~_ : Set\n" });
  const outcome = (...flags) => run([...flags, "A.agda"]);
  t.match(outcome(), { status: 0, output: "A.agda:1.1-8: warning: -W[no]UselessPrivate" });
  t.match(outcome("-Werror"), { status: 42, output: "error: [UselessPrivate]" });
  t.same(outcome("-Werror", "--warning=noUselessPrivate"), { status: 0, output: "", errors: "" });
});
