// The programs in a workspace that one command line starts.
import { basename, dirname, join, sep } from "node:path";
import { buildFilesOf } from "../../languages/build/files.js";
import { distinctBy } from "../../model/distinct.js";
import type { Workspace } from "../../workspace/workspace.js";
import { gradleLaunch } from "./gradle.js";
import { mavenLaunch } from "./maven.js";
import { nodeLaunch } from "./node.js";
import { asArgument, type Launch, pathBetween, type Surroundings } from "./runnable.js";

export interface Runnable extends Pick<Launch, "name" | "kind" | "mainFile"> {
  /** The workspace folder in which the command line is run. */
  readonly folder: string;
  readonly command: string;
}

const READERS = {
  "pom.xml": mavenLaunch,
  "build.gradle": gradleLaunch,
  "build.gradle.kts": gradleLaunch,
  "package.json": nodeLaunch,
};
const KINDS: readonly Launch["kind"][] = ["Spring Boot", "Quarkus", "Java", "Node"];

/** Build files in these are copies, templates or the data of tests. */
const NOT_A_PROJECT =
  /(?:^|\/)(?:target|build|dist|out|vendor|(?:__)?fixtures(?:__)?|src\/(?:it|test|main\/resources))\//;
/** A main class is named like one, or lies in the top package. So many of a module's likeliest sources are read. */
const MAX_SOURCES_READ = 50;

const isBootMain = (text: string): boolean =>
  /\b(?:void|fun)\s+main\s*\(/.test(text) && /\b(?:SpringApplication(?:Builder)?|runApplication)\b/.test(text);

function bootMainFinder(workspace: Workspace, near: string): Surroundings["bootMainIn"] {
  const sources = [".java", ".kt"].flatMap((extension) => workspace.filesWithExtension(extension, near));
  const rank = (path: string): number =>
    (/(?:Application|App|Main)\.\w+$/.test(basename(path)) ? 0 : 1000) + path.split(sep).length;
  return (module) =>
    sources
      .filter((path) => path.startsWith(join(module, "src", "main", sep)))
      .sort((left, right) => rank(left) - rank(right))
      .slice(0, MAX_SOURCES_READ)
      .find((path) => isBootMain(textOrNothing(workspace, path)));
}

function textOrNothing(workspace: Workspace, path: string): string {
  try {
    return workspace.text(path);
  } catch {
    // Checking the file is what reports it.
    return "";
  }
}

/** Undefined if some shell would read part of the word as its own syntax, even in quotes. */
function quoted(word: string): string | undefined {
  if (/^(?:\.\\)?[\p{L}\p{N}_./:-]+$/u.test(word)) return word;
  return /["$`\\%!^\p{C}]/u.test(word) ? undefined : `"${word}"`;
}

function commandLine({ folder, commands }: Launch, from: string, isWindows: boolean): string | undefined {
  const way = asArgument(pathBetween(from, folder));
  const lines = [...(way === "" ? [] : [["cd", way]]), ...commands].map((words) => words.map(quoted));
  if (lines.flat().includes(undefined)) return undefined;
  if (way !== "" && isWindows) lines[0]![1] = lines[0]![1]!.replaceAll("/", "\\");
  return lines.map((words) => words.join(" ")).join(" && ");
}

/** Services come first. `say` is told of each project that is left out. */
export function runnablesIn(
  workspace: Workspace,
  folders: readonly string[],
  say: (message: string) => void,
  isWindows = process.platform === "win32",
): Runnable[] {
  const [near = ""] = folders;
  const surroundings = {
    isWindows,
    files: buildFilesOf(workspace),
    bootMainIn: bootMainFinder(workspace, near),
  };
  const innermostFirst = folders.toSorted((left, right) => right.length - left.length);
  const found = Object.entries(READERS).flatMap(([file, read]) =>
    workspace.filesNamed(file, near).flatMap((path) => {
      const folder = innermostFirst.find((each) => path.startsWith(join(each, sep)));
      const launch = folder && !NOT_A_PROJECT.test(pathBetween(folder, path)) ? read(path, surroundings) : undefined;
      if (!folder || !launch) return [];
      const command = commandLine(launch, folder, isWindows);
      if (command === undefined) say(`${dirname(path)} is not offered to be run: its path is not safe in a shell.`);
      const { name, kind, mainFile } = launch;
      return command === undefined ? [] : [{ name, kind, folder, command, mainFile }];
    }),
  );
  return distinctBy(found, ({ folder, command }) => `${folder}\n${command}`).sort(
    (left, right) => KINDS.indexOf(left.kind) - KINDS.indexOf(right.kind),
  );
}
