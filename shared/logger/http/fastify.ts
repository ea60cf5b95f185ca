import type { Field } from "../../event/event.js";
import { type Level, LEVEL_RANK } from "../../event/level.js";
import { redactedCopy } from "../../event/safe-copy.js";
import { CREDENTIALS, REDACTED } from "../../event/secrets.js";
import { formatValue, isError } from "../../event/value.js";
import { choice, onlyKeys, record, refuse, SettingError, text, within } from "../../util/setting.js";
import { deliver, isEnabled, type LoggerState } from "../dispatch.js";
import { fieldsOf, joinFields } from "../fields.js";
import { MDC } from "../mdc.js";
import { routedLogger } from "../root.js";
import { fromPrintf } from "./printf.js";
import { REQUEST_ID } from "./request-ids.js";

type Serializers = Readonly<Record<string, (value: never) => unknown>>;

export interface FastifyLoggerOptions {
  /** The logger's name in the configuration: `fastify` by default. */
  readonly name?: string;
  /** By key, what to log in place of a value. */
  readonly serializers?: Serializers;
}

interface ChildOptions {
  readonly level?: string;
  readonly serializers?: Serializers;
  readonly msgPrefix?: string;
}

type PinoMethod = (...args: unknown[]) => void;

/** The part of pino's logger that Fastify and its plugins use. */
export interface FastifyLogger {
  /** The configuration's, until it is set here or by a route's `logLevel`. */
  level: string;
  readonly trace: PinoMethod;
  readonly debug: PinoMethod;
  readonly info: PinoMethod;
  readonly warn: PinoMethod;
  readonly error: PinoMethod;
  readonly fatal: PinoMethod;
  readonly silent: PinoMethod;
  isLevelEnabled(level: string): boolean;
  child(bindings: object, options?: ChildOptions): FastifyLogger;
  bindings(): Record<string, unknown>;
  setBindings(bindings: object): void;
}

const RANKS = {
  trace: LEVEL_RANK.TRACE,
  debug: LEVEL_RANK.DEBUG,
  info: LEVEL_RANK.INFO,
  warn: LEVEL_RANK.WARN,
  error: LEVEL_RANK.ERROR,
  fatal: LEVEL_RANK.FATAL,
  silent: Infinity,
};
type PinoLevel = keyof typeof RANKS;
const PINO_LEVELS = Object.keys(RANKS) as PinoLevel[];
const LEVELS = { values: { trace: 10, debug: 20, info: 30, warn: 40, error: 50, fatal: 60, silent: Infinity } };

/** Ignoring one of these could print what it was meant to hide. */
const UNSUPPORTED = ["redact", "formatters", "customLevels"];

/** Stands in for Fastify's own serializer of `err`, so that layouts and filters get the Error itself. */
const keepError = (error: unknown): unknown => error;

class PinoStyleLogger implements FastifyLogger {
  /** Fastify checks each route's `logLevel` against these. */
  readonly levels = LEVELS;
  readonly serializers: Serializers;
  readonly #state: LoggerState;
  readonly #parent: PinoStyleLogger | undefined;
  readonly #prefix: string;
  #bound: readonly Field[] | undefined;
  #level: PinoLevel | undefined;

  constructor(state: LoggerState, serializers: Serializers, prefix = "", parent?: PinoStyleLogger) {
    this.#state = state;
    this.serializers = serializers;
    this.#prefix = prefix;
    this.#parent = parent;
    this.#bound = parent && parent.#bound;
  }

  get level(): string {
    const { rank } = this.#state.route;
    return this.#chosenLevel() ?? PINO_LEVELS.find((name) => RANKS[name] >= rank)!;
  }

  set level(level: string) {
    this.#level = choice("level", level, PINO_LEVELS);
  }

  // Closures, so that `promise.catch(log.error)` works.
  readonly trace: PinoMethod = (...args) => this.#write("TRACE", args);
  readonly debug: PinoMethod = (...args) => this.#write("DEBUG", args);
  readonly info: PinoMethod = (...args) => this.#write("INFO", args);
  readonly warn: PinoMethod = (...args) => this.#write("WARN", args);
  readonly error: PinoMethod = (...args) => this.#write("ERROR", args);
  readonly fatal: PinoMethod = (...args) => this.#write("FATAL", args);
  silent(): void {}

  isLevelEnabled(level: string): boolean {
    return level !== "silent" && RANKS[level as PinoLevel] >= RANKS[this.level as PinoLevel];
  }

