// The one policy by which every surface learns a log's formats. It goes by lines and their numbers, never by chunks.
import type { LogFormat } from "../../event/format.js";
import { chooseFormats, chooseSyntax, type LogSyntax, type Sample } from "./choose-formats.js";
import type { DeclaredPattern } from "./declared.js";
import type { Wrapper } from "./wrappers/wrapper.js";
import { GUTTER } from "../../layout/unforged.js";

export interface FormatDetector {
  /** It is the same object until it changes. */
  syntax(): LogSyntax;
  /** Whether lines in this format have nothing more to teach, so that `observe` need not be told of them. */
  isSettled(format: LogFormat): boolean;
  /** Takes note of a line that is no part of a trace. If it answers true, `learn` must be called next. */
  observe(written: string, plain: string, format: LogFormat | undefined, number: number): boolean;
  /** Takes `SAMPLE_LINES` entries from that one on, or all that there are for now. `outermost` is their framer's wrapper. */
  learn(sample: Sample, outermost: Wrapper | undefined): void;
  /** One that goes on from here without changing this one. */
  fork(): FormatDetector;
}

export const SAMPLE_LINES = 300;
export const SAMPLE_BYTES = 1 << 20;

const LOOK_BACK = 200;
const MAX_REMEMBERED_LENGTH = 1000;
const MAX_OUTLINES = 1000;
const MAX_LEARNT = 6;
/** An inferred format that has read this many lines is not questioned again. */
const TRUSTED_AFTER = 500;
/** A lesson costs as much as reading many thousands of lines, so beyond a first allowance each has to be earned. */
const ALLOWANCE = 48;
const LINES_PER_LESSON = 10_000;
/** Lines with no sign of a time or a level are nearly always the further lines of messages. They get this many lessons. */
const LESSONS_FOR_PLAIN_TEXT = 6;
const SIGN_OF_HEADER =
  /\d[:.]\d\d[:.]\d|\d{9}|^\W{0,3}[A-Z]\W{0,2}\d|(?<![a-z])(?:trace|debug|info|warn|err|fatal|severe|crit)/i;
/** Such a line with no sign goes on from the one before, whatever the layout. */
const INDENTED = /^[ \t]/;
const SIGN_WITHIN = 160;

/** The kinds of character that a line starts with. Lines of one layout have few outlines. */
function outlineOf(line: string): string {
  let outline = "";
  for (let at = 0; at < line.length && at < 24 && outline.length < 5; at++) {
    const code = line.charCodeAt(at);
    const kind = code >= 0x30 && code <= 0x39 ? "0" : code >= 0x41 && code !== 0x5b && code !== 0x5d ? "a" : line[at]!;
    if (!outline.endsWith(kind)) outline += kind;
  }
  return outline;
}

const startOf = (line: string): string =>
  line.length > MAX_REMEMBERED_LENGTH ? structuredClone(line.slice(0, MAX_REMEMBERED_LENGTH)) : line;

const areSame = <T>(left: readonly T[], right: readonly T[]): boolean =>
  left.length === right.length && left.every((each, index) => each === right[index]);

/** For text whose formats have been chosen already. */
export const fixedFormats = (syntax: LogSyntax): FormatDetector => ({
  syntax: () => syntax,
  isSettled: () => true,
  observe: () => false,
  learn() {},
  fork: () => fixedFormats(syntax),
});

/** Chooses formats again whenever the lines of some outline that no settled format reads have doubled in number. */
export class LearningDetector implements FormatDetector {
  private readonly given: readonly LogFormat[];
  private readonly isSure: ReadonlySet<LogFormat>;
  private current: LogSyntax;
  private learnt: readonly LogFormat[] = [];
  private outlines = new Map<string, number>();
  private hits = new Map<LogFormat, number>();
  /** The last lines that no settled format read. */
  private unsure: string[] = [];
  /** The line that asked for the next or the last lesson. */
  private asking: { number: number; written?: string } | undefined;
  /** The lines before this one have been in a sample. */
  private sampled = 0;
  private spent = { credit: ALLOWANCE, at: 0 };
  private lessonsForPlainText = LESSONS_FOR_PLAIN_TEXT;

