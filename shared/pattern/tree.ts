export const DIALECTS = ["logback", "log4j2"] as const;

export type Dialect = (typeof DIALECTS)[number];

/** Offsets in the pattern's text. */
interface Located {
  readonly start: number;
  readonly end: number;
}

export interface Literal extends Located {
  readonly kind: "literal";
  /** With escapes resolved. */
  readonly text: string;
}

/** What stands between `%` and the word, as in `%-5.10`. */
export interface Modifier {
  readonly min: number;
  /** Infinity if there is none. */
  readonly max: number;
  readonly padSide: "start" | "end";
  readonly cutSide: "start" | "end";
  /** Log4j 2 pads `%05` with zeros. */
  readonly fill: " " | "0";
}

/** Without its quotes or braces. */
export interface Option extends Located {
  readonly text: string;
}

export interface Conversion extends Located {
  readonly kind: "conversion";
  /** As written, and empty for a bare group. `meaningOf` says what it stands for. */
  readonly word: string;
  readonly wordStart: number;
  readonly modifier?: Modifier;
  readonly options: readonly Option[];
  /** A composite's inner pattern: in parentheses for logback, in the first braces for Log4j 2. */
  readonly children?: Pattern;
}

export type Pattern = readonly (Literal | Conversion)[];

export class PatternError extends Error {
  override readonly name = "PatternError";
  readonly reason: string;
  readonly start: number;
  readonly end: number;

  constructor(reason: string, start: number, end = start + 1) {
    super(`${reason} (column ${start + 1} of the pattern)`);
    this.reason = reason;
    this.start = start;
    this.end = end;
  }
}

/** Every conversion at any depth, in the order written. */
export function conversionsOf(pattern: Pattern): Conversion[] {
  return pattern.flatMap((node) => (node.kind === "literal" ? [] : [node, ...conversionsOf(node.children ?? [])]));
}
