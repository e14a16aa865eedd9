-- Runs after the set-up in docs/other-editors.md, and prints what a user would see.
local seen = {}

local function wait_for(condition)
  assert(vim.wait(30000, condition, 20), "timed out")
end

local function ask(method, column, extra)
  local position = { line = 1, character = column }
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = position }
  params.range = { start = position, ["end"] = position }
  local _, answer = next(vim.lsp.buf_request_sync(0, method, vim.tbl_extend("force", params, extra or {}), 30000))
  return answer.result
end

local ok, failure = pcall(function()
  vim.cmd("edit A.java")
  wait_for(function() return #vim.diagnostic.get(0) > 0 end)
  local diagnostic = vim.diagnostic.get(0)[1]
  seen.diagnostic = { source = diagnostic.source, line = diagnostic.lnum, message = diagnostic.message }
  seen.hover = ask("textDocument/hover", 11).contents.value

  local actions = ask("textDocument/codeAction", 26, { context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(actions[1].edit, "utf-16")
  wait_for(function() return #vim.diagnostic.get(0) == 0 end)
  seen.fixed = vim.api.nvim_buf_get_lines(0, 1, 2, true)[1]
end)

seen.failure = not ok and failure or nil
io.stdout:write(vim.fn.json_encode(seen))
vim.cmd("qall!")
