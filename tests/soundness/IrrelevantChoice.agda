{-# OPTIONS --irrelevant-projections #-}
-- With this option, which --safe refuses, an irrelevant definition may use what is irrelevant around it.
module IrrelevantChoice where

open import Basics

module _ .(b : Bool) where
  .same : Bool
  same = b

.local : {A : Set} → .A → A
local {A} x = y where
  .y : A
  y = x

relevant : {A : Set} → .A → A
relevant x = local x -- ! DefinitionIsIrrelevant
