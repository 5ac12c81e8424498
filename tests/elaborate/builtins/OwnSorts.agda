{-# OPTIONS --no-load-primitives --sized-types #-}
module OwnSorts where

{-# BUILTIN TYPE Type #-}
{-# BUILTIN PROP Proposition #-}
{-# BUILTIN SETOMEGA Typeω #-}
{-# BUILTIN PROPOMEGA Propositionω #-}
{-# BUILTIN STRICTSET Strict #-}
{-# BUILTIN STRICTSETOMEGA Strictω #-}
{-# BUILTIN LEVELUNIV Levels #-}

postulate Level : Levels
{-# BUILTIN LEVEL Level #-}

postulate
  ground : Level
  above : Level → Level
  join : Level → Level → Level
{-# BUILTIN LEVELZERO above #-} -- ! UnequalTerms
{-# BUILTIN LEVELZERO ground #-}
{-# BUILTIN LEVELSUC above #-}
{-# BUILTIN LEVELMAX join #-}

universe : Type (join ground (above ground))
universe = Type

{-# BUILTIN SIZEUNIV Sizes #-}
{-# BUILTIN SIZE Size #-}
{-# BUILTIN SIZELT Below #-}
{-# BUILTIN SIZESUC next #-}
{-# BUILTIN SIZEINF top #-}
{-# BUILTIN SIZEMAX larger #-}

smaller : (i j : Size) → Below (next (larger i j))
smaller i j = i

itself : (i : Size) → Below i
itself i = i -- ! UnequalTerms
