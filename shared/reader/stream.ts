import { chooseFormats, type DeclaredPattern } from "./choose-formats.js";
import type { LogFormat } from "./formats.js";
import { createLineSplitter, detached, type Line } from "./lines.js";
import { createRecordReader, type LogRecord, type RecordReader } from "./records.js";

export interface StreamReader {
  /** UTF-8, cut anywhere. */
  push(bytes: Uint8Array): void;
  /** Reports the records that wait for further lines. An unfinished line stays. */
  flush(): void;
  end(): void;
}

export interface LearningReader extends Omit<RecordReader, "push"> {
  /** The later lines help to tell the format of the earlier ones. */
  push(lines: readonly Line[]): void;
}

const LOOK_AHEAD = 300;
const LOOK_BACK = 200;
const MAX_REMEMBERED_LENGTH = 1000;
const MAX_SHAPES = 1000;
const MAX_LEARNT = 6;
/** An inferred format that has read this many lines is not questioned again. */
const TRUSTED_AFTER = 500;
/** Learning costs as much as reading thousands of lines, so beyond a first allowance each time has to be earned. */
const ALLOWANCE = 48;
const LINES_PER_LESSON = 10_000;

/** The kinds of character that a line starts with. Lines of one layout have few shapes. */
function shapeOf(line: string): string {
  let shape = "";
  for (let at = 0; at < line.length && at < 24 && shape.length < 5; at++) {
    const code = line.charCodeAt(at);
    const kind = code >= 0x30 && code <= 0x39 ? "0" : code >= 0x41 && code !== 0x5b && code !== 0x5d ? "a" : line[at]!;
    if (!shape.endsWith(kind)) shape += kind;
  }
  return shape;
}

function startOf(line: string): string {
  return line.length > MAX_REMEMBERED_LENGTH ? detached(line.slice(0, MAX_REMEMBERED_LENGTH)) : line;
}

/** Chooses formats again whenever the lines of some shape that no sure format reads have doubled in number. */
export function createLearningReader(
  onRecord: (record: LogRecord) => void,
  declared: readonly DeclaredPattern[] = [],
): LearningReader {
  const given = chooseFormats("", declared);
  const isSure = new Set(given.filter(({ isLoose }) => !isLoose));
  const shapes = new Map<string, number>();
  const hits = new WeakMap<LogFormat, number>();
  let learnt: LogFormat[] = [];
  let unsure: string[] = [];
  let batch: readonly Line[] = [];
  let index = 0;
  /** Where the part of the batch ends that has been looked at. */
  let seen = 0;
  let credit = ALLOWANCE;
  let isFirst = true;

  function learn(): readonly LogFormat[] {
    credit--;
    isFirst = false;
    seen = index + LOOK_AHEAD;
    const ahead = batch.slice(index, seen).map(({ text }) => text);
    const chosen = chooseFormats([...unsure.slice(-LOOK_BACK), ...ahead].join("\n"), declared);
    // What was learnt before stays behind what is new: a program may print in two layouts by turns.
    const older = learnt.filter((format) => !chosen.includes(format));
    learnt = [...chosen.filter((format) => !given.includes(format)), ...older].slice(0, MAX_LEARNT);
    const kept = older.filter((format) => learnt.includes(format));
    return [...chosen.filter(({ isLoose }) => !isLoose), ...kept, ...chosen.filter(({ isLoose }) => isLoose)];
  }

  const records = createRecordReader(onRecord, given, (plain, format) => {
    if (format && isSure.has(format)) return isFirst ? learn() : undefined;
    if (plain === "") return undefined;
    if (format) {
      const count = (hits.get(format) ?? 0) + 1;
      if (count > TRUSTED_AFTER && !format.isLoose) return undefined;
      hits.set(format, count);
    }
    if (shapes.size >= MAX_SHAPES) shapes.clear();
    const shape = shapeOf(plain);
    const count = (shapes.get(shape) ?? 0) + 1;
    shapes.set(shape, count);
    const isDue = count <= 4 || ((count & (count - 1)) === 0 && (count <= 128 || !format));
    // The last lessons are kept for lines with a number near their start, as a time is.
    const formats = isDue && index >= seen && credit >= (shape.includes("0") ? 1 : ALLOWANCE / 2) ? learn() : undefined;
    if (unsure.push(startOf(batch[index]!.text)) > 2 * LOOK_BACK) unsure = unsure.slice(-LOOK_BACK);
    return formats;
  });

  return {
    ...records,
    push(lines) {
      batch = lines;
      seen = 0;
      credit = Math.min(ALLOWANCE, credit + lines.length / LINES_PER_LESSON);
      for (index = 0; index < lines.length; index++) records.push(lines[index]!);
      batch = [];
    },
  };
}

/** Reads a log as it comes, and learns its formats on the way. */
export function createStreamReader(
  onRecord: (record: LogRecord) => void,
  declared: readonly DeclaredPattern[] = [],
): StreamReader {
  const records = createLearningReader(onRecord, declared);
  const batch: Line[] = [];
  const lines = createLineSplitter((line) => batch.push(line));
  return {
    push(bytes) {
      lines.push(bytes);
      records.push(batch.splice(0));
    },
    flush: records.flush,
    end() {
      lines.end();
      records.push(batch.splice(0));
      records.flush();
    },
  };
}
