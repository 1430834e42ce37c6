local unnamed = require('tbl-lsp.unnamed')

---@type vim.lsp.Config
return {
  cmd = { 'tbl-lsp', '--stdio' },
  filetypes = { 'text', 'markdown', 'mdx', 'rst', 'tex', 'plaintex', 'html', 'gitcommit' },
  root_dir = unnamed.root_dir,
  on_init = unnamed.on_init,
  handlers = { ['textDocument/publishDiagnostics'] = unnamed.on_diagnostics },
}
