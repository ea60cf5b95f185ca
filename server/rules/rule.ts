import type { LoggingFacts } from "../model/facts.js";
import type { Problem, Severity } from "../model/finding.js";
import type { Backend } from "../model/settings.js";
import type { TellsLoggersApart } from "../project/logger-settings.js";
import type { OwnNames } from "../project/own-names.js";

export interface RuleContext {
  readonly text: string;
  /** What stands behind SLF4J, where that is known. */
  readonly backend?: Backend;
  readonly tellsLoggersApart?: TellsLoggersApart;
  readonly ownNames?: () => OwnNames;
}

export interface Rule {
  /** Also the name of its page, docs/rules/ID.md. */
  readonly id: string;
  /** One sentence on what it finds. */
  readonly summary: string;
  readonly severity: Severity | "off";
  readonly check: (facts: LoggingFacts, context: RuleContext) => Problem[];
}
