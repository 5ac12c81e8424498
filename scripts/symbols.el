;;; symbols.el --- Print the input method's table as JSON  -*- lexical-binding: t -*-

;; The playground and the language server read it from emacs/lacuna-symbols.json.

(require 'json)
(require 'lacuna-input)

(let ((table (make-hash-table :test #'equal))
      (json-encoding-pretty-print t))
  (pcase-dolist (`(,keys . ,choices) (lacuna-input--own-rules))
    (puthash keys (if (stringp choices) choices (string choices)) table))
  (let ((coding-system-for-write 'utf-8))
    (princ (concat (json-encode table) "\n"))))
