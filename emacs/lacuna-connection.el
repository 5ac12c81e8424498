;;; lacuna-connection.el --- Talk to the Lacuna server  -*- lexical-binding: t -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; One `lacuna --rpc' process serves all buffers.  Nothing here waits for it: a
;; request names the functions that get its reply.  Replies are parsed as JSON,
;; into alists and lists, and are only ever data.

;;; Code:

(require 'cl-lib)
(require 'json)
(require 'seq)
(require 'subr-x)

(defgroup lacuna nil
  "Interactive Agda with the Lacuna server."
  :group 'languages
  :prefix "lacuna-")

(defcustom lacuna-command '("lacuna")
  "The program that runs Lacuna, then its arguments.
The mode adds \"--rpc\".  A change takes effect with `lacuna-restart'."
  :type '(repeat string))

(defconst lacuna-log-buffer "*Lacuna log*"
  "The name of the buffer that has the server's error output.")

(cl-defstruct (lacuna--call (:constructor lacuna--make-call) (:copier nil))
  "A request that has no reply yet."
  id buffer activity on-result on-error)

(defvar lacuna--process nil
  "The server that all buffers share.")

(defvar lacuna--last-id 0
  "The id of the latest request.")

(defvar lacuna--calls nil
  "The unanswered requests, oldest first.")

(defvar lacuna--progress nil
  "The imported module that the server is checking, or nil.")

(defvar lacuna--after-reply-hook nil
  "Run in a buffer after each of its requests has been answered.")

;;;; The process

