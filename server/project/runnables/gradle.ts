import { basename, dirname, join } from "node:path";
import { appliesPlugin } from "../../languages/build/gradle-management.js";
import { type GradleProject, gradleProject } from "../../languages/build/gradle-project.js";
import { BOOT } from "../../languages/build/spring-boot.js";
import { foldersFrom } from "../../workspace/folders.js";
import { asArgument, type Launch, pathBetween, type Surroundings } from "./runnable.js";
import { toolIn } from "./wrapper.js";

const SETTINGS = ["settings.gradle", "settings.gradle.kts"];

function taskOf(project: GradleProject, mainFile: string | undefined): [Launch["kind"], string] | undefined {
  const hasBoot = appliesPlugin(project, BOOT);
  const namesMain = project.statements.some(({ head }) => /\bmainClass(?:Name)?\b/.test(head));
  // A convention plugin, which is not read, may apply Boot's.
  if (hasBoot ? (mainFile ?? namesMain) : mainFile && project.unread) return ["Spring Boot", "bootRun"];
  if (appliesPlugin(project, "io.quarkus")) return ["Quarkus", "quarkusDev"];
  return appliesPlugin(project, "application") && namesMain ? ["Java", "run"] : undefined;
}

export function gradleLaunch(path: string, { files, isWindows, bootMainIn }: Surroundings): Launch | undefined {
  const project = gradleProject(path, files.load, () => {});
  const module = dirname(path);
  const mainFile = bootMainIn(module);
  const [kind, task] = (project && taskOf(project, mainFile)) ?? [];
  if (!kind || !task) return undefined;

  const settingsIn = (folder: string): string | undefined =>
    SETTINGS.map((name) => files.load(join(folder, name), String)).find((text) => text !== undefined);
  const folder = foldersFrom(module).find((each) => settingsIn(each) !== undefined) ?? module;
  const settings = settingsIn(folder) ?? "";
  const below = pathBetween(folder, module);
  const id = below.replaceAll("/", ":");
  // The settings can give a folder any name. `-p` finds the project whatever that is.
  const isNamedAfterFolder =
    !/\bprojectDir\b|(?<!rootProject)\.name\s*=/.test(settings) &&
    (settings.match(/(?<=["']:?)[^"'\s:][^"'\s]*(?=["'])/g)?.includes(id) ?? false);
  const words = below === "" ? [task] : isNamedAfterFolder ? [`:${id}:${task}`] : ["-p", asArgument(below), task];
  const rootName = below === "" ? /\brootProject\.name\s*=\s*["']([^"'$]+)/.exec(settings)?.[1] : undefined;
  const commands = [[...toolIn(folder, "gradle", isWindows), ...words]];
  return { name: rootName ?? basename(module), kind, folder, commands, mainFile };
}
