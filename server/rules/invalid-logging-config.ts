import type { Rule } from "./rule.js";

export const invalidLoggingConfig: Rule = {
  id: "invalid-logging-config",
  summary: "A logging configuration has a fault that loses, doubles or garbles lines.",
  severity: "warning",
  check: ({ configProblems = [] }) => [...configProblems],
};
