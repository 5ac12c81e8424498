-- Coverage waits for an overloaded constructor in the type, which only the block's end resolves.
module LateOverloading where

open import Agda.Builtin.List
open import Agda.Builtin.Equality
data ⊥ : Set where
data Any {A : Set} (P : A → Set) : List A → Set where
  here : ∀ {x xs} (px : P x) → Any P (x ∷ xs)
  there : ∀ {x xs} → Any P xs → Any P (x ∷ xs)
data All {A : Set} (P : A → Set) : List A → Set where
  [] : All P []
  _∷_ : ∀ {x xs} → P x → All P xs → All P (x ∷ xs)
map : {A B : Set} → (A → B) → List A → List B
map f [] = []
map f (x ∷ xs) = f x ∷ map f xs
_∈_ : {A : Set} → A → List A → Set
x ∈ xs = Any (x ≡_) xs
f : {A : Set} {ls : List (List A)} {z : A} → [] ∈ map (z ∷_) ls → ⊥
f {ls = _ ∷ _} (there p) = f p

g : {A : Set} {ls : List (List A)} {z : A} → (z ∷ []) ∈ map (z ∷_) ls → ⊥
g {ls = _ ∷ _} (there p) = g p -- ! CoverageIssue
