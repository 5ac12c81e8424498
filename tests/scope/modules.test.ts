import t from "tap";
import { namesOf } from "../../src/scope/names/instance-list.ts";
import { QName } from "../../src/scope/names/names.ts";
import { decodeName, encodeName } from "../../src/interface/name-codec.ts";
import { decodeScope, encodeScope } from "../../src/interface/scope-codec.ts";
import { marked, scoped } from "./harness.ts";

const LIBRARY = `module Lib where
data N : Set where
  z : N
  s : N → N
pattern two = s (s z)
private postulate secret : Set
module Of (A : Set) where
  infixr 5 _∙_
  postulate
    _∙_ : A → A → A
    instance unit : A
  record R : Set where
module Again (B : Set) where
  open Of B public renaming (_∙_ to _◦_)
`;
const files = {
  Lib: LIBRARY,
  Relay: "module Relay where\nopen import Lib public\nmodule OfN = Again N",
};

t.test("import directives", async (t) => {
  marked(
    t,
    `
open import Lib using (N; missing) -- ! ModuleDoesntExport
a = N.z
b = z -- ! NotInScope
c = Lib.z
d = Lib.secret -- ! NotInScope
import Relay as L hiding (s)
e = L.z
f = L.s -- ! NotInScope
open Lib using (z) renaming (z to y) -- ! RepeatedNamesInImportDirective
open Nowhere using (g) -- ! NoSuchModule
h = g
i = j -- ! NotInScope
`,
    { files },
  );
});

t.test("one entity reached twice is not ambiguous, but two copies are", async (t) => {
  marked(
    t,
    `
open import Lib
open import Relay
a = N
open Of N
b = unit
open OfN
c = unit -- ! AmbiguousName
`,
    { files },
  );
});

t.test(
  "only constructors, fields and synonyms may share a name, each with its own kind",
  async (t) => {
    marked(
      t,
      `
data A : Set where c : A
data B : Set where c : B
x = c
postulate A : Set -- ! ClashingDefinition
module B where -- ! ShadowedModule
module M where
  postulate y : Set
postulate y : Set
open M public -- ! ClashingDefinition
f : Set → Set
f v = v where
  v = x -- ! ClashingDefinition
`,
    );
  },
);

t.test("an open makes a variable bound before it ambiguous", async (t) => {
  marked(
    t,
    `
module M where postulate A : Set
f = λ A → let open M in A -- ! AmbiguousName
g = let open M in λ A → A
`,
  );
});

t.test("a failed import causes no further error", async (t) => {
  marked(t, "open import Absent\nx = anything + Absent.else");
});

t.test("a scope does not see later declarations", async (t) => {
  const { body, inside } = scoped("x = ?\npostulate instance later : Set");
  const hole = body[0].body[1].clauses[0].rhs.expr;
  t.same(hole.scope.instances(true), []);
  t.same(
    namesOf(inside.instances(false)).map(({ text }) => text),
    ["later"],
  );
});

const throughJson = (unit, units) =>
  decodeScope(JSON.parse(JSON.stringify(encodeScope(unit, units))), units);

for (const [how, store] of [
  ["in memory", undefined],
  ["from stored scopes", throughJson],
]) {
  t.test(`copies are made once and keep their traits, ${how}`, async (t) => {
    const { expression, read, inside, units } = scoped("open import Relay\nopen OfN using (_◦_)", {
      files,
      store,
    });
    const copy = expression("_◦_").expr.name;
    t.equal(expression("OfN._◦_").expr.name, copy);
    t.equal(copy.canonical.qualified, "Lib.Of._∙_");
    t.equal(copy.parent.parent.qualified, "Relay.OfN");
    t.equal(read("z ◦ two ◦ z"), "(_∙_ z (_∙_ (s (s z)) z))");
    t.equal(expression("OfN.R.constructor").expr.names[0].copy.application.text, "OfN");
    t.same(inside.instances(false), []);
    t.ok(namesOf(inside.instances(true)).includes(expression("OfN.unit").expr.name));

    const find = (name) => units.get(name);
    const auxiliary = new QName(
      "Lib",
      "with-1",
      "with",
      "function",
      copy.canonical.parent,
      null,
      null,
    );
    for (const name of [copy, copy.canonical, auxiliary]) {
      t.equal(decodeName(JSON.parse(JSON.stringify(encodeName(name, find))), find), name);
    }
  });
}

t.test("a stored scope is the same each time, and after a trip", async (t) => {
  const encoded = (store) => {
    const { units } = scoped("import Relay", { files, store });
    return JSON.stringify(
      ["Lib", "Relay"].map((name) => encodeScope(units.get(name), (other) => units.get(other))),
    );
  };
  t.equal(encoded(undefined), encoded(undefined));
  t.equal(encoded(throughJson), encoded(undefined));
});

t.test("keys survive edits to other declarations", async (t) => {
  const keys = (before) => [
    ...scoped(`${before}\nmodule _ (A : Set) where\n  f : Set\n  f = g where g = A`).exports.keys(),
  ];
  const edited = keys("module _ where\n  h : Set₁\n  h = g where g = Set");
  t.same(
    keys("").filter((key) => !edited.includes(key)),
    [],
  );
});

t.test("a usage warning reaches importers, but not copies", async (t) => {
  const Old = `module Old where
module M (A : Set₁) where
  postulate x : A
  {-# WARNING_ON_USAGE x "x is deprecated" #-}`;
  marked(t, "open import Old\na = M.x -- ! UserWarning\nopen M Set\nb = x", { files: { Old } });
});

t.test("hundreds of modules that are opened in one scope", async (t) => {
  const opened = (i) => `module M${i} where
  infixl 5 _+${i}_
  postulate
    A${i} : Set
    _+${i}_ : Set → Set → Set
  module Inner${i} where postulate B : Set
open M${i} public
`;
  const many = Array.from({ length: 300 }, (_, i) => opened(i)).join("");
  marked(
    t,
    `early = A299 -- ! NotInScope
module Rival where postulate A0 A299 : Set
module Other where
  module Inner299 where
${many}
sum = A0 +0 A1 +299 A299 +0 Inner299.B
open Rival
first = A0 -- ! AmbiguousName
last = A299 -- ! AmbiguousName
open Rival public using (A299) -- ! ClashingDefinition
open Other public -- ! ClashingModule`,
  );
});
