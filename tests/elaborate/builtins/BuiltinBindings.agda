module BuiltinBindings where

data Three : Set where
  one two three : Three
{-# BUILTIN BOOL Three #-} -- ! BuiltinMustBeData

data Number : Set where
  next : Number → Number
  none : Number
{-# BUILTIN NATURAL Number #-}

first : Number → Number → Number
first m n = m
{-# BUILTIN NATPLUS first #-} -- ! InvalidBuiltin

add : Number → Number → Number
add m none = m
add m (next n) = next (add m n)
{-# BUILTIN NATPLUS add #-}
{-# BUILTIN NATPLUS add #-} -- ! DuplicatePrimitiveBinding

data Anything {A : Set} : A → A → Set where
  relate : ∀ x y → Anything x y
{-# BUILTIN EQUALITY Anything #-} -- ! InvalidBuiltin

data Same {A : Set} : A → A → Set where
  same : ∀ x → Same x x
{-# BUILTIN EQUALITY Same #-}

_ : Same (add 1000000000000 1000000000000) 2000000000000
_ = same _

{-# BUILTIN STRING Three #-} -- ! BuiltinMustBePostulate

postulate Text : Set
{-# BUILTIN STRING Text #-}
{-# BUILTIN TEXT Text #-} -- ! NoSuchBuiltinName

primitive
  primShowNat : Number → Text
  primStringAppend : Text → Text → Number -- ! UnequalTerms
  primShowText : Text → Text -- ! NoSuchPrimitiveFunction
  primShowChar : Text → Text -- ! NoBindingForBuiltin

_ : Same (primShowNat 12) "12"
_ = same _
