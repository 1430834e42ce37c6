- id: tbl-lsp
  name: tbl-lsp
  description: Grammar hints for English prose
  entry: tbl-lsp check
  language: python
  files: '(?i)\.(md|markdown|mdx|rst|tex|txt|html?)$'
  exclude: '(^|/)(CMake\w+|[^/]*requirements[^/]*|constraints|robots)\.txt$'
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
- id: tbl-lsp-commit-message
  name: tbl-lsp (commit message)
  description: Grammar hints for the commit message
  entry: tbl-lsp check --language git-commit
  language: python
  stages: [commit-msg]
