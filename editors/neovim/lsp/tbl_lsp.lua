local status, unnamed = require('tbl-lsp.status'), require('tbl-lsp.unnamed')

---@type vim.lsp.Config
return {
  cmd = { 'tbl-lsp', '--stdio' },
  filetypes = {
    'text', 'markdown', 'mdx', 'quarto', 'rmd', 'rst', 'tex', 'plaintex', 'html', 'typst',
    'asciidoc', 'org', 'gitcommit',
    -- In these, the server does nothing until the `comments` setting is on.
    'python', 'javascript', 'javascriptreact', 'typescript', 'typescriptreact', 'rust', 'go', 'c',
    'cpp', 'java', 'cs', 'lua', 'ruby', 'sh', 'php', 'kotlin', 'swift', 'r', 'sql', 'ps1', 'vue',
    'yaml', 'toml', 'css',
  },
  root_dir = unnamed.root_dir,
  capabilities = { experimental = { tblLspStatus = true } },
  on_init = { unnamed.on_init, status.on_init },
  on_exit = status.on_exit,
  handlers = {
    ['textDocument/publishDiagnostics'] = unnamed.on_diagnostics,
    ['tbl-lsp/status'] = status.on_report,
    ['tbl-lsp/workspaceProgress'] = require('tbl-lsp.workspace').on_progress,
  },
}
