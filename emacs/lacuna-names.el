;;; lacuna-names.el --- Colours, definitions and the index of a buffer  -*- lexical-binding: t -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; The server's colours become text properties, which move with the text as it
;; is edited, so it is asked only for those that have changed.  Definitions and
;; Imenu read only the properties, and never wait.
;; `lacuna-name' is on each use of a name, and `lacuna-declares' where it is
;; declared; both hold the server's description of the name.

;;; Code:

(require 'cl-lib)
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

(cl-defstruct (lacuna--base (:type list))
  "The reply that was applied last, and how many characters at each end of the
buffer are untouched since, as of its modification tick.  The reply was about
a text of so many lines."
  id before after tick lines)

(defvar-local lacuna--base nil
  "What the server may assume of the buffer's colours, or nil.")

(defvar-local lacuna--names nil
  "The descriptions of the highlighted names by their ids: one object for each.")

(defun lacuna--check-base (&rest _)
  "Forget `lacuna--base' if the text has been changed without its hooks."
  (unless (eql (lacuna--base-tick lacuna--base) (buffer-chars-modified-tick))
    (setq lacuna--base nil)))

(defun lacuna--touch (start end _)
  "Record that the colours from START to END may have been lost."
  (when lacuna--base
    (cl-callf min (lacuna--base-before lacuna--base) (1- start))
    (cl-callf min (lacuna--base-after lacuna--base) (- (1+ (buffer-size)) end))
    (setf (lacuna--base-tick lacuna--base) (buffer-chars-modified-tick))))

(defun lacuna--base-params ()
  "Return the parameters that ask for the colours that the buffer lacks."
  (lacuna--check-base)
  (pcase lacuna--base
    (`(,id ,before ,after . ,_) `((base . ((id . ,id) (before . ,before) (after . ,after)))))))

(defun lacuna--unhighlight ()
  "Remove the server's highlighting."
  (setq lacuna--base nil)
  (save-restriction
    (widen)
    (with-silent-modifications
      (remove-list-of-text-properties (point-min) (point-max) lacuna--properties))))

(defun lacuna--paint (spans &rest properties)
  "Add PROPERTIES to SPANS, a flat list of start and end offsets from 0."
  (while spans
    (add-text-properties (1+ (pop spans)) (1+ (pop spans)) properties)))

(defun lacuna--highlight (change)
  "Apply CHANGE, a reply to `highlight-changes' about the buffer's present text."
  (let ((start (1+ (alist-get 'from change)))
        (end (1+ (alist-get 'to change))))
    (when (or (not lacuna--names) (= (- end start) (buffer-size)))
      (setq lacuna--names (make-hash-table :weakness 'value)))
    (save-restriction
      (widen)
      (with-silent-modifications
        (remove-list-of-text-properties start end lacuna--properties)
        (pcase-dolist (`(,kind . ,spans) (alist-get 'tokens change))
          (lacuna--paint spans 'font-lock-face (alist-get kind lacuna--token-faces)))
        (mapc #'lacuna--paint-name (alist-get 'names change)))
      (font-lock-flush start end)
      (setq lacuna--base (list (alist-get 'id change) (buffer-size) (buffer-size)
                               (buffer-chars-modified-tick) (line-number-at-pos (point-max)))))))

(defun lacuna--paint-name (described)
  "Mark the name DESCRIBED where it is used and declared."
  (let-alist described
    (let ((name (or (gethash .id lacuna--names) (puthash .id described lacuna--names))))
      (lacuna--paint .uses 'lacuna-name name
                     'font-lock-face (nth 1 (assoc .kind lacuna--name-kinds)))
      (when .declared
        ;; A record and its module are declared by one word.
        (lacuna--paint (list .declared (1+ .declared)) 'lacuna-declares
                       (cons name (get-text-property (1+ .declared) 'lacuna-declares)))))))

(defun lacuna--name-at (position)
  "Return the server's description of the name at or just before POSITION."
  (or (get-text-property position 'lacuna-name)
      (and (> position (point-min)) (get-text-property (1- position) 'lacuna-name))))

(defun lacuna--highlighted-position (at)
  "Return the protocol's position of AT in the text that was highlighted.
Return nil if edits since then may have moved it along its line."
  (pcase-let ((`(,_ ,before ,after ,_ ,lines) lacuna--base)
              (position (lacuna--position-of at)))
    (let-alist position
      (cond ((<= at before) position)
            ((> (- at .column) (- (buffer-size) after))
             `((line . ,(+ .line (- lines (line-number-at-pos (point-max)))))
               (column . ,.column)))))))

(defun lacuna--highlighted-use (name)
  "Return the position of a use of NAME in the text that was highlighted, or nil."
  (lacuna--check-base)
  (save-restriction
    (widen)
    (cl-loop for from = (point-min) then (next-single-property-change at 'lacuna-name)
             for at = (and lacuna--base from
                           (text-property-any from (point-max) 'lacuna-name name))
             while at
             thereis (lacuna--highlighted-position at))))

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
