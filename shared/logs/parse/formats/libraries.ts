// What is peculiar to one library's JSON, beyond the names of its keys.
import { fillTemplate, parseTemplate } from "../../../event/template.js";
import { toJson } from "../../../layout/json-value.js";
import { epochOf, type Found } from "./found.js";
import type { Library } from "./keys.js";
import { isMembers, type Members } from "./members.js";
import { hasFrames } from "./thrown.js";

const textOf = (value: unknown): string => (typeof value === "string" ? value : toJson(value));

function dropFields(found: Found, keys: RegExp): void {
  found.fields = found.fields.filter(([key]) => !keys.test(key));
}

function dropPrefix(found: Found, prefix: RegExp): void {
  found.fields = found.fields.map(([key, value]) => [key.replace(prefix, ""), value]);
}

/** `full_message` may hold the message, the stack trace, or both. */
function mendGelf(found: Found, { full_message: full }: Members): void {
  if (typeof full === "string") {
    const { message = "", error } = found;
    const rest = (full.startsWith(`${message}\n`) ? full.slice(message.length) : full).trim();
    if (error === undefined && hasFrames(rest)) found.error = rest;
    else if (rest !== "" && (error === undefined || !full.includes(error)))
      found.message = full.includes(message) ? full : `${message}\n${full}`;
    dropFields(found, /^full_message$/);
  }
  dropPrefix(found, /^_/);
}

/** logback's JsonEncoder writes the template and its arguments. */
function mendLogback(found: Found, { arguments: values, formattedMessage }: Members): void {
  const template = parseTemplate((found.template = found.message) ?? "");
  if (typeof formattedMessage === "string") found.message = formattedMessage;
  else if (Array.isArray(values) && found.message !== undefined) found.message = fillTemplate(template, values, textOf);
  const hasMore = Array.isArray(values) && values.length > template.placeholders.length;
  dropFields(found, hasMore ? /^formattedMessage$/ : /^(?:formattedMessage|arguments)$/);
}

const HOLE = /\{\{|\}\}|\{[@$]?([\w.]{1,200})(?:,-?\d{1,4})?(?::([^{}]{1,200}))?\}/g;

/** Fills a template such as `Took {Elapsed:0.0} ms`. `rendered` gives the text that Serilog made for a hole with a format. */
function fillHoles(template: string, values: Members, rendered: (name: string, format: string) => unknown): string {
  return template.replace(HOLE, (written, name: string | undefined, format: string | undefined) => {
    if (name === undefined) return written[0]!;
    const text = format === undefined ? undefined : rendered(name, format);
    return typeof text === "string" ? text : Object.hasOwn(values, name) ? textOf(values[name]) : written;
  });
}

/** Serilog's compact format leaves the level out when it is Information. */
function mendClef(found: Found, members: Members): void {
  if (members["@l"] === undefined && !found.levelNumber) found.level ??= "INFO";
  const { "@mt": template, "@r": renderings } = members;
  if (typeof template !== "string") return;
  let next = 0;
  found.template = template;
  found.message ??= fillHoles(template, members, () => (Array.isArray(renderings) ? renderings[next++] : undefined));
  dropFields(found, /^@mt$/);
}

function mendSerilog(found: Found, { MessageTemplate: template, Properties, Renderings }: Members): void {
  if (typeof template !== "string") return;
  found.template = template;
  found.message ??= fillHoles(template, isMembers(Properties) ? Properties : {}, (name, format) => {
    const own = isMembers(Renderings) ? Renderings[name] : undefined;
    return Array.isArray(own) ? own.filter(isMembers).find(({ Format }) => Format === format)?.Rendering : undefined;
  });
  dropFields(found, /^MessageTemplate$/);
}

/** The state of .NET's JSON console repeats the message, and has its template. */
function mendDotnet(found: Found, { State: state }: Members): void {
  if (!isMembers(state)) return;
  const template = state["{OriginalFormat}"];
  if (typeof template === "string") found.template = template;
  found.fields = found.fields.filter(
    ([key, value]) =>
      !(key === "Message" && value === found.message) && !(key === "{OriginalFormat}" && found.template),
  );
}

/** loguru's `text` is the record as a line of text, and only that has the traceback. */
function mendLoguru(found: Found, { text, record }: Members): void {
  if (typeof text !== "string" || !isMembers(record) || found.message === undefined) return;
  if (isMembers(record.exception)) {
    const lineEnd = text.indexOf("\n", Math.max(0, text.indexOf(found.message)) + found.message.length);
    found.error = text.slice(lineEnd + 1).trim() || text.trim();
  }
  dropFields(found, /^(?:text$|record\.exception(?:$|\.))/);
  dropPrefix(found, /^record\./);
}

function mendGoogleCloud(found: Found, { timestampSeconds: seconds, timestampNanos: nanos }: Members): void {
  found.time = epochOf({ seconds, nanos }) ?? found.time;
  // Log4j's template prints the trace after the message too, and an empty `_exception` when nothing was thrown.
  if (found.error === "") found.error = undefined;
  const at = found.error === undefined ? -1 : (found.message?.indexOf(found.error) ?? -1);
  if (at >= 0 && found.message!.trimEnd().endsWith(found.error!)) found.message = found.message!.slice(0, at).trimEnd();
}

function mendUsual(found: Found, members: Members): void {
  // The version of bunyan's format.
  if (members.v === 0 && members.name !== undefined) dropFields(found, /^v$/);
  else if (typeof members.pattern === "string" && (members["short-name"] ?? members.arg0) !== undefined) {
    // Logwright's tty layout.
    dropFields(found, /^(?:pattern|arg\d+)$/);
    found.template = members.pattern;
  }
}

export const MENDS: Readonly<Partial<Record<Library, (found: Found, members: Members) => void>>> = {
  usual: mendUsual,
  gelf: mendGelf,
  logback: mendLogback,
  clef: mendClef,
  serilog: mendSerilog,
  dotnet: mendDotnet,
  loguru: mendLoguru,
  googleCloud: mendGoogleCloud,
};
