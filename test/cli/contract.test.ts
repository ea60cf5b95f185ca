// What users' scripts, key bindings and files depend on. Add to these lists; taking a name out breaks a release.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { runCli } from "../support/cli.js";
import { root, tempFolder } from "../support/files.js";
import { succeed } from "../support/package.js";

const words = (text: string) => text.trim().split(/\s+/);

const EXPORTS = {
  ".": {
    values: words(`
      addFilter addTurboFilter clearFilters clearTurboFilters detachMarker getAppenders markerExists
      fastifyLogger requestIds
      MDC bridgeConsole callbackAppender columnsLayout configure configureFromFile consoleAppender defaultProvider
      duplicateMessageFilter dynamicThresholdFilter evaluatorFilter exceptionMatch fileAppender flush
      getDetachedMarker getLogger getMarker jsonLayout levelFilter markerFilter mdcFilter noopProvider onError
      onMarker patternLayout rollingFileAppender setLevel simpleLayout simpleProvider thresholdFilter ttyLayout ttyProvider
      useProvider withFields`),
    types: words(`
      FastifyLogger FastifyLoggerOptions RequestIdHandler RequestIdOptions
      Appender Configuration ConsoleAppender ConsoleOptions Destination Evaluator EventBuilder Field FileOptions Filter JsonOptions Layout
      Level LevelName LogCall LogEvent Logger LoggerSettings Marker PatternOptions Provider RedactOptions Reply RollingFileOptions SimpleOptions
      SimpleProviderOptions Threshold TtyOptions TtyProviderOptions TurboFilter`),
  },
  "./ansi": {
    values: words(`
      ansi cellWidth colourDepth downgrade isInstalled parseMarkup render strip systemInstall systemUninstall
      wantsColour`),
    types: words(`
      Ansi Attribute ColourDepth ColourMode ColourName Erase InstallOptions Markup MarkupFault MarkupPart`),
  },
  "./pretty": {
    values: words(`
      configurePretty getPrettyLogger prettyLayout`),
    types: words(`
      MarkerOverrides MarkerType PrettyLayoutOptions PrettyLogger PrettyMethod PrettyOptions`),
  },
};

const VIEW_FLAGS = `--level --logger --marker --grep --exclude --regex --since --until --format=pretty,plain,raw,json,html
  --color=auto,always,never --pattern --encoding --source -i --interactive --templates --where -C --context`;
const FLAGS = {
  check: "--format=text,json,sarif --fix --backend=logback,log4j2,simple --color=auto,always,never",
  view: `${VIEW_FLAGS} -f --follow --tail --from`,
  run: `${VIEW_FLAGS} --no-tty`,
  diff: `--level --logger --marker --grep --exclude --regex --since --until --where --format=table,json
    --color=auto,always,never --pattern --encoding --source --from`,
  stats: `--level --logger --marker --grep --exclude --regex --since --until --where --format=table,json,csv
    --color=auto,always,never --pattern --encoding --source --by --measure --errors --every --from`,
  lsp: "--stdio --clientProcessId",
  mcp: "--source --from --since",
};

const COMMANDS = words(`checkWorkspace findStatement openLogFile openViewer reopenWithEncoding runCommand showInOutput
  showInTerminal showOutput compareLogs goToStatement setBreakpoint openInLogView setLevel putLevelsBack
  connectToIndex forgetIndex showInProduction`);
const PROJECT_KEYS = words("backend exclude loggerTypes rules");
const SETTINGS = [...PROJECT_KEYS, ...words("captureTerminals layout maxRecords statementCounts")];
const RULES = words(`bridge-loop duplicate-commons-logging duplicate-message eager-message guard-level-mismatch
  invalid-format invalid-logging-config invalid-markup logger-modifiers logger-name-mismatch lost-stack-trace
  misspelt-logger multiple-providers no-provider placeholder-count placeholder-for-throwable placeholder-style
  provider-version-mismatch spread-array unguarded-expensive-argument unserialized-error unterminated-fluent-call`);

const read = (file: string) => fs.readFileSync(path.join(root, file), "utf8");
const manifest = JSON.parse(read("package.json"));
const expectNames = (actual: string[], expected: string[]) => expect(actual.toSorted()).toEqual(expected.toSorted());
const prefixed = (names: string[]) => names.map((name) => `logwright.${name}`);

test("the package's entry points", () => {
  expectNames(Object.keys(manifest.exports), [...Object.keys(EXPORTS), "./package.json"]);
  expectNames(Object.keys(manifest.bin), ["logwright"]);
});

