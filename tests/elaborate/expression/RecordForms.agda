module RecordForms where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma

record Range : Set where
  constructor range
  field
    low width : Nat
    {high} : Nat
    adds : low + width ≡ high

record Point : Set where
  constructor point
  field x y : Nat

moved : Point → Point
moved p = record p { x = 1 }

keepsY : (p : Point) → Point.y (moved p) ≡ Point.y p
keepsY p = refl

-- A hidden field is inferred anew.
widened : Range → Range
widened r = record r { width = 5 ; adds = refl }

stale : Range → Range
stale r = record r { width = 5 } -- ! UnequalTerms

misspelt : Point
misspelt = record { x = 0 ; z = 0 } -- ! TooManyFields

notRecord : Nat
notRecord = record { x = 0 } -- ! ShouldBeRecordType

-- With no type at all, the old record or the fields tell it.
guessedFromOld = record (point 1 2) { y = 3 }
guessedFromFields = record { x = 1 ; y = 2 }
unheardOf = record { colour = 1 } -- ! NoKnownRecordWithSuchFields

sum : Point → Nat
sum = λ whole@(point a _) → a + Point.y whole

byFields : Point → Nat
byFields p = let record { y = b } = p in b

guessedFromPattern = λ (point a b) → a + b

wrongConstructor : Point → Nat
wrongConstructor p = let (a , b) = p in a -- ! ConstructorPatternInWrongDatatype

tooFew : Point → Nat
tooFew = λ (point a) → a -- ! WrongNumberOfConstructorArguments

tooMany : Point → Nat
tooMany = λ (point a b c) → a -- ! WrongNumberOfConstructorArguments

braces : Point → Nat
braces = λ (point {a} b) → b -- ! WrongHidingInLHS

named : Range → Nat
named = λ (range _ _ {high = h} _) → h

misnamed : Range → Nat
misnamed = λ (range _ _ {top = h} _) → h -- ! WrongNamedArgument

notTakenApart : Nat → Nat
notTakenApart n = let (a , b) = n in a -- ! ShouldBeRecordPattern
