module FunctionTypesByInversion where
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

Ary : Nat → Set
Ary zero = Nat
Ary (suc n) = Nat → Ary n

postulate total : {n : Nat} → Ary n

three : Nat
three = total 1 2 3

-- Both clauses give function types, and a stuck call still equals only a stuck call.
Handler : Bool → Set
Handler true = Nat → Nat
Handler false = Bool → Nat

postulate wrap : {b : Bool} → Handler b → Nat

wrapped : (b : Bool) → Handler b → Nat
wrapped b h = wrap h

postulate any : {b : Bool} → Handler b

eitherWay : Nat
eitherWay = any 1 -- ! UnsolvedMetaVariables UnsolvedConstraints

-- An instance that decides the type is found by search, whole.
data Shape : Nat → Set where
  done : Shape 0
  more : ∀ {n} → Bool → Shape n → Shape (suc n)

Of : ∀ {n} → Shape n → Set
Of done = Nat
Of (more _ s) = Nat → Of s

instance
  one : Shape 1
  one = more true done

postulate shaped : (n : Nat) {{s : Shape n}} → Of s

searched : Nat
searched = shaped 1 5
