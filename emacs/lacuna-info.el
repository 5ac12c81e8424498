;;; lacuna-info.el --- The window with goals, answers and errors  -*- lexical-binding: t -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Words the server's replies, and shows them below the source.  The heading of
;; a goal or a diagnostic is a button that leads to it.

;;; Code:

(require 'lacuna-connection)

(defcustom lacuna-info-height 0.35
  "The largest part of the frame's height that the goals window takes."
  :type 'float
  :group 'lacuna)

(defconst lacuna-info-buffer "*Lacuna*"
  "The name of the buffer that shows goals, answers and errors.")

(defvar lacuna-info-mode-map
  (make-composed-keymap button-buffer-map)
  "The keys of `lacuna-info-mode'.")

(define-derived-mode lacuna-info-mode special-mode "Lacuna goals"
  "Major mode for the goals window.

\\{lacuna-info-mode-map}"
  (setq-local word-wrap t)
  (setq-local truncate-partial-width-windows nil))

(defun lacuna--show (title text &optional quietly)
  "Show TEXT under TITLE in the goals window.  If QUIETLY, do not open it."
  (with-current-buffer (get-buffer-create lacuna-info-buffer)
    (unless (derived-mode-p 'lacuna-info-mode)
      (lacuna-info-mode))
    (let ((inhibit-read-only t))
      (erase-buffer)
      (insert text)
      (goto-char (point-min)))
    (setq mode-name title)
    (when-let* ((window (if quietly
                            (get-buffer-window)
                          (display-buffer (current-buffer)
                                          '((display-buffer-reuse-window
                                             display-buffer-at-bottom))))))
      (set-window-start window (point-min))
      (fit-window-to-buffer window (max 4 (floor (* lacuna-info-height (frame-height)))) 4))))

(defun lacuna--answer-shown-p ()
  "Return non-nil if the goals window has the answer to a question."
  (when-let* ((buffer (get-buffer lacuna-info-buffer)))
    (and (get-buffer-window buffer)
         (not (member (buffer-local-value 'mode-name buffer)
                      '("Errors" "Goals" "Checked" "Refused" "Stopped"))))))

(defun lacuna--link (text face file position)
  "Return TEXT in FACE, as a button that leads to the protocol's POSITION in FILE."
  (propertize text 'button '(t) 'category 'default-button 'face face 'follow-link t
              'help-echo "Go there"
              'action (lambda (_button)
                        (pop-to-buffer (find-file-noselect file))
                        (goto-char (lacuna--point-of position)))))

(defun lacuna--typing (name type)
  "Return the line that gives NAME its TYPE, whose further lines stand below it."
  (let ((margin (make-string (min 12 (+ (string-width name) 3)) ?\s)))
    (propertize (concat name " : " (string-replace "\n" (concat "\n" margin) type))
                'wrap-prefix margin)))

(defun lacuna--format-diagnostic (diagnostic)
  "Return DIAGNOSTIC as text."
  (let-alist diagnostic
    (concat (lacuna--link (format "%s:%d.%d: %s: [%s]" (file-relative-name .file)
                                  .range.start.line .range.start.column .severity .code)
                          (if (equal .severity "error") 'error 'warning) .file .range.start)
            "\n" .message)))

(defun lacuna--format-diagnostics (diagnostics)
  "Return DIAGNOSTICS as text."
  (mapconcat #'lacuna--format-diagnostic diagnostics "\n\n"))

(defun lacuna--errors-in (state)
  "Return the diagnostics of STATE that are errors."
  (seq-filter (lambda (each) (equal (alist-get 'severity each) "error"))
              (alist-get 'diagnostics state)))

(defun lacuna--format-open (item)
  "Return the line for ITEM, a goal or an unsolved metavariable of the buffer."
  (let-alist item
    (lacuna--typing (lacuna--link (or .name (format "?%d" .id)) (if .name 'warning 'bold)
                                  buffer-file-name .range.start)
                    .type)))

(defun lacuna--show-state (state &optional quietly)
  "Show the errors, goals and warnings of STATE.
If QUIETLY, neither open the goals window nor replace an answer in it."
  (let-alist state
    (let* ((errors (lacuna--errors-in state))
           (open (append .goals .metas))
           (parts (list (lacuna--format-diagnostics errors)
                        (if (or errors open)
                            (mapconcat #'lacuna--format-open open "\n")
                          "All done.")
                        (lacuna--format-diagnostics (seq-difference .diagnostics errors #'eq)))))
      (unless (and quietly (lacuna--answer-shown-p))
        (lacuna--show (cond (errors "Errors") (open "Goals") (t "Checked"))
                      (string-join (remove "" parts) "\n\n") quietly)))))

(defun lacuna--show-error (failure)
  "Show the JSON-RPC error FAILURE."
  (let-alist failure
    (lacuna--show (if .data.diagnostics "Refused" "Stopped")
                  (if .data.diagnostics (lacuna--format-diagnostics .data.diagnostics) .message))))

(defun lacuna--format-names (entries)
  "Return ENTRIES, each a `name' with a `type', as aligned lines."
  (let* ((widths (mapcar (lambda (entry) (string-width (alist-get 'name entry))) entries))
         ;; A very long name does not push the others' types aside.
         (width (apply #'max 0 (seq-filter (lambda (each) (<= each 20)) widths))))
    (mapconcat
     (lambda (entry)
       (let-alist entry
         (let ((name (concat (propertize .name 'face 'font-lock-variable-name-face)
                             (make-string (max 0 (- width (string-width .name))) ?\s)))
               (notes (append .attributes (and (assq 'inScope entry) (not .inScope)
                                               '("not in scope")))))
           (concat (lacuna--typing name .type)
                   (and notes (propertize (format "  (%s)" (string-join notes ", ")) 'face 'shadow))
                   (and .value (format "\n%s = %s" name .value))))))
     entries "\n")))

(defun lacuna--with-boundary (answer field)
  "Return FIELD of ANSWER, and below it a line for each face of its boundary."
  (concat (alist-get field answer)
          (mapconcat (lambda (entry)
                       (let-alist entry
                         (concat "\n  " (propertize (concat .face " ⊢ ") 'face 'shadow)
                                 (string-replace "\n" "\n    " .value))))
                     (alist-get 'boundary answer) "")))

(defun lacuna--show-goal (goal &optional label text)
  "Show the type and the context of GOAL, and between them TEXT under LABEL."
  (let-alist goal
    (lacuna--show "Goal and context"
                  (concat (propertize "Goal: " 'face 'bold) (lacuna--with-boundary goal 'type) "\n"
                          (and label (concat (propertize label 'face 'bold) " " text "\n"))
                          (propertize (make-string 40 ?─) 'face 'shadow) "\n"
                          (lacuna--format-names (reverse .context))))))

(provide 'lacuna-info)

;;; lacuna-info.el ends here
