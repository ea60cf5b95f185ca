import { formatMessage } from "../event/value.js";
import { ATTRIBUTE_CODES, BACKGROUND, COLOUR_OFFSETS, FOREGROUND, sgrSequence } from "./codes.js";

export interface MarkupPart {
  readonly text: string;
  /** The SGR codes of a span. Text outside any span has none. */
  readonly codes?: readonly number[];
}

export interface MarkupFault {
  /**
   * Jansi throws on `unknown-code`, prints the whole input again on `unclosed` and `no-text`, and prints the inner
   * span's opening as text on `nested`.
   */
  readonly kind: "unknown-code" | "unclosed" | "no-text" | "nested";
  /** Offsets in the markup. */
  readonly start: number;
  readonly end: number;
  readonly message: string;
}

export interface Markup {
  readonly parts: readonly MarkupPart[];
  readonly faults: readonly MarkupFault[];
}

const OPEN = "@|";
const CLOSE = "|@";
const BUILDER_ONLY = /^strikethrough|^(?:intensity_bold|italic)_off$/;

/** The codes that markup knows, in lower case. */
export const MARKUP_CODES: ReadonlyMap<string, number> = new Map([
  ...Object.entries(COLOUR_OFFSETS).flatMap(([name, offset]): [string, number][] => [
    [name, FOREGROUND + offset],
    [`fg_${name}`, FOREGROUND + offset],
    [`bg_${name}`, BACKGROUND + offset],
  ]),
  ...Object.entries(ATTRIBUTE_CODES).filter(([name]) => !BUILDER_ONLY.test(name)),
]);

function readCodes(list: string, offset: number, faults: MarkupFault[]): number[] {
  const names = list.split(",");
  // Java's `split` drops empty items at the end, unless there was nothing to split.
  while (list !== "" && names.at(-1) === "") names.pop();
  const codes: number[] = [];
  let start = offset;
  for (const name of names) {
    const code = MARKUP_CODES.get(name.toLowerCase());
    const end = start + name.length;
    if (code !== undefined) codes.push(code);
    else {
      const message = name ? `unknown markup code ${JSON.stringify(name)}` : "a markup code is missing";
      faults.push({ kind: "unknown-code", start, end, message });
    }
    start = end + 1;
  }
  return codes;
}

/** Reads `@|bold,red text|@` as Jansi does. It never throws: a span with no end or no text stays as it was written. */
export function parseMarkup(markup: string): Markup {
  const parts: MarkupPart[] = [];
  const faults: MarkupFault[] = [];
  let taken = 0;
  for (let start = markup.indexOf(OPEN), end: number; start >= 0; start = markup.indexOf(OPEN, end)) {
    const inside = start + OPEN.length;
    const close = markup.indexOf(CLOSE, start);
    if (close < 0) {
      faults.push({ kind: "unclosed", start, end: inside, message: `this span has no closing ${CLOSE}` });
      break;
    }
    end = close + CLOSE.length;
    const body = markup.slice(inside, close);
    const space = body.indexOf(" ");
    if (space < 0) {
      faults.push({ kind: "no-text", start, end, message: "this span needs a space between its codes and its text" });
      continue;
    }
    if (start > taken) parts.push({ text: markup.slice(taken, start) });
    parts.push({ text: body.slice(space + 1), codes: readCodes(body.slice(0, space), inside, faults) });
    taken = end;
    const nested = body.indexOf(OPEN, space);
    if (nested >= 0) {
      const at = inside + nested;
      faults.push({ kind: "nested", start: at, end: at + OPEN.length, message: "spans cannot be nested" });
    }
  }
  if (taken < markup.length) parts.push({ text: markup.slice(taken) });
  return { parts, faults };
}

/** Turns markup into escape sequences, then fills each `{}`: an argument is never read as markup. */
export function render(markup: string, ...args: unknown[]): string {
  const { parts, faults } = parseMarkup(markup);
  const unknown = faults.find(({ kind }) => kind === "unknown-code");
  if (unknown) throw new SyntaxError(`${unknown.message} at column ${unknown.start + 1}`);
  let result = "";
  for (const { text, codes } of parts) result += codes ? sgrSequence(codes) + text + sgrSequence([0]) : text;
  return formatMessage(result, args);
}
