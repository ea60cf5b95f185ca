import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { runnablesIn } from "../../../server/project/runnables/index.js";
import { Workspace } from "../../../server/workspace/workspace.js";
import { type Files, tempFolder } from "../../support/files.js";

const MAIN = "class App { public static void main(String[] a) { SpringApplication.run(App.class, a); } }";
const main = (module = ".") => ({ [`${module}/src/main/java/shop/App.java`]: MAIN });
const pom = (name: string, body = "") =>
  `<project><groupId>shop</groupId><artifactId>${name}</artifactId><version>1</version>${body}</project>`;
const plugin = (name: string, body = "") =>
  `<build><plugins><plugin><artifactId>${name}-maven-plugin</artifactId>${body}</plugin></plugins></build>`;
const parent = (name: string) => `<parent><artifactId>${name}</artifactId><version>1</version></parent>`;
const BOOT = { "pom.xml": pom("rooms", parent("spring-boot-starter-parent")), ...main() };
const MVNW = { mvnw: "", "mvnw.cmd": "", ".mvn/wrapper/maven-wrapper.properties": "" };
const GRADLEW = { gradlew: "", "gradle/wrapper/gradle-wrapper.properties": "" };
const GRADLE_BOOT = 'plugins { id("org.springframework.boot") version "4.2.0" }';
const manifest = (scripts: string[], more = {}) =>
  JSON.stringify({ scripts: Object.fromEntries(scripts.map((name) => [name, "node ."])), ...more });

function find(files: Files, { open = ".", isWindows = false, isExecutable = true } = {}) {
  const root = tempFolder({ ".git/HEAD": "", ...files });
  for (const name of ["mvnw", "gradlew"]) if (name in files && isExecutable) fs.chmodSync(path.join(root, name), 0o755);
  const workspace = new Workspace();
  workspace.addRoot(root);
  const said: string[] = [];
  const found = runnablesIn(workspace, [path.join(root, open)], (message) => said.push(message), isWindows);
  return { root, found, said, commands: found.map(({ command }) => command) };
}

describe("Maven", () => {
  it("names a Boot application, its main class and its command", () => {
    const { root, found } = find(BOOT);
    const mainFile = path.join(root, "src/main/java/shop/App.java");
    expect(found).toEqual([
      { name: "rooms", kind: "Spring Boot", folder: root, command: "mvn spring-boot:run", mainFile },
    ]);
  });

  it("prefers a wrapper that can work", () => {
    expect(find({ ...BOOT, ...MVNW }).commands).toEqual(["./mvnw spring-boot:run"]);
    expect(find({ ...BOOT, ...MVNW }, { isExecutable: false }).commands).toEqual(["sh mvnw spring-boot:run"]);
    expect(find({ ...BOOT, ...MVNW }, { isWindows: true }).commands).toEqual([".\\mvnw.cmd spring-boot:run"]);
    expect(find({ ...BOOT, mvnw: "" }).commands).toEqual(["mvn spring-boot:run"]);
  });

  it.each([
    [pom("a", plugin("quarkus")), ["mvn quarkus:dev"]],
    [pom("a", "<properties><exec.mainClass>A</exec.mainClass></properties>"), ["mvn compile exec:java"]],
    [
      pom("a", plugin("spring-boot", "<configuration><mainClass>A</mainClass></configuration>")),
      ["mvn spring-boot:run"],
    ],
    [pom("a", plugin("spring-boot")), []],
    [pom("a", `<packaging>pom</packaging>${plugin("quarkus")}`), []],
    ["<project><artifactId>", []],
  ])("%s", (text, commands) => expect(find({ "pom.xml": text }).commands).toEqual(commands));

  const needsCore = "<dependency><groupId>shop</groupId><artifactId>core</artifactId><version>1</version></dependency>";
  const modules = "<modules><module>core</module><module>web</module><module>jobs</module></modules>";
  const MODULES = {
    "pom.xml": pom("all", `<packaging>pom</packaging>${modules}${plugin("spring-boot")}`),
    "core/pom.xml": pom("core", parent("all")),
    "web/pom.xml": pom("web", `${parent("all")}<dependencies>${needsCore}</dependencies>`),
    "jobs/pom.xml": pom("jobs", parent("all")),
    ...main("web"),
    ...main("jobs"),
    ...MVNW,
  };

  it("runs the modules that have a main class, after building the modules that they need", () => {
    expect(find(MODULES).commands).toEqual([
      "./mvnw -pl jobs spring-boot:run",
      "./mvnw -pl core -am install -DskipTests && ./mvnw -pl web spring-boot:run",
    ]);
  });

  it("takes a module's own wrapper when the build has none", () => {
    const own = Object.fromEntries(Object.keys(MVNW).map((name) => [`jobs/${name}`, ""]));
    const files = Object.fromEntries(Object.entries(MODULES).filter(([name]) => !(name in MVNW)));
    expect(find({ ...files, ...own }).commands[0]).toBe("cd jobs && sh mvnw spring-boot:run");
  });

  it("offers only the module that is open", () => {
    expect(find(MODULES, { open: "jobs" }).commands).toEqual(["cd .. && ./mvnw -pl jobs spring-boot:run"]);
  });
});

