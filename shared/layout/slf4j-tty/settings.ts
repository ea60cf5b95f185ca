import type { Level } from "../../event/level.js";
import { onlyKeys, record, within } from "../../util/setting.js";
import { FIELD_KEYS, type FieldName, type Key, LEVEL_KEYS, OUTPUT_KEYS, type Section } from "./keys.js";

type AnyCase<T extends string> = T | Lowercase<T>;

export interface TtyFieldOptions {
  /** In cells, with the decoration. Fields of width 0 share what the others leave. */
  readonly width?: number;
  readonly alignment?: AnyCase<"LEFT" | "CENTER" | "RIGHT">;
  /** A style expression for the value, such as `@{bold ${short-name}}`. */
  readonly style?: string;
  /** A style expression around the padded value, such as `[${level}]`. */
  readonly decoration?: string;
}

export interface TtyTimeOptions extends TtyFieldOptions {
  /** TIMESTAMP (milliseconds since the start), SHORT, MEDIUM, LONG, FULL, or a pattern such as `HH:mm:ss`. */
  readonly format?: string;
  /** What SHORT, MEDIUM, LONG and FULL show. */
  readonly type?: AnyCase<"DATE" | "TIME" | "DATE_TIME">;
}

/** The keys of `[output]`, `[fields.*]` and `[levels.*]` in `slf4j-tty.ini`. */
export interface TtyOptions {
  readonly format?: AnyCase<"AUTO" | "ANSI" | "PLAIN" | "JSON">;
  /** The fields to show, in order. */
  readonly layout?: readonly FieldName[];
  /** Gives the whole row the level's style. */
  readonly styleAsLevel?: boolean;
  readonly parameterStyle?: string;
  readonly gap?: number;
  /** 0 follows the terminal. */
  readonly width?: number;
  /** For output that is no terminal. With 0 the message is never wrapped there. */
  readonly fallbackWidth?: number;
  /** What happens to a message that is wider than its field. */
  readonly overflow?: AnyCase<"WRAP" | "CUT">;
  readonly ellipsis?: string;
  readonly fields?: { readonly [Name in FieldName]?: Name extends "date-time" ? TtyTimeOptions : TtyFieldOptions };
  readonly levels?: { readonly [Name in Level]?: { readonly text?: string; readonly style?: string } };
}

export type Values<Keys> = { readonly [Name in keyof Keys]: Keys[Name] extends Key<infer T> ? T : never };

type Group<Sections> = { readonly [Name in keyof Sections]: Values<Sections[Name]> };

export interface TtySettings extends Values<typeof OUTPUT_KEYS> {
  readonly fields: Group<typeof FIELD_KEYS>;
  readonly levels: Group<typeof LEVEL_KEYS>;
}

function readEach<T>(table: Readonly<Record<string, T>>, read: (name: string, item: T) => unknown): unknown {
  return Object.fromEntries(Object.entries(table).map(([name, item]) => [name, read(name, item)]));
}

export function readSection<Keys extends Section>(
  keys: Keys,
  given: unknown = {},
  others: string[] = [],
): Values<Keys> {
  onlyKeys(given, [...Object.keys(keys), ...others]);
  return readEach(keys, (name, { read, initial }) => read(name, record(given)[name] ?? initial)) as Values<Keys>;
}

function readGroup<Sections extends Record<string, Section>>(sections: Sections, given: unknown = {}): Group<Sections> {
  onlyKeys(given, Object.keys(sections));
  return readEach(sections, (name, keys) =>
    within(name, () => readSection(keys, record(given)[name])),
  ) as Group<Sections>;
}

/** A style that has text of its own, such as `[${level}]`, takes the place of the usual brackets. */
function readFields(given: TtyOptions["fields"]): TtySettings["fields"] {
  const fields = readGroup(FIELD_KEYS, given);
  const { style } = fields.level;
  if (given?.level?.decoration !== undefined || style.every(({ text }) => text === undefined)) return fields;
  return { ...fields, level: { ...fields.level, decoration: FIELD_KEYS.level.decoration.read("decoration", "") } };
}

export function readSettings(options: TtyOptions): TtySettings {
  return {
    ...readSection(OUTPUT_KEYS, options, ["fields", "levels"]),
    fields: within("fields", () => readFields(options.fields)),
    levels: within("levels", () => readGroup(LEVEL_KEYS, options.levels)),
  };
}
