import type { TemplateSyntax } from "../../shared/event/template.js";
import type { LogStatement } from "../statement.js";

export const BACKENDS = ["logback", "log4j2", "simple"] as const;

export type Backend = (typeof BACKENDS)[number];

/** How a library turns one call into a line. */
export interface Dialect {
  readonly syntax: TemplateSyntax;
  /** When a Throwable in last place is printed as a stack trace, and not used as an argument. */
  readonly takesThrowable: "always" | "if-surplus" | "never";
}

function slf4jDialect({ fluent }: LogStatement): Dialect {
  return { syntax: "slf4j", takesThrowable: fluent?.hasCause ? "never" : "always" };
}

function log4j2Dialect({ fluent, arguments: values }: LogStatement): Dialect {
  // A sole Throwable selects the (String, Throwable) overload, whose message is not a template at all.
  const classic = values.length === 1 ? "always" : "if-surplus";
  return { syntax: "log4j2", takesThrowable: fluent ? "never" : classic };
}

/** Each way that the call may be printed, the likeliest first. A warning has to hold in all of them. */
export function dialectsOf(statement: LogStatement, backend: Backend | undefined): Dialect[] {
  if (statement.api === "log4j2" || backend === "log4j2") return [log4j2Dialect(statement)];
  return backend ? [slf4jDialect(statement)] : [slf4jDialect(statement), log4j2Dialect(statement)];
}
