module OwnNumbers where

data Number : Set where
  none : Number
  next : Number → Number
{-# BUILTIN NATURAL Number #-}
