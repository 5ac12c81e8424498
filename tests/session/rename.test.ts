import { basename } from "node:path";
import t from "tap";
import { applyEdits } from "../../src/session/document/edits.ts";
import { Refusal } from "../../src/session/document/refusal.ts";
import { references } from "../../src/session/project/references.ts";
import { rename } from "../../src/session/project/rename.ts";
import { projects } from "../support/projects.ts";

const project = projects(t);
const N = "data N : Set where\n  z : N\n  s : N → N\n";

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** `«old/new»` marks each change, and `▶` the cursor. Every file must check afterwards. */
function renames(title, name, files) {
  t.test(title, async (t) => {
    const side = (pick) => mapValues(files, (text) => text.replace(/«([^/]*)\/([^»]*)»/g, pick));
    const { survey, offset, path, write, errors } = project(side("$1"));
    const edited = rename(survey(), offset, name);
    const result = mapValues(side("$1"), (text) => text.replace("▶", ""));
    for (const each of Object.keys(files)) {
      const { source, edits } = edited.find(({ file }) => file === path(each)) ?? {};
      if (source) write(each, (result[each] = applyEdits(source.text, edits)));
    }
    t.same(
      result,
      mapValues(side("$2"), (text) => text.replace("▶", "")),
    );
    t.same(errors(Object.keys(files).at(-1)), []);
  });
}

/** `place` is a file and a line. */
function refuses(title, name, files, place, message, prepare = (_) => {}) {
  t.test(title, async (t) => {
    const made = project(files);
    prepare(made);
    const refusal = await Promise.resolve()
      .then(() => rename(made.survey(), made.offset, name))
      .catch((error) => error);
    t.type(refusal, Refusal);
    const [{ file, range }] = refusal.reports;
    t.equal(`${basename(file)}:${range.start.line}`, place);
    t.match(refusal.message, message);
  });
}

renames("through directives, fixities, pragmas, qualifiers and applications", "_⊕_", {
  A: `module A where\n${N}infixl 6 _«+/⊕»_
_«+/⊕»_ : N → N → N
z «+/⊕» n = n
s m ▶«+/⊕» n with n
... | z = s m
s m «+/⊕» _ | s k = s (m «+/⊕» n) where n = s k
{-# NOINLINE _«+/⊕»_ #-}
{-# DISPLAY _«+/⊕»_ z n = n #-}
-- a + b
`,
  B: "module B where\nopen import A using (N; _«+/⊕»_) public\n",
  "Other.lagda.md": "+ prose\n```agda\nopen import A hiding (_«+/⊕»_)\n_+_ = N\n```\n",
  C: `module C where
open import B renaming (_«+/⊕»_ to plus)
import A
open A using (z; _«+/⊕»_)
f = plus z (z A.«+/⊕» z «+/⊕» A._«+/⊕»_ z z)
g = (_«+/⊕» z) ((z «+/⊕»_) z)
h : N
h = {! z «+/⊕» z !}
`,
});

renames("the words of an operator, each in its place", "⌊_⌋_", {
  A: `${N}«∣_∣_/⌊_⌋_» : N → N → N\n«∣/⌊» x «∣/⌋» y = x\nf = ▶«∣/⌊» («∣/⌊» z «∣/⌋» z) «∣/⌋» z\ng = «∣_∣/⌊_⌋» z\nh = «∣/⌊» z «∣_/⌋_»\n`,
});

renames("one word of an operator", "otherwise", {
  A: `${N}if_then_«else/otherwise»_ : N → N → N → N\nif c then a «else/otherwise» b = a\nf = if z then z ▶«else/otherwise» z\n`,
});

renames("a name with a syntax declaration", "bind", {
  A: `${N}«▶let′/bind» : N → (N → N) → N\n«let′/bind» a f = f a\nsyntax «let′/bind» a (λ x → b) = x ≔ a ⇒ b\nf = y ≔ z ⇒ «let′/bind» y s\n`,
});

