import type { LoggingFacts } from "../../../model/facts.js";
import type { Workspace } from "../../../workspace/workspace.js";
import type { FrontEnd, SourceFile } from "../../front-end.js";
import { isApplicationFile } from "../file-names.js";
import { lineSuppressions } from "../key-value-files.js";
import { librariesOf } from "../libraries.js";
import { outlineOf } from "./outline.js";
import { createSurroundings } from "./surroundings.js";

/** Reads Spring Boot's and Quarkus's application files, and those that they import, whatever their names. */
export function createApplicationReader(workspace: Workspace): (source: SourceFile) => LoggingFacts {
  const surroundings = createSurroundings(workspace);
  return ({ path, text, settings }) => {
    const file = surroundings.parse(path, text);
    if (!file) return {};
    const backend = (): string | undefined => settings.backend ?? librariesOf(workspace, path).backend;
    return {
      outline: outlineOf(file, surroundings, () => (backend() === "log4j2" ? "log4j2" : "logback")),
      suppressions: lineSuppressions(text),
    };
  };
}

export const application: FrontEnd = {
  handles: isApplicationFile,
  load: (workspace) => Promise.resolve({ read: createApplicationReader(workspace) }),
};
