{-# OPTIONS --prop #-}
-- If one side of a function type is too small for its sort, the other side has that sort.
module DecisiveParts where

open import Agda.Primitive

from-proof : Prop → _ → Setω
from-proof P B = P → B

too-large : Setω₁ → _ → Setω
too-large A B = A → B -- ! UnsolvedConstraints