  child(bindings: object, options: ChildOptions = {}): FastifyLogger {
    const unsupported = UNSUPPORTED.find((key) => key in options);
    if (unsupported) throw new SettingError([unsupported], "this option of pino's is not supported");
    const serializers = options.serializers ? { ...this.serializers, ...options.serializers } : this.serializers;
    const child = new PinoStyleLogger(this.#state, serializers, this.#prefix + (options.msgPrefix ?? ""), this);
    if (options.level) child.level = options.level;
    child.setBindings(bindings);
    return child;
  }

  bindings(): Record<string, unknown> {
    return Object.fromEntries(this.#bound ?? []);
  }

  setBindings(bindings: object): void {
    this.#bound = joinFields(this.#bound, this.#serialize(bindings));
  }

  #chosenLevel(): PinoLevel | undefined {
    return this.#level ?? (this.#parent && this.#parent.#chosenLevel());
  }

  #serialize(source: unknown): Field[] {
    return fieldsOf(source).flatMap(([key, value]): Field[] =>
      value === undefined ? [] : [[key, withoutCredentials(serialize(this.serializers, key, value), key)]],
    );
  }

  #write(level: Level, args: unknown[]): void {
    const chosen = this.#chosenLevel();
    const { route } = this.#state;
    const isOn = LEVEL_RANK[level] >= (chosen ? RANKS[chosen] : route.rank);
    if (!isOn && route.turboFilters.length === 0) return;

    const first = typeof args[0] === "object" || args[0] === undefined ? args.shift() : undefined;
    const own = new Map(this.#serialize(isError(first) ? { err: first } : first));
    const thrown = take(own, "err", isError);
    const format = args.shift() ?? take(own, "msg", isText) ?? (isError(first) ? first : thrown)?.message ?? "";
    const cleaned = args.map((value) => withoutCredentials(value));
    const { template, values, error } = fromPrintf(this.#prefix + formatValue(withoutCredentials(format)), cleaned);
    if (thrown && error) own.set("error", error);

    // Turbo filters may still overrule the level that was chosen here.
    const judge = chosen ? { ...this.#state, route: { ...route, rank: isOn ? 0 : Infinity } } : this.#state;
    if (!isEnabled(judge, level, undefined, template, values, thrown ?? error)) return;
    const fields = joinFields(withRequestId(this.#bound), [...own]);
    deliver(this.#state, level, undefined, template, values, thrown ?? error, fields);
  }
}

const isText = (value: unknown): value is string => typeof value === "string";

/** Handlers often log `request.headers`. An Error is left whole, since every layout hides the credentials on one. */
function withoutCredentials(value: unknown, key = ""): unknown {
  const secrets = CREDENTIALS.under(key);
  if (secrets === "secret") return REDACTED;
  return isError(value) ? value : redactedCopy(value, secrets, CREDENTIALS, REDACTED);
}

function take<T>(fields: Map<string, unknown>, key: string, fits: (value: unknown) => value is T): T | undefined {
  const value = fields.get(key);
  if (!fits(value)) return undefined;
  fields.delete(key);
  return value;
}

function serialize(serializers: Serializers, key: string, value: unknown): unknown {
  try {
    return Object.hasOwn(serializers, key) ? serializers[key]!(value as never) : value;
  } catch (error) {
    return `[FAILED serializer: ${formatValue(error)}]`;
  }
}

/** Fastify's `reqId` takes the name that the id has on every other logger's lines, and is printed once. */
function withRequestId(bound: readonly Field[] | undefined): readonly Field[] | undefined {
  return bound?.flatMap((field): Field[] => {
    if (field[0] !== "reqId") return [field];
    return MDC.get(REQUEST_ID) === field[1] ? [] : [[REQUEST_ID, field[1]]];
  });
}

/** A logger for Fastify's `loggerInstance`. It takes pino's calls, and follows the configuration like any other. */
export function fastifyLogger(options: FastifyLoggerOptions = {}): FastifyLogger {
  onlyKeys(options, ["name", "serializers"]);
  within("serializers", () => {
    for (const [key, value] of Object.entries(record(options.serializers ?? {})))
      if (typeof value !== "function") refuse(key, "a function", value);
  });
  const { state } = routedLogger(text("name", options.name ?? "fastify"));
  return new PinoStyleLogger(state, { err: keepError, ...options.serializers });
}
