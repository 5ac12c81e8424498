{-# OPTIONS --cubical-compatible --safe --level-universe #-}

-- The type of a compiled program's actions.
module Agda.Builtin.IO where

postulate
  IO : ∀ {a} → Set a → Set a

{-# POLARITY IO ++ ++ #-}
{-# BUILTIN IO IO #-}
