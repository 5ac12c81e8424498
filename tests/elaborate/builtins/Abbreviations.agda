module Abbreviations where

data Count : Set where
  none : Count
  next : Count → Count

Number = Count
{-# BUILTIN NATURAL Number #-}

data Either (A B : Set) : Set where
  left : A → Either A B
  right : B → Either A B

Whole = Either Number Number
{-# BUILTIN INTEGER Whole #-}
{-# BUILTIN INTEGERPOS left #-}
{-# BUILTIN INTEGERNEGSUC left #-} -- ! InvalidBuiltin
{-# BUILTIN INTEGERNEGSUC right #-}

postulate Text : Set
{-# BUILTIN STRING Text #-}
{-# BUILTIN CHAR Text #-} -- ! InvalidBuiltin

primitive primShowInteger : Whole → Text

data Shown : Text → Set where
  minus-three : Shown "-3"

_ : Shown (primShowInteger (right 2))
_ = minus-three

Truth = Either Count Count
{-# BUILTIN BOOL Truth #-}
{-# BUILTIN TRUE right #-} -- ! UnequalTerms

pattern nought = none
{-# BUILTIN FALSE nought #-} -- ! BuiltinMustBeConstructor
{-# BUILTIN FROMNAT nought #-} -- ! InvalidBuiltin
