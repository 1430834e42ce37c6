-- By default Neovim only underlines a diagnostic. This shows the messages of ours, and no others.
local M = {}

local function is_ours(diagnostic)
  return diagnostic.source == 'tbl-lsp' and vim.g.tbl_lsp_messages ~= false
end

function M.show_after_lines(event)
  local hint = vim.iter(event.data.diagnostics):find(is_ours)
  if not hint or vim.diagnostic.config(nil, hint.namespace).virtual_text ~= nil then
    return
  end
  local general = vim.diagnostic.config()
  if not (general.virtual_text or general.virtual_lines) then
    vim.diagnostic.config({ virtual_text = true }, hint.namespace)
  end
end

--- After a line there is room for one message, and after a wrapped paragraph often for none.
function M.show_at_cursor()
  local line, column = unpack(vim.api.nvim_win_get_cursor(0))
  local hint = vim.iter(vim.diagnostic.get(0, { lnum = line - 1 })):find(function(one)
    local has_begun = one.lnum < line - 1 or one.col <= column
    return is_ours(one) and has_begun and (one.end_lnum >= line or column < one.end_col)
  end)
  if hint and vim.fn.mode() == 'n' and vim.diagnostic.is_enabled({ bufnr = 0, ns_id = hint.namespace }) then
    vim.diagnostic.open_float({
      namespace = hint.namespace,
      scope = 'cursor',
      header = '',
      focus = false,
      border = vim.o.winborder == '' and 'rounded' or nil, -- without one, it reads as part of the prose
    })
  end
end

return M
