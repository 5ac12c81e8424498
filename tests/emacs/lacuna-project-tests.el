;;; lacuna-project-tests.el --- References, renaming, imports, completion  -*- lexical-binding: t -*-

(require 'lacuna-test-support)

(defconst lacuna-test-project
  '(("Main.agda" . "open import Agda.Builtin.Bool\nopen import Base\nboth : 𝔹 → 𝔹\nboth bit = bit ∧ bit\n")
    ("Base.agda" . "postulate 𝔹 : Set\n-- Conjunction.\npostulate _∧_ : 𝔹 → 𝔹 → 𝔹\n")))

(ert-deftest lacuna-finds-references-and-comments-in-other-files ()
  (lacuna-test-with-files lacuna-test-project
    (lacuna-test-press "C-c C-l")
    (lacuna-test-goto "∧")
    (should (equal (mapcar #'xref-item-summary
                           (xref-backend-references 'lacuna (xref-backend-identifier-at-point 'lacuna)))
                   '("postulate _∧_ : 𝔹 → 𝔹 → 𝔹" "both bit = bit ∧ bit")))
    (let (told)
      (lacuna--eldoc (lambda (text) (setq told text)))
      (lacuna-test-wait)
      (should (equal told "_∧_ : 𝔹 → 𝔹 → 𝔹\nConjunction.")))))

(ert-deftest lacuna-renames-across-files ()
  (lacuna-test-with-files lacuna-test-project
    (lacuna-test-goto "∧")
    (lacuna-test-press "C-c C-x C-n and RET")
    (lacuna-test-ends "bit and bit\n")
    (should-not (lacuna--errors-in lacuna--state))
    (lacuna-test-goto "both")
    (should-error (lacuna-rename "true") :type 'user-error)
    (should (string-match-p "RenameConflict" (lacuna-test-info)))))

(ert-deftest lacuna-adds-and-removes-imports ()
  (lacuna-test-with-files lacuna-test-project
    (goto-char (point-max))
    (insert "T = Nat")
    (lacuna-test-press "C-c C-x C-p RET" "C-c C-x C-u")
    (should (string-prefix-p "open import Base\nopen import Agda.Builtin.Nat using (Nat)\nboth"
                             (buffer-string)))))

(ert-deftest lacuna-completes-names-and-symbols ()
  (lacuna-test-with-files lacuna-test-project
    (goto-char (point-max))
    (insert "yes = tr")
    (let ((annotate (plist-get (nthcdr 3 (lacuna--complete)) :annotation-function)))
      (should (equal (funcall annotate "true") " : Bool")))
    (completion-at-point)
    (insert "\nA = \\bN")
    (completion-at-point)
    (lacuna-test-ends "yes = true\nA = ℕ")))

;;; lacuna-project-tests.el ends here
