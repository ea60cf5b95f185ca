import { expect, it } from "vitest";
import { tempFolder } from "../support/files.js";
import { BOOT_MAIN, BOOT_STARTER, pom } from "../support/levels.js";
import { startLsp } from "../support/lsp.js";

const TILL = "src/main/java/com/shop/pay/Till.java";
const PROPERTIES = "src/main/resources/application.properties";
const LOGBACK = "src/main/resources/logback-spring.xml";
const SIMPLE = "src/main/resources/simplelogger.properties";
const CONSOLE = "src/main/resources/console.xml";
const FILES = {
  "pom.xml": pom("app", [BOOT_STARTER]),
  "src/main/java/com/shop/App.java": BOOT_MAIN,
  [TILL]: `package com.shop.pay;
/** The class Till takes money. */
class Till {
  org.slf4j.Logger log = org.slf4j.LoggerFactory.getLogger(Till.class);
  void pay(int sum) { log.debug("Paid {}", sum); }
  static class Drawer {}
}`,
};

/** Opens a text, and gives the position of its bar. */
async function openAt(lsp, name, marked) {
  await lsp.open(name, marked.replace("|", ""));
  return { position: lsp.documentOf(name).positionAt(marked.indexOf("|")) };
}

it("says why a call is silent, follows unsaved edits, and turns it on when asked", async () => {
  const lsp = await startLsp(tempFolder({ ...FILES, [PROPERTIES]: "" }));
  await lsp.open(PROPERTIES, "a=b\nlogging.level.com.shop=WARN\n");
  const { position } = await openAt(lsp, TILL, FILES[TILL].replace("debug", "de|bug"));
  const hover = async () => (await lsp.ask("hover", TILL, { position })).contents.value;
  expect(await hover()).toContain(`is at WARN in [application.properties:2](${lsp.uriOf(PROPERTIES)}#L2).`);
  expect(await lsp.connection.sendRequest("logwright/call", { uri: lsp.uriOf(TILL), position })).toMatchObject({
    level: "DEBUG",
    logger: { name: "com.shop.pay.Till" },
  });

  const range = { start: position, end: position };
  const actions = (triggerKind) => lsp.ask("codeAction", TILL, { range, context: { diagnostics: [], triggerKind } });
  expect(await actions(2)).toEqual([]);
  const [action] = await actions(1);
  expect(action.title).toBe("Turn on DEBUG for Till in application.properties");
  await lsp.change(PROPERTIES, lsp.applied(PROPERTIES, action));
  expect(await hover()).toMatch(/^Going by your files, \*\*DEBUG is on\*\*.*application.properties:3/);
});

it("creates the first file, for a client that can", async () => {
  const lsp = await startLsp(tempFolder(FILES), { workspace: { workspaceEdit: { resourceOperations: ["create"] } } });
  const { position } = await openAt(lsp, TILL, FILES[TILL].replace("debug", "de|bug"));
  const request = { range: { start: position, end: position }, context: { diagnostics: [], triggerKind: 1 } };
  const [{ edit }] = await lsp.ask("codeAction", TILL, request);
  expect(edit.documentChanges).toMatchObject([
    { kind: "create", uri: lsp.uriOf(PROPERTIES) },
    { edits: [{ newText: "logging.level.com.shop.pay.Till=DEBUG\n" }] },
  ]);
});

it("completes names, levels, appenders and words, and goes to what they name", async () => {
  const included = '<included>\n<appender name="PLAIN" class="ch.qos.logback.core.ConsoleAppender"/></included>';
  const lsp = await startLsp(tempFolder({ ...FILES, [CONSOLE]: included }));
  const items = async (name, marked) => (await lsp.ask("completion", name, await openAt(lsp, name, marked)))?.items;
  const labels = async (name, marked) => (await items(name, marked))?.map(({ label }) => label);
  const xml = (body) => `<configuration><include resource="console.xml"/>
<include resource="org/springframework/boot/logging/logback/console-appender.xml"/>${body}</configuration>`;

  expect(await labels(PROPERTIES, "logging.level.com.shop.|")).toEqual([
    "com.shop.pay",
    "com.shop.App",
    "com.shop.pay.Till",
  ]);
  expect(await labels(PROPERTIES, "logging.level.|")).toEqual(expect.arrayContaining(["root", "web", "com.shop"]));
  expect(await labels(PROPERTIES, "logging.level.root=d|")).toContain("debug");
  expect(await labels(SIMPLE, "org.slf4j.simpleLogger.log.til|")).toEqual(["com.shop.pay.Till"]);
  expect(await labels(SIMPLE, "org.slf4j.simpleLogger.defaultLogLevel=|")).toContain("warn");
  expect(await labels(LOGBACK, xml('<root><appender-ref ref="|"/></root>'))).toEqual(["CONSOLE", "PLAIN"]);
  expect(await items(PROPERTIES, "logging.pattern.console=%-5le|")).toContainEqual(
    expect.objectContaining({ label: "level", detail: "The level" }),
  );
  const log4j = "appender.a.type=Console\nappender.a.name=Out\nrootLogger.appenderRef.a.ref=O|";
  expect(await labels("src/main/resources/log4j2.properties", log4j)).toEqual(["Out"]);
  expect(await labels(PROPERTIES, "server.port=|")).toBeUndefined();
  expect(await labels(TILL, "class A { void f() { log.| } }")).toBeUndefined();
  await lsp.close(TILL);

  async function targets(name, marked) {
    const found = await lsp.ask("definition", name, await openAt(lsp, name, marked));
    return found?.map(({ uri, range }) => `${uri.split("/").at(-1)}:${range.start.line + 1}`);
  }
  expect(await targets(PROPERTIES, "logging.level.com.shop.pay.Ti|ll=INFO")).toEqual(["Till.java:3"]);
  expect(await targets(PROPERTIES, "logging.level.com.sh|op=INFO")).toEqual(["App.java:1"]);
  expect(await targets(PROPERTIES, "logging.group.a=b\nlogging.level.|a=INFO")).toEqual(["application.properties:1"]);
  expect(await targets(PROPERTIES, "logging.level.org.hiber|nate=INFO")).toBeUndefined();
  expect(await targets(LOGBACK, xml('<logger name="com.shop.pay.Till$Dra|wer"/>'))).toEqual(["Till.java:6"]);
  expect(await targets(LOGBACK, xml('<root><appender-ref ref="PL|AIN"/></root>'))).toEqual(["console.xml:2"]);
  expect(await targets(LOGBACK, xml("").replace("console.xml", "con|sole.xml"))).toEqual(["console.xml:1"]);
});
