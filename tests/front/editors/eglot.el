;;; eglot.el --- Finish a proof in Eglot; lsp-editors.test.ts runs this  -*- lexical-binding: t -*-

(setq create-lockfiles nil
      make-backup-files nil
      eglot-sync-connect 120)

(defun steps-until (what condition)
  "Wait for WHAT, until the function CONDITION returns non-nil."
  (with-timeout (120 (error "Waited in vain for %s in:\n%s" what (buffer-string)))
    (while (not (funcall condition))
      (accept-process-output nil 0.02))))

(defun steps-flush ()
  "Do what Eglot does when Emacs is idle, which in batch mode it never is."
  (eglot--signal-textDocument/didChange)
  (flymake-start))

(defun steps-expect (&rest texts)
  "Wait until Flymake shows exactly one diagnostic for each of TEXTS."
  (steps-flush)
  (steps-until texts
               (lambda ()
                 (let ((shown (mapcar #'flymake-diagnostic-text (flymake-diagnostics))))
                   (and (= (length shown) (length texts))
                        (seq-every-p (lambda (text)
                                       (seq-some (lambda (each) (string-suffix-p text each)) shown))
                                     texts))))))

(defun steps-goto (text)
  "Move to the first TEXT."
  (goto-char (point-min))
  (search-forward text)
  (goto-char (match-beginning 0)))

(defun steps-act (text title)
  "At TEXT, pick the code action TITLE, and wait for its edit."
  (steps-goto text)
  (steps-flush)
  (let ((tick (buffer-chars-modified-tick))
        (last-nonmenu-event ?a)
        (completing-read-function (lambda (_prompt choices &rest _)
                                    (car (or (assoc title choices) (error "No %s" title))))))
    (call-interactively #'eglot-code-actions)
    (steps-until title (lambda () (/= tick (buffer-chars-modified-tick))))))

(defun steps-draft (text)
  "Write TEXT into the first hole."
  (steps-goto "?")
  (delete-char 1)
  (insert "{! " text " !}"))

(find-file "Proof.agda")
(call-interactively #'eglot)
(steps-expect "?0 : 𝕟 + 0 ≡ 𝕟" "Cong is not used." "Agda.Builtin.Bool is not used.")
(steps-act "import Agda.Builtin.Bool" "Remove unused import Agda.Builtin.Bool")
(steps-act "?" "Split on 𝕟")
(steps-act "?" "Search for a proof")
(steps-draft "cong suc")
(steps-act "{!" "Refine")
(steps-expect "?0 : 𝕟 + 0 ≡ 𝕟")
(steps-draft "lemma 𝕟")
(steps-act "{!" "Give")
(steps-expect)
(steps-goto "lemma")
(eglot-rename "+-zero")
(save-buffer)
(eglot-shutdown (eglot-current-server))

;;; eglot.el ends here
