-- Runs the scenario that $CALL names, in the fixture's folder, and then quits.

local function await(what, done)
  assert(vim.wait(300000, done, 20), 'gave up waiting for ' .. what)
end

-- A file without findings looks like one that has had no answer, so note the answers.
local answered = {}
local show = vim.lsp.handlers['textDocument/publishDiagnostics']
vim.lsp.handlers['textDocument/publishDiagnostics'] = function(err, result, ...)
  show(err, result, ...)
  answered[result.uri] = result.version
end

-- Returns the current buffer's diagnostics, once they are about its present text.
local function diagnostics()
  local buffer = vim.api.nvim_get_current_buf()
  await('diagnostics', function()
    local version = answered[vim.uri_from_bufnr(buffer)]
    return version ~= nil and version == vim.lsp.util.buf_versions[buffer]
  end)
  return vim.diagnostic.get(buffer)
end

local function expect(codes)
  local got = vim.tbl_map(function(d) return d.code end, diagnostics())
  assert(vim.deep_equal(got, codes), debug.traceback('got ' .. vim.inspect(got) .. ', want ' .. vim.inspect(codes)))
end

-- Chooses from the menu of code actions at the first diagnostic.
local function perform(wanted)
  local d, tick = diagnostics()[1], vim.b.changedtick
  vim.api.nvim_win_set_cursor(0, { d.lnum + 1, d.col })
  vim.ui.select = function(items, options, choose)
    choose(vim.tbl_filter(function(item) return wanted(options.format_item(item)) end, items)[1])
  end
  vim.lsp.buf.code_action()
  await('the edit', function() return vim.b.changedtick ~= tick end)
end

local function ignores(title) return vim.startswith(title, 'Ignore this finding') end

local scenarios = {}

function scenarios.list()
  for _, name in ipairs(vim.fn.glob('**/*.go', false, true)) do
    vim.cmd('edit ' .. name)
    for _, d in ipairs(diagnostics()) do
      io.stdout:write(('%s:%d:%d: %s (%s)\n'):format(name, d.lnum + 1, d.col + 1, d.message, d.code))
    end
  end
end

function scenarios.edit()
  vim.cmd('edit halt/halt.go')
  expect({})

  vim.api.nvim_buf_set_lines(0, -1, -1, true, {
    'func Area(a, b, c int, show func(string, int)) int {',
    '\tarea := a*b + c',
    '\tshow("😀é", a*b+c)',
    '\treturn area',
    '}',
  })
  expect({ 'redundant' })
  perform(function(title) return not ignores(title) end)
  expect({})
  local line = vim.api.nvim_buf_get_lines(0, -4, -3, true)[1]
  assert(line == '\tshow("😀é", area)', 'the fix gave ' .. line)

  vim.api.nvim_buf_set_lines(0, -3, -3, true, { '\tarea = a', '\tarea = b' })
  expect({ 'deadstore' })
  perform(ignores)
  expect({})

  vim.api.nvim_buf_set_lines(0, -1, -1, true, { 'func Both(do func() error) error {', '\terr := do()', '\terr = do()', '', '\treturn err', '}' })
  expect({ 'deadstore' })
  local statement = '\tif n := len("{"); n > 1 { println(n) }'
  for typed = 1, #statement do
    vim.api.nvim_buf_set_lines(0, -4, -3, true, { statement:sub(1, typed) })
    vim.wait(30)
    assert(#vim.diagnostic.get(0) > 0, 'the finding went at ' .. statement:sub(1, typed))
  end
  vim.api.nvim_buf_set_lines(0, -4, -3, true, { '\tprintln(' })
  expect({ 'deadstore' })
  vim.api.nvim_buf_set_lines(0, -4, -3, true, {})
  perform(function(title) return title == 'Test err here' end)
  expect({})
  io.stdout:write('mended and ignored\n')
end

local ok, failure = pcall(scenarios[vim.env.CALL])
if not ok then
  io.stderr:write(failure, '\n')
end
vim.cmd(ok and 'qall!' or 'cquit')
