;;; lacuna-editing-tests.el --- Colours, navigation, indentation and input  -*- lexical-binding: t -*-

;;; Code:

(require 'imenu)
(require 'lacuna-test-support)

(defun lacuna-test-face (text)
  "Return the face of the last TEXT in the buffer."
  (font-lock-ensure)
  (lacuna-test-goto text)
  (or (get-text-property (point) 'face) (get-text-property (point) 'font-lock-face)))

(defconst lacuna-test-names "data 𝔹 : Set where
  yes : 𝔹
twice : Nat → Nat
twice k = k + k -- doubled
four : Nat
four = twice 2
hole : 𝔹
hole = ?
")

(ert-deftest lacuna-shows-the-boundary-of-a-goal ()
  (lacuna-test-with-files '(("Test.agda" . "{-# OPTIONS --cubical #-}
open import Agda.Builtin.Cubical.Path
sym : {A : Set} {x y : A} → x ≡ y → y ≡ x
sym {x = x} {y} p i = ?
"))
    (lacuna-test-press "C-c C-l C-c C-f")
    (lacuna-test-shows "C-c C-t" "\\`A\n  i = i0 ⊢ y\n  i = i1 ⊢ x\\'")
    (lacuna-test-shows "C-c C-. p SPC i RET" "⊢ x\nHave: A\n  i = i0 ⊢ x\n  i = i1 ⊢ y\n")))

(ert-deftest lacuna-colours-names-by-kind ()
  (lacuna-test-with lacuna-test-names
    (lacuna-test-press "C-c C-l")
    (should (equal (mapcar #'lacuna-test-face '("data" "𝔹" "yes" "twice" "k" "2" "doubled"))
                   '(lacuna-keyword lacuna-type lacuna-constructor lacuna-function lacuna-bound
                                    lacuna-number lacuna-comment)))))

(ert-deftest lacuna-finds-definitions-after-edits ()
  (lacuna-test-with lacuna-test-names
    (lacuna-test-press "C-c C-l" "M-< RET RET")
    (lacuna-test-goto "twice")
    (lacuna-test-press "M-.")
    (should (looking-at-p "twice :"))
    (lacuna-test-press "M-,")
    (should (looking-at-p "twice 2"))
    (should (= (length (xref-backend-references 'lacuna "twice")) 3))
    (lacuna-test-goto "+")
    (lacuna-test-press "M-.")
    (should (equal (file-name-nondirectory buffer-file-name) "Nat.agda"))
    (should (looking-at-p "_\\+_ :"))
    (lacuna-test-press "M-,")
    (should (looking-at-p "\\+ k"))
    (lacuna-test-goto "Equality")
    (lacuna-test-press "M-.")
    (should (equal (file-name-nondirectory buffer-file-name) "Equality.agda"))))

(ert-deftest lacuna-has-an-index ()
  (lacuna-test-with lacuna-test-names
    (lacuna-test-press "C-c C-l")
    (let ((index (imenu--make-index-alist)))
      (should (equal (mapcar #'car (cdr (assoc "Functions" index))) '("twice" "four" "hole")))
      (imenu (assoc "𝔹" (assoc "Types" index)))
      (should (looking-at-p "𝔹 : Set")))))

(ert-deftest lacuna-tells-eldoc-of-types ()
  (lacuna-test-with lacuna-test-names
    (lacuna-test-press "C-c C-l" "C-c C-f typed")
    (should (equal (run-hook-with-args-until-success 'eldoc-documentation-functions #'ignore)
                   "?0 : 𝔹"))
    (lacuna-test-goto "twice")
    (let (told)
      (run-hook-with-args-until-success 'eldoc-documentation-functions
                                        (lambda (text) (setq told text)))
      (lacuna-test-wait)
      (should (equal told "twice : Nat → Nat")))))

(defun lacuna-test-colours ()
  "Return what highlighting has put on each character of the buffer."
  (cl-flet ((describe (name) (list (alist-get 'name name) (alist-get 'kind name))))
    (cl-loop for at from 1 to (buffer-size)
             collect (list (get-text-property at 'font-lock-face)
                           (describe (get-text-property at 'lacuna-name))
                           (mapcar #'describe (get-text-property at 'lacuna-declares))))))

(ert-deftest lacuna-paints-only-the-colours-that-change ()
  (lacuna-test-with "one : Nat\none = 1\ntwo : Nat\ntwo = suc one\nlast : Nat\nlast = two\n"
    (lacuna-test-press "C-c C-l")
    (let* ((painted nil)
           (record (lambda (change)
                     (let-alist change
                       (setq painted (buffer-substring-no-properties (1+ .from) (1+ .to)))))))
      (advice-add 'lacuna--highlight :before record)
      (unwind-protect
          (progn
            (lacuna-test-goto "suc one")
            (insert "one +\n  ")
            (lacuna-test-goto "last = two")
            (let (told)
              (lacuna--eldoc (lambda (text) (setq told text)))
              (lacuna-test-wait)
              (should (equal told "last : Nat")))
            (lacuna-test-press "C-c C-l")
            (should (equal painted "one +\n  "))
            (lacuna-test-goto "one +")
            (should (eq (lacuna--name-at (point))
                        (progn (lacuna-test-goto "one = 1") (lacuna--name-at (point)))))
            ;; The text is as it was, but its colours are gone.
            (delete-char 3)
            (insert "one")
            (lacuna-test-press "C-c C-l")
            (should (equal painted "one"))
            (let ((colours (lacuna-test-colours)))
              (let ((inhibit-modification-hooks t))
                (delete-char -3)
                (insert "one"))
              (lacuna-test-press "C-c C-l")
              (should (equal painted (buffer-string)))
              (should (equal (lacuna-test-colours) colours))))
        (advice-remove 'lacuna--highlight record)))))

(ert-deftest lacuna-leads-from-an-error-to-its-place ()
  (lacuna-test-with "n : Nat\nn = nope\n"
    (lacuna-test-shows "C-c C-l" "\\`Test.agda:5.5: error: \\[NotInScope]")
    (pop-to-buffer lacuna-info-buffer)
    (lacuna-test-press "RET")
    (should (looking-at-p "nope"))
    (lacuna-test-press "M-< M-g n")
    (should (looking-at-p "nope"))))

(ert-deftest lacuna-works-in-a-literate-file ()
  (lacuna-test-with-files
      `(("Test.lagda.md" . ,(concat "Why? -- prose\n```agda\n" lacuna-test-header
                                    "f : Nat → Nat\nf n = ?\n```\nThe end?\n")))
    (lacuna-test-press "C-c C-l C-c C-f n C-c C-c")
    (lacuna-test-ends "f zero = {! !}\nf (suc n) = {! !}\n```\nThe end?\n")
    (should (eq (lacuna-test-face "prose") 'lacuna-prose))))

(ert-deftest lacuna-knows-comments-without-the-server ()
  (lacuna-test-with "a--b = 1 -- one\n{- two {- three -} four -} five\n"
    (should (equal (mapcar #'lacuna-test-face '("--b" "one" "four" "five"))
                   '(nil lacuna-comment lacuna-comment nil)))
    (lacuna-test-goto "a--b")
    (lacuna-test-press "C-x C-;")
    (should (string-match-p "^-- a--b = 1" (buffer-string)))
    (lacuna-test-goto "a--b")
    (lacuna-test-press "C-x C-;")
    (should (string-match-p "^a--b = 1" (buffer-string)))))

(ert-deftest lacuna-indents-blocks ()
  (lacuna-test-with ""
    (lacuna-test-press "M-> data SPC T SPC : SPC Set SPC where RET a SPC : SPC T RET b")
    (lacuna-test-ends "where\n  a : T\n  b")
    (lacuna-test-press "TAB")
    (lacuna-test-ends "T\n    b")
    (lacuna-test-press "TAB TAB TAB")
    (lacuna-test-ends "T\nb")
    (indent-region (point-min) (point-max))
    (lacuna-test-ends "where\n  a : T\nb")))

(ert-deftest lacuna-indents-a-draft ()
  (lacuna-test-with "f : Nat → Nat\nf = {! !}\n"
    (lacuna-test-press "C-c C-l" "C-c C-f" "SPC λ SPC where RET zero SPC → SPC 1 RET _ SPC → SPC 2")
    (lacuna-test-ends "f = {! λ where\n         zero → 1\n         _ → 2!}\n")
    (lacuna-test-press "C-c C-SPC")
    (lacuna-test-ends "f = λ where\n      zero → 1\n      _ → 2\n")
    (lacuna-test-press "M-> g SPC = SPC 1 RET")
    (lacuna-test-ends "g = 1\n")))

(ert-deftest lacuna-indents-equational-reasoning ()
  (lacuna-test-with ""
    (lacuna-test-press "M-> p SPC = RET begin RET x RET ≡⟨ SPC q SPC ⟩ RET y RET ∎")
    (lacuna-test-ends "p =\n  begin\n    x\n  ≡⟨ q ⟩\n    y\n  ∎")))

(ert-deftest lacuna-translates-backslash-sequences ()
  (lacuna-test-with ""
    (pcase-dolist (`(,keys . ,text)
                   '(("\\to" . "→") ("\\all" . "∀") ("\\bN" . "ℕ") ("\\bB" . "𝔹") ("\\Gl" . "λ")
                     ("\\==" . "≡") ("\\::" . "∷") ("x\\_1" . "x₁") ("\\<\\>" . "⟨⟩") ("\\^r" . "ʳ")
                     ("\\lambda" . "λ") ("\\top" . "⊤") ("\\r2" . "⇉") ("\\\\" . "\\")
                     ("\\r4" . "↣") ("\\l\C-f" . "⇐") ("\\Gl-" . "ƛ") ("\\r==" . "⇛") ("\\'3" . "‴")
                     ("\\ud=" . "⇕") ("\\(3)2" . "③") ("\\cib" . "●") ("\\^Gb" . "ᵝ") ("\\z:" . "⦂")
                     ("\\alpha1" . "α1") ("\\all1" . "∀1") ("_+_1^2" . "_+_1^2")))
      (erase-buffer)
      ;; A keyboard macro would bypass the input method.
      (setq unread-command-events (append keys " " nil))
      (while unread-command-events
        (insert (read-event nil t)))
      (should (equal (buffer-string) (concat text " "))))))

;;; lacuna-editing-tests.el ends here
