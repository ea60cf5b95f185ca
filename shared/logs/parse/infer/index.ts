import type { Conventions, LogFormat } from "../../../event/format.js";
import { isLevelAnywhere, readLevel } from "../../../event/level-names.js";
import { epochTime, parseTime } from "../../../event/parse-time.js";
import { classifyTraceLine, RAILS_EXCEPTION } from "../../../event/trace.js";
import { spread } from "../../../util/spread.js";
import { isCredible } from "./credible.js";
import { createSurveyor, type Evidence } from "./evidence.js";
import { headerLength, namesLogger } from "./header.js";
import { mostly, QUALIFIED, THREAD } from "./looks.js";
import { CONTEXT, ending, mayHaveContext, partSources } from "./pattern.js";
import { assignRoles, type Draft, field } from "./roles.js";
import { guessShapes, isAnchor, MAX_HEADER_LENGTH, type Shape } from "./shape.js";
import { hasTrailer, withTrailer } from "./trailer.js";

interface Layout extends Shape {
  /** The number of parts before the message. */
  readonly length: number;
  /** The part that may hold spaces. */
  readonly loose: number | undefined;
  readonly evidence: Evidence;
}

type Fitter = (shape: Shape) => Layout | undefined;

const ROUTINE_NEXT = /^\W{0,4}(?:(?:INFO?|DEBUG|DBG)\b|(?:info|debug)[:\]\t])/;
const MAX_SAMPLE = 400;
/** The lines that shapes are guessed from, in the search for each layout. */
const MAX_SEEDS = 16;
const MAX_LAYOUTS = 6;

