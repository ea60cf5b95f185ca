import { dialectsOf } from "./dialect.js";
import { parameterize } from "./parameterize.js";
import type { Rule } from "./rule.js";

/** A longer message is generated code, which nobody mends by hand. */
const MAX_PARTS = 200;

const BUILDERS = { concatenation: "concatenation", format: "formatting", template: "a string template" };

export const eagerMessage: Rule = {
  id: "eager-message",
  summary: "A message is built by concatenation, formatting or a string template, even when its level is off.",
  severity: "hint",
  check: ({ statements = [], notation }, context) =>
    statements.flatMap((statement) => {
      const { builtBy, span, variants } = statement.message;
      // Commons Logging and Log4j 1 offer nothing better.
      if (!builtBy || (statement.api === "other" && dialectsOf(statement, context.backend)[0]!.syntax === "plain"))
        return [];
      const message = `This message is built by ${BUILDERS[builtBy]} even when its level is off. Placeholders are filled only when it is on.`;
      if (variants.some(({ length }) => length > MAX_PARTS))
        return [{ span, message: `${message} There is no fix past the limit of ${MAX_PARTS} parts.`, fixes: [] }];
      return [{ span, message, fixes: notation ? parameterize(statement, notation, context) : [] }];
    }),
};
