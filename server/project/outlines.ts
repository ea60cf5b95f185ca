import { extname } from "node:path";
import { lazy } from "../../shared/util/lazy.js";
import { application } from "../languages/logging-config/application/front-end.js";
import { isApplicationFile } from "../languages/logging-config/file-names.js";
import { loggingConfig } from "../languages/logging-config/front-end.js";
import { logbackFacts } from "../languages/logging-config/logback/facts.js";
import type { LoggingFacts } from "../model/facts.js";
import { LimitError } from "../model/limit-error.js";
import type { ConfigurationOutline } from "../model/outline.js";
import { DEFAULT_SETTINGS } from "../model/settings.js";
import type { Workspace } from "../workspace/workspace.js";

/** The workspace's configuration files, each read once for one question. */
export interface Files {
  readonly exists: (path: string) => boolean;
  readonly text: (path: string) => string | undefined;
  /** Absent for a file that is missing or is not understood. */
  outline(path: string): ConfigurationOutline | undefined;
  /** It has a syntax error, so its outline may lack parts. */
  isBroken(path: string): boolean;
  named(name: string): string[];
  applicationFiles(): string[];
}

/** `texts` stand in for files, which need not exist. */
export type FilesNear = (near: string, texts?: ReadonlyMap<string, string>) => Promise<Files>;

const KEY_VALUE = [".properties", ".yml", ".yaml"];
const LOG4J_XML = /<(?:Loggers|Appenders)\b/i;

export const isConfiguration = (path: string): boolean => loggingConfig.handles(path) || application.handles(path);

export function createFiles(workspace: Workspace): FilesNear {
  const textOf = workspace.derive((_path, text) => text);
  const readers = lazy(() => Promise.all([loggingConfig.load(workspace), application.load(workspace)]));

  return async (near, texts = new Map()) => {
    const [ofLibrary, ofApplication] = await readers();
    const text = (path: string): string | undefined => texts.get(path) ?? textOf(path);
    const exists = (path: string): boolean => text(path) !== undefined;
    const known = new Map<string, LoggingFacts>();

    /** An included or imported file can have any name. */
    function read(path: string): LoggingFacts {
      const reader = !loggingConfig.handles(path) && KEY_VALUE.includes(extname(path)) ? ofApplication : ofLibrary;
      try {
        const file = { path, text: text(path) ?? "", settings: DEFAULT_SETTINGS };
        if (!exists(path)) return {};
        const isLogback = extname(path) === ".xml" && !loggingConfig.handles(path) && !LOG4J_XML.test(file.text);
        return isLogback ? logbackFacts(file, workspace) : reader.read(file);
      } catch (error) {
        if (error instanceof LimitError) return {};
        throw error;
      }
    }
    const factsOf = (path: string): LoggingFacts => known.get(path) ?? known.set(path, read(path)).get(path)!;

    return {
      exists,
      text,
      outline: (path) => factsOf(path).outline,
      isBroken: (path) => factsOf(path).configProblems?.some(({ isSyntaxError }) => isSyntaxError) ?? false,
      named: (name) => workspace.filesNamed(name, near).filter(exists),
      applicationFiles: lazy(() =>
        KEY_VALUE.flatMap((extension) => workspace.filesWithExtension(extension, near)).filter(
          (path) => isApplicationFile(path) && exists(path),
        ),
      ),
    };
  };
}
