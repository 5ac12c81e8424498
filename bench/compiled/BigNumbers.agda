-- Fermat's test on 2,048 odd numbers of 128 bits, and the digits of 256 factorials.
module BigNumbers where

open import Common

powerModulo : (bits base exponent modulus result : Nat) → Nat
powerModulo zero base exponent modulus result = result
powerModulo (suc bits) base exponent modulus result with exponent % 2
... | 0 = powerModulo bits (base * base % modulus) (exponent / 2) modulus result
... | _ = powerModulo bits (base * base % modulus) (exponent / 2) modulus (result * base % modulus)

passes : Nat → Nat
passes n with powerModulo 128 2 (n - 1) n 1
... | 1 = 1
... | _ = 0

factorial : Nat → Nat
factorial zero = 1
factorial (suc n) = suc n * factorial n

digitSum : (digits n : Nat) → Nat
digitSum zero n = 0
digitSum (suc digits) n = n % 10 + digitSum digits (n / 10)

primes digits : Nat
primes = sumOver 11 0 λ i → passes (170141183460469231731687303715884105729 + 2 * i)
digits = sumOver 8 0 λ n → digitSum 510 (factorial n)

main : IO ⊤
main = putStrLn (show (primes * 1000000000 + digits))
