{-# OPTIONS --erasure #-}
module ErasedModules where

module Colours where
  data Colour : Set where
    red : Colour

module AtRunTime where
  open Colours public

module @0 ForItself where
  open Colours

  favourite : Colour
  favourite = red

-- All that an erased module exports is erased, which `red` is not.
module @0 ForOthers where
  open Colours public -- ! NotSupported

module @0 Outer where
  module Inner where
    open Colours public -- ! NotSupported

module Afterwards where
  open Colours public
