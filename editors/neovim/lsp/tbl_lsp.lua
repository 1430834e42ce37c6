---@type vim.lsp.Config
return {
  cmd = { 'tbl-lsp', '--stdio' },
  filetypes = { 'text', 'markdown', 'mdx', 'rst', 'tex', 'plaintex', 'html', 'gitcommit' },
  root_markers = { 'tbl-lsp.toml', '.git' },
}
