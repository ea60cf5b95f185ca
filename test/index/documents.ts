// The same made-up records, as each kind of collector writes them to an index.
import fc from "fast-check";
import type { Catalog } from "../../shared/logs/templates/catalog.js";
import type { DeclaredKeys } from "../../shared/logs/parse/formats/own-keys.js";

export const START = Date.UTC(2025, 2, 1, 9);
export const SECONDS = 200;

export const LOGGERS = ["com.acme.Till", "com.acme.Till$Drawer", "c.a.shop.Orders", "com.acme.till", "org.db.Pool"];
export const USERS = ["ann", "Ann", "bob smith", "a*", "200", "200.0", "x".repeat(300), 'say "hi"'];
const TRACE = "java.lang.IllegalStateException: jammed\n\tat com.acme.Till.open(Till.java:12)";

const statement = (key: string, literals: string[], names: string[]): Catalog["statements"][number] => ({
  key,
  path: "Till.java",
  line: 1,
  endLine: 1,
  shapes: [{ literals, names }],
});

export const CATALOG: Catalog = {
  classes: [],
  statements: [
    statement("paid", ["Order ", " was paid by ", ""], ["order", "user"]),
    statement("slow", ["Request timeout after ", "ms"], ["took"]),
  ],
};

const sometimes = <T>(values: readonly T[]): fc.Arbitrary<T | undefined> =>
  fc.constantFrom(undefined, ...values, ...values);

const record = fc.record({
  second: fc.nat(SECONDS - 1),
  level: sometimes(["INFO", "info", "WARN", "Warning", "ERROR", "SEVERE", "DEBUG", "odd"]),
  logger: sometimes(LOGGERS),
  thread: sometimes(["main", "exec-1", "exec-2"]),
  message: fc.oneof(
    fc.tuple(fc.nat(5), fc.constantFrom("ann", "carl")).map(([order, user]) => `Order ${order} was paid by ${user}`),
    fc.nat(30).map((took) => `Request timeout after ${took}ms`),
    fc.constantFrom(
      "Drawer stuck",
      "SocketTimeoutException in café",
      "level:ERROR OR *",
      `${"z".repeat(252)}timeout`,
      "two\nlines",
    ),
  ),
  trace: fc.constantFrom(undefined, undefined, undefined, TRACE),
  user: sometimes<unknown>([...USERS, ["ann", "bob smith"], 200]),
  millis: sometimes<unknown>([0, 5, 12, 12.7, "12", "40", 500, -3.5]),
  region: fc.constantFrom("eu", "EU", "us"),
  tags: fc.constantFrom(undefined, undefined, undefined, ["AUDIT"], ["AUDIT", "PAY"]),
});

type Made = (typeof record extends fc.Arbitrary<infer Value> ? Value : never) & { readonly time: string };

/** Several have each time. */
export const makeRecords = (count: number, seed: number): Made[] =>
  fc
    .sample(record, { numRuns: count, seed, unbiased: true })
    .sort((left, right) => left.second - right.second)
    .map((each) => ({ ...each, time: new Date(START + each.second * 1000).toISOString() }));

const data = ({ user, millis, region }: Made): object => ({ user, millis, region });

const logstash = (made: Made): object => ({
  "@timestamp": made.time,
  message: made.message,
  logger_name: made.logger,
  thread_name: made.thread,
  level: made.level,
  stack_trace: made.trace,
  tags: made.tags,
  ...data(made),
});

const ecs = (made: Made): object => ({
  "@timestamp": made.time,
  log: { level: made.level, logger: made.logger },
  "process.thread.name": made.thread,
  message: made.message,
  error: made.trace && { stack_trace: made.trace },
  ...data(made),
});

const line = ({ time, level = "INFO", thread = "main", logger = "org.db.Pool", message, trace }: Made): string =>
  `${time} [${thread}] ${/^(?:WARN|ERROR|DEBUG)$/.test(level) ? level : "INFO"} ${logger} - ${message}${trace ? `\n${trace}` : ""}`;

const NUMBERS = {
  millis: { type: "long" },
  user: { type: "text", fields: { keyword: { type: "keyword", ignore_above: 256 } } },
};
const ECS = {
  dynamic_templates: [{ texts: { match_mapping_type: "string", mapping: { type: "keyword", ignore_above: 1024 } } }],
  properties: {
    message: { type: "text" },
    millis: { type: "float" },
    user: { type: "keyword", ignore_above: 20 },
    region: { type: "keyword", normalizer: "lowercase" },
  },
};

export interface Kind {
  /** The records take turns among these indices. */
  readonly indices: readonly { readonly write: (made: Made) => object; readonly mappings: object }[];
  readonly fields?: DeclaredKeys["keys"];
  /** Its documents hold whole lines, which only the reader can judge. */
  readonly hasLines?: boolean;
}

const LOGSTASH_INDEX = { write: logstash, mappings: { properties: NUMBERS } };
const ECS_INDEX = { write: ecs, mappings: ECS };

export const KINDS: Readonly<Record<string, Kind>> = {
  logstash: { indices: [LOGSTASH_INDEX] },
  ecs: { indices: [ECS_INDEX] },
  mixed: {
    indices: [
      LOGSTASH_INDEX,
      { write: ecs, mappings: { ...ECS, properties: { ...ECS.properties, "@timestamp": { type: "date_nanos" } } } },
    ],
  },
  otel: {
    indices: [
      {
        write: (made) => ({
          "@timestamp": made.time.replace("Z", "000123Z"),
          body: made.message,
          severity: { text: made.level, number: 9 },
          instrumentationScope: { name: made.logger },
          attributes: { "thread.name": made.thread, "exception.stacktrace": made.trace, ...data(made) },
        }),
        mappings: { properties: { "@timestamp": { type: "date_nanos" }, attributes: { properties: NUMBERS } } },
      },
    ],
  },
  named: {
    fields: { time: "at", level: "sev", message: "text", logger: "who" },
    indices: [
      {
        write: (made) => ({ at: made.time, sev: made.level, text: made.message, who: made.logger, ...data(made) }),
        mappings: {
          dynamic: false,
          properties: {
            at: { type: "date" },
            sev: { type: "keyword" },
            who: { type: "keyword" },
            text: { type: "text", analyzer: "whitespace" },
          },
        },
      },
    ],
  },
  fluentbit: {
    hasLines: true,
    indices: [
      {
        write: (made) => ({
          "@timestamp": made.time,
          log: line(made),
          stream: "stdout",
          kubernetes: { pod_name: made.region },
        }),
        mappings: {},
      },
    ],
  },
  filebeat: {
    hasLines: true,
    indices: [{ write: (made) => ({ "@timestamp": made.time, message: line(made), ...data(made) }), mappings: ECS }],
  },
};
