{-# OPTIONS --cubical --safe #-}
-- Transport along Glue computes, and so do winding numbers.
module Univalence where

open import Cube
open import Agda.Builtin.Int

ua : {A B : Set} → A ≃ B → A ≡ B
ua {A} {B} e i = primGlue B {~ i ∨ i}
  (λ { (i = i0) → A ; (i = i1) → B })
  (λ { (i = i0) → e ; (i = i1) → (λ x → x) , identity })
  where
  identity : isEquiv (λ (x : B) → x)
  identity .equiv-proof y = (y , refl) , λ (x , p) j → p (~ j) , λ k → p (~ j ∨ k)

not : Bool → Bool
not true = false
not false = true

-- With both inverses by computation on each constructor, a fibre is contracted along its own path.
notEquiv : Bool ≃ Bool
notEquiv .fst = not
notEquiv .snd .equiv-proof y = centre y , λ (x , p) →
  transp (λ i → centre (p i) ≡ (x , λ j → p (i ∧ j))) i0 (own x)
  where
  centre : ∀ y → Σ Bool λ x → not x ≡ y
  centre true = false , refl
  centre false = true , refl

  own : ∀ x → centre (not x) ≡ (x , refl)
  own true = refl
  own false = refl

negation : Bool ≡ Bool
negation = ua notEquiv

_ : transport negation true ≡ false
_ = refl

_ : transport (negation ∙ negation) true ≡ true
_ = refl

_ : transport (sym negation ∙ negation ∙ negation) false ≡ true
_ = refl

_ : transport negation true ≡ true
_ = refl -- ! UnequalTerms

-- Through functions, pairs and a composition in a glued type.
_ : transport (λ i → negation i → negation i) (λ _ → true) true ≡ false
_ = refl

_ : transport (λ i → Σ (negation i) λ _ → negation (~ i)) (true , false) ≡ (false , true)
_ = refl

_ : (λ i → unglue {φ = ~ i ∨ i} (hcomp {A = negation i} {i0} (λ _ ()) (transp (λ j → negation (i ∧ j)) (~ i) true))) i0 ≡ false
_ = refl

next : Int → Int
next (pos n) = pos (suc n)
next (negsuc zero) = pos zero
next (negsuc (suc n)) = negsuc n

nextEquiv : Int ≃ Int
nextEquiv .fst = next
nextEquiv .snd .equiv-proof y = centre y , λ (x , p) →
  transp (λ i → centre (p i) ≡ (x , λ j → p (i ∧ j))) i0 (own x)
  where
  centre : ∀ y → Σ Int λ x → next x ≡ y
  centre (pos zero) = negsuc zero , refl
  centre (pos (suc n)) = pos n , refl
  centre (negsuc n) = negsuc (suc n) , refl

  own : ∀ x → centre (next x) ≡ (x , refl)
  own (pos n) = refl
  own (negsuc zero) = refl
  own (negsuc (suc n)) = refl

helix : Circle → Set
helix base = Int
helix (loop i) = ua nextEquiv i

winding : base ≡ base → Int
winding p = transport (λ i → helix (p i)) (pos 0)

loops : Nat → base ≡ base
loops zero = refl
loops (suc n) = loops n ∙ loop

_ : winding (loops 25) ≡ pos 25
_ = refl

_ : winding (sym (loops 3) ∙ loop) ≡ negsuc 1
_ = refl

_ : winding (loops 2) ≡ pos 3
_ = refl -- ! UnequalTerms
