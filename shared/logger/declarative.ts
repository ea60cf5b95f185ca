import { resolve } from "node:path";
import {
  evaluatorFilter,
  exceptionMatch,
  levelFilter,
  onError,
  onMarker,
  thresholdFilter,
} from "./filters/event-filters.js";
import { duplicateMessageFilter, dynamicThresholdFilter, markerFilter, mdcFilter } from "./filters/turbo-filters.js";
import { columnsLayout } from "../layout/columns.js";
import { jsonLayout } from "../layout/json.js";
import { patternLayout } from "../pattern/print/layout.js";
import { simpleLayout } from "../layout/simple.js";
import { prettyLayout } from "../layout/pl4j/layout.js";
import { ttyLayout } from "../layout/slf4j-tty/layout.js";
import { choice, list, onlyKeys, record, text, within } from "../util/setting.js";
import { consoleAppender } from "./appenders/console.js";
import { fileAppender } from "./appenders/file.js";
import { rollingFileAppenderIn, type RollingFileOptions } from "./appenders/rolling/appender.js";
import type { Configuration } from "./configuration.js";

type Settings = Record<string, unknown>;

/** Each factory checks its own options, so it can be given anything. */
type Factories = Readonly<Record<string, ((options: never) => unknown) | ((options: Settings) => unknown)>>;

const withoutOptions =
  (make: () => unknown) =>
  (options: Settings): unknown => {
    onlyKeys(options, []);
    return make();
  };

const LAYOUTS: Factories = {
  columns: withoutOptions(columnsLayout),
  json: jsonLayout,
  simple: simpleLayout,
  tty: ttyLayout,
  pretty: prettyLayout,
  pattern(options: Settings) {
    onlyKeys(options, ["pattern"]);
    const pattern = text("pattern", options.pattern);
    return within("pattern", () => patternLayout(pattern));
  },
};

const FILTERS: Factories = {
  level: levelFilter,
  threshold: thresholdFilter,
  onError: (replies: Settings) => evaluatorFilter({ ...replies, evaluator: onError() }),
  onMarker: ({ markers, ...replies }: Settings) =>
    evaluatorFilter({ ...replies, evaluator: onMarker(...list("markers", markers, String)) }),
  exceptionMatch: ({ name, ...replies }: Settings) =>
    evaluatorFilter({ ...replies, evaluator: exceptionMatch(text("name", name)) }),
};

const TURBO_FILTERS: Factories = {
  marker: markerFilter,
  mdc: mdcFilter,
  duplicateMessage: duplicateMessageFilter,
  dynamicThreshold: dynamicThresholdFilter,
};

function build(factories: Factories, description: unknown): unknown {
  const { type, ...options } = record(description);
  return factories[choice("type", type, Object.keys(factories))]!(options as never);
}

/** Replaces the description under `key`, if there is one, by what `make` builds from it. */
function replacing(settings: Settings, key: string, make: (value: unknown) => unknown): Settings {
  return settings[key] === undefined ? settings : { ...settings, [key]: within(key, () => make(settings[key])) };
}

function replacingEach(settings: Settings, key: string, make: (value: unknown) => unknown): Settings {
  return settings[key] === undefined ? settings : { ...settings, [key]: list(key, settings[key], make) };
}

/** Turns the JSON form of a configuration into the real one. Paths in it start at `folder`. */
export function buildConfiguration(json: unknown, folder: string): Configuration {
  const appenders: Factories = {
    console: consoleAppender,
    file: (options: Settings) => fileAppender({ ...options, path: resolve(folder, text("path", options.path)) }),
    rollingFile: (options: RollingFileOptions) => rollingFileAppenderIn(folder, options),
  };
  const withAppenders = (settings: Settings): Settings =>
    replacingEach(settings, "appenders", (appender) => {
      const withLayout = replacing(record(appender), "layout", (layout) => build(LAYOUTS, layout));
      return build(
        appenders,
        replacingEach(withLayout, "filters", (filter) => build(FILTERS, filter)),
      );
    });
  const buildLoggers = (loggers: unknown): Settings =>
    Object.fromEntries(
      Object.entries(record(loggers)).map(([name, logger]) => [
        name,
        typeof logger === "string" ? logger : within(name, () => withAppenders(record(logger))),
      ]),
    );
  const settings = replacing(withAppenders(record(json)), "loggers", buildLoggers);
  return replacingEach(settings, "turboFilters", (filter) => build(TURBO_FILTERS, filter));
}
