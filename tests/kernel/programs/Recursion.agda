-- Each accepted recursion has a twin that runs for ever. The option lets all of them through.
{-# OPTIONS --no-termination-check --guardedness #-}
module Recursion where
open import Agda.Builtin.Bool
open import Agda.Builtin.Char
open import Agda.Builtin.Nat
open import Agda.Builtin.Sigma
open import Basics

loop : Void -- kernel: refused
loop = loop

restsOnLoop : Bool → Void
restsOnLoop _ = loop

data Tree : Set where
  leaf : Tree
  node : Tree → Tree → Tree

rotate : Tree → Nat
rotate (node (node a b) c) = rotate (node a b) + rotate (node b c)
rotate _ = 0

lower : Tree → Nat
lower (node (node a _) _) = lower (node a a)
lower _ = 0

-- One call lowers the height and the other the count, and together they lower nothing.
mixed : Tree → Nat -- kernel: refused
mixed (node (node a leaf) leaf) = mixed (node a a)
mixed (node a (node b c)) = mixed (node (node a b) c)
mixed _ = 0

permute : Nat → Nat → Nat
permute zero    n = n
permute (suc m) n = permute n m

regrow : Nat → Nat → Nat -- kernel: refused
regrow zero    n = n
regrow (suc m) n = regrow (suc n) m

-- A helper puts together what its caller took apart.
rebuild : Nat → Nat → Nat
rebuild (suc m) (suc n) = outer
  where
    inner outer : Nat
    inner = rebuild (suc m) n + rebuild (suc n) m
    outer = inner
rebuild _ _ = 0

restore : Nat → Nat
restore (suc m) = inner
  where inner = restore (suc m) -- kernel: refused
restore zero = 0

-- A call that selects no recursive leaf.
once : Bool → Bool
once false = once true
once _     = true

toggle : Bool → Bool -- kernel: refused
toggle false = toggle true
toggle _     = toggle false

letter : Char → Nat
letter 'a' = letter 'b'
letter _   = 0

letters : Char → Nat -- kernel: refused
letters 'a' = 0
letters _   = letters 'b'

-- What stands around a call is unfolded.
_∘_ : {A B C : Set} → (B → C) → (A → B) → A → C
(f ∘ g) x = f (g x)

data Ordinal : Set where
  zero  : Ordinal
  limit : (Nat → Ordinal) → Ordinal

copy : Ordinal → Ordinal
copy zero      = zero
copy (limit f) = limit (copy ∘ f)

recopy : Ordinal → Ordinal -- kernel: refused
recopy zero      = zero
recopy (limit f) = limit (recopy ∘ λ _ → limit f)

-- So is a recursive function that matches on nothing.
record Counter : Set where
  field run : Nat → Nat

counter : Counter
down : Nat → Nat
counter = record { run = down }
down zero    = 0
down (suc n) = Counter.run counter n

stayer : Counter -- kernel: refused
stayer = record { run = λ n → suc (Counter.run stayer n) }

-- A leaf takes the arguments that its type shows.
even odd : Bool → Nat → Bool
even b = odd b
odd b zero    = b
odd b (suc n) = even b n

climb : Bool → Nat → Bool -- kernel: refused
climb b = λ n → climb b (suc n)

-- What stands in an irrelevant field of a forced pattern may be larger than the argument.
data Chain : Set where
  end  : Chain
  link : .Chain → Chain

data Is (c : Chain) : Chain → Set where
  is : Is c c

unlink : (c : Chain) → Is (link (link end)) c → Void -- kernel: refused
unlink .(link (link end)) is = unlink (link end) is

record Stream : Set where
  coinductive
  field
    head : Nat
    tail : Stream
open Stream

map : (Nat → Nat) → Stream → Stream
map f s .head = f (s .head)
map f s .tail = map f (s .tail)

count : Stream -- kernel: refused
count .head = 0
count .tail = map suc count

behind : Stream -- kernel: refused
behind .head = 0
behind .tail = behind .tail

drain : Stream → Void -- kernel: refused
drain s = drain (s .tail)

pair : Σ Nat λ n → n ≡ n
pair .fst = 1
pair .snd = refl {x = pair .fst}

knot : Σ Void λ _ → Void -- kernel: refused
knot .fst = knot .snd
knot .snd = knot .fst

-- An index that is not smaller does not keep the rest from being so.
data Path : Nat → Set where
  stop : ∀ {n} → Path n
  step : ∀ {n} → Path (n * 2) → Path n

walk : ∀ {n} → Path n → Nat
walk stop = 0
walk (step stop) = 1
walk {n} (step (step p)) = walk {n * 2} (step p)
