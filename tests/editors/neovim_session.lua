-- A writer's session. Run with `nvim --clean --headless -l`; it prints what it saw as JSON.
local seen = {}

local function wait(what, probe)
  assert(vim.wait(30000, probe, 20), 'timed out waiting for ' .. what)
end

local function keys(text)
  vim.api.nvim_feedkeys(vim.keycode(text), 'x', false)
end

local function hints(count)
  wait(count .. ' hints', function()
    return #vim.diagnostic.get(0) == count
  end)
end

local function hover(line, column)
  vim.api.nvim_win_set_cursor(0, { line, column })
  keys('K')
  local window
  wait('a hover', function()
    window = vim.b.lsp_floating_preview
    return window ~= nil and vim.api.nvim_win_is_valid(window)
  end)
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
  vim.api.nvim_win_close(window, true)
  return table.concat(lines, '\n')
end

local function after_lines()
  return vim.iter(vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true }))
    :map(function(mark)
      return mark[4].virt_text and vim.trim(mark[4].virt_text[#mark[4].virt_text][1])
    end)
    :totable()
end

local function float_after(motion)
  keys(motion)
  vim.api.nvim_exec_autocmds('CursorMoved', {}) -- a script's keys do not raise it
  local window = vim.b.lsp_floating_preview
  if not (window and vim.api.nvim_win_is_valid(window)) then
    return ''
  end
  return vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, 1, true)[1]
end

local function act(title)
  vim.ui.select = function(items, _, choose)
    choose(vim.iter(items):find(function(item)
      return item.action.title:find(title, 1, true)
    end))
  end
  if #vim.diagnostic.get(0) > 0 then
    vim.diagnostic.jump({ count = 1 })
  end
  vim.lsp.buf.code_action()
end

local function colours(line, column)
  return vim.tbl_map(function(mark)
    return mark.opts.hl_group
  end, vim.inspect_pos(0, line, column).semantic_tokens)
end

vim.opt.runtimepath:append(arg[1])
vim.cmd('runtime plugin/tbl-lsp.lua')
vim.lsp.enable('tbl_lsp')
vim.cmd.edit('notes.md')
wait('the server', function()
  return #vim.lsp.get_clients({ bufnr = 0 }) == 1
end)
seen.hovers = { hover(1, 11), hover(3, 24) }

keys('Go<CR>🚲 She walk home.<Esc>')
hints(1)
seen.hint = vim.diagnostic.get(0)[1].code
local other = vim.api.nvim_create_namespace('another server')
vim.diagnostic.set(other, 0, { { lnum = 0, col = 0, message = 'Not ours' } })
seen.after_lines = after_lines()
vim.diagnostic.config({ virtual_lines = true })
seen.beside_virtual_lines = after_lines()
vim.diagnostic.config({ virtual_lines = false })
seen.floats = { float_after(']d'), float_after(']d') }
vim.diagnostic.reset(other)
act('→')
hints(0)
seen.windows_after_fix = #vim.api.nvim_list_wins()
seen.fixed = vim.api.nvim_get_current_line()

keys('oYou may want restart the server.<Esc>')
hints(1)
seen.missing_word = vim.diagnostic.get(0)[1].message
act('→')
hints(0)
seen.word_added = vim.api.nvim_get_current_line()

keys('oEat a egg and a olive.<Esc>')
hints(2)
vim.cmd.TblLspFixAll()
hints(0)
seen.fixed_all = vim.api.nvim_get_current_line()

keys('oEat a egg.<Esc>')
hints(1)
act('with a comment')
hints(0)
seen.ignored = vim.api.nvim_get_current_line()

keys('oPeel a onion.<Esc>')
hints(1)
act('Ignore')
hints(0)
seen.ignored_outside = vim.api.nvim_get_current_line()

keys('oWe recieve the mail.<Esc>')
hints(1)
act('→')
hints(0)
seen.spelt = vim.api.nvim_get_current_line()

keys('oOpen the widgit first.<Esc>')
hints(1)
act('Add “widgit” to this project')
hints(0)

keys('oGo to the the shop.<Esc>')
hints(1)
act('Turn off')
hints(0)

keys('oIt is a honour.<Esc>')
hints(1)
act('Accept')
hints(0)

keys('3G$b')
act('Tag as VERB')
wait('the correction', function()
  return vim.uv.fs_stat('tbl-lsp-tags.conllu') ~= nil
end)
seen.retagged = hover(3, 24)

vim.cmd.TblLspToggleColouring()
wait('colouring', function()
  vim.cmd('redraw!')
  return vim.list_contains(colours(0, 11), '@lsp.mod.verb.markdown')
end)
local function colour(class)
  return vim.api.nvim_get_hl(0, { name = '@lsp.mod.' .. class, link = false }).fg
end
seen.colours = vim.tbl_map(colour, { 'noun', 'verb', 'adjective', 'adverb' })
vim.cmd.TblLspToggleColouring()
wait('no colouring', function()
  vim.cmd('redraw!')
  return #colours(0, 11) == 0
end)

vim.cmd.TblLspToggleInlays()
wait('inlays', function()
  return #vim.lsp.inlay_hint.get({ bufnr = 0 }) > 0
end)
seen.inlay = vim.lsp.inlay_hint.get({ bufnr = 0 })[1].inlay_hint.label

vim.cmd.write()
vim.cmd.enew()
vim.bo.filetype = 'markdown'
keys('iCafé 🚲 or a inn.<Esc>')
hints(1)
seen.unnamed_column = vim.diagnostic.get(0)[1].col
act('→')
hints(0)
seen.unnamed = vim.api.nvim_get_current_line()

seen.formats = {}
for _, name in ipairs({ 'a.typ', 'a.adoc', 'a.org', 'a.qmd' }) do
  vim.cmd('edit! ' .. name)
  hints(1)
  act('→')
  hints(0)
  keys('Go<CR>We eat a olive.<Esc>')
  hints(1)
  act('with a comment')
  hints(0)
  vim.cmd.write()
  seen.formats[name] = hover(1, 5)
end

vim.cmd.edit('plain.md')
hints(1)
seen.plain = { hover(1, 1), hover(3, 16), hover(5, 12) }

seen.hinted = {}
for _, name in ipairs({ 'b.tex', 'b.rst', 'b.html', 'COMMIT_EDITMSG', 'code/b.py' }) do
  vim.cmd.edit(name)
  hints(1)
  table.insert(seen.hinted, vim.bo.filetype)
end

vim.cmd.edit('plain.md')
keys('oWe recieve a apple and a orange. She walk home.<Esc>0')
hints(5)
vim.ui.select = function(items)
  seen.line_menu = vim.tbl_map(function(item)
    return item.action.title
  end, items)
end
vim.lsp.buf.code_action()
wait('the menu', function()
  return seen.line_menu ~= nil
end)

local function state(wanted)
  wait(wanted, function()
    return require('tbl-lsp').status() == 'tbl-lsp: ' .. wanted
  end)
end
state('ready')
vim.cmd.TblLspPause()
hints(0)
state('off')
vim.cmd.TblLspPause()
hints(5)

vim.cmd.TblLspCheckWorkspace()
wait('the quickfix list', function()
  return #vim.fn.getqflist() > 0
end)
seen.quickfix = vim.tbl_map(function(item)
  return ('%s:%d:%d'):format(vim.fn.bufname(item.bufnr), item.lnum, item.col)
end, vim.fn.getqflist())
vim.cmd.cclose()

vim.notify = function(message)
  seen.messages = (seen.messages or '') .. message
end
for _, pid in ipairs(vim.api.nvim_get_proc_children(vim.fn.getpid())) do
  vim.uv.kill(pid, 'sigkill')
end
state('failed')
vim.cmd.TblLspRestart()
state('ready')

vim.cmd.checkhealth('tbl-lsp')
seen.health = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n')
vim.cmd.helptags(arg[1] .. '/doc')
vim.cmd.help(':TblLspFixAll')
seen.help = vim.fs.basename(vim.api.nvim_buf_get_name(0))
io.stdout:write(vim.json.encode(seen))
