import { applySgr } from "../../ansi/sgr.js";
import { ATTRIBUTES, COLOURS, PLAIN, type Span, type Style } from "../../ansi/style.js";

/** JLine's `@{bold,fg:red ${name}}`, parsed. A part with no text stands for the variable. */
export type StyleExpression = readonly { readonly text?: string; readonly style: Style }[];

const STYLE_CODES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    default: "0",
    bold: "1",
    faint: "2",
    italic: "3",
    underline: "4",
    blink: "5",
    inverse: "7",
    "inverse-neg": "27",
    inverseneg: "27",
    conceal: "8",
    hidden: "8",
    "crossed-out": "9",
    crossedout: "9",
  }),
);
const COLOUR_NAMES = Object.keys(COLOURS);
const COLOUR_LETTERS = [..."krgybmcw"];
const COLOUR = /^(?:(f|fg|foreground)|b|bg|background)(?:-rgb)?:(.*)$/;
const TOKEN = /\\([\\@${}])|@\{([^\s}]*)\s?|\$\{([^}]*)\}|[^]/g;
const INTENSITY = ATTRIBUTES.bold | ATTRIBUTES.dim;

function colourCodes(colour: string, base: number): string | undefined {
  if (colour === "default") return `${base + 9}`;
  if (/^\d+$/.test(colour)) return Number(colour) < 256 ? `${base + 8};5;${colour}` : undefined;
  const hex = /^[#x]([\da-f]{2})([\da-f]{2})([\da-f]{2})$/.exec(colour)?.slice(1);
  if (hex) return `${base + 8};2;${hex.map((digits) => parseInt(digits, 16)).join(";")}`;
  const name = colour.replace(/^(?:!|bright-)/, "");
  const index = Math.max(COLOUR_NAMES.indexOf(name), COLOUR_LETTERS.indexOf(name));
  return index < 0 ? undefined : `${base + index + (name === colour ? 0 : 60)}`;
}

function sgrCodes(word: string): string | undefined {
  if (/^\d[\d;]*$/.test(word)) return word;
  const colour = COLOUR.exec(word);
  return colour ? colourCodes(colour[2]!, colour[1] ? 30 : 40) : STYLE_CODES.get(word);
}

/** Throws on a fault, with its column. The value is never part of the source, so it cannot be read as markup. */
export function parseStyleExpression(source: string, variable: string): StyleExpression {
  const parts: { text?: string; style: Style }[] = [];
  const open: { style: Style; index: number }[] = [];
  const fail = (reason: string, index: number): never => {
    throw new Error(`${reason} at column ${index + 1}`);
  };
  for (const { 0: token, 1: escaped, 2: words, 3: name, index } of source.matchAll(TOKEN)) {
    let style = open.at(-1)?.style ?? PLAIN;
    const last = parts.at(-1);
    if (words !== undefined) {
      let at = index + 2;
      for (const word of words.split(",")) {
        style = applySgr(style, sgrCodes(word.toLowerCase()) ?? fail(`unknown style "${word}"`, at));
        at += word.length + 1;
      }
      open.push({ style, index });
    } else if (name !== undefined) {
      if (name !== variable) fail(`expected \${${variable}}, not ${token},`, index);
      parts.push({ style });
    } else if (token === "}" && open.length > 0) open.pop();
    else if (source.startsWith("${", index)) fail("unclosed ${", index);
    else if (last?.text !== undefined && last.style === style) last.text += escaped ?? token;
    else parts.push({ text: escaped ?? token, style });
  }
  if (open[0]) fail("unclosed @{", open[0].index);
  return parts;
}

/** Puts `base` under the spans' own styles. */
export function underlay(base: Style, spans: readonly Span[]): Span[] {
  return spans.map(({ text, style }) => ({
    text,
    style:
      style === PLAIN
        ? base
        : {
            // Faint blue or red can hardly be read on a dark background.
            foreground: style.foreground ?? (style.attributes & ATTRIBUTES.dim ? undefined : base.foreground),
            background: style.background ?? base.background,
            // Terminals disagree on what bold and faint make together.
            attributes:
              style.attributes | (style.attributes & INTENSITY ? base.attributes & ~INTENSITY : base.attributes),
          },
  }));
}

export function evaluate(expression: StyleExpression, value: readonly Span[]): Span[] {
  const spans: Span[] = [];
  for (const { text, style } of expression) {
    if (text !== undefined) spans.push({ text, style });
    else for (const span of style === PLAIN ? value : underlay(style, value)) spans.push(span);
  }
  return spans;
}
