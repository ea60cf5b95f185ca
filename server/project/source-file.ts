import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import iconv from "iconv-lite";

function encodingOf(bytes: Buffer): string {
  // Source text starts with a byte-order mark or with ASCII, whose other byte is zero in UTF-16.
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return "utf-16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0)) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** A file's text as an editor shows it: decoded, and without its byte-order mark. */
export function readSource(path: string): string {
  const bytes = readFileSync(path);
  const text = iconv.decode(bytes, encodingOf(bytes));
  if (text.includes("\0\0")) throw new Error("not a text file");
  return text;
}
