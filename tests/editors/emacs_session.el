;;; A writer's session, after the manual's set-up. It prints what it saw as JSON.  -*- lexical-binding: t -*-
(require 'eglot)
(require 'json)

(defvar seen nil)

;; Read late, as a busy Emacs does, so that a reply and what follows it always arrive together.
(advice-add 'jsonrpc-connection-send :after (lambda (&rest _) (call-process "sleep" nil nil nil "0.2")))

(defun see (name value)
  (push (cons name value) seen))

(defun wait-for (what probe)
  (let ((deadline (+ (float-time) 30)))
    (while (not (funcall probe))
      (when (> (float-time) deadline)
        (error "Timed out waiting for %s" what))
      ;; Eglot leaves these to idle timers, which never run in batch mode.
      (when (eglot-managed-p)
        (eglot--signal-textDocument/didChange)
        (flymake-start))
      (accept-process-output nil 0.1))))

(defun hints (count)
  (wait-for (format "%d hints" count) (lambda () (= (length (flymake-diagnostics)) count))))

(defun visit (file count)
  "Open FILE, do as M-x eglot does, and wait for COUNT hints."
  (find-file file)
  (unless (eglot-managed-p)
    (call-interactively #'eglot))
  (hints count))

(defun hover ()
  (let (text)
    (eglot-hover-eldoc-function (lambda (answer &rest _) (setq text answer)))
    (wait-for "a hover" (lambda () text))
    (substring-no-properties text)))

(defun act (&rest answers)
  "Run a code action at point, and give ANSWERS to its prompts by how they start."
  (cl-letf ((last-nonmenu-event ?x)
            ((symbol-function 'completing-read)
             (lambda (_ choices &rest _) (car (all-completions (pop answers) choices)))))
    (call-interactively #'eglot-code-actions)
    (wait-for "the prompts" (lambda () (null answers)))))

(visit "notes.md" 3)
(flymake-goto-next-error 1)
(see 'message (flymake-diagnostic-text (car (flymake-diagnostics (point)))))
(see 'hover (hover))
(act "is missing →")
(hints 2)
(flymake-goto-next-error 1)
(act "Ignore “a egg” with")
(hints 1)
(flymake-goto-next-error 1)
(act "Accept")
(hints 0)
(see 'text (buffer-substring-no-properties (point-min) (point-max)))

(search-backward "shed")
(act "Tag as…" "PROPN")
(wait-for "the correction" (lambda () (file-exists-p "tbl-lsp-tags.conllu")))
(see 'retagged (hover))

(visit "plain.txt" 1)
(visit "paper.tex" 1)
(princ (json-encode seen))
