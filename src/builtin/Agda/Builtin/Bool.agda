{-# OPTIONS --cubical-compatible --safe --level-universe --no-universe-polymorphism #-}

-- Truth values.
module Agda.Builtin.Bool where

data Bool : Set where
  false true : Bool

{-# BUILTIN BOOL  Bool  #-}
{-# BUILTIN FALSE false #-}
{-# BUILTIN TRUE  true  #-}
