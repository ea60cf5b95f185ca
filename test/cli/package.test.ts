import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { root, tempFolder, writeFiles } from "../support/files.js";
import { compile, projectWithPackage, succeed } from "../support/package.js";

const IMPORTS = `
import { configure, consoleAppender, getLogger, patternLayout } from "logwright";
import { render, strip } from "logwright/ansi";
import { getPrettyLogger } from "logwright/pretty";`;
const REQUIRES = IMPORTS.replace(/import (.*) from (.*);/g, "const $1 = require($2);");
const PROGRAM = `
configure({ appenders: [consoleAppender({ stream: "stdout", layout: patternLayout("%level %logger %msg%n") })] });
getLogger("a").info("{} {}", strip(render("@|red hello|@")), 1);
getPrettyLogger("b").success("done");`;
const PRINTED = "INFO a hello 1\nINFO b done\n";

let project: string;
const node = (file: string, cwd = project) => succeed([process.execPath, file], cwd);

beforeAll(() => {
  project = projectWithPackage();
  writeFiles(project, { "app.mjs": IMPORTS + PROGRAM, "app.cjs": REQUIRES + PROGRAM });
});

test("it holds the build and the manual, and needs no other package", () => {
  const list = (folder: string) => fs.readdirSync(path.join(project, folder)).filter((name) => !name.startsWith("."));
  expect(list("node_modules")).toEqual(["logwright"]);
  expect(list("node_modules/logwright").sort()).toEqual([
    "LICENSE",
    "README.md",
    "dist",
    "docs",
    "package.json",
    "schemas",
  ]);
});

test.for(["app.mjs", "app.cjs"])("%s runs", (file) => {
  expect(node(file)).toBe(PRINTED);
});

test("the command runs", () => {
  writeFiles(project, { "A.java": 'class A { org.slf4j.Logger log; void f() { log.info("{} {}", 1); } }' });
  const script = 'node_modules/.bin/logwright check A.java; echo "status $?"';
  expect(succeed(["sh", "-c", script], project)).toMatch(/placeholder-count[^]*status 1/);
});

test("`prepare` builds for a project that installs from a git URL, and not for an install in a clone", () => {
  const clone = tempFolder({ "esbuild.mjs": 'console.log("built", process.argv[2]);' });
  for (const name of ["package.json", "scripts"])
    fs.cpSync(path.join(root, name), path.join(clone, name), { recursive: true });
  const prepare = (startedIn: string) => succeed(["npm", "run", "--silent", "--prefix", clone, "prepare"], startedIn);
  expect([project, clone, path.join(clone, "scripts")].map(prepare)).toEqual(["built --types\n", "", ""]);
});

test("the lock file names no registry, so it installs from anyone's", () => {
  expect(fs.readFileSync(path.join(root, "package-lock.json"), "utf8")).not.toContain('"resolved"');
});

test.for([
  ["app.mjs", "esm"],
  ["app.mjs", "cjs"],
  ["app.cjs", "esm"],
  ["app.cjs", "cjs"],
] as const)("%s runs when bundled into one %s file", ([entry, format]) => {
  const outfile = path.join(tempFolder(), format === "esm" ? "one.mjs" : "one.cjs");
  const options = { bundle: true, minify: true, platform: "node", format, outfile } as const;
  expect(buildSync({ entryPoints: [path.join(project, entry)], ...options }).warnings).toEqual([]);
  expect(node(outfile, path.dirname(outfile))).toBe(PRINTED);
});

test("a library's own copy shares the application's root, markers and MDC", () => {
  const modules = path.join(project, "vendor/node_modules");
  fs.cpSync(path.join(project, "node_modules/logwright"), path.join(modules, "logwright"), { recursive: true });
  writeFiles(project, {
    "vendor/library.cjs": `
      const { getLogger, getMarker } = require("logwright");
      const log = getLogger("library");
      exports.getLogger = getLogger;
      exports.work = () => log.debug(getMarker("AUDIT"), "working");`,
    "two.mjs": `
      import library from "./vendor/library.cjs";
      import { configure, consoleAppender, getLogger, MDC, patternLayout } from "logwright";
      configure({ level: "debug", appenders: [consoleAppender({ layout: patternLayout("%marker %X{id} %msg%n") })] });
      console.log(library.getLogger === getLogger);
      MDC.run({ id: 7 }, library.work);`,
  });
  expect(node("two.mjs")).toBe("false\nAUDIT 7 working\n");
});

test.for([
  ["node16", "node16"],
  ["preserve", "bundler"],
])("the types resolve with module %s and resolution %s", ([module, moduleResolution]) => {
  const source = `${IMPORTS + PROGRAM}\n// @ts-expect-error\ngetLogger("a").info("{} {}", 1);`;
  writeFiles(project, { "typed.mts": source, "typed.cts": source });
  expect(compile(project, ["typed.mts", "typed.cts"], { module, moduleResolution, noEmit: true })).toBe("");
});
