;;; lacuna-test-support.el --- Drive the mode by keys, on the real server  -*- lexical-binding: t -*-

;;; Commentary:

;; emacs.test.ts runs the tests, with `lacuna' on the PATH.

;;; Code:

(require 'ert)
(require 'lacuna-mode)

(setq create-lockfiles nil
      make-backup-files nil
      suggest-key-bindings nil
      ;; In batch mode, the input method's hint in the minibuffer would never go away.
      input-method-verbose-flag nil)

(defconst lacuna-test-header "module Test where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
")

(defvar lacuna-test-pressed nil
  "The commands that keys have run.")

(add-hook 'pre-command-hook (lambda () (cl-pushnew this-command lacuna-test-pressed)))

(defmacro lacuna-test-with-files (files &rest body)
  "Write FILES, an alist of names and texts, visit the first, and run BODY."
  (declare (indent 1))
  `(let ((files ,files)
         (folder (file-name-as-directory (make-temp-file "lacuna" t))))
     (pcase-dolist (`(,name . ,text) files)
       (let ((coding-system-for-write 'utf-8-unix))
         (write-region text nil (concat folder name) nil 'quiet)))
     (find-file (concat folder (caar files)))
     (unwind-protect (progn ,@body)
       (dolist (buffer (buffer-list))
         (when (string-prefix-p folder (or (buffer-file-name buffer) ""))
           (with-current-buffer buffer (set-buffer-modified-p nil))
           (kill-buffer buffer)))
       (delete-directory folder t))))

(defmacro lacuna-test-with (code &rest body)
  "Run BODY in a module that has CODE after the usual imports."
  (declare (indent 1))
  `(lacuna-test-with-files (list (cons "Test.agda" (concat lacuna-test-header ,code))) ,@body))

(defun lacuna-test-until (condition)
  "Wait until the function CONDITION returns non-nil."
  (let ((deadline (+ (float-time) 120)))
    (while (not (funcall condition))
      (when (> (float-time) deadline) (ert-fail "Waited in vain"))
      (accept-process-output nil 0.02))))

(defun lacuna-test-wait ()
  "Wait until the server has answered everything."
  (lacuna-test-until (lambda () (null lacuna--calls))))

(defun lacuna-test-press (&rest keys)
  "Press each of KEYS in turn, and wait for the server after each."
  (dolist (key keys)
    (execute-kbd-macro (kbd key))
    (lacuna-test-wait)))

(defun lacuna-test-tap (key)
  "Run the command on KEY and return at once, which a keyboard macro would not."
  (cl-pushnew (key-binding (kbd key)) lacuna-test-pressed)
  (call-interactively (key-binding (kbd key))))

(defun lacuna-test-idle ()
  "Run the buffer's idle timer, since Emacs is never idle in batch mode."
  (should (memq lacuna--timer timer-idle-list))
  (timer-event-handler lacuna--timer)
  (lacuna-test-wait))

(defun lacuna-test-goto (text)
  "Move to the start of the last TEXT in the buffer."
  (goto-char (point-max))
  (let ((case-fold-search nil)) (search-backward text)))

(defun lacuna-test-ends (text)
  "Assert that the buffer ends with TEXT."
  (should (equal (buffer-substring-no-properties (max 1 (- (point-max) (length text))) (point-max))
                 text)))

(defun lacuna-test-info ()
  "Return the text of the goals window."
  (with-current-buffer lacuna-info-buffer
    (buffer-substring-no-properties (point-min) (point-max))))

(defun lacuna-test-shows (keys regexp)
  "Press KEYS, and assert that the goals window then matches REGEXP."
  (lacuna--show "" "")
  (lacuna-test-press keys)
  (should (string-match-p regexp (lacuna-test-info))))

(provide 'lacuna-test-support)

;;; lacuna-test-support.el ends here
