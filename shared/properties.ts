import { readFileSync } from "node:fs";
import { Pair, parseLines } from "dot-properties";
import { describeError } from "./errors.js";

export interface Property {
  readonly key: string;
  readonly value: string;
  /** Where the key is, 1-based. */
  readonly line: number;
  /** Offsets in the text, escapes included. */
  readonly keySpan: { readonly start: number; readonly end: number };
  readonly valueSpan: { readonly start: number; readonly end: number };
}

/** The entries of a Java `.properties` file in their order. A key may repeat: the last one counts. */
export function parseProperties(text: string): Property[] {
  const properties: Property[] = [];
  let line = 1;
  let counted = 0;
  for (const node of parseLines(text, true)) {
    if (!(node instanceof Pair)) continue;
    const [keyStart, keyEnd, valueStart, valueEnd] = node.range as [number, number, number, number];
    line += text.slice(counted, keyStart).match(/\r\n?|\n/g)?.length ?? 0;
    counted = keyStart;
    properties.push({
      key: node.key,
      value: node.value,
      line,
      keySpan: { start: keyStart, end: Math.min(keyEnd, text.length) },
      valueSpan: { start: Math.min(valueStart, text.length), end: Math.min(valueEnd, text.length) },
    });
  }
  return properties;
}

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return bytes.toString("latin1");
  }
}

/** A configuration file's text, or undefined if there is no such file. What is not Unicode is Latin-1, as in Java. */
export function readConfigText(path: string): string | undefined {
  try {
    return decode(readFileSync(path));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw new Error(`cannot read ${path}: ${describeError(error)}`, { cause: error });
  }
}
