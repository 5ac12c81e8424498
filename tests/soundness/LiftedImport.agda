{-# OPTIONS --safe #-}
-- In an interface file, no name that a user writes is taken for that of a lifted lambda.
module LiftedImport where

open import Basics
open import Lifted

right : id true ≡ true
right = refl

wrong : id true ≡ false
wrong = refl -- ! UnequalTerms
