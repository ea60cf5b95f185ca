// The sources that a logwright.json names, as plain data.
import type { DeclaredKeys } from "../parse/formats/own-keys.js";

interface Named {
  /** It has no ":" or "/", so it is never an address. */
  readonly name: string;
  /** Of the logwright.json. Paths start at its folder, and a command runs there. */
  readonly settingsPath: string;
}

export interface NamedIndex extends Named {
  readonly kind: "index";
  /** It holds no credential. */
  readonly address: string;
  readonly fields: DeclaredKeys["keys"];
  /** The default range, as an age such as "15m". */
  readonly since?: string;
}

export interface NamedFiles extends Named {
  readonly kind: "files";
  readonly patterns: readonly string[];
}

/** Anyone may have written it. It runs only once the user has seen it. */
export interface NamedCommand extends Named {
  readonly kind: "command";
  /** A line for the system's shell. */
  readonly command: string;
}

export type NamedSource = NamedIndex | NamedFiles | NamedCommand;

/** All of a command has to fit on a small screen. */
export const MAX_COMMAND_LENGTH = 500;

/**
 * Control characters, marks that turn text round or pile up on it, and what is drawn as nothing or as a space without being
 * one. With none of them, a command looks like what it is.
 */
export const HIDING_CHARACTER = /(?! )[\p{C}\p{Z}\p{M}\p{Default_Ignorable_Code_Point}\u2800]/u;

/** An address, the patterns of files, or a command. */
export function describeNamed(source: NamedSource): string {
  if (source.kind === "index") return source.address;
  return source.kind === "files" ? source.patterns.join(", ") : source.command;
}

/** Otherwise `ssh` would mean the project's own ssh.bat to cmd.exe, which is not what the user saw. */
export const NAMED_COMMAND_ENV = { NoDefaultCurrentDirectoryInExePath: "1" };
