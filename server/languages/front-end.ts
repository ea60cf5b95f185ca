import type { LoggingFacts } from "../model/facts.js";
import type { Fix } from "../model/finding.js";
import type { Backend, LoggerLibrary, Settings } from "../model/settings.js";
import type { Workspace } from "../workspace/workspace.js";

export interface SourceFile {
  readonly path: string;
  readonly text: string;
  readonly settings: Settings;
  /** Asks for each statement's `identity`, which takes longer. */
  readonly isForCatalog?: boolean;
}

/** What a file's project logs with. */
export interface ProjectLogging {
  readonly backend?: Backend;
  /** What a new logger can be, the likeliest first. There are several when the build does not settle it. */
  readonly libraries: readonly LoggerLibrary[];
}

export interface Reader {
  read(file: SourceFile): LoggingFacts;
  /** Edits on offer at an offset that mend no finding, such as adding a logger to the class. */
  assists?(file: SourceFile, offset: number, project: ProjectLogging): Fix[];
}

/** Turns one kind of file into facts. */
export interface FrontEnd {
  readonly handles: (path: string) => boolean;
  /** Called when the first such file is met, so a grammar costs nothing until then. */
  readonly load: (workspace: Workspace) => Promise<Reader>;
}
