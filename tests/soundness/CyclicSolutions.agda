-- A meta must not come to mention itself.
module CyclicSolutions where
open import Agda.Builtin.Equality

data Void : Set where
data Box : Set where box : Void → Box

module Hold (v : Void) where
  held : Void
  held = v

throughAlias : Void
throughAlias = let m : Void
                   m = _ -- ! UnsolvedMetaVariables
                   module H = Hold m
                   tie : m ≡ H.held
                   tie = refl
               in m

module Boxed (b : Box) where
  open' : Box
  open' = b

underConstructor : Void → Box
underConstructor v = let m : Box
                         m = _
                         module B = Boxed (box v)
                         tie : m ≡ B.open'
                         tie = refl
                     in m
