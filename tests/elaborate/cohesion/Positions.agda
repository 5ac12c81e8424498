{-# OPTIONS --cohesion #-}
-- In no position does a variable that is not crisp get into a crisp argument.
module Positions where

open import Flat

argument : Bool → ♭ Bool
argument x = flat x -- ! VariableIsOfUnusableCohesion

-- What is bound inside the argument is not hidden, until the next crisp argument.
inside : ♭ (Bool → Bool)
inside = flat λ x → let y = x in y

twice : ♭ (Bool → ♭ Bool)
twice = flat λ x → flat x -- ! VariableIsOfUnusableCohesion

Domain : (A : Set) → @♭ A → Set -- ! VariableIsOfUnusableCohesion
Domain _ _ = Bool

Telescope : (A : Set) (@♭ x : A) → Set -- ! VariableIsOfUnusableCohesion
Telescope _ _ = Bool

named : Bool → ♭ Bool
named x = let y = x in flat y -- ! VariableIsOfUnusableCohesion

crispName : Bool → ♭ Bool
crispName x = let @♭ y = x in flat y -- ! VariableIsOfUnusableCohesion

goodName : @♭ Bool → Bool → ♭ Bool
goodName x _ = let @♭ y = x in flat y

alias : Bool → ♭ Bool
alias y@true = flat y -- ! VariableIsOfUnusableCohesion
alias false = flat false

matching : Bool → ♭ (Bool → Bool)
matching x = flat λ { true → x ; false → true } -- ! VariableIsOfUnusableCohesion

goodMatching : Bool → @♭ Bool → ♭ (Bool → Bool)
goodMatching _ x = flat λ { true → x ; false → true }

_ : counit (goodMatching true false) true ≡ false
_ = refl

binder : Bool → ♭ Bool
binder = λ (@♭ x) → flat x -- ! WrongCohesionInLambda

unmarked : @♭ Bool → ♭ Bool
unmarked = λ x → flat x

forgets : Bool → ♭ Bool
forgets = unmarked -- ! UnequalCohesion

split : @♭ Bool → Bool
split true = false -- ! SplitOnUnusableCohesion
split _ = true

it : {{Bool}} → Bool
it {{x}} = x

found : {{Bool}} → ♭ Bool
found = flat it -- ! InstanceNoCandidate

goodFound : {{@♭ _ : Bool}} → {{Bool}} → ♭ Bool
goodFound = flat it

-- `with` puts a variable that is not crisp for its scrutinee.
abstracted : (@♭ f : Bool → Bool) (P : ♭ Bool → Set) → P (flat (f true)) → Bool
abstracted f P p with f true
... | w = w -- ! VariableIsOfUnusableCohesion

variable
  Any : Set
  @♭ Crisp : Set
  @♭ loose : Any
  @♭ tight : Crisp

postulate
  good : flat tight ≡ flat tight
  bad : loose ≡ loose -- ! VariableIsOfUnusableCohesion

record Fields : Set where
  field @♭ content : Bool

field′ : Fields → ♭ Bool
field′ record { content = x } = flat x -- ! VariableIsOfUnusableCohesion
