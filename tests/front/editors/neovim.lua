-- Finishes a proof in Neovim. lsp-editors.test.ts runs this.

local function await(what, condition)
  local text = table.concat(vim.fn.getline(1, "$"), "\n")
  assert(vim.wait(120000, condition, 20), "Waited in vain for " .. what .. " in:\n" .. text)
end

local function expect(messages)
  await(vim.inspect(messages), function()
    local shown = vim.tbl_map(function(each) return each.message end, vim.diagnostic.get(0))
    return vim.deep_equal(shown, messages)
  end)
end

local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text) > 0, "No " .. text)
end

local function edit(what, start)
  local tick = vim.b.changedtick
  start()
  await(what, function() return vim.b.changedtick ~= tick end)
end

local function act(text, title)
  go_to(text)
  vim.ui.select = function(choices, options, choose)
    for _, choice in ipairs(choices) do
      if options.format_item(choice) == title then return choose(choice) end
    end
  end
  edit(title, vim.lsp.buf.code_action)
end

local function draft(text)
  go_to("?")
  vim.cmd("normal! s{! " .. text .. " !}")
end

local finished, failure = pcall(function()
  expect({
    "?0 : 𝕟 + 0 ≡ 𝕟",
    "The import of Cong is not used.",
    "The import of Agda.Builtin.Bool is not used.",
  })
  act("import Agda.Builtin.Bool", "Remove unused import Agda.Builtin.Bool")
  act("?", "Split on 𝕟")
  act("?", "Search for a proof")
  draft("cong suc")
  act("{!", "Refine")
  expect({ "?0 : 𝕟 + 0 ≡ 𝕟" })
  draft("lemma 𝕟")
  act("{!", "Give")
  expect({})
  go_to("lemma")
  edit("the renaming", function() vim.lsp.buf.rename("+-zero") end)
  vim.cmd("write")
end)

if not finished then io.stderr:write(failure) end
vim.cmd(finished and "quitall" or "cquit")
