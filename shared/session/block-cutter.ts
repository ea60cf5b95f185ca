import { countLineFeeds, LINE_FEED } from "../line-feeds.js";
import { chooseFormats, type DeclaredPattern } from "../reader/choose-formats.js";
import type { LogFormat } from "../reader/formats.js";
import { type LogRecord, readText } from "../reader/records.js";

const BLOCK_BYTES = 128 * 1024;
/** A record or a line that is longer than this is stored in pieces. */
const MAX_BLOCK_BYTES = 4 * 1024 * 1024;

/** Bytes that read the same on their own as within the file. */
export interface Piece {
  readonly bytes: Buffer;
  readonly firstLine: number;
  readonly formats: readonly LogFormat[];
  readonly records: readonly LogRecord[];
}

interface BlockCutter {
  push(bytes: Buffer): void;
  /** The next full piece, which ends where a record starts. */
  next(): Piece | undefined;
  /** What is left, whose last record may yet go on. With `takes` it is left no more. */
  rest(takes: boolean): Piece | undefined;
}

export function createBlockCutter(patterns: readonly DeclaredPattern[] | undefined): BlockCutter {
  let pending: Buffer = Buffer.alloc(0);
  let firstLine = 1;
  let formats: readonly LogFormat[] | undefined;
  let [pieces, nextChoice] = [0, 1];
  let size = BLOCK_BYTES;

  /** A log can change its layout. Where it seems to, formats are chosen again, but ever more seldom while that does not help. */
  function read(bytes: Buffer): Piece {
    const text = bytes.toString();
    const piece = (chosen: readonly LogFormat[]): Piece => ({
      bytes,
      firstLine,
      formats: chosen,
      records: readText(text, chosen, firstLine),
    });
    const known = ({ records }: Piece): number =>
      records.reduce((sum, { event }) => sum + Number(event.level !== undefined || event.timeText !== undefined), 0);
    if (!formats) return piece(chooseFormats(text, patterns));
    const usual = piece(formats);
    if (pieces < nextChoice || known(usual) * 4 > countLineFeeds(bytes)) return usual;
    const other = piece(chooseFormats(text, patterns));
    if (known(other) > known(usual)) return other;
    nextChoice = pieces + Math.min(pieces, 64);
    return usual;
  }

  function take(piece: Piece): Piece {
    pending = pending.subarray(piece.bytes.length);
    firstLine += countLineFeeds(piece.bytes);
    formats = piece.formats;
    pieces++;
    size = BLOCK_BYTES;
    return piece;
  }

  function withoutLastRecord(piece: Piece): Piece | undefined {
    const lastLine = piece.records.at(-1)?.line ?? firstLine;
    if (lastLine === firstLine) return undefined;
    let end = 0;
    for (let line = firstLine; line < lastLine; line++) end = piece.bytes.indexOf(LINE_FEED, end) + 1;
    return {
      ...piece,
      bytes: piece.bytes.subarray(0, end),
      records: piece.records.filter(({ line }) => line < lastLine),
    };
  }

  return {
    push: (bytes) => void (pending = Buffer.concat([pending, bytes])),
    next() {
      for (; pending.length > size; size *= 2) {
        let end = pending.lastIndexOf(LINE_FEED, size - 1) + 1;
        const piece = end > 0 ? withoutLastRecord(read(pending.subarray(0, end))) : undefined;
        if (piece) return take(piece);
        if (size < MAX_BLOCK_BYTES) continue;
        // Not within a character.
        if (end === 0) for (end = size; end > size - 3 && (pending[end]! & 0xc0) === 0x80;) end--;
        return take(read(pending.subarray(0, end)));
      }
      return undefined;
    },
    rest(takes) {
      const piece = pending.length > 0 ? read(pending) : undefined;
      return piece && takes ? take(piece) : piece;
    },
  };
}
