{-# OPTIONS --cohesion #-}
-- A crisp definition uses only the crisp parameters of its module.
module Definitions where

open import Flat

module Parameters (x : Bool) (@♭ y : Bool) where
  plain : Bool
  plain = true

  @♭ direct : Bool
  direct = x -- ! VariableIsOfUnusableCohesion

  @♭ indirect : Bool
  indirect = plain -- ! InvalidModalTelescopeUse

  argument : ♭ Bool
  argument = flat plain -- ! InvalidModalTelescopeUse

  @♭ crisp : Bool → Bool
  crisp true = local
    where local = y
  crisp z with z
  ... | w = w

  good : ♭ Bool
  good = flat (crisp true)

  module Inner where
    parameter = x

  applied : ♭ Bool
  applied = flat (let module M = Inner in M.parameter) -- ! InvalidModalTelescopeUse

-- The parameter that it does not use may be anything.
outside : Bool → ♭ Bool
outside x = flat (Parameters.crisp x true true)

helper : Bool → @♭ Bool → ♭ Bool
helper x y = flat z
  where
    @♭ z : Bool
    z = y

leak : Bool → ♭ Bool
leak x = flat z -- ! InvalidModalTelescopeUse
  where z = x
