-- Where adding one to a level would change nothing, levels are not compared.
module LevelLimit where
open import Agda.Primitive

levelOf : {ℓ : Level} → Set ℓ → Level
levelOf {ℓ} _ = ℓ

large : Set9007199254740990
large = Set9007199254740989

top : Level
top = levelOf Set9007199254740990

data Bag : Set (lsuc top) where
  bag : (I : Set (lsuc top)) → (I → Bag) → Bag -- ! ConstructorDoesNotFitInData

tooFar : Set (lsuc (lsuc top))
tooFar = Set (lsuc (lsuc top)) -- ! LevelTooLarge
