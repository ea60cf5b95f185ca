import type { Edit, Fix } from "../finding.js";

export const counted = (count: number, noun: string): string =>
  `${count === 0 ? "no" : count} ${noun}${count === 1 ? "" : "s"}`;

/** A list of one fix, or of none when its edits cannot be made. */
export const fixIfPossible = (title: string, edits: readonly Edit[] | undefined): Fix[] =>
  edits ? [{ title, edits }] : [];
