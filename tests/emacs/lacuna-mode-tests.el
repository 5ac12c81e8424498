;;; lacuna-mode-tests.el --- The mode, driven by keys, on the real server  -*- lexical-binding: t -*-

;;; Commentary:

;; Run by emacs.test.ts, which puts `lacuna' on the PATH.

;;; Code:

(require 'ert)
(require 'lacuna-mode)

(defconst lacuna-tests--append "module Test where

open import Agda.Builtin.Nat

infixr 5 _∷_ _++_

data Vec (A : Set) : Nat → Set where
  []  : Vec A 0
  _∷_ : ∀ {n} → A → Vec A n → Vec A (suc n)

_++_ : ∀ {A m n} → Vec A m → Vec A n → Vec A (m + n)
xs ++ ys = ?
")

(defconst lacuna-tests--two-holes "module Test where
open import Agda.Builtin.Nat
f : Nat → Nat
f 𝕟 = 𝕟 + ? + ?
")

(defun lacuna-tests--visit (text body)
  "Call BODY in a buffer that visits a new Agda file with TEXT."
  (let* ((folder (make-temp-file "lacuna" t))
         (file (expand-file-name "Test.agda" folder))
         (coding-system-for-write 'utf-8)
         (create-lockfiles nil))
    (write-region text nil file nil 'quiet)
    (find-file file)
    (unwind-protect (funcall body)
      (set-buffer-modified-p nil)
      (kill-buffer)
      (delete-directory folder t))))

(defun lacuna-tests--wait ()
  "Wait until the server has answered."
  (with-timeout (60 (ert-fail "The server does not answer"))
    (while (lacuna-busy-p)
      (accept-process-output nil 0.05))))

(defun lacuna-tests--press (&rest keys)
  "Press each of KEYS in turn, and wait for the server after each."
  (dolist (key keys)
    (execute-kbd-macro (kbd key))
    (lacuna-tests--wait)))

(defun lacuna-tests--info ()
  "Return the text of the information buffer."
  (with-current-buffer lacuna-info-buffer (buffer-string)))

(ert-deftest lacuna-writes-append-by-keys-alone ()
  (lacuna-tests--visit
   lacuna-tests--append
   (lambda ()
     (should (eq major-mode 'lacuna-mode))
     (lacuna-tests--press "C-c C-l")
     (should (string-suffix-p "xs ++ ys = {! !}\n" (buffer-string)))
     (should (equal (lacuna-tests--info) "?0 : Vec A (m + n)"))
     (lacuna-tests--press "C-c C-f" "C-c C-,")
     (should (string-prefix-p "Goal: Vec A (m + n)" (lacuna-tests--info)))
     (should (string-match-p "^xs : Vec A m$" (lacuna-tests--info)))
     (lacuna-tests--press "xs" "C-c C-c"
                          "C-c C-f" "ys" "C-c C-SPC"
                          "C-c C-f" "_∷_" "C-c C-r"
                          "C-c C-f" "x" "C-c C-SPC"
                          "C-c C-f" "xs SPC ++ SPC ys" "C-c C-SPC")
     (should (string-suffix-p "[] ++ ys = ys\n(x ∷ xs) ++ ys = x ∷ xs ++ ys\n" (buffer-string)))
     (should (equal (lacuna-tests--info) "All done."))
     (lacuna-tests--press "C-c C-n (1 SPC ∷ SPC []) SPC ++ SPC 2 SPC ∷ SPC [] RET")
     (should (equal (lacuna-tests--info) "1 ∷ 2 ∷ []")))))

(ert-deftest lacuna-keeps-the-draft-of-a-refused-give ()
  (lacuna-tests--visit
   lacuna-tests--append
   (lambda ()
     (lacuna-tests--press "C-c C-l" "C-c C-f" "zero" "C-c C-SPC")
     (should (string-suffix-p "= {!zero !}\n" (buffer-string)))
     (should (string-match-p "error: \\[" (lacuna-tests--info))))))

(ert-deftest lacuna-moves-between-numbered-goals ()
  (lacuna-tests--visit
   lacuna-tests--two-holes
   (lambda ()
     (lacuna-tests--press "C-c C-l")
     (should (equal (mapcar (lambda (key)
                              (lacuna-tests--press key)
                              (overlay-get (lacuna--goal-at-point) 'after-string))
                            '("C-c C-f" "C-c C-f" "C-c C-f" "C-c C-b" "C-c C-b"))
                    '("0" "1" "0" "1" "0")))
     (lacuna-tests--press "C-c C-SPC 𝕟 RET")
     (should (string-suffix-p "f 𝕟 = 𝕟 + 𝕟 + {! !}\n" (buffer-string))))))

(ert-deftest lacuna-searches-and-infers ()
  (lacuna-tests--visit
   lacuna-tests--two-holes
   (lambda ()
     (lacuna-tests--press "C-c C-l" "C-c C-f" "C-c C-a")
     (should (string-suffix-p "f 𝕟 = 𝕟 + 𝕟 + {! !}\n" (buffer-string)))
     (lacuna-tests--press "C-c C-f" "f" "C-c C-d")
     (should (equal (lacuna-tests--info) "Nat → Nat")))))

(ert-deftest lacuna-takes-keys-that-are-typed-ahead ()
  (lacuna-tests--visit
   lacuna-tests--two-holes
   (lambda ()
     (lacuna-tests--press "C-c C-l C-c C-f 1 C-c C-SPC C-c C-f 2 C-c C-SPC")
     (should (string-suffix-p "f 𝕟 = 𝕟 + 1 + 2\n" (buffer-string))))))

(ert-deftest lacuna-drops-an-answer-about-an-older-text ()
  (lacuna-tests--visit
   lacuna-tests--two-holes
   (lambda ()
     (lacuna-load)
     (should (lacuna-busy-p))
     (insert "-- typed meanwhile\n")
     (lacuna-tests--wait)
     (should (equal (buffer-string) (concat "-- typed meanwhile\n" lacuna-tests--two-holes))))))

(ert-deftest lacuna-goes-on-after-a-restart ()
  (lacuna-tests--visit
   lacuna-tests--two-holes
   (lambda ()
     (lacuna-tests--press "C-c C-l" "C-c C-f" "C-c C-x C-r" "C-c C-,")
     (should (string-prefix-p "Goal: Nat" (lacuna-tests--info))))))

(ert-deftest lacuna-says-when-the-server-is-missing ()
  (lacuna-tests--visit
   lacuna-tests--two-holes
   (lambda ()
     (lacuna-restart)
     (let ((lacuna-command '("no-such-program")))
       (should-error (lacuna-load) :type 'user-error)))))

;;; lacuna-mode-tests.el ends here
