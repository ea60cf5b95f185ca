import { basename } from "node:path";
import type { TextPattern } from "../../shared/logs/parse/declared.js";
import { isApplicationFile, isLog4jWithoutXml } from "../languages/logging-config/file-names.js";
import { log4j2Patterns } from "../languages/logging-config/log4j2/read.js";
import { isLogbackFile } from "../languages/logging-config/logback/facts.js";
import { readLogback } from "../languages/logging-config/logback/read.js";
import { UNKNOWN } from "../languages/logging-config/traced.js";
import { parseXml } from "../languages/xml.js";
import { distinctBy } from "../model/distinct.js";
import { projectRoot } from "../workspace/folders.js";
import { Workspace } from "../workspace/workspace.js";
import { springPatterns } from "./spring-patterns.js";

const isConfiguration = (path: string): boolean =>
  /^(?:logback|log4j2).*\.xml$/.test(basename(path)) || isLog4jWithoutXml(path) || isApplicationFile(path);
const EXTENSIONS = [".xml", ".properties", ".yml", ".yaml", ".json", ".jsn"];
/** Each is tried on a log's first lines, and a large repository may declare hundreds. */
const MAX_PATTERNS = 64;

/** Is told, in a line, of each limit that left something out. */
type Say = (message: string) => void;

function patternsOf(workspace: Workspace, path: string, say: Say): TextPattern[] {
  let text: string;
  try {
    text = workspace.text(path);
  } catch {
    // The log is then read by inference. Checking the file is what reports it.
    return [];
  }
  const tell = (message: string): void => say(`${path}: ${message}`);
  if (isApplicationFile(path)) return springPatterns(workspace, path, text, tell);
  const isLogback = isLogbackFile({ path, text });
  if (!isLogback && basename(path).startsWith("logback")) return [];
  const { patterns, notices } = isLogback
    ? readLogback({ path, text }, parseXml(text))
    : log4j2Patterns(path, text, workspace);
  if (notices[0]) tell(notices[0].message);
  return patterns.map(({ value, dialect }) => ({ pattern: value.text, dialect }));
}

/** The patterns of the workspace's logback, Log4j 2 and Spring Boot files, those closest to `near` first. */
export async function declaredPatterns(workspace: Workspace, near: string, say: Say): Promise<TextPattern[]> {
  const paths = EXTENSIONS.flatMap((extension) => workspace.filesWithExtension(extension, near));
  const found = paths.filter(isConfiguration).flatMap((path) => patternsOf(workspace, path, say));
  const telling = found.filter(({ pattern }) => pattern.replaceAll(`%${UNKNOWN}`, "").includes("%"));
  const distinct = distinctBy(telling, ({ dialect, pattern }) => `${dialect} ${pattern}`);
  if (distinct.length > MAX_PATTERNS)
    say(`The project declares ${distinct.length} log patterns. Those past the limit of ${MAX_PATTERNS} are not tried.`);
  return distinct.slice(0, MAX_PATTERNS);
}

/** The same for the project that a folder belongs to. */
export function patternsInFolder(folder: string, say: Say): Promise<TextPattern[]> {
  const workspace = new Workspace();
  workspace.addRoot(projectRoot(folder));
  return declaredPatterns(workspace, folder, say);
}
