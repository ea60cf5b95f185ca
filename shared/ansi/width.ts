import stringWidth from "string-width";
import { remembered } from "../util/remember.js";
import { parseAnsi } from "./parser.js";
import { hasControls, strip } from "./strip.js";
import { renderSpans, sliceSpans, type Span, spansText } from "./style.js";

type Range = readonly [start: number, end: number];

/** Printable ASCII, and the letters of Latin, Greek and Cyrillic: each takes one cell and joins no other. */
const ONE_CELL_EACH = /^[ -~\xc0-\u024f\u0391-\u03a1\u03a3-\u03ce\u0400-\u0482]*$/;
const ELLIPSIS = "…";
/** Segmenting takes more than linear time in the length of the text, so long text goes in pieces. */
const SEGMENTED_AT_ONCE = 512;

let segmenter: Intl.Segmenter | undefined;
const graphemeWidth = remembered(stringWidth, 10_000);

/** How many terminal cells one line of styled text takes. */
export function cellWidth(text: string): number {
  if (ONE_CELL_EACH.test(text)) return text.length;
  let width = 0;
  forEachGrapheme(strip(text), (_start, cells) => (width += cells));
  return width;
}

/** Cuts one line of styled text to at most `width` cells, with an ellipsis on the side that was cut. */
export function cut(text: string, width: number, side: "start" | "end" = "end"): string {
  const total = cellWidth(text);
  if (total <= width) return text;
  if (width < 1) return "";
  const [kept] = sliceStyled(text, (plain) => {
    let offset = side === "end" ? 0 : plain.length;
    let before = 0;
    forEachGrapheme(plain, (start, cells) => {
      if (side === "end" && before < width) offset = start;
      if (side === "start" && total - before < width) offset = Math.min(offset, start);
      before += cells;
    });
    return [side === "end" ? [0, offset] : [offset, plain.length]];
  });
  return side === "end" ? kept + ELLIPSIS : ELLIPSIS + kept;
}

/** Breaks one line of styled text into rows of at most `width` cells: at a space, or within a word that fits no row. */
export function wrap(text: string, width: number): string[] {
  if (text.length <= width && ONE_CELL_EACH.test(text)) return [text];
  // A tab's width depends on where the row is put.
  return sliceStyled(text.replaceAll("\t", "    "), (plain) => findRows(plain, width));
}

/** `wrap`, for spans that hold no tab. */
export function wrapSpans(spans: readonly Span[], width: number): Span[][] {
  return sliceRanges(spans, findRows(spansText(spans), width));
}

function findRows(plain: string, width: number): Range[] {
  const rows: Range[] = [];
  let rowStart = 0;
  let rowCells = 0;
  let wordStart = 0;
  let wordCells = 0;
  forEachGrapheme(plain, (start, cells) => {
    const isSpace = plain[start] === " ";
    // Wide scripts put no spaces between words, and may break before any character.
    if (isSpace || cells > 1) {
      wordStart = start;
      wordCells = 0;
    }
    while (rowCells > 0 && rowCells + cells > width) {
      if (wordStart <= rowStart) [wordStart, wordCells] = [start, 0];
      rows.push([rowStart, !isSpace && plain[wordStart - 1] === " " ? wordStart - 1 : wordStart]);
      [rowStart, rowCells] = [wordStart, wordCells];
      if (isSpace) {
        rowStart = wordStart = start + 1;
        return;
      }
    }
    rowCells += cells;
    if (isSpace) wordStart = start + 1;
    else wordCells += cells;
  });
  if (rowStart < plain.length || rows.length === 0) rows.push([rowStart, plain.length]);
  return rows;
}

function sliceStyled(text: string, findRanges: (plain: string) => Range[]): string[] {
  if (!hasControls(text)) return findRanges(text).map(([start, end]) => text.slice(start, end));
  const spans = parseAnsi(text);
  return sliceRanges(spans, findRanges(spansText(spans))).map(renderSpans);
}

function sliceRanges(spans: readonly Span[], ranges: readonly Range[]): Span[][] {
  let first = 0;
  let offset = 0;
  return ranges.map(([start, end]) => {
    while (first < spans.length && offset + spans[first]!.text.length <= start) offset += spans[first++]!.text.length;
    // No span is empty, so a range holds no more spans than characters.
    return sliceSpans(spans.slice(first, first + end - start), start - offset, end - offset);
  });
}

function forEachGrapheme(plain: string, visit: (start: number, cells: number) => void): void {
  if (ONE_CELL_EACH.test(plain)) {
    for (let index = 0; index < plain.length; index++) visit(index, 1);
    return;
  }
  segmenter ??= new Intl.Segmenter();
  for (let offset = 0; offset < plain.length;) {
    const graphemes = Array.from(segmenter.segment(plain.slice(offset, offset + SEGMENTED_AT_ONCE)));
    // The piece may end within a surrogate pair that continues the grapheme before it: both are read again.
    if (offset + SEGMENTED_AT_ONCE < plain.length && graphemes.length > 2) graphemes.length -= 2;
    for (const { segment } of graphemes) {
      visit(offset, graphemeWidth(segment));
      offset += segment.length;
    }
  }
}
