;;; lacuna-setup.el --- Set up the mode without a package manager  -*- lexical-binding: t -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; `lacuna --emacs-mode=locate' prints the name of this file, so an init file
;; needs only:
;;
;;   (load-file (car (process-lines "lacuna" "--emacs-mode=locate")))
;;
;; The mode itself is loaded with the first Agda file.

;;; Code:

(add-to-list 'load-path (directory-file-name (file-name-directory (or load-file-name "./"))))

(autoload 'lacuna-mode "lacuna-mode" "Major mode for writing Agda hole by hole." t)

(add-to-list 'auto-mode-alist
             '("\\.\\(?:agda\\|lagda\\(?:\\.\\(?:md\\|org\\|rst\\|tex\\|tree\\|typ\\)\\)?\\)\\'"
               . lacuna-mode))

(provide 'lacuna-setup)

;;; lacuna-setup.el ends here
