import { nameColours } from "../../src/session/queries/colours.ts";
import { occurrencesIn } from "../../src/session/queries/occurrences.ts";
import assert from "node:assert/strict";
import { rmSync, utimesSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import t from "tap";
import { Place } from "../../src/session/goal/place.ts";
import { contextOf, goalSummaries, metaSummaries } from "../../src/session/queries/queries.ts";
import { sessions } from "../support/in-process.ts";

/** Each slot of the program has several texts. With the first of each, it checks. */
const HEADERS = [
  ["", "{-# OPTIONS --without-K #-}", "{-# OPTIONS --rewriting #-}", "{-# OPTIONS --safe #-}"],
  ["module Test where\nopen import Agda.Builtin.Equality\nopen import Agda.Builtin.Bool"],
  ["open import Agda.Builtin.Nat", "open import Agda.Builtin.Nat hiding (_*_)"],
  ["open import Lib", "open import Lib renaming (base to other)", "import Lib"],
  ["", "open import Agda.Builtin.Equality.Rewrite", "open import Agda.Builtin.FromNat"],
];
const SLOTS = [
  ["one : Nat\none = 1", "one : Nat\none = 2", "one : Nat\none = ?", "one : Bool\none = true"],
  ["two : Nat\ntwo = suc one", "abstract\n  two : Nat\n  two = suc one", "two = one + one"],
  ["is-two : two ≡ 2\nis-two = refl", "is-two : two ≡ 2\nis-two = ?", "postulate is-two : two ≡ 2"],
  ["user : two ≡ 2\nuser = is-two", "user : 2 ≡ 2\nuser = is-two"],
  ["strict : user ≡ refl\nstrict = refl"],
  ["infixl 5 _⊖_", "infixr 5 _⊖_", "infix 3 _⊖_"],
  ["_⊖_ : Nat → Nat → Nat\na ⊖ b = a - b", "_⊖_ : Nat → Nat → Nat\na ⊖ b = a"],
  ["minus : 5 ⊖ 2 ⊖ 1 ≡ 2\nminus = refl"],
  ["based : base ≡ 3\nbased = refl", "base : Nat\nbase = 3"],
  [
    "data D : Set where\n  c d : D",
    "data D : Set where\n  c d e : D",
    "data D : Set where\n  c : D\n  d : D → D",
  ],
  [
    "f : D → Nat\nf c = 0\nf d = k where k = one",
    "f : D → Nat\nf x with x\n... | c = 0\n... | d = one",
    "f : D → Nat\nf = λ { c → 0 ; d → 0 }",
    "f : D → Nat\nf x = f x",
    "f : D → Nat\nf x = nowhere",
  ],
  ["", "{-# INJECTIVE_FOR_INFERENCE f #-}", "{-# INLINE f #-}"],
  ["f-d : f d ≡ 1\nf-d = refl", "f-d : f _ ≡ 0\nf-d = refl"],
  ["same : ∀ x → f x ≡ f x\nsame x = refl {x = f _}", ""],
  [
    "record R : Set where\n  field v : Nat\n  w = v + one",
    "record R : Set where\n  no-eta-equality\n  field v : Nat\n  w = v",
  ],
  ["", "record S : Set where\n  field v : Bool"],
  ["r = record { v = two }"],
  ["eta : (x : R) → x ≡ record { v = R.v x }\neta x = refl"],
  ["instance\n  i : R\n  i = record { v = 7 }", "instance\n  i : R\n  i = record { v = 8 }"],
  ["", "instance\n  j : R\n  j = record { v = 9 }"],
  ["it : {{R}} → Nat\nit {{x}} = R.w x\nfound : it ≡ 8\nfound = refl"],
  [
    "module M (n : Nat) (let m = n + one) where\n  g : Nat\n  g = m\n  h = g + g",
    "module M (n : Nat) (let m = n) where\n  g : Nat\n  g = m\n  h = g + g",
    "module M (n : _) where\n  g : Nat\n  g = n\n  h = g + 3",
    "module M (n : _) where\n  g : Bool\n  g = n\n  h = 4",
  ],
  ["open M one", "open M two", "open M"],
  ["applied : h ≡ 4\napplied = refl"],
  ["variable x y : Nat", "variable x y : Bool"],
  ["flip : x ≡ y → y ≡ x\nflip refl = refl"],
  ["flipped = flip is-two"],
  ["uip : (p : one ≡ one) → p ≡ refl\nuip refl = refl"],
  ["F : Set → Set\nF A = Nat → A", "F : Set → Set\nF A = A → Nat"],
  ["data T : Set where\n  node : F T → T"],
  ["drop : Nat → Nat → Nat\ndrop 0 _ = 0\ndrop (suc a) b = drop a b"],
  ["postulate\n  p : Nat\n  p-0 : p ≡ 0", "postulate\n  p : Nat\n  p-0 : p ≡ 1"],
  ["", "{-# REWRITE p-0 #-}\nrewritten : p ≡ 0\nrewritten = refl"],
  ["", "again : p ≡ 0\nagain = refl"],
  ["opaque\n  o : Nat\n  o = one", "opaque\n  o : Nat\n  o = 5"],
  ["opaque\n  unfolding o\n  o-1 : o ≡ 1\n  o-1 = refl", "opaque\n  o-1 : o ≡ 1\n  o-1 = refl"],
  [
    "outer : Nat\nouter = inner where\n  inner : Nat\n  inner with one\n  ... | n = let open M n renaming (g to k) in k",
    "outer : Nat\nouter = inner\n  module W where\n    inner = 2",
    "outer : Nat\nouter = inner\n  module _ where\n    inner = 2",
    'outer : Nat\nouter = 2 where {-# WARNING_ON_USAGE one "old" #-}',
    "outer : Nat\nouter = (2",
  ],
  ["through : outer ≡ one + one\nthrough = refl", "through : outer ≡ W.inner\nthrough = refl"],
  ["shadow : Nat → Nat\nshadow inner = local where local = inner", "local : Nat\nlocal = 0"],
  ["dotted : R → Nat\ndotted x = R.v x", "dotted : R → Nat\ndotted x = x .R.v"],
  ["shown : (x : R) → R.v x ≡ 0\nshown x = ?"],
  [
    "module N where\n  a : Nat\n  a = 1\n  b : Nat\n  b = a",
    "module N where\n  a : Nat\n  a = 1\nb : Nat\nb = a",
    "module N where\n  private\n    a : Nat\n    a = 1\n  b : Nat\n  b = a",
    "module N where\n  private\n    a : Nat\n    a = 1\n    b : Nat\n    b = a",
    "module N where\n  abstract\n    a : Nat\n    a = 1\n  b : Nat\n  b = a",
  ],
  ["inside : N.b ≡ 1\ninside = refl"],
  ["data E : Set where\n  c : E", "data E : Set where\n  z : E", "pattern z = zero"],
  ["binds : Nat → Nat\nbinds z = z", "binds : Nat → Nat\n{-# CATCHALL #-}\nbinds z = z"],
  ["", "_>>_ : Nat → Nat → Nat\na >> b = a", "_>>_ : Nat → Nat → Nat\na >> b = b"],
  ["done : Nat\ndone = 0", "done : Nat\ndone = do 0; 1"],
  ["module P where\n  q : Nat\n  q = 0\n  u : Nat\n  u = 1", "module P where\n  u : Nat\n  u = 1"],
  ["open P using () renaming (q to renamed)"],
  ["via : renamed ≡ 0\nvia = refl"],
  ["module Q where\n  t : Nat\n  t = 0", "module Q where\n  t : Nat\n  t = 0\n  u : Nat\n  u = 0"],
  ["both : Nat\nboth = 0 where\n  open P public\n  open Q public"],
  ["wrap : Nat → Nat\nwrap n = suc n", ""],
  ["syntax wrap n = ⟦ n ⟧"],
  ["wrapped : ⟦ 0 ⟧ ≡ 1\nwrapped = refl"],
  ["pattern either = c"],
  ["early : D\nearly = either"],
  ["late : E\nlate = either", "late : E\nlate = either where k = one"],
  ["chosen : E\nchosen = c"],
  [
    "module U where\n  data V : Set where\n    v₁ v₂ : V\n  pair : V → V → V\n  pair a b = a\n  syntax pair a b = a ∙ b\n  _>>=_ = pair\n  seven = 7",
  ],
  ["module U′ where\n  seven = 8\n  eight = 8"],
  [
    "open U using (V; v₁; pair; seven)\nopen U′ using (eight)",
    "open U using (V; v₁; pair)\nopen U′ using (eight; seven)",
    "open U using (V; v₁; v₂; pair; seven)\nopen U′ using (eight)",
    "open U using (V; v₁; seven)\nopen U′ using (eight)",
    "open U using (module V; v₁; pair; seven)\nopen U′ using (eight; seven)",
    "open U using (V; v₁) renaming (v₂ to seven) using (pair)\nopen U′ using (eight)",
    "open U using (V; v₁; pair; seven; _>>=_)\nopen U′ using (eight)",
  ],
  ["listed : seven ≡ 7\nlisted = refl"],
  ["spelt : v₁ ∙ v₁ ≡ v₁\nspelt = refl"],
  ["matches : Nat → Nat\nmatches v₂ = v₂"],
  ["v₂ : Nat\nv₂ = 0", ""],
  ["_>>=_ : Nat → (Nat → Nat) → Nat\na >>= k = k a"],
  ["bound : Nat\nbound = do a ← 0; a"],
  ["open import Agda.Primitive using (Level; Setω)", "open import Agda.Primitive using (Level)"],
  ["Suffixed : Setω₁ → Nat\nSuffixed _ = 0"],
  ["data L : Set where\n  ε : L\n  _◂_ : L → L → L"],
  ["infixl 4 _◂_ _◃_", "infixr 4 _◂_ _◃_", "infixl 4 _◂_\ninfixr 4 _◃_"],
  ["pattern _◃_ a b = a ◂ b", "pattern _◃_ a b = b ◂ a"],
  ["leaning : (ε ◂ ε ◂ ε) ≡ ((ε ◂ ε) ◂ ε)\nleaning = refl"],
  ["tilted : (ε ◃ ε ◃ ε) ≡ _◂_ (_◂_ ε ε) ε\ntilted = refl"],
  ["infixl 4 _⊙_", "infixr 4 _⊙_"],
  ["_⊙_ : L → L → L\nopen U′ using ()\n_⊙_ = _◂_"],
  ["apart : (ε ⊙ ε ⊙ ε) ≡ _◂_ (_◂_ ε ε) ε\napart = refl"],
  ["", "half typed", "data (", "module Broken ( where\n  spins = 1", "open (", "postulate"],
  ["", "{-# NON_TERMINATING #-}"],
  ["spins : Nat\nspins = 0", "spins : Nat\nspins = spins"],
  ["spun : spins ≡ 0\nspun = refl"],
  ["last : Nat → f d + h ≡ base\nlast n = ?", "last : _\nlast = drop _ ?"],
];
const ALL = [...HEADERS, ...SLOTS];
const LIBRARIES = ["base = 3", "base = 4", "base : Set\nbase = Nat", "base = nowhere"].map(
  (body) => `open import Agda.Builtin.Nat\n${body}\n`,
);

const slot = fc.nat(ALL.length - 1);
const movable = fc.integer({ min: HEADERS.length, max: ALL.length - 1 });
const EDIT = fc.oneof(
  { weight: 12, arbitrary: fc.record({ choose: slot, variant: fc.nat(4) }) },
  { weight: 2, arbitrary: fc.record({ swap: movable }) },
  { weight: 2, arbitrary: fc.record({ toggle: movable }) },
  { weight: 1, arbitrary: fc.record({ library: fc.nat(LIBRARIES.length - 1) }) },
  { weight: 2, arbitrary: fc.constant({ reset: true }) },
);

const initial = () => ALL.map((texts) => ({ texts, variant: 0, shown: true }));
const textOf = (slots) =>
  slots.map(({ texts, variant, shown }) => (shown ? `${texts[variant]}\n` : "")).join("");

function colours(document) {
  const { names, uses } = nameColours(document);
  return uses.map((number, i) => (i % 3 === 2 ? names[number] : number));
}

function observed(document) {
  return {
    // This comes first, as the others have all that was put off scoped.
    colours: colours(document),
    reports: document.reports,
    goals: goalSummaries(document, "normalized"),
    contexts: document.goals.map((goal) => contextOf(new Place(document, goal), "as-is")),
    metas: metaSummaries(document),
    names: [...occurrencesIn(document)]
      .map(([{ from }, name]) => [from, name.key ?? name.site.from])
      .sort(([one], [other]) => one - other),
  };
}

/** The first words of the units that the load checked, module headers aside. */
const rechecked = ({ elaboration, source }) =>
  elaboration.checked.costs
    .filter(({ unit }) => unit.kind !== "module")
    .map(({ unit }) => /\S+/.exec(source.slice(unit.span))[0]);

t.test("after any edits, a reload agrees with a fresh load", async (t) => {
  const { start, write } = sessions(t, { "Lib.agda": LIBRARIES[0] });
  t.same(start()(textOf(initial())).reports, [], "the program starts without a fault");
  const units = { reloaded: 0, fresh: 0 };
  const agrees = fc.property(fc.array(EDIT, { minLength: 8, maxLength: 12 }), (edits) => {
    const load = start();
    let slots = initial();
    write("Lib.agda", LIBRARIES[0]);
    load(textOf(slots));
    for (const edit of edits) {
      if ("choose" in edit) {
        const chosen = slots[edit.choose];
        chosen.variant = (chosen.variant + 1 + edit.variant) % chosen.texts.length;
      } else if ("swap" in edit) slots.splice(edit.swap, 0, ...slots.splice(edit.swap + 1, 1));
      else if ("toggle" in edit) slots[edit.toggle].shown = !slots[edit.toggle].shown;
      else if ("library" in edit) write("Lib.agda", LIBRARIES[edit.library]);
      else slots = initial();
      const [reloaded, fresh] = [load(textOf(slots)), start()(textOf(slots))];
      assert.deepEqual(observed(reloaded), observed(fresh));
      units.reloaded += rechecked(reloaded).length;
      units.fresh += rechecked(fresh).length;
    }
  });
  fc.assert(agrees, { seed: 6, numRuns: Number(process.env.RELOAD_RUNS ?? 10) });
  t.ok(units.reloaded < units.fresh * 0.6, `${units.reloaded} of ${units.fresh} units rechecked`);
});

t.test("each single edit, and its undoing, agrees with a fresh load", async (t) => {
  const { start } = sessions(t, { "Lib.agda": LIBRARIES[0] });
  const load = start();
  const original = observed(load(textOf(initial())));
  for (const [at, texts] of ALL.entries()) {
    for (let variant = 1; variant < texts.length; variant++) {
      const text = textOf(initial().with(at, { texts, variant, shown: true }));
      const both = [observed(load(text)), observed(load(textOf(initial())))];
      t.strictSame(both, [observed(start()(text)), original], JSON.stringify(texts[variant]));
    }
  }
});

t.test("a function is scoped again once a failed import loads", async (t) => {
  const { start, write } = sessions(t, { "Lib.agda": "wrong = nowhere\n" });
  const text = "open import Lib\nA = Set\nf : Set₁ → Set₁\nf c = c\n";
  const load = start();
  t.match(load(text).reports, [{ code: "NotInScope" }, { code: "ImportFailed" }]);
  write("Lib.agda", "data D : Set where c : D\n");
  const fresh = observed(start()(text));
  t.equal(fresh.reports.length, 1, "`c` is now a constructor of another type");
  t.strictSame(observed(load(text)), fresh);
});

t.test("a reload sees each change to the instances inside a function", async (t) => {
  const { start } = sessions(t);
  const program = ({ value = 1, more = "", plain = "", listed = "" }) => `
{-# OPTIONS --no-qualified-instances #-}
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
it : {{Nat}} → Nat
it {{n}} = n
module Far where
  near = 0
  instance
    far : Nat
    far = 2
module Near where
  open Far public using (near${listed})
  instance
    own : Nat
    own = ${value}${more}
  last : Nat
  last = 0${plain}
found : Nat
found = it where open Near
is-1 : found ≡ 1
is-1 = refl
`;
  const load = start();
  for (const edit of [
    { value: 2 },
    { more: "\n    rival : Nat\n    rival = 2" },
    { plain: "\n  own : Nat\n  own = 1" },
    { listed: "; far" },
  ]) {
    t.same(load(program({})).reports, []);
    const fresh = observed(start()(program(edit)));
    t.not(fresh.reports.length + fresh.metas.length, 0);
    t.strictSame(observed(load(program(edit))), fresh, JSON.stringify(edit));
  }
  load(program({}));
  const { met } = load(program({ plain: "\n  new : Nat\n  new = 1" })).analysis.scoped;
  t.notOk(
    met.mentions.some(({ written }) => written.text === "it"),
    "without scoping it, if there is none",
  );
});

t.test("a function without a definition computes in a reload as in a fresh load", async (t) => {
  const load = sessions(t).start();
  const text = "data B : Set where t : B\nF : B → Set\nf : F t → B\nf ()\n";
  const fresh = observed(load(text));
  t.strictSame(observed(load(text)), fresh);
});

t.test("a reload checks only what an edit can affect", async (t) => {
  const load = sessions(t).start();
  const program = ({ top = "", n = "1", proof = "refl" }) => `open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
${top}
n = ${n}
module _ (m : Nat) where
  lemma : m ≡ m
  lemma = ${proof}
  user : m ≡ m
  user = lemma
computes : n + n ≡ 2
computes = refl
`;
  const after = (edit) => {
    load(program({}));
    return rechecked(load(program(edit)));
  };
  t.same(after({ top: "-- a comment\n\n" }), [], "text that only moves the others");
  t.same(after({ top: "new = Nat" }), ["new"], "a new declaration");
  t.same(after({ top: "instance i = 0" }), ["i"], "an instance that nothing searches for");
  t.same(after({ proof: "refl {x = m}" }), ["lemma"], "a proof, and not its users");
  t.same(after({ proof: "?" }), ["lemma"], "a hole in a proof");
  t.same(after({ n: "suc 0" }), ["n", "computes"], "a body, and what computes with it");
});

t.test("a reload does not look inside the functions that it replays", async (t) => {
  const load = sessions(t).start();
  const program = (top, body) => `${top}
first : Set₁
first = ${body}
second : Set₁
second = local where local = Set
`;
  const isPutOff = ({ elaboration }) =>
    elaboration.scoped.declarations[0].body
      .slice(-2)
      .map((unit) => !!Object.getOwnPropertyDescriptor(unit, "body").get);
  t.same(isPutOff(load(program("", "Set"))), [false, false], "the first load");
  t.same(isPutOff(load(program("-- moved\n", "Set"))), [true, true], "a comment");
  t.same(isPutOff(load(program("", "?"))), [false, true], "an edit inside a function");
  load(program("", "Set"));
  t.same(isPutOff(load(program("new : Set₁\nnew = Set", "Set"))), [true, true], "a new function");
  const clashing = load(program("local : Set₁\nlocal = Set", "Set"));
  t.same(isPutOff(clashing), [true, false], "a new function with a word of the second");
  t.match(clashing.reports, [{ code: "ClashingDefinition" }]);
  for (const top of [
    "data D : Set where",
    "data D : Set where\n  c : D",
    "record D : Set₁ where\n  field A : Set",
  ]) {
    load(program("", "Set"));
    t.same(isPutOff(load(program(top, "Set"))), [true, true], top);
  }
  const opening = (listed) =>
    `A = Set\nmodule M where\n  other = Set\n  local = Set\nopen M using (${listed})`;
  for (const [before, after] of [
    [opening("other"), opening("other; other")],
    ["", "half typed"],
    ["", "data ("],
    ["infixl 4 _∙_\npostulate _∙_ : Set", "infixr 5 _∙_\npostulate _∙_ : Set"],
    ["data D : Set where c : D\npattern p = c", "data D : Set where c : D\npattern q = c"],
  ]) {
    load(program(before, "Set"));
    t.same(isPutOff(load(program(after, "Set"))), [true, true], after);
  }
  load(program(opening("other"), "Set"));
  const opened = load(program(opening("other; local"), "Set"));
  t.same(isPutOff(opened), [true, false], "a listed name with a word of the second");
  const faulty = sessions(t).start();
  faulty(program("wrong = nowhere", "Set"));
  t.same(isPutOff(faulty(program("wrong = nowhere", "Set"))), [true, true], "an error elsewhere");
  load(program("", "Set"));
  const constructor = load(program("data D : Set where\n  local : D", "Set"));
  t.same(isPutOff(constructor), [true, false], "a constructor with a word of the second");
});

t.test("colouring a reload does not look inside the functions that it replays", async (t) => {
  const load = sessions(t).start();
  const program = (top) => `${top}
module _ (A : Set) where
  first : A → A
  first x = local where local = x
`;
  const before = colours(load(program("")));
  const reloaded = load(program("-- moved"));
  t.same(colours(reloaded), colours(sessions(t).start()(program("-- moved"))));
  t.equal(colours(reloaded).length, before.length);
  t.same(
    reloaded.analysis.scoped.met.mentions.map(({ written }) => written.text),
    ["Set"],
  );
});

t.test("a reload reads no folder again, and yet misses no change to an import", async (t) => {
  const { start, write, path, host } = sessions(t, { "Sub/Lib.agda": "module Sub.Lib where\n" });
  const load = start();
  const codes = () => load("import Sub.Lib\nimport Sub.New\n").reports.map(({ code }) => code);
  const settle = () => utimesSync(path("Sub"), 0, 0);
  // A listing is only trusted if its folder was last changed some time before.
  const later = Date.now() + 60_000;
  t.intercept(Date, "now", { value: () => later });
  codes();
  settle();
  t.same(codes(), ["FileNotFound"]);
  t.equal(host.list(path("Sub")), host.list(path("Sub")), "the listing is kept");
  write("Sub/New.agda", "module Sub.New where\n");
  t.same(codes(), [], "a new file");
  settle();
  codes();
  write("Sub/Lib.lagda.md", "");
  t.same(codes(), ["AmbiguousTopLevelModuleName"], "a rival");
  rmSync(path("Sub/Lib.lagda.md"));
  settle();
  t.same(codes(), []);
  write("Sub/Lib.agda", "module Sub.Lib where\nwrong = nowhere\n");
  t.same(codes(), ["NotInScope", "ImportFailed"], "a file that is changed in place");
  rmSync(path("Sub"), { recursive: true });
  t.same(codes(), ["FileNotFound", "FileNotFound"], "a folder that is gone");
});

t.test("what outlives a load does not keep that load alive", async (t) => {
  const load = sessions(t, { "Lib.agda": LIBRARIES[0] }).start();
  const partsOf = (edit) => {
    const { analysis, elaboration } = load(`${textOf(initial())}edited = ${edit}\n`);
    return [
      analysis.parsed.tokens[0],
      elaboration.scoped.exports.module,
      elaboration.checked.checker,
    ].map((part) => new WeakRef(part));
  };
  const earlier = [0, 1, 2].flatMap(partsOf);
  const present = partsOf(3);
  // A weak reference holds its target until the task that made it has ended.
  await new Promise(setImmediate);
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  t.same(earlier.filter((part) => part.deref()).length, 0);
  t.ok(present.every((part) => part.deref()));
  t.same(load(textOf(initial())).reports, []);
});
