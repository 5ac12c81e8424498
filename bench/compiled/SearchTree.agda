-- 131,072 insertions into a red-black tree, and as many searches.
module SearchTree where

open import Common

data Colour : Set where
  red black : Colour

data Tree : Set where
  leaf : Tree
  node : Colour → Tree → Nat → Tree → Tree

balanceLeft balanceRight : Colour → Tree → Nat → Tree → Tree
balanceLeft black (node red (node red a x b) y c) z d = node red (node black a x b) y (node black c z d)
balanceLeft black (node red a x (node red b y c)) z d = node red (node black a x b) y (node black c z d)
balanceLeft colour left key right = node colour left key right
balanceRight black a x (node red (node red b y c) z d) = node red (node black a x b) y (node black c z d)
balanceRight black a x (node red b y (node red c z d)) = node red (node black a x b) y (node black c z d)
balanceRight colour left key right = node colour left key right

add : Nat → Tree → Tree
add x leaf = node red leaf x leaf
add x (node colour left key right) with x < key | key < x
... | true | _ = balanceLeft colour (add x left) key right
... | false | true = balanceRight colour left key (add x right)
... | false | false = node colour left key right

blacken : Tree → Tree
blacken leaf = leaf
blacken (node _ left key right) = node black left key right

count : Nat → Tree → Nat
count x leaf = 0
count x (node _ left key right) with x < key | key < x
... | true | _ = count x left
... | false | true = count x right
... | false | false = 1

fill : (depth prefix : Nat) → Tree → Tree
fill zero prefix tree = blacken (add (nextRandom prefix % 500000) tree)
fill (suc depth) prefix tree = fill depth (2 * prefix) (fill depth (2 * prefix + 1) tree)

hits : Tree → Nat
hits tree = sumOver 17 1 λ key → count key tree

main : IO ⊤
main = putStrLn (show (hits (fill 17 1 leaf)))
