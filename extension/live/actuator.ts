// Spring Boot Actuator's `loggers` endpoint. No redirect is followed, and no credentials are sent.
import type { IncomingMessage } from "node:http";
import { isObject, isTexts } from "../../shared/util/checks.js";
import { describeError } from "../../shared/util/errors.js";

export interface LoggerLevels {
  /** Null if it inherits its level. */
  readonly configured: string | null;
  readonly effective?: string;
}

export interface Loggers {
  /** Those that can be set, from OFF to TRACE. */
  readonly levels: readonly string[];
  readonly loggers: ReadonlyMap<string, LoggerLevels>;
  /** To set a level under one of these names sets it on all the group's members instead. */
  readonly groups: readonly string[];
}

/** The server answered, and changed nothing. */
export class Refusal extends Error {}

const TIMEOUT_SECONDS = 5;
const MAX_ANSWER_BYTES = 32 << 20;

const TURN_ON =
  "To turn it on, depend on spring-boot-starter-actuator, add loggers to management.endpoints.web.exposure.include, and restart.";
const PERMIT =
  'Logwright sends no credentials. In a development profile, let Spring Security permit EndpointRequest.to("loggers") and exempt it from CSRF.';

function refusal(base: string, status: number, isWrite: boolean): Refusal {
  if (status === 401 || status === 403) return new Refusal(`${base}/loggers is secured (HTTP ${status}). ${PERMIT}`);
  if (status >= 300 && status < 400)
    return new Refusal(`${base}/loggers redirects, perhaps to a login, and no redirect is followed. ${PERMIT}`);
  if (isWrite && (status === 405 || status === 404))
    return new Refusal(
      `${base}/loggers is read-only. Set management.endpoint.loggers.access=unrestricted, and restart.`,
    );
  if (isWrite) return new Refusal(`${base}/loggers refused the change (HTTP ${status}).`);
  return new Refusal(`There is no loggers endpoint at ${base} (HTTP ${status}). ${TURN_ON}`);
}

async function bodyOf(response: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_ANSWER_BYTES) throw new Error(`its answer is over ${MAX_ANSWER_BYTES >> 20} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

async function send(base: string, path: string, body?: string): Promise<string> {
  const { request } = await (base.startsWith("https:") ? import("node:https") : import("node:http"));
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  const headers = { Accept: "application/json", ...(body && { "Content-Type": "application/json" }) };
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const options = { method: body ? "POST" : "GET", headers, signal, agent: false };
      request(`${base}${path}`, options, resolve).on("error", reject).end(body);
    });
    const { statusCode = 0 } = response;
    if (statusCode >= 200 && statusCode < 300) return await bodyOf(response);
    response.destroy();
    throw refusal(base, statusCode, body !== undefined);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const reason = signal.aborted
      ? `no answer in ${TIMEOUT_SECONDS} seconds. Is it paused in a debugger?`
      : `${describeError(error) || (error as NodeJS.ErrnoException).code}.`;
    throw new Error(`Cannot reach ${base}: ${reason}`, { cause: error });
  }
}

function parsed(text: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : {};
  } catch {
    return {};
  }
}

/** A level is shown in notifications, which would make a link of Markdown. */
const levelIn = (value: unknown): string | undefined =>
  typeof value === "string" ? value.replace(/[^\w-]/g, "?") : undefined;

export async function readLoggers(base: string): Promise<Loggers> {
  const { levels, loggers, groups } = parsed(await send(base, "/loggers"));
  if (!isTexts(levels) || !isObject(loggers))
    throw new Refusal(`What answers at ${base}/loggers is not Actuator's loggers endpoint. ${TURN_ON}`);
  const entries = Object.entries(loggers).map(([name, logger]): [string, LoggerLevels] => {
    const { configuredLevel, effectiveLevel } = isObject(logger) ? logger : {};
    return [name, { configured: levelIn(configuredLevel) ?? null, effective: levelIn(effectiveLevel) }];
  });
  return {
    levels: (levels as string[]).map((level) => levelIn(level)!),
    loggers: new Map(entries),
    groups: isObject(groups) ? Object.keys(groups) : [],
  };
}

/** With null, the logger inherits its level again. */
export async function writeLevel(base: string, logger: string, level: string | null): Promise<void> {
  if (/^\.{0,2}$/.test(logger)) throw new Refusal(`"${logger}" is not a logger's name.`);
  await send(base, `/loggers/${encodeURIComponent(logger)}`, JSON.stringify({ configuredLevel: level }));
}

/** Actuator's base address from what a person typed, such as `8080`, `localhost:8080` or the endpoint's own address. */
export function readAddress(typed: string): string {
  const text = typed.trim().replace(/^\d+$/, "127.0.0.1:$&");
  const whole = text.includes("://") ? text : `http://${text}`;
  const url = URL.canParse(whole) ? new URL(whole) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash)
    throw new Error("Enter an address such as http://127.0.0.1:8080/actuator.");
  if (url.username || url.password) throw new Error("Logwright keeps this address, so it cannot hold a password.");
  return url.origin + (url.pathname === "/" ? "/actuator" : url.pathname.replace(/(?:\/loggers)?\/*$/, ""));
}
