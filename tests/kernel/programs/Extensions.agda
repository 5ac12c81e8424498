-- What the kernel has no rule for is reported.
{-# OPTIONS --cohesion --polarity --two-level --cumulativity #-}
module Extensions where
open import Agda.Primitive

crisp : (@♭ A : Set) → Set -- kernel: unsupported
crisp A = A

data Fix (F : @++ Set → Set) : Set where -- kernel: unsupported
  roll : F (Fix F) → Fix F

data Strict : SSet where -- kernel: unsupported

raise : Set → Set₁ -- kernel: unsupported
raise A = A

plain : Set → Set
plain A = A
