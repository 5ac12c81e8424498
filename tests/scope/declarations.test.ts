import t from "tap";
import { marked, scoped } from "./harness.ts";

const PRELUDE = `
data N : Set where
  z : N
  s : N → N
record P : Set where
  constructor _,_
  field fst snd : N
open P
`;

const after = (text) => scoped(PRELUDE + text).body.slice(2);
const outline = (declaration) =>
  declaration.kind === "mutual"
    ? declaration.body.map(outline).join(" ")
    : `${(declaration.name ?? declaration.signature.name).text}${declaration.signature ? ":" : "="}`;
const clausesOf = (text) => after(text).at(-1).body.at(-1).clauses;
const kinds = ({ items }) => items.map((item) => item.argument?.body.kind ?? item.kind);

t.test("a block runs from a signature until all in it are defined", async (t) => {
  t.same(after("f : N\ng : N\nf = g\ng = z\nh = z").map(outline), ["f: g: f= g=", "h: h="]);
  t.same(after("mutual\n  f : N\n  f = g\n  g : N\n  g = z").map(outline), ["f: g: f= g="]);
});

t.test("an interleaved block gathers clauses and constructors", async (t) => {
  const [block] = after(`
interleaved mutual
  data U : Set
  f : U → N
  data _ where u : U
  f u = z
  data U where v : U
  f v = z
`);
  t.equal(outline(block), "U: f: U= f=");
  t.same([block.body[2].constructors.length, block.body[3].clauses.length], [2, 2]);
});

t.test("a pragma governs its whole block and its local functions, and nothing else", async (t) => {
  const [first, second] = after(
    "f : N\n{-# TERMINATING #-}\ng : N\nf = h where h = g\ng = f\nk = z",
  );
  const local = first.body[2].clauses[0].rhs.declarations[0];
  t.same(
    [first.body[0], local, second].map(({ modifiers }) => modifiers.termination),
    ["terminating", "terminating", "check"],
  );
});

t.test("an opaque block holds the members of the one around it", async (t) => {
  const [, inner] = after("opaque\n  a = z\n  opaque\n    b = z\n  c = z");
  t.same(
    inner.modifiers.opaque.members.map(({ text }) => text),
    ["b", "a", "c"],
  );
});

t.test("left-hand sides become spines", async (t) => {
  t.same(clausesOf("f : N → P\nfst (f (s n)) = n\nf n .snd = n").map(kinds), [
    ["constructor", "projection"],
    ["variable", "projection"],
  ]);
  t.same(clausesOf("f : N → P\nf fst .fst = fst").map(kinds), [["variable", "projection"]]);
  t.same(clausesOf("f : N\nf n n .(s n) m@{s _} = n").map(kinds), [
    ["variable", "dot", "dot", "as"],
  ]);
});

t.test("clauses nest under their with", async (t) => {
  const [clause] = clausesOf("f : N → N\nf n with n\n... | z with n\n...   | m = m\nf n | s k = k");
  t.same(
    clause.rhs.clauses.map(({ ellipsis, rhs }) => [ellipsis, rhs.kind]),
    [
      [true, "with"],
      [false, "expr"],
    ],
  );
});

t.test("signatures list their generalisable variables", async (t) => {
  const { signature } = after(
    "variable m n : N\npostulate F : N → N → Set\npostulate f : F n m → F m n",
  ).at(-1);
  t.same(
    signature.variables.map(({ text }) => text),
    ["n", "m"],
  );
});

t.test("ill-formed declarations", async (t) => {
  marked(
    t,
    `${PRELUDE}
a z = z -- ! MissingTypeSignature.Function
b : N → N
b n with n -- ! Syntax.MissingWithClauses
c : N → N
c n -- ! AbsentRHSRequiresAbsurdPattern
d : N → N
d (n m) = n -- ! NoParseForLHS
e = let (x , x) = z in z -- ! RepeatedVariablesInPattern
data D : Set where
  one : D
  two : one → three -- ! NotInScope
  three : D
record R : Set where
  data E : Set where -- ! NotValidBeforeField
  field x : N
pattern p x y = s x -- ! UnusedVariableInPatternSynonym
pattern q x = s x
g : N → N
g q = z -- ! TooFewArgumentsToPatternSynonym
opaque
  h = z
  unfolding h -- ! Syntax.UnfoldingOutsideOpaque
lone : N -- ! MissingDefinitions
`,
  );
});

t.test("--safe refuses postulates and unsafe pragmas", async (t) => {
  const text = `
postulate A : Set -- ! SafeFlagPostulate
{-# TERMINATING #-} -- ! SafeFlagTerminating
f = A
{-# INJECTIVE f #-} -- ! SafeFlagInjective
{-# NO_POSITIVITY_CHECK #-} -- ! SafeFlagNoPositivityCheck
data D : Set where
`;
  marked(t, text, { options: { safe: true } });
  t.same(scoped(text).diagnostics, []);
});

t.test("erasure and Prop need their options", async (t) => {
  const text = "postulate @0 A : Set -- ! AttributeKindNotEnabled\nB = Prop -- ! NotInScope";
  marked(t, text);
  t.same(scoped(text, { options: { erasure: true, prop: true } }).diagnostics, []);
});

t.test("a faulty declaration is reported once, and its names stay usable", async (t) => {
  marked(
    t,
    `${PRELUDE}
f : N → ) -- ! ParseError
f n = n
g : N → N
g z → z -- ! ParseError
g (s n) = f n
data D : Set where
  c : D
  d : = -- ! ParseError
h = g (f d)
i = unrelated -- ! NotInScope
`,
  );
});

t.test("a function that lost a clause is not checked for coverage", async (t) => {
  const coverage = (clause) =>
    after(`f : N → N\nf z = z\n${clause}`)[0].body[1].modifiers.coverageCheck;
  t.same(["f (s n) → n", "f (s n) = n"].map(coverage), [false, true]);
});

t.test("an ignored display form hides no later error", async (t) => {
  marked(
    t,
    `${PRELUDE}
{-# DISPLAY fst x = λ (a b) → x #-} -- ! InvalidDisplayForm
f = a -- ! NotInScope
`,
  );
});

t.test("an expression is refused even where the file's scope is incomplete", async (t) => {
  t.equal(scoped("open import Absent").read("anything"), "NotInScope");
});

t.test("blocks and pragmas without effect are warned of", async (t) => {
  marked(
    t,
    `${PRELUDE}
private -- ! UselessPrivate
  infix 4 _,_
instance -- ! UselessInstance
  data E : Set where
abstract -- ! EmptyAbstract
{-# OPTIONS --type-in-type #-} -- ! UselessPragma
variable {v} : N -- ! HiddenGeneralize
{-# TERMINATING #-} -- ! InvalidTerminationCheckPragma
data F : Set where
`,
  );
});

t.test("a signature that lacks its colon is one error", async (t) => {
  marked(
    t,
    `
postulate A Set -- ! Syntax.WrongContentBlock
data D : Set where
  c A -- ! Syntax.WrongContentBlock
x = c A
`,
  );
});
