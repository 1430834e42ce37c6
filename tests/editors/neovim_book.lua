-- A writer opens a book in the middle. Run with `nvim --clean --headless -l`; it prints what it saw.
local seen = { counts = {}, progress = {} }
vim.opt.runtimepath:append(arg[1])
vim.cmd('runtime plugin/tbl-lsp.lua')
vim.cmd('filetype on')
vim.lsp.enable('tbl_lsp')

vim.api.nvim_create_autocmd('LspProgress', {
  callback = function(event)
    table.insert(seen.progress, event.data.params.value.kind)
  end,
})
vim.api.nvim_create_autocmd('DiagnosticChanged', {
  callback = function()
    table.insert(seen.counts, #vim.diagnostic.get(0))
  end,
})

--- Returns how many hints there were by the time that this line had one.
local function go_to(line)
  vim.api.nvim_win_set_cursor(0, { line, 0 })
  vim.cmd.doautocmd('CursorMoved') -- a script does not trigger it
  assert(vim.wait(120000, function()
    return #vim.diagnostic.get(0, { lnum = line - 1 }) > 0
  end, 5))
  return #vim.diagnostic.get(0)
end

vim.cmd.edit('book.md')
seen.at_middle, seen.at_start = go_to(4001), go_to(1)
assert(vim.wait(120000, function()
  return require('tbl-lsp.status').get().state == 'ready' and #vim.diagnostic.get(0) == 4000
end, 20))
io.stdout:write(vim.json.encode(seen))
