;;; lacuna-state.el --- Keep a buffer and the server in step  -*- lexical-binding: t -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; The mode parses no Agda: it sends the buffer's text, and the server says
;; where the holes are and which edits to make.  Three rules hold.
;;
;; - A command runs only when the server has the buffer's present text; if need
;;   be the buffer is sent first.
;; - A reply is applied only if the buffer has not changed since its request.
;; - The commands of one buffer run one after another, in the order given.

;;; Code:

(require 'flymake)
(require 'lacuna-connection)
(require 'lacuna-info)
(require 'lacuna-names)

(defcustom lacuna-check-while-typing nil
  "After how many idle seconds to check the buffer, or nil to check on request.
Such a check updates goals, colours and errors.  It never edits the buffer."
  :type '(choice (const :tag "Only on request" nil) (number :tag "Seconds"))
  :group 'lacuna)

(defface lacuna-goal '((t :inherit highlight))
  "The face of a hole."
  :group 'lacuna-faces)

(defface lacuna-goal-number '((t :inherit (bold lacuna-goal)))
  "The face of the number after a hole."
  :group 'lacuna-faces)

(defvar-local lacuna--state nil
  "The server's latest state of this buffer: goals, metas and diagnostics.")

(defvar-local lacuna--synced nil
  "The value of `lacuna--version' that `lacuna--state' describes.")

(defvar-local lacuna--highlighted nil
  "The value of `lacuna--version' that the highlighting describes.")

(defvar-local lacuna--waiting nil
  "The functions to call once the buffer's requests are answered, oldest first.")

(defvar-local lacuna--timer nil
  "The timer of the next check that nobody has asked for.")

(defvar-local lacuna--display nil
  "The parameters that ask the server to show hidden arguments, as an alist.")

;;;; Requests about the present text

(defun lacuna--version ()
  "Return a value that identifies the buffer's text and the present server."
  (list lacuna--process buffer-file-name (buffer-chars-modified-tick)))

(defun lacuna--synced-p ()
  "Return non-nil if the server has the buffer's text."
  (and (process-live-p lacuna--process) (equal lacuna--synced (lacuna--version))))

(defun lacuna--fail (failure)
  "Show the error FAILURE, and drop the commands that were to follow."
  (setq lacuna--waiting nil)
  (lacuna--show-error failure))

(defun lacuna--give-up ()
  "Say that a reply came too late."
  (message "The buffer changed while Lacuna worked, so nothing was done"))

(cl-defun lacuna--request (method params activity then &optional (if-stale #'lacuna--give-up))
  "Send METHOD with PARAMS, show ACTIVITY, and call THEN on the result.
If the buffer changes meanwhile, call IF-STALE instead."
  (let ((tick (buffer-chars-modified-tick)))
    (lacuna--send method (append params lacuna--display)
                  :activity activity
                  :on-error #'lacuna--fail
                  :on-result (lambda (result)
                               (if (= tick (buffer-chars-modified-tick))
                                   (save-restriction (widen) (funcall then result))
                                 (funcall if-stale))))))

(defun lacuna--when-idle (function)
  "Call FUNCTION after the buffer's earlier commands."
  (setq lacuna--waiting (append lacuna--waiting (list function)))
  (lacuna--run-waiting))

(defun lacuna--run-waiting ()
  "Call the functions that wait, up to the first with a request."
  (while (and lacuna--waiting (not (lacuna--activity)))
    (funcall (pop lacuna--waiting))))

(defun lacuna--pace-macro ()
  "In a keyboard macro, hold back the next key until the server has answered.
A macro would otherwise always type before the edits that it was recorded after."
  (when executing-kbd-macro
    (with-local-quit
      (while (lacuna--activity)
        (accept-process-output nil 0.05)))))

(defun lacuna--load (then &optional if-stale)
  "Send the buffer's text, adopt the reply and call THEN, or else IF-STALE."
  (setq lacuna--synced nil)
  (lacuna--request "load"
                   `((text . ,(save-restriction
                                (widen)
                                (buffer-substring-no-properties (point-min) (point-max))))
                     (progress . t))
                   "checking"
                   (lambda (state) (lacuna--adopt state) (funcall then))
                   (or if-stale #'lacuna--give-up)))

(defun lacuna--when-loaded (then)
  "Call THEN on the present point, once the server has the buffer's text."
  ;; A command that is typed ahead acts where the ones before it leave point.
  (lacuna--when-idle
   (lambda ()
     (let ((here (point)))
       (if (lacuna--synced-p)
           (funcall then here)
         (lacuna--load (lambda () (funcall then here))))))))

(defun lacuna--refresh (&optional quietly)
  "Check the buffer until a check outlasts the typing, and show its state.
With QUIETLY, do not open the goals window."
  (lacuna--load (lambda () (lacuna--report quietly))
                (lambda () (lacuna--refresh quietly))))

(defun lacuna--report (&optional quietly)
  "Show the buffer's state, QUIETLY as in `lacuna--show-state'."
  (if lacuna--display
      (lacuna--request "goals" nil "asking"
                       (lambda (state) (lacuna--show-state state quietly)) #'ignore)
    (lacuna--show-state lacuna--state quietly)))

;;;; Goals

(defun lacuna--goals ()
  "Return the overlays of the buffer's goals, in order."
  (seq-sort-by #'overlay-start #'<
               (seq-filter (lambda (overlay) (overlay-get overlay 'lacuna-goal))
                           (overlays-in (point-min) (point-max)))))

(defun lacuna--goal-at (position)
  "Return the overlay of the goal that POSITION is in or touches, or nil."
  (seq-find (lambda (overlay) (<= (overlay-start overlay) position (overlay-end overlay)))
            (lacuna--goals)))

(defun lacuna--enter (goal)
  "Move point into the overlay GOAL."
  (goto-char (min (+ (overlay-start goal) 2) (overlay-end goal))))

(defun lacuna--mark-goals (goals)
  "Replace the buffer's overlays by those of GOALS."
  (remove-overlays nil nil 'lacuna t)
  (dolist (goal goals)
    (let* ((region (lacuna--region-of goal))
           (overlay (make-overlay (car region) (cdr region) nil t)))
      (overlay-put overlay 'lacuna t)
      (overlay-put overlay 'lacuna-goal goal)
      (overlay-put overlay 'evaporate t)
      (overlay-put overlay 'face 'lacuna-goal)
      (overlay-put overlay 'after-string (propertize (number-to-string (alist-get 'id goal))
                                                     'face 'lacuna-goal-number)))))

(defun lacuna--open-holes ()
  "Turn each goal that is a question mark into braces.  Return nil if none is."
  (let ((bare (seq-filter (lambda (goal) (= (overlay-end goal) (1+ (overlay-start goal))))
                          (lacuna--goals)))
        (current (lacuna--goal-at (point))))
    (when (and bare (not buffer-read-only))
      (save-excursion
        (dolist (goal bare)
          (let ((start (goto-char (overlay-start goal))))
            (delete-char 1)
            (insert "{! !}")
            (move-overlay goal start (point)))))
      (when (memq current bare)
        (lacuna--enter current))
      t)))

;;;; States and edits

(defun lacuna--adopt (state)
  "Make STATE, which describes the buffer's text, current."
  (setq lacuna--state state
        lacuna--synced (lacuna--version))
  (lacuna--mark-goals (alist-get 'goals state))
  (when flymake-mode (flymake-start))
  (lacuna--ask-for-colours))

(defun lacuna--ask-for-colours ()
  "Ask for the colours that the buffer lacks.  The server has its text."
  (let* ((version (lacuna--version))
         (params (lacuna--base-params))
         (base lacuna--base))
    (lacuna--send "highlight-changes" params
                  :on-result (lambda (change)
                               (cond ((not (equal version (lacuna--version))))
                                     ;; Another reply has been applied since it was asked for.
                                     ((and base (not (eq base lacuna--base)))
                                      (lacuna--ask-for-colours))
                                     (t (setq lacuna--highlighted version)
                                        (lacuna--highlight change)))))))

(defun lacuna--settle ()
  "Open up new holes as part of the last undo step, close that, and report."
  (let ((opened (lacuna--open-holes)))
    (undo-boundary)
    (if opened (lacuna--refresh) (lacuna--report))))

(defun lacuna--apply (state)
  "Make the edits of STATE as one undo step, and adopt it.
If point is in text that is replaced, it moves to the first goal there."
  (let ((changes (mapcar (lambda (edit) (cons (lacuna--region-of edit) (alist-get 'text edit)))
                         (alist-get 'edits state)))
        (from nil)
        (to nil))
    (setq lacuna--synced nil)
    (undo-boundary)
    (atomic-change-group
      (pcase-dolist (`((,start . ,end) . ,text) (reverse changes))
        (let ((here (<= start (point) end)))
          (save-excursion
            (goto-char start)
            (delete-region start end)
            (insert text)
            (when here
              (setq from (copy-marker start) to (point-marker)))))))
    (lacuna--adopt state)
    (when to
      (if-let* ((goal (seq-find (lambda (goal)
                                  (and (>= (overlay-end goal) from) (<= (overlay-start goal) to)))
                                (lacuna--goals))))
          (lacuna--enter goal)
        (goto-char to)))
    (lacuna--settle)))

(defun lacuna--forget ()
  "Remove all that the server has said of the buffer, and tell it to forget too."
  (when (timerp lacuna--timer) (cancel-timer lacuna--timer))
  (dolist (call (lacuna--own-calls))
    (setf (lacuna--call-on-result call) #'ignore
          (lacuna--call-on-error call) #'ignore))
  (when (and (or lacuna--state (lacuna-busy-p)) buffer-file-name (process-live-p lacuna--process))
    (lacuna--send "close" nil))
  (setq lacuna--state nil lacuna--synced nil lacuna--highlighted nil lacuna--waiting nil)
  (save-restriction (widen) (lacuna--mark-goals nil))
  (lacuna--unhighlight)
  (when flymake-mode (flymake-start)))

;;;; Checks that nobody has asked for

(defun lacuna--check-soon (seconds)
  "Check the buffer quietly once Emacs has been idle for SECONDS."
  (when (timerp lacuna--timer) (cancel-timer lacuna--timer))
  (setq lacuna--timer (run-with-idle-timer seconds nil #'lacuna--check (current-buffer))))

(defun lacuna--check (buffer)
  "Check BUFFER quietly, unless the server has its text."
  (when (and (buffer-live-p buffer) (buffer-file-name buffer))
    (with-current-buffer buffer
      (lacuna--when-idle (lambda () (unless (lacuna--synced-p) (lacuna--refresh t)))))))

(defun lacuna--after-change (&rest _)
  "Plan a check.  An undo gets one anyway, since it can bring goals back."
  (cond ((and undo-in-progress lacuna--state) (lacuna--check-soon 0.2))
        (lacuna-check-while-typing (lacuna--check-soon lacuna-check-while-typing))))

;;;; Flymake, ElDoc and the mode line

(defun lacuna--flymake-diagnostic (item type text)
  "Return a Flymake diagnostic of TYPE with TEXT at the range of ITEM."
  (pcase-let* ((`(,start . ,end) (lacuna--region-of item))
               ;; Flymake needs at least one character to mark.
               (start (max 1 (min start (buffer-size)))))
    (flymake-make-diagnostic (current-buffer) start (max end (1+ start)) type text)))

(defun lacuna--flymake (report &rest _)
  "Pass the diagnostics of the buffer's text to Flymake's function REPORT."
  (funcall
   report
   (when (equal (cdr lacuna--synced) (cdr (lacuna--version)))
     (append
      (cl-loop for diagnostic in (alist-get 'diagnostics lacuna--state)
               when (equal (file-truename (alist-get 'file diagnostic))
                           (file-truename buffer-file-name))
               collect (let-alist diagnostic
                         (lacuna--flymake-diagnostic
                          diagnostic (if (equal .severity "error") :error :warning) .message)))
      (cl-loop for meta in (alist-get 'metas lacuna--state)
               collect (let-alist meta
                         (lacuna--flymake-diagnostic
                          meta :warning (format "Unsolved: %s : %s" .name .type))))))))

(defun lacuna--eldoc (callback &rest _)
  "Return the type of the goal at point, or send that of the name to CALLBACK."
  (let ((goal (lacuna--goal-at (point)))
        (name (lacuna--name-at (point)))
        (position nil))
    (cond (goal (let-alist (overlay-get goal 'lacuna-goal) (format "?%d : %s" .id .type)))
          ;; Flymake has more to say.
          ((flymake-diagnostics (point)) nil)
          ;; The position is in the server's text, whatever has been typed since.
          ((and name (null lacuna--calls) (equal lacuna--highlighted lacuna--synced)
                (process-live-p (car lacuna--synced))
                (setq position (lacuna--highlighted-use name)))
           (lacuna--send "hover" `((position . ,position))
                         :on-result
                         (lambda (hover)
                           (let-alist hover
                             (funcall callback
                                      (and (or .type .declaration)
                                           (concat (or .declaration (concat .spelling " : " .type))
                                                   (and .comment (concat "\n" .comment))))))))
           t))))

(defun lacuna--mode-line ()
  "Return what the mode line has after the mode's name."
  (let ((goals (length (alist-get 'goals lacuna--state))))
    (cond ((and (lacuna--activity) lacuna--progress)
           (concat ":checking "
                   (string-replace "%" "%%"
                                   (truncate-string-to-width lacuna--progress 24 nil nil "…"))))
          ((lacuna--activity) (format ":%s…" (lacuna--activity)))
          ((not lacuna--state) "")
          ((not (lacuna--synced-p)) ":edited")
          ((lacuna--errors-in lacuna--state) (propertize ":errors" 'face 'error))
          ((> goals 0) (format ":%d goal%s" goals (if (= goals 1) "" "s")))
          ((alist-get 'metas lacuna--state) (propertize ":unsolved" 'face 'warning))
          (t (propertize ":checked" 'face 'success)))))

(provide 'lacuna-state)

;;; lacuna-state.el ends here
