-- A first module on top of the standard library.
module Main where

open import Data.List.Base using (List; []; _∷_; _++_; length)
open import Data.Nat.Base using (suc; _+_)
open import Relation.Binary.PropositionalEquality.Core using (_≡_; refl; cong)

length-++ : {A : Set} (xs ys : List A) → length (xs ++ ys) ≡ length xs + length ys
length-++ []       ys = refl
length-++ (x ∷ xs) ys = cong suc (length-++ xs ys)
