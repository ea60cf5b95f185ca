const PLAIN = Array.from({ length: 1000 }, (_, value) => String(value));
const PADDED = PLAIN.map((text) => text.padStart(3, "0"));

/** From 0 to 999. */
export const threeDigits = (value: number): string => PADDED[value] ?? String(value);

/** As `String` does. That caches each text, which costs the garbage collector dearly when a log is full of ids. */
export function numberText(value: number): string {
  if (value !== (value | 0) || value < 0) return String(value);
  return value < 1000 ? PLAIN[value]! : numberText(Math.floor(value / 1000)) + PADDED[value % 1000]!;
}
