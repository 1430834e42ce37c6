-- Fills the quickfix list with the hints of the whole workspace.
local NAME, TYPES = 'tbl_lsp', { 'E', 'W', 'I', 'N' }

local M = {}

local running

local function say(text)
  vim.api.nvim_echo({ { 'tbl-lsp: ' .. text } }, false, {})
end

--- The server leaves out open files, so their hints come from the buffers.
local function open_items()
  return vim.diagnostic.toqflist(vim.tbl_filter(function(hint)
    return hint.source == 'tbl-lsp'
  end, vim.diagnostic.get()))
end

local function items_of(result, encoding)
  local items = open_items()
  for _, file in ipairs(result.files) do
    local places = vim.tbl_map(function(hint)
      return { uri = file.uri, range = hint.range, hint = hint }
    end, file.diagnostics)
    for _, item in ipairs(vim.lsp.util.locations_to_items(places, encoding)) do
      local hint = item.user_data.hint
      item.text, item.type, item.user_data = hint.code .. ': ' .. hint.message, TYPES[hint.severity], nil
      table.insert(items, item)
    end
  end
  return items
end

function M.on_progress(_, progress)
  if running then
    say(('checked %d of %d files. :TblLspCheckWorkspace! cancels'):format(progress.done, progress.total))
  end
end

function M.cancel()
  if running then
    running.client:cancel_request(running.id)
    running = nil
    say('cancelled')
  end
end

function M.check()
  M.cancel()
  local client = vim.lsp.get_clients({ name = NAME, bufnr = 0 })[1] or vim.lsp.get_clients({ name = NAME })[1]
  if not client then
    return vim.notify('tbl-lsp is not running. Open a document of the workspace first', vim.log.levels.ERROR)
  end
  local own = { client = client }
  local _, id = client:request('tbl-lsp/checkWorkspace', vim.empty_dict(), function(err, result)
    if running ~= own then
      return
    end
    running = nil
    if err then
      return vim.notify('tbl-lsp: ' .. err.message, vim.log.levels.ERROR)
    end
    local items = items_of(result, client.offset_encoding)
    vim.fn.setqflist({}, ' ', { title = 'tbl-lsp', items = items })
    vim.cmd.cwindow()
    say(('%d hints'):format(#items))
    if #result.errors > 0 then
      vim.notify(table.concat(result.errors, '\n'), vim.log.levels.WARN)
    end
  end)
  own.id, running = id, own
end

return M