  constructor(private readonly declared: readonly DeclaredPattern[] = []) {
    this.current = chooseFormats("", declared);
    this.given = this.current.formats;
    this.isSure = new Set(this.given.filter(({ isLoose }) => !isLoose));
  }

  syntax(): LogSyntax {
    return this.current;
  }

  isSettled(format: LogFormat): boolean {
    return this.asking !== undefined && (this.isSure.has(format) || this.isTrusted(format));
  }

  observe(written: string, plain: string, format: LogFormat | undefined, number: number): boolean {
    if (format && this.isSure.has(format)) {
      if (this.asking) return false;
      this.asking = { number };
      return true;
    }
    if (plain === "" || plain.startsWith(GUTTER) || (format && this.isTrusted(format))) return false;
    if (format) this.hits.set(format, (this.hits.get(format) ?? 0) + 1);
    const wantsLesson = this.isDue(plain, format, number);
    if (wantsLesson) this.asking = { number, written };
    else this.remember(written);
    return wantsLesson;
  }

  learn({ entries, context }: Sample, outermost: Wrapper | undefined): void {
    const { number, written } = this.asking!;
    this.spent = { credit: this.credit(number) - 1, at: number };
    this.sampled = number + entries.findLastIndex((entry) => entry.trim() !== "") + 1;
    const before = this.current.wrappers;
    const known = outermost && before[0] !== outermost ? [outermost, ...before] : before;
    const sample = { entries: [...this.unsure.slice(-LOOK_BACK), ...entries], context };
    const { wrappers, formats: chosen } = chooseSyntax(sample, this.declared, known);
    if (written !== undefined) this.remember(written);
    // What was learnt before stays behind what is new: a program may print in two layouts by turns.
    const older = this.learnt.filter((format) => !chosen.includes(format));
    this.learnt = [...chosen.filter((format) => !this.given.includes(format)), ...older].slice(0, MAX_LEARNT);
    const kept = older.filter((format) => this.learnt.includes(format));
    const next = [...chosen.filter(({ isLoose }) => !isLoose), ...kept, ...chosen.filter(({ isLoose }) => isLoose)];
    if (!areSame(next, this.current.formats) || !areSame(wrappers, before))
      this.current = { formats: next, wrappers: areSame(wrappers, before) ? before : wrappers };
    this.hits = new Map([...this.hits].filter(([format]) => next.includes(format)));
  }

  fork(): FormatDetector {
    const own = { outlines: new Map(this.outlines), hits: new Map(this.hits), unsure: [...this.unsure] };
    return Object.assign(new LearningDetector(this.declared), this, own);
  }

  private credit(number: number): number {
    return Math.min(ALLOWANCE, this.spent.credit + (number - this.spent.at) / LINES_PER_LESSON);
  }

  private isTrusted(format: LogFormat): boolean {
    return !format.isLoose && (this.hits.get(format) ?? 0) >= TRUSTED_AFTER;
  }

  private remember(written: string): void {
    // An envelope that is cut short can no longer be opened.
    if (written.length > MAX_REMEMBERED_LENGTH && /^\s*\{|,"|\n/.test(written.slice(0, 200))) return;
    if (this.unsure.push(startOf(written)) > 2 * LOOK_BACK) this.unsure = this.unsure.slice(-LOOK_BACK);
  }

  private isDue(plain: string, format: LogFormat | undefined, number: number): boolean {
    if (this.outlines.size >= MAX_OUTLINES) this.outlines.clear();
    const hasSign = SIGN_OF_HEADER.test(plain.slice(0, SIGN_WITHIN));
    if (!hasSign && this.asking && INDENTED.test(plain)) return false;
    const outline = outlineOf(plain);
    const key = `${outline} ${hasSign}`;
    const count = (this.outlines.get(key) ?? 0) + 1;
    this.outlines.set(key, count);
    const hasDoubled = count <= 4 || ((count & (count - 1)) === 0 && (count <= 128 || !format));
    if (!hasDoubled || number < this.sampled) return false;
    if (!hasSign) return this.lessonsForPlainText-- > 0;
    // The last lessons are kept for lines with a number near their start, as a time is.
    return this.credit(number) >= (outline.includes("0") ? 1 : ALLOWANCE / 2);
  }
}