renames("a type with its module, and the layout after it", "Number", {
  A: `module A where\ndata «▶N/Number» : Set\ndata «N/Number» where\n  z : «N/Number»\n`,
  B: `open import A using (module «N/Number») renaming («N/Number» to T)\nopen «N/Number»\nf : A.«N/Number»\nf = «N/Number».z where a = z\n«/     »              b = A.«N/Number».z\n`,
});

renames("one of two overloaded constructors", "none", {
  A: `module A where\n${N}data F : Set where\n  «▶z/none» : F\n`,
  B: "open import A using (N; F; «z/z; none»)\nf : F → N\nf «z/none» = z\n",
});

renames("a field, also where it is assigned and as a copattern", "first", {
  A: `module A where\n${N}record R : Set₁ where\n  constructor r\n  field\n    {«T/first»} : Set\n    v : «T/first»\nopen R\na : R\n«T/first» a = N\nv a = z\n`,
  B: "open import A\nb : R\nb = record { «▶T/first» = N; v = z }\nc = r {«T/first» = N} z\nd : R → Set\nd record { «T/first» = T } = T\ne = b .R.«T/first»\n",
});

renames("a hidden argument, with its labels", "B", {
  A: "module A where\nid : {«▶A/B» : Set} → «A/B» → «A/B»\nid {«A/B» = A} x = x\nother : {A : Set} → A → A\nother x = x\n",
  B: "open import A\nf : (X : Set) → X → X\nf X x = id {«A/B» = X} (other {A = X} x)\n",
});

renames("a generalisable variable, with its labels", "B", {
  A: "module A where\nprivate variable «A/B» : Set\nid : «▶A/B» → «A/B»\nid x = x\n",
  B: "open import A\nf = λ (X : Set) → id {«A/B» = X}\n",
});

renames("a variable, and not its namesakes", "k", {
  A: `open import Agda.Builtin.Equality\n${N}f : (a b : N) → a ≡ b → N\nf «n/k» .«n/k» refl = (λ n → n) «▶n/k»\ng : N → N\ng n = n\n`,
});

renames("the alias of a renaming, where it is exported", "next", {
  A: `module A where\n${N}`,
  B: "module B where\nopen import A public renaming (s to «succ/next»)\n",
  Own: "open import A renaming (s to succ)\nimport B\none = succ z\n",
  C: "open import B\none = «▶succ/next» z\n",
});

renames("the alias of an import", "Nat", {
  A: `module A where\n${N}`,
  B: "import A as «M/Nat»\nopen «M/Nat» using (z)\none = «▶M/Nat».N.s z\n",
});

const CAPTURE = /would capture/;
const AB = (a, b) => ({ A: `module A where\n${N}${a}\n`, B: `open import A\n${b}\n` });

