import { counted } from "../../shared/numbers.js";
import type { Edit, Fix } from "../finding.js";

export const countedOrNo = (count: number, noun: string): string =>
  count === 0 ? `no ${noun}s` : counted(count, noun);

/** A list of one fix, or of none when its edits cannot be made. */
export const fixIfPossible = (title: string, edits: readonly Edit[] | undefined): Fix[] =>
  edits ? [{ title, edits }] : [];