(defun lacuna--start ()
  "Start a server."
  (unless (executable-find (car lacuna-command))
    (user-error "Cannot find %s: install Lacuna or customize `lacuna-command'"
                (car lacuna-command)))
  (setq lacuna--process
        (make-process :name "lacuna"
                      :command (append lacuna-command '("--rpc"))
                      :buffer (generate-new-buffer " *Lacuna output*")
                      :connection-type 'pipe
                      :coding 'utf-8-unix
                      :noquery t
                      :stderr (make-pipe-process :name "lacuna-log"
                                                 :buffer lacuna-log-buffer
                                                 :sentinel #'ignore
                                                 :noquery t)
                      :filter #'lacuna--filter
                      :sentinel #'lacuna--sentinel)))

(defun lacuna--stop ()
  "Stop the server, and return the requests that it has not answered."
  (let ((process lacuna--process)
        (calls lacuna--calls))
    (setq lacuna--process nil
          lacuna--calls nil
          lacuna--progress nil)
    (when process
      (delete-process process)
      (kill-buffer (process-buffer process)))
    (force-mode-line-update t)
    calls))

(defun lacuna--sentinel (process event)
  "If PROCESS has died, report EVENT, fail its requests and start another."
  (when (and (eq process lacuna--process) (not (process-live-p process)))
    ;; One that never answered would probably die again, and is left to the next command.
    (let* ((worked (process-get process 'answered))
           (output (string-trim (or (process-get process 'noise) "")))
           (report (format "The Lacuna server stopped (%s)%s" (string-trim event)
                           (if worked " and was restarted" "")))
           (details (format "%s.\n%s" report
                            (if (string-empty-p output)
                                (format "Its error output is in %s." lacuna-log-buffer)
                              output)))
           (calls (lacuna--stop)))
      (when worked (lacuna--start))
      (dolist (call calls)
        (lacuna--finish call `((error (message . ,details)))))
      (message "%s" report))))

;;;; Replies

(defun lacuna--parse (line)
  "Return the JSON object in LINE as an alist, or nil if it has none."
  (when (string-prefix-p "{" line)
    (ignore-errors
      (if (json-available-p)
          (json-parse-string line :object-type 'alist :array-type 'list
                             :null-object nil :false-object nil)
        (let ((json-array-type 'list)
              (json-false nil))
          (json-read-from-string line))))))

(defun lacuna--take-line (process)
  "Remove and return the first whole line that PROCESS has sent, or nil."
  (when (buffer-live-p (process-buffer process))
    (with-current-buffer (process-buffer process)
      (goto-char (point-min))
      (when (search-forward "\n" nil t)
        (delete-and-extract-region (point-min) (point))))))

(defun lacuna--filter (process output)
  "Handle each line that OUTPUT completes in what PROCESS has sent."
  (when (eq process lacuna--process)
    (with-current-buffer (process-buffer process)
      (goto-char (point-max))
      (insert output))
    (when (string-search "\n" output)
      (while (when-let* ((line (lacuna--take-line process)))
               (if-let* ((reply (lacuna--parse line)))
                   (with-demoted-errors "Lacuna: %S" (lacuna--receive process reply))
                 ;; This is how a bad command line is explained.
                 (process-put process 'noise (concat (process-get process 'noise) line)))
               t)))))

(defun lacuna--receive (process reply)
  "Handle REPLY from PROCESS, an answer or a notice of progress."
  (let-alist reply
    (setq lacuna--progress (and (equal .method "progress") .params.module))
    (force-mode-line-update t)
    (when-let* ((call (cl-find .id lacuna--calls :key #'lacuna--call-id)))
      (process-put process 'answered t)
      (setq lacuna--calls (remq call lacuna--calls))
      (lacuna--finish call reply))))

(defun lacuna--finish (call reply)
  "Pass REPLY to a function of CALL, in its buffer."
  (when (buffer-live-p (lacuna--call-buffer call))
    (with-current-buffer (lacuna--call-buffer call)
      (unwind-protect
          (if-let* ((failure (alist-get 'error reply)))
              (funcall (lacuna--call-on-error call) failure)
            (funcall (lacuna--call-on-result call) (alist-get 'result reply)))
        (run-hooks 'lacuna--after-reply-hook)))))

;;;; Requests

(defun lacuna--write (object)
  "Send the alist OBJECT to the server as JSON-RPC."
  (let ((json-encoding-pretty-print nil))
    (process-send-string lacuna--process
                         (concat (json-encode (cons '(jsonrpc . "2.0") object)) "\n"))))

(defun lacuna--ensure-server ()
  "Make sure that `lacuna--process' is alive."
  (when lacuna--process
    ;; It may have died since Emacs last ran sentinels.
    (lacuna--sentinel lacuna--process "killed"))
  (unless lacuna--process
    (lacuna--start)))

(cl-defun lacuna--send (method params &key activity (on-result #'ignore) (on-error #'ignore))
  "Send METHOD for the buffer's file, with those of the alist PARAMS that are set.
Later call ON-RESULT on the result, or ON-ERROR on the error.  ACTIVITY is a
word for the mode line; a request without one runs in the background."
  (unless buffer-file-name
    (user-error "Lacuna needs a file name to know the module; save the buffer first"))
  (lacuna--ensure-server)
  (let ((call (lacuna--make-call :id (cl-incf lacuna--last-id) :buffer (current-buffer)
                                 :activity activity :on-result on-result :on-error on-error)))
    (setq lacuna--calls (append lacuna--calls (list call)))
    (force-mode-line-update t)
    (lacuna--write `((id . ,(lacuna--call-id call))
                     (method . ,method)
                     (params (file . ,buffer-file-name) ,@(seq-filter #'cdr params))))))

(defun lacuna--cancel-all ()
  "Ask the server to give up on every unanswered request."
  ;; Newest first, so that none starts because the one before it has stopped.
  (dolist (call (reverse lacuna--calls))
    (lacuna--write `((method . "cancel") (params (id . ,(lacuna--call-id call)))))))

(defun lacuna--own-calls ()
  "Return the unanswered requests of the current buffer."
  (seq-filter (lambda (call) (eq (lacuna--call-buffer call) (current-buffer))) lacuna--calls))

(defun lacuna--activity ()
  "Return a word for what the current buffer is waiting for, or nil."
  (seq-some #'lacuna--call-activity (lacuna--own-calls)))

(defun lacuna-busy-p ()
  "Return non-nil if a request of the current buffer is still unanswered."
  (and (lacuna--own-calls) t))

;;;; Positions

(defun lacuna--point-of (position)
  "Return the place of the protocol's POSITION in the buffer."
  (let-alist position
    (save-excursion
      (save-restriction
        (widen)
        (goto-char (point-min))
        (forward-line (1- .line))
        (min (point-max) (+ (point) (1- .column)))))))

(defun lacuna--region-of (item)
  "Return the `range' of ITEM as (START . END)."
  (let-alist item
    (cons (lacuna--point-of .range.start) (lacuna--point-of .range.end))))

(defun lacuna--position-of (point)
  "Return the protocol's position of POINT in the buffer."
  (save-excursion
    (save-restriction
      (widen)
      (goto-char point)
      `((line . ,(line-number-at-pos)) (column . ,(1+ (- point (line-beginning-position))))))))

(provide 'lacuna-connection)

;;; lacuna-connection.el ends here
