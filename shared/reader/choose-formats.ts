import { DEFAULT_FORMATS, type LogFormat } from "./formats.js";

/** A pattern that a configuration file or `--pattern` declares. U+FFFC stands for a value that is not known. */
export interface DeclaredPattern {
  readonly pattern: string;
  readonly dialect?: "logback" | "log4j2";
}

/** The formats to read a log with, given its first lines. */
export function chooseFormats(_sample: string, _declared: readonly DeclaredPattern[] = []): readonly LogFormat[] {
  return DEFAULT_FORMATS;
}
