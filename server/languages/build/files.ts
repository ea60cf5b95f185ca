/** Gives a file as `parse` reads it, parsing each text once. */
export type Load = <T>(path: string, parse: (text: string) => T) => T | undefined;

/** Where and why a file cannot be parsed. */
export interface Fault {
  readonly offset: number;
  readonly reason: string;
}

/** Bounds the work on definitions that double at each step. */
export const MAX_REFERENCES = 32;

/** Is told of a value, as it is written, that has more references than are followed. */
export type OnCut = (value: string) => void;

/** Replaces references, whose name is the first group that matches. One that cannot be resolved stays as written. */
export function interpolate(
  text: string,
  reference: RegExp,
  valueOf: (name: string) => string | undefined,
  onCut: OnCut,
): string {
  let references = 0;
  const expand = (current: string, open: readonly string[]): string =>
    current.replace(reference, (whole: string, first?: string, second?: string) => {
      const name = first ?? second ?? "";
      const value = ++references > MAX_REFERENCES || open.includes(name) ? undefined : valueOf(name);
      return value === undefined ? whole : expand(value, [...open, name]);
    });
  const expanded = expand(text, []);
  if (references > MAX_REFERENCES) onCut(text);
  return expanded;
}
