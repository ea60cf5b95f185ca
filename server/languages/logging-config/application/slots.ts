// What may be typed at a place. It goes by lines, since a half-typed file does not parse.
import type { Dialect } from "../../../../shared/pattern/tree.js";
import { lineEndAt, lineStartAt } from "../../../model/line-index.js";
import type { Slot } from "../../../model/outline.js";
import type { Span } from "../../../model/statement.js";
import { type ApplicationFile, comparable } from "./documents.js";
import { LEVEL_CHOICES } from "./levels.js";

const YAML_KEY = /^ *(?:"([^"]*)"|'([^']*)'|([^\s#'"-][^#]*?)) *:(?=\s|$)/;
const PROPERTIES_KEY = /^\s*((?:\\.|[^\s=:\\])+)\s*[=:]/;
const TAKES_LEVEL = /^logging\.(?:level\.|threshold\.(?:console|file)$)|^quarkus\.log\.(?:.*[.-])?level$/;
const TAKES_PATTERN = /^logging\.(?:pattern\.(?:console|file|level|correlation)|exceptionconversionword)$/;
const BEFORE_LOGGER = /^(?:logging\.level[.[]{1,2}|(?:%[^.]+\.)?quarkus\.log\.category\.")$/i;

const keyIn = (match: RegExpExecArray | null): string[] => match?.slice(1).filter((key) => key !== undefined) ?? [];

/** The keys that a YAML line is below, by its indentation. */
function keysAbove(text: string, lineStart: number, column: number): string[] {
  const keys: string[] = [];
  let indent = column;
  for (const line of text
    .slice(0, lineStart)
    .split(/\r\n?|\n/)
    .reverse()) {
    const own = line.search(/[^ ]/);
    if (own < 0 || own >= indent || line[own] === "#") continue;
    keys.unshift(...keyIn(YAML_KEY.exec(line)));
    indent = own;
  }
  return keys;
}

function wordAt(text: string, offset: number, character: RegExp): Span {
  let [start, end] = [offset, offset];
  while (character.test(text[start - 1] ?? "")) start--;
  while (character.test(text[end] ?? "")) end++;
  return { start, end };
}

function loggerInKey(
  { text, yaml }: ApplicationFile,
  above: string[],
  lineStart: number,
  offset: number,
): Slot | undefined {
  const typed = text.slice(lineStart, offset).replace(/^\s*["']?/, "");
  const prefix = above.map((key) => `${key}.`).join("");
  const { end } = wordAt(text, offset, /[\w$.]/);
  if (yaml && /^(?:%[^.]+\.)?quarkus\.log\.category\.$/.test(prefix))
    return { kind: "logger", span: { start: offset - typed.length, end } };
  for (let length = Math.min(typed.length, 80); length >= 0; length--) {
    if (BEFORE_LOGGER.test(prefix + typed.slice(0, length)) && /^[\w$.]*$/.test(typed.slice(length)))
      return { kind: "logger", span: { start: offset - typed.length + length, end } };
  }
  return undefined;
}

export function slotAt(file: ApplicationFile, offset: number, dialect: () => Dialect): Slot | undefined {
  const { text, yaml, framework } = file;
  const lineStart = lineStartAt(text, offset);
  const line = text.slice(lineStart, lineEndAt(text, offset));
  const before = text.slice(lineStart, offset);
  if ((yaml ? /(?:^|\s)#/ : /^\s*[#!]/).test(before)) return undefined;
  const above = yaml ? keysAbove(text, lineStart, before.search(/[^ ]|$/) + (/^ *- /.test(line) ? 1 : 0)) : [];
  const key = (yaml ? YAML_KEY : PROPERTIES_KEY).exec(line);
  const isInValue = key !== null && before.length >= key[0].length + (yaml ? 1 : 0);
  const name = comparable([...above, ...(isInValue ? keyIn(key) : [])].join(".").replace(/^%[^.]+\./, ""), framework);
  const span = wordAt(text, offset, /[A-Za-z]/);
  if (name.startsWith("logging.group.")) return { kind: "logger", span: wordAt(text, offset, /[\w$.]/) };
  if (TAKES_PATTERN.test(name))
    return /%[-\d.]*$/.test(text.slice(lineStart, span.start)) ? { kind: "word", span, dialect: dialect() } : undefined;
  if (!isInValue) return loggerInKey(file, above, lineStart, offset);
  const isInVariable = /\$\{[^:}]*$/.test(before);
  return TAKES_LEVEL.test(name) && !isInVariable
    ? { kind: "level", span, choices: LEVEL_CHOICES[framework] }
    : undefined;
}
