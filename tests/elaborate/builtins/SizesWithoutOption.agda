{-# OPTIONS --safe #-}
module SizesWithoutOption where

{-# BUILTIN SIZE Size #-} -- ! NeedOptionSizedTypes
