// What the logging libraries and the frameworks around them export.
import { nameArgument, nameOption } from "../logger-name.js";
import { loggerMeaning, loggerOf } from "./loggers.js";
import type { Argument, Logger, Meaning } from "./meaning.js";
import { DEFAULT_SETUP, readSetup } from "./pino-options.js";

const giving = (meaning: Meaning): Meaning => ({ call: () => meaning });

function having(members: Readonly<Record<string, Meaning>>, itself: Meaning = {}): Meaning {
  const whole: Meaning = {
    ...itself,
    member: (name) => (Object.hasOwn(members, name) ? members[name] : name === "default" ? whole : undefined),
  };
  return whole;
}

const namedBy =
  (style: Logger["style"]) =>
  ([name]: readonly Argument[]): Meaning =>
    loggerMeaning({ style, name: name && nameArgument(name.node) });

export const PINO_LOGGER = loggerMeaning(loggerOf("pino"));
export const CONSOLE = loggerMeaning(loggerOf("console"));
const WINSTON_LOGGER = loggerMeaning(loggerOf("winston"));
const NEST_LOGGER = loggerMeaning(loggerOf("nest"));
const MARKER: Meaning = { role: "marker" };
const ANSI: Meaning = { role: "ansi" };

const PINO_FACTORY: Meaning = {
  call: ([options]) =>
    loggerMeaning({
      style: "pino",
      name: options && nameOption(options.node),
      setup: options ? readSetup(options.meaning()) : DEFAULT_SETUP,
    }),
};
const PINO_TYPES = {
  Logger: PINO_LOGGER,
  BaseLogger: PINO_LOGGER,
  LogFn: { method: { of: loggerOf("pino") } },
  stdSerializers: { keys: ["err", "errWithCause", "req", "res"], isComplete: true },
};
const PINO = having(PINO_TYPES, PINO_FACTORY);
const HTTP_LOGGER = having({ logger: PINO_LOGGER });

const FASTIFY_MEMBER =
  /^(server|request|raw|register|route|get|head|post|put|patch|delete|options|all|after|ready|addHook|decorate\w*|set\w+|withTypeProvider|handler|errorHandler|on[A-Z]\w+|pre[A-Z]\w+)$/;

/**
 * Fastify's server, requests and replies all have a `log`, and its plugins, hooks and handlers are given nothing else
 * that has one. So one meaning serves for them all.
 */
const FASTIFY: Meaning = {
  member: (name) => (name === "log" ? PINO_LOGGER : FASTIFY_MEMBER.test(name) ? FASTIFY : undefined),
  call: () => FASTIFY,
  parameter: () => FASTIFY,
};
const FASTIFY_PACKAGE = /^(fastify(\/.*|-plugin)?|(fastify-|@fastify\/)type-provider-.*)$/;
const FASTIFY_EXPORTS: Meaning = {
  ...FASTIFY,
  member: (name) =>
    /^Fastify(BaseLogger|LoggerInstance)$/.test(name) ? PINO_LOGGER : name === "default" ? FASTIFY_EXPORTS : FASTIFY,
};

const WINSTON_EXPORTS = having({
  createLogger: giving(WINSTON_LOGGER),
  Logger: WINSTON_LOGGER,
  loggers: having({ get: giving(WINSTON_LOGGER), add: giving(WINSTON_LOGGER) }),
});
/** The package is a logger too. */
const WINSTON: Meaning = {
  ...WINSTON_LOGGER,
  member: (name) => (name === "default" ? WINSTON : (WINSTON_EXPORTS.member?.(name) ?? WINSTON_LOGGER.member?.(name))),
};

const PACKAGES = new Map<string, Meaning>([
  [
    "logwright",
    having({
      getLogger: { call: namedBy("slf4j") },
      Logger: loggerMeaning(loggerOf("slf4j")),
      withFields: { call: ([logger]) => logger?.meaning() ?? loggerMeaning(loggerOf("slf4j")) },
      fastifyLogger: giving(PINO_LOGGER),
      FastifyLogger: PINO_LOGGER,
      getMarker: giving(MARKER),
      getDetachedMarker: giving(MARKER),
      Marker: MARKER,
    }),
  ],
  [
    "logwright/pretty",
    having({ getPrettyLogger: { call: namedBy("pretty") }, PrettyLogger: loggerMeaning(loggerOf("pretty")) }),
  ],
  ["logwright/ansi", having({ render: { role: "render" }, ansi: giving(ANSI) }, ANSI)],
  ["pino", having({ ...PINO_TYPES, pino: PINO, P: PINO }, PINO_FACTORY)],
  ["pino-http", having({ pinoHttp: giving(HTTP_LOGGER), HttpLogger: HTTP_LOGGER }, giving(HTTP_LOGGER))],
  ["nestjs-pino", having({ PinoLogger: PINO_LOGGER, Logger: NEST_LOGGER, InjectPinoLogger: giving(PINO_LOGGER) })],
  [
    "@nestjs/common",
    having({
      Logger: { ...NEST_LOGGER, construct: namedBy("nest") },
      ConsoleLogger: NEST_LOGGER,
      LoggerService: NEST_LOGGER,
    }),
  ],
  ["nest-winston", having({ WinstonLogger: NEST_LOGGER })],
  ["winston", WINSTON],
  ["console", having({ Console: CONSOLE }, CONSOLE)],
]);

export function knownPackage(specifier: string): Meaning | undefined {
  if (FASTIFY_PACKAGE.test(specifier)) return FASTIFY_EXPORTS;
  return PACKAGES.get(specifier.replace(/^node:/, "").replace(/^(@nestjs\/common|nestjs-pino)\/.*/, "$1"));
}

/** All that comes from another package. Its name alone does not make it one of pino's loggers. */
export const FOREIGN: Meaning = { member: () => FOREIGN, call: () => FOREIGN };
