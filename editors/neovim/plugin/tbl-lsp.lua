local tbl, messages = require('tbl-lsp'), require('tbl-lsp.messages')

tbl.define_highlights()
local group = vim.api.nvim_create_augroup('tbl-lsp', {})
vim.api.nvim_create_autocmd('ColorScheme', { group = group, callback = tbl.define_highlights })
vim.api.nvim_create_autocmd('DiagnosticChanged', { group = group, callback = messages.on_diagnostics })
vim.api.nvim_create_autocmd('CursorMoved', { group = group, callback = messages.show_at_cursor })

local command = vim.api.nvim_create_user_command
command('TblLspToggleColouring', tbl.toggle_colouring, { desc = 'Colour words by part of speech' })
command('TblLspToggleInlays', tbl.toggle_inlays, { desc = 'Show a tag after each word' })
command('TblLspFixAll', tbl.fix_all, { desc = 'Apply the unambiguous grammar fixes' })
command('TblLspInstallEncoder', function()
  require('tbl-lsp.encoder').install()
end, { desc = 'Download the encoder (332 MB), which finds more mistakes' })
