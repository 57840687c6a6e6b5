-- Drives the server through Neovim's own client, and writes what it saw to result.json.
-- It runs in a folder that holds parts.exp and orders.exp, after the init.lua that the manual gives.
local function run()
  local result = {}
  local function wait_for(what, condition)
    assert(vim.wait(60000, condition, 10), 'Timed out waiting for ' .. what)
  end
  local function here()
    return { file = vim.fn.expand('%:t'), line = vim.fn.line('.'), word = vim.fn.expand('<cword>') }
  end

  vim.cmd('edit orders.exp')
  wait_for('diagnostics', function() return #vim.diagnostic.get(0) > 0 end)
  result.diagnostics = vim.tbl_map(function(found) return { line = found.lnum + 1, message = found.message } end, vim.diagnostic.get(0))
  vim.cmd([[%s/'many'/0/]])
  wait_for('the diagnostics to go', function() return #vim.diagnostic.get(0) == 0 end)

  vim.cmd('write')
  vim.fn.search(': \\zspart;')
  vim.lsp.buf.definition()
  wait_for('the jump to the definition', function() return here().file == 'parts.exp' end)
  result.definition = here()

  vim.lsp.buf.rename('article')
  wait_for('the new name', function() return vim.fn.search('article', 'nw') > 0 end)
  vim.cmd('wall')
  vim.lsp.stop_client(vim.lsp.get_active_clients())
  return result
end

local succeeded, result = pcall(run)
vim.fn.writefile({ vim.fn.json_encode(succeeded and result or { failure = result }) }, 'result.json')
vim.cmd('qall!')
