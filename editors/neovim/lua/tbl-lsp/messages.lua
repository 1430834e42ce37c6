-- By default Neovim only underlines a diagnostic. This shows the messages of ours, and no others.
local M = {}

local float

local function is_ours(diagnostic)
  return diagnostic.source == 'tbl-lsp'
end

local function is_wanted()
  return vim.g.tbl_lsp_messages ~= false
end

--- Neovim asks at each redraw, so a user's own display takes over whenever they set one.
local function virtual_text(namespace, buffer)
  local general = vim.diagnostic.config()
  if type(general.virtual_text) == 'function' then
    return general.virtual_text(namespace, buffer)
  end
  return general.virtual_text or (is_wanted() and not general.virtual_lines)
end

local function hint_at_cursor()
  local line, column = unpack(vim.api.nvim_win_get_cursor(0))
  return vim.iter(vim.diagnostic.get(0, { lnum = line - 1 })):find(function(one)
    local has_begun = one.lnum < line - 1 or one.col <= column
    return is_ours(one) and has_begun and (one.end_lnum >= line or column < one.end_col)
  end)
end

function M.on_diagnostics(event)
  local hint = vim.iter(event.data.diagnostics):find(is_ours)
  if hint and vim.diagnostic.config(nil, hint.namespace).virtual_text == nil then
    vim.diagnostic.config({ virtual_text = virtual_text }, hint.namespace)
  end
  if float and vim.api.nvim_win_is_valid(float) and not hint_at_cursor() then
    vim.api.nvim_win_close(float, true)
  end
end

--- After a line there is room for one message, and after a wrapped paragraph often for none.
function M.show_at_cursor()
  local hint = is_wanted() and vim.fn.mode() == 'n' and hint_at_cursor()
  if hint and vim.diagnostic.is_enabled({ bufnr = 0, ns_id = hint.namespace }) then
    float = select(2, vim.diagnostic.open_float({
      namespace = hint.namespace,
      scope = 'cursor',
      header = '',
      focusable = false,
      border = vim.o.winborder == '' and 'rounded' or nil, -- without one, it reads as part of the prose
    }))
  end
end

return M
