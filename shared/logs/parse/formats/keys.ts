// Which keys of a JSON or logfmt line mean what. Nested keys are joined by dots.
import type { Members } from "./members.js";

/** The first of a role's keys in a line takes the role, and the others stay fields. */
const USUAL = {
  time: `time timestamp @timestamp ts @t timeMillis date-time datetime asctime Timestamp instant timestampSeconds`,
  level: `level log.level severity lvl levelname loglevel logLevel log_level LogLevel @l @level Level level_name _level_name
    levelName severity_text severityText`,
  levelNumber: "levelno level_number level_value PRIORITY log.syslog.severity.code",
  logger: "logger log.logger logger_name loggerName short-name category Category SourceContext @module",
  thread: "thread process.thread.name thread_name threadName thread-name ThreadName",
  message: "message msg short_message @m @message Message",
  markers: "markers marker tags",
  error: "error err exception Exception throwable thrown exc_info exc_text @x",
  trace: "stack_trace stacktrace stackTrace StackTrace stack error.stack_trace error.stack",
  errorType: "error.type error.kind",
  errorMessage: "error.message",
  /** Its members are fields, without its own key before theirs. */
  context: "mdc contextMap fields kvpList",
  origin: "origin",
  /** `file:line` in one string. */
  caller: "caller @caller",
  file: `caller_file_name log.origin.file.name source.file src.file sourceFileName
    logging.googleapis.com/sourceLocation.file`,
  line: `caller_line_number log.origin.file.line source.line src.line sourceLineNumber
    logging.googleapis.com/sourceLocation.line`,
  className: "caller_class_name source.class sourceClassName",
  method: `caller_method_name log.origin.function source.method source.function src.func sourceMethodName
    logging.googleapis.com/sourceLocation.function`,
  /** It repeats another key, or names the layout. */
  noise: "@version ecs.version endOfBatch loggerFqcn loggerClassName",
};

export type Role = keyof typeof USUAL;

/** Keys by role, with spaces between them. */
type Table = Readonly<Partial<Record<Role, string>>>;

/** Programs use these for their own data too. The first that fits takes a role that no usual key has taken. */
const SPARE: Table = {
  time: "t date Time TimeStamp timeStamp time_local eventTime created",
  level: "Severity levelStr",
  logger: "name component channel Logger logger.name module target label context",
  thread: "Thread logger.thread_name",
  message: "event fields.message Msg MESSAGE log",
  error: "context.exception",
  caller: "source file",
};

export interface Meaning {
  readonly role: Role;
  /** Set on a spare key. The lowest is tried first. */
  readonly rank: number | undefined;
}

export interface Keys {
  readonly meanings: ReadonlyMap<string, Meaning>;
  /** The keys under which another key has a role. */
  readonly parents: ReadonlySet<string>;
}

const rowsOf = (table: Table): [key: string, role: Role][] =>
  Object.entries(table).flatMap(([role, keys]) => keys.split(/\s+/).map((key): [string, Role] => [key, role as Role]));

const sure = (rows: readonly (readonly [string, Role])[]): [string, Meaning][] =>
  rows.map(([key, role]) => [key, { role, rank: undefined }]);

function keysOf(rows: readonly (readonly [string, Meaning])[]): Keys {
  const parents = rows.flatMap(([key]) => Array.from(key.matchAll(/\./g), ({ index }) => key.slice(0, index)));
  return { meanings: new Map(rows), parents: new Set(parents) };
}

const USUAL_KEYS = keysOf([
  ...rowsOf(SPARE).map(([key, role], rank): [string, Meaning] => [key, { role, rank }]),
  ...sure(rowsOf(USUAL)),
]);

/** What a key of this name usually holds. */
export const usualRoleOf = (key: string): Role | undefined => rowsOf(USUAL).find(([name]) => name === key)?.[1];

export const LEVEL_KEYS: readonly string[] = USUAL.level.split(/\s+/);

/** The usual keys, and those that mean something only in one library's lines. Few logs need more than one such table. */
function library(table: Table): () => Keys {
  let keys: Keys | undefined;
  return () => (keys ??= keysOf([...USUAL_KEYS.meanings, ...sure(rowsOf(table))]));
}

