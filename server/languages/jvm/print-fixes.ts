import type { Edit, Fix } from "../../model/finding.js";
import type { LoggerLibrary } from "../../model/settings.js";
import { contains } from "../../model/statement.js";
import type { PrintCall } from "./print-call.js";

export const LIBRARY_NAMES: Readonly<Record<LoggerLibrary, string>> = {
  slf4j: "SLF4J",
  log4j2: "Log4j 2",
  jul: "java.util.logging",
};

export const LOGGER_CLASSES: Readonly<Record<LoggerLibrary, { readonly type: string; readonly factory: string }>> = {
  slf4j: { type: "org.slf4j.Logger", factory: "org.slf4j.LoggerFactory" },
  log4j2: { type: "org.apache.logging.log4j.Logger", factory: "org.apache.logging.log4j.LogManager" },
  jul: { type: "java.util.logging.Logger", factory: "java.util.logging.Logger" },
};

/** The first of the usual names for a logger that is free. */
export function freeLoggerName(isTaken: (name: string) => boolean): string {
  const usual = ["log", "logger", "LOG", "LOGGER"].find((name) => !isTaken(name));
  for (let number = 2; !usual; number++) if (!isTaken(`log${number}`)) return `log${number}`;
  return usual;
}

/** Rewrites calls, adding a logger of `library` where there is none. */
type Rewrite<T> = (calls: readonly T[], library: LoggerLibrary) => { edits: Edit[]; addsLogger: boolean };

/** The refactorings at `offset`: of the call there, and of all. `calls` are in source order. */
export function printFixes<T extends PrintCall>(
  calls: readonly T[],
  offset: number,
  libraries: readonly LoggerLibrary[],
  rewrite: Rewrite<T>,
): Fix[] {
  // The cursor may be just after the semicolon.
  const here = calls.findLast(({ span }) => span.start <= offset && offset <= span.end + 1);
  if (!here) return [];
  // One that is inside another's argument is left for a second round.
  const outermost: T[] = [];
  for (const call of calls) if (!outermost.length || !contains(outermost.at(-1)!.span, call.span)) outermost.push(call);
  function fixesFor(title: string, chosen: readonly T[]): Fix[] {
    const first = rewrite(chosen, libraries[0]!);
    if (!first.addsLogger) return [{ title, edits: first.edits }];
    return libraries.map((library, index) => ({
      title: `${title}, adding a logger (${LIBRARY_NAMES[library]})`,
      edits: (index === 0 ? first : rewrite(chosen, library)).edits,
    }));
  }
  return [
    ...fixesFor(`Replace ${here.name} with a logging call`, [here]),
    ...(outermost.length > 1
      ? fixesFor(`Replace ${outermost.length} print calls in this file with logging calls`, outermost)
      : []),
  ];
}
