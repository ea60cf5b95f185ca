import { asBuffer, createDecoder } from "../logs/source/decode.js";
import type { CommandOptions } from "../util/process/command.js";

type OnOutput = CommandOptions["onOutput"];

/** Makes a program's pipes give UTF-8, as its pseudoterminal does. Throws if there is no such encoding. */
export function decoding(encoding: string, onOutput: OnOutput): OnOutput {
  const decoders = { stdout: createDecoder(encoding, "program"), stderr: createDecoder(encoding, "program") };
  return (stream, bytes) => onOutput(stream, decoders[stream].write(asBuffer(bytes), true).bytes);
}
