;;; lacuna-names.el --- Colours, definitions and the index of a buffer  -*- lexical-binding: t -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; The server's `highlight' reply becomes text properties, which move with the
;; text as it is edited.  Definitions and Imenu read only those, and never wait.
;; `lacuna-name' is on each use of a name, and `lacuna-declares' where it is
;; declared; both hold the server's description of the name.

;;; Code:

(require 'lacuna-connection)
(require 'xref)

(defgroup lacuna-faces nil
  "Faces for Agda.  They inherit from standard ones, and so follow the theme."
  :group 'lacuna
  :group 'faces)

(defface lacuna-keyword '((t :inherit font-lock-keyword-face)) "The face of keywords.")
(defface lacuna-symbol '((t)) "The face of brackets and reserved symbols.")
(defface lacuna-number '((t :inherit font-lock-constant-face)) "The face of numbers.")
(defface lacuna-string '((t :inherit font-lock-string-face)) "The face of strings.")
(defface lacuna-pragma '((t :inherit font-lock-preprocessor-face)) "The face of pragmas.")
(defface lacuna-comment '((t :inherit font-lock-comment-face)) "The face of comments.")
(defface lacuna-prose '((t)) "The face of the prose in a literate file.")
(defface lacuna-bound '((t :inherit font-lock-variable-name-face)) "The face of variables.")
(defface lacuna-function '((t :inherit font-lock-function-name-face)) "The face of functions.")
(defface lacuna-postulate '((t :inherit lacuna-function :slant italic))
  "The face of postulates and primitives.")
(defface lacuna-type '((t :inherit font-lock-type-face)) "The face of data and record types.")
(defface lacuna-constructor '((t :inherit font-lock-constant-face)) "The face of constructors.")
(defface lacuna-field '((t :inherit font-lock-builtin-face)) "The face of record fields.")
(defface lacuna-macro '((t :inherit font-lock-preprocessor-face)) "The face of macros.")
(defface lacuna-module '((t :inherit font-lock-builtin-face)) "The face of module names.")

(defconst lacuna--token-faces
  '((keyword . lacuna-keyword) (symbol . lacuna-symbol) (number . lacuna-number)
    (string . lacuna-string) (pragma . lacuna-pragma) (comment . lacuna-comment)
    (prose . lacuna-prose))
  "The face of each kind of token.")

(defconst lacuna--name-kinds
  '(("bound" lacuna-bound nil)
    ("variable" lacuna-bound nil)
    ("function" lacuna-function "Functions")
    ("postulate" lacuna-postulate "Postulates")
    ("primitive" lacuna-postulate "Postulates")
    ("macro" lacuna-macro "Macros")
    ("data" lacuna-type "Types")
    ("record" lacuna-type "Types")
    ("constructor" lacuna-constructor "Constructors")
    ("pattern-synonym" lacuna-constructor "Constructors")
    ("field" lacuna-field "Fields")
    ("module" lacuna-module "Modules"))
  "For each kind of name, its face and its heading in the index.")

(defconst lacuna--properties '(font-lock-face lacuna-name lacuna-declares)
  "The text properties that highlighting sets.")

;;;; Highlighting

(defun lacuna--unhighlight ()
  "Remove the server's highlighting."
  (save-restriction
    (widen)
    (with-silent-modifications
      (remove-list-of-text-properties (point-min) (point-max) lacuna--properties))))

(defun lacuna--paint (spans &rest properties)
  "Add PROPERTIES to SPANS, a flat list of start and end offsets from 0."
  (while spans
    (add-text-properties (1+ (pop spans)) (1+ (pop spans)) properties)))

(defun lacuna--highlight (highlighting)
  "Apply HIGHLIGHTING, which describes the buffer's present text."
  (lacuna--unhighlight)
  (save-restriction
    (widen)
    (with-silent-modifications
      (pcase-dolist (`(,kind . ,spans) (alist-get 'tokens highlighting))
        (lacuna--paint spans 'font-lock-face (alist-get kind lacuna--token-faces)))
      (dolist (name (alist-get 'names highlighting))
        (let-alist name
          (lacuna--paint .uses 'lacuna-name name
                         'font-lock-face (nth 1 (assoc .kind lacuna--name-kinds)))
          (when (and .declared (< .declared (buffer-size)))
            ;; A record and its module are declared by one word.
            (lacuna--paint (list .declared (1+ .declared)) 'lacuna-declares
                           (cons name (get-text-property (1+ .declared) 'lacuna-declares))))))))
  (font-lock-flush))

(defun lacuna--name-at (position)
  "Return the server's description of the name at or just before POSITION."
  (or (get-text-property position 'lacuna-name)
      (and (> position (point-min)) (get-text-property (1- position) 'lacuna-name))))

(defun lacuna--short (name)
  "Return the qualified NAME without its modules."
  (car (last (split-string name "\\."))))

(defun lacuna--marked (property)
  "Return (VALUE . POSITION) for each stretch of the buffer that has PROPERTY."
  (save-restriction
    (widen)
    (cl-loop for at = (point-min) then (next-single-property-change at property)
             while at
             for value = (get-text-property at property)
             when value collect (cons value at))))

(defun lacuna--declarations ()
  "Return (NAME . POSITION) for each name that the buffer declares."
  (cl-loop for (names . at) in (lacuna--marked 'lacuna-declares)
           append (mapcar (lambda (name) (cons name at)) names)))

;;;; Imenu

(defun lacuna--imenu-index ()
  "Return the buffer's declarations for Imenu, grouped by their kind."
  (cl-loop
   for (heading . declarations)
   in (seq-group-by (lambda (each) (nth 2 (assoc (alist-get 'kind (car each)) lacuna--name-kinds)))
                    (lacuna--declarations))
   when heading
   collect (cons heading
                 (cl-loop for (name . at) in declarations
                          collect (cons (lacuna--short (alist-get 'name name)) (copy-marker at))))))

;;;; Xref

(defun lacuna--xref-backend ()
  "Return the mode's backend for Xref."
  'lacuna)

(cl-defmethod xref-backend-identifier-at-point ((_backend (eql lacuna)))
  "Return the name at point, with its description attached."
  (when-let* ((name (lacuna--name-at (point))))
    (propertize (alist-get 'name name) 'lacuna-name name)))

(cl-defmethod xref-backend-identifier-completion-table ((_backend (eql lacuna)))
  "Return the qualified names of the definitions that the buffer mentions."
  (delete-dups (cl-loop for (name . _) in (lacuna--marked 'lacuna-name)
                        unless (equal (alist-get 'kind name) "bound")
                        collect (alist-get 'name name))))

(defun lacuna--meanings (identifier)
  "Return the descriptions of the names that IDENTIFIER can stand for."
  (if-let* ((name (get-text-property 0 'lacuna-name identifier)))
      (list name)
    (seq-uniq (cl-loop for (name . _) in (lacuna--marked 'lacuna-name)
                       when (string-suffix-p (concat "." identifier)
                                             (concat "." (alist-get 'name name)))
                       collect name)
              #'eq)))

(defun lacuna--xrefs (names marked)
  "Return an item for each of MARKED, a list of (NAME . POSITION), among NAMES."
  (save-excursion
    (save-restriction
      (widen)
      (cl-loop for (name . at) in marked
               when (memq name names)
               collect (progn (goto-char at)
                              (xref-make (buffer-substring (line-beginning-position)
                                                           (line-end-position))
                                         (xref-make-buffer-location (current-buffer) at)))))))

(cl-defmethod xref-backend-definitions ((_backend (eql lacuna)) identifier)
  "Return the places where IDENTIFIER is declared."
  (let ((names (lacuna--meanings identifier)))
    (append (lacuna--xrefs names (lacuna--declarations))
            (cl-loop for name in names
                     when (alist-get 'imported name)
                     collect (let-alist name
                               (xref-make .name (xref-make-file-location
                                                 .imported.file .imported.range.start.line
                                                 (1- .imported.range.start.column))))))))

(provide 'lacuna-names)

;;; lacuna-names.el ends here
