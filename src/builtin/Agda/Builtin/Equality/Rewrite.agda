{-# OPTIONS --cubical-compatible --rewriting --level-universe #-}

-- Makes the identity type the relation of REWRITE pragmas.
module Agda.Builtin.Equality.Rewrite where

open import Agda.Builtin.Equality

{-# BUILTIN REWRITE _≡_ #-}
