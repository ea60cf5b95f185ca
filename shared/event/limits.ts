/** In characters. docs/values.md states each of these. */
export const MAX_VALUE = 65_536;
export const MAX_MESSAGE = 2 * MAX_VALUE;
export const MAX_LINE = 8 * MAX_VALUE;

export const MAX_DEPTH = 64;
export const TOO_DEEP = `[Too deep: more than ${MAX_DEPTH} levels]`;
/** How many members of one value are looked at. Objects that share their members can have billions. */
export const MAX_MEMBERS = 100_000;

export const cutMark = (count: number, what: string): string => `[cut: ${count} more ${what}]`;

/** The first `limit` characters, and a mark that counts the rest. */
export function cutText(text: string, limit = MAX_VALUE): string {
  if (text.length <= limit) return text;
  const end = text.codePointAt(limit - 1)! > 0xffff ? limit - 1 : limit;
  return text.slice(0, end) + cutMark(text.length - end, "characters");
}
