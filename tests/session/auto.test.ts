import t from "tap";
import { PRELUDE, refusalCode, tables } from "../support/editing.ts";
import { workspace } from "../support/lacuna.ts";

const table = tables(t);
const MAP = "f : ∀ {A B n} → (A → B) → Vec A n → Vec B n";

table("auto builds terms from the context, constructors, fields and recursion", "auto", [
  ["f : {A B : Set} → A → (A → B) → B", "f = ?", "", "f = λ x g → g x"],
  ["f : {A B : Set} → Σ A (λ _ → B) → Σ B (λ _ → A)", "f p = ?", "", "f p = p .snd , p .fst"],
  ["f : Σ Nat (λ n → 2 ≡ n)", "f = ?", "", "f = 2 , refl"],
  ["f : ⊥ → 0 ≡ 1", "f = ?", "", "f = λ ()"],
  [MAP, "f g nil = nil\nf g (x :: v) = ?", "", "f g nil = nil\nf g (x :: v) = g x :: f g v"],
  ["f : ⊥", "f = ?", "", "refused Interaction.NoSolution"],
]);

table("solve gives what unification has found", "solve", [
  ["f : Σ Nat (λ n → n ≡ 2)", "f = ? , refl", "", "f = 2 , refl"],
  ["f : Nat", "f = ?", "", "refused Interaction.NoSolution"],
]);

t.test("auto takes hints, but none that would not terminate", async (t) => {
  const server = workspace(t).serve();
  const text = `${PRELUDE}postulate axiom : ⊥\nf : ⊥\nf = ?\n`;
  const search = async (options) => {
    await server.request("load", { file: "Test.agda", text });
    return server
      .request("auto", { goal: 0, ...options })
      .then(({ edits }) => edits[0].text, refusalCode);
  };
  t.equal(await search({ hints: ["f"] }), "Interaction.NoSolution");
  t.equal(await search({ hints: ["f", "axiom"] }), "axiom");
  t.equal(await search({ definitions: "module" }), "axiom");
});
