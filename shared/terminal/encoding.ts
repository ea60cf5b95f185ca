import { asBuffer, createDecoder } from "../logs/source/decode.js";
import type { CommandOptions } from "../util/process/command.js";
import { createMarkReader } from "./pty/marks.js";

type OnOutput = CommandOptions["onOutput"];

/** Makes a program's pipes give UTF-8, as its pseudoterminal does. Throws if there is no such encoding. */
export function decoding(encoding: string, onOutput: OnOutput): OnOutput {
  const decoders = { stdout: createDecoder(encoding, "program"), stderr: createDecoder(encoding, "program") };
  return (stream, bytes) => onOutput(stream, decoders[stream].write(asBuffer(bytes), true).bytes);
}

/** A terminal puts a carriage return before each byte 10, which would shift all that follows it in UTF-16. */
export function mendingUtf16(pass: (bytes: Buffer) => void): (bytes: Buffer) => void {
  const pieces: Buffer[] = [];
  const keep = (bytes: Buffer): void => void pieces.push(bytes);
  const mender = createMarkReader("\r\n", () => (keep(Buffer.from("\n")), 0), keep);
  let isWide: boolean | undefined;
  return (bytes) => {
    // It starts with a byte-order mark or with ASCII, whose other byte is zero.
    isWide ??= bytes[0]! >= 0xfe || bytes.subarray(0, 2).includes(0);
    if (!isWide) return pass(bytes);
    mender.push(bytes);
    pass(Buffer.concat(pieces.splice(0)));
  };
}
