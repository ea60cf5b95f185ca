import fs from "node:fs";
import { expect, it } from "vitest";
import { tempFolder } from "../support/files.js";
import { startLsp } from "../support/lsp.js";

const source = (call) => `class A {\n  org.slf4j.Logger log;\n  void f(String a) { ${call} }\n}\n`;

it("pushes diagnostics and offers their fixes over stdio", async () => {
  const lsp = await startLsp(tempFolder({}));
  await lsp.open("A.java", source(`log.info("%s", a);`));
  await expect.poll(() => lsp.diagnostics("A.java"), { timeout: 60_000 }).toHaveLength(1);

  const [{ range, code, codeDescription }] = lsp.diagnostics("A.java");
  expect([code, range.start]).toEqual(["placeholder-style", { line: 2, character: 31 }]);
  expect(fs.readFileSync(new URL(codeDescription.href), "utf8")).toContain("# placeholder-style");

  const uri = lsp.uriOf("A.java");
  const [fix] = await lsp.connection.sendRequest("textDocument/codeAction", {
    textDocument: { uri },
    range,
    context: { diagnostics: [] },
  });
  expect(fix.edit.changes[uri]).toEqual([{ range, newText: "{}" }]);

  await lsp.change("A.java", source(`log.info("{}", a);`));
  await expect.poll(() => lsp.diagnostics("A.java"), { timeout: 60_000 }).toEqual([]);
});

it("says so when a file is past a limit, until it no longer is", async () => {
  const lsp = await startLsp(tempFolder({}));
  await lsp.open("A.java", source(`log.info("a");`.repeat(30_001)));
  const refusal = { message: "Not checked: more than the limit of 30,000 logging calls in one file." };
  await expect.poll(() => lsp.diagnostics("A.java"), { timeout: 60_000 }).toMatchObject([refusal]);
  await lsp.change("A.java", source(`log.info("a");`));
  await expect.poll(() => lsp.diagnostics("A.java"), { timeout: 60_000 }).toEqual([]);
});
