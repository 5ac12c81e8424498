-- Merge sort of 512 lists of 500 random numbers.
module Sorting where

open import Common

randoms : (count seed : Nat) → List Nat
randoms zero seed = []
randoms (suc count) seed = seed % 10000 ∷ randoms count (nextRandom seed)

{-# TERMINATING #-}
merge : List Nat → List Nat → List Nat
merge [] ys = ys
merge xs [] = xs
merge (x ∷ xs) (y ∷ ys) with y < x
... | true = y ∷ merge (x ∷ xs) ys
... | false = x ∷ merge xs (y ∷ ys)

mergePairs : List (List Nat) → List (List Nat)
mergePairs (xs ∷ ys ∷ rest) = merge xs ys ∷ mergePairs rest
mergePairs rest = rest

{-# TERMINATING #-}
mergeAll : List (List Nat) → List Nat
mergeAll [] = []
mergeAll (xs ∷ []) = xs
mergeAll runs = mergeAll (mergePairs runs)

singletons : List Nat → List (List Nat)
singletons [] = []
singletons (x ∷ xs) = (x ∷ []) ∷ singletons xs

checksum : (weight : Nat) → List Nat → Nat
checksum weight [] = 0
checksum weight (x ∷ xs) = weight * x + checksum (suc weight) xs

main : IO ⊤
main = putStrLn (show (sumOver 9 1 λ seed → checksum 1 (mergeAll (singletons (randoms 500 seed)))))
