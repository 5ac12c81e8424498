{-# OPTIONS --cubical --safe #-}

-- The loop space of the circle is ℤ, from the builtins alone.
--
-- The first half is finished, and counts how often a loop winds. The second half proves that this
-- loses nothing, hole by hole. Above a hole is its boundary, as C-c C-, shows it. Try your own
-- answer, or give the draft with C-c C-SPC.
module Circle where

open import Agda.Primitive.Cubical
  renaming (primINeg to ~_; primIMin to _∧_; primIMax to _∨_;
            primHComp to hcomp; primTransp to transp)
open import Agda.Builtin.Cubical.Glue
open import Agda.Builtin.Cubical.Path
open import Agda.Builtin.Int renaming (Int to ℤ)
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Agda.Builtin.Unit

private variable
  A B : Set
  x y z : A

---- Paths

refl : x ≡ x
refl {x = x} _ = x

sym : x ≡ y → y ≡ x
sym p i = p (~ i)

infixl 5 _∙_

_∙_ : x ≡ y → y ≡ z → x ≡ z
_∙_ {x = x} p q i = hcomp (λ { j (i = i0) → x ; j (i = i1) → q j }) (p i)

---- Equivalences are paths between types

-- In the fibre over `f x`, a section `g` of `f` leads back to `x`.
Undoes : (f : A → B) (g : B → A) → (∀ y → f (g y) ≡ y) → A → Set
Undoes f g section x = _≡_ {A = Helpers.fiber f (f x)} (g (f x) , section (f x)) (x , refl)

equivalence : (f : A → B) (g : B → A) (section : ∀ y → f (g y) ≡ y) →
  (∀ x → Undoes f g section x) → A ≃ B
equivalence f g section right .fst = f
equivalence f g section right .snd .equiv-proof y = centre y , contract
  where
  centre : ∀ y → Helpers.fiber f y
  centre y = g y , section y

  contract : ∀ other → centre y ≡ other
  contract (x , p) = transp (λ i → centre (p i) ≡ (x , λ j → p (i ∧ j))) i0 (right x)

module Univalence (e : A ≃ B) (i : I) where
  ends : Partial (~ i ∨ i) Set
  ends (i = i0) = A
  ends (i = i1) = B

  down : PartialP (~ i ∨ i) (λ o → ends o ≃ B)
  down (i = i0) = e
  down (i = i1) = equivalence (λ b → b) (λ b → b) (λ _ → refl) (λ _ → refl)

  line : Set
  line = primGlue B ends down

  unglue : line → B
  unglue = prim^unglue {T = ends} {e = down}

ua : A ≃ B → A ≡ B
ua e i = Univalence.line e i

---- The integers

next previous : ℤ → ℤ
next (pos n) = pos (suc n)
next (negsuc zero) = pos zero
next (negsuc (suc n)) = negsuc n
previous (pos zero) = negsuc zero
previous (pos (suc n)) = pos n
previous (negsuc n) = negsuc (suc n)

next-previous : ∀ n → next (previous n) ≡ n
next-previous (pos zero) = refl
next-previous (pos (suc n)) = refl
next-previous (negsuc n) = refl

undo-next : ∀ n → Undoes next previous next-previous n
undo-next (pos n) = refl
undo-next (negsuc zero) = refl
undo-next (negsuc (suc n)) = refl

shift : ℤ ≃ ℤ
shift = equivalence next previous next-previous undo-next

---- The circle, and how often a loop winds round it

data S¹ : Set where
  base : S¹
  loop : base ≡ base

-- Over the circle lies a staircase: once round is one floor up.
Floors : S¹ → Set
Floors base = ℤ
Floors (loop i) = ua shift i

climb : {s : S¹} → base ≡ s → Floors s
climb p = transp (λ i → Floors (p i)) i0 (pos zero)

winding : base ≡ base → ℤ
winding = climb

turns : ℤ → base ≡ base
turns (pos zero) = refl
turns (pos (suc n)) = turns (pos n) ∙ loop
turns (negsuc zero) = sym loop
turns (negsuc (suc n)) = turns (negsuc n) ∙ sym loop

_ : winding (loop ∙ loop ∙ sym loop ∙ loop) ≡ pos 2
_ = refl

---- Hole by hole: winding and turns are inverse

winding-turns : ∀ n → winding (turns n) ≡ n
winding-turns (pos zero) = refl
winding-turns (pos (suc n)) i =
  -- i = i0 ⊢ winding (turns (pos n) ∙ loop)
  -- i = i1 ⊢ pos (suc n)
  {! next (winding-turns (pos n) i) !}
winding-turns (negsuc zero) = refl
winding-turns (negsuc (suc n)) i =
  -- i = i0 ⊢ winding (turns (negsuc n) ∙ sym loop)
  -- i = i1 ⊢ negsuc (suc n)
  {! previous (winding-turns (negsuc n) i) !}

-- The inside of the box whose lid is `p ∙ q`.
extend : (p : x ≡ y) (q : y ≡ z) → PathP (λ j → x ≡ q j) p (p ∙ q)
extend {x = x} p q j i = hcomp sides (p i)
  where
  sides : I → Partial (~ i ∨ i ∨ ~ j) _
  sides k (i = i0) = x
  sides k (j = i0) = p i
  sides k (i = i1) =
    -- k = i0 ⊢ y
    -- k = i1 ⊢ q j
    -- j = i0 ⊢ y
    -- j = i1 ⊢ q k
    {! q (j ∧ k) !}

last-turn : ∀ n → PathP (λ i → base ≡ loop i) (turns (previous n)) (turns n)
last-turn (pos zero) i j =
  -- j = i0 ⊢ base
  -- j = i1 ⊢ loop i
  -- i = i0 ⊢ sym loop j
  -- i = i1 ⊢ refl j
  {! loop (i ∨ ~ j) !}
last-turn (pos (suc n)) = {! extend (turns (pos n)) loop !}
last-turn (negsuc n) i =
  -- i = i0 ⊢ turns (negsuc n) ∙ sym loop
  -- i = i1 ⊢ turns (negsuc n)
  {! extend (turns (negsuc n)) (sym loop) (~ i) !}

-- From any floor, a way there. Over the loop, `last-turn` is right but for `previous (next n)`.
descend : (s : S¹) → Floors s → base ≡ s
descend base = turns
descend (loop i) n j = hcomp
  (λ { k (j = i0) → base
     ; k (j = i1) → loop i
     ; k (i = i1) → turns n j
     ; k (i = i0) →
       -- k = i0 ⊢ turns (previous (Univalence.unglue shift i0 n)) j
       -- k = i1 ⊢ turns n j
       -- j = i0 ⊢ base
       -- j = i1 ⊢ base
       {! turns (undo-next n k .fst) j !}
     })
  (last-turn (Univalence.unglue shift i n) i j)

-- This holds of `refl`, and so of every path that starts at `base`.
descend-climb : {s : S¹} (p : base ≡ s) → descend s (climb p) ≡ p
descend-climb p = transp (λ i → descend (p i) (climb (upto i)) ≡ upto i) i0 refl
  where
  upto : (i : I) → base ≡ p i
  upto i j = p (i ∧ j)

---- There is at most one path between two integers

data ⊥ : Set where

Same : ℤ → ℤ → Set
Same (pos zero) (pos zero) = ⊤
Same (pos (suc m)) (pos (suc n)) = Same (pos m) (pos n)
Same (negsuc zero) (negsuc zero) = ⊤
Same (negsuc (suc m)) (negsuc (suc n)) = Same (negsuc m) (negsuc n)
Same _ _ = ⊥

same : ∀ n → Same n n
same (pos zero) = tt
same (pos (suc n)) = same (pos n)
same (negsuc zero) = tt
same (negsuc (suc n)) = same (negsuc n)

-- The proof is irrelevant, so the path depends on its ends alone.
usual : ∀ m n → .(Same m n) → m ≡ n
usual (pos zero) (pos zero) _ = refl
usual (pos (suc m)) (pos (suc n)) s i = next (usual (pos m) (pos n) s i)
usual (negsuc zero) (negsuc zero) _ = refl
usual (negsuc (suc m)) (negsuc (suc n)) s i = previous (usual (negsuc m) (negsuc n) s i)

towards : {m n : ℤ} (p : m ≡ n) (j : I) → m ≡ p j
towards {m} p j = usual m (p j) (transp (λ i → Same m (p (i ∧ j))) i0 (same m))

one-path : {m n : ℤ} (p q : m ≡ n) → p ≡ q
one-path {m} p q i j = hcomp
  (λ { k (j = i0) → towards p i0 k
     ; k (j = i1) → towards p i1 k
     ; k (i = i0) → towards p j k
     ; k (i = i1) →
       -- k = i0 ⊢ m
       -- k = i1 ⊢ q j
       -- j = i0 ⊢ towards p i0 k
       -- j = i1 ⊢ towards p i1 k
       {! towards q j k !}
     })
  m

square : {a b c : ℤ} (side : a ≡ b) (p : a ≡ c) (q : b ≡ c) → PathP (λ i → side i ≡ c) p q
square {c = c} side p =
  transp (λ k → (q : side k ≡ c) → PathP (λ i → side (i ∧ k) ≡ c) p q) i0 (one-path p)

---- The theorem

loops-are-integers : (base ≡ base) ≡ ℤ
loops-are-integers = ua (equivalence winding turns winding-turns right)
  where
  right : ∀ p → Undoes winding turns winding-turns p
  right p i .fst = descend-climb p i
  right p i .snd = square (λ i → winding (descend-climb p i)) (winding-turns (winding p)) refl i
