import { dirname } from "node:path";

/** Gives a file as `parse` reads it, parsing each text once. */
export type Load = <T>(path: string, parse: (text: string) => T) => T | undefined;

/** A folder and those around it, innermost first. */
export function foldersFrom(folder: string): string[] {
  const folders = [folder];
  for (let current = folder; dirname(current) !== current; current = dirname(current)) folders.push(dirname(current));
  return folders;
}

const MAX_EXPANSIONS = 32;

/** Replaces references, whose name is the first group that matches. One that cannot be resolved stays as written. */
export function interpolate(text: string, reference: RegExp, valueOf: (name: string) => string | undefined): string {
  // The budget ends cycles, and definitions that double at each step.
  let budget = MAX_EXPANSIONS;
  const expand = (current: string): string =>
    current.replace(reference, (whole: string, first?: string, second?: string) => {
      const value = budget-- > 0 ? valueOf(first ?? second ?? "") : undefined;
      return value === undefined ? whole : expand(value);
    });
  return expand(text);
}
