import { readFileSync } from "node:fs";
import t from "tap";
import { PRELUDE, refusalCode } from "../support/editing.ts";
import { workspace } from "../support/lacuna.ts";

const text = `${PRELUDE}
module M (n : Nat) where
  module Inner where
  isZero : Bool
  isZero = n == 0
abstract
  secret : Nat
  secret = 7
f : .Bool → Σ Nat (λ _ → Bool) → Nat
f b p = ?
`;
const server = workspace(t).serve();
t.before(() => server.request("load", { file: "Test.agda", text }));

t.test("the contents of a module or a record", async (t) => {
  const contents = (params) => server.request("module-contents", params);
  t.match(await contents({ module: "M" }), {
    modules: ["Inner"],
    names: [{ name: "isZero", type: /Nat\)? → Bool$/ }],
  });
  t.match(await contents({ module: "p", goal: 0 }), {
    names: [{ name: "fst", type: "Nat" }, { name: "snd" }],
  });
  t.equal(await contents({ module: "true" }).catch(refusalCode), "NoSuchModule");
});

t.test("search by what a type mentions and what a name holds", async (t) => {
  const found = async (query) =>
    (await server.request("search-about", { query })).names.map(({ name }) => name);
  t.same(await found("Nat Bool"), ["_<_", "_==_", "f"]);
  t.same(await found('Nat "help"'), ["div-helper", "mod-helper"]);
});

t.test("why a name is in scope", async (t) => {
  const why = async (name) => (await server.request("why-in-scope", { name, goal: 0 })).explanation;
  t.match(await why("true"), /constructor Agda\.Builtin\.Bool\.Bool\.true/);
  t.match(await why("p"), /variable/);
  t.equal(await why("isZero"), "isZero is not in scope.");
});

t.test("abstract definitions unfold only on request", async (t) => {
  const normal = async (params) =>
    (await server.request("normalize", { expression: "secret", ...params })).expression;
  t.equal(await normal({}), "secret");
  t.equal(await normal({ ignoreAbstract: true }), "7");
  t.equal(await normal({}), "secret");
});

t.test("an irrelevant variable has a type, but cannot be used", async (t) => {
  t.same(await server.request("infer", { expression: "b", goal: 0 }), { type: "Bool" });
  t.match((await server.request("goal-type", { goal: 0 })).context[0], {
    attributes: ["irrelevant"],
  });
  const elaborate = (expression) => server.request("elaborate", { expression, goal: 0 });
  t.equal(
    await elaborate("(λ { true → 0 ; false → 1 }) b").catch(refusalCode),
    "VariableIsIrrelevant",
  );
  t.same(await elaborate("_+_ 1 2"), { expression: "3" });
});

t.test("hover and definition", async (t) => {
  const lines = text.split("\n");
  const at = (line, word) => ({ line: lines.indexOf(line) + 1, column: line.indexOf(word) + 1 });
  const ask = (method, word) => server.request(method, { position: at("  isZero = n == 0", word) });
  t.match(await ask("hover", "=="), {
    name: "Agda.Builtin.Nat._==_",
    kind: "function",
    type: "Nat → Nat → Bool",
  });
  t.match(await ask("hover", "n "), { name: "n", kind: "bound" });
  t.equal(await ask("hover", "0"), null);
  t.match(await ask("definition", "n "), {
    file: /Test\.agda$/,
    range: { start: at("module M (n : Nat) where", "n ") },
  });
  const { file, range } = await ask("definition", "==");
  t.match(readFileSync(file, "utf8").split("\n")[range.start.line - 1], /^_==_ : /);
});

t.test("the signature of a helper function", async (t) => {
  const own = workspace(t).serve();
  const text = `${PRELUDE}f : ∀ {n} m (v : Vec Nat n) → m + n ≡ 0\nf m v = ?\n`;
  await own.request("load", { file: "Test.agda", text });
  const helper = (expression) => own.request("helper-function", { goal: 0, expression });
  t.same(await helper("h m v true"), {
    signature: "h : (m : Nat) {n : Nat} → Vec Nat n → Bool → m + n ≡ 0",
  });
  t.equal(await helper("λ x → x").catch(refusalCode), "Interaction.ExpectedApplication");
});

t.test(
  "types choose among overloaded names, also in a declaration that a reload reuses",
  async (t) => {
    const own = workspace(t).serve();
    const text = `data A : Set where c : A
data B : Set where c : B
record R : Set where field b : B
f : B → R
f c = record { b = c }
`;
    for (const ending of ["", "-- edited\n"]) {
      await own.request("load", { file: "Test.agda", text: text + ending });
      const hover = async (column) =>
        (await own.request("hover", { position: { line: 5, column } }))?.name;
      t.same(
        [await hover(3), await hover(16), await hover(20)],
        ["Test.B.c", "Test.R.b", "Test.B.c"],
      );
    }
  },
);

t.test("infer does not choose between instances", async (t) => {
  const own = workspace(t).serve();
  const text = `${PRELUDE}postulate g : {{n : Nat}} → Bool → Vec Nat n\nf : {{a b : Nat}} → Nat\nf = ?\n`;
  await own.request("load", { file: "Test.agda", text });
  t.match((await own.request("infer", { goal: 0, expression: "g true" })).type, /^Vec Nat _/);
});

t.test("a definition is shown through a module that was applied twice", async (t) => {
  const text = `module Test where
module Outer where
  module Inner (A : Set₁) where
    postulate P : Set
  open module Opened (A : Set₁) = Inner A public
open module Again = Outer
x : Outer.Inner.P Set
x = ?
`;
  t.match((await workspace(t).serve().request("load", { file: "Test.agda", text })).goals, [
    { type: /^P Set$/ },
  ]);
});

t.test("a normal form keeps a structure folded, but not its fields", async (t) => {
  const own = workspace(t).serve();
  const text = `${PRELUDE}record R : Set where field n : Nat\nr : Nat → R\nr m = record { n = m + 1 }\ns = r (1 + 1)\n`;
  await own.request("load", { file: "Test.agda", text });
  const normal = async (expression) => (await own.request("normalize", { expression })).expression;
  t.equal(await normal("s"), "r 2");
  t.equal(await normal("R.n s"), "3");
});

t.test("a hidden binder that is not shown takes no name from a visible one", async (t) => {
  const own = workspace(t).serve();
  const text = `${PRELUDE}postulate P : ({x : Nat} → Nat → Nat) → Set\n`;
  await own.request("load", { file: "Test.agda", text });
  const normal = async (expression) => (await own.request("normalize", { expression })).expression;
  t.equal(await normal("P (λ x → x)"), "P (λ x → x)");
  t.equal(await normal("P (λ {x} y → x)"), "P (λ {x} y → x)");
});
