import { randomUUID } from "node:crypto";
import { threadId } from "node:worker_threads";
import { errorText } from "../../event/error.js";
import type { Field, LogEvent } from "../../event/event.js";
import { LEVELS } from "../../event/level.js";
import type { Marker } from "../../event/marker.js";
import { formatValue, mdcText, surplusLines } from "../../event/value.js";
import { dateFormatOf } from "../date.js";
import { type Conversion, type Dialect, type Option, PatternError } from "../tree.js";
import type { Meaning } from "../words.js";
import { type Caller, callersOf } from "./caller.js";
import { dateFormatter } from "./date.js";
import { abbreviator } from "./names.js";

export type Render = (event: LogEvent) => string;

export interface Context {
  readonly dialect: Dialect;
  readonly colour: boolean;
  readonly property: (name: string) => string | undefined;
  /** Numbers the events of one layout. */
  readonly sequence: (event: LogEvent) => number;
}

export function wholeNumber({ text, start, end }: Option, expected = "a whole number"): number {
  if (!/^\d+$/.test(text)) throw new PatternError(`expected ${expected}, not "${text}"`, start, end);
  return Number(text);
}

export function requireOption({ word, options, start, end }: Conversion, index: number, needs: string): Option {
  const option = options[index];
  if (!option) throw new PatternError(`%${word} needs ${needs}`, start, end);
  return option;
}

/** Log4j 2's `{A=b, C=d}`. */
export function assignments(option: Option | undefined): Map<string, string> {
  const pairs = (option?.text ?? "").matchAll(/(\w+)\s*=([^,]*)/g);
  return new Map(Array.from(pairs, ([, key, value]) => [key!.toUpperCase(), value!.trim()]));
}

/** Milliseconds since the process started. */
export const relativeTime: Render = ({ time }) =>
  time === undefined ? "" : `${time - Math.floor(performance.timeOrigin)}`;

function constant(text: string): Render {
  return () => text;
}

const pairs = (fields: readonly Field[]): string =>
  fields.map(([key, value]) => `${key}=${formatValue(value)}`).join(", ");

function mdc({ options: [option] }: Conversion, { dialect }: Context): Render {
  const text = option?.text ?? "";
  if (dialect === "logback" && text === "") return (event) => pairs(Object.entries(event.mdc ?? {}));
  if (dialect === "log4j2" && (text === "" || text.includes(","))) {
    const wanted = text === "" ? undefined : text.split(",").map((key) => key.trim());
    return ({ mdc = {} }) => {
      const keys = wanted?.filter((key) => Object.hasOwn(mdc, key)) ?? Object.keys(mdc).sort();
      return `{${pairs(keys.map((key) => [key, mdc[key]]))}}`;
    };
  }
  const [key = "", fallback = ""] = text.split(/:-(.*)/s);
  return (event) => mdcText(event, key) ?? fallback;
}

function level({ options: [option] }: Conversion, { dialect }: Context): Render {
  if (dialect === "logback" || !option) return (event) => event.level ?? "";
  const given = assignments(option);
  const length = Number(given.get("LENGTH")) || undefined;
  const label = (name: string): string =>
    (given.get("LOWERCASE") === "true" ? name.toLowerCase() : name).slice(0, length);
  const labels = Object.fromEntries(LEVELS.map((name) => [name, given.get(name) ?? label(name)]));
  return (event) => (event.level ? labels[event.level]! : "");
}

function keyValues({ options }: Conversion, masked: readonly string[]): Render {
  const quote =
    options[0]?.text.toUpperCase() === "NONE" ? "" : options[0]?.text.toUpperCase() === "SINGLE" ? "'" : '"';
  const pair = ([key, value]: Field): string =>
    `${key}=${quote}${masked.includes(key) ? "XXX" : formatValue(value)}${quote}`;
  return ({ fields }) => fields?.map(pair).join(" ") ?? "";
}

function limitFrames(trace: string, maxFrames: number): string {
  let frames = 0;
  const isKept = (line: string): boolean => (frames = /^\s+(?:at|\.\.\.) /.test(line) ? frames + 1 : 0) <= maxFrames;
  return trace.split("\n").filter(isKept).join("\n");
}

/** An error that was read from a log is only its text, whose first line is `Name: message`. */
function messageOf(error: LogEvent["error"]): string {
  if (typeof error === "string") return /^[^\n]*?: (.*)/.exec(error)?.[1] ?? "";
  return error?.message ?? "";
}

