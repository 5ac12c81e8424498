-- An instance argument of a type that is not known yet is not taken for the goal at hand.
module UnknownInstanceArgument where

record Boxed (A : Set) : Set where
  field {{content}} : A

postulate
  Token Result : Set
  spend : {{Token}} → Result
  Waiting : Set → Set
  given : {A : Set} → ({{A}} → Result) → Waiting A
  feed : {A : Set} → Waiting A → A → Result
  boxed : Boxed Token

late : Result
late = let waiting = given spend in feed waiting boxed
