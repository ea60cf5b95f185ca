/** An index into the terminal's 256-colour palette, whose first 16 follow the theme, or a value made by `rgb`. */
export type Colour = number;

const TRUE_COLOUR = 0x1000000;

export const COLOURS = { black: 0, red: 1, green: 2, yellow: 3, blue: 4, magenta: 5, cyan: 6, white: 7 } as const;

export function rgb(red: number, green: number, blue: number): Colour {
  return TRUE_COLOUR | (red << 16) | (green << 8) | blue;
}

/** Each attribute's bit is numbered after the SGR code that turns it on. */
export const ATTRIBUTES = {
  bold: 1 << 1,
  dim: 1 << 2,
  italic: 1 << 3,
  underline: 1 << 4,
  blink: 1 << 5,
  inverse: 1 << 7,
  hidden: 1 << 8,
  strikethrough: 1 << 9,
} as const;

export interface Style {
  readonly foreground?: Colour;
  readonly background?: Colour;
  /** A union of `ATTRIBUTES`. */
  readonly attributes: number;
}

export interface Span {
  readonly text: string;
  readonly style: Style;
}

export const PLAIN: Style = { attributes: 0 };

const RESET = "\x1b[0m";

export function sameStyle(a: Style, b: Style): boolean {
  return a.foreground === b.foreground && a.background === b.background && a.attributes === b.attributes;
}

/** The sequence that leads from the plain style to this one. */
function styleToSgr({ foreground, background, attributes }: Style): string {
  let codes = "";
  for (let code = 1; attributes >> code !== 0; code++) if (attributes & (1 << code)) codes += `;${code}`;
  if (foreground !== undefined) codes += `;${colourCodes(foreground, 30)}`;
  if (background !== undefined) codes += `;${colourCodes(background, 40)}`;
  return codes && `\x1b[${codes.slice(1)}m`;
}

export function colourCodes(colour: Colour, base: number): string {
  if (colour < 8) return `${base + colour}`;
  if (colour < 16) return `${base + 52 + colour}`;
  if (colour < TRUE_COLOUR) return `${base + 8};5;${colour}`;
  return `${base + 8};2;${(colour >> 16) & 0xff};${(colour >> 8) & 0xff};${colour & 0xff}`;
}

export type Paint = (text: string) => string;

/** Returns a function that puts one line of unstyled text in this style. */
export function painter(style: Style): Paint {
  const sgr = styleToSgr(style);
  return (text) => (sgr && text ? sgr + text + RESET : text);
}

/** Every line of the result starts and ends in the plain style, so it can be shown or indented alone. */
export function renderSpans(spans: readonly Span[]): string {
  let result = "";
  for (const { text, style } of spans) {
    if (sameStyle(style, PLAIN)) result += text;
    else if (!text.includes("\n")) result += text && styleToSgr(style) + text + RESET;
    else result += text.split("\n").map(painter(style)).join("\n");
  }
  return result;
}

export function spansText(spans: readonly Span[]): string {
  let result = "";
  for (const { text } of spans) result += text;
  return result;
}

/** Like `String.slice`, with offsets into the spans' text. */
export function sliceSpans(spans: readonly Span[], start: number, end = Infinity): Span[] {
  const slice: Span[] = [];
  let offset = 0;
  for (const { text, style } of spans) {
    if (offset >= end) break;
    const part = text.slice(Math.max(0, start - offset), end - offset);
    if (part) slice.push({ text: part, style });
    offset += text.length;
  }
  return slice;
}