refuses(
  "a variable would hide it",
  "x",
  AB("▶one = s z", "f : N → N\nf x = one"),
  "B.agda:3",
  CAPTURE,
);
refuses(
  "it would hide a variable",
  "y",
  { A: "f : Set → Set → Set\nf y = λ ▶x →\n  y\n" },
  "A.agda:3",
  CAPTURE,
);
refuses(
  "a variable would become a constructor",
  "n",
  AB("data T : Set where ▶t : T", "f : T → N\nf n = z"),
  "B.agda:3",
  CAPTURE,
);
refuses("a clash", "two", AB("▶one = s z", "two = z"), "B.agda:2", /ClashingDefinition/);
refuses(
  "a clash of re-exports that writes neither name",
  "two",
  {
    ...AB("▶one = s z", "private n = z"),
    Two: "two = Set\n",
    C: "open import A public\nopen import Two public\n",
  },
  "C.agda:2",
  /ClashingDefinition/,
);
refuses(
  "another parse",
  "_x",
  AB("postulate ▶_! : (N → N) → N", "postulate x : N\nf = s x"),
  "B.agda:3",
  /AmbiguousParse/,
);
refuses(
  "another shape",
  "-_",
  AB("postulate ▶_! : N → N", "f = s z !"),
  "B.agda:2",
  /parse would change/,
);
refuses(
  "a name that do-notation takes",
  "_then_",
  AB("postulate ▶_>>_ : N → N → N", "f = do z; z"),
  "B.agda:2",
  /DoNotationError/,
);
refuses(
  "a name that a record takes from a module",
  "w",
  AB(
    "module M where ▶v = z\nrecord R : Set where field v : N",
    "r : R\nr = record { M }\nopen import Agda.Builtin.Equality\n_ : R.v r ≡ z\n_ = refl",
  ),
  "B.agda:3",
  /unsolved/,
);
refuses(
  "an overloading that types cannot settle",
  "z",
  AB("data T : Set where ▶t : T", "postulate P : {A : Set} → A → Set\nQ = P z"),
  "B.agda:3",
  /unsolved/,
);
refuses(
  "an error that hides a use",
  "two",
  AB("▶one = s z", "f = (one"),
  "B.agda:2",
  /Mend that first/,
);
const ASSIGNED = "r : R\nr = record { v = z }";
refuses(
  "an assigned field in a file whose import has a hole",
  "w",
  AB("record R : Set where field ▶v : N\nopen-goal : N\nopen-goal = ?", ASSIGNED),
  "B.agda:3",
  /Only types tell/,
);
refuses(
  "an assigned field behind an error",
  "w",
  AB("record R : Set where field ▶v : N", ASSIGNED.replace("= record", "= z record")),
  "B.agda:3",
  /Only types tell/,
);
for (const name of ["", "a b", "where", "A.b", "_→_", "1", "--"])
  refuses(`"${name}"`, name, { A: "▶A = Set\n" }, "A.agda:1", /is not a name/);
refuses(
  "a builtin",
  "N",
  { A: "open import Agda.Builtin.Nat\nn : ▶Nat\nn = 1\n" },
  "A.agda:2",
  /dependency/,
);
refuses(
  "a top-level module",
  "B",
  { A: "module ▶A where\n" },
  "A.agda:1",
  /file would have to move/,
);

const LIBRARIES = {
  libraries: "app/vendor/base.agda-lib\n",
  "app/vendor/base.agda-lib": "name: base\ninclude: .\n",
  "app/app.agda-lib": "include: .\ndepend: base\n",
  "app/vendor/Base.agda": `module Base where\n${N}`,
};
refuses(
  "a dependency inside the project's folder",
  "M",
  { ...LIBRARIES, "app/Main.agda": "open import Base\nn : ▶N\nn = z\n" },
  "Main.agda:2",
  /dependency/,
);
refuses(
  "a file of the dependency itself",
  "M",
  {
    ...LIBRARIES,
    "app/vendor/Base.agda": "data ▶N : Set where\n",
    "app/Main.agda": "import Base\n",
  },
  "Base.agda:1",
  /dependency of .*Main.agda/,
  ({ load }) => load("app/Main.agda"),
);

t.test("references follow renamings, unsaved texts and imports that have holes", async (t) => {
  const { survey, offset, load } = project({
    A: `module A where\n${N}▶one : N\none = ?\n`,
    B: "module B where\nopen import A public renaming (one to uno)\n",
    C: "open import B\n",
    D: "open import A using (N)\npostulate one : N\n",
  });
  load("C", "open import B\nmodule M (_ : N) = B\nf = M.uno z\n");
  const found = references(survey(), offset).map(
    ({ file, source, span }) =>
      `${basename(file)}:${source.position(span.from).line} ${source.slice(span)}`,
  );
  t.same(found, ["A.agda:5 one", "A.agda:6 one", "B.agda:2 one", "B.agda:2 uno", "C.agda:3 uno"]);
});
