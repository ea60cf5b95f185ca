import type { TextPattern } from "../../shared/logs/parse/declared.js";
import { resolve } from "../languages/logging-config/application/placeholders.js";
import { surroundingsIn } from "../languages/logging-config/application/surroundings.js";
import { traced } from "../languages/logging-config/traced.js";
import { MAX_CONFIGURATION_REFERENCES, tooManyReferences } from "../languages/references.js";
import type { Workspace } from "../workspace/workspace.js";

const LEVEL = "logging.pattern.level";
const DATE = "logging.pattern.dateformat";
const LAYOUTS = ["logging.pattern.console", "logging.pattern.file"];

/** Spring Boot's own layouts, in which only the date and the level can be set: those of version 3 and of version 2. */
const DEFAULT_PATTERNS = [
  `%d{\${${DATE}:yyyy-MM-dd'T'HH:mm:ss.SSSXXX}} \${${LEVEL}:%5p} \${PID} --- \${APPLICATION_NAME}[%15.15t] \${LOG_CORRELATION_PATTERN}%-40.40logger{39} : %m%n`,
  `%d{\${${DATE}:yyyy-MM-dd HH:mm:ss.SSS}} \${${LEVEL}:%5p} \${PID} --- [%15.15t] %-40.40logger{39} : %m%n`,
];

/** The patterns of an `application.properties` or `.yml`, for each profile in it. Either library may be reading them. */
export function springPatterns(
  workspace: Workspace,
  path: string,
  text: string,
  onCut: (message: string) => void,
): TextPattern[] {
  const surroundings = surroundingsIn(workspace);
  const file = /pattern|\bimport\b/i.test(text) ? surroundings.parse(path, text) : undefined;
  if (file?.framework !== "spring") return [];
  return file.documents.flatMap((document) => {
    const { lookup } = surroundings.environmentOf(file, document);
    const declared = LAYOUTS.filter((name) => lookup(name) !== undefined).map((name) => `\${${name}}`);
    const changesDefault = declared.length < LAYOUTS.length && (lookup(LEVEL) ?? lookup(DATE)) !== undefined;
    return [...declared, ...(changesDefault ? DEFAULT_PATTERNS : [])].map((pattern) => {
      const { value, isCut } = resolve(traced(pattern, { start: 0, end: 0 }), lookup, "spring");
      if (isCut) onCut(tooManyReferences(MAX_CONFIGURATION_REFERENCES));
      return { pattern: value.text };
    });
  });
}
