import type { Problem, Severity } from "../finding.js";
import type { LoggingFacts } from "../statement.js";
import type { Backend } from "./dialect.js";

export interface RuleContext {
  /** What stands behind SLF4J, where that is known. */
  readonly backend?: Backend;
}

export interface Rule {
  /** Also the name of its page, docs/rules/ID.md. */
  readonly id: string;
  readonly severity: Severity;
  readonly check: (facts: LoggingFacts, context: RuleContext) => Problem[];
}
