"""The manual's set-up, in a real editor."""

import json
import re
import shutil

import pytest

from support.cli import ROOT, shell, write_files

pytestmark = pytest.mark.skipif(not shutil.which("nvim"), reason="needs Neovim")

BEFORE_0_8 = """
vim.lsp.start = vim.lsp.start or function(settings)
  vim.lsp.buf_attach_client(0, vim.lsp.start_client(settings))
end
"""
SESSION = """
local function wait(done) assert(vim.wait(120000, done, 10), "timed out") end
local function ask(method, params)
  params.textDocument = { uri = vim.uri_from_bufnr(0) }
  local id, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 120000))
  return answer.result, vim.lsp.get_client_by_id(id).offset_encoding
end
local sound, fault = pcall(function()
  vim.cmd("edit g.morph")
  wait(function() return #vim.diagnostic.get(0) == 1 end)
  local shown = vim.diagnostic.get(0)[1]
  local seen = { marked = vim.fn.getline(shown.lnum + 1):sub(shown.col + 1, shown.end_col) }
  local line = { start = { line = 2, character = 0 }, ["end"] = { line = 2, character = 0 } }
  local actions, units = ask("codeAction", { range = line, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(actions[1].edit, units)
  wait(function() return #vim.diagnostic.get(0) == 0 end)
  seen.hover = ask("hover", { position = line.start }).contents.value
  local value = { line = 1, character = 13 }
  vim.lsp.util.apply_workspace_edit(ask("rename", { position = value, newName = "ಬಹು" }))
  vim.cmd("silent wall")
  io.stdout:write(vim.fn.json_encode(seen))
end)
if not sound then io.stderr:write(fault) end
vim.cmd(sound and "qall!" or "cquit!")
"""


def test_an_error_its_fix_a_hover_and_a_rename(tmp_path):
    [set_up] = re.findall(
        r"```lua\n(.*?)```", (ROOT / "docs/guides/editors.md").read_text("utf-8"), re.S
    )
    grammar = (
        "dictionary 'g.dict';\nfeature num: Plural;\n"
        "Noun = [paradigm: [lemma: <$s>], rules: [pl: <$s '𐐯ಗಳು'> [Plurl]]];\n"
    )
    files = {"g.morph": grammar, "g.dict": "𐐔 || Plural\n", "init.lua": BEFORE_0_8 + set_up}
    write_files(tmp_path, {**files, "session.lua": SESSION})
    homes = " ".join(f"XDG_{kind}_HOME=$PWD/.home" for kind in ("CACHE", "STATE", "DATA"))
    done = shell(
        f"{homes} nvim --headless -n -i NONE -u init.lua -c 'luafile session.lua'", tmp_path
    )
    assert done.returncode == 0, done.stderr
    seen = json.loads(done.stdout)
    assert seen["marked"] == "Plurl"
    assert "Noun: takes 1 entry" in seen["hover"]
    assert (tmp_path / "g.morph").read_text("utf-8") == re.sub("Plura?l", "ಬಹು", grammar)
    assert (tmp_path / "g.dict").read_text("utf-8") == "𐐔 || ಬಹು\n"
