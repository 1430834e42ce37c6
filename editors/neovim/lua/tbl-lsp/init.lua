local NAME, SECTION = 'tbl_lsp', 'tbl-lsp'

local M = {}

local function current(key)
  local client = vim.lsp.get_clients({ name = NAME })[1]
  return vim.tbl_get((client or vim.lsp.config[NAME]).settings or {}, SECTION, key)
end

--- Change a setting for running servers, and for those that start later.
local function set(key, value)
  local change = { [SECTION] = { [key] = value } }
  vim.lsp.config(NAME, { settings = change })
  for _, client in ipairs(vim.lsp.get_clients({ name = NAME })) do
    client.settings = vim.tbl_deep_extend('force', client.settings, change)
    client:notify('workspace/didChangeConfiguration', { settings = client.settings })
  end
end

--- For a status line, such as "tbl-lsp: ready + encoder".
function M.status(buffer)
  local status = require('tbl-lsp.status').get(buffer)
  return ('tbl-lsp: %s%s'):format(status.state, status.encoder and ' + encoder' or '')
end

local function group_of(class)
  return 'TblLsp' .. class:gsub('^%l', string.upper)
end

function M.show_legend()
  local chunks = vim.tbl_map(function(class)
    return { class .. ' ', group_of(class) }
  end, current('coloured') or { 'noun', 'verb', 'adjective', 'adverb' })
  vim.api.nvim_echo(chunks, true, {})
end

function M.toggle_colouring()
  set('colouring', not current('colouring'))
  if current('colouring') then
    M.show_legend()
  end
end

function M.toggle_inlays()
  local shown = not (current('inlays') and vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }))
  set('inlays', shown)
  vim.lsp.inlay_hint.enable(shown, { bufnr = 0 })
end

function M.fix_all()
  local context = { only = { 'source.fixAll.tbl-lsp' }, diagnostics = {} }
  vim.lsp.buf.code_action({ context = context, apply = true })
end

local COLOURS = {
  noun = 'Identifier',
  verb = 'DiagnosticWarn',
  adjective = 'String',
  adverb = 'DiagnosticError',
  pronoun = 'Special',
  determiner = 'Comment',
  preposition = 'DiagnosticInfo',
  conjunction = 'Statement',
}

--- The server sends each word's class as a token modifier.
function M.define_highlights()
  for class, colour in pairs(COLOURS) do
    local group = group_of(class)
    vim.api.nvim_set_hl(0, group, { link = colour, default = true })
    vim.api.nvim_set_hl(0, '@lsp.mod.' .. class, { link = group, default = true })
  end
end

return M