const LIBRARY_KEYS = {
  usual: () => USUAL_KEYS,
  gelf: library({
    logger: "_logger _log_logger _logger_name _loggerName _LoggerName",
    thread: "_thread _process_thread_name _thread_name _threadName _Thread",
    trace: "_error_stack_trace _StackTrace",
    errorType: "_error_type",
    errorMessage: "_error_message",
    file: "file _file _source_file_name",
    line: "line _line _source_line_number",
    className: "_source_class_name _SourceClassName",
    method: "_source_method_name _SourceMethodName",
    noise: "version",
  }),
  logback: library({
    noise: "nanoseconds sequenceNumber context.name context.birthdate",
    context: "context.properties",
  }),
  logstashV1: library({ file: "file", line: "line_number", className: "class", method: "method" }),
  googleCloud: library({ error: "_exception", logger: "_logger", thread: "_thread", noise: "timestampNanos" }),
  mongo: library({ time: "t", level: "s", logger: "c", thread: "ctx" }),
  clef: library({ noise: "@r" }),
  serilog: library({
    message: "RenderedMessage",
    logger: "Properties.SourceContext",
    thread: "Properties.ThreadName",
    context: "Properties",
    noise: "Renderings",
  }),
  dotnet: library({ context: "State" }),
  python: library({ file: "pathname filename", line: "lineno", method: "funcName func_name" }),
  loguru: library({
    time: "record.time.repr",
    level: "record.level.name",
    levelNumber: "record.level.no",
    logger: "record.name",
    thread: "record.thread.name",
    message: "record.message",
    file: "record.file.path",
    line: "record.line",
    method: "record.function",
    context: "record.extra",
    noise: "record.time.timestamp record.level.icon record.file.name record.module record.elapsed.repr",
  }),
  logrus: library({ caller: "file", method: "func" }),
  // As its exporters and Data Prepper write it to an index.
  openTelemetry: library({
    level: "severity.text SeverityText",
    logger: "instrumentationScope.name scope.name Scope.name",
    thread: "attributes.thread.name Attributes.thread.name log.attributes.thread@name",
    message: "body body.text Body",
    trace: "attributes.exception.stacktrace Attributes.exception.stacktrace log.attributes.exception@stacktrace",
    context: "attributes Attributes",
  }),
  zapDevelopment: library({ time: "T", level: "L", logger: "N", caller: "C", message: "M", trace: "S" }),
};

export type Library = keyof typeof LIBRARY_KEYS;

/** Goes by which keys a line has and never by their text, so lines of one shape are of one library. */
export function libraryOf(line: Members): Library {
  if ((line.msg ?? line.message ?? line.event) === undefined) {
    if (line.short_message !== undefined) return "gelf";
    if (line["@t"] !== undefined) return "clef";
    if (line.MessageTemplate !== undefined) return "serilog";
    if (line.LogLevel !== undefined) return "dotnet";
    if (line.record !== undefined && line.text !== undefined) return "loguru";
    if (line.L !== undefined && line.M !== undefined) return "zapDevelopment";
    const severity = line.severity ?? line.severityText ?? line.severity_text ?? line.SeverityText;
    if ((line.body ?? line.Body) !== undefined && severity !== undefined) return "openTelemetry";
  }
  if (line.loggerName !== undefined && (line.nanoseconds ?? line.arguments ?? line.formattedMessage) !== undefined)
    return "logback";
  if (line.lineno !== undefined) return "python";
  if (line.msg !== undefined) {
    if (line.ctx !== undefined && line.s !== undefined && line.c !== undefined) return "mongo";
    return line.func !== undefined && line.file !== undefined ? "logrus" : "usual";
  }
  if (line.line_number !== undefined) return "logstashV1";
  return (line.timestampNanos ?? line._logger) === undefined ? "usual" : "googleCloud";
}

/** Whether a field of this name may be, or be inside, a key that takes a role when its value fits. */
export function mayHaveRole(field: string, name: Library): boolean {
  const { meanings } = LIBRARY_KEYS[name]();
  // A field's name lacks the key of a context around it, and what a library puts before its keys.
  const contexts = [...meanings].flatMap(([key, { role }]) => (role === "context" ? `${key}.` : []));
  const keys = ["", "_", "record.", ...contexts].map((before) => `${before}${field}.`);
  return [...meanings].some(([key, { role }]) => role !== "context" && keys.some((own) => own.startsWith(`${key}.`)));
}

/** The keys that a user has named, each in place of all the usual keys of its role. */
export type OwnKeys = Readonly<Partial<Record<Role, string>>>;

const withOwn = new WeakMap<OwnKeys, Map<Library, Keys>>();

export function keysFor(name: Library, own: OwnKeys | undefined): Keys {
  const usual = LIBRARY_KEYS[name]();
  if (!own) return usual;
  const made = withOwn.get(own) ?? withOwn.set(own, new Map()).get(own)!;
  if (!made.has(name)) {
    const kept = [...usual.meanings].filter(([, { role }]) => !(role in own));
    made.set(name, keysOf([...kept, ...sure(Object.entries(own).map(([role, key]) => [key, role as Role]))]));
  }
  return made.get(name)!;
}
