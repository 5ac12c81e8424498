import t from "tap";
import { scopeWording, wordScopeProblem } from "../../src/print/wording/scope-problems.ts";
import { scoped } from "../scope/harness.ts";

const message = (text, settings) => wordScopeProblem(scoped(text, settings).diagnostics[0].problem);

t.test("an unknown name suggests near spellings, and who exports it", async (t) => {
  t.match(message("postulate length : Set\nx = lenght"), "Did you mean length?");
  t.notMatch(message("postulate length : Set\nx = width"), "Did you mean");
  const files = { Lib: "module Lib where\npostulate _++_ rev : Set" };
  t.match(message("import Lib\nx = rev", { files }), "Lib exports rev.");
  t.match(message("import Lib\nx = Set ++ Set", { files }), "Lib exports _++_.");
  t.match(message("infixl 6 _+_\npostulate _+_ a : Set\nx = a+a"), "operators need spaces");
});

t.test("a failed parse lists the fixities", async (t) => {
  const text = message("infixl 5 _+_\ninfixr 5 _∷_\npostulate _+_ _∷_ a : Set\nx = a + a ∷ a");
  t.match(text, "a + a ∷ a");
  t.match(text, /_\+_: infixl 5\n {2}_∷_: infixr 5/);
});

t.test("an underscore that was not meant as an operator is pointed out", async (t) => {
  const text = message("postulate is_even : Set\nf : Set → Set\nf n = is n", {});
  t.match(text, "is_even");
  t.match(text, "underscore");
});

t.test("an ambiguous name lists its meanings", async (t) => {
  const text = message(
    "module A where postulate x : Set\nmodule B where postulate x : Set\nopen A\nopen B\ny = x",
  );
  t.match(text, /Main\.A\.x[^]*Main\.B\.x/);
});

t.test("only the first hundred unknown names of a file get advice", async (t) => {
  const uses = Array.from({ length: 101 }, (_, i) => `x${i} = lenght\n`).join("");
  const { diagnostics } = scoped(`postulate length : Set\n${uses}`);
  const word = scopeWording();
  const messages = diagnostics.map(({ problem }) => word(problem));
  t.match(messages[99], "Did you mean length?");
  t.equal(messages[100], "Not in scope: lenght");
});
