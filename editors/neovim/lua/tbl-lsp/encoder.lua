-- Runs the server's `encoder` command. Running servers notice an install by themselves.
local M = {}

--- The command line that runs the configured server's program with these arguments.
function M.command(...)
  local server = vim.lsp.config.tbl_lsp.cmd
  if type(server) ~= 'table' or vim.fn.executable(server[1]) == 0 then
    return nil
  end
  local program = vim.tbl_filter(function(word)
    return word ~= '--stdio' and word ~= 'serve'
  end, server)
  return vim.list_extend(program, { ... })
end

--- A table with `state` and `message`, or nil if the server is too old to have an encoder.
function M.status()
  local result = vim.system(M.command('encoder', 'status', '--format', 'json'), { text = true }):wait(30000)
  local is_json, status = pcall(vim.json.decode, result.stdout)
  return is_json and status or nil
end

function M.install()
  local command = M.command('encoder', 'install')
  if not command then
    return vim.notify('tbl-lsp was not found. See :checkhealth tbl-lsp', vim.log.levels.ERROR)
  end
  local last = ''
  local function show(_, text)
    last = (text or ''):match('([^\r\n]+)%s*$') or last
    local line = text and last
    vim.schedule(function()
      if line and not vim.startswith(line, 'tbl-lsp:') then
        vim.notify(line)
      end
    end)
  end
  vim.system(command, { text = true, stdout = show, stderr = show }, function(result)
    vim.schedule(function()
      if result.code ~= 0 then
        vim.notify(last, vim.log.levels.ERROR)
      end
    end)
  end)
end

return M
