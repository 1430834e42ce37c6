- id: tbl-lsp
  name: tbl-lsp
  description: Grammar and spelling hints for English prose
  entry: tbl-lsp check
  language: python
  files: '(?i)(\.(md|markdown|mdown|mkd|rmd|qmd|mdx|rst|rest|tex|ltx|latex|html|htm|xhtml|typ|adoc|asciidoc|org|ipynb|txt|text)|(^|[/.])(readme|changelog))$'
  exclude: '(^|/)(CMake\w+|[^/]*requirements[^/]*|requirements/[^/]+|constraints[^/]*|robots)\.txt$'
  require_serial: true # `check` has workers of its own
  # No stages are named, as their names changed in 3.2. In the other stages, no file matches.
- id: tbl-lsp-commit-message
  name: tbl-lsp (commit message)
  description: Grammar hints for the commit message
  entry: tbl-lsp check --language git-commit
  language: python
  stages: [commit-msg]
