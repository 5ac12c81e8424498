{-# OPTIONS --erased-cubical #-}
module ErasedImport (A : Set) where

same : A → A
same x = x
