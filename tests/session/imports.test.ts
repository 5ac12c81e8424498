import t from "tap";
import { applyEdits } from "../../src/session/document/edits.ts";
import { removal } from "../../src/session/imports/removal.ts";
import { importSuggestions, unknownNames } from "../../src/session/imports/suggestions.ts";
import { unusedImports } from "../../src/session/imports/unused.ts";
import { projects } from "../support/projects.ts";

const project = projects(t);

const LIBRARY = {
  A: `module A where
data N : Set where
  z : N
  s : N → N
postulate
  _+_ : N → N → N
  Show : Set → Set
  show : {A : Set} → ⦃ Show A ⦄ → A → N
  _>>_ : N → N → N
record R : Set where
  field v : N
`,
  Instances: "module Instances where\nopen import A\npostulate instance showN : Show N\n",
  "Deep/All.agda": "module Deep.All where\nopen import A public\n",
  Rules: `{-# OPTIONS --rewriting #-}
module Rules where
open import A
open import Agda.Builtin.Equality
open import Agda.Builtin.Equality.Rewrite
postulate rule : ∀ n → n + z ≡ n
{-# REWRITE rule #-}
`,
  Old: 'module Old where\nopen import A public\n{-# WARNING_ON_IMPORT "Use A." #-}\n',
};

/** What stands in `«»` is unused. The file checks without any one of them, and without all. */
const UNUSED = {
  "names and statements": `«open import Agda.Builtin.Nat -- for later\n»open import A using («_+_; »N; «s; »z«; module R; R»)\n«import Deep.All\n»n : N\nn = z\n`,
  "operators, patterns and sugar":
    "open import A using (N; z; s; _+_; _>>_)\nf : N → N\nf (s n) = do n + n; n\nf z = z\n",
  "qualified names and aliases":
    "import A as M\n«import A as L\nimport Deep.All\n»open import A using («N»)\nn = M.s A.z\n",
  "a module that goes with its type": "open import A using (R«; N»)\nf = R.v\n",
  "an open of a module": "import A\nopen A using (z«; s»)\nn = z\n",
  "a copattern": "open import A using (R; z)\nopen R using (v)\nr : R\nv r = z\n",
  "a re-export": "open import A public using (z)\nT = Set\n",
  "an instance that is used": "open import A\nimport Instances\nn = show z\n",
  "an instance that is not": "open import A\n«open import Instances\n»n = s z\n",
  "a literal": "import Agda.Builtin.Nat\n«import Agda.Builtin.Char\n»n = 1\n",
  "a rewrite rule": "{-# OPTIONS --rewriting #-}\nimport Rules\nT = Set\n",
  "a sort with a level":
    "open import Agda.Primitive using («lzero») renaming (Set to Type)\nT = Type₁\n",
  "a draft": "open import A using (N; s«; z»)\nn : N\nn = {! s ( !}\n",
  "the same name, bound": "«open import A\n»f : Set → Set\nf N = N\n",
  "another block's use":
    "module Main where\nmodule M where\n«  open import A\n»  T = Set\nopen import A\nn = z\n",
  "a where block":
    "T = Set« where open import A»\nU = V where «import A\n            »V = Set\nW = Set\n«  where\n  import A\n  import Deep.All\n»",
  "let and private": "«private\n  open import A\n»T = «let open import A in »Set\n",
  "a file of imports": "import A\nopen import Deep.All\n",
  "an error in names": "open import A\nT = unknown\n",
};

for (const [title, marked] of Object.entries(UNUSED)) {
  t.test(`unused: ${title}`, async (t) => {
    const text = marked.replace(/[«»]/g, "");
    const { document, errors, load } = project({ ...LIBRARY, Main: text });
    const without = (of, unused) => applyEdits(text, removal(of, unused));
    const unused = unusedImports(document);
    t.equal(without(document, unused), marked.replace(/«[^»]*»/g, ""));
    const reloaded = load("Main");
    t.equal(
      without(reloaded, unusedImports(reloaded)),
      without(document, unused),
      "after a reload too",
    );
    for (const some of [unused, ...unused.map((each) => [each])])
      if (some.length > 0) t.same(errors("Main", without(document, some)), []);
  });
}

/** The text, the statements that are offered, and the text after the first. */
const UNKNOWN = [
  [
    "module Main where\n-- One.\nn = ▶z\n",
    ["open import A using (z)", "open import Deep.All using (z)"],
    "module Main where\n\nopen import A using (z)\n-- One.\nn = z\n",
  ],
  [
    "open import Deep.All using (z) -- all\nn = z ▶+ z\n",
    [
      "open import Deep.All using (_+_)",
      "open import A using (_+_)",
      "open import Agda.Builtin.Nat using (_+_)",
    ],
    "open import Deep.All using (z; _+_) -- all\nn = z + z\n",
  ],
  [
    "open import A using (N; z)\nf : N → N\nf (▶s n) = n\nf z = z\n",
    ["open import A using (s)", "open import Deep.All using (s)"],
    "open import A using (N; z; s)\nf : N → N\nf (s n) = n\nf z = z\n",
  ],
  [
    "import A -- first\nn = ▶All.z\n",
    ["import Deep.All as All", "import A as All"],
    "import A -- first\nimport Deep.All as All\nn = All.z\n",
  ],
  [
    "open import Agda.Builtin.List using (List)\nopen import A\nf : List N → N\nf (x ▶∷ _) = x\nf _ = z\n",
    ["open import Agda.Builtin.List using (_∷_)"],
    "open import Agda.Builtin.List using (List; _∷_)\nopen import A\nf : List N → N\nf (x ∷ _) = x\nf _ = z\n",
  ],
  ["n = ▶Deep.All.z\n", ["import Deep.All"], "import Deep.All\n\nn = Deep.All.z\n"],
  [
    "module Main (n : ▶N) where\n",
    ["open import A using (N)", "open import Deep.All using (N)"],
    "open import A using (N)\n\nmodule Main (n : N) where\n",
  ],
  [
    "open ▶R\n",
    ["open import A using (module R)", "open import Deep.All using (module R)"],
    "open import A using (module R)\n\nopen R\n",
  ],
];

t.test("an unknown name offers the imports that supply it", async (t) => {
  for (const [marked, statements, expected] of UNKNOWN) {
    // To import this one would close a cycle.
    const Above = "module Above where\nimport Main\nopen import A public\n";
    const { document, survey, offset, errors } = project({ ...LIBRARY, Above, Main: marked });
    const found = unknownNames(document, { from: offset, to: offset }).flatMap((name) =>
      importSuggestions(survey(), name, 10),
    );
    t.same(
      found.map(({ statement }) => statement),
      statements,
    );
    t.equal(applyEdits(document.source.text, found[0].edits), expected);
    t.same(errors("Main", expected), []);
  }
});

t.test("a module that the options forbid is not offered", async (t) => {
  const offered = (pragma) => {
    const { survey } = project({ ...LIBRARY, Main: `${pragma}module Main where\n` });
    return importSuggestions(survey(), { text: "rule", isModule: false, offset: 0 }, 10).length;
  };
  t.same([offered(""), offered("{-# OPTIONS --rewriting #-}\n")], [0, 1]);
});
