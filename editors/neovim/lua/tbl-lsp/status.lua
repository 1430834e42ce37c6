-- What the server is doing with each buffer, and pausing it.
local NAME, EVERYWHERE = 'tbl_lsp', ''

local M = {}

local reports, paused, has_failed = {}, {}, false

local function redraw()
  vim.schedule(function()
    vim.cmd('redrawstatus')
  end)
end

--- A table with `state` and `encoder`. The state is starting, checking, ready, off or failed.
function M.get(buffer)
  buffer = buffer or 0
  if #vim.lsp.get_clients({ name = NAME, bufnr = buffer }) > 0 then
    return reports[vim.uri_from_bufnr(buffer)] or { state = 'starting', encoder = false }
  end
  local is_ours = vim.list_contains(vim.lsp.config[NAME].filetypes, vim.bo[buffer].filetype)
  local is_starting = #vim.lsp.get_clients({ name = NAME, _uninitialized = true }) > #vim.lsp.get_clients({ name = NAME })
  local state = is_ours and (is_starting and 'starting' or has_failed and 'failed')
  return { state = state or 'off', encoder = false }
end

function M.on_report(_, report)
  reports[report.uri] = { state = report.state, encoder = report.encoder }
  redraw()
end

--- While a long document is being checked, the server goes on from the cursor's line.
function M.send_view(event)
  local window, uri = vim.fn.bufwinid(event.buf), vim.uri_from_bufnr(event.buf)
  if window ~= -1 and (event.event == 'LspAttach' or vim.tbl_get(reports, uri, 'state') == 'checking') then
    local view = { uri = uri, line = vim.api.nvim_win_get_cursor(window)[1] - 1 }
    for _, client in ipairs(vim.lsp.get_clients({ name = NAME, bufnr = event.buf })) do
      client:notify('tbl-lsp/viewing', view)
    end
  end
end

function M.send_paused(client)
  client:notify('tbl-lsp/pause', { uris = vim.tbl_keys(paused) })
end

function M.on_init(client)
  has_failed = false
  M.send_paused(client)
end

function M.on_exit(code, signal, id)
  local client = vim.lsp.get_client_by_id(id)
  local was_asked_to = vim.v.exiting ~= vim.NIL or (client and client._is_stopping)
  has_failed = (code ~= 0 or signal ~= 0) and not was_asked_to
  if has_failed then
    vim.schedule(function()
      vim.notify('tbl-lsp has stopped. See :TblLspLog, or run :TblLspRestart', vim.log.levels.ERROR)
    end)
  end
  redraw()
end

function M.toggle_pause(everywhere)
  local key = everywhere and EVERYWHERE or vim.uri_from_bufnr(0)
  paused[key] = not paused[key] or nil
  vim.iter(vim.lsp.get_clients({ name = NAME })):each(M.send_paused)
  vim.notify(('tbl-lsp: %s %s'):format(paused[key] and 'paused' or 'resumed', everywhere and 'everywhere' or 'for this buffer'))
end

function M.restart()
  local clients = vim.lsp.get_clients({ name = NAME })
  vim.lsp.stop_client(clients)
  vim.wait(3000, function()
    return #vim.lsp.get_clients({ name = NAME }) == 0
  end)
  reports = {}
  vim.lsp.enable(NAME)
  vim.cmd('doautoall nvim.lsp.enable FileType')
end

return M
