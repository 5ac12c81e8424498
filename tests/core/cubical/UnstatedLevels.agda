{-# OPTIONS --cubical --safe #-}
-- A meta is solved by what transport in Glue computes. The kernel does not call that term faulty.
module UnstatedLevels where

open import Cube

ua : {A B : Set} → A ≃ B → A ≡ B
ua {A} {B} e i = primGlue B {~ i ∨ i}
  (λ { (i = i0) → A ; (i = i1) → B })
  (λ { (i = i0) → e ; (i = i1) → (λ x → x) , identity })
  where
  identity : isEquiv (λ (x : B) → x)
  identity .equiv-proof y = (y , refl) , λ (x , p) j → p (~ j) , λ k → p (~ j ∨ k)

stays : {A : Set} (x : A) → transport (λ _ → A) x ≡ x
stays {A} x i = transp (λ _ → A) i x

module _ {A B : Set} (f : A → B) (g : B → A) (s : ∀ y → f (g y) ≡ y)
  (unique : ∀ y (other : Helpers.fiber f y) → (g y , s y) ≡ other) where

  e : A ≃ B
  e .fst = f
  e .snd .equiv-proof y = (g y , s y) , unique y

  back : (y : B) → transport (sym (ua e)) y ≡ g y
  back y = cong g (stays _)
