{-# OPTIONS --guardedness --exact-split #-}
module Advice where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
import Agda.Builtin.Bool as B
open import Agda.Builtin.List using (List; lenght) -- ! ModuleDoesntExport

not : B.Bool → B.Bool
not true = true -- ! PatternShadowsConstructor

twice : Nat → Nat
twice n = n + n
twice zero = zero -- ! UnreachableClauses

least : Nat → Nat → Nat
least zero _ = zero
least _ zero = zero -- ! CoverageNoExactSplit
least (suc m) (suc n) = suc (least m n)

old = twice
{-# WARNING_ON_USAGE old "Use twice." #-}
four = old 2 -- ! UserWarning

postulate
  Class : Set → Set
  unit : ∀ n → n + 0 ≡ n

idle used : ∀ n → n + 0 ≡ n
idle n rewrite unit (n + n) = unit n -- ! RewritesNothing
used n rewrite unit n = refl

postulate
  instance
    fine : {A : Set} {{_ : Class A}} → Class (List A)
    explicit : (A : Set) → Class A -- ! InstanceWithExplicitArg
    anything : {A : Set} → A -- ! WrongInstanceDeclaration

{-# OVERLAPS fine #-}
{-# OVERLAPS twice #-} -- ! UselessPragma
{-# INLINE twice #-}
{-# INLINE unit #-} -- ! UselessPragma
{-# STATIC Set₁ #-} -- ! PragmaExpectsUnambiguousProjectionOrFunction

record Stream : Set where -- ! UselessPatternDeclarationForRecord
  coinductive
  pattern
  field rest : Stream

opaque -- ! UselessOpaque
  data Empty : Set where -- ! NotAffectedByOpaque

private -- ! UselessPrivate
  infix 4 _~_
_~_ : Nat → Nat → Nat
m ~ n = m

loop : Empty
loop = inner
  where
  {-# TERMINATING #-} -- ! UselessPragma
  inner : Empty -- ! TerminationIssue
  inner = inner
