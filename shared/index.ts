import "./logger/startup.js";

export type { Field, LogEvent } from "./event/event.js";
export type { Level } from "./event/level.js";
export type { Marker } from "./event/marker.js";
export type { LevelName, Threshold } from "./event/threshold.js";
export {
  type Evaluator,
  evaluatorFilter,
  exceptionMatch,
  levelFilter,
  onError,
  onMarker,
  thresholdFilter,
} from "./logger/filters/event-filters.js";
export { addFilter, addTurboFilter, clearFilters, clearTurboFilters } from "./logger/filters/attach.js";
export type { Filter, Reply } from "./logger/filters/filter.js";
export {
  duplicateMessageFilter,
  dynamicThresholdFilter,
  type LogCall,
  markerFilter,
  mdcFilter,
  type TurboFilter,
} from "./logger/filters/turbo-filters.js";
export { columnsLayout } from "./layout/columns.js";
export { jsonLayout, type JsonOptions } from "./layout/json.js";
export type { RedactOptions } from "./logger/redaction.js";
export type { Destination, Layout } from "./event/layout.js";
export { patternLayout, type PatternOptions } from "./pattern/print/layout.js";
export { simpleLayout, type SimpleOptions } from "./layout/simple.js";
export { simpleProvider, type SimpleProviderOptions } from "./logger/simple-provider.js";
export type { Appender } from "./logger/appenders/appender.js";
export { callbackAppender } from "./logger/appenders/callback.js";
export { type ConsoleAppender, consoleAppender, type ConsoleOptions } from "./logger/appenders/console.js";
export { fileAppender, type FileOptions } from "./logger/appenders/file.js";
export { rollingFileAppender, type RollingFileOptions } from "./logger/appenders/rolling/appender.js";
export type { EventBuilder } from "./logger/builder.js";
export type { Configuration, LoggerSettings } from "./logger/configuration.js";
export { configureFromFile } from "./logger/configuration-file.js";
export { bridgeConsole } from "./logger/console-bridge.js";
export { type FastifyLogger, fastifyLogger, type FastifyLoggerOptions } from "./logger/http/fastify.js";
export { type RequestIdHandler, type RequestIdOptions, requestIds } from "./logger/http/request-ids.js";
export { type Logger, withFields } from "./logger/logger.js";
export { detachMarker, getDetachedMarker, getMarker, markerExists } from "./logger/markers.js";
export { MDC } from "./logger/mdc.js";
export { configure, defaultProvider, noopProvider, type Provider, useProvider } from "./logger/providers.js";
export { flush, getAppenders, getLogger, setLevel } from "./logger/root.js";
export { ttyLayout } from "./layout/slf4j-tty/layout.js";
export { ttyProvider, type TtyProviderOptions } from "./logger/slf4j-tty-provider.js";
export type { TtyOptions } from "./layout/slf4j-tty/settings.js";
