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

it("gives a client that pulls the refusals and the notices", async () => {
  const lsp = await startLsp(tempFolder({}), { textDocument: { diagnostic: {} } });
  await lsp.open("A.java", " ".repeat(8 * 2 ** 20 + 1));
  await lsp.open("a.js", `require("pino");${"f();".repeat(200)}`);
  const refusal = { severity: 3, message: "Not checked: larger than the limit of 8 MB." };
  expect((await lsp.ask("diagnostic", "A.java")).items).toMatchObject([refusal]);
  const notice = { severity: 4, message: expect.stringContaining("minified") };
  expect((await lsp.ask("diagnostic", "a.js")).items).toMatchObject([notice]);
});

it("only hints at broken XML until it is saved", async () => {
  const folder = tempFolder({ "logback.xml": "<configuration/>" });
  const lsp = await startLsp(folder);
  const expectSeverity = (severity) =>
    expect
      .poll(() => lsp.diagnostics("logback.xml"), { timeout: 60_000 })
      .toMatchObject([{ severity, message: expect.stringContaining("<root> is never closed") }]);
  const broken = "<configuration><root></configuration>";
  await lsp.open("logback.xml");
  await lsp.change("logback.xml", broken);
  await expectSeverity(4);
  fs.writeFileSync(`${folder}/logback.xml`, broken);
  await lsp.connection.sendNotification("textDocument/didSave", { textDocument: { uri: lsp.uriOf("logback.xml") } });
  await expectSeverity(2);
});
