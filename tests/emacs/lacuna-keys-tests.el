;;; lacuna-keys-tests.el --- What each key does  -*- lexical-binding: t -*-

;;; Code:

(require 'lacuna-test-support)

(ert-deftest lacuna-writes-append-by-keys-alone ()
  (lacuna-test-with "infixr 5 _∷_ _++_
data Vec (A : Set) : Nat → Set where
  []  : Vec A 0
  _∷_ : ∀ {n} → A → Vec A n → Vec A (suc n)
_++_ : ∀ {A m n} → Vec A m → Vec A n → Vec A (m + n)
xs ++ ys = ?
"
    (lacuna-test-shows "C-c C-l" "\\`\\?0 : Vec A (m \\+ n)\\'")
    (lacuna-test-ends "xs ++ ys = {! !}\n")
    (should (equal (lacuna--mode-line) ":1 goal"))
    (lacuna-test-shows "C-c C-f C-c C-," "\\`Goal: Vec A (m \\+ n)\n.*\nys : Vec A n\nxs : Vec A m")
    ;; Point follows the new goals, and a macro needs no pauses.
    (lacuna-test-press "xs C-c C-c ys C-c C-SPC C-c C-f _∷_ C-c C-r x C-c C-@"
                       "C-c C-f xs SPC ++ SPC ys C-c C-SPC")
    (lacuna-test-ends "[] ++ ys = ys\n(x ∷ xs) ++ ys = x ∷ xs ++ ys\n")
    (should (equal (lacuna-test-info) "All done."))
    (lacuna-test-shows "C-c C-n (1 SPC ∷ SPC []) SPC ++ SPC 2 SPC ∷ SPC [] RET" "\\`1 ∷ 2 ∷ \\[]\\'")))

(ert-deftest lacuna-keeps-the-draft-of-a-refused-give ()
  (lacuna-test-with "f : Nat → Nat\nf n = ?\n"
    (lacuna-test-shows "C-c C-l C-c C-f Set C-c C-SPC" "error: \\[UnequalTerms]")
    (lacuna-test-ends "= {!Set !}\n")
    (lacuna-test-shows "M-DEL f SPC n C-c C-SPC" "Termination")
    (lacuna-test-press "C-u C-c C-SPC")
    (lacuna-test-ends "f n = f n\n")))

(ert-deftest lacuna-verifies-with-the-kernel ()
  (lacuna-test-with "postulate oracle : Nat\n"
    (lacuna-test-shows "C-c C-x C-v" "\\`Verified: 1 definition.*\n.*\n.*oracle\\'")
    (goto-char (point-max))
    (insert "{-# TERMINATING #-}\nloop : Nat\nloop = loop\n")
    (lacuna-test-shows "C-c C-x C-v" "\\[KernelRefused]\n.*loop.*\n\nNot verified")))

(ert-deftest lacuna-compiles ()
  (lacuna-test-with "two : Nat\ntwo = 2\n"
    (lacuna-test-shows "C-c C-x C-j" "/jAgda\\.[A-Za-z]+\\.js\\'")
    (goto-char (point-max))
    (insert "three : Nat\nthree = ?\n")
    (lacuna-test-shows "C-c C-x C-c JS RET" "UnsolvedInteractionMetas")))

(ert-deftest lacuna-moves-between-goals-after-astral-characters ()
  (lacuna-test-with "f : Nat → Nat\nf 𝕟 = 𝕟 + ? + ?\n"
    (lacuna-test-press "C-c C-l")
    (should (equal (mapcar (lambda (key)
                             (lacuna-test-press key)
                             (overlay-get (lacuna--goal-at (point)) 'after-string))
                           '("C-c C-f" "C-c C-f" "C-c C-f" "C-c C-b" "C-c C-b"))
                   '("0" "1" "0" "1" "0")))
    (lacuna-test-press "C-c C-SPC 𝕟 RET")
    (lacuna-test-ends "f 𝕟 = 𝕟 + 𝕟 + {! !}\n")))

(defconst lacuna-test-questions "id : {A : Set} → A → A
id x = x
abstract
  secret : Nat
  secret = 7
show : Nat → Nat
show n = n + 100
drop : .Nat → Nat
drop _ = 0
f : (n : Nat) → id (suc (id n)) ≡ drop 3
f n = ?
")

(ert-deftest lacuna-answers-about-a-goal ()
  (lacuna-test-with lacuna-test-questions
    (lacuna-test-press "C-c C-l C-c C-f")
    (lacuna-test-shows "C-u C-c C-t" "\\`id (suc (id n)) ≡ drop _\\'")
    (lacuna-test-shows "C-u C-u C-c C-t" "\\`suc n ≡ 0\\'")
    (lacuna-test-shows "C-c C-e" "\\`n : Nat\\'")
    (lacuna-test-shows "C-c ," "\\`Goal: .*\n─+\nn : Nat\\'")
    (lacuna-test-shows "C-c C-. suc SPC n RET" "^Have: Nat$")
    (lacuna-test-shows "C-c C-; f SPC _ RET" "^Elaborates to: f ")
    (lacuna-test-shows "C-c C-h aux SPC n RET" "\\`aux : ")
    (should (string-prefix-p "aux : " (current-kill 0)))
    (lacuna-test-shows "C-u C-u C-c C-?" "\\`\\?0 : suc n ≡ 0\\'")
    (lacuna-test-shows "C-c C-x C-i" "drop 3")
    (lacuna-test-shows "C-c C-x C-h" "id {")
    (lacuna-test-shows "C-c C-x C-h C-c C-x C-i" "id (suc (id n)) ≡ drop _")
    (lacuna-test-shows "id SPC n C-c C-d" "\\`Nat\\'")
    (lacuna-test-shows "C-c C-n" "\\`n\\'")))

(ert-deftest lacuna-answers-at-the-top-level ()
  (lacuna-test-with lacuna-test-questions
    (lacuna-test-shows "C-c C-d show RET" "\\`Nat → Nat\\'")
    (lacuna-test-shows "C-c C-n secret RET" "\\`secret\\'")
    (lacuna-test-shows "C-u C-c C-n secret RET" "\\`7\\'")
    (lacuna-test-shows "C-u C-u C-c C-n 1 RET" "\\`101\\'")
    (lacuna-test-shows "C-u C-u C-u C-c C-n id SPC (suc SPC (id SPC secret)) RET"
                       "\\`suc (id secret)\\'")
    (lacuna-test-shows "C-c C-o Agda.Builtin.Equality RET" "^refl : ")
    (lacuna-test-shows "C-c C-z drop RET" "\\`f : ")
    (lacuna-test-shows "C-c C-w suc RET" "constructor Agda.Builtin.Nat")
    (lacuna-test-shows "C-c C-=" "No constraint")
    (lacuna-test-ends "f n = ?\n")))

(ert-deftest lacuna-shows-constraints ()
  (lacuna-test-with "p : ? * 2 ≡ 4\np = refl\n"
    (lacuna-test-shows "C-c C-=" "UnsolvedConstraints")))

(ert-deftest lacuna-solves-and-searches-one-goal-or-all ()
  (lacuna-test-with "a : 1 ≡ ?\na = refl\nb : 2 ≡ ?\nb = refl\nc : 3 ≡ ?\nc = refl
postulate P : Set\npostulate p : P\nq : P\nq = ?\nr : 0 ≡ 0\nr = ?\ns : 1 ≡ 1\ns = ?\n"
    (lacuna-test-press "C-c C-l C-c C-f C-c C-s")
    (should (= (length (lacuna--goals)) 5))
    (lacuna-test-press "M-< C-c C-s C-c C-f p SPC -t SPC 60 C-c C-a")
    (should (string-match-p "1 ≡ 1\na\\(.\\|\n\\)*2 ≡ 2\nb\\(.\\|\n\\)*3 ≡ 3\nc" (buffer-string)))
    (lacuna-test-ends "q = p\nr : 0 ≡ 0\nr = {! !}\ns : 1 ≡ 1\ns = {! !}\n")
    (lacuna-test-press "M-< C-c C-a")
    (lacuna-test-ends "r = refl\ns : 1 ≡ 1\ns = refl\n")))

(ert-deftest lacuna-lists-answers-and-undoes-an-induction ()
  (lacuna-test-with "pick : Nat → Nat → Nat\npick m n = ?\nunit : ∀ n → n + 0 ≡ n\nunit = ?\n"
    (lacuna-test-press "C-c C-l C-c C-f -l SPC -t SPC 60")
    (lacuna-test-shows "C-c C-a" "\\`0  m\n1  n\n")
    (lacuna-test-press "C-c C-f -t SPC 60" "C-c C-a")
    (lacuna-test-ends "unit zero = refl\nunit (suc n) rewrite unit n = refl\n")
    (lacuna-test-press "C-/")
    (should (string-match-p "^unit = {!.*60.*!}$" (buffer-string)))))

(ert-deftest lacuna-introduces-elaborates-and-adds-clauses ()
  (lacuna-test-with "f : Nat → Nat → Nat\nf zero = ?\n"
    (lacuna-test-press "C-c C-l C-c C-f C-c C-r")
    (should (looking-back "= λ [a-z] → {!" nil))
    (lacuna-test-press "2 SPC + SPC 3 C-u C-u C-c C-m")
    (lacuna-test-ends " → 5\n")
    (lacuna-test-press "C-a C-c C-x C-m")
    (should (string-match-p "^f (suc .*= {! !}$" (buffer-string)))))

(ert-deftest lacuna-writes-html ()
  (lacuna-test-with "n : Nat\nn = 1\n"
    (lacuna-test-shows "C-c C-x C-c RET" "Test\\.html")
    (should (file-exists-p "html/Test.html"))))

(ert-deftest lacuna-clears-its-marks ()
  (lacuna-test-with "n : Nat\nn = ?\n"
    (lacuna-test-press "C-c C-l")
    (should (and (lacuna--goals) (lacuna--marked 'font-lock-face)))
    (lacuna-test-press "C-c C-x C-d")
    (should-not (or (lacuna--goals) (lacuna--marked 'font-lock-face)))))

;; Tests run in the order of their names.
(ert-deftest lacuna~every-command-has-been-pressed ()
  (should-not (seq-difference (mapcar #'cadr (seq-filter #'consp lacuna--commands))
                              lacuna-test-pressed)))

;;; lacuna-keys-tests.el ends here
