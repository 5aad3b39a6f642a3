vim.bo.commentstring = "// %s"
vim.bo.comments = ":///,://"
vim.bo.expandtab = true
vim.bo.shiftwidth = 2
vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"

local command = vim.g.scotch_command or "scotch"
if vim.fn.executable(command) == 0 then
  vim.notify("Scotch: cannot find `" .. command .. "`. Put it on PATH, or set vim.g.scotch_command.", vim.log.levels.WARN)
  return
end

-- The workspace is the enclosing repository, or else the file's folder.
local function root_of(folder)
  local parent = folder
  while vim.fn.getftype(parent .. "/.git") == "" do
    local above = vim.fn.fnamemodify(parent, ":h")
    if above == parent then
      return folder
    end
    parent = above
  end
  return parent
end

local config = { name = "scotch", cmd = { command, "lsp" }, root_dir = root_of(vim.fn.expand("%:p:h")) }

-- A server also takes the files below its workspace, so that it hears of edits to the modules there.
local function serves(client)
  return client.name == config.name and vim.startswith(config.root_dir .. "/", client.config.root_dir .. "/")
end

if vim.lsp.start then
  vim.lsp.start(config, { reuse_client = serves })
  return
end

-- Neovim 0.7 leaves it to us to share a server between buffers.
for _, client in ipairs(vim.lsp.get_active_clients()) do
  if serves(client) then
    vim.lsp.buf_attach_client(0, client.id)
    return
  end
end
vim.lsp.buf_attach_client(0, vim.lsp.start_client(config))

-- Nor can it create a file in a folder that is not there yet, as a new module may need.
local apply_workspace_edit = vim.lsp.util.apply_workspace_edit
vim.lsp.util.apply_workspace_edit = function(edit, ...)
  for _, change in ipairs(edit.documentChanges or {}) do
    if change.kind == "create" and vim.endswith(change.uri, ".scotch") then
      vim.fn.mkdir(vim.fn.fnamemodify(vim.uri_to_fname(change.uri), ":h"), "p")
    end
  end
  return apply_workspace_edit(edit, ...)
end
