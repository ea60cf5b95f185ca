import type { Field, LogEvent } from "../event/event.js";
import { redactedCopy } from "../event/safe-copy.js";
import { REDACTED, secretsAt } from "../event/secrets.js";
import { formatMessage, formatThrown, surplusOf } from "../event/value.js";
import { list, onlyKeys, SettingError, text } from "../util/setting.js";
import type { Appender } from "./appenders/appender.js";

export interface RedactOptions {
  /** Hidden at any depth, in any letter case. */
  readonly keys?: readonly string[];
  /** Such as `user.card.number` or `users.*.token`, from a field's key or from inside an argument or an error. */
  readonly paths?: readonly string[];
  /** `[REDACTED]` by default. */
  readonly replacement?: string;
}

export interface Redaction {
  /** A copy of an argument, without its secrets. */
  value(value: unknown): unknown;
  /** An appender that hands on redacted events. Being outside the logger, it covers other copies of the package too. */
  before(appender: Appender): Appender;
}

/** One that could never match is refused: it would leak in silence. */
function readPath(path: unknown): string {
  const isName = (name: string): boolean => name === "*" || /^[^\s*[\]](?:[^*[\]]*[^\s*[\]])?$/.test(name);
  if (typeof path === "string" && path.split(".").every(isName)) return path;
  throw new SettingError([], "expected names or * with dots between them, such as users.*.token");
}

const isObject = (value: unknown): boolean => typeof value === "object" || typeof value === "function";

export function readRedaction(options: RedactOptions): Redaction {
  onlyKeys(options, ["keys", "paths", "replacement"]);
  const top = secretsAt(list("keys", options.keys ?? [], readPath), list("paths", options.paths ?? [], readPath));
  const replacement = text("replacement", options.replacement ?? REDACTED);
  const value = (given: unknown): unknown => redactedCopy(given, top, top, replacement);

  function field(given: Field): Field {
    const here = top.under(given[0]);
    if (here === "secret") return [given[0], replacement];
    return isObject(given[1]) ? [given[0], redactedCopy(given[1], here, top, replacement)] : given;
  }

  function redact(event: LogEvent): LogEvent {
    const { template, arguments: given, fields, mdc, error, thrown } = event;
    const copy: { -readonly [Key in keyof LogEvent]: LogEvent[Key] } = { ...event };
    if (template !== undefined && given?.some(isObject)) {
      copy.arguments = given.map(value);
      copy.message = formatMessage(template, copy.arguments);
      copy.surplus = surplusOf(template, copy.arguments, fields, mdc);
    }
    if (fields) copy.fields = fields.map(field);
    if (mdc) copy.mdc = Object.fromEntries(Object.entries(mdc).map(field));
    if (thrown !== undefined) copy.thrown = value(thrown);
    if (error !== undefined) copy.error = formatThrown(copy.thrown ?? value(error));
    return copy;
  }

  return {
    value,
    before: (appender) => ({
      name: appender.name,
      get filters() {
        return appender.filters;
      },
      append: (event) => appender.append(redact(event)),
    }),
  };
}
