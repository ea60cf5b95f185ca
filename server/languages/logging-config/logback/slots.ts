// What may be typed at a place. It goes by the text around it, since tags need not pair up while someone types.
import type { Slot } from "../../../model/outline.js";
import type { Span } from "../../../model/statement.js";
import { LEVELS } from "./routes.js";

const OPEN_ATTRIBUTE = /^<([\w-]+)(?:\s+[\w:-]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s+([\w-]+)\s*=\s*(?:"([^"]*)|'([^']*))$/;
const OPEN_TEXT = /^<([\w-]+)[^<>]*(?<!\/)>([^<]*)$/;

/** The run of `characters` that the offset touches. */
function wordAt(text: string, offset: number, characters: RegExp): Span {
  let [start, end] = [offset, offset];
  while (start > 0 && characters.test(text[start - 1]!)) start--;
  while (end < text.length && characters.test(text[end]!)) end++;
  return { start, end };
}

export function slotAt(text: string, offset: number): Slot | undefined {
  const before = text.slice(0, offset);
  if (before.lastIndexOf("<!--") > before.lastIndexOf("-->")) return undefined;
  const cdata = before.lastIndexOf("<![CDATA[");
  const isInCdata = cdata > before.lastIndexOf("]]>");
  const markup = isInCdata ? before.slice(0, cdata) + before.slice(cdata).replaceAll("<", " ") : before;
  const open = markup.slice(Math.max(markup.lastIndexOf("<"), 0));
  const inAttribute = OPEN_ATTRIBUTE.exec(open);
  const inText = inAttribute ? undefined : OPEN_TEXT.exec(open);
  const place = (inAttribute ? `${inAttribute[1]} ${inAttribute[2]}` : inText?.[1])?.toLowerCase() ?? "";
  const typed = inAttribute?.[3] ?? inAttribute?.[4] ?? inText?.[2] ?? "";

  if (["pattern", "property value", "variable value", "springproperty defaultvalue"].includes(place)) {
    const word = /(?<!\\)%[-.\d]*([A-Za-z]*)$/.exec(typed)?.[1];
    if (word === undefined) return undefined;
    const span = { start: offset - word.length, end: wordAt(text, offset, /[A-Za-z]/).end };
    return { kind: "word", span, dialect: "logback" };
  }
  // A variable's name is none of these, but its default is.
  if (/\$\{(?:(?!:-)[^}])*$/.test(typed)) return undefined;
  if (place === "logger name") return { kind: "logger", span: wordAt(text, offset, /[\p{L}\d_.$]/u) };
  if (place === "appender-ref ref") return { kind: "appender", span: wordAt(text, offset, /[\p{L}\d_.-]/u) };
  if (!["logger level", "root level", "level value", "level", "defaultthreshold"].includes(place)) return undefined;
  const choices = place === "logger level" ? [...LEVELS, "INHERITED"] : LEVELS;
  return { kind: "level", span: wordAt(text, offset, /[A-Za-z]/), choices };
}
