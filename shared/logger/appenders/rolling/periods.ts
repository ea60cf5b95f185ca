// A period is known by its start on the wall clock, held as if that were UTC. So a day of 25 hours is still one day.
import type { DateToken } from "../../../pattern/date.js";

const DAY = 86_400_000;
const WEEK = 7 * DAY;
const A_SUNDAY = 3 * DAY;

/** The start of the period that `wall` is in, or of the one so many periods later. */
export type PeriodStart = (wall: number, later?: number) => number;

const fixed =
  (length: number, origin = 0): PeriodStart =>
  (wall, later = 0) =>
    (Math.floor((wall - origin) / length) + later) * length + origin;

const weekStart = fixed(WEEK, A_SUNDAY);

/** The shortest first, with the date letters that show it. */
const UNITS: readonly (readonly [string, PeriodStart])[] = [
  ["s", fixed(1000)],
  ["m", fixed(60_000)],
  ["HkKh", fixed(3_600_000)],
  ["dDE", fixed(DAY)],
  ["w", weekStart],
  ["ML", (wall, later = 0) => Date.UTC(new Date(wall).getUTCFullYear(), new Date(wall).getUTCMonth() + later)],
  ["yu", (wall, later = 0) => Date.UTC(new Date(wall).getUTCFullYear() + later, 0)],
];

export const periodsOf = (tokens: readonly DateToken[]): PeriodStart | undefined =>
  UNITS.find(([letters]) => tokens.some((token) => token.kind === "field" && letters.includes(token.letter)))?.[1];

/** A time in the period that these texts, by date letter, stand for. */
export function wallTimeOf(fields: Readonly<Partial<Record<string, string>>>): number {
  const { y, u, Y, M, L, w, d, D, H = 0, m = 0, s = 0 } = fields;
  const yearOf = (digits = ""): number => Number(digits) + (digits.length === 2 ? 2000 : 0);
  if (Y && w && !d && !D) return weekStart(Date.UTC(yearOf(Y), 0), Number(w) - 1);
  const name = M ?? L ?? "1";
  const month = /^\d/.test(name) ? Number(name) - 1 : new Date(`1 ${name} 2000 UTC`).getUTCMonth();
  return Date.UTC(yearOf(y ?? u), D ? 0 : month, Number(D ?? d ?? 1), Number(H), Number(m), Number(s));
}
