import { lazy } from "../../../../shared/util/lazy.js";
import type { LoggingFacts } from "../../../model/facts.js";
import type { Workspace } from "../../../workspace/workspace.js";
import type { FrontEnd, SourceFile } from "../../front-end.js";
import { isApplicationFile } from "../file-names.js";
import { lineSuppressions } from "../key-value-files.js";
import { librariesOf } from "../libraries.js";
import { checkApplicationFile } from "./check.js";
import { outlineOf } from "./outline.js";
import { dialectOf } from "./spring-layouts.js";
import { surroundingsIn } from "./surroundings.js";

/** Reads Spring Boot's and Quarkus's application files, and those that they import, whatever their names. */
export function createApplicationReader(workspace: Workspace): (source: SourceFile) => LoggingFacts {
  const surroundings = surroundingsIn(workspace);
  return ({ path, text, settings }) => {
    const file = lazy(() => surroundings.parse(path, text));
    const libraries = lazy(() => {
      const built = librariesOf(workspace, path);
      return { ...built, backend: settings.backend ?? built.backend };
    });
    const outline = lazy(() => file() && outlineOf(file()!, surroundings, () => dialectOf({ libraries: libraries() })));
    // A file about other things is parsed only when its profiles are asked for, or a level is to be set in it.
    if (!/log|import/i.test(text) || !file())
      return {
        get outline() {
          return outline();
        },
      };
    const findings = checkApplicationFile(file()!, surroundings, libraries);
    return { ...findings, outline: outline(), suppressions: lineSuppressions(text) };
  };
}

export const application: FrontEnd = {
  handles: isApplicationFile,
  load: (workspace) => Promise.resolve({ read: createApplicationReader(workspace) }),
};
