{-# OPTIONS --guardedness #-}

-- Bindings in the styles that libraries have, and names that JavaScript gives a meaning.
module Foreign where

open import Kit

{-# FOREIGN JS const twice = (n) => 2n * n; // ends in a comment #-}

postulate
  double : Nat → Nat
  range : Nat → List (List Nat)
  joined : List String → String
  parse : String → Maybe Nat
  pair : Nat × List Nat
  sumTree : Tree (List Nat) → Nat
  callBack : (List Nat → Maybe Nat) → Nat
  forced : ∞ (List Nat) → Nat
  typeArgument : (A : Set) → A → Bool
  viaAgdasNames : Maybe Nat

{-# COMPILE JS double = twice #-}
{-# COMPILE JS range = n => Array.from({ length: Number(n) }, (_, i) => [BigInt(i)]) #-}
{-# COMPILE JS joined = function (parts) { return parts.join("+"); }; #-}
{-# COMPILE JS parse = text => cases => /^\d+$/.test(text) ? cases.just(BigInt(text)) : cases.nothing() #-}
{-# COMPILE JS pair = { "_,_": cases => cases["_,_"](1n, [2n]) } #-}
{-# COMPILE JS sumTree = function sum(tree) {
  return tree({ leaf: () => 0n, tip: ([x]) => x, node: (l, [x], r) => sum(l) + x + sum(r) });
} #-}
{-# COMPILE JS callBack = f => f([1n, 2n])({ just: n => n, nothing: () => 0n }) #-}
{-# COMPILE JS forced = x => x.flat()[0] #-}
{-# COMPILE JS typeArgument = type => _ => type === null #-}
{-# COMPILE JS viaAgdasNames =
  z_jAgda_Agda_Builtin_Maybe["Maybe"]["just"](exports["double"](agdaRTS.primIntegerFromString("4"))) #-}

data Stack : Set where
  empty : Stack
  push : Nat → Stack → Stack

{-# COMPILE JS Stack = (xs, cases) => xs.length === 0 ? cases.empty() : cases.push(xs[0], xs.slice(1)) #-}
{-# COMPILE JS empty = [] #-}
{-# COMPILE JS push = x => xs => [x, ...xs] #-}

record Point : Set where
  constructor point
  field x y : Nat

{-# COMPILE JS Point = (p, cases) => cases.point(p.x, p.y) #-}
{-# COMPILE JS point = x => y => ({ x, y }) #-}

total : Stack → Nat
total empty = 0
total (push n rest) = n + total rest

mirror : Point → Point
mirror p = point (Point.y p) (Point.x p)

replaced : Nat → Nat
replaced n = n
{-# COMPILE JS replaced = n => n + 100n #-}

private
  orZero : Maybe Nat → Nat
  orZero (just n) = n
  orZero nothing = 0

results : List Nat
results = double 4 ∷ length (range 3) ∷ orZero (parse "12") ∷ orZero (parse "x") ∷ fst pair + length (snd pair)
  ∷ sumTree (node (tip (1 ∷ [])) (2 ∷ []) leaf) ∷ callBack (λ xs → just (length xs)) ∷ forced (♯ (9 ∷ []))
  ∷ (if typeArgument Nat 0 then 1 else 0) ∷ orZero viaAgdasNames ∷ total (push 1 (push 2 empty)) ∷ replaced 1 ∷ []

text : String
text = joined ("</script>" ∷ "<!--" ∷ "\x2028\x2029" ∷ "\"\\${x}`/* 𝔸 */ //" ∷ [])

class exports require twice Array toString </script> a*/b : Nat → Nat
class new = double new
exports this = class (class this)
require eval = exports eval
twice arguments = require arguments
Array undefined = twice undefined
toString await = Array await
</script> a = toString a
a*/b $a = </script> $a

data Odd : Set where
  toString′ hasOwnProperty : Odd

naturals : Stream Nat
naturals = iterate suc 0

contents : Tree Nat → List Nat
contents tree = flatten tree []

module Shifted (by : Nat) where
  record Box : Set where
    field content : Nat

    shifted : Nat
    shifted = by + content

open Shifted 10 public
