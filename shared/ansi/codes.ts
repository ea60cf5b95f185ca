import { COLOURS } from "./style.js";

/** What each colour adds to the first code of its range. */
export const COLOUR_OFFSETS = { ...COLOURS, default: 9 } as const;

export type ColourName = keyof typeof COLOUR_OFFSETS;

export const FOREGROUND = 30;
export const BACKGROUND = 40;
/** Added to a colour's code for its bright form. */
export const BRIGHT = 60;

/** Jansi's attributes, under its names. */
export const ATTRIBUTE_CODES = {
  reset: 0,
  intensity_bold: 1,
  intensity_faint: 2,
  italic: 3,
  underline: 4,
  blink_slow: 5,
  blink_fast: 6,
  negative_on: 7,
  conceal_on: 8,
  strikethrough_on: 9,
  underline_double: 21,
  intensity_bold_off: 22,
  italic_off: 23,
  underline_off: 24,
  blink_off: 25,
  negative_off: 27,
  conceal_off: 28,
  strikethrough_off: 29,
  bold: 1,
  faint: 2,
} as const;

export type Attribute = keyof typeof ATTRIBUTE_CODES;

/** One sequence for all the codes. As in Jansi, a lone reset leaves out its zero. */
export function sgrSequence(codes: readonly number[]): string {
  if (codes.length === 0) return "";
  return codes.length === 1 && codes[0] === 0 ? "\x1b[m" : `\x1b[${codes.join(";")}m`;
}
