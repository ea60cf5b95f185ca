import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { runCli, startCli } from "../support/cli.js";
import { root, tempFolder } from "../support/files.js";

const crlf = (text: string) => text.replaceAll("\n", "\r\n");

// The finding shows only if Texts.java is found, and is an error only if logwright.json is.
const ORDERS = crlf(`package shop;
class Orders {
  static final org.slf4j.Logger log = org.slf4j.LoggerFactory.getLogger(Orders.class);
  void pay(String id) {
    log.info(Texts.PAID);
    log.warn("Order %s is overdue", id);
    log.warn("Basket {} emptied", id);
  }
}
`);
const FINDINGS = ["5 error placeholder-count", "6 warning placeholder-style"];
const LOG = crlf("Basket 7 emptied ~ shop.Orders ~ WARN\n");

/** A project in `top` whose sources are in `folder`. Two more copies of them are to be left out. */
function project(top: string, folder: string) {
  const settings = { rules: { "placeholder-count": "error" }, exclude: [`/old/${folder.normalize()}/`] };
  const files = {
    "pom.xml": "<project/>",
    "logwright.json": crlf(JSON.stringify(settings, undefined, 2)),
    ".gitignore": crlf(`/out/${folder.normalize("NFD")}/\n`),
    "src/main/resources/logback.xml": crlf(`<configuration>
      <appender name="A" class="ch.qos.logback.core.ConsoleAppender">
      <encoder><pattern>%msg ~ %logger ~ %level%n</pattern></encoder></appender></configuration>`),
    "app.log": LOG,
    [`${folder}/Orders.java`]: ORDERS,
    [`${folder}/Texts.java`]: 'package shop; class Texts { static final String PAID = "Paid {}"; }',
    [`old/${folder}/Orders.java`]: ORDERS,
    [`out/${folder}/Orders.java`]: ORDERS,
  };
  return tempFolder(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${top}/${name}`, text])));
}

function checked(args: string[], options): string[] {
  const { stdout, stderr } = runCli(["check", "--format", "json", ...args], options);
  expect(stderr).toBe("");
  return JSON.parse(stdout).map(({ file, line, severity, rule }) => `${file} ${line} ${severity} ${rule}`);
}

/** The first result's address, resolved as a SARIF viewer does. */
function sarifUrl(args: string[], options): URL {
  const [run] = JSON.parse(runCli(["check", "--format", "sarif", ...args], options).stdout).runs;
  const { uri, uriBaseId } = run.results[0].locations[0].physicalLocation.artifactLocation;
  return new URL(uri, run.originalUriBaseIds[uriBaseId]?.uri);
}

function located(folder: string, log: string, options) {
  const { stdout, stderr } = runCli(["view", "--format", "json", "--source", folder, log], options);
  expect(stderr).toBe("");
  return JSON.parse(stdout).source;
}

/** Checks the workspace and then opens a file in it. Gives what the editor then shows, by URI. */
async function shownByServer(rootUri: string, uri: string, options) {
  const child = startCli(["lsp", "--stdio"], options);
  const server = createMessageConnection(new StreamMessageReader(child.stdout), new StreamMessageWriter(child.stdin));
  const shown = new Map<string, string[]>();
  const opened = new Promise<void>((resolve) =>
    server.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics, version }) => {
      const describe = ({ range, severity, code }) =>
        `${range.start.line + 1} ${severity === 1 ? "error" : "warning"} ${code}`;
      if (diagnostics.length > 0) shown.set(uri, diagnostics.map(describe));
      else shown.delete(uri);
      if (version === 1) resolve();
    }),
  );
  server.listen();
  await server.sendRequest("initialize", { processId: null, rootUri, capabilities: {} });
  await server.sendNotification("initialized", {});
  await server.sendRequest("logwright/checkWorkspace", {});
  expect([...shown.values()]).toEqual([FINDINGS]);
  const textDocument = { uri, languageId: "java", version: 1, text: ORDERS };
  await server.sendNotification("textDocument/didOpen", { textDocument });
  await opened;
  return Object.fromEntries(shown);
}

describe.for([
  ["spaces, % and #", "my 100% #1 a%20b"],
  ["composed accents", "café Ångström".normalize("NFC")],
  ["decomposed accents", "café Ångström".normalize("NFD")],
] as const)("with CRLF, in folders with %s", ([, name]) => {
  const cwd = path.join(project(name, name), name);
  const file = `${name}/Orders.java`;

  test("check names the file as it is on disk", () => {
    expect(checked([], { cwd })).toEqual(FINDINGS.map((finding) => `${file} ${finding}`));
  });

  test("SARIF leads to the file, from inside the project and from outside", () => {
    for (const from of [cwd, tempFolder()])
      expect(fileURLToPath(sarifUrl([cwd], { cwd: from }))).toBe(path.join(cwd, file));
  });

  test("view finds the statement", () => {
    expect(located(cwd, path.join(cwd, "app.log"), {})).toEqual({ file, line: 7 });
  });

  test("the server shows each finding once, under the client's URI", async () => {
    const uri = pathToFileURL(path.join(cwd, file)).href;
    expect(await shownByServer(pathToFileURL(cwd).href, uri, {})).toEqual({ [uri]: FINDINGS });
  });
});

describe("on Windows (simulated)", () => {
  function onWindows(folder = "C/My Shop") {
    const drives = project("C/My Shop", "src/café");
    fs.mkdirSync(path.join(drives, "D"));
    const preload = JSON.stringify(path.join(root, "test/support/windows.cjs"));
    return { cwd: path.join(drives, folder), env: { DRIVES: drives, NODE_OPTIONS: `--require ${preload}` } };
  }
  const file = "src/café/Orders.java";

  test.for([".", "src\\café\\Orders.java", "C:\\My Shop", "c:/my shop/"])("check %s", (given) => {
    expect(checked([given], onWindows())).toEqual(FINDINGS.map((finding) => `${file} ${finding}`));
  });

  test("check reports a file once when it is named in two letter cases", () => {
    expect(checked(["C:\\My Shop", "c:\\my shop\\src"], onWindows())).toHaveLength(FINDINGS.length);
  });

  test("check --fix keeps the line ends", () => {
    const options = onWindows();
    expect(checked(["--fix", "c:\\My Shop\\src"], options)).toEqual([`${file} ${FINDINGS[0]}`]);
    expect(fs.readFileSync(path.join(options.cwd, file), "utf8")).toBe(ORDERS.replace("%s", "{}"));
  });

  test.for(["C/My Shop", "D"])("SARIF leads to the file from %s", (from) => {
    expect(sarifUrl(["C:\\My Shop"], onWindows(from)).href).toBe("file:///C:/My%20Shop/src/caf%C3%A9/Orders.java");
  });

  test("view finds the statement on another drive", () => {
    expect(located("c:\\my shop", "C:\\My Shop\\app.log", onWindows("D"))).toEqual({ file, line: 7 });
  });

  test.for([
    ["file:///c%3A/My%20Shop", "file:///c%3A/My%20Shop"],
    ["file:///C:/My%20Shop", "file:///C:/My%20Shop"],
    ["file:///c%3A/My%20Shop/", "file:///C%3a/My%20Shop"],
  ] as const)("the server takes the folder %s with a file in %s", async ([rootUri, folder]) => {
    const uri = `${folder}/src/caf%C3%A9/Orders.java`;
    expect(await shownByServer(rootUri, uri, onWindows("D"))).toEqual({ [uri]: FINDINGS });
  });
});
