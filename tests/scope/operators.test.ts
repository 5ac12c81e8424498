import t from "tap";
import { marked, scoped } from "./harness.ts";

const { read, expression } = scoped(`
infixl 6 _+_
infixr 5 _∷_
infix 4 _≡_
infix 8 -_
infixl 9 _!
infix 0 if_then_else_
infixl 5 _<$>_
infix 2 sum
postulate
  a b c f _+_ _∷_ _≡_ -_ _! if_then_else_ ⟦_⟧ _<$>_ sum typed : Set
  pure _<*>_ _>>=_ _>>_ : Set
syntax sum A (λ x → B) = Σ x ∈ A , B
syntax typed {A} x = ⟨ x ∶ A ⟩
module M where
  infixr 7 _*_
  postulate _*_ : Set
data D : Set where
  d : D
pattern twice x = d (d x)
`);

function reads(t, table) {
  for (const [written, meant] of Object.entries(table)) t.equal(read(written), meant, written);
}

t.test("precedence and associativity", async (t) => {
  reads(t, {
    "a + b + c": "(_+_ (_+_ a b) c)",
    "a ∷ f b ∷ c": "(_∷_ a (_∷_ (f b) c))",
    "- - a ! ≡ b + c": "(_≡_ (-_ (-_ (_! a))) (_+_ b c))",
    "if a then b ≡ c else f ⟦ a + b ⟧ c": "(if_then_else_ a (_≡_ b c) (f (⟦_⟧ (_+_ a b)) c))",
    "a M.* b + c": "(_+_ (_*_ a b) c)",
    "λ _⊕_ → a ⊕ b + c": "(λ _⊕_ → (_+_ (_⊕_ a b) c))",
    "a ≡ b ≡ c": "NoParseForApplication",
    "a ∷ b <$> c": "NoParseForApplication",
    "if a then b": "NoParseForApplication",
    "a * b": "NotInScope",
  });
});

t.test("a section is a prefix, postfix or closed operator of the same level", async (t) => {
  reads(t, {
    "_+ a": "(λ section → (_+_ section a))",
    "a ∷_ <$> b": "(_<$>_ (λ section → (_∷_ a section)) b)",
    "f if_then a else_": "(f (λ section section → (if_then_else_ section a section)))",
    "f _+_ a": "(f _+_ a)",
  });
});

t.test("notations, synonyms and sugar are expanded", async (t) => {
  reads(t, {
    "Σ x ∈ a , f x + b": "(sum a (λ x → (_+_ (f x) b)))",
    "Σ x ∈ x , a": "NotInScope",
    "⟨ a ∶ b ⟩": "(typed {b} a)",
    "twice a": "(d (d a))",
    twice: "(λ x → (d (d x)))",
    "⦇ a + b ⦈": "(_<*>_ (_<*>_ (pure _+_) a) b)",
    "⦇ a | b ⦈": "IdiomBracketError",
    "do x ← a; b; f x": "(_>>=_ a (λ x → (_>>_ b (f x))))",
    "do x ← a": "DoNotationError",
    "f Set₁ Set23": "(f Set1 Set23)",
  });
});

t.test("a hole knows its place among the operators", async (t) => {
  const [left, right] = expression("? + f ?").expr.args.map(({ body }) => body);
  t.match(left.precedence, { kind: "left", fixity: { level: 6 } });
  t.match(right.args[0].body.precedence, { kind: "argument" });
});

t.test("a long chain is not parsed in quadratic time", async (t) => {
  const chain = Array(100).fill(Array(300).fill("a").join(" + ")).join(" ∷ ");
  t.same(expression(chain).diagnostics, []);
});

t.test("two readings are an error", async (t) => {
  marked(
    t,
    `
postulate a if_then_ if_then_else_ : Set
x = if a then if a then a else a -- ! AmbiguousParseForApplication
y = if a then (if a then a) else a
`,
  );
});

t.test("operators of one name and different levels are told apart by the parse", async (t) => {
  const modules = `
module A where
  infix 3 _~_
  postulate _~_ : Set
module B where
  infix 4 _~_ _≈_
  postulate _~_ _≈_ : Set
open A
open B
`;
  marked(t, `${modules}x = Set ≈ Set ~ Set\ny = Set ~ Set -- ! AmbiguousParseForApplication`);
});

t.test("a renaming may give a fixity", async (t) => {
  const { read } = scoped(
    "module M where postulate _+_ a : Set\nopen M renaming (_+_ to infixr 5 _*_)",
  );
  t.equal(read("a * a * a"), "(_+_ a (_+_ a a))");
  t.equal(read("a M.+ a M.+ a"), "NoParseForApplication");
});
