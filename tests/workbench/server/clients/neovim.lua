-- Drives both servers from Neovim, in a copy of the folder `files`.

local function await(what, condition)
  assert(vim.wait(30000, condition, 10), "timed out waiting for " .. what .. ": " .. vim.inspect(vim.diagnostic.get()))
end

-- Waits until the buffer's diagnostics mark just this text.
local function await_mark(text)
  await("a mark on " .. text, function()
    local marked = vim.tbl_map(function(found)
      return vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})[1]
    end, vim.diagnostic.get(0))
    return table.concat(marked, "|") == text
  end)
end

local function await_text(buffer, text)
  await(text, function()
    return table.concat(vim.fn.getbufline(buffer, 1, "$"), "\n"):find(text, 1, true) ~= nil
  end)
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern) > 0, pattern)
end

vim.cmd.edit("sums.ag")
await_mark("Term.valeu")
go_to("valeu")
vim.lsp.buf.code_action({ apply = true })
await_mark('test "1 + 2" => self.value == 4;')
go_to([[== \zs4]])
vim.cmd.normal("r3")
await_mark("")

go_to([[syn \zsvalue]])
vim.lsp.buf.rename("total")
await_text("sums.ag", '"😀" != ""; total = Sum.total + Term.total;')
await_text("terms.ag", "{ total = int(")

-- The module's unsaved text is checked as part of the grammar, which declares the attribute.
go_to([["+" \zsTerm]])
vim.lsp.buf.definition()
await("the module", function() return vim.fn.expand("%:t") == "terms.ag" and vim.fn.line(".") == 2 end)
vim.cmd([[substitute/int(NUMBER/int(NUMBR]])
await_mark("NUMBR")

vim.cmd.edit("fruit.calc")
await_mark("pear")
go_to([[print \zsapple]])
vim.lsp.buf.rename("plum")
await_text("fruit.calc", "let plum;\nprint plum;\nprint pear;")
vim.lsp.buf.definition()
await("the declaration", function() return vim.fn.line(".") == 2 end)

print("Neovim: both servers work\n")