/** The layouts of a log that nobody declared, in the order to try them. The lines have no escapes. */
export function inferFormats(lines: readonly string[]): LogFormat[] {
  const starts = lines
    .map((line) => line.slice(0, MAX_HEADER_LENGTH))
    .filter(
      (line) => /\w/.test(line) && !/^\s*\{\s*"/.test(line) && !classifyTraceLine(line) && !RAILS_EXCEPTION.test(line),
    );
  const sample = spread(starts, MAX_SAMPLE);
  const fit = createFitter(sample);
  const layouts: Layout[] = [];
  let unread = sample;
  while (layouts.length < MAX_LAYOUTS) {
    const best = bestLayout(unread, fit);
    if (!best) break;
    const layout = hiddenBy(best, unread, fit) ?? best;
    layouts.push(layout);
    const read = new Set(layout.evidence.lines);
    unread = unread.filter((line) => !read.has(line));
  }
  return layouts.map((layout, index) => toFormat(layout, layouts.slice(index + 1)));
}

function createFitter(sample: readonly string[]): Fitter {
  const surveyor = createSurveyor(sample);
  const candidates = sample.filter((line) => !/^(?:\t| {4})/.test(line)).length;
  return (shape) => {
    const loose = findLoose(shape, surveyor(shape.parts)(shape.core));
    const survey = surveyor(shape.parts, loose);
    // Most wrong guesses take a word of a message for a level, and few other lines have one there.
    if (shape.core > 8 && survey(shape.core).lines.length < Math.min(3, sample.length / 10)) return undefined;
    const length = headerLength(shape, survey);
    if (!isCredible(shape, length, survey, candidates)) return undefined;
    const evidence = survey(length);
    const lines = mayHaveContext(shape.parts.slice(0, length)) ? reachingDash(survey(length - 1)) : evidence.lines;
    return { ...shape, length, loose, evidence: { ...evidence, lines } };
  };
}

const TO_DASH = new RegExp(`^${CONTEXT}[ \\t]+-`);

function reachingDash({ lines, rests }: Evidence): string[] {
  return lines.filter((_, index) => TO_DASH.test(rests[index]!));
}

/** A thread with no brackets around it, between the time and the level or before a `|`. */
function findLoose({ parts, core }: Shape, { columns }: Evidence): number | undefined {
  const first = parts.findIndex(isAnchor);
  const index = parts.findIndex(
    ({ kind }, at) =>
      kind === "word" &&
      (at > first || parts[at + 1]?.text === "|") &&
      at < core &&
      (parts[at + 1]!.spaced || parts[at + 1]!.kind === "mark") &&
      mostly(columns[at]!, THREAD) &&
      !mostly(columns[at]!, QUALIFIED),
  );
  return index < 0 ? undefined : index;
}

/** A time alone also fits the lines of another service, whose layout goes on to a level. That one has to come first. */
function hiddenBy({ parts, length, evidence }: Layout, unread: readonly string[], fit: Fitter): Layout | undefined {
  if (!parts.slice(0, length).every(({ kind }) => kind === "time" || kind === "mark")) return undefined;
  const open = new Set(unread);
  const lines = evidence.lines.filter((line, at) => open.has(line) && ROUTINE_NEXT.test(evidence.rests[at]!));
  return bestLayout(lines, (shape) => (shape.parts.some(({ kind }) => kind === "level") ? fit(shape) : undefined));
}

/** The layout that explains the most: many lines, and much of each. */
function bestLayout(unread: readonly string[], fit: Fitter): Layout | undefined {
  const open = new Set(unread);
  const guesses = unread.map(guessShapes).filter((shapes) => shapes.length > 0);
  let best: Layout | undefined;
  let bestScore = 0;
  for (const shape of spread(guesses, MAX_SEEDS).flat()) {
    const layout = fit(shape);
    if (!layout) continue;
    const header = layout.parts.slice(0, layout.length);
    const marks = header.filter(({ kind }) => kind === "mark").length;
    const detail = header.length - marks * 0.9 + header.filter(isAnchor).length ** 2;
    const score = layout.evidence.lines.filter((line) => open.has(line)).length * detail ** 2;
    if (score > bestScore) [best, bestScore] = [layout, score];
  }
  return best;
}

const readTime = (text: string, conventions?: Conventions): number | undefined =>
  text.endsWith("e+09") ? epochTime(Number(text)) : parseTime(text, conventions);

/** With no time beside it, `Note:` or `Success:` is prose, where `note:` or `SUCCESS` may be a logger's level. */
const startsSentence = (name: string): boolean => /^[A-Z][a-z]/.test(name) && !isLevelAnywhere(name);

function toFormat(layout: Layout, later: readonly Layout[]): LogFormat {
  const parts = layout.parts.slice(0, layout.length);
  const roles = assignRoles(parts, layout.evidence.columns);
  const time = parts.findIndex(({ kind }) => kind === "time" || kind === "epoch") + 1;
  const level = parts.findIndex(({ kind }) => kind === "level" || kind === "letter") + 1;
  if (mayHaveContext(parts)) roles.splice(-1, 0, field("context"));
  const pattern = compile(layout, later);
  return {
    name: "inferred",
    finish: !namesLogger(parts, layout.evidence.columns) && hasTrailer(layout.evidence.rests) ? withTrailer : undefined,
    hasWholeHeader: (line) => pattern.exec(line.slice(0, MAX_HEADER_LENGTH))?.at(-1) !== undefined,
    parse(line, conventions) {
      const match = pattern.exec(line.length > MAX_HEADER_LENGTH ? line.slice(0, MAX_HEADER_LENGTH) : line);
      if (!match) return undefined;
      const severity = level ? readLevel(match[level]!) : undefined;
      if (level && (!severity || (!time && startsSentence(match[level]!)))) return undefined;
      const draft: Draft = {};
      for (let index = 0; index < roles.length; index++) {
        const value = roles[index] && match[index + 1]?.trim();
        if (value) roles[index]!(value, draft);
      }
      const timeText = time ? match[time] : undefined;
      return {
        time: timeText === undefined ? undefined : readTime(timeText, conventions),
        timeText,
        level: severity,
        thread: draft.thread,
        logger: draft.logger,
        caller: draft.caller,
        message: line.slice(match[0].length),
        fields: draft.fields,
      };
    },
  };
}

/** A later line with the time and the level in place starts a record, even if the rest is unlike the sample's. */
function compile({ parts, core, length, loose }: Layout, later: readonly Layout[]): RegExp {
  const sources = partSources(parts, loose);
  if (mayHaveContext(parts.slice(0, length))) sources[length - 1] = CONTEXT + sources[length - 1];
  const sure = core + Number(core < length && parts[core]!.kind === "mark");
  const start = `^${sources.slice(0, sure).join("")}`;
  const rest = sources.slice(sure, length).join("") + ending(parts[length - 1]!, parts[length]);
  const bare = new RegExp(start);
  const lenient =
    sure < length &&
    parts.slice(0, core).some(({ kind }) => kind === "time") &&
    !later.some(({ evidence }) => evidence.lines.some((line) => bare.test(line)));
  return new RegExp(lenient ? `${start}(?:${rest}|[ \\t]+|$)` : start + rest);
}
