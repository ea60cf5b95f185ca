const ANYTHING = /^/;

/**
 * Joins texts into one piece of memory. A text made with `+` stays a tree of its pieces, which is walked again for each
 * line that it goes into. So this is for what is kept and printed many times.
 */
export function flat(...pieces: readonly string[]): string {
  let text = "";
  for (const piece of pieces) text += piece;
  // V8 joins the pieces of a text when it is searched.
  ANYTHING.test(text);
  return text;
}
