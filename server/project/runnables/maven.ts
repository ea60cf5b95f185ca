import { basename, dirname, join, resolve } from "node:path";
import type { Load } from "../../languages/build/files.js";
import { type Lineage, lineageOf, loadPom, localModule, type Pom, select, textOf } from "../../languages/build/pom.js";
import type { XmlElement } from "../../languages/xml.js";
import { foldersFrom } from "../../workspace/folders.js";
import { asArgument, type Launch, pathBetween, type Surroundings } from "./runnable.js";
import { toolIn } from "./wrapper.js";

const BOOT_PLUGIN = "spring-boot-maven-plugin";

/** The module's own declaration, or else the nearest one that it inherits. */
const pluginOf = ({ poms }: Lineage, name: string): XmlElement | undefined =>
  poms
    .flatMap(({ project }) => select(project, "build", "plugins", "plugin"))
    .find((plugin) => textOf(plugin, "artifactId") === name);

const configured = (lineage: Lineage, plugin: string, name: string): string | undefined =>
  lineage.valueOf(select(pluginOf(lineage, plugin), "configuration")[0], name);

function goalsOf(
  lineage: Lineage,
  mainFile: string | undefined,
): { kind: Launch["kind"]; goals: string[] } | undefined {
  // A parent outside the workspace, such as Boot's own, may bring the plugin.
  const mayHaveBoot = lineage.remote !== undefined || lineage.poms.some(({ text }) => text.includes(BOOT_PLUGIN));
  const hasMain = mainFile ?? configured(lineage, BOOT_PLUGIN, "mainClass") ?? lineage.property("start-class");
  if (mayHaveBoot && hasMain && configured(lineage, BOOT_PLUGIN, "skip") !== "true")
    return { kind: "Spring Boot", goals: ["spring-boot:run"] };
  if (pluginOf(lineage, "quarkus-maven-plugin")) return { kind: "Quarkus", goals: ["quarkus:dev"] };
  if (lineage.property("exec.mainClass") ?? configured(lineage, "exec-maven-plugin", "mainClass"))
    return { kind: "Java", goals: ["compile", "exec:java"] };
  return undefined;
}

/** The folder of the outermost POM that builds this one, directly or through others. */
function reactorOf(pom: Pom, load: Load): string {
  let root = dirname(pom.path);
  for (const folder of foldersFrom(root).slice(1)) {
    const modules = select(loadPom(join(folder, "pom.xml"), load)?.project, "modules", "module");
    if (modules.some(({ text }) => resolve(folder, text.value.replace(/pom\.xml$/, "")) === root)) root = folder;
  }
  return root;
}

export function mavenLaunch(path: string, { files, isWindows, bootMainIn }: Surroundings): Launch | undefined {
  const pom = loadPom(path, files.load);
  if (!pom || textOf(pom.project, "packaging") === "pom") return undefined;
  const module = dirname(path);
  const lineage = lineageOf(pom, files.load, () => {});
  const mainFile = bootMainIn(module);
  const { kind, goals } = goalsOf(lineage, mainFile) ?? {};
  if (!kind || !goals) return undefined;

  const root = reactorOf(pom, files.load);
  const siblings = lineage.poms
    .flatMap(({ project }) => select(project, "dependencies", "dependency"))
    .flatMap((dependency) => localModule(dependency, lineage.valueOf(dependency, "version"), lineage, files) ?? [])
    .filter((sibling) => sibling.path !== path && root !== module && reactorOf(sibling, files.load) === root);
  const hasWrapper = (folder: string): boolean => toolIn(folder, "mvn", isWindows)[0] !== "mvn";
  const folder = siblings.length === 0 && hasWrapper(module) && !hasWrapper(root) ? module : root;
  const maven = toolIn(folder, "mvn", isWindows);
  const only = (poms: readonly Pom[]): string[] => [
    "-pl",
    asArgument([...new Set(poms.map((each) => pathBetween(folder, dirname(each.path))))].join(",")),
  ];
  // With `-am` the goal would run in every module. Without it, Maven finds the others only in its repository.
  // The module itself is not installed: packaging an application may build and push an image.
  const before = siblings.length > 0 ? [[...maven, ...only(siblings), "-am", "install", "-DskipTests"]] : [];
  const run = [...maven, ...(folder === module ? [] : only([pom])), ...goals];
  const name = lineage.valueOf(pom.project, "artifactId") || basename(module);
  return { name, kind, folder, commands: [...before, run], mainFile };
}
