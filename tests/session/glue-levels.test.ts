import t from "tap";
import { sessions } from "../support/in-process.ts";

const program = (body) => `{-# OPTIONS --cubical #-}
open import Agda.Primitive
open import Agda.Primitive.Cubical
open import Agda.Builtin.Cubical.Glue

Small : ∀ {a} b → Set a → Set b
Small b A = primGlue {ℓ' = b} A {i0} isOneEmpty isOneEmpty

postulate assumed : ∀ {a} b {A : Set a} → A → Small b A

shrink : ∀ {a} b {A : Set a} → A → Small b A
shrink b x = ${body}

use : Set → Small lzero Set
use A = shrink lzero A
`;

t.test(
  "a reload checks the users of a definition that has come to need ordered levels",
  async (t) => {
    const load = sessions(t).start();
    const codes = (body) => load(program(body)).reports.map(({ code }) => code);
    t.same(codes("assumed b x"), []);
    t.same(codes("prim^glue {φ = i0} isOneEmpty x"), ["GlueLowersLevel"]);
    t.same(codes("assumed b x"), []);
  },
);
