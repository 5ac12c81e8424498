;;; lacuna-syntax.el --- Comments and indentation for Agda  -*- lexical-binding: t -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; What editing needs before the server has seen the text.  In Agda the column
;; of a line is part of its meaning, so TAB offers the plausible ones in turn.

;;; Code:

(require 'lacuna-names)

(defcustom lacuna-indent-offset 2
  "How far the lines of a new block are indented."
  :type 'integer
  :safe #'integerp
  :group 'lacuna)

(defvar lacuna-mode-syntax-table
  (let ((table (make-syntax-table)))
    ;; Nearly any character can be part of a name.
    (dolist (char (string-to-list "!#$%&'*+,/:<=>?[\\]^_`|~"))
      (modify-syntax-entry char "_" table))
    ;; A quotation mark in prose need not have a partner; the server colours strings.
    (dolist (char (string-to-list ".;@\""))
      (modify-syntax-entry char "." table))
    (modify-syntax-entry ?{ "(}1nb" table)
    (modify-syntax-entry ?} "){4nb" table)
    (modify-syntax-entry ?- "_ 23nb" table)
    (modify-syntax-entry ?\n ">" table)
    table)
  "The syntax table of `lacuna-mode'.")

(defconst lacuna--syntax-propertize
  (syntax-propertize-rules ("\\(?:^\\|[ \t().;@}]\\)\\(-\\)-" (1 "<")))
  "Marks the two dashes that start a comment, but not those inside a name.")

(defun lacuna--syntactic-face (state)
  "Return the face of the comment in the parser STATE, if it really is one."
  (let ((start (nth 8 state)))
    (cond ((memq (get-text-property start 'font-lock-face) '(lacuna-prose lacuna-string)) nil)
          ((and (eq (char-after start) ?{) (eq (char-after (+ start 2)) ?#)) 'lacuna-pragma)
          (t 'lacuna-comment))))

(defconst lacuna--opener
  (concat "\\_<"
          (regexp-opt '("where" "do" "let" "field" "private" "abstract" "mutual" "instance"
                        "macro" "opaque" "postulate" "primitive" "variable" "=" ":" "begin"))
          "[ \t]*$")
  "Matches the end of a line after which the next is indented further.")

(defconst lacuna--step "[ \t]*\\(?:begin\\|[^ \t\n]*⟨.*⟩\\)[ \t]*$"
  "Matches a line of equational reasoning that alternates with indented terms.")

(defun lacuna--previous-line ()
  "Move to the nearest line above that is not blank.  Return nil if there is none."
  (forward-line 0)
  (re-search-backward "^[ \t]*[^ \t\n]" nil t))

(defun lacuna--indentations ()
  "Return the columns that the current line could start in, the likeliest first."
  (save-excursion
    (if (not (lacuna--previous-line))
        '(0)
      (let* ((same (current-indentation))
             (deeper (+ same lacuna-indent-offset))
             ;; The top-level module is the one block that is not usually indented.
             (opens (or (looking-at-p lacuna--step)
                        (and (not (looking-at-p "module [^_]"))
                             (re-search-forward lacuna--opener (line-end-position) t))))
             (step (save-excursion
                     (and (lacuna--previous-line) (looking-at-p lacuna--step)
                          (list (current-indentation)))))
             (outer (list same)))
        (while (and (> (car outer) 0) (lacuna--previous-line))
          (when (< (current-indentation) (car outer))
            (push (current-indentation) outer)))
        (delete-dups (append (if opens (list deeper) step) (list same deeper)
                             (nreverse outer) (list 0)))))))

(defun lacuna--draft-start ()
  "Return the start of the draft, if the current line is a later one of a hole."
  (save-excursion
    (forward-line 0)
    (and (re-search-backward "{!\\|!}" nil t)
         (looking-at "{![ \t]*")
         (let ((start (match-end 0)))
           (and (not (nth 4 (syntax-ppss))) start)))))

(defun lacuna--columns ()
  "Return the columns that the current line could start in, the likeliest first.
A draft is indented as if it stood alone, in the column where it starts."
  (if-let* ((start (lacuna--draft-start)))
      (let ((margin (save-excursion (goto-char start) (current-column)))
            (outer (save-excursion (goto-char start) (current-indentation)))
            (draft (buffer-substring-no-properties start (line-beginning-position)))
            (offset lacuna-indent-offset))
        (with-temp-buffer
          (set-syntax-table lacuna-mode-syntax-table)
          (insert (make-string margin ?\s) draft)
          (let ((lacuna-indent-offset offset))
            (delete-dups (append (seq-filter (lambda (column) (> column outer))
                                             (lacuna--indentations))
                                 (list (+ outer offset)))))))
    (lacuna--indentations)))

(defun lacuna-indent-line ()
  "Indent the current line to a plausible column; when repeated, to the next one."
  (interactive)
  (let* ((columns (lacuna--columns))
         (asked (memq this-command '(indent-for-tab-command lacuna-indent-line)))
         (blank (save-excursion (back-to-indentation) (eolp)))
         (column (cond ((and asked (or (eq last-command this-command)
                                       (= (current-indentation) (car columns))))
                        (or (cadr (memq (current-indentation) columns)) (car columns)))
                       ;; Other commands must not change what a written line means.
                       ((or asked blank (memq this-command '(newline newline-and-indent)))
                        (car columns))
                       (t (current-indentation)))))
    (if (<= (current-column) (current-indentation))
        (indent-line-to column)
      (save-excursion (indent-line-to column)))))

(provide 'lacuna-syntax)

;;; lacuna-syntax.el ends here
