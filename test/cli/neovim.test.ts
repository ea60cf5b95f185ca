import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { cliPath } from "../support/cli.js";
import { root, tempFolder } from "../support/files.js";
import { runToEnd } from "../support/process.js";

const SNIPPET = /^```lua\n([^]*?)^```$/m.exec(fs.readFileSync(path.join(root, "docs/other-editors.md"), "utf8"))![1]!;

/** Does what a person would: reads the diagnostics, takes the first fix on the first one's line, and saves. */
const PERSON = `
local function count() return #vim.diagnostic.get(0) end
local ok, failure = pcall(function()
  -- One finding is a hint until the snippet's settings arrive.
  local function warnings() return #vim.diagnostic.get(0, { severity = vim.diagnostic.severity.WARN }) end
  assert(vim.wait(50000, function() return warnings() == 2 end), vim.inspect(vim.diagnostic.get(0)))
  local found = vim.diagnostic.get(0)
  table.sort(found, function(a, b) return a.lnum < b.lnum end)
  for _, each in ipairs(found) do
    local underlined = vim.fn.getline(each.lnum + 1):sub(each.col + 1, each.end_col)
    io.stdout:write(each.lnum + 1, " ", vim.diagnostic.severity[each.severity], " ", underlined, "\\n")
  end
  vim.api.nvim_win_set_cursor(0, { found[1].lnum + 1, 0 })
  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.lsp.buf.code_action()
  assert(vim.wait(50000, function() return count() == #found - 1 end), "the fix changed nothing")
  vim.cmd("silent write")
end)
if not ok then io.stdout:write(failure) end
vim.cmd("qall!")`;

const SOURCE = `class Orders {
  org.slf4j.Logger log;
  void pay(String id) {
    log.info("Payé 支払 🎉 %s €", id);
    log.info("Reçu " + id);
  }
}
`;

test.for([
  ["LF", "\n"],
  ["CRLF", "\r\n"],
])("Neovim, set up as the manual says, shows and fixes findings in a file with %s", ([, lineEnd]) => {
  const file = "café 100% #1/Orders.java";
  const source = SOURCE.replaceAll("\n", lineEnd!);
  const cwd = tempFolder({ [file]: source });
  const home = tempFolder({ "init.lua": SNIPPET, "person.lua": PERSON });
  fs.symlinkSync(cliPath, path.join(home, "logwright"));
  const folders = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => [`XDG_${kind}_HOME`, home]);
  const env = { ...Object.fromEntries(folders), PATH: home + path.delimiter + process.env.PATH };

  const nvim = ["nvim", "--headless", "-n", "-u", `${home}/init.lua`, "-c", `luafile ${home}/person.lua`, file];
  const { stdout, stderr } = runToEnd(nvim, { cwd, env });

  expect(stdout, stderr).toBe('4 WARN %s\n5 WARN "Reçu " + id\n');
  expect(fs.readFileSync(path.join(cwd, file), "utf8")).toBe(source.replace("%s", "{}"));
});
