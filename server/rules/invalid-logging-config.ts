import type { Rule } from "./rule.js";

export const invalidLoggingConfig: Rule = {
  id: "invalid-logging-config",
  summary: "A logging configuration has a bad level, pattern, filter reply or appender reference.",
  severity: "warning",
  check: ({ configProblems = [] }) => [...configProblems],
};
