// What a Spring Boot application's log says of where its Actuator is. A log names ports and paths, never a host.

/** The records to look at. Plain texts are found many times faster than a regular expression. */
export const ANNOUNCING = '" started on port" or " beneath base path " or " with PID "';

export interface LogLine {
  readonly message: string;
  /** The whole record, where the layout may give a process id. */
  readonly text: string;
}

export interface Announced {
  /** The process that says so, where the log names it. */
  readonly pid?: number;
  readonly port: number;
  readonly isSecure: boolean;
  /** Actuator's base path, with the server's context path before it. */
  readonly path: string;
}

const STARTING = /^Starting \S.{0,300}? with PID (\d{1,10})\b/;
const EXPOSING = /^Exposing \d+ endpoint(?:s|\(s\))? beneath base path '([^']*)'$/;
const STARTED =
  /^(?:Tomcat|Jetty|Netty|Undertow) started on port(?:s|\(s\))?:? (\d[^']*?)(?: with context path '([^']*)')?$/;
const CONNECTOR = /(\d+)(?: \(([^)]*)\))?/g;
/** In Boot's own text layout, and in its ECS and GELF formats. */
const OWN_PID = /^[^[{]{0,60} (\d{1,10}) --- |^\{.*?"(?:pid|process\.pid|_process_pid)":(\d{1,10})\b/;
/** No query, no escapes and no `..`. */
const PLAIN_PATH = /^(?:\/(?!\.\.?(?:\/|$))[\w.~-]+)*$/;

function serverIn(message: string, basePath: string): Omit<Announced, "pid"> | undefined {
  const [, connectors, contextPath = ""] = STARTED.exec(message) ?? [];
  const all = Array.from(connectors?.matchAll(CONNECTOR) ?? [], ([, port, protocols = ""]) => ({
    port: Number(port),
    isSecure: /https|ssl/.test(protocols),
  }));
  // A certificate is seldom made out to a loopback address.
  const chosen = all.find(({ isSecure }) => !isSecure) ?? all[0];
  const path = contextPath.replace(/\/$/, "") + basePath.replace(/\/$/, "");
  return chosen && chosen.port > 0 && chosen.port < 65_536 && PLAIN_PATH.test(path) ? { ...chosen, path } : undefined;
}

/** The process whose start this message reports. */
export const starterIn = (message: string): number | undefined => Number(STARTING.exec(message)?.[1]) || undefined;

/**
 * Each process's latest address, in the order in which they started. Boot reports its endpoints just before the server
 * that has them, which comes second if it has a port of its own.
 */
export function announcedIn(lines: readonly LogLine[]): Announced[] {
  const found = new Map<number | undefined, Announced>();
  let starter: number | undefined;
  let basePath: string | undefined;
  let isSettled = false;
  for (const { message, text } of lines) {
    const [starting, exposing] = [starterIn(message), EXPOSING.exec(message)];
    if (starting) [starter, basePath, isSettled] = [starting, undefined, false];
    if (exposing) [basePath, isSettled] = [exposing[1], false];
    const server = isSettled ? undefined : serverIn(message, basePath ?? "/actuator");
    if (!server) continue;
    const [, inText, inJson] = OWN_PID.exec(text) ?? [];
    const pid = Number(inText ?? inJson) || starter;
    found.set(pid, { ...server, pid });
    isSettled = basePath !== undefined;
  }
  return [...found.values()];
}
