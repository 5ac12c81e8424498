{-# OPTIONS --erased-cubical --erasure #-}
module ErasedSingleton where

open import GluedImport

@0 erased : Token
erased = _

kept : Token
kept = _ -- ! UnsolvedMetaVariables
