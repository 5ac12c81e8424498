;;; agda2-mode-tests.el --- Agda's unchanged Emacs mode as a client  -*- lexical-binding: t -*-

;;; Commentary:

;; Run by emacs.test.ts in a scratch folder, with the executable's path in LACUNA.

;;; Code:

(require 'ert)
(require 'agda2-mode)

(setq agda2-program-name (getenv "LACUNA"))
(setenv "LACUNA_COMPAT" agda2-version)

(defun agda2-tests--until (text)
  "Wait until the mode is idle and the buffer ends with a match for TEXT."
  (with-timeout (60 (ert-fail (list "expected" text "found" (buffer-string))))
    (while (or agda2-in-progress (not (string-match-p (concat text "\\'") (buffer-string))))
      (accept-process-output nil 0.05))))

(defun agda2-tests--in-first-goal (input command)
  "Type INPUT into the first goal, and call COMMAND."
  (goto-char (point-min))
  (agda2-next-goal)
  (insert input)
  (call-interactively command))

(ert-deftest agda2-mode-loads-splits-refines-and-gives ()
  (let ((coding-system-for-write 'utf-8))
    (write-region "module Test where
open import Agda.Builtin.Nat
double : Nat → Nat
double n = ?
" nil "Test.agda" nil 'quiet))
  (find-file "Test.agda")
  (unless (eq major-mode 'agda2-mode)
    (agda2-mode))
  (agda2-tests--until "")
  (agda2-load)
  (agda2-tests--until "double n = {! *!}\n")
  (agda2-tests--in-first-goal "n" #'agda2-make-case)
  (agda2-tests--until "double zero = {! *!}\ndouble (suc n) = {! *!}\n")
  (agda2-tests--in-first-goal "0" #'agda2-give)
  (agda2-tests--until "double zero = 0\n.*\n")
  (agda2-tests--in-first-goal "suc" #'agda2-refine)
  (agda2-tests--until "= suc {! *!}\n")
  (agda2-tests--in-first-goal "suc (double n)" #'agda2-give)
  (agda2-tests--until "= suc (suc (double n))\n")
  (should (string-suffix-p "double zero = 0\ndouble (suc n) = suc (suc (double n))\n"
                           (buffer-string))))

;;; agda2-mode-tests.el ends here
