// JSON that is not one record to a line: objects over several lines, arrays of them, and the answers of log services.
import { toJson } from "../../../layout/json-value.js";
import { LINE_FEED } from "../../../util/line-feeds.js";
import { parseObject } from "../formats/json.js";
import { isMembers, type Members } from "../formats/members.js";
import { MAX_LINE_BYTES } from "../limits.js";
import { folded } from "./content.js";
import { isRecord } from "./envelopes.js";
import { entriesAhead, type Framer, LINE, type Step, WAIT } from "./framer.js";
import * as scan from "./json-scan.js";
import type { IsLogLine } from "./prefixes.js";
import type { Wrapper } from "./wrapper.js";

const { CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, MALFORMED, OPEN_ARRAY, OPEN_OBJECT, QUOTE, UNFINISHED } = scan;
const { endOfValue, skipSpace } = scan;

/** An array or object that has been entered, and what the objects around it have said so far. */
interface Container {
  readonly isArray: boolean;
  readonly context: Members | undefined;
}

/** Where an object's members end, or where an array of records starts among them. */
interface Walk {
  readonly end: number;
  readonly entered?: readonly Container[];
}

const OTLP_LISTS = /^(?:resourceLogs|scopeLogs|instrumentationLibraryLogs|logRecords)$/;
/** A record may have a member of such a name too, so the list's first element has to be a record. */
const LISTS = /^(?:events|logEvents|hits|entries|logs|records|results?|data|items|value|messages)$/i;
/** Only these are of use to an envelope. Counts and tokens would make each page's context a new one. */
const CONTEXT_KEYS = /^(?:resource|scope|instrumentationLibrary|logStream)$/;
const SIGN_OF_RECORD = /^@?(?:message|msg|level|severity|time|timestamp)$/i;
const MAX_NESTING = 8;

