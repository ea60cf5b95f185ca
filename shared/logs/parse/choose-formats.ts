import { type LogFormat, parseHeader } from "../../event/format.js";
import { classifyTraceLine } from "../../event/trace.js";
import { type DeclaredPattern, formatsOf } from "./declared.js";
import type { Members } from "./formats/members.js";
import { withPlainSpaces } from "./line.js";
import { rankFormats, STRICT_FORMATS } from "./rank-formats.js";
import { chooseWrappers } from "./wrappers/choose.js";
import type { Wrapper } from "./wrappers/wrapper.js";
import { GUTTER } from "../../layout/unforged.js";

/** How a log's lines are read: first the wrappers come off, from the outermost, and then the first format that fits reads. */
export interface LogSyntax {
  readonly wrappers: readonly Wrapper[];
  readonly formats: readonly LogFormat[];
}

export interface Sample {
  readonly entries: readonly string[];
  readonly context?: Members;
}

const MAX_SAMPLE_LINES = 2000;
const MAX_SAMPLE_LINE_LENGTH = 1 << 16;

/** A time at a line's start, or after its level. klog joins the two. */
const OWN_TIME =
  /^(?:[IWEF]\d{4} |(?:\[?(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR|FATAL)\W{1,4})?\[?(?:\S{6,11}[ T])?)\d\d:\d\d:\d\d/;

const isHeader = (line: string): boolean => parseHeader(line, STRICT_FORMATS) !== undefined;

export const isLogLine = (line: string): boolean =>
  OWN_TIME.test(line) || isHeader(line) || classifyTraceLine(line) === "frame";

export const sampleOf = (text: string): Sample => ({
  entries: text
    .split(/\r\n?|\n/, MAX_SAMPLE_LINES)
    .map((line) => line.slice(0, MAX_SAMPLE_LINE_LENGTH).replace(/^\ufeff/, "")),
});

/** `known` are the wrappers that the log has had so far. */
export function chooseSyntax(
  sample: Sample,
  declared: readonly DeclaredPattern[],
  known: readonly Wrapper[],
): LogSyntax {
  const { context } = sample;
  // The further lines of a value that the library logged teach nothing, whatever they look like.
  const entries = sample.entries.filter((entry) => !entry.startsWith(GUTTER));
  const own = declared.flatMap(formatsOf);
  const isDeclared = (line: string): boolean => parseHeader(line, own) !== undefined;
  const { wrappers, lines } = chooseWrappers({ entries, context, known, isLogLine, isHeader, isDeclared });
  const texts = lines
    .slice(0, MAX_SAMPLE_LINES)
    .filter(({ cover }) => !cover?.isWhole)
    .map(({ plain }) => withPlainSpaces(plain.slice(0, MAX_SAMPLE_LINE_LENGTH)))
    .filter((line) => line.trim() !== "" && !line.startsWith(GUTTER) && !classifyTraceLine(line));
  return { wrappers, formats: rankFormats(texts, own) };
}

/** How to read a text, going by its first lines. */
export const chooseFormats = (text: string, declared: readonly DeclaredPattern[] = []): LogSyntax =>
  chooseSyntax(sampleOf(text), declared, []);
