;;; lacuna-mode.el --- Write Agda hole by hole with Lacuna  -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "27.1"))
;; Keywords: languages
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; A client of `lacuna --rpc'.  The mode parses no Agda: it sends the buffer's
;; text, and the server says where the holes are and which edits to make.  A
;; command first reloads the buffer if it differs from the server's copy, so it
;; never acts on stale goals.  Nothing is written to disk until you save.

;;; Code:

(require 'json)
(require 'seq)
(require 'subr-x)

(defgroup lacuna nil
  "Interactive Agda with the Lacuna server."
  :group 'languages)

(defcustom lacuna-command '("lacuna")
  "The program that runs Lacuna, then its arguments.
The mode adds \"--rpc\"."
  :type '(repeat string))

(defface lacuna-goal '((t :inherit highlight))
  "The face of a hole.")

(defface lacuna-goal-number '((t :inherit shadow))
  "The face of the number after a hole.")

(defface lacuna-error '((t :underline (:style wave :color "red")))
  "The face of text with an error.")

(defface lacuna-warning '((t :underline (:style wave :color "orange")))
  "The face of text with a warning or an unsolved metavariable.")

(defconst lacuna-info-buffer "*Lacuna*"
  "The name of the buffer that shows goals, answers and errors.")

;;;; The connection

(defvar lacuna--process nil
  "The server that all buffers share.")

(defvar lacuna--last-id 0
  "The id of the latest request.")

(defvar lacuna--pending nil
  "An alist from the id of each unanswered request to (BUFFER . CALLBACK).")

(defvar-local lacuna--loaded nil
  "What the server has of this buffer, as (PROCESS FILE TEXT).")

(defun lacuna--server ()
  "Return the server's process, and start it if need be."
  (unless (process-live-p lacuna--process)
    (unless (executable-find (car lacuna-command))
      (user-error "Cannot find %s: install Lacuna or customize `lacuna-command'"
                  (car lacuna-command)))
    (setq lacuna--pending nil
          lacuna--process
          (make-process :name "lacuna"
                        :command (append lacuna-command '("--rpc"))
                        :connection-type 'pipe
                        :coding 'utf-8-unix
                        :noquery t
                        :stderr (make-pipe-process :name "lacuna-log"
                                                   :buffer " *Lacuna log*"
                                                   :noquery t)
                        :filter #'lacuna--filter
                        :sentinel #'lacuna--sentinel)))
  lacuna--process)

(defun lacuna--filter (process output)
  "Handle each complete line that OUTPUT adds to what PROCESS has sent."
  (let ((lines (split-string (concat (process-get process 'partial) output) "\n")))
    (process-put process 'partial (car (last lines)))
    (dolist (line (butlast lines))
      (lacuna--receive (let ((json-array-type 'list)
                             (json-false nil))
                         (json-read-from-string line))))))

(defun lacuna--sentinel (process event)
  "Tell the user of EVENT if it ends PROCESS in the middle of a request."
  (when (and (eq process lacuna--process) (not (process-live-p process)) lacuna--pending)
    (setq lacuna--pending nil)
    (lacuna--show (format "The server stopped (%s).  Its output is in \" *Lacuna log*\"."
                          (string-trim event)))))

(defun lacuna--receive (reply)
  "Pass REPLY to the callback of its request, or show its error."
  (let-alist reply
    (when-let* ((waiting (alist-get .id lacuna--pending)))
      (setq lacuna--pending (assq-delete-all .id lacuna--pending))
      (when (buffer-live-p (car waiting))
        (with-current-buffer (car waiting)
          (cond (.error.data.diagnostics
                 (lacuna--show (mapconcat #'lacuna--format-diagnostic
                                          .error.data.diagnostics "\n\n")))
                (.error (lacuna--show .error.message))
                (t (funcall (cdr waiting) .result))))))))

(defun lacuna-busy-p ()
  "Return non-nil if a request of the current buffer is still unanswered."
  (seq-some (lambda (entry) (eq (cadr entry) (current-buffer))) lacuna--pending))

(defun lacuna--await ()
  "Let a command that was typed ahead wait for the one before it."
  (when (lacuna-busy-p)
    (message (substitute-command-keys
              "Waiting for Lacuna...  \\[keyboard-quit] and then \\[lacuna-restart] stops it"))
    (while (lacuna-busy-p)
      (accept-process-output nil 0.1))
    (message nil)))

(defun lacuna--request (method params callback)
  "Send METHOD with the alist PARAMS, and later call CALLBACK on the result.
A result is dropped if the buffer was edited meanwhile, for its positions are
then out of date."
  (unless buffer-file-name
    (user-error "Lacuna needs a file name to know the module; save the buffer first"))
  (let ((server (lacuna--server))
        (tick (buffer-chars-modified-tick))
        (id (setq lacuna--last-id (1+ lacuna--last-id)))
        (json-encoding-pretty-print nil))
    (push (cons id (cons (current-buffer)
                         (lambda (result)
                           (if (= tick (buffer-chars-modified-tick))
                               (save-restriction (widen) (funcall callback result))
                             (setq lacuna--loaded nil)
                             (message "The buffer changed while Lacuna worked; try again")))))
          lacuna--pending)
    (process-send-string
     server
     (concat (json-encode `((jsonrpc . "2.0") (id . ,id) (method . ,method)
                            (params (file . ,buffer-file-name) ,@params)))
             "\n"))))

;;;; Positions and edits

(defun lacuna--point-of (position)
  "Return the buffer position of the protocol's POSITION."
  (let-alist position
    (save-excursion
      (goto-char (point-min))
      (forward-line (1- .line))
      (min (point-max) (+ (point) (1- .column))))))

(defun lacuna--region-of (item)
  "Return the `range' of ITEM as (START . END)."
  (let-alist item
    (cons (lacuna--point-of .range.start) (lacuna--point-of .range.end))))

(defun lacuna--replace (changes)
  "Make CHANGES, a list of ((START . END) . TEXT) that do not overlap."
  (save-excursion
    (dolist (change (seq-sort-by #'caar #'> changes))
      (goto-char (caar change))
      (delete-region (caar change) (cdar change))
      (insert (cdr change)))))

(defun lacuna--snapshot ()
  "Return the value that `lacuna--loaded' has when the server is up to date."
  (save-restriction
    (widen)
    (list lacuna--process buffer-file-name
          (buffer-substring-no-properties (point-min) (point-max)))))

;;;; Showing a state

(defun lacuna--show (text)
  "Show TEXT in the information buffer."
  (with-current-buffer (get-buffer-create lacuna-info-buffer)
    (unless (derived-mode-p 'special-mode)
      (special-mode))
    (let ((inhibit-read-only t))
      (erase-buffer)
      (insert text)
      (goto-char (point-min)))
    (display-buffer (current-buffer)
                    '(display-buffer-at-bottom (window-height . fit-window-to-buffer)))))

(defun lacuna--format-diagnostic (diagnostic)
  "Return DIAGNOSTIC as text."
  (let-alist diagnostic
    (format "%s:%d.%d: %s: [%s]\n%s"
            .file .range.start.line .range.start.column .severity .code .message)))

(defun lacuna--format-state (state)
  "Return the goals, metavariables and diagnostics of STATE as text."
  (let-alist state
    (string-join
     (or (append
          (mapcar (lambda (goal) (let-alist goal (format "?%d : %s" .id .type))) .goals)
          (mapcar (lambda (meta) (let-alist meta (format "%s : %s" .name .type))) .metas)
          (mapcar (lambda (each) (concat "\n" (lacuna--format-diagnostic each))) .diagnostics))
         '("All done."))
     "\n")))

(defun lacuna--mark (item &rest properties)
  "Put an overlay with PROPERTIES on the range of ITEM."
  (let* ((region (lacuna--region-of item))
         (overlay (make-overlay (car region) (cdr region) nil t)))
    (overlay-put overlay 'lacuna t)
    (overlay-put overlay 'evaporate t)
    (while properties
      (overlay-put overlay (pop properties) (pop properties)))))

(defun lacuna--unmark ()
  "Remove the mode's overlays from the buffer."
  (save-restriction
    (widen)
    (remove-overlays nil nil 'lacuna t)))

(defun lacuna--mark-state (state)
  "Mark the goals, metavariables and diagnostics of STATE in the buffer."
  (lacuna--unmark)
  (dolist (goal (alist-get 'goals state))
    (lacuna--mark goal 'lacuna-goal goal 'face 'lacuna-goal
                  'after-string (propertize (number-to-string (alist-get 'id goal))
                                            'face 'lacuna-goal-number)))
  (dolist (meta (alist-get 'metas state))
    (lacuna--mark meta 'face 'lacuna-warning 'help-echo (alist-get 'type meta)))
  (dolist (diagnostic (alist-get 'diagnostics state))
    (let-alist diagnostic
      (when (equal (file-truename .file) (file-truename buffer-file-name))
        (lacuna--mark diagnostic 'help-echo .message
                      'face (if (equal .severity "error") 'lacuna-error 'lacuna-warning))))))

(defun lacuna--adopt (state &optional then)
  "Make STATE, which describes the buffer's text, current.  Afterwards call THEN.
Each hole that is a bare question mark is opened up, which takes another load."
  (let ((bare (seq-filter (lambda (region) (= (cdr region) (1+ (car region))))
                          (mapcar #'lacuna--region-of (alist-get 'goals state)))))
    (if (and bare (not buffer-read-only))
        (progn (lacuna--replace (mapcar (lambda (region) (cons region "{! !}")) bare))
               (lacuna--load then))
      (setq lacuna--loaded (lacuna--snapshot))
      (lacuna--mark-state state)
      (lacuna--show (lacuna--format-state state))
      (when then (funcall then)))))

(defun lacuna--load (then)
  "Send the buffer's text to the server, and afterwards call THEN."
  (lacuna--request "load" `((text . ,(nth 2 (lacuna--snapshot))))
                   (lambda (state) (lacuna--adopt state then))))

;;;; Commands

(defun lacuna--when-loaded (then)
  "Call THEN, at the present point, once the server has the buffer's text."
  (lacuna--await)
  (if (and (process-live-p lacuna--process) (equal lacuna--loaded (lacuna--snapshot)))
      (funcall then)
    (let ((here (point-marker)))
      (lacuna--load (lambda () (save-excursion (goto-char here) (funcall then)))))))

(defun lacuna--goal-overlays ()
  "Return the overlays of the buffer's goals, in order."
  (seq-sort-by #'overlay-start #'<
               (seq-filter (lambda (overlay) (overlay-get overlay 'lacuna-goal))
                           (overlays-in (point-min) (point-max)))))

(defun lacuna--goal-at-point ()
  "Return the overlay of the goal that point is in or touches, or nil."
  (seq-find (lambda (overlay) (<= (overlay-start overlay) (point) (overlay-end overlay)))
            (lacuna--goal-overlays)))

(defun lacuna--argument (prompt)
  "Ask for an argument with PROMPT, unless the goal at point has a draft.
Return nil in that case: the server reports the draft once it has the buffer."
  (lacuna--await)
  (let ((goal (lacuna--goal-at-point)))
    (unless (and goal (string-match-p "[^{}! \t\n]" (buffer-substring (overlay-start goal)
                                                                     (overlay-end goal))))
      (read-string prompt))))

(defun lacuna--with-goal (action)
  "Call ACTION with the id and the draft of the goal at point, or two nils."
  (lacuna--when-loaded
   (lambda ()
     (let ((overlay (lacuna--goal-at-point)))
       (let-alist (and overlay (overlay-get overlay 'lacuna-goal))
         (funcall action .id .content))))))

(defun lacuna--ask-goal (method key argument callback)
  "Send METHOD for the goal at point, and call CALLBACK on the result.
The parameter KEY is ARGUMENT, or the goal's draft if that is nil, or what it
makes of the draft if it is a function."
  (lacuna--with-goal
   (lambda (id draft)
     (if id
         (let ((value (if (functionp argument) (funcall argument draft) (or argument draft))))
           (lacuna--request method `((goal . ,id) (,key . ,value)) callback))
       (lacuna--show "Point is not in a goal.")))))

(defun lacuna--apply-edits (state)
  "Make the edits of STATE, leave point at the first, and adopt STATE."
  (let ((changes (mapcar (lambda (edit) (cons (lacuna--region-of edit) (alist-get 'text edit)))
                         (alist-get 'edits state))))
    (setq lacuna--loaded nil)
    (undo-boundary)
    (lacuna--replace changes)
    (when changes
      (goto-char (seq-min (mapcar #'caar changes))))
    (lacuna--adopt state)))

(defun lacuna-load ()
  "Check the buffer and show its goals."
  (interactive)
  (lacuna--await)
  (setq lacuna--loaded nil)
  (lacuna--when-loaded #'ignore))

(defun lacuna-goal-and-context (&optional normalized)
  "Show the type and the context of the goal at point.
With a prefix argument NORMALIZED, show their normal forms."
  (interactive "P")
  (lacuna--ask-goal
   "goal-type" 'rewrite (if normalized "normalized" "simplified")
   (lambda (result)
     (let-alist result
       (lacuna--show
        (format "Goal: %s\n%s\n%s" .type (make-string 60 ?—)
                (mapconcat (lambda (entry)
                             (let-alist entry
                               (format "%s : %s%s" .name .type
                                       (if .inScope "" "  (not in scope)"))))
                           (reverse .context) "\n")))))))

(defun lacuna-give (&optional expression)
  "Fill the goal at point with EXPRESSION, by default its draft."
  (interactive (list (lacuna--argument "Give: ")))
  (lacuna--ask-goal "give" 'expression expression #'lacuna--apply-edits))

(defun lacuna-refine ()
  "Fill the goal at point with its draft applied to new goals.
If it has no draft, introduce a lambda, a record or a constructor."
  (interactive)
  (lacuna--ask-goal "refine" 'expression nil #'lacuna--apply-edits))

(defun lacuna-case-split (&optional variables)
  "Split the clause at point on VARIABLES, by default the goal's draft.
With no variables, split on the result."
  (interactive (list (lacuna--argument "Split on (empty for the result): ")))
  (lacuna--ask-goal "case-split" 'variables variables #'lacuna--apply-edits))

(defun lacuna-auto ()
  "Search for a proof of the goal at point, with the words of its draft as hints."
  (interactive)
  (lacuna--ask-goal "auto" 'hints (lambda (draft) (vconcat (split-string draft)))
                    #'lacuna--apply-edits))

(defun lacuna--query (method expression field)
  "Send EXPRESSION, or the goal's draft, to METHOD, and show FIELD of the result."
  (lacuna--with-goal
   (lambda (id draft)
     (lacuna--request method
                      `((expression . ,(or expression draft "")) ,@(and id `((goal . ,id))))
                      (lambda (result) (lacuna--show (alist-get field result)))))))

(defun lacuna-normalize (&optional expression)
  "Show the normal form of EXPRESSION, by default the draft of the goal at point."
  (interactive (list (lacuna--argument "Normalize: ")))
  (lacuna--query "normalize" expression 'expression))

(defun lacuna-infer (&optional expression)
  "Show the type of EXPRESSION, by default the draft of the goal at point."
  (interactive (list (lacuna--argument "Infer: ")))
  (lacuna--query "infer" expression 'type))

(defun lacuna--enter-goal (overlays beyond)
  "Move into the first of OVERLAYS that satisfies BEYOND, or else the very first."
  (let ((goal (or (seq-find beyond overlays) (car overlays) (user-error "There are no goals"))))
    (goto-char (min (+ (overlay-start goal) 2) (overlay-end goal)))))

(defun lacuna-next-goal ()
  "Move into the next goal, going round at the end of the buffer."
  (interactive)
  (lacuna--await)
  (lacuna--enter-goal (lacuna--goal-overlays) (lambda (goal) (>= (overlay-start goal) (point)))))

(defun lacuna-previous-goal ()
  "Move into the previous goal, going round at the start of the buffer."
  (interactive)
  (lacuna--await)
  (lacuna--enter-goal (reverse (lacuna--goal-overlays))
                      (lambda (goal) (<= (overlay-end goal) (point)))))

(defun lacuna-restart ()
  "Stop the server, whatever it is doing.  The next command starts a new one."
  (interactive)
  (setq lacuna--pending nil)
  (when (process-live-p lacuna--process)
    (delete-process lacuna--process)))

;;;; The mode

(defvar lacuna-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map (kbd "C-c C-l") #'lacuna-load)
    (define-key map (kbd "C-c C-,") #'lacuna-goal-and-context)
    (define-key map (kbd "C-c C-SPC") #'lacuna-give)
    ;; A terminal sends C-SPC as C-@.
    (define-key map (kbd "C-c C-@") #'lacuna-give)
    (define-key map (kbd "C-c C-r") #'lacuna-refine)
    (define-key map (kbd "C-c C-c") #'lacuna-case-split)
    (define-key map (kbd "C-c C-a") #'lacuna-auto)
    (define-key map (kbd "C-c C-n") #'lacuna-normalize)
    (define-key map (kbd "C-c C-d") #'lacuna-infer)
    (define-key map (kbd "C-c C-f") #'lacuna-next-goal)
    (define-key map (kbd "C-c C-b") #'lacuna-previous-goal)
    (define-key map (kbd "C-c C-x C-r") #'lacuna-restart)
    map)
  "The keys of `lacuna-mode'.")

;;;###autoload
(define-derived-mode lacuna-mode prog-mode "Lacuna"
  "Major mode for writing Agda hole by hole.

\\{lacuna-mode-map}"
  (setq-local comment-start "-- ")
  (setq-local comment-start-skip "--+ *")
  (setq-local indent-tabs-mode nil)
  (add-hook 'change-major-mode-hook #'lacuna--unmark nil t))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.l?agda\\'" . lacuna-mode))

(provide 'lacuna-mode)

;;; lacuna-mode.el ends here
