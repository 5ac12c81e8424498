-- A POLARITY pragma speaks of a postulate in its own list of declarations, above or below it.
module PolarityPragmas where

{-# POLARITY Early ++ #-}
postulate Early Late Far Odd : Set → Set
{-# POLARITY Late ++ #-}
{-# POLARITY Odd +++ #-} -- ! UnknownPolarity

module Elsewhere where
  {-# POLARITY Far ++ #-} -- ! PolarityPragmasButNotPostulates

data Good : Set where good : Early (Late Good) → Good
data Bad : Set where bad : Far Bad → Bad -- ! NotStrictlyPositive
data Worse : Set where worse : Odd Worse → Worse -- ! NotStrictlyPositive