function exception(
  { options: [depth] }: Conversion,
  { dialect }: Context,
  arrange = (trace: string): string => trace,
): Render {
  const name = depth?.text.toLowerCase() || "full";
  const isLog4j = dialect === "log4j2";
  if (isLog4j && (name === "none" || name === "0")) return constant("");
  if (isLog4j && /^short\.(?:localized)?message$/.test(name)) return ({ error }) => messageOf(error);
  // Log4j 2 counts the lines of the whole trace, and logback the frames of each error.
  const short = isLog4j ? 2 : 1;
  const limit = name === "full" ? Infinity : name === "short" ? short : wholeNumber(depth!, "short, full or a number");
  const trace: Render = ({ error }) => {
    if (error === undefined) return "";
    if (isLog4j) return `${arrange(errorText(error)).split("\n").slice(0, limit).join("\n")}\n`;
    return `${arrange(typeof error === "string" ? limitFrames(error, limit) : errorText(error, limit))}\n`;
  };
  return (event) => surplusLines(event) + trace(event);
}

const rootFirst = (trace: string): string => trace.split("\nCaused by: ").reverse().join("\nWrapped by: ");

const log4jMarker = ({ name, references }: Marker): string =>
  references.length === 0 ? name : `${name}[ ${references.map(log4jMarker).join(", ")} ]`;

function callerPart(part: keyof Caller): Render {
  return (event) => callersOf(event)[0]?.[part] ?? "?";
}

/** The words that print a part of the event. */
export const FIELDS: Partial<Record<Meaning, (node: Conversion, context: Context) => Render>> = {
  date(node, { dialect }) {
    const format = dateFormatter(dateFormatOf(node, dialect));
    return ({ time, timeText }) => (time === undefined ? (timeText ?? "") : format(time));
  },
  relative: () => relativeTime,
  epoch({ options: [unit] }) {
    const millis = unit?.text.toLowerCase() === "seconds" ? 1000 : 1;
    return ({ time }) => (time === undefined ? "" : `${Math.floor(time / millis)}`);
  },
  micros: () => constant("000"),
  level,
  logger({ options: [option] }, { dialect }) {
    const shorten = abbreviator(option, dialect);
    return ({ logger }) => shorten(logger ?? "");
  },
  thread: () => (event) => event.thread ?? "",
  threadId: () => constant(`${threadId}`),
  pid: () => constant(`${process.pid}`),
  message: () => (event) => event.message,
  newline: () => constant("\n"),
  marker:
    (_node, { dialect }) =>
    (event) =>
      event.markers?.map(dialect === "log4j2" ? log4jMarker : String).join(" ") ?? "",
  markerName: () => (event) => event.markers?.map(({ name }) => name).join(" ") ?? "",
  mdc,
  correlation: () => (event) => {
    const [trace, span] = [mdcText(event, "traceId"), mdcText(event, "spanId")];
    return `[${(trace === undefined && span === undefined ? "" : `${trace ?? ""}-${span ?? ""}`).padEnd(49)}] `;
  },
  keyValues: (node) => keyValues(node, []),
  maskedKeyValues: (node) =>
    keyValues(
      node,
      node.options.map(({ text }) => text),
    ),
  map:
    ({ options: [key] }) =>
    ({ fields = [] }) =>
      key ? formatValue(fields.findLast(([name]) => name === key.text)?.[1] ?? "") : `{${pairs(fields)}}`,
  sequence:
    (_node, { sequence }) =>
    (event) =>
      `${sequence(event)}`,
  localSequence:
    (_node, { sequence }) =>
    (event) =>
      `${sequence(event)}`,
  uuid: () => () => randomUUID(),
  property: (node, { property }) => constant(property(requireOption(node, 0, "a name in braces").text) ?? ""),
  contextName: (_node, { property }) => constant(property("CONTEXT_NAME") ?? "default"),
  applicationName: (_node, { property }) => constant(property("APPLICATION_NAME") ?? ""),
  repeat: (node) =>
    constant(requireOption(node, 0, "a text and a count").text.repeat(wholeNumber(requireOption(node, 1, "a count")))),
  class: () => callerPart("class"),
  method: () => callerPart("method"),
  file: () => callerPart("file"),
  line: () => callerPart("line"),
  location: () => callerPart("location"),
  caller({ options: [depth] }) {
    const [from, to] = depth?.text.includes("..") ? depth.text.split("..") : ["0", depth?.text ?? "5"];
    const [start, end] = [from!, to!].map((text) => wholeNumber({ start: 0, end: 0, ...depth, text }));
    return (event) =>
      callersOf(event)
        .map(({ location }, index) => `Caller+${index}\t at ${location}\n`)
        .slice(start, end)
        .join("");
  },
  exception,
  rootException: (node, context) => exception(node, context, rootFirst),
  spacedException: (node, context) => exception(node, context, (trace) => `\n${trace}\n`),
  noException: () => constant(""),
};
