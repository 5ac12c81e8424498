{-# OPTIONS --safe #-}

-- The type of an irrelevant definition that a metaprogram declares revives no variable.
module IrrelevantDeclared where

open import Kit

pattern unused x = arg (arg-info visible (modality irrelevant quantity-ω)) x

T : Bool → Set
T _ = ⊤

module _ .(b : Bool) where
  unquoteDecl f = declareDef (unused f) (def (quote T) (only (shown (index 0)))) -- ! VariableIsIrrelevant