/** `aws logs get-query-results` writes each record as a list of names with their values. */
const PAIRS = /^\[\s*\{\s*"field"\s*:/;

const startsWithPairs = (bytes: Buffer, at: number): boolean => PAIRS.test(bytes.toString("latin1", at, at + 100));

/** The same record as an object. Any other text stays as it is. */
function withoutPairs(text: string): string {
  const pairs: unknown = PAIRS.test(text) && parseObject(`{"pairs":${text}}`)?.pairs;
  if (!Array.isArray(pairs) || !pairs.every(isMembers)) return text;
  return toJson(Object.fromEntries(pairs.map(({ field, value }) => [String(field), value])));
}

const wrapper: Wrapper = {
  name: "a JSON document",
  takesEntry: true,
  open(entry) {
    const text = withoutPairs(entry.trimStart());
    return text.startsWith("{") && isRecord(text) ? { text: folded(text), cover: { isEncoded: true } } : undefined;
  },
};

/** Whether the array at `start` begins with a record. Undefined if the bytes end too soon to tell. */
function startsWithRecord(
  bytes: Buffer,
  start: number,
  context: Members | undefined,
  depth: number,
): boolean | undefined {
  const first = skipSpace(bytes, start + 1);
  if (first >= bytes.length) return undefined;
  if (bytes[first] === OPEN_ARRAY && depth === 0)
    return startsWithPairs(bytes, first) || (endOfValue(bytes, first) === UNFINISHED ? undefined : false);
  if (bytes[first] !== OPEN_OBJECT) return false;
  const { end, entered } = walkMembers(bytes, first + 1, context, depth + 1);
  if (end === UNFINISHED) return undefined;
  return entered !== undefined || (end > 0 && isRecord(bytes.toString("utf8", first, end)));
}

function walkMembers(bytes: Buffer, from: number, outer: Members | undefined, depth: number): Walk {
  let context = outer;
  let mayHoldList = depth < MAX_NESTING;
  for (let at = from; (at = skipSpace(bytes, at, COMMA)) < bytes.length;) {
    if (bytes[at] === CLOSE_OBJECT) return { end: at + 1 };
    const keyEnd = bytes[at] === QUOTE ? endOfValue(bytes, at) : MALFORMED;
    if (keyEnd < 0) return { end: keyEnd };
    const colon = skipSpace(bytes, keyEnd);
    const value = skipSpace(bytes, colon + 1);
    if (value >= bytes.length) break;
    if (bytes[colon] !== COLON) return { end: MALFORMED };
    const key = bytes.toString("latin1", at + 1, Math.min(keyEnd - 1, at + 40));
    mayHoldList &&= !SIGN_OF_RECORD.test(key);
    const own = { isArray: false, context };
    if (mayHoldList && bytes[value] === OPEN_ARRAY) {
      const isList = OTLP_LISTS.test(key) || (LISTS.test(key) && startsWithRecord(bytes, value, context, depth));
      if (isList === undefined) break;
      if (isList) return { end: value + 1, entered: [own, { isArray: true, context }] };
    } else if (mayHoldList && bytes[value] === OPEN_OBJECT && LISTS.test(key)) {
      const { end, entered } = walkMembers(bytes, value + 1, context, depth + 1);
      if (entered || end < 0) return { end, entered: entered && [own, ...entered] };
    }
    const end = endOfValue(bytes, value);
    if (end < 0) return { end };
    if (mayHoldList && CONTEXT_KEYS.test(key))
      context = { ...context, ...parseObject(`{${bytes.toString("utf8", at, end)}}`) };
    at = end;
  }
  return { end: UNFINISHED };
}

class DocumentFramer implements Framer {
  readonly wrapper = wrapper;

  constructor(private containers: readonly Container[] = []) {}

  context(): Members | undefined {
    return this.containers.at(-1)?.context;
  }

  fork(): Framer {
    return new DocumentFramer(this.containers);
  }

  next(all: Buffer, position: number, isMidLine: boolean, isLast: boolean): Step {
    const bytes = all.subarray(0, position + MAX_LINE_BYTES);
    const step = this.#step(bytes, position, isMidLine);
    if (step.kind === "wait" && !isLast && bytes.length - position < MAX_LINE_BYTES) return step;
    if (step.kind !== "wait" && step.kind !== "line") return step;
    if (this.containers.length > 0 && skipSpace(bytes, position, COMMA) === bytes.length)
      return { kind: "skip", end: bytes.length };
    // What is no JSON is shown line by line, and whole objects after it are found again.
    this.containers = [];
    return LINE;
  }

  #step(bytes: Buffer, position: number, isMidLine: boolean): Step {
    const container = this.containers.at(-1);
    if (container?.isArray === false) return this.#enter(walkMembers(bytes, position, container.context, 0), -1);
    const at = skipSpace(bytes, position, COMMA);
    const feed = bytes.subarray(position, at).indexOf(LINE_FEED);
    if (feed >= 0)
      return container || isMidLine || bytes[position] === COMMA ? { kind: "skip", end: position + feed + 1 } : LINE;
    if (at >= bytes.length) return WAIT;
    if (container && bytes[at] === CLOSE_ARRAY) return this.#enter({ end: at + 1 }, -1);
    if (!container && bytes[at] === OPEN_ARRAY) {
      const isList = startsWithRecord(bytes, at, undefined, 0);
      if (!isList) return isList === undefined ? WAIT : LINE;
      return this.#enter({ end: at + 1, entered: [{ isArray: true, context: undefined }] });
    }
    if (bytes[at] !== OPEN_OBJECT && bytes[at] !== OPEN_ARRAY) return LINE;
    const walk: Walk =
      bytes[at] === OPEN_ARRAY ? { end: endOfValue(bytes, at) } : walkMembers(bytes, at + 1, container?.context, 0);
    if (walk.entered || walk.end < 0) return this.#enter(walk);
    const comma = bytes.subarray(position, at).lastIndexOf(COMMA!);
    return comma < 0 ? { kind: "entry", end: walk.end } : { kind: "skip", end: position + comma + 1 };
  }

  /** Passes over brackets and keys. With `leaving` as -1, the innermost container is left first. */
  #enter({ end, entered = [] }: Walk, leaving?: -1): Step {
    if (end < 0) return end === UNFINISHED ? WAIT : LINE;
    this.containers = [...this.containers.slice(0, leaving), ...entered];
    return { kind: "skip", end };
  }
}

/** A text log may print JSON in its messages, so no line outside the objects may be a header. */
export function chooseDocument(sample: Buffer, text: string, isLogLine: IsLogLine): Framer | undefined {
  const framer = new DocumentFramer();
  if (!/^[ \t,]*[[{][ \t]*\r?$|^\s*\[\s*\{|^\{.*\[\s*\{|\}[ \t,]*\{/m.test(text)) return undefined;
  const found = entriesAhead(framer, sample, false, false, 50);
  if (found.some(({ text: line, isLine }) => isLine && isLogLine(line))) return undefined;
  const lines = new Set(text.split(/\r?\n/).map((line) => line.trim()));
  const isHidden = ({ text: entry, isLine }: (typeof found)[number]): boolean =>
    !isLine && !lines.has(entry.trim()) && isRecord(withoutPairs(entry.trim()));
  return found.some(isHidden) ? framer : undefined;
}
