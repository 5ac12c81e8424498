;;; lacuna-project.el --- References, renaming, imports and completion  -*- lexical-binding: t -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; What the server knows beyond one buffer.  Xref and completion want their
;; answers at once, so unlike the other commands these wait, until `C-g'.

;;; Code:

(require 'lacuna-state)

(defun lacuna--await ()
  "Wait until the server has answered the buffer's requests."
  (while (lacuna-busy-p)
    (accept-process-output nil 0.02)))

(defun lacuna--answer (method at &rest params)
  "Return the answer to METHOD with PARAMS about the place AT, once it is there.
Signal a `user-error' if the server refuses."
  (let (answer failure)
    (lacuna--when-loaded
     (lambda (_here)
       (lacuna--send method `((position . ,(lacuna--position-of at)) (progress . t) ,@params)
                     :activity "asking"
                     :on-result (lambda (result) (setq answer result))
                     :on-error (lambda (refusal) (setq failure refusal)))))
    (lacuna--await)
    (when failure
      (lacuna--show-error failure)
      (user-error "%s" (alist-get 'message failure)))
    answer))

(defun lacuna--send-all-texts ()
  "Give the server the text of each Agda buffer, where the disk may have another."
  (dolist (buffer (buffer-list))
    (with-current-buffer buffer
      (when (and (derived-mode-p 'lacuna-mode) buffer-file-name
                 (or lacuna--state (buffer-modified-p)))
        (lacuna--when-loaded #'ignore)
        (lacuna--await)))))

(defun lacuna--on-name ()
  "Return point, or the place before it if a name ends at point."
  (if (and (not (bobp)) (looking-at-p "[[:space:](){};]\\|$")) (1- (point)) (point)))

(defun lacuna--edit (edits)
  "Make the protocol's EDITS in the buffer, as one undo step."
  (let ((changes (mapcar (lambda (edit) (cons (lacuna--region-of edit) (alist-get 'text edit)))
                         edits)))
    (undo-boundary)
    (save-excursion
      (save-restriction
        (widen)
        (atomic-change-group
          (pcase-dolist (`((,start . ,end) . ,text) (reverse changes))
            (goto-char start)
            (delete-region start end)
            (insert text)))))))

;;;; References

(cl-defmethod xref-backend-references ((_backend (eql lacuna)) identifier)
  "Return the places of IDENTIFIER in the whole project."
  (lacuna--send-all-texts)
  (lacuna--await)
  (let* ((names (lacuna--meanings identifier))
         ;; A check since the identifier was picked has replaced its description.
         (known (and (equal (alist-get 'name (lacuna--name-at (point))) identifier)
                     (list (lacuna--on-name))))
         (places (or known
                     (cl-loop for name in names
                              when (cdr (assq name (lacuna--marked 'lacuna-name)))
                              collect it))))
    (cl-loop for at in places
             append (mapcar (lambda (reference)
                              (let-alist reference
                                (xref-make .line (xref-make-file-location
                                                  .file .range.start.line
                                                  (1- .range.start.column)))))
                            (alist-get 'references (lacuna--answer "references" at))))))

;;;; Renaming

(defun lacuna-rename (name)
  "Give the name at point the spelling NAME, in the whole project.
The files that change are saved, since imports are read from disk."
  (interactive
   (list (read-string "Rename to: "
                      (when-let* ((known (lacuna--name-at (point))))
                        (lacuna--short (alist-get 'name known)))
                      nil nil t)))
  (lacuna--send-all-texts)
  (let* ((files (alist-get 'files (lacuna--answer "rename" (lacuna--on-name) (cons 'name name))))
         (buffers (mapcar (lambda (each) (find-file-noselect (alist-get 'file each))) files)))
    (dolist (buffer buffers)
      (with-current-buffer buffer (barf-if-buffer-read-only)))
    (cl-loop for buffer in buffers
             for file in files
             do (with-current-buffer buffer (lacuna--edit (alist-get 'edits file))))
    (dolist (buffer buffers)
      (with-current-buffer buffer (save-buffer)))
    (lacuna--refresh t)
    (message "Renamed in %d file%s" (length files) (if (length= files 1) "" "s"))))

;;;; Imports

(defun lacuna-add-import ()
  "Choose an import that supplies the unknown name at point, and add it."
  (interactive)
  (let ((choices (mapcar (lambda (each) (cons (alist-get 'statement each) (alist-get 'edits each)))
                         (alist-get 'suggestions (lacuna--answer "import-suggestions" (point))))))
    (unless choices
      (user-error "No import would supply a name that is unknown here"))
    (lacuna--edit (cdr (assoc (completing-read (format-prompt "Add" (caar choices))
                                               choices nil t nil nil (caar choices))
                              choices)))
    (lacuna--refresh)))

(defun lacuna-remove-unused-imports ()
  "Remove the unused imports of the buffer, and the unused names in `using'."
  (interactive)
  (let-alist (lacuna--answer "unused-imports" (point))
    (when .unused
      (lacuna--edit .edits)
      (lacuna--refresh t))
    (message "%s" (if .unused
                      (concat "Removed " (mapconcat (lambda (each) (alist-get 'name each))
                                                    .unused ", "))
                    "No import is known to be unused"))))

;;;; Completion

(defun lacuna--complete ()
  "Return the completions at point, for `completion-at-point-functions'."
  (when-let* ((answer (and buffer-file-name
                           (lacuna--answer "complete" (point) '(limit . 300))))
              (candidates (alist-get 'candidates answer)))
    (let* ((region (lacuna--region-of answer))
           (table (mapcar (lambda (each)
                            (let-alist each (cons (if .keys (concat .keys " " .text) .text) each)))
                          candidates)))
      (list (car region) (cdr region)
            (lambda (string predicate action)
              (if (eq action 'metadata)
                  '(metadata (category . lacuna) (display-sort-function . identity))
                (complete-with-action action table string predicate)))
            :annotation-function
            (lambda (key)
              (when-let* ((type (alist-get 'type (cdr (assoc key table)))))
                (concat " : " (replace-regexp-in-string "\n *" " " type))))
            :exit-function
            (lambda (key _status)
              (let-alist (cdr (assoc key table))
                (when .keys
                  (delete-region (- (point) (length key)) (point))
                  (insert .text))))))))

;; An operator starts with an underscore, which nobody types first.
(add-to-list 'completion-category-defaults '(lacuna (styles basic substring)))

(provide 'lacuna-project)

;;; lacuna-project.el ends here
