local tbl = require('tbl-lsp')

tbl.define_highlights()
vim.api.nvim_create_autocmd('ColorScheme', {
  group = vim.api.nvim_create_augroup('tbl-lsp', {}),
  callback = tbl.define_highlights,
})

local command = vim.api.nvim_create_user_command
command('TblLspToggleColouring', tbl.toggle_colouring, { desc = 'Colour words by part of speech' })
command('TblLspToggleInlays', tbl.toggle_inlays, { desc = 'Show a tag after each word' })
command('TblLspFixAll', tbl.fix_all, { desc = 'Apply the unambiguous grammar fixes' })
