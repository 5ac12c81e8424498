-- Builtins that are bound by the shape of their definitions, each after a wrong try.
module Shapes where

open import Agda.Primitive

data Stack (A : Set) : Set where
  push : A → Stack A → Stack A
  bottom : Stack A

data Skewed (A : Set) : Set where
  none : Skewed A
  some : A → A → Skewed A
{-# BUILTIN LIST Skewed #-} -- ! UnequalTerms
{-# BUILTIN LIST Stack #-}
{-# BUILTIN NIL bottom #-}

data Option {a} (A : Set a) : Set a where
  none : Option A
  some : A → Option A
{-# BUILTIN MAYBE Option #-}

record Full : Set₁ where
  field content : Set
record One : Set where
{-# BUILTIN UNIT Full #-} -- ! InvalidBuiltin
{-# BUILTIN UNIT One #-}

record Both {a b} (A : Set a) (B : A → Set b) : Set (a ⊔ b) where
  constructor _,_
  field
    left : A
    right : B left
{-# BUILTIN SIGMA Option #-} -- ! InvalidBuiltin
{-# BUILTIN SIGMA Both #-}

data Same {a} {A : Set a} (x : A) : A → Set a where
  same : Same x x
{-# BUILTIN EQUALITY Stack #-} -- ! BuiltinMustBeData
{-# BUILTIN EQUALITY Same #-}

postulate
  Text Letter : Set
  Action : Set → Set
{-# BUILTIN STRING Text #-}
{-# BUILTIN CHAR Letter #-}
{-# BUILTIN IO Action #-}

primitive
  primStringToList : Text → Stack Letter
  primStringUncons : Text → Option (Both Letter λ _ → Text)
  primEraseEquality : ∀ {a} {A : Set a} {x y : A} → Same x y → Same x y

_ : Same (primStringToList "ab") (push 'a' (push 'b' bottom))
_ = same

_ : Same (primStringUncons "ab") (some ('a' , "b"))
_ = same

_ : (proof : Same 'a' 'a') → Same (primEraseEquality proof) same
_ = λ _ → same

module Parameterised (A : Set) where
  postulate Real : Set
  {-# BUILTIN FLOAT Real #-} -- ! BuiltinInParameterisedModule

  primitive primShowString : Text → Text -- ! BuiltinInParameterisedModule

postulate
  Later : ∀ {a} → Set a → Set a
  delay : ∀ {a} {A : Set a} → A → Later A
  force : ∀ {a} {A : Set a} → Later A → A
{-# BUILTIN INFINITY Later #-}
{-# BUILTIN SHARP delay #-}
{-# BUILTIN FLAT force #-}

_ : Same (force (delay 'a')) 'a'
_ = same
