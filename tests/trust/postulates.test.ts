import t from "tap";
import { workspace } from "../support/lacuna.ts";

const LIBRARY = `module Library where
open import Agda.Builtin.Nat
postulate oracle : Nat
private
  hidden : Nat
  hidden = oracle
abstract
  wrapped : Nat
  wrapped = suc hidden
module Shifted (n : Nat) where
  next = suc n
`;

const MAIN = `module Main where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.String
open import Agda.Builtin.TrustMe
open import Library
open import Loose
open import Unfinished
clean : String → Nat
clean _ = 1 + 2
far = wrapped
module Applied = Shifted oracle
copied = Applied.next
viaWith : Nat → Nat
viaWith n with n
... | zero = local where local = far
... | suc _ = 0
{-# TERMINATING #-}
spin : Nat
spin = spin
{-# NON_TERMINATING #-}
hang : Nat
hang = hang
{-# NON_COVERING #-}
partial : Nat → Nat
partial zero = spin
mutual
  {-# NO_POSITIVITY_CHECK #-}
  data Good : Set where good : Good
  data Bad : Set where bad : (Bad → Bad) → Bad
useBad = bad
trusted : 1 ≡ 2
trusted = primTrustMe
big = Big
borrowed = later
open′ : Nat
open′ = suc ?
user = open′
`;

t.test("each definition is listed with what it rests on", async (t) => {
  const { run } = workspace(t, {
    "Library.agda": LIBRARY,
    "Loose.agda": "{-# OPTIONS --type-in-type #-}\nmodule Loose where\nBig : Set\nBig = Set\n",
    "Unfinished.agda":
      "{-# OPTIONS --allow-unsolved-metas #-}\nmodule Unfinished where\nlater : Set\nlater = ?\n",
    "Main.agda": MAIN,
  });
  const { status, output } = run(["--postulates", "Main.agda"]);
  t.equal(status, 42, "the file has an open hole");
  const entries = Object.fromEntries(
    output.split(/\n(?=\S)/).map((entry) => {
      const [, name, rest] = /^Main\.(.*?):(.*)$/s.exec(entry);
      return [name, rest.trim().split(/\n\s*/)];
    }),
  );
  const oracle = ["postulate Library.oracle"];
  t.has(entries, { useBad: ["pragma NO_POSITIVITY_CHECK on Main.Bad"] });
  const expected = {
    clean: ["nothing assumed"],
    far: oracle,
    copied: oracle,
    viaWith: oracle,
    hang: ["pragma NON_TERMINATING on Main.hang"],
    partial: ["pragma NON_COVERING on Main.partial", "pragma TERMINATING on Main.spin"],
    trusted: ["primTrustMe"],
    big: ["option --type-in-type in Loose"],
    borrowed: ["open hole in Unfinished", "option --allow-unsolved-metas in Unfinished"],
    user: ["open hole in Main.open′ at 37.13"],
  };
  for (const [name, lines] of Object.entries(expected)) t.same(entries[name], lines, name);
  t.notOk("local" in entries, "a where block is not listed");
});

t.test("--json gives a line for each definition", async (t) => {
  const { run } = workspace(t, { "Library.agda": LIBRARY });
  const { status, output } = run(["--postulates", "--json", "Library.agda"]);
  t.equal(status, 0);
  t.match(JSON.parse(output.split("\n")[2]), {
    name: "Library.wrapped",
    range: { start: { line: 8 } },
    assumptions: [{ kind: "postulate", name: "Library.oracle" }],
  });
});

t.test("a file with an error gets the error and no list", async (t) => {
  const { run } = workspace(t, { "A.agda": "data ⊥ : Set where\nloop : ⊥\nloop = loop\n" });
  const { status, output } = run(["--postulates", "A.agda"]);
  t.equal(status, 42);
  t.match(output, "[TerminationIssue]");
  t.notMatch(output, "nothing assumed");
});

/** The assumptions that `--postulates` lists for `Main.claim`. */
function assumptionsOf(t, files) {
  const { output } = workspace(t, files).run(["--postulates", "Main.agda"]);
  const [, rest] = /^Main\.claim:(.*?)(?=\n\S|\n?$(?![^]))/ms.exec(output) ?? [null, output];
  return rest.trim().split(/\n\s*/);
}

const WRAP = "module Wrap where\nmodule Of (U : Set) where\n  Univ : Set\n  Univ = U\n";
const LOOSE = "{-# OPTIONS --type-in-type #-}\nmodule Loose where\nopen import Wrap\n";

for (const [name, files, expected] of [
  [
    "the options under which a module was applied",
    {
      "Loose.agda": `${LOOSE}module Small = Of Set\n`,
      "Main.agda": "open import Loose\nclaim = Small.Univ\n",
    },
    "option --type-in-type in Loose",
  ],
  [
    "an option of an import's import",
    {
      "Loose.agda": `${LOOSE}Big : Set\nBig = Set\n`,
      "Middle.agda": "module Middle where\nopen import Loose\nCopy : Set\nCopy = Big\n",
      "Main.agda": "open import Middle\nclaim = Copy\n",
    },
    "option --type-in-type in Loose",
  ],
  [
    "the type of a variable",
    {
      "Loose.agda": `${LOOSE}variable A : Set\n`,
      "Main.agda": "open import Loose\nclaim : A → A\nclaim x = x\n",
    },
    "option --type-in-type in Loose",
  ],
  [
    "a check that is waived on another type of the block",
    {
      "Main.agda": `claim : Set
claim = Knot where
  {-# NO_POSITIVITY_CHECK #-}
  data Unused : Set where
  data Knot : Set where tie : (Knot → Knot) → Knot\n`,
    },
    /^pragma NO_POSITIVITY_CHECK on Main.*Knot$/,
  ],
]) {
  t.test(`--postulates lists ${name}`, async (t) => {
    t.match(assumptionsOf(t, { "Wrap.agda": WRAP, ...files }), [expected]);
  });
}
