{-# OPTIONS --cubical --safe #-}
-- An inferred path decides its own ends. One that is given is held to what is written.
module WrittenEnds where

open import Cube

module _ {A : Set} {x y : A} {p : x ≡ y} where
  itself : p ≡ p
  itself = refl

_ : (q : 1 ≡ 2) → q ≡ q
_ = λ q → itself {x = 1}

_ : (q : 1 ≡ 2) → q ≡ q
_ = λ q → itself {x = 7} -- ! WrongEndOfInferredPath

_ : (q : 1 ≡ 2) → q ≡ q
_ = λ q → itself {x = 7} {p = q} -- ! UnequalTerms