test.for(Object.entries(EXPORTS))("the values and types that %s exports", ([entry, { values, types }]) => {
  const name = JSON.stringify(path.posix.join("logwright", entry));
  for (const load of [`import(${name})`, `Promise.resolve(require(${name}))`]) {
    const script = `${load}.then((all) => console.log(Object.keys(all).join(" ")))`;
    expectNames(words(succeed([process.execPath, "-e", script], root)), values);
  }

  const file = path.join(root, "shared", entry.replace("pretty", "logger/pl4j"), "index.ts");
  const program = ts.createProgram([file], { noResolve: true, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const declared = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
  expectNames(
    declared.map(({ name }) => name),
    [...values, ...types],
  );
});

/** The flags in a help text, each with its choices if it has any. */
function flagsIn(help: string): string[] {
  const options = help.replace(/\n {3,}/g, " ").matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)(.*)/gm);
  return Array.from(options).flatMap(([, short, long, text]) => {
    const choices = /choices: ((?:"[^"]+"(?:, )?)+)/.exec(text!)?.[1]?.match(/\w+/g);
    return [...(short ? [short] : []), choices ? `${long}=${choices.join()}` : long!];
  });
}

test("the tools for coding agents, and their inputs", () => {
  const tools: { name: string; inputSchema: { properties: object } }[] = manifest.contributes.languageModelTools;
  expect(tools.map(({ name, inputSchema }) => [name, ...Object.keys(inputSchema.properties)].join(" "))).toEqual([
    "logwright_list_logs offset",
    "logwright_summarize_log log part offset",
    "logwright_query_log log where context record offset limit",
    "logwright_log_statistics log where by measures sort steps offset limit",
    "logwright_compare_logs before after where offset",
    "logwright_check_files paths offset",
  ]);
});

test("the command line's commands", () => {
  const { stdout } = runCli(["--help"]);
  expectNames(stdout.match(/(?<=^ {2})\w+/gm)!, [...Object.keys(FLAGS), "help"]);
  expectNames(flagsIn(stdout), words("-V --version -h --help"));
});

test.for(Object.entries(FLAGS))("the flags of %s", ([command, flags]) => {
  expectNames(flagsIn(runCli([command, "--help"]).stdout), words(`${flags} -h --help`));
});

test("the editor's commands, settings, task, views and colour", () => {
  const { commands, configuration, taskDefinitions, views, customEditors, colors } = manifest.contributes;
  expectNames(
    commands.map(({ command }) => command),
    prefixed(COMMANDS),
  );
  expectNames(
    [configuration].flat().flatMap(({ properties }) => Object.keys(properties)),
    prefixed(SETTINGS),
  );
  expect(taskDefinitions).toMatchObject([{ type: "logwright", required: ["command"] }]);
  expectNames(Object.keys(taskDefinitions[0].properties), words("command args cwd env tty encoding"));
  expect({ views, customEditors, colors }).toMatchObject({
    views: { logwright: [{ id: "logwright.panel" }] },
    customEditors: [{ viewType: "logwright.logEditor" }],
    colors: [{ id: "logwright.placeholderForeground" }],
  });
});

test("the rules, and the keys of logwright.json", () => {
  const { properties } = JSON.parse(read("schemas/logwright.schema.json"));
  expectNames(Object.keys(properties), ["$schema", ...PROJECT_KEYS, "formats", "queries", "highlights", "sources"]);
  expectNames(Object.keys(properties.rules.properties), RULES);
  const sarif = JSON.parse(runCli(["check", "--format", "sarif"], { cwd: tempFolder({ "A.java": "" }) }).stdout);
  expectNames(
    sarif.runs[0].tool.driver.rules.map(({ id }) => id),
    RULES,
  );
});

test("a logwright.json of release 0.1 still applies", () => {
  const source = `class A { a.Audit audit; void f(int n) {
    audit.info("{} {}", n);
    audit.info("%s", n);
    audit.info("n is " + n); } }`;
  const settings = read("test/cli/released/logwright-0.1.json");
  const cwd = tempFolder({ "logwright.json": settings, "A.java": source, "generated/A.java": source });
  const { status, stdout, stderr } = runCli(["check", "--format", "json"], { cwd });
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  const findings = JSON.parse(stdout);
  expect(findings).toMatchObject([
    { file: "A.java", line: 2, rule: "placeholder-count", severity: "error" },
    { file: "A.java", line: 3, rule: "placeholder-style", severity: "information" },
  ]);
  expectNames(Object.keys(findings[0]), words("file line column endLine endColumn rule severity message"));
});

test("a logging configuration of release 0.1 still applies", () => {
  const folder = tempFolder({ "logging.json": read("test/cli/released/logging-0.1.json") });
  const script = `
    const { configureFromFile, getLogger, getMarker, MDC } = require("logwright");
    configureFromFile(process.argv[1]);
    const log = getLogger("shop");
    getLogger("shop.db").debug("by its own level");
    MDC.run({ user: "admin" }, () => log.debug("by its user"));
    MDC.run({ tenant: "noisy" }, () => log.info("hidden"));
    log.debug("hidden");
    log.warn("hidden");
    log.info(getMarker("SECRET"), "hidden");
    log.info(getMarker("QUIET"), "hidden");
    log.error("hidden", new RangeError());
    getLogger("audit").error("to the file");`;
  const printed = succeed([process.execPath, "-e", script, path.join(folder, "logging.json")], root);
  expect(printed).toBe("DEBUG shop.db by its own level\nDEBUG shop by its user\n");
  const written = JSON.parse(fs.readFileSync(path.join(folder, "audit.log"), "utf8"));
  expect(written).toMatchObject({ level: "ERROR", logger: "audit", message: "to the file" });
});