describe("Gradle", () => {
  it.each([
    [GRADLE_BOOT, main(), ["./gradlew bootRun"]],
    [GRADLE_BOOT, {}, []],
    ['plugins { id("org.springframework.boot") apply false }', main(), []],
    ['plugins { id("io.quarkus") }', {}, ["./gradlew quarkusDev"]],
    ['plugins { application }\napplication { mainClass = "A" }', {}, ["./gradlew run"]],
    ['plugins { id("shop.service") }', { ...main(), "buildSrc/build.gradle.kts": "" }, ["./gradlew bootRun"]],
  ])("%s", (script, files, commands) => {
    expect(find({ "build.gradle.kts": script, ...GRADLEW, ...files }).commands).toEqual(commands);
  });

  it.each([
    ["rootProject.name = 'shop'\ninclude 'core', ':apps:web'", "gradle :apps:web:bootRun"],
    ["include 'web'\nproject(':web').projectDir = file('apps/web')", "gradle -p apps/web bootRun"],
  ])("names a subproject of %j", (settings, command) => {
    const source = { "apps/web/src/main/kotlin/Web.kt": "fun main() { runApplication<Web>() }" };
    const files = { "settings.gradle": settings, "apps/web/build.gradle": GRADLE_BOOT, ...source };
    expect(find(files).commands).toEqual([command]);
  });
});

describe("Node", () => {
  it.each([
    [{ "package.json": manifest(["start"]) }, ["npm run start"]],
    [{ "package.json": manifest(["start", "dev"]), "yarn.lock": "" }, ["yarn run dev"]],
    [{ "package.json": manifest(["dev"], { packageManager: "bun@1.2.0" }), "yarn.lock": "" }, ["bun run dev"]],
    [{ "package.json": manifest(["dev"], { packageManager: "other@1" }) }, ["npm run dev"]],
    [{ "apps/web/package.json": manifest(["dev"]), "pnpm-lock.yaml": "" }, ["cd apps/web && pnpm run dev"]],
    [{ "package.json": manifest(["test"]), "a/package.json": "{", "b/package.json": "null" }, []],
    [{ "target/classes/package.json": manifest(["dev"]), "test/fixtures/a/package.json": manifest(["dev"]) }, []],
  ])("%j", (files, commands) => expect(find(files).commands).toEqual(commands));
});

it("quotes a folder's name, and leaves out one that a shell would still read", () => {
  const names = ["a b;c", "-x", "é", "$(x)", "`x`", "%X%", 'a"b'];
  const { commands, said } = find(Object.fromEntries(names.map((name) => [`${name}/package.json`, manifest(["dev"])])));
  expect(commands.toSorted()).toEqual(['"a b;c"', "./-x", "é"].map((way) => `cd ${way} && npm run dev`));
  expect(said).toHaveLength(4);
});
