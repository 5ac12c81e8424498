-- Generated helpers and data types survive an interface file.
module Importing where

open import Kit
open import Generated

helper-unfolds : successor 3 ≡ 4
helper-unfolds = refl

name-is-kept : primShowQName fresh ≡ "Generated.unused"
name-is-kept = refl

matches : Token → Nat
matches token = 0

instance-is-exported : it ≡ token
instance-is-exported = refl
