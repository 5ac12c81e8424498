;;; lacuna-commands.el --- The commands of Lacuna's mode  -*- lexical-binding: t -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; A command takes its argument from inside the goal at point, or else asks for
;; it.  It returns at once, and its effect follows when the server has answered.

;;; Code:

(require 'lacuna-state)

(defcustom lacuna-save-on-load nil
  "Whether `lacuna-load' also saves the buffer.
Other modules import what is on disk."
  :type 'boolean
  :group 'lacuna)

(defvar lacuna--history nil
  "What has been typed at the mode's prompts.")

;;;; Arguments

(defun lacuna--rewrite (prefix)
  "Return the parameter for how far types are evaluated under the raw PREFIX."
  (cons 'rewrite (pcase prefix
                   ('nil "simplified")
                   ('(16) "normalized")
                   ('(64) "head-normal")
                   (_ "as-is"))))

(defun lacuna--draft-at-point-p ()
  "Return non-nil if point seems to be at a hole with text in it.
This only decides whether to prompt, since the server may not have the hole yet."
  (let ((here (point)))
    (save-excursion
      (goto-char (min (point-max) (+ here 2)))
      (and (search-backward "{!" nil t)
           (not (looking-at-p "{![ \t\n]*!}"))
           (search-forward "!}" nil t)
           (<= here (point))))))

(defun lacuna--argument (prompt)
  "Ask with PROMPT, or return nil if the goal at point has a draft."
  (unless (lacuna--draft-at-point-p)
    (read-string prompt nil 'lacuna--history nil t)))

(defun lacuna--goal-argument (prompt)
  "Like `lacuna--argument' on PROMPT, but never ask where no goal can be."
  (unless (and (lacuna--synced-p) (not (lacuna--activity)) (not (lacuna--goal-at (point))))
    (lacuna--argument prompt)))

(defun lacuna--anywhere (argument function)
  "Call FUNCTION on the id of the goal at point, or nil, and on ARGUMENT.
If ARGUMENT is nil, the goal's draft stands for it."
  (lacuna--when-loaded
   (lambda (here)
     (let-alist (when-let* ((goal (lacuna--goal-at here))) (overlay-get goal 'lacuna-goal))
       (funcall function .id (or argument .content ""))))))

(defun lacuna--in-goal (argument function)
  "Like `lacuna--anywhere' on ARGUMENT and FUNCTION, but only in a goal."
  (lacuna--anywhere argument
                    (lambda (goal text)
                      (cond (goal (funcall function goal text))
                            ((lacuna--errors-in lacuna--state)
                             (lacuna--report)
                             (message "There is no goal here; an error may hide it"))
                            (t (message "Point is not in a goal"))))))

(defun lacuna--act (method &rest params)
  "Send METHOD with PARAMS, and make the edits of its reply."
  (if buffer-read-only
      (message "The buffer is read-only")
    (lacuna--request method params "working" #'lacuna--apply)))

(defun lacuna--ask (method params then)
  "Send the question METHOD with PARAMS, and call THEN on the answer."
  (lacuna--request method params "asking" then))

(defun lacuna--ask-to-show (title field method &rest params)
  "Show under TITLE the FIELD of the answer to METHOD with PARAMS."
  (lacuna--ask method params (lambda (answer) (lacuna--show title (alist-get field answer)))))

;;;; The whole buffer

(defun lacuna-load ()
  "Check the buffer and show its goals.  Each question mark becomes a hole."
  (interactive)
  (when lacuna-save-on-load (save-buffer))
  (lacuna--when-idle
   (lambda () (lacuna--load (lambda () (undo-boundary) (lacuna--settle)) #'lacuna--refresh))))

(defun lacuna-show-goals (&optional prefix)
  "Show all goals.  See `lacuna-mode' for PREFIX."
  (interactive "P")
  (lacuna--when-loaded
   (lambda (_) (lacuna--ask "goals" (list (lacuna--rewrite prefix)) #'lacuna--show-state))))

(defun lacuna-show-constraints ()
  "Show the constraints that are not solved."
  (interactive)
  (lacuna--when-loaded
   (lambda (_)
     (let ((open (seq-filter (lambda (each) (equal (alist-get 'code each) "UnsolvedConstraints"))
                             (alist-get 'diagnostics lacuna--state))))
       (lacuna--show "Constraints"
                     (if open (lacuna--format-diagnostics open) "No constraint is open."))))))

(defun lacuna--toggle (parameter what)
  "Switch the display PARAMETER, which is about WHAT, on or off."
  (let ((on (not (alist-get parameter lacuna--display))))
    (setf (alist-get parameter lacuna--display nil t) on)
    (message "%s arguments are %s" what (if on "shown" "hidden"))
    (when (lacuna--synced-p)
      (lacuna--when-idle #'lacuna--report))))

(defun lacuna-toggle-implicit ()
  "Show or hide implicit arguments in goals and answers."
  (interactive)
  (lacuna--toggle 'showImplicit "Implicit"))

(defun lacuna-toggle-irrelevant ()
  "Show or hide irrelevant arguments in goals and answers."
  (interactive)
  (lacuna--toggle 'showIrrelevant "Irrelevant"))

(defun lacuna-compile ()
  "Compile the module and its imports to JavaScript.  Nothing is run."
  (interactive)
  (lacuna--when-loaded
   (lambda (_)
     (lacuna--request "compile" nil "compiling"
                      (lambda (result) (lacuna--show "Compiled" (alist-get 'file result)))))))

(defun lacuna-publish (backend)
  "Write the module with BACKEND, which is \"html\", \"latex\" or \"js\"."
  (interactive (list (downcase (let ((completion-ignore-case t))
                                 (completing-read "Back end (default HTML): " '("HTML" "LaTeX" "JS")
                                                  nil t nil nil "HTML")))))
  (if (equal backend "js")
      (lacuna-compile)
    (lacuna--when-loaded
     (lambda (_)
       (lacuna--request "publish" `((backend . ,backend)) "publishing"
                        (lambda (result)
                          (lacuna--show "Written" (string-join (alist-get 'files result) "\n"))))))))

(defun lacuna-verify ()
  "Recheck the module and all that it reaches with the kernel.
The kernel ignores every waiver, and lists the postulates that it meets."
  (interactive)
  (lacuna--when-loaded
   (lambda (_)
     (lacuna--request "verify" nil "verifying"
                      (lambda (result)
                        (let-alist result
                          (lacuna--show (if .diagnostics "Not verified" "Verified")
                                        (concat (lacuna--format-diagnostics .diagnostics)
                                                (and .diagnostics "\n\n")
                                                .summary))))))))

(defun lacuna-clear ()
  "Remove the goals, colours and errors that the server has reported."
  (interactive)
  (lacuna--forget))

;;;; Moving

(defun lacuna--move (backward)
  "Move into the next goal, or if BACKWARD the previous one, going round."
  (let ((move (lambda ()
                (let ((goals (if backward (reverse (lacuna--goals)) (lacuna--goals)))
                      (beyond (lambda (goal) (if backward
                                                 (< (overlay-end goal) (1+ (point)))
                                               (>= (overlay-start goal) (point))))))
                  (if goals
                      (lacuna--enter (or (seq-find beyond goals) (car goals)))
                    (message "There are no goals"))))))
    ;; A mere check leaves the goals where they are, so it need not be waited for.
    (if (and (lacuna--goals) (not lacuna--waiting) (member (lacuna--activity) '(nil "checking")))
        (funcall move)
      (lacuna--when-loaded (lambda (_) (funcall move))))))

(defun lacuna-next-goal ()
  "Move into the next goal, going round at the end of the buffer."
  (interactive)
  (lacuna--move nil))

(defun lacuna-previous-goal ()
  "Move into the previous goal, going round at the start of the buffer."
  (interactive)
  (lacuna--move t))

;;;; Actions

(defun lacuna-give (&optional expression force)
  "Fill the goal at point with EXPRESSION, by default its draft.
With the prefix argument FORCE, do so even if termination checking fails."
  (interactive (list (lacuna--goal-argument "Give: ") current-prefix-arg))
  (lacuna--in-goal expression
                   (lambda (goal text)
                     (lacuna--act "give" `(goal . ,goal) `(expression . ,text)
                                  `(force . ,(and force t))))))

(defun lacuna-elaborate-and-give (&optional expression prefix)
  "Fill the goal at point with what EXPRESSION, or its draft, elaborates to.
See `lacuna-mode' for PREFIX."
  (interactive (list (lacuna--goal-argument "Elaborate and give: ") current-prefix-arg))
  (lacuna--in-goal
   expression
   (lambda (goal text)
     (lacuna--ask "elaborate" `((goal . ,goal) (expression . ,text) ,(lacuna--rewrite prefix))
                  (lambda (result)
                    (lacuna--act "give" `(goal . ,goal) (assq 'expression result)))))))

(defun lacuna-refine ()
  "Fill the goal at point with its draft applied to new goals.
If it has no draft, introduce a lambda, a record or a constructor."
  (interactive)
  (lacuna--in-goal nil (lambda (goal text)
                         (lacuna--act "refine" `(goal . ,goal) `(expression . ,text)))))

(defun lacuna-case-split (&optional variables)
  "Split the clause at point on VARIABLES, by default the goal's draft.
With no variables, split on the result."
  (interactive (list (lacuna--goal-argument "Split on (empty for the result): ")))
  (lacuna--in-goal variables (lambda (goal text)
                               (lacuna--act "case-split" `(goal . ,goal) `(variables . ,text)))))

(defun lacuna--format-answers (answers)
  "Return the ANSWERS of a search, each after its number."
  (mapconcat (lambda (answer)
               (let-alist answer
                 (let ((number (format "%d  " .skip)))
                   (concat number (replace-regexp-in-string
                                   "\r?\n" (concat "\n" (make-string (length number) ?\s)) .text)))))
             answers "\n"))

(defun lacuna--show-answers (reply)
  "Show the answers that REPLY lists."
  (let-alist reply
    (lacuna--show "Answers"
                  (if (seq-empty-p .answers)
                      "The search found no solution."
                    (concat (lacuna--format-answers .answers)
                            "\n\nTo take one, put -s and its number in the place of -l.")))))

(defun lacuna-auto ()
  "Search for a proof of the goal at point, or elsewhere of every goal.
The draft can name hints.  With -m in it the module's definitions are hints,
with -u all that are in scope, and -t SECONDS limits the time.  With -l the
answers are listed, and -s NUMBER takes one of them."
  (interactive)
  (lacuna--anywhere nil (lambda (goal text)
                          (let ((params `((goal . ,goal) (options . ,text))))
                            (cond ((not goal) (lacuna--act "auto-all"))
                                  ((member "-l" (split-string text))
                                   (lacuna--ask "auto-list" params #'lacuna--show-answers))
                                  (t (apply #'lacuna--act "auto" params)))))))

(defun lacuna-solve (&optional prefix)
  "Fill in what unification has found for the goal at point, or for every goal.
See `lacuna-mode' for PREFIX."
  (interactive "P")
  (lacuna--anywhere nil (lambda (goal _)
                          (lacuna--act (if goal "solve" "solve-all") `(goal . ,goal)
                                       (lacuna--rewrite prefix)))))

(defun lacuna-add-clauses ()
  "Add a clause for each missing case of the function at point."
  (interactive)
  (lacuna--when-loaded
   (lambda (here) (lacuna--act "add-clauses" (cons 'position (lacuna--position-of here))))))

;;;; Questions about a goal

(defun lacuna--about-goal (prefix argument show)
  "Call SHOW on the type and context of the goal at point, its id, and ARGUMENT.
PREFIX is the raw prefix argument.  If ARGUMENT is nil, the draft stands for it."
  (lacuna--in-goal argument
                   (lambda (goal text)
                     (lacuna--ask "goal-type" `((goal . ,goal) ,(lacuna--rewrite prefix))
                                  (lambda (answer) (funcall show answer goal text))))))

(defun lacuna-goal-type (&optional prefix)
  "Show the type of the goal at point.  See `lacuna-mode' for PREFIX."
  (interactive "P")
  (lacuna--about-goal prefix nil
                      (lambda (answer &rest _)
                        (lacuna--show "Goal" (lacuna--with-boundary answer 'type)))))

(defun lacuna-context (&optional prefix)
  "Show the context of the goal at point.  See `lacuna-mode' for PREFIX."
  (interactive "P")
  (lacuna--about-goal prefix nil
                      (lambda (answer &rest _)
                        (lacuna--show "Context" (lacuna--format-names
                                                 (reverse (alist-get 'context answer)))))))

(defun lacuna-goal-and-context (&optional prefix)
  "Show the type and context of the goal at point.  See `lacuna-mode' for PREFIX."
  (interactive "P")
  (lacuna--about-goal prefix nil (lambda (answer &rest _) (lacuna--show-goal answer))))

(defun lacuna--goal-with (label method field expression prefix)
  "Show the goal, and under LABEL what METHOD has in FIELD for EXPRESSION.
PREFIX is the raw prefix argument."
  (lacuna--about-goal
   prefix expression
   (lambda (answer goal text)
     (lacuna--ask method `((goal . ,goal) (expression . ,text) ,(lacuna--rewrite prefix))
                  (lambda (result)
                    (lacuna--show-goal answer label (lacuna--with-boundary result field)))))))

(defun lacuna-goal-and-inferred (&optional expression prefix)
  "Show the goal at point beside the type of EXPRESSION, by default its draft.
See `lacuna-mode' for PREFIX."
  (interactive (list (lacuna--goal-argument "Expression: ") current-prefix-arg))
  (lacuna--goal-with "Have:" "infer" 'type expression prefix))

(defun lacuna-goal-and-elaborated (&optional expression prefix)
  "Show the goal at point beside what EXPRESSION, or its draft, elaborates to.
See `lacuna-mode' for PREFIX."
  (interactive (list (lacuna--goal-argument "Expression: ") current-prefix-arg))
  (lacuna--goal-with "Elaborates to:" "elaborate" 'expression expression prefix))

(defun lacuna-helper-function (&optional call prefix)
  "Show and copy the signature needed for CALL, or the draft, to fill the goal.
CALL is a new name applied to arguments.  See `lacuna-mode' for PREFIX."
  (interactive (list (lacuna--goal-argument "Helper and its arguments: ") current-prefix-arg))
  (lacuna--in-goal
   call
   (lambda (goal text)
     (lacuna--ask "helper-function" `((goal . ,goal) (expression . ,text) ,(lacuna--rewrite prefix))
                  (lambda (result)
                    (let-alist result
                      (kill-new (concat .signature "\n"))
                      (lacuna--show "Helper, copied" .signature)))))))

;;;; Questions in a goal or at the top level

(defun lacuna-normalize (&optional expression prefix)
  "Show the normal form of EXPRESSION, by default the draft of the goal at point.
With one \\[universal-argument] as PREFIX, unfold abstract definitions too; with
two, also apply `show'; with three, stop at weak head normal form."
  (interactive (list (lacuna--argument "Normalize: ") current-prefix-arg))
  (lacuna--anywhere
   expression
   (lambda (goal text)
     (let ((head (equal prefix '(64)))
           (text (if (equal prefix '(16)) (format "show (%s)" text) text)))
       (lacuna--ask-to-show "Normal form" 'expression "normalize" `(goal . ,goal)
                            `(expression . ,text)
                            `(headNormal . ,head)
                            `(ignoreAbstract . ,(and prefix (not head))))))))

(defun lacuna-infer (&optional expression prefix)
  "Show the type of EXPRESSION, by default the draft of the goal at point.
See `lacuna-mode' for PREFIX."
  (interactive (list (lacuna--argument "Type of: ") current-prefix-arg))
  (lacuna--anywhere expression
                    (lambda (goal text)
                      (lacuna--ask-to-show "Type" 'type "infer" `(goal . ,goal)
                                           `(expression . ,text) (lacuna--rewrite prefix)))))

(defun lacuna--show-names (answer)
  "Show the modules and the names in ANSWER."
  (let-alist answer
    (lacuna--show "Names"
                  (if (or .modules .names)
                      (concat (mapconcat (lambda (name) (format "module %s\n" name)) .modules "")
                              (lacuna--format-names .names))
                    "Nothing was found."))))

(defun lacuna-module-contents (&optional module prefix)
  "List MODULE, by default the draft of the goal at point.
It can also be a record, or empty for all that is in scope.  See `lacuna-mode'
for PREFIX."
  (interactive (list (lacuna--argument "Module (empty for the scope): ") current-prefix-arg))
  (lacuna--anywhere module
                    (lambda (goal text)
                      (lacuna--ask "module-contents"
                                   `((goal . ,goal) (module . ,text) ,(lacuna--rewrite prefix))
                                   #'lacuna--show-names))))

(defun lacuna-search-about (&optional query prefix)
  "List the definitions whose types mention the names in QUERY, or in the draft.
A word in double quotes must be part of the definition's own name.  See
`lacuna-mode' for PREFIX."
  (interactive (list (lacuna--argument "Search about: ") current-prefix-arg))
  (lacuna--anywhere query
                    (lambda (goal text)
                      (lacuna--ask "search-about"
                                   `((goal . ,goal) (query . ,text)
                                     ,(and prefix (lacuna--rewrite prefix)))
                                   #'lacuna--show-names))))

(defun lacuna-why-in-scope (&optional name)
  "Say what NAME, by default the draft of the goal at point, means here."
  (interactive (list (lacuna--argument "Name: ")))
  (lacuna--anywhere name (lambda (goal text)
                           (lacuna--ask-to-show "Scope" 'explanation "why-in-scope"
                                                `(goal . ,goal) `(name . ,text)))))

;;;; The server

(defun lacuna-abort ()
  "Stop what the server is doing, and leave the state as it was before."
  (interactive)
  (if lacuna--calls (lacuna--cancel-all) (message "Lacuna is idle")))

(defun lacuna-quit ()
  "Stop the server, whatever it is doing, until the next command needs one."
  (interactive)
  (dolist (call (lacuna--stop))
    (when (buffer-live-p (lacuna--call-buffer call))
      (with-current-buffer (lacuna--call-buffer call)
        (setq lacuna--waiting nil)))))

(defun lacuna-restart ()
  "Replace the server by a new one, whatever it is doing."
  (interactive)
  (lacuna-quit)
  (lacuna--ensure-server)
  (message "Lacuna was restarted"))

(provide 'lacuna-commands)

;;; lacuna-commands.el ends here
