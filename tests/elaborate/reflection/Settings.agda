{-# OPTIONS --safe --prop #-}

-- The operations that change how others work, and those that ask about instances and constraints.
module Settings where

open import Kit
open import Agda.Builtin.Char

double : Nat → Nat
double n = n + n

`double-two = quoteTerm (double 2)

_ : result (withNormalisation true askNormalisation) ≡ true
_ = refl

_ : result (withReconstructed true askReconstructed) ≡ true
_ = refl

_ : result (withExpandLast false askExpandLast) ≡ false
_ = refl

_ : result (withReduceDefs (true , only (quote double)) askReduceDefs >>= λ asked → return (snd asked)) ≡ only (quote double)
_ = refl

_ : result (withReduceDefs (false , only (quote double)) (normalise `double-two)) ≡ `double-two
_ = refl

_ : result (withNormalisation true (quoteTC (double 2))) ≡ number 4
_ = refl

_ : result (reduce `double-two) ≡ number 4
_ = refl

_ : result (workOnTypes (isMacro (quote result))) ≡ true
_ = refl

_ : result (debugPrint "unheard" 1 [] >> pragmaForeign "JS" "// kept" >> return 1) ≡ 1
_ = refl

_ : result (succeeds (pragmaCompile "JS" (quote double) "= null")) ≡ false
_ = refl

record Label (A : Set) : Set where
  field label : Nat

instance
  general : {A : Set} → Label A
  general .Label.label = 0

  special : Label Bool
  special .Label.label = 1

heads : List Term → List Name
heads (def f _ ∷ rest) = f ∷ heads rest
heads _ = []

instances-of : Type → TC (List Name)
instances-of type = runSpeculative do
  meta m _ ← checkType unknown type
    where _ → typeError []
  found ← getInstances m
  return (heads found , false)

_ : result (instances-of (quoteTerm (Label Bool))) ≡ quote special ∷ quote general ∷ []
_ = refl

tried : {A : Set} → TC A → TC Bool
tried action = runSpeculative (succeeds action >>= λ passed → return (passed , false))

-- `?m * ?n = 6` can be neither solved nor refuted.
stuck : TC ⊤
stuck = unify (def (quote _*_) (shown unknown ∷ shown unknown ∷ [])) (number 6)

_ : result (tried stuck) ≡ true
_ = refl

_ : result (tried (noConstraints stuck)) ≡ false
_ = refl

label-of : (A : Set) → {{Label A}} → Nat
label-of A {{found}} = Label.label found

sought-now : Type → TC Term
sought-now type = noConstraints do
  term ← checkType (def (quote label-of) (only (shown type))) (quoteTerm Nat)
  solveInstanceConstraints
  normalise term

_ : result (sought-now (quoteTerm Nat)) ≡ number 0
_ = refl

_ : result (tried (sought-now (quoteTerm Bool))) ≡ false
_ = refl

sorts : unquote (spliced (agda-sort (prop (quoteTerm lzero)))) ≡ unquote (spliced (agda-sort (propLit 0)))
sorts = refl

large : unquote (spliced (agda-sort (inf 0)))
large = (a : Level) → Set a

by-literal : Literal → Term
by-literal l = pat-lam
  (clause [] (only (shown (lit l))) (quoteTerm true) ∷ clause (only ("x" , shown unknown)) (only (shown (var 0))) (quoteTerm false) ∷ [])
  []

is-two : Nat → Bool
is-two = unquote (spliced (by-literal (nat 2)))

is-a : Char → Bool
is-a = unquote (spliced (by-literal (char 'a')))

is-nat : Name → Bool
is-nat = unquote (spliced (by-literal (name (quote Nat))))

_ : is-two 2 ∷ is-a 'b' ∷ is-nat (quote Nat) ∷ [] ≡ true ∷ false ∷ true ∷ []
_ = refl
