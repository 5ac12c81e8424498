;;; lacuna-mode.el --- Write Agda hole by hole with Lacuna  -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1"))
;; Keywords: languages
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; A major mode for Agda on `lacuna --rpc', with Agda's usual keys.  It checks
;; the buffer's text, saved or not, and seldom makes Emacs wait.  The server does
;; the thinking; docs/emacs.md is the manual.

;;; Code:

(require 'easymenu)
(require 'lacuna-commands)
(require 'lacuna-input)
(require 'lacuna-project)
(require 'lacuna-syntax)

(defcustom lacuna-input-method "Lacuna"
  "The input method that Agda buffers start with, or nil for none."
  :type '(choice (const :tag "None" nil) string)
  :group 'lacuna)

(defconst lacuna--commands
  '(("Load" lacuna-load "C-l")
    ("Show goals" lacuna-show-goals "C-?" "?")
    ("Show constraints" lacuna-show-constraints "C-=" "=")
    ("Next goal" lacuna-next-goal "C-f")
    ("Previous goal" lacuna-previous-goal "C-b")
    "--"
    ("Give" lacuna-give "C-SPC" "C-@")
    ("Elaborate and give" lacuna-elaborate-and-give "C-m")
    ("Refine or introduce" lacuna-refine "C-r")
    ("Case split" lacuna-case-split "C-c")
    ("Search for a proof" lacuna-auto "C-a")
    ("Solve" lacuna-solve "C-s")
    ("Add missing clauses" lacuna-add-clauses "C-x C-m")
    "--"
    ("Goal and context" lacuna-goal-and-context "C-," ",")
    ("Goal, context and type of the draft" lacuna-goal-and-inferred "C-." ".")
    ("Goal, context and elaborated draft" lacuna-goal-and-elaborated "C-;" ";")
    ("Goal type" lacuna-goal-type "C-t")
    ("Context" lacuna-context "C-e")
    ("Helper function" lacuna-helper-function "C-h")
    "--"
    ("Infer a type" lacuna-infer "C-d")
    ("Normalize" lacuna-normalize "C-n")
    ("Module contents" lacuna-module-contents "C-o")
    ("Search about" lacuna-search-about "C-z")
    ("Why in scope" lacuna-why-in-scope "C-w")
    "--"
    ("Rename" lacuna-rename "C-x C-n")
    ("Add an import" lacuna-add-import "C-x C-p")
    ("Remove unused imports" lacuna-remove-unused-imports "C-x C-u")
    "--"
    ("Toggle implicit arguments" lacuna-toggle-implicit "C-x C-h")
    ("Toggle irrelevant arguments" lacuna-toggle-irrelevant "C-x C-i")
    ("Verify with the kernel" lacuna-verify "C-x C-v")
    ("Compile to JavaScript" lacuna-compile "C-x C-j")
    ("Write HTML or LaTeX" lacuna-publish "C-x C-c")
    ("Remove goals and colours" lacuna-clear "C-x C-d")
    ("Abort" lacuna-abort "C-x C-a")
    ("Restart the server" lacuna-restart "C-x C-r")
    ("Stop the server" lacuna-quit "C-x C-q"))
  "The menu, and with each command the keys that follow the mode's prefix key.
A second key is for terminals, which cannot send the first.")

(defvar lacuna-mode-map
  (let ((map (make-sparse-keymap)))
    (pcase-dolist (`(,_ ,command . ,keys) (seq-filter #'consp lacuna--commands))
      ;; The key that is defined last is the one that the menu shows.
      (dolist (key (reverse keys))
        (define-key map (kbd (concat "C-c " key)) command)))
    map)
  "The keys of `lacuna-mode'.")

(easy-menu-define lacuna-menu lacuna-mode-map
  "The menu of `lacuna-mode'."
  (cons "Agda" (mapcar (lambda (item) (if (consp item) (vector (car item) (cadr item)) item))
                       lacuna--commands)))

;;;###autoload
(define-derived-mode lacuna-mode prog-mode "Lacuna"
  "Major mode for writing Agda hole by hole.

Start with \\<lacuna-mode-map>\\[lacuna-load].  A command takes its argument \
from the goal at point, or asks.

Types are shown simplified.  With one \\[universal-argument] before the command \
they are shown
as they are, with two in normal form, and with three in weak head normal form.

\\{lacuna-mode-map}"
  (setq-local comment-start "-- ")
  (setq-local comment-start-skip "\\(?:--+\\|{-+\\)[ \t]*")
  (setq-local comment-end-skip "[ \t]*\\(?:-+}\\|\\s>\\)")
  (setq-local parse-sexp-ignore-comments t)
  (setq-local syntax-propertize-function lacuna--syntax-propertize)
  (setq-local font-lock-defaults
              '(nil nil nil nil (font-lock-syntactic-face-function . lacuna--syntactic-face)))
  (setq-local text-property-default-nonsticky
              (append (mapcar (lambda (property) (cons property t)) lacuna--properties)
                      text-property-default-nonsticky))
  (setq-local yank-excluded-properties
              (or (eq yank-excluded-properties t)
                  (append lacuna--properties yank-excluded-properties)))
  (setq-local indent-tabs-mode nil)
  (setq-local indent-line-function #'lacuna-indent-line)
  (setq-local electric-indent-inhibit t)
  (setq-local imenu-create-index-function #'lacuna--imenu-index)
  (setq-local imenu-auto-rescan t)
  (setq-local imenu-auto-rescan-maxout most-positive-fixnum)
  (setq-local mode-line-process '(:eval (lacuna--mode-line)))
  ;; Flymake shows what a check has found, and starts none itself.
  (setq-local flymake-diagnostic-functions '(lacuna--flymake))
  (setq-local flymake-no-changes-timeout nil)
  (setq-local flymake-start-on-save-buffer nil)
  (setq-local next-error-function (lambda (n _reset) (flymake-goto-next-error n nil t)))
  (add-hook 'xref-backend-functions #'lacuna--xref-backend nil t)
  (add-hook 'completion-at-point-functions #'lacuna--complete nil t)
  (add-hook 'eldoc-documentation-functions #'lacuna--eldoc nil t)
  (add-hook 'lacuna--after-reply-hook #'lacuna--run-waiting nil t)
  (add-hook 'post-command-hook #'lacuna--pace-macro nil t)
  (add-hook 'before-change-functions #'lacuna--check-base nil t)
  (add-hook 'after-change-functions #'lacuna--touch nil t)
  (add-hook 'after-change-functions #'lacuna--after-change nil t)
  (add-hook 'change-major-mode-hook #'lacuna--forget nil t)
  (add-hook 'kill-buffer-hook #'lacuna--forget nil t)
  (flymake-mode)
  (when lacuna-input-method
    (activate-input-method lacuna-input-method))
  (when lacuna-check-while-typing
    (lacuna--check-soon 0)))

;;;###autoload
(add-to-list 'auto-mode-alist
             '("\\.\\(?:agda\\|lagda\\(?:\\.\\(?:md\\|org\\|rst\\|tex\\|tree\\|typ\\)\\)?\\)\\'"
               . lacuna-mode))

(provide 'lacuna-mode)

;;; lacuna-mode.el ends here
