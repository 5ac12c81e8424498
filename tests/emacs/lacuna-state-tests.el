;;; lacuna-state-tests.el --- Typing, undo and a server that stops  -*- lexical-binding: t -*-

;;; Code:

(require 'lacuna-test-support)

(defconst lacuna-test-function "f : Nat → Nat\nf n = ?\n")

(defconst lacuna-test-loop
  (concat "{-# TERMINATING #-}\nloop : Nat → Nat\nloop n = loop n\n" lacuna-test-function))

(ert-deftest lacuna-undoes-a-split-in-one-step ()
  (lacuna-test-with lacuna-test-function
    (lacuna-test-press "C-c C-l C-c C-f n C-c C-c")
    (lacuna-test-ends "f zero = {! !}\nf (suc n) = {! !}\n")
    (lacuna-test-press "C-/")
    (lacuna-test-ends "Nat\nf n = {!n !}\n")
    (lacuna-test-idle)
    (should (equal (lacuna-test-info) "?0 : Nat"))
    (lacuna-test-press "C-c C-f C-c C-SPC")
    (lacuna-test-ends "f n = n\n")))

(ert-deftest lacuna-keeps-crlf ()
  (lacuna-test-with-files
      `(("Test.agda" . ,(string-replace "\n" "\r\n" (concat lacuna-test-header lacuna-test-function))))
    (lacuna-test-press "C-c C-l C-c C-f n C-c C-c 1 C-c C-SPC C-x C-s")
    (let ((file buffer-file-name))
      (with-temp-buffer
        (insert-file-contents-literally file)
        (lacuna-test-ends "\r\nf zero = 1\r\nf (suc n) = {! !}\r\n")))))

(ert-deftest lacuna-survives-typing-during-a-load ()
  (lacuna-test-with lacuna-test-function
    (lacuna-test-tap "C-c C-l")
    (should (string-prefix-p ":checking" (lacuna--mode-line)))
    (insert "-- typed meanwhile\n")
    (lacuna-test-wait)
    (should (equal (buffer-string)
                   (concat "-- typed meanwhile\n" lacuna-test-header lacuna-test-function)))
    (should (equal (mapcar #'overlay-start (lacuna--goals)) (list (- (point-max) 2))))))

(ert-deftest lacuna-drops-an-edit-of-an-older-text ()
  (lacuna-test-with lacuna-test-function
    (lacuna-test-press "C-c C-l C-c C-f n C-c C-t")
    (lacuna-test-tap "C-c C-c")
    (insert " + 1")
    (lacuna-test-wait)
    (lacuna-test-ends "f n = {!n + 1 !}\n")
    (lacuna-test-press "C-c C-SPC")
    (lacuna-test-ends "Nat\nf n = n + 1\n")))

(ert-deftest lacuna-runs-commands-in-the-order-given ()
  (lacuna-test-with "f : Nat\nf = {! 1 !} + {! 2 !}\n"
    (lacuna-test-goto "1")
    (mapc #'lacuna-test-tap '("C-c C-l" "C-c C-SPC" "C-c C-f" "C-c C-r"))
    (lacuna-test-wait)
    (lacuna-test-ends "f = 1 + 2\n")))

(ert-deftest lacuna-aborts-a-loop ()
  (lacuna-test-with lacuna-test-loop
    (lacuna-test-press "C-c C-l C-c C-f loop SPC 0 C-c C-t")
    (lacuna-test-tap "C-c C-n")
    (lacuna-test-tap "C-c C-x C-a")
    (lacuna-test-wait)
    (should (string-match-p "cancelled" (lacuna-test-info)))
    (lacuna-test-shows "C-c C-t" "\\`Nat\\'")))

(ert-deftest lacuna-reports-and-replaces-a-killed-server ()
  (lacuna-test-with lacuna-test-loop
    (lacuna-test-press "C-c C-l C-c C-f loop SPC 0 C-c C-t")
    (lacuna-test-tap "C-c C-n")
    (let ((old lacuna--process))
      (signal-process old 'kill)
      (lacuna-test-wait)
      (should (string-match-p "server stopped (killed) and was restarted" (lacuna-test-info)))
      (should (and (process-live-p lacuna--process) (not (eq old lacuna--process)))))
    (lacuna-test-press "C-c C-SPC")
    (lacuna-test-ends "f n = loop 0\n")))

(ert-deftest lacuna-goes-on-after-a-restart-or-a-stop ()
  (lacuna-test-with lacuna-test-function
    (lacuna-test-press "C-c C-l C-c C-f")
    (let ((old lacuna--process))
      (lacuna-test-press "C-c C-x C-r")
      (should (and (process-live-p lacuna--process) (not (process-live-p old)))))
    (lacuna-test-press "C-c C-x C-q")
    (should-not lacuna--process)
    (lacuna-test-shows "C-c C-," "\\`Goal: Nat")))

(ert-deftest lacuna-says-why-the-server-does-not-start ()
  (lacuna-test-with lacuna-test-function
    (lacuna-quit)
    (let ((lacuna-command '("no-such-program")))
      (should-error (lacuna-load) :type 'user-error))
    (let ((lacuna-command '("lacuna" "--no-such-option")))
      (lacuna-test-shows "C-c C-l" "no-such-option")
      (should-not lacuna--process))))

(ert-deftest lacuna-serves-several-buffers ()
  (lacuna-test-with-files `(("Test.agda" . ,(concat lacuna-test-header lacuna-test-function))
                            ("Other.agda" . "module Other where\nA : Set₁\nA = ?\n"))
    (lacuna-test-press "C-c C-l C-c C-f")
    (let ((server lacuna--process))
      (find-file "Other.agda")
      (lacuna-test-shows "C-c C-l" "Set₁")
      (find-file "Test.agda")
      (lacuna-test-shows "C-c C-t" "\\`Nat\\'")
      (should (eq server lacuna--process)))))

(ert-deftest lacuna-checks-while-typing-without-editing ()
  (let ((lacuna-check-while-typing 1))
    (lacuna-test-with lacuna-test-function
      (lacuna-test-idle)
      (should (= (length (lacuna--goals)) 1))
      (lacuna-test-press "M-> g SPC : SPC Nat RET g SPC = SPC nope RET")
      (lacuna-test-idle)
      (lacuna-test-ends "f n = ?\ng : Nat\ng = nope\n")
      (should (equal (mapcar (lambda (each) (buffer-substring (flymake-diagnostic-beg each)
                                                              (flymake-diagnostic-end each)))
                             (flymake-diagnostics))
                     '("nope")))
      (lacuna-test-press "DEL M-DEL 0")
      (lacuna-test-idle)
      (should-not (flymake-diagnostics)))))

(ert-deftest lacuna-leaves-the-context-on-show-while-typing ()
  (let ((lacuna-check-while-typing 1))
    (lacuna-test-with lacuna-test-function
      (lacuna-test-press "C-c C-l C-c C-f C-c C-e suc")
      (lacuna-test-idle)
      (should (lacuna--synced-p))
      (should (equal (lacuna-test-info) "n : Nat")))))

(ert-deftest lacuna-asks-nothing-outside-a-goal ()
  (lacuna-test-with lacuna-test-function
    (lacuna-test-press "C-c C-l" "C-c C-c x")
    (should (string-prefix-p "xmodule" (buffer-string)))))

(ert-deftest lacuna-treats-replies-as-data ()
  (lacuna-test-with "open import Agda.Builtin.String
s = \"%s #.(kill-emacs 1) \\\" (kill-emacs 1)\"\n"
    (lacuna-test-press "C-c C-n s RET")
    (should (equal (lacuna-test-info) "\"%s #.(kill-emacs 1) \\\" (kill-emacs 1)\""))))

;;; lacuna-state-tests.el ends here
