{-# OPTIONS --safe --prop #-}
-- The constructors of a proposition are not told apart where the name of its universe does not unfold.
module HiddenProp where

open import Basics

opaque
  Proofs Values : Set₁
  Proofs = Prop
  Values = Set

  host : ⊤
  host = tt module W where
    data Coin : Proofs where heads tails : Coin
    data Die : Values where one two : Die
    data Box : Set where
      box : Coin → Box
      cup : Die → Box

  same : W.box W.heads ≡ W.box W.tails
  same = refl

differ : W.box W.heads ≡ W.box W.tails → ⊥
differ () -- ! ShouldBeEmpty

apart : W.cup W.one ≡ W.cup W.two → ⊥
apart ()

side : W.Box → Bool
side (W.box W.heads) = true -- ! SplitInProp
side _ = false
