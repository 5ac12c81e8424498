import t from "tap";
import { wordSyntaxProblem } from "../../src/print/wording/syntax-problems.ts";
import { parseExpression, parseModule } from "../../src/syntax/grammar/parse.ts";
import { Source } from "../../src/syntax/source.ts";

const parsed = (...lines) => parseModule(new Source(lines.join("\n")));
const kindOf = (text) => parseExpression(text).expr.kind;

function faults(...lines) {
  const { source, diagnostics } = parsed(...lines);
  return diagnostics.map(
    ({ span, problem }) => `${source.position(span.from).line} ${problem.reason ?? problem.code}`,
  );
}

t.test("the header, options and imports are found", async (t) => {
  const module = parsed(
    "{-# OPTIONS --safe --prop #-}",
    "open import A.B",
    "module C.D (X : Set) where",
    "x = y where import E as F",
  );
  t.match(module, { name: "C.D", options: [{ flags: ["--safe", "--prop"] }] });
  t.same(
    module.imports.map(({ name }) => name),
    ["A.B", "E"],
  );
  t.same(
    [module.preamble, module.parameters, module.body].map(({ length }) => length),
    [1, 1, 1],
  );
  t.match(parsed("x = y"), { name: null, nameSpan: null, body: [{ kind: "clause" }] });
  t.same(faults("module M where", "  x = y", "z = y"), ["3 DeclarationsAfterTopLevelModule"]);
});

t.test("what follows a bracket or lambda is told apart", async (t) => {
  t.same(
    ["(x y : A) → B", "(x y) → B", "(x y)", "(let x = y) → B", "(let x = y in x)"].map(kindOf),
    ["pi", "arrow", "parens", "pi", "parens"],
  );
  t.same(
    ["λ {x} → x", "λ {x : A → B} → x", "λ { x → x }", "λ { x () }", "λ {}", "λ where x → x"].map(
      kindOf,
    ),
    ["lambda", "lambda", "pattern-lambda", "pattern-lambda", "absurd-lambda", "pattern-lambda"],
  );
});

t.test("attributes", async (t) => {
  const info = (text) => parseExpression(text).expr.telescope[0].binders[0].info;
  t.match(info(".{@0 x : A} → B"), { hiding: "hidden", relevance: 2, erased: true });
  t.same(faults("f : (@0 @ω x : A) → B"), ["1 conflicting-attributes"]);
  t.same(faults("f : (@♭ x : A) → B"), ["1 AttributeKindNotEnabled"]);
});

t.test("each statement recovers on its own, inside blocks too", async (t) => {
  const lines = [
    "module M where",
    "  a : (",
    "  a = b",
    "  module N where",
    "    c = ) d",
    "    e = f",
    "  g = h",
  ];
  t.same(faults(...lines), ["3 unexpected-end", "5 unexpected"]);
  t.match(parsed(...lines).body, [
    { kind: "signature", type: { kind: "invalid" } },
    { kind: "clause" },
    { kind: "module", body: [{ rhs: { kind: "invalid" } }, { rhs: { kind: "name" } }] },
    { kind: "clause" },
  ]);
});

t.test("a syntax declaration is linear, and separates its holes", async (t) => {
  t.same(faults("syntax f a (λ x → b) = x ← a , b"), []);
  t.same(faults("syntax f a = a + a", "syntax g a b = a b !", "syntax _+_ a b = a plus b"), [
    "1 syntax-holes",
    "2 syntax-adjacent-holes",
    "3 syntax-for-operator",
  ]);
});

t.test("record directives come first", async (t) => {
  t.same(faults("record R : Set where", "  inductive", "  constructor c", "  field x : A"), []);
  t.same(faults("record R : Set where", "  field x : A", "  constructor c"), ["3 late-directive"]);
});

t.test("the mistakes of newcomers are explained", async (t) => {
  const message = (...lines) => wordSyntaxProblem(parsed(...lines).diagnostics[0].problem);
  t.match(message("f x → x"), "with '=' and not '→'");
  t.match(message("record R : Set where", "  field x : A", "      y : A"), "not aligned");
  t.match(
    message("record R : Set where", "  field", "    x : A", "     y : A"),
    "align it with the others",
  );
});

t.test("a lone expression must be all of its text", async (t) => {
  t.same(parseExpression("f x").diagnostics, []);
  for (const text of ["", "f )", "x = y"])
    t.equal(parseExpression(text).diagnostics.length, 1, text);
});
