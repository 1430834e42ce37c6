-- Neovim gives every unnamed buffer the URI "file://", and cannot find the buffer from it.
-- So the server gets one such buffer at a time, and its hints and edits are routed here.
local URI, APPLY = 'file://', 'tbl-lsp.editUnnamedBuffer'

local M = {}

local function attached_unnamed()
  return vim.iter(vim.api.nvim_list_bufs()):find(function(buffer)
    local is_attached = #vim.lsp.get_clients({ name = 'tbl_lsp', bufnr = buffer }) > 0
    return is_attached and vim.api.nvim_buf_get_name(buffer) == ''
  end)
end

function M.root_dir(buffer, attach)
  if vim.api.nvim_buf_get_name(buffer) ~= '' then
    attach(vim.fs.root(buffer, { 'tbl-lsp.toml', '.git' }))
  elseif (attached_unnamed() or buffer) == buffer then
    attach(vim.fn.getcwd())
  end
end

function M.on_diagnostics(err, result, context)
  if result.uri ~= URI then
    return vim.lsp.diagnostic.on_publish_diagnostics(err, result, context)
  end
  local buffer = attached_unnamed()
  if not buffer then
    return
  end
  local encoding = vim.lsp.get_client_by_id(context.client_id).offset_encoding
  local function column(position)
    local line = vim.api.nvim_buf_get_lines(buffer, position.line, position.line + 1, false)[1]
    return vim.str_byteindex(line or '', encoding, position.character, false)
  end
  local function convert(item)
    local start, stop = item.range.start, item.range['end']
    return {
      lnum = start.line,
      col = column(start),
      end_lnum = stop.line,
      end_col = column(stop),
      severity = item.severity,
      message = item.message,
      source = item.source,
      code = item.code,
      user_data = { lsp = item },
    }
  end
  local namespace = vim.lsp.diagnostic.get_namespace(context.client_id, false)
  vim.diagnostic.set(namespace, buffer, vim.tbl_map(convert, result.diagnostics))
end

local function reroute(action)
  local edits = vim.tbl_get(action, 'edit', 'changes', URI)
  if edits then
    action.edit, action.command = nil, { title = action.title, command = APPLY, arguments = edits }
  end
end

function M.on_init(client)
  client.commands[APPLY] = function(command, context)
    vim.lsp.util.apply_text_edits(command.arguments, context.bufnr, client.offset_encoding)
  end
  local request = client.rpc.request
  client.rpc.request = function(method, params, callback, ...)
    return request(method, params, function(err, result, ...)
      if method == 'textDocument/codeAction' then
        vim.iter(result or {}):each(reroute)
      end
      return callback(err, result, ...)
    end, ...)
  end
end

return M
