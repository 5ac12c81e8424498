// Each signature must be the expected one, check when pasted at `HERE`, and fill the goal.
import t from "tap";
import { PRELUDE } from "../support/editing.ts";
import { workspace } from "../support/lacuna.ts";

const server = workspace(t).serve();
const load = (body) => server.request("load", { file: "Test.agda", text: PRELUDE + body });

function helps(name, body, expression, expected) {
  t.test(name, async (t) => {
    t.same((await load(body.replace("HERE", ""))).diagnostics, []);
    const { signature } = await server.request("helper-function", { goal: 0, expression });
    t.equal(signature, expected);
    const pasted = await load(
      body.replace("HERE", `postulate ${signature}`).replace("?", expression),
    );
    t.same([pasted.diagnostics, pasted.metas], [[], []]);
  });
}

helps(
  "a term is abstracted",
  "HERE\nf : ∀ m n → m * n ≡ suc m\nf m n = ?\n",
  "h (m * n) m",
  "h : (w m : Nat) → w ≡ suc m",
);

helps(
  "but not where the type would then be ill typed",
  "postulate P : ∀ n → Vec Nat n → Set\nHERE\nf : ∀ n (v : Vec Nat (suc n)) → P (suc n) v\nf n v = ?\n",
  "h v (suc n)",
  "h : {n : Nat} (v : Vec Nat (suc n)) → Nat → P (suc n) v",
);

helps(
  "the variables of a where block's clause and of a module are taken",
  "HERE\nmodule _ (A : Set) where\n  f : (a : A) → a ≡ a\n  f a = g 0 where\n    g : Nat → a ≡ a\n    g k = ?\n",
  "h k",
  "h : Nat → {A : Set} {a : A} → a ≡ a",
);

helps(
  "a module's parameters stay if its definitions are mentioned",
  "module _ (A : Set) (a : A) where\n  data D : Set where d : A → D\n  HERE\n  f : ∀ x → d x ≡ d a\n  f x = ?\n",
  "h x",
  "h : (x : A) → d x ≡ d a",
);

helps(
  "generalised variables are taken, under names that can be written",
  "variable A : Set\nvariable n : Nat\nvariable v : Vec A n\npostulate P : Vec A n → Set\nHERE\nf : P v → P v\nf p = ?\n",
  "h p",
  "h : {A : Set} {n : Nat} {v : Vec A n} → P v → P v",
);

helps(
  "a hidden argument is shown if nothing else settles it",
  "HERE\nf : (A : Set) → _≡_ {A = List A} [] []\nf A = ?\n",
  "h A",
  "h : (A : Set) → _≡_ {A = List A} [] []",
);

helps(
  "what only evaluation exposes is left folded",
  "z : Nat → Nat\nz n with n == 0\n... | true = 1\n... | false = 2\nHERE\nf : ∀ n → z n ≡ 1\nf n = ?\n",
  "h n",
  "h : (n : Nat) → z n ≡ 1",
);
