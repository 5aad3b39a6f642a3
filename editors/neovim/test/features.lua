-- Drives the language server through Neovim's own client and handlers, in an empty folder with `scotch` on PATH:
--
--   nvim --headless -u NONE -i NONE -n --cmd 'set runtimepath+=/path/to/editors/neovim' -c 'luafile features.lua'
--
-- It prints a line for each feature, and exits with 1 at the first that fails.
local patience = 60000 -- milliseconds

local function text() return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n") end

local function await(what, holds)
  assert(vim.wait(patience, holds, 10), "no " .. what .. ", with the text:\n" .. text())
end

local function expect(what, got, want)
  assert(vim.deep_equal(got, want), what .. " gave\n" .. vim.inspect(got) .. "\nand not\n" .. vim.inspect(want))
end

-- Sets the buffer's text, with the cursor where the @ is.
local function set(marked)
  local lines = vim.split(marked, "\n")
  local cursor = { 1, 0 }
  for row, line in ipairs(lines) do
    if line:find("@") then
      cursor, lines[row] = { row, line:find("@") - 1 }, line:gsub("@", "")
    end
  end
  vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
  vim.api.nvim_win_set_cursor(0, cursor)
end

local function request(method)
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, vim.lsp.util.make_position_params(0, "utf-16"), patience))
  return answer.result
end

local function codes()
  return vim.tbl_map(function(d) return d.code .. ":" .. d.lnum + 1 end, vim.diagnostic.get(0))
end

local function await_codes(wanted)
  await("diagnostics " .. vim.inspect(wanted), function() return vim.deep_equal(codes(), wanted) end)
end

-- Picks an action from the menu, as a user would. With a length, that many characters are selected.
local function choose(title, length)
  local chosen = false
  vim.ui.select = function(items, options, pick)
    for _, item in ipairs(items) do
      if options.format_item(item):sub(1, #title) == title then
        pick(item)
        chosen = true
      end
    end
  end
  local from = vim.api.nvim_win_get_cursor(0)
  local to = { from[1], from[2] + (length or 1) - 1 }
  if length and vim.lsp.buf.range_code_action then
    vim.lsp.buf.range_code_action(nil, from, to)
  else
    vim.lsp.buf.code_action(length and { range = { start = from, ["end"] = to } } or nil)
  end
  await("action " .. title, function() return chosen end)
end

local function action(title, before, after, length)
  return { title, function()
    set(before)
    choose(title, length)
    expect(title, text(), after)
  end }
end

local features = {
  { "diagnostics while typing", function()
    set("f :: Int -> Int\nf x = x\ng y = 1")
    await_codes({ "unused-variable:3" })
    vim.api.nvim_buf_set_text(0, 1, 7, 1, 7, { " +" })
    await_codes({ "syntax:2" })
    vim.api.nvim_buf_set_text(0, 1, 9, 1, 9, { "", "  'c'" })
    await_codes({ "type-mismatch:3", "unused-variable:4" })
  end },
  { "signature help", function()
    set("x = replicate 3 @")
    local lines, active = vim.lsp.util.convert_signature_help_to_markdown_lines(request("signatureHelp"), nil, {})
    expect("the active parameter", lines[1]:sub(1, active[1]) .. "|" .. lines[1]:sub(active[1] + 1, active[2]), "replicate :: Int -> |a")
  end },
  { "go to type definition", function()
    set("data Job = Job\nf :: Job -> Job\nf job = @job")
    vim.lsp.buf.type_definition()
    await("jump", function() return vim.deep_equal(vim.api.nvim_win_get_cursor(0), { 1, 5 }) end)
  end },
  { "folding", function()
    set("a = 1\nmain = do\n  print 1\n  print 2\nb = 2")
    for _, range in ipairs(request("foldingRange")) do
      vim.cmd(string.format("%d,%dfold", range.startLine + 1, range.endLine + 1))
    end
    expect("the fold", { vim.fn.foldclosed(3), vim.fn.foldclosedend(3) }, { 2, 4 })
    vim.cmd("normal! zE")
  end },
  { "completion that adds the import", function()
    set("x = isDig@")
    local item = request("completion").items
    item = vim.tbl_filter(function(offered) return offered.label == "isDigit" end, item)[1]
    vim.lsp.util.apply_text_edits({ item.textEdit, unpack(item.additionalTextEdits) }, vim.api.nvim_get_current_buf(), "utf-16")
    expect("completion", text(), "import scotch.data.char (isDigit)\n\nx = isDigit")
  end },
  action("Remove the import", "@import scotch.data.char\nx = 1", "x = 1"),
  action("Remove this clause", "f _ = 1\n@f 0 = 2\ng = 3", "f _ = 1\ng = 3"),
  action("Remove this arm", "f [] = 0\nf xs = case xs of\n  @[] -> 1\n  x : _ -> x", "f [] = 0\nf xs = case xs of\n  x : _ -> x"),
  action("Define `half`", "f n = @half n", 'f n = half n\n\nhalf n = throw "not written yet"'),
  action("Match on `b`", "f @b = not b", "f b = case b of\n  False -> not b\n  True -> not b"),
  action("Extract", "f n = show (@n + 1)", "f n = show value\n  where value = n + 1", 5),
  action("Inline `m`", "f n = show @m\n  where m = n + 1", "f n = show (n + 1)"),
  { "Create the module", function()
    set("import @shop.cart (total)\nx = total")
    await_codes({ "unknown-module:1" })
    choose("Create the module")
    vim.cmd("silent wall")
    expect("the module", vim.fn.readfile("shop/cart.scotch", "", 3), { "module shop.cart", "", 'total = throw "not written yet"' })
    await_codes({})
  end },
}

local passed, failure = pcall(function()
  vim.cmd("filetype plugin on | set hidden virtualedit=onemore | silent edit main.scotch")
  await("server", function() return vim.tbl_count(vim.lsp.buf_get_clients(0)) > 0 end)
  for _, feature in ipairs(features) do
    feature[2]()
    io.stdout:write("ok: " .. feature[1] .. "\n")
  end
end)
if not passed then
  io.stderr:write(tostring(failure) .. "\n")
end
vim.cmd(passed and "qall!" or "cquit")
