local encoder = require('tbl-lsp.encoder')

local M = {}

local INSTALL = 'Install it from a clone or a git URL: pipx install /path/to/tbl-lsp'

local function check_encoder()
  local status = encoder.status()
  if not status then
    vim.health.info('Encoder: this server is too old to have one')
  elseif status.state == 'ready' then
    vim.health.ok('Encoder: ' .. status.message)
  elseif status.state == 'absent' then
    vim.health.info('Encoder: not installed. It finds more mistakes. Get it with :TblLspInstallEncoder (332 MB)')
  elseif status.state == 'unusable' then
    vim.health.warn('Encoder: ' .. status.message, { 'Run :TblLspInstallEncoder' })
  else
    vim.health.info('Encoder: ' .. status.message)
  end
end

local function check_server(command)
  if type(command) ~= 'table' then
    return vim.health.info('The server is started by a function')
  end
  if vim.fn.executable(command[1]) == 0 then
    return vim.health.error(command[1] .. ' was not found', { INSTALL })
  end
  local result = vim.system(encoder.command('--version'), { text = true }):wait(10000)
  if result.code == 0 then
    vim.health.ok(vim.trim(result.stdout) .. ' at ' .. vim.fn.exepath(command[1]))
    check_encoder()
  else
    vim.health.error(command[1] .. ' does not run: ' .. vim.trim(result.stderr or ''), { INSTALL })
  end
end

function M.check()
  vim.health.start('tbl-lsp')
  if vim.fn.has('nvim-0.11') == 0 then
    return vim.health.error('Neovim 0.11 or later is needed')
  end
  check_server(vim.lsp.config.tbl_lsp.cmd)
  if vim.lsp.is_enabled and not vim.lsp.is_enabled('tbl_lsp') then
    vim.health.warn('The server is not enabled', { "Add vim.lsp.enable('tbl_lsp') to init.lua" })
  end
  vim.health.info(('Running servers: %d'):format(#vim.lsp.get_clients({ name = 'tbl_lsp' })))
end

return M
