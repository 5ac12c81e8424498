{-# OPTIONS --safe #-}
module Lifted where

open import Basics

id : Bool → Bool
id = λ { true → true ; false → false }

id#lambda1 : Bool → Bool
id#lambda1 _ = false
