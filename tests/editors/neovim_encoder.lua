-- A writer installs the encoder. Run with `nvim --clean --headless -l`; it prints what it saw.
local seen = { messages = {} }
vim.opt.runtimepath:append(arg[1])
vim.cmd('runtime plugin/tbl-lsp.lua')
vim.cmd('filetype on')
vim.lsp.enable('tbl_lsp')
vim.notify = function(message)
  table.insert(seen.messages, message)
end

local function codes(count)
  local is_reached = vim.wait(600000, function()
    return #vim.diagnostic.get(0) == count
  end, 20)
  assert(is_reached, 'timed out after ' .. vim.inspect(seen))
  return vim.tbl_map(function(hint)
    return hint.code
  end, vim.diagnostic.get(0))
end

local function health()
  vim.cmd.checkhealth('tbl-lsp')
  local text = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n')
  vim.cmd.tabclose()
  return text
end

vim.cmd.edit('notes.md')
seen.plain, seen.health_before = codes(1), health()
vim.cmd.TblLspInstallEncoder()
seen.with_encoder, seen.health_after = codes(2), health()

vim.ui.select = function(items, _, choose)
  choose(items[1])
end
vim.api.nvim_win_set_cursor(0, { 3, 9 })
vim.lsp.buf.code_action()
codes(1)
seen.fixed = vim.api.nvim_get_current_line()
io.stdout:write(vim.json.encode(seen))
